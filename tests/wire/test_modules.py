"""The TM1637, MAX7219 and HT16K33, and their stock panels."""
import shlex
import signal

import pytest

from models import I2cWrite, SpiTransfer, spi_lines
from models.boards import COLON
from models.modules import (Backpack7, Backpack14, Fc16, Max7219Digits, Tm1637Clock, Tm1637Points,
                            Tm1637Six)
from models.vectors import digits, letters
from rig.bench import Display

from .displays import hexes, trimmed

TWO_WIRE = "/sys/module/two_wire/parameters/state"


def tm1637(panel="tm1637-4digit", board=Tm1637Clock, **keys):
    return Display("clock", board(23, 24), panel=panel, clock=23, data=24, **keys)


def max7219(panel="max7219-fc16", board=Fc16, chips=4, spi=None, name="ticker", **keys):
    """`spi` is (bus, chip select)."""
    if spi:
        clock, data, select = spi_lines(*spi)
        model = board(clock, data, keys.get("latch", select), chips=chips,
                      idle_high="latch" not in keys)
        keys["spi"] = "/dev/spidev%d.%d" % spi
    else:
        keys |= {"clock": 17, "data": 27, "latch": 22}
        model = board(17, 27, 22, chips=chips)
    return Display(name, model, panel=panel, **keys)


def ht16k33(panel="ht16k33-4x7", board=Backpack7, name="backpack", **keys):
    return Display(name, board(int(keys.get("address", "0x70"), 16)), panel=panel, **keys)


def eight_digits(chips=1, **keys):
    return max7219("max7219-8digit", Max7219Digits, chips, **keys)


def settle(display, condition, what):
    display.bench.guest.until(lambda: display.bench.sync() and condition(), what)


def shows(display, picture):
    """Waits for a frame that the chip then holds."""
    settle(display, lambda: display.model.lit().picture() == picture, picture)


def writes(model):
    """An item for each whole write, known by its last command."""
    if isinstance(model, Tm1637Points):
        return [transfer for transfer in model.transfers if transfer and transfer[0] >> 4 == 8]
    if isinstance(model, Max7219Digits):
        return [time for time, words in model.loads if words[0] >> 8 == 0xC]
    return [write for write in model.writes if write.data[0] >> 4 == 8]


def lit(bench, display):
    """Starts the display with one LED in each of two cells, and returns that picture."""
    bench.start(display)
    display.ask("mask @ 01 40")
    picture = {"matrix" if isinstance(display.model, Fc16) else "digits": [0x01, 0x40]}
    shows(display, picture)
    return picture


CHIPS = {"tm1637": tm1637, "max7219": max7219, "ht16k33": ht16k33,
         "max7219, spi": lambda **keys: max7219(spi=(0, 0), **keys)}
each_chip = pytest.mark.parametrize("make", CHIPS.values(), ids=CHIPS)

# The display, its field, and the number of its cells and of the LEDs in each.
PANELS = {
    "tm1637-4digit": (tm1637, "digits", 4, 7),
    "tm1637-4digit-points": (lambda: tm1637("tm1637-4digit-points", Tm1637Points), "digits", 4, 8),
    "tm1637-6digit": (lambda: tm1637("tm1637-6digit", Tm1637Six), "digits", 6, 8),
    "max7219-8digit": (eight_digits, "digits", 8, 8),
    "max7219-8digit x 2, spi": (lambda: eight_digits(2, modules=2, spi=(0, 1)), "digits", 16, 8),
    "max7219-fc16": (max7219, "matrix", 32, 8),
    "max7219-fc16, spi and latch": (lambda: max7219(spi=(1, 0), latch=25), "matrix", 32, 8),
    "max7219-fc16 x 32, spi": (lambda: max7219(chips=32, modules=32, spi=(0, 0)), "matrix", 256, 8),
    "ht16k33-4x7": (ht16k33, "digits", 4, 8),
    "ht16k33-4x14": (lambda: ht16k33("ht16k33-4x14", Backpack14, address="0x77"), "text", 4, 15),
}


@pytest.mark.parametrize("make, field, cells, width", PANELS.values(), ids=PANELS)
def test_every_led_is_where_the_panel_says(bench, make, field, cells, width):
    """Each LED spells its own number, one bit a frame."""
    display = bench.start(make())
    for bit in range((cells * width).bit_length()):
        masks = [sum((cell * width + led + 1 >> bit & 1) << led for led in range(width))
                 for cell in range(cells)]
        display.ask(f"mask @ {hexes(masks)}")
        shows(display, {field: trimmed(masks)})


@pytest.mark.parametrize("make", [tm1637, ht16k33])
def test_a_time_lights_the_colon(bench, make):
    display = bench.start(make())
    display.ask("text @ 12:34")
    shows(display, {"digits": [0x06, 0x5B | 1 << COLON, 0x4F, 0x66]})


def test_letters_reach_the_alphanumeric_backpack(bench):
    display = bench.start(ht16k33("ht16k33-4x14", Backpack14))
    display.ask("text @ HELP")
    shows(display, {"text": letters("HELP")})


def test_six_digits_are_sent_backwards_in_threes(bench):
    display = bench.start(tm1637("tm1637-6digit", Tm1637Six))
    display.ask("text @ 123456")
    shows(display, {"digits": digits("123456")})
    assert display.model.states[-1].ram == (0x4F, 0x5B, 0x06, 0x7D, 0x6D, 0x66)


def test_upside_down_the_colon_still_lights(bench):
    display = bench.start(tm1637(rotate=180))
    display.ask("text @ 12:34")
    shows(display, {"digits": [0x74, 0x79 | 1 << COLON, 0x5B, 0x30]})


@pytest.mark.parametrize("make, duties", [
    (tm1637, [n / 16 for n in (1, 2, 4, 10, 11, 12, 13, 14)]),
    (lambda: eight_digits(spi=(0, 0)), [n / 32 for n in range(1, 32, 2)]),
    (ht16k33, [n / 16 for n in range(1, 17)])], ids=["tm1637", "max7219", "ht16k33"])
def test_brightness_takes_the_chips_step_that_looks_nearest(bench, make, duties):
    def lightness(share):
        return 116 * share ** (1 / 3) - 16

    display = make()
    lit(bench, display)
    seen = set()
    for level in range(1, 101, 3):
        wanted = (lightness(duties[0]) * (100 - level) + lightness(duties[-1]) * (level - 1)) / 99
        duty = min(duties, key=lambda duty: abs(lightness(duty) - wanted))
        display.ask(f"brightness @ {level}")
        settle(display, lambda: set(display.model.lit().values()) == {duty}, f"level {level}")
        seen.add(duty)
    assert seen == set(duties)
    display.ask("brightness @ 0")
    shows(display, {})


@each_chip
def test_repair_is_invisible_and_undoes_a_loss_of_power(bench, make):
    display = make(repair="100ms")
    picture = lit(bench, display)
    start, count = bench.sync(), len(writes(display.model))
    settle(display, lambda: len(writes(display.model)) >= count + 3, "three repairs")
    assert len(display.model.spans(start, bench.sync())) == 1
    assert bench.faults() == {}
    display.model.power_cycle(bench.sync())
    count = len(writes(display.model))
    settle(display, lambda: len(writes(display.model)) >= count + 2, "a whole repair")
    assert display.model.lit().picture() == picture
    # Power that returns in the middle of a write may show random RAM, which no driver can know.
    display.model.faults.clear()


@pytest.mark.parametrize("make, registers", [
    (tm1637, {"level": 0, "ram": (0xA5,) * 6}),
    (max7219, {"decode": 0x55, "intensity": 2, "scan_limit": 2, "test": 1, "digits": (0xA5,) * 8}),
    (ht16k33, {"blink": 2, "dimming": 3, "ram": (0xA5,) * 16})])
def test_scrambled_registers_are_restored_with_no_blank_frame(bench, make, registers):
    display = make(repair="100ms")
    lit(bench, display)
    light, start = display.model.lit(), bench.sync()
    display.model.upset(start, **registers)
    assert display.model.lit() != light
    settle(display, lambda: display.model.lit() == light, "a repair")
    assert all(display.model.leds(state) for state, _ in display.model.spans(start, bench.sync()))


@each_chip
def test_nothing_lights_between_power_up_and_the_first_frame(bench, make):
    display, start = make(), bench.sync()
    picture = lit(bench, display)
    assert display.model.light(start, bench.sync()).picture() == picture


@each_chip
def test_a_picture_needs_no_traffic(bench, make):
    display = make(repair="off")
    lit(bench, display)
    start = bench.guest.now(0.1)
    bench.guest.now(1)
    bench.sync()
    assert not [event for event in bench.events if event.time > start]


@each_chip
def test_what_a_killed_daemon_left_is_blanked(bench, make):
    lit(bench, make())
    bench.guest.now(0.1)
    bench.stop(signal.SIGKILL)
    assert bench.lit()
    bench.guest.sh(shlex.join(bench.command("--blank", "--after-exit")))
    assert bench.lit() == {}


@each_chip
def test_the_picture_can_outlast_the_daemon(bench, make):
    display = make(on_exit="keep")
    picture = lit(bench, display)
    assert bench.stop() == 0
    assert bench.lit() == {display.name: picture}


def test_a_max7219_that_wakes_in_its_display_test_is_put_out(bench):
    display = max7219()
    display.model.upset(bench.sync(), test=1)
    bench.start(display)
    assert bench.lit() == {}


def test_two_max7219_chains_share_a_bus(bench):
    first, second = max7219(spi=(0, 0)), eight_digits(spi=(0, 1), name="counter")
    start = bench.sync()
    bench.start(first, second)
    bench.ask("mask ticker 01 02", "mask counter 04 08")
    shows(first, {"matrix": [1, 2]})
    shows(second, {"digits": [4, 8]})
    assert first.model.light(start, bench.sync()).picture() == {"matrix": [1, 2]}
    assert {transfer.speed for transfer in bench.between(SpiTransfer)} == {10**6}


def test_an_ht16k33_blinks_by_itself(bench):
    display = ht16k33(repair="off")
    lit(bench, display)
    for rate, hertz in ("slow", 0.5), ("medium", 1), ("off", 0), ("fast", 2):
        display.ask(f"blink @ {rate}")
        settle(display, lambda: display.model.states[-1].blink == hertz, rate)
    start = bench.sync()
    bench.guest.now(1)
    assert not bench.between(I2cWrite, start, bench.sync())


def test_the_daemon_blinks_a_part_of_an_ht16k33(bench):
    display = ht16k33()
    picture = lit(bench, display)
    display.ask("lamp @ colon on blink fast")
    for _ in range(2):
        shows(display, {"digits": [0x01, 0x40 | 1 << COLON]})
        shows(display, picture)
    assert not any(state.blink for state in display.model.states)


def test_an_ht16k33_that_was_unplugged_comes_back(bench):
    display = ht16k33()
    lit(bench, display)
    bench.set_fault("absent_i2c", 0x70)
    display.model.power_cycle(bench.sync())
    display.ask("text @ 42")
    assert "0x70: no answer" in display.wait_for(state="fault")["error"]
    bench.set_fault("absent_i2c", None)
    shows(display, {"digits": digits("42")})
    assert display.wait_for(state="ok")["errors"] == "1"


@pytest.fixture
def answering(bench):
    """A TM1637 on lines where it can answer, and a function that sets its state in two_wire.c."""
    def set_state(state):
        bench.guest.write(TWO_WIRE, state)

    set_state("connected")
    bench.trace.find_lines()
    model = Tm1637Clock("two-wire:0", "two-wire:1")
    yield Display("clock", model, panel="tm1637-4digit", gpiochip="two-wire", clock=0, data=1,
                  repair="100ms"), set_state
    status = bench.stop()
    set_state("none")
    assert status == 0 and bench.lit() == {}


@pytest.mark.parametrize("state, cause", [("loose", "does not acknowledge"),
                                          ("unpowered", "stays low")])
def test_a_tm1637_that_is_missing_at_start_shows_in_status(bench, answering, state, cause):
    display, set_state = answering
    set_state(state)
    bench.configure(display)
    bench.launch()
    display.ask("text @ 42")
    assert cause in display.wait_for(state="fault")["error"]
    set_state("connected")
    shows(display, {"digits": digits("42")})
    display.wait_for(state="ok")


def test_a_repair_finds_that_a_tm1637_has_come_loose(bench, answering):
    display, set_state = answering
    picture = lit(bench, display)
    assert display.status()["errors"] == "0"
    set_state("loose")
    error = display.wait_for(state="fault")["error"]
    assert "does not acknowledge" in error and "DIO on GPIO 1" in error
    bench.guest.now(1)
    display.model.power_cycle(bench.sync())
    set_state("connected")
    shows(display, picture)
    assert display.wait_for(state="ok")["errors"] == "1"
    assert bench.log().count(error) == 1


def test_a_tm1637_that_was_left_holding_its_data_line_is_freed(bench, answering):
    display, set_state = answering
    set_state("acknowledging")
    lit(bench, display)
    assert display.status()["errors"] == "0"


def test_swapped_wires_of_a_tm1637_show_in_status(bench, answering):
    display, _ = answering
    display.keys |= {"clock": 1, "data": 0}
    bench.configure(display)
    bench.displays = []
    bench.launch()
    assert "CLK is on GPIO 1" in display.wait_for(state="fault")["error"]
