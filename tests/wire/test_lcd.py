"""LCDs on the PCF85162 and PCF85176."""
import shlex

import pytest

from models import I2cWrite, Pcf85162
from models.boards import COLON
from models.vectors import digits
from rig.bench import Display
from rig.trace import Unanswered

from .displays import hexes, lcd, lite_on, sample, show_sample, trimmed


def ram(chip):
    return bytes(sum(chip.ram[8 * n + bit, 0] << 7 - bit for bit in range(8)) for n in range(4))


def test_both_addresses_hold_the_bytes_that_worked_on_hardware(bench):
    first, second = lcd(), lcd("second", 0x39)
    bench.start(first, second)
    show_sample(first)
    second.expect({})
    first.ask("clear @")
    show_sample(second)
    first.expect({})
    assert ram(second.model) == bytes.fromhex("C0 BE EA F7")
    assert second.model.states[-1].backplanes == 1


@pytest.mark.parametrize("text, masks", [
    ("12.34", [0x06, 0xDB, 0x4F, 0x66]), (".5", [0x80, 0x6D]), ("21°C", [0x5B, 0x06, 0x63, 0x39]),
    ("8.8.8.8", [0xFF, 0xFF, 0xFF, 0x7F])])
def test_points_and_the_degree_sign(bench, text, masks):
    panel = bench.start(lcd())
    panel.ask(f"text @ {text}")
    panel.expect({"digits": masks})


def test_brightness_0_is_off_and_any_other_is_on(bench):
    panel = bench.start(lcd())
    show_sample(panel)
    panel.ask("brightness @ 0")
    panel.expect({})
    panel.ask("brightness @ 1")
    assert set(panel.expect(sample(panel)).values()) == {1}


def multiplexed(chip, columns, chips, backplanes, bias, **keys):
    """A display of lamps, one for each crossing that can be reached, and those crossings."""
    cells = [(column, row) for row in range(backplanes) for column in range(columns * chips)
             if (backplanes, column % columns, row) != (3, columns - 1, 2)]
    text = (f"[panel]\nchip = {chip}\nbits = {columns * chips}\nphases = {backplanes}\n"
            f"bias = {bias}\n[field all]\ntype = lamps\nsize = {len(cells)}\n")
    for row in range(backplanes):
        numbers = [n for n, cell in enumerate(cells) if cell[1] == row]
        places = " ".join(str(cells[n][0]) for n in numbers)
        text += f"lamps {numbers[0] + 1}-{numbers[-1] + 1} = {row + 1}: {places}\n"
    return Display("lcd", Pcf85162(columns=columns, chips=chips), text, **keys), cells


@pytest.mark.parametrize("chip, columns, chips, backplanes, bias", [
    ("pcf85162", 32, 1, 2, "1/2"), ("pcf85162", 32, 1, 3, "1/3"), ("pcf85162", 32, 1, 4, "1/3"),
    ("pcf85162", 32, 8, 1, "1/3"), ("pcf85162", 32, 2, 3, "1/2"), ("pcf85176", 40, 1, 1, "1/3"),
    ("pcf85176", 40, 1, 2, "1/3"), ("pcf85176", 40, 2, 3, "1/3"), ("pcf85176", 40, 2, 4, "1/2"),
])
def test_every_crossing_is_reached(bench, chip, columns, chips, backplanes, bias):
    panel, cells = multiplexed(chip, columns, chips, backplanes, bias)
    bench.start(panel)
    for bit in range(len(cells).bit_length()):
        lamps = [n + 1 >> bit & 1 for n in range(len(cells))]
        masks = [0] * columns * chips
        for (column, row), on in zip(cells, lamps):
            masks[column] |= on << row
        panel.ask(f"mask @ {hexes(lamps)}")
        panel.expect({"columns": trimmed(masks)})
    state = panel.model.states[-1]
    assert (state.backplanes, state.bias) == (backplanes, bias)


def test_only_the_chip_of_a_cascade_whose_part_has_changed_is_written(bench):
    panel, _ = multiplexed("pcf85162", 32, 4, 1, "1/3", repair="1h")
    bench.start(panel)
    panel.ask("lamp @ 1 on")
    panel.expect({"columns": [1]})
    start = bench.sync()
    panel.ask("lamp @ 70 on")
    panel.expect({"columns": [1, *[0] * 68, 1]})
    assert len(bench.between(I2cWrite, start, bench.sync())) == 1


def test_a_last_dark_write_that_fails_is_exit_status_1_and_blank_tries_again(bench):
    panel = bench.start(lcd())
    show_sample(panel)
    bench.set_fault("absent_i2c", 0x38)
    assert bench.stop() == 1 and "may still be lit" in bench.log()
    bench.set_fault("absent_i2c", None)
    assert bench.lit()
    bench.guest.sh(shlex.join(bench.command("--blank", "--after-exit")))
    assert bench.lit() == {}


def blinking(bench, panel, hertz):
    """The segments that the chip itself blinks at that rate, and that it then needs no traffic."""
    bench.guest.until(lambda: bench.sync() and panel.model.states[-1].blink == hertz, "blinking")
    panel.watch()
    assert not bench.between(I2cWrite, *bench.observe(1 / hertz))
    return {led for led, share in panel.model.lit().items() if share == 0.5}


@pytest.fixture
def panel(bench):
    panel = bench.start(lcd(repair="off"))
    show_sample(panel)
    return panel


def test_the_chip_blinks_the_whole_display_without_traffic(bench, panel):
    lit = set(panel.model.lit())
    for rate, hertz in ("slow", 0.5), ("medium", 1), ("off", 0):
        panel.ask(f"blink @ {rate}")
        bench.guest.until(lambda: bench.sync() and panel.model.states[-1].blink == hertz, rate)
    panel.ask("blink @ fast")
    assert blinking(bench, panel, 2) == lit


def test_the_chip_blinks_the_colon_without_traffic(bench, panel):
    panel.ask("lamp @ colon on blink medium")
    assert blinking(bench, panel, 1) == {("digits", 1, COLON)}
    panel.ask("text @ 1745")
    one, seven, four, five = digits("1745")
    light = panel.expect({"digits": [one, seven | 1 << COLON, four, five]})
    assert [led for led, share in light.items() if share < 0.9] == [("digits", 1, COLON)]


def test_repair_is_invisible_and_undoes_a_loss_of_power(bench):
    panel = bench.start(lcd(repair="100ms"))
    show_sample(panel)
    start = bench.sync()
    bench.guest.until(lambda: bench.between(I2cWrite, start + 250 * 10**6, bench.sync()), "repairs")
    assert len(panel.model.spans(start, bench.sync())) == 1
    panel.model.power_cycle(bench.sync())
    panel.expect(sample(panel))


@pytest.mark.parametrize("at_start", [True, False], ids=["at start", "later"])
def test_an_absent_chip_is_logged_once_and_restored(bench, at_start):
    panel, front = lcd(), lite_on()
    bench.set_fault("absent_i2c", 0x38 if at_start else None)
    bench.configure(panel, front)
    bench.launch()
    if not at_start:
        panel.ask("text @ 8888")
        panel.expect({"digits": digits("8888")})
        bench.set_fault("absent_i2c", 0x38)
        panel.model.power_cycle(bench.sync())
    panel.ask("text @ 16:30")
    error = panel.wait_for(state="fault")["error"]
    assert "/dev/i2c-1" in error and "0x38" in error
    show_sample(front)
    front.ask("clear @")
    bench.guest.until(lambda: bench.sync() and len(bench.between(Unanswered)) >= 3, "retries")
    bench.set_fault("absent_i2c", None)
    panel.expect(sample(panel))
    assert panel.wait_for(state="ok")["errors"] == "1"
    assert len([line for line in bench.log().splitlines() if error in line]) == 1


def test_retries_slow_down_but_stay_under_5_s_apart(bench):
    bench.set_fault("absent_i2c", 0x38)
    bench.configure(lcd())
    bench.launch()

    def levelled_off():
        times = [attempt.time for attempt in bench.between(Unanswered, 0, bench.sync())]
        gaps = [gap for before, after in zip(times, times[1:]) if (gap := after - before) > 10**7]
        return len(gaps) > 2 and gaps[-1] > 2 * gaps[0] and gaps[-1] < 1.1 * gaps[-2] and gaps[-1]
    assert bench.guest.until(levelled_off, "the back-off to level off") < 5 * 10**9
