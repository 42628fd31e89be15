"""GPIO inputs, through button.c."""
import signal

import pytest

PULL = "/sys/devices/platform/gpio-sim.*/gpiochip0/sim_gpio21/pull"


@pytest.mark.parametrize("pull, other, rest, edges", [
    ("up", "down", "1", ["fall", "rise"]), ("down", "up", "0", ["rise", "fall"])])
def test_an_input_rests_at_its_pull_and_reports_each_edge_with_its_time(bench, pull, other, rest,
                                                                        edges):
    guest = bench.guest

    def output(count):
        def lines():
            lines = [line.split() for line in guest.read("/run/button").splitlines()]
            return len(lines) >= count and lines
        return guest.until(lines, f"{count} lines")

    guest.sh(f"echo pull-{other} >$(echo {PULL})")
    pid = guest.call("spawn", ["/build/tests/button", "21", pull], "/run/button")
    try:
        assert output(1) == [["level", rest]]
        before = guest.now()
        guest.sh(f"echo pull-{other} >$(echo {PULL})")
        output(3)
        guest.sh(f"echo pull-{pull} >$(echo {PULL})")
        _, press, pressed, release, released = output(5)
        assert [press[0], release[0]] == edges
        assert before < int(press[1]) < int(release[1]) < guest.now()
        assert pressed[1] != rest and released[1] == rest
    finally:
        guest.call("kill", pid, int(signal.SIGKILL))
        guest.call("reap", pid, 30)
