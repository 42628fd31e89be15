"""leddispd --check --probe."""
import re
import shlex
import signal

import pytest

from models import I2cWrite
from rig.trace import Call

from .displays import five, lcd, lite_on, sign
from .test_modules import ht16k33, lit, max7219, tm1637

AS_NOBODY = ["setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"]


def probe(bench, *displays, through=()):
    """The faults that it prints, and all its output."""
    if displays:
        bench.configure(*displays)
    status, output = bench.guest.run(shlex.join([*through, *bench.command("--check", "--probe")]))
    faults = re.findall(r"^ +FAULT +(.*)", output, re.MULTILINE)
    assert status == bool(faults), output
    return faults, output


def test_all_that_it_sends_is_an_address(bench):
    displays = [*five()[:3], tm1637(), ht16k33(), max7219(spi=(0, 0)),
                sign(spi=(3, 0), enable=None, pwm=0)]
    exported = bench.guest.sh("ls /sys/class/pwm/*/")
    faults, output = probe(bench, *displays)
    assert not faults and output.count("a chip answers") == 2
    assert re.findall(r"^display (\w+)$", output, re.MULTILINE) == [each.name for each in displays]
    bench.sync()
    assert [(type(event), *event[1:]) for event in bench.events if type(event) is not Call] == [
        (I2cWrite, 0x38, b""), (I2cWrite, 0x70, b"")]
    assert not [call for call in bench.between(Call) if call.bus == "spi"]
    assert bench.guest.sh("ls /sys/class/pwm/*/") == exported


@pytest.mark.parametrize("make, finding", [(tm1637, "running leddispd"), (ht16k33, "answers")])
def test_a_running_daemon_is_no_fault_and_is_not_disturbed(bench, make, finding):
    display = make()
    lit(bench, display)
    start = bench.sync()
    faults, output = probe(bench)
    assert not faults and finding in output
    assert len(display.model.spans(start, bench.sync())) == 1
    assert display.status()["errors"] == "0"


@pytest.mark.parametrize("make, keys, advice", [
    (ht16k33, {"i2c": "/dev/i2c-7"}, "dtparam=i2c_arm=on"),
    (max7219, {"spi": (9, 0)}, "dtparam=spi=on"),
    (sign, {"enable": None, "pwm": "/sys/class/pwm/pwmchip99/pwm0"}, "dtoverlay=pwm"),
    (lite_on, {"clock": 54}, "only the lines 0 to 53"),
    (lite_on, {"gpiochip": "expander"}, "chips seen: /dev/gpiochip0")])
def test_a_missing_device_comes_with_its_way_out(bench, make, keys, advice):
    (fault,), _ = probe(bench, make(**keys))
    assert advice in fault


def test_a_silent_address_is_named_and_the_other_displays_are_still_probed(bench):
    bench.set_fault("absent_i2c", 0x70)
    (fault,), output = probe(bench, ht16k33(), lcd())
    assert "0x70: no answer" in fault and "0x38: a chip answers" in output


def test_a_line_that_another_program_holds_is_named_with_it(bench):
    chip = ["-c", "0"] if " v2." in bench.guest.sh("gpiomon --version") else ["0"]
    holder = bench.guest.call("spawn", ["gpiomon", *chip, "24"], "/dev/null")
    try:
        bench.guest.until(lambda: "gpiomon" in bench.guest.read("/sys/kernel/debug/gpio"), "a hold")
        (fault,), output = probe(bench, tm1637())
    finally:
        bench.guest.call("kill", holder, int(signal.SIGKILL))
        bench.guest.call("reap", holder, 30)
    assert fault.startswith("data = 24") and '"gpiomon"' in fault
    assert re.search(r"ok +clock = 23", output)


DEVICES = pytest.mark.parametrize("make, keys, device, group", [
    (tm1637, {}, "/dev/gpiochip0", "gpio"), (max7219, {"spi": (4, 0)}, "/dev/spidev4.0", "spi"),
    (ht16k33, {}, "/dev/i2c-1", "i2c")], ids=["gpio", "spi", "i2c"])


@pytest.fixture
def accounts(bench):
    """The service's user and the device groups, for one test."""
    bench.guest.sh("cp /etc/passwd /etc/group /run; systemd-sysusers "
                   "/project/systemd/leddisp.sysusers")
    yield
    bench.guest.sh("cp /run/passwd /run/group /etc; rm -f /etc/shadow /etc/gshadow; "
                   "chgrp root /dev/gpiochip* /dev/spidev* /dev/i2c*")


@DEVICES
def test_a_missing_group_comes_with_the_command_to_join_it(bench, accounts, make, keys, device,
                                                           group):
    bench.guest.sh(f"chgrp {group} {device}; chmod 660 {device}")
    (fault,), _ = probe(bench, make(**keys), through=AS_NOBODY)
    assert device in fault and f"usermod -aG {group} nobody" in fault
    assert not probe(bench, through=[*AS_NOBODY[:3], f"--groups={group}"])[0]


@DEVICES
def test_root_is_told_of_a_device_that_the_service_cannot_open(bench, accounts, make, keys, device,
                                                               group):
    bench.guest.sh(f"chgrp root {device}; chmod 600 {device}")
    (fault,), _ = probe(bench, make(**keys))
    assert f"the service cannot open {device}" in fault and "udevadm trigger" in fault
    bench.guest.sh(f"chgrp {group} {device}; chmod 660 {device}")
    assert not probe(bench)[0]
