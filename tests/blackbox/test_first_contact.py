"""What the config check and the self-test say before any wire is connected."""
import pytest

SIGN = "[display sign]\npanel = stp16-40x7\nclock = 23\ndata = 18\nlatch = 25\n"
TALL_PANEL = """
[panel]
chip = 74hc595
bits = 80
[field matrix]
type = matrix
size = 2x40
""" + "".join(f"rows {row + 1} = {2 * row}-{2 * row + 1}\n" for row in range(40))


def test_a_pin_of_a_configured_pwm_channel_gets_a_warning(check):
    assert check(SIGN + "pwm = 0\n") == [
        "c:4: warning: data: pin 18 usually belongs to PWM channel 0, which is used at c:6"]
    assert check(SIGN + "pwm = 1\n") == []


@pytest.mark.parametrize("keys, cause", [
    ("panel = tm1637-4digit\nclock = 23\ndata = 24", "only libgpiod can let an open-drain line go"),
    ("panel = ht16k33-4x7", "this display has no GPIO line")])
def test_registers_are_refused_where_they_cannot_work(check, keys, cause):
    assert check(f"[display a]\ngpio_access = registers\n{keys}\n") == [
        f"c:2: gpio_access: {cause}"]
    assert check(f"[display a]\ngpio_access = libgpiod\n{keys}\n") == []


def test_the_self_test_reaches_the_rows_beyond_32(start, folder):
    (folder / "tall.panel").write_text(TALL_PANEL)
    done = start(f"[display tall]\npanel = {folder}/tall.panel\nvirtual = yes\n").ctl("test", "0")
    rows = [line for line in done.stdout.splitlines() if "from the top" in line]
    assert (done.returncode, len(rows)) == (0, 40)
