"""The common ready-made modules: which LED hangs on which output. LEDs are as in `boards`."""
from .boards import COLON, SEVEN
from .ht16k33 import Ht16k33
from .max7219 import Max7219
from .tm1637 import Tm1637


class Tm1637Points(Tm1637):
    """Four digits, each with its point."""

    def wiring(self, grid, segment):
        return ("digits", grid, segment) if grid < 4 else ("unused", grid, segment)


class Tm1637Clock(Tm1637Points):
    """Four digits. The colon is on the second one's point, and there are no points."""

    def wiring(self, grid, segment):
        if segment == 7:
            return ("digits", 1, COLON) if grid == 1 else ("unused", grid, segment)
        return super().wiring(grid, segment)


class Tm1637Six(Tm1637):
    """Two blocks of three digits, each wired from right to left."""

    def wiring(self, grid, segment):
        return "digits", grid // 3 * 3 + 2 - grid % 3, segment


class Max7219Digits(Max7219):
    """Boards of eight digits, register 8 on the left. The first board is on the right."""

    ORDER = "g f e d c b a dp".split()

    def __init__(self, *lines, from_left=False, **options):
        super().__init__(*lines, **options)
        self.from_left = from_left

    def first_cell(self, chip):
        return 8 * (chip if self.from_left else self.chips - 1 - chip)

    def wiring(self, chip, register, bit):
        return "digits", self.first_cell(chip) + 8 - register, SEVEN.index(self.ORDER[bit])


class Fc16(Max7219Digits):
    """Blocks of 8 x 8: register 1 is the top row and bit 0 the right column.

    Each block can be soldered in `turns` quarter turns anticlockwise from that.
    """

    def __init__(self, *lines, turns=0, **options):
        super().__init__(*lines, **options)
        self.turns = turns

    def wiring(self, chip, register, bit):
        # From the block's centre, with y upwards, where times i is a quarter turn anticlockwise.
        place = complex(3.5 - bit, 4.5 - register) * 1j**self.turns
        return "matrix", self.first_cell(chip) + round(3.5 + place.real), round(3.5 - place.imag)


class Blocks(Max7219):
    """Blocks of one make, on a wall. `places` has (x, y, upside down) for each in the chain."""

    # (digit, bit) of the LED at x from the left and y from the top.
    MAKES = {"fc16": lambda x, y: (y, 7 - x), "icstation": lambda x, y: (7 - y, x),
             "generic": lambda x, y: (7 - x, 7 - y), "parola": lambda x, y: (y, x)}

    def __init__(self, *lines, make, places, **options):
        super().__init__(*lines, chips=len(places), **options)
        self.places = places
        self.spots = {self.MAKES[make](x, y): (x, y) for x in range(8) for y in range(8)}

    def wiring(self, chip, register, bit):
        across, down, upside_down = self.places[chip]
        x, y = (7 - n if upside_down else n for n in self.spots[register - 1, bit])
        return "matrix", 8 * across + x, 8 * down + y


class Backpack7(Ht16k33):
    """Adafruit's four digits, with the colon on a common of its own between them."""

    def wiring(self, common, row):
        if (common, row) == (2, 1):
            return "digits", 1, COLON
        if common in (0, 1, 3, 4) and row < 8:
            return "digits", common - (common > 2), row
        return "unused", common, row


class Backpack14(Ht16k33):
    """Adafruit's four characters, whose rows are in the order of a logical mask."""

    def wiring(self, common, row):
        return ("text" if common < 4 and row < 15 else "unused"), common, row
