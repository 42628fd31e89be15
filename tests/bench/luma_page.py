"""The usual script for an OLED, on a bus that only counts. It redraws at each line of its input."""
import sys

from luma.core.interface.serial import i2c
from luma.core.render import canvas
from luma.oled.device import ssd1306


class Bus:
    sent = 0

    def write_i2c_block_data(self, address, first, rest):
        self.sent += 2 + len(rest)


bus = Bus()
device = ssd1306(i2c(bus=bus))
for request in sys.stdin:
    with canvas(device) as draw:
        for number, line in enumerate(request.strip().split("|")):
            draw.text((0, 16 * number), line, fill="white")
    print(bus.sent, flush=True)
