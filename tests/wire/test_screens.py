"""OLEDs, character LCDs and LEDs on pins."""
import random
import signal

import pytest

from models import I2cWrite, spi_lines
from models.hd44780 import Backpack, Hd44780
from models.lamps import Lamps
from models.oled import Sh1106, Ssd1306
from rig.bench import Display

from .displays import hexes
from .test_modules import settle, shows

LINES = ["Grüße:Жé→16-cell", "second line"]


def oled(panel="ssd1306-128x64", spi=False, **keys):
    chip = Sh1106 if panel.startswith("sh1106") else Ssd1306
    options = {"height": int(panel[-2:]), "reset": keys.get("reset"),
               "upside_down": "rotate" in keys}
    if spi:
        keys |= {"spi": "/dev/spidev0.1", "dc": 24}
        return Display("oled", chip(spi=spi_lines(0, 1), dc=24, **options), panel=panel, **keys)
    return Display("oled", chip(0x3C, **options), panel=panel, **keys)


def lcd(gpio=False, **keys):
    if gpio:
        pins = {"rs": 25, "e": 24, "data": (23, 17, 18, 22), "backlight": 4}
        return Display("lcd", Hd44780(**pins), panel="hd44780-16x2", **pins, **keys)
    return Display("lcd", Backpack(0x27, keys.get("backpack", "ywrobot")), panel="hd44780-16x2",
                   **keys)


def fill(bench, display):
    """Starts the display with something in every page or line, and returns what it then shows."""
    bench.start(display)
    if display.name == "oled":
        generator = random.Random(1)
        columns = [generator.getrandbits(display.model.height) | 1 for _ in range(128)]
        display.ask(f"mask @ {hexes(columns)}")
        shows(display, {"screen": columns})
    else:
        display.ask("text @ " + " ".join(LINES))
        settle(display, lambda: display.model.text() == ["Grüße:¤¤→16-cell", LINES[1]], "the text")
    return looks(display.model)


def looks(model, state=None):
    state = state or model.states[-1]
    return model.leds(state), model.cells(state) if isinstance(model, Hd44780) else None


def comes_back(display, picture):
    settle(display, lambda: looks(display.model) == picture, "the picture to come back")


SCREENS = {
    "ssd1306": oled,
    "128x32, reset, turned": lambda **keys: oled("ssd1306-128x32", reset=23, rotate=180, **keys),
    "sh1106": lambda **keys: oled("sh1106-128x64", **keys),
    "ssd1306, spi": lambda **keys: oled("ssd1306-128x32", spi=True, reset=25, **keys),
    "sh1106, spi": lambda **keys: oled("sh1106-128x64", spi=True, **keys),
    "lcd": lcd,
    "lcd, adafruit": lambda **keys: lcd(backpack="adafruit", **keys),
    "lcd, gpio": lambda **keys: lcd(gpio=True, **keys),
}


def each(*names):
    return pytest.mark.parametrize("make", [SCREENS[name] for name in names], ids=names)


@each(*SCREENS)
def test_a_repair_does_not_show_and_outlasts_a_dip_of_the_supply(bench, make):
    display = make(repair="200ms")
    picture = fill(bench, display)
    start = bench.sync()
    before = len(bench.events)
    bench.observe(0.5)
    settle(display, lambda: len(bench.events) > before + 20, "a repair")
    assert all(looks(display.model, state) == picture
               for state, _ in display.model.spans(start, bench.sync()))
    assert not display.model.faults
    display.model.power_cycle(bench.sync())
    comes_back(display, picture)
    # A chip that wakes in the middle of a write takes the rest of it for anything.
    display.model.faults.clear()
    assert display.status()["errors"] == "0"


@each("ssd1306", "sh1106")
def test_an_oled_is_mended_a_page_at_a_time(bench, make):
    display = make(repair="100ms")
    picture = fill(bench, display)
    start = bench.sync()
    # Mirrored, inverted, shifted, and a contrast command that still waits for its value.
    display.model.upset(start, 0xA0, 0xC0, 0xA7, 0x55, 0xD3, 9, 0x81, fill=0x5A)
    comes_back(display, picture)
    passes = []
    for write in bench.between(I2cWrite, start):
        if write.data[1:2] == b"\xE3" and write.data[0] == 0:
            passes.append(0)
        if passes:
            passes[-1] += 1 + len(write.data)
    assert len(passes) >= 7 and max(passes) < 200


def test_an_oled_that_says_it_is_off_is_written_whole_before_it_lights(bench):
    display = oled(repair="200ms")
    picture = fill(bench, display)
    bench.guest.write("/sys/module/buses/parameters/i2c_reply", 0x43)
    since = bench.guest.now()

    def passes():
        """For each repair, the commands that choose a page or switch the display on."""
        commands = bytes(write.data[1] for write in bench.between(I2cWrite, since)
                         if write.data[0] == 0 and write.data[1] in b"\xE3" + whole)
        return commands.split(b"\xE3")
    whole = bytes([*range(0xB0, 0xB8), 0xAF])
    settle(display, lambda: whole in passes(), "a whole write")
    assert looks(display.model) == picture


@each("lcd", "lcd, gpio")
def test_an_lcd_that_is_half_a_byte_out_of_step_is_mended(bench, make):
    display = make(repair="200ms")
    picture = fill(bench, display)
    for nibble in 0x0, 0x1, 0x4:
        display.model.half = nibble
        display.model.set(bench.guest.now(), ddram=(0x23,) * 128, cgram=(0x15,) * 64, shift=3)
        comes_back(display, picture)
    display.model.faults.clear()


@pytest.mark.parametrize("make, address", [(oled, 0x3C), (lcd, 0x27)])
def test_a_screen_that_was_unplugged_is_a_fault_and_comes_back(bench, make, address):
    display = make(repair="200ms")
    picture = fill(bench, display)
    bench.set_fault("absent_i2c", address)
    assert f"0x{address:x}: no answer" in display.wait_for(state="fault")["error"]
    display.model.power_cycle(bench.sync())
    bench.set_fault("absent_i2c", None)
    comes_back(display, picture)
    assert not getattr(display.model, "showed_noise", None)


@each("ssd1306", "ssd1306, spi", "lcd", "lcd, gpio")
def test_a_screen_is_dark_after_a_crash_and_can_be_blanked_after_a_kill(bench, make):
    display = make()
    fill(bench, display)
    bench.stop(signal.SIGABRT)
    assert not bench.lit()
    fill(bench, display)
    bench.stop(signal.SIGKILL)
    assert bench.lit()
    bench.guest.sh(" ".join(bench.command("--blank")))
    assert not bench.lit()


def test_replies_go_on_while_the_bus_of_a_scrolling_oled_hangs(bench):
    display = oled()
    bench.start(display)
    display.ask("post @ news effect=scroll -- " + "A line that is too long " * 3)
    settle(display, lambda: display.model.lit(), "the text")
    bench.set_fault("blocked_i2c", 0x3C)
    display.wait_for(state="blocked")
    display.ask("drop @ news", "mask @ 1")
    bench.set_fault("blocked_i2c", None)
    shows(display, {"screen": [1]})


def test_lamps_on_pins_light_and_dim(bench):
    pins = 17, 27, 22
    leds = bench.start(Display("leds", Lamps(pins), panel="gpio-lamps", pins=pins,
                               names=("ok", "busy", "fault")))
    leds.ask("lamp @ ok on", "lamp @ fault on")
    assert set(leds.expect({"lamps": [1, 0, 1]}).values()) == {1}
    leds.ask("brightness @ 30")
    leds.wait_for(mode="scanning")
    light = leds.light(scans=20)
    assert light.picture() == {"lamps": [1, 0, 1]} and max(light.values()) < 1
