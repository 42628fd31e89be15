"""OLEDs, character LCDs and LEDs on pins as virtual displays, with a model on their trace."""
import random

import pytest
from daemon import ROOT, section, wait_for
from manual import blocks
from models import play, vcd
from models.hd44780 import BACKPACKS, Backpack, Hd44780
from models.lamps import Lamps
from models.oled import Sh1106, Ssd1306

SPI = {"spi": ("d.sclk", "d.mosi", "d.cs"), "dc": "d.dc"}
ON_SPI = {"spi": "/dev/spidev0.0", "dc": 24}
ON_GPIO = {"rs": 25, "e": 24, "data": "23, 17, 18, 22", "backlight": 4}


class Traced:
    """A daemon with the one display `d`, and a model that follows its wires."""

    def __init__(self, daemon, model):
        self.daemon, self.model, self.played, self.text = daemon, model, 0, ""

    def sync(self):
        text = (self.daemon.folder / "trace.vcd").read_text().rpartition("\n")[0]
        if text == self.text:
            return self.model
        self.text = text
        levels = list(vcd.read(text)) if "$enddefinitions" in text else []
        events = list(vcd.i2c_writes(levels, "d.scl", "d.sda")) if " scl " in text else levels
        play(events[self.played:], self.model)
        self.played = len(events)
        return self.model

    def until(self, condition):
        wait_for(lambda: condition(self.sync()), "the model to show it")

    def shows_masks(self, columns):
        self.daemon.do("mask d " + " ".join(f"{column:X}" for column in columns))
        self.until(lambda model: model.lit().picture() == {"screen": columns})

    def shows_lines(self, text, lines):
        self.daemon.do(f"text d {text}")
        self.until(lambda model: model.text()[:len(lines)] == lines)


@pytest.fixture
def traced(start, folder):
    """Each test also checks that the display ends dark, and that no rule was broken."""
    made = []

    def start_traced(model, panel, **keys):
        config = section("d", panel, **{"repair": "off", **keys})
        made.append(Traced(start(config, "--trace", folder / "trace.vcd"), model))
        return made[0]

    yield start_traced
    made[0].daemon.stop()
    assert not made[0].sync().faults and not made[0].model.lit()


def noise(height, seed=1):
    generator = random.Random(seed)
    return [generator.getrandbits(height) | 1 for _ in range(128)]


@pytest.mark.parametrize("rotate", [0, 180])
@pytest.mark.parametrize("wires, keys", [({"address": 0x3C}, {}), (SPI, ON_SPI)],
                         ids=["i2c", "spi"])
@pytest.mark.parametrize("panel, chip, height", [
    ("ssd1306-128x64", Ssd1306, 64), ("ssd1306-128x32", Ssd1306, 32),
    ("sh1106-128x64", Sh1106, 64)])
def test_every_pixel_is_in_its_place(traced, panel, chip, height, wires, keys, rotate):
    oled = traced(chip(**wires, height=height, upside_down=rotate), panel, rotate=rotate, **keys)
    columns = noise(height)
    oled.shows_masks(columns)
    assert [int(mask, 16) for mask in oled.daemon.get("d").split()] == columns
    for x in (0, 3, 11, 20, 127):
        columns[x] ^= 0x81 << height - 8 | 0x100
    oled.shows_masks(columns)


def test_an_oled_is_sent_only_what_has_changed(traced):
    oled = traced(Ssd1306(0x3C), "ssd1306-128x64")
    columns = noise(64)
    oled.shows_masks(columns)
    assert max(size for _, size in oled.model.traffic) == 1 + 1 + 32
    oled.model.traffic.clear()
    for x in (40, 44, 100):
        columns[x] ^= 0x100
    oled.shows_masks(columns)
    assert [size for _, size in oled.model.traffic] == [5, 2 + 5, 5, 2 + 1]


@pytest.mark.parametrize("height", [32, 64])
def test_half_of_an_oleds_rows_fit_into_one_step_at_100_khz(traced, height):
    """Movements are paced by that. These rows begin in the middle of a page."""
    oled = traced(Ssd1306(0x3C, height=height), f"ssd1306-128x{height}")
    oled.shows_masks([1] * 128)
    oled.model.traffic.clear()
    oled.shows_masks([(1 << height // 2) - 1 << 4] * 128)
    clocks = sum(9 * size + 2 for _, size in oled.model.traffic)
    assert clocks * int(oled.daemon.status("d")["refresh"]) <= 100_000


def test_an_oled_starts_at_a_quarter_of_its_current_and_is_off_at_0(traced):
    oled = traced(Ssd1306(0x3C), "ssd1306-128x64")
    oled.shows_masks([1])
    assert oled.model.state.contrast == 64
    for level, contrast in (100, 255), (1, 1):
        oled.daemon.do(f"brightness d {level}")
        oled.until(lambda model: model.state.contrast == contrast)
    oled.daemon.do("brightness d 0")
    oled.until(lambda model: not model.state.on)
    lit_until = len(oled.model.states)
    oled.daemon.do("mask d 0 2", "brightness d 50")
    oled.until(lambda model: model.state.on)
    assert [list(oled.model.leds(state)) for state in oled.model.states[lit_until:]
            if state.on] == [[("screen", 1, 1)]]


def test_column_offset_moves_the_picture_along_the_chips_memory(traced):
    oled = traced(Sh1106(0x3D), "sh1106-128x64", address="3d", column_offset=4)
    # The two columns of glass that are now left out are never written.
    oled.model.upset(0, fill=0)
    oled.daemon.do("mask d 1")
    oled.until(lambda model: list(model.lit()) == [("screen", 2, 0)])


@pytest.mark.parametrize("columns, rows", [(16, 2), (16, 4), (20, 4)])
@pytest.mark.parametrize("on_gpio", [False, True], ids=["i2c", "gpio"])
def test_every_cell_of_an_lcd_is_in_its_place(traced, columns, rows, on_gpio):
    size = columns, rows
    model = Hd44780("d.rs", "d.e", [f"d.data{n}" for n in range(4)], backlight="d.backlight",
                    size=size) if on_gpio else Backpack(size=size)
    lcd = traced(model, f"hd44780-{columns}x{rows}", **ON_GPIO if on_gpio else {})
    lines = ["".join(chr(ord("a") + (7 * row + n) % 26) for n in range(columns))
             for row in range(rows)]
    lcd.shows_lines(" ".join(lines), lines)
    assert ("backlight", 0, 0) in model.lit()
    lcd.daemon.do("brightness d 0")
    lcd.until(lambda model: not model.lit())
    lcd.daemon.do("brightness d 1")
    lcd.until(lambda model: model.text() == lines and ("backlight", 0, 0) in model.lit())


@pytest.mark.parametrize("wiring", BACKPACKS)
def test_each_backpack_shows_a_text(traced, wiring):
    lcd = traced(Backpack(0x3F, wiring), "hd44780-16x2", backpack=wiring, address="3f")
    lcd.shows_lines("Sixteen-letters! and more", ["Sixteen-letters!", "and more"])
    assert ("backlight", 0, 0) in lcd.model.lit()
    assert max(size for _, size in lcd.model.traffic) <= 1 + 1 + 32


@pytest.mark.parametrize("rom, text, shown", [
    ("a00", "21°äöüßµñ→←\\~ÄЖ", "21°äöüßµñ→←¤¤¤¤"),
    ("a02", "21°äÄßµéø→\\~ЖЯłф", "21°äÄßµé¤→\\~ЖЯ¤¤")])
def test_only_what_the_rom_lacks_takes_a_glyph(traced, rom, text, shown):
    traced(Backpack(rom=rom), "hd44780-16x2", rom=rom).shows_lines(text, [shown])


def test_a_glyph_has_the_dots_of_its_letter(traced):
    lcd = traced(Backpack(), "hd44780-16x2")
    lcd.daemon.do("glyph d A 01 02 04 08 F0")
    lcd.shows_lines("BA", ["B¤"])
    assert lcd.model.cells()[0][1] == (16, 8, 4, 2, 1, 1, 1, 1)


def test_when_glyphs_run_out_accents_go_first(traced):
    lcd = traced(Backpack(), "hd44780-16x2")
    lcd.shows_lines("éБДЖЗИЛПФč", ["e¤¤¤¤¤¤¤¤c"])
    assert len(set(lcd.model.cells()[0][1:9])) == 8
    reported = lcd.daemon.get("d")
    lcd.daemon.do("text d eБДЖЗИЛПФc")
    assert lcd.daemon.get("d") == reported


def test_a_sign_without_a_glyph_does_not_pass_for_another(traced):
    lcd = traced(Backpack(), "hd44780-16x2")
    lcd.shows_lines("ББДДЖЖЗЗИИЛЛППФФ ≠ ≥", ["¤" * 16, "? ?"])


def test_no_cell_shows_a_wrong_character_while_glyphs_are_replaced(traced):
    lcd = traced(Backpack(), "hd44780-16x2")
    generator = random.Random(1)
    for count in range(12):
        old, first = lcd.model.cells()[0], len(lcd.model.states)
        letters = generator.sample("БГДЖЗИЛПФЦЧШ", 8)
        lcd.shows_lines("".join(letters + letters[:3]) + f"{count:02}", ["¤" * 11 + f"{count:02}"])
        # The counter is in the ROM and so goes first. What follows it is done when this shows.
        lcd.shows_lines("".join(letters + letters[:3]) + "ok", ["¤" * 11 + "ok"])
        new = lcd.model.cells()[0]
        assert len(set(new[:8])) == 8 and new[8:11] == new[:3]
        for state in lcd.model.states[first:]:
            assert all(cell in (old[x], new[x], " ")
                       for x, cell in enumerate(lcd.model.cells(state)[0][:11]))


@pytest.mark.parametrize("invert", ["none", "pins"])
def test_lamps_on_pins_go_by_name_and_number(traced, invert):
    model = Lamps([f"d.pins{n}" for n in range(3)], to_supply=invert == "pins")
    leds = traced(model, "gpio-lamps", pins="17, 27, 22", names="ok busy fault", invert=invert)
    leds.daemon.do("lamp d fault on", "lamp d 1 on")
    leds.until(lambda model: model.lit().picture() == {"lamps": [1, 0, 1]})
    assert leds.daemon.ask("lamp d 4 on").startswith("ERR")


OLED, LCD = "ssd1306-128x64", "hd44780-16x2"


@pytest.mark.parametrize("panel, keys, line, cause", [
    (LCD, {"rom": "a01"}, 3, "A00 or A02"),
    (LCD, {"backpack": "mjkd"}, 3, 'did you mean "mjkdz"'),
    (LCD, {"address": "0x4e"}, 3, "8-bit form of 0x27"),
    (LCD, {"address": "63"}, 3, "0x20 to 0x27 or 0x38 to 0x3f; an address is read as hex"),
    (LCD, {"rotate": 180}, 3, "cannot turn its letters"),
    (LCD, {"backlight": 4}, 3, "backpack drives"),
    (LCD, {"i2c": 1, "rs": 4}, 4, "backpack drives"),
    (LCD, {"rs": 4, "data": "5-8"}, 1, '"e'),
    (LCD, {"rs": 4, "e": 17, "data": "5, 6"}, 5, "needs 4 pins, not 2"),
    (LCD, {**ON_GPIO, "address": 27}, 7, "on GPIO pins"),
    (LCD, {**ON_GPIO, "backpack": "mjkdz"}, 7, "only to a character LCD on I2C"),
    (LCD, {"column_offset": 0}, 3, "only to an OLED"),
    (OLED, {"rom": "a02"}, 3, "only to a character LCD"),
    (OLED, {"address": "0x78"}, 3, "8-bit form of 0x3c"),
    (OLED, {"dc": 24}, 3, "without spi"),
    (OLED, {"spi": "/dev/spidev0.0"}, 1, '"dc'),
    (OLED, {**ON_SPI, "i2c": 1}, 5, "with spi"),
    (OLED, {"column_offset": 2}, 3, "means an sh1106"),
    (OLED, {"order": "1, 2"}, 3, "only to a panel of LEDs"),
    (OLED, {"names": "a"}, 3, "only to panel = gpio-lamps"),
    (OLED, {"pins": 4}, 3, "does not apply"),
    ("sh1106-128x64", {**ON_SPI, "spi_speed": "8MHz"}, 5, "4000 kHz"),
    ("gpio-lamps", {}, 1, '"pins'),
    ("gpio-lamps", {"pins": "4-20"}, 3, "16 pins at most"),
    ("gpio-lamps", {"pins": "4, 5", "names": "a b c"}, 4, "only 2 lamps"),
    ("gpio-lamps", {"pins": "4, 4"}, 3, "already used"),
    ("gpio-lamps", {"pins": "4", "select": 5}, 4, "does not apply")])
def test_a_wrong_key_is_an_error_with_its_line(check, panel, keys, line, cause):
    (error,) = check(section("d", panel, **keys))
    assert error.startswith(f"c:{line}: ") and cause in error


@pytest.mark.parametrize("first, second", [
    ("GPIO4_C2", "gpio4:18"), ("1:7", "GPIOCHIP1:7"), ("pio:PC7", "pio:71"),
    ("r_pio:PM2", "r_pio:34"), ("pinctrl-rp1:17", "GPIO 17")])
def test_two_spellings_of_a_pin_are_one_pin(check, first, second):
    (error,) = check(section("d", "gpio-lamps", pins=f"other:17, {first}, {second}"))
    assert error.startswith("c:3: pins: pin ") and "already used" in error


@pytest.mark.parametrize("pin", ["gpio4:", ":18", "gpio4:x", "GPIO4_E2", "PC7", "a:PC32",
                                 "a" * 40 + ":1"])
def test_a_pin_that_is_nearly_a_chip_and_line_is_an_error(check, pin):
    (error,) = check(section("d", OLED, reset=pin))
    assert error.startswith("c:3: reset: ") and "is not a chip and line" in error


@pytest.mark.parametrize("bus, is_valid", [
    ("CP2112*", True), ("bcm2835 (i2c@7e804000)", True), ("fe5b0000.i2c", True),
    ("i2c-tiny-usb*", True), ("i2c1", False), ("dev/i2c-1", False), ("-1", False),
    ("first", False)])
def test_a_slip_is_not_taken_for_an_adapters_name(check, bus, is_valid):
    errors = check(section("d", OLED, i2c=bus))
    assert [error[:9] for error in errors] == ([] if is_valid else ["c:3: i2c:"])


def test_two_displays_cannot_have_one_address(check):
    assert check(section("a", OLED) + section("b", LCD, address="3c")) == [
        "c:5: address 0x3c on /dev/i2c-1 is already used at c:1"]


@pytest.mark.parametrize("chip, field, line, cause", [
    ("ssd1306", "type = matrix\nsize = 128x60", 5, "in steps of 8"),
    ("ssd1306", "type = matrix\nsize = 132x64", 5, "up to 128 columns"),
    ("ssd1306", "type = lamps\nsize = 8", 4, 'needs "matrix"'),
    ("ssd1306", "type = matrix\nsize = 64x48\nrows 1 = 0-63", 6, "wiring is fixed"),
    ("ssd1306\nphases = 2", "type = matrix\nsize = 64x48", 3, "does not apply"),
    ("hd44780", "type = characters\nsize = 40x4", 5, "up to 40x2 or 20x4"),
    ("hd44780", "type = characters\nsize = 16", 5, "as in 16x2"),
    ("hd44780", "type = characters\nsize = 8x2\n[field b]\ntype = characters\nsize = 8x2", 6,
     "only one field"),
    ("max7219", "type = characters\nsize = 8x1", 4, "only the hd44780")])
def test_a_panel_file_for_a_screen_is_checked(check, folder, chip, field, line, cause):
    (folder / "own.panel").write_text(f"[panel]\nchip = {chip}\n[field a]\n{field}\n")
    error, *_ = check(section("d", "own.panel"))
    assert f"own.panel:{line}: " in error and cause in error


def test_the_manuals_panel_file_gives_an_lcd_another_size(traced, folder):
    (text,) = (block for block in blocks(ROOT / "man/leddisp-panel.5.scd") if "hd44780" in block)
    (folder / "own.panel").write_text(text)
    traced(Backpack(size=(40, 2)), "own.panel").shows_lines("x" * 40 + " " + "y" * 40,
                                                            ["x" * 40, "y" * 40])
