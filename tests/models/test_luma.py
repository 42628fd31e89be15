"""The models of the screens, fed by Debian's luma: a driver that is known to work on real ones."""
import random

import pytest
from luma.core.interface.serial import i2c, pcf8574, spi
from luma.lcd.device import hd44780
from luma.oled.device import sh1106, ssd1306
from PIL import Image

from . import I2cWrite, Level, SpiTransfer, play, spi_lines
from .hd44780 import Backpack
from .oled import Sh1106, Ssd1306


class Wires:
    """Stands in for smbus, spidev and RPi.GPIO. Each call comes 10 ms after the last."""

    OUT, LOW, HIGH = "out", 0, 1

    def __init__(self, model):
        self.model, self.time = model, 0

    def next_time(self):
        self.time += 10**7
        return self.time

    def write_i2c_block_data(self, address, first, rest):
        play([I2cWrite(self.next_time(), address, bytes([first, *rest]))], self.model)

    def write_byte(self, address, byte):
        self.write_i2c_block_data(address, byte, [])

    def writebytes(self, data):
        play([Level(self.next_time(), "spi0.cs0", 0),
              SpiTransfer(self.next_time(), 0, 0, 0, 2 * 10**6, data),
              Level(self.next_time(), "spi0.cs0", 1)], self.model)

    def output(self, pin, level):
        play([Level(self.next_time(), pin, level)], self.model)

    def open(self, *_):
        """What opens or closes a device leaves nothing on the wires."""

    setup = close = cleanup = open


@pytest.mark.parametrize("bus", ["i2c", "spi"])
@pytest.mark.parametrize("driver, chip, height, options", [
    (ssd1306, Ssd1306, 64, {}), (ssd1306, Ssd1306, 32, {}),
    (sh1106, Sh1106, 64, {"lenient": True})])
def test_an_oled_shows_the_picture_that_luma_sends(driver, chip, height, options, bus):
    if bus == "i2c":
        model = chip(0x3C, height=height, **options)
        interface = i2c(bus=Wires(model))
    else:
        model = chip(spi=spi_lines(0), dc=24, reset=25, height=height, **options)
        wires = Wires(model)
        interface = spi(spi=wires, gpio=wires, gpio_DC=24, gpio_RST=25)
    device = driver(interface, height=height)
    image = Image.frombytes("1", (128, height), random.Random(1).randbytes(16 * height))
    device.display(image)
    assert set(model.lit()) == {("screen", x, y) for x in range(128) for y in range(height)
                                if image.getpixel((x, y))}
    assert not model.faults
    device.hide()
    assert not model.lit()


def lcd(rom="a00", size=(16, 2)):
    model = Backpack(size=size, rom=rom)
    interface = pcf8574(bus=Wires(model), address=0x27, pulse_time=0)
    return model, hd44780(interface, width=size[0], height=size[1], selected_font=rom.upper(),
                          exec_time=0)


@pytest.mark.parametrize("size", [(16, 2), (20, 4)])
def test_an_lcd_shows_the_lines_that_luma_sends(size):
    model, device = lcd(size=size)
    lines = [f"Line {n} of {size[1]} here" for n in range(size[1])]
    device.text = "\n".join(lines)
    assert model.text() == lines and not model.faults


def test_an_lcd_shows_the_glyph_that_luma_draws():
    model, device = lcd()
    image = Image.new("1", device.size)
    for y in range(8):
        image.putpixel((5 + y % 3, y), 1)
    device.display(image)
    assert model.cells()[0][:3] == [" ", (16, 8, 4, 16, 8, 4, 16, 8), " "]


@pytest.mark.parametrize("rom, text", [("a00", "¥→←αäεσρö∞ΩüΣπ÷"), ("a02", "\\~°µÄßéБЖЯ→←↑↓±½")])
def test_the_charts_of_the_roms_agree_with_lumas(rom, text):
    model, device = lcd(rom)
    device.text = text
    assert model.text()[0] == text
