"""--blank puts out what it can reach, when it cannot reach all of a display."""
import signal

import pytest

from .displays import chain, show_sample, sign


@pytest.mark.parametrize("make", [lambda: chain(spi=(3, 0)),
                                  lambda: sign(spi=(3, 0), enable=None, pwm=2)],
                         ids=["lines", "pwm"])
def test_blank_shuts_the_gate_of_a_display_whose_spi_device_is_gone(bench, make):
    show_sample(bench.start(make()))
    bench.stop(signal.SIGKILL)
    while not bench.lit():  # it died between two rows
        show_sample(bench.start(*bench.displays))
        bench.stop(signal.SIGKILL)
    bench.guest.sh("mv /dev/spidev3.0 /dev/gone")
    try:
        pid = bench.guest.call("spawn", bench.command("--blank"), "/run/blank.log")
        assert bench.guest.call("reap", pid, 30) == 1
    finally:
        bench.guest.sh("mv /dev/gone /dev/spidev3.0")
    assert "cannot open /dev/spidev3.0" in bench.guest.read("/run/blank.log")
    assert bench.lit() == {}
