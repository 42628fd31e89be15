"""The models of the OLEDs and the HD44780, fed bytes that are written out here."""
import pytest

from . import I2cWrite, Level, SpiTransfer, play, spi_lines
from .hd44780 import Backpack, Hd44780
from .lamps import Lamps
from .oled import Sh1106, Ssd1306


def played(model, *writes):
    address = model.sources[-1][1]
    start = max(model.times[-1], 0)
    play([I2cWrite(start + (n + 1) * 10**7, address, bytes.fromhex(data))
          for n, data in enumerate(writes)], model)
    return model


def cleared(columns):
    return [write for page in range(8) for write in (f"00 B{page} 00 10", "40" + "00" * columns)]


UPRIGHT = "00 8D14 A1 C8"
PIXEL = "00 B1 05 10", "40 08", "00 AF"


def test_a_byte_is_eight_rows_of_a_column():
    oled = played(Ssd1306(0x3C), UPRIGHT, *cleared(128), *PIXEL)
    assert list(oled.lit()) == [("screen", 5, 11)] and not oled.faults


def test_an_sh1106_has_its_glass_two_columns_in():
    oled = played(Sh1106(0x3C), "00 A1 C8", *cleared(132), *PIXEL)
    assert list(oled.lit()) == [("screen", 3, 11)] and not oled.faults


@pytest.mark.parametrize("command, place", [
    ("C0", (5, 52)), ("A0", (5, 11)), ("D301", (5, 10)), ("42", (5, 9)), ("DA02", (5, 22))])
def test_settings_move_what_has_been_written(command, place):
    oled = played(Ssd1306(0x3C), UPRIGHT, *cleared(128), *PIXEL, "00" + command)
    assert list(oled.lit()) == [("screen", *place)]


@pytest.mark.parametrize("command", ["AE", "8D10"])
def test_an_ssd1306_is_dark_when_off_or_without_its_pump(command):
    assert not played(Ssd1306(0x3C), UPRIGHT, *cleared(128), *PIXEL, "00" + command).lit()


@pytest.mark.parametrize("chip, writes, fault", [
    (Ssd1306, ["00 AF"], "never written"), (Ssd1306, ["01 AE"], "control byte"),
    (Ssd1306, ["00 FF"], "no such command"), (Ssd1306, ["00 21007F"], "in page mode"),
    (Ssd1306, ["00 2000 B0"], "outside page mode"), (Sh1106, ["00 8D"], "no such command"),
    (Sh1106, ["40" + "00" * 133], "past the last"),
    (Sh1106, [*cleared(132), "00 AF AD8B"], "converter")])
def test_an_oled_objects(chip, writes, fault):
    assert fault in " ".join(played(chip(0x3C), *writes).faults)


def test_on_spi_a_line_tells_data_from_commands_and_another_resets():
    oled = Ssd1306(spi=spi_lines(0), dc="dc", reset="reset")
    for n, write in enumerate([UPRIGHT, *cleared(128), *PIXEL]):
        time, (control, *data) = n * 10**7, bytes.fromhex(write)
        play([Level(time, "dc", control >> 6), Level(time + 100, "spi0.cs0", 0),
              SpiTransfer(time + 200, 0, 0, 0, 10**6, data),
              Level(time + 5 * 10**6, "spi0.cs0", 1)], oled)
    assert list(oled.lit()) == [("screen", 5, 11)] and not oled.faults
    play([Level(10**9, "reset", 0), Level(10**9 + 1000, "reset", 1)], oled)
    assert not oled.lit() and "reset pulse" in oled.faults[0]


def nibbles(text, rs=0):
    """For the usual backpack, with its light on."""
    return " ".join(f"{n}{8 + rs:X} {n}{12 + rs:X} {n}{8 + rs:X}" for n in text if n != " ")


RESET = [nibbles(part) for part in ("3", "3", "3", "2", "28 0C 06 01")]


def test_the_usual_backpack_shows_a_letter():
    lcd = played(Backpack(), *RESET, "49 4D 49 1D 19")
    assert lcd.text() == ["A", ""] and ("backlight", 0, 0) in lcd.lit() and not lcd.faults


@pytest.mark.parametrize("size, third", [((20, 4), "94"), ((16, 4), "90")])
def test_the_third_line_goes_on_from_the_first(size, third):
    lcd = played(Backpack(size=size), *RESET, nibbles(third), nibbles("41", 1), nibbles("C1"),
                 nibbles("42", 1))
    assert lcd.text() == ["", " B", "A", ""]


@pytest.mark.parametrize("rom, text", [("a00", "¥°█"), ("a02", "\\ßÿ")])
def test_the_roms_differ(rom, text):
    assert played(Backpack(rom=rom), *RESET, nibbles("5C DF FF", 1)).text()[0] == text


def test_a_glyph_changes_in_every_cell_that_shows_it():
    lcd = played(Backpack(), *RESET, nibbles("01 09", 1), nibbles("48"), nibbles("11" * 8, 1))
    assert lcd.cells()[0][:3] == [(0x11,) * 8, (0x11,) * 8, " "]


def test_a_stray_nibble_garbles_all_until_the_next_reset():
    lcd = played(Backpack(), *RESET, nibbles("4", 1), nibbles("41 42", 1))
    assert lcd.text()[0] == "D?"
    assert played(lcd, *RESET, nibbles("41 42", 1)).text()[0] == "AB"


@pytest.mark.parametrize("write, fault", [
    (nibbles("01 80"), "before the chip is ready"), ("4D", "as E rises"),
    ("48 4C 58", "as E falls")])
def test_a_backpack_objects(write, fault):
    assert fault in " ".join(played(Backpack(), *RESET, write).faults)


def test_an_mcp23008_drives_nothing_until_its_pins_are_outputs():
    lcd = played(Backpack(0x20, "adafruit"), "09 80")
    assert not lcd.lit() and played(lcd, "00 00").lit()


@pytest.mark.parametrize("changes, fault", [
    ([(0, "e", 1), (400, "e", 0)], "E pulse"), ([(0, "rs", 1), (50, "e", 1)], "RS set-up"),
    ([(0, "e", 1), (900, 4, 1), (1000, "e", 0)], "data set-up")])
def test_an_hd44780_on_pins_objects(changes, fault):
    lcd = Hd44780("rs", "e", (4, 5, 6, 7))
    play([Level(*change) for change in changes], lcd)
    assert fault in " ".join(lcd.faults)


@pytest.mark.parametrize("to_supply, masks", [(False, [0, 1]), (True, [1])])
def test_a_lamp_is_lit_by_one_level(to_supply, masks):
    lamps = Lamps("ab", to_supply)
    play([Level(0, "a", 0), Level(0, "b", 1)], lamps)
    assert lamps.lit().picture() == {"lamps": masks}
