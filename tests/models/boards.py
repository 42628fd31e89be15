"""The five stock boards: which LED hangs on which output.

An LED is (field, cell, bit of the logical mask), as leddisp-protocol(7) numbers them.
"""
from .mm5450 import Mm5450
from .model import ones
from .pcf85162 import Pcf85162
from .shift import ShiftChain

COLON = 24
SEVEN = "a b c d e f g dp".split()
FOURTEEN = "a b c d e f ml mr ul uv ur ll lv lr dp".split()


def lite_on_passes():
    """For each transistor's bit, {bit: LED}."""
    def character(cell, first):
        order = "a b c d e f uv ur mr lr lv ll ml ul".split()
        return {first + n: ("text", cell, FOURTEEN.index(name)) for n, name in enumerate(order)}

    def digit(cell, first):
        return {first + n: ("digits", cell, n) for n in range(7)}

    # Mail, phone, disk, network and the upper colon have two LEDs each, here bits 0 and 1. The
    # lower colon is on two of three bits, and sources disagree on which.
    icons = {18 + n: ("icons", *divmod(n, 2)) for n in range(10)}
    colon = {15 + n: ("colon", 0, n) for n in range(3)}
    return {
        30: character(0, 1) | colon | icons,
        31: character(1, 1) | digit(0, 15) | digit(2, 22),
        32: character(2, 1) | digit(1, 15) | digit(3, 22),
        33: character(3, 1) | character(5, 15),
        34: character(4, 1) | character(6, 15),
    }


class LiteOn(Mm5450):
    """The LTM-Y2K19JF-03. An output that has no LED in a pass shows in the field `unused`."""

    PASSES = lite_on_passes()

    def leds(self, state):
        on = self.sinking(state)
        return {self.PASSES[transistor].get(bit, ("unused", bit, 0)): 1
                for transistor in on & self.PASSES.keys() for bit in on - self.PASSES.keys()}


class Bicolour16(Mm5450):
    """Red 1 to 16, then green 1 to 16, on an M5451 that has just been powered up."""

    def __init__(self, clock, data, **options):
        super().__init__(clock, data, **{"asleep": True, **options})

    def leds(self, state):
        return {("lamps", (bit - 1) % 16, (bit - 1) // 16) if bit <= 32 else ("unused", bit, 0): 1
                for bit in self.sinking(state)}


class LumexLcd(Pcf85162):
    """The LCD-S401C39TR in static drive. The colon is in the place of the fourth point."""

    ORDER = "c b a f g e d dp".split()

    def wiring(self, column, backplane):
        if backplane:
            return "unused", column, backplane
        if column == 31:
            return "digits", 1, COLON
        return "digits", column // 8, SEVEN.index(self.ORDER[column % 8])


class Sign(ShiftChain):
    """A matrix on STP16CP05s. `rows` and `columns` are their bits, from the top and the left."""

    def __init__(self, clock, data, latch, *, bits=48, rows=range(47, 40, -1),
                 columns=range(39, -1, -1), **options):
        super().__init__(clock, data, latch, bits=bits, part="stp16cp05", **options)
        self.rows, self.columns = rows, columns

    def wiring(self, outputs, selected):
        return [("matrix", x, y) for y, row in enumerate(self.rows) if outputs >> row & 1
                for x, column in enumerate(self.columns) if outputs >> column & 1]


class Chain(ShiftChain):
    """Blocks of eight outputs under common anodes, as on an MCA2X16.

    An LED is ("line1" or "line2", 10 x (block - 1) + anode, output), so a picture is the LED
    buffer. The anodes are the `select` lines, or the outputs `select_bits`, or there are none.
    With `active_low` a segment lights on a low output; with `low_anodes` an anode's bit does.
    """

    def __init__(self, clock, data, latch, *, blocks, select_bits=(), active_low=False,
                 low_anodes=False, **options):
        super().__init__(clock, data, latch, bits=8 * blocks, **options)
        self.select_bits, self.active_low, self.low_anodes = select_bits, active_low, low_anodes

    def wiring(self, outputs, selected):
        anodes = ones(selected) if self.selects else [0]
        if self.select_bits:
            anodes = [anode for anode, bit in enumerate(self.select_bits)
                      if outputs >> bit & 1 != self.low_anodes]
        if self.active_low:
            outputs ^= (1 << self.bits * len(self.chains)) - 1
        anode_blocks = {bit // 8 for bit in self.select_bits}
        return [(f"line{bit // self.bits + 1}", bit % self.bits // 8 * 10 + anode, bit % 8)
                for bit in ones(outputs) if bit // 8 not in anode_blocks for anode in anodes]
