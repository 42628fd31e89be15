"""A chain of MAX7219s. Each shifts at every clock, and takes its 16 bits as LOAD rises."""
from collections import namedtuple

from .model import PinModel, ones, serial_rules

# One chip's registers. A byte of `digits` is None until it is written.
Chip = namedtuple("Chip", "digits decode intensity scan_limit awake test")
POWER_UP = Chip((None,) * 8, 0, 0, 0, 0, 0)
SETTINGS = {0x9: ("decode", 0xFF), 0xA: ("intensity", 0xF), 0xB: ("scan_limit", 7),
            0xC: ("awake", 1), 0xF: ("test", 1)}


class Max7219(PinModel):
    """The state has a Chip for each, from the one nearest to the Pi.

    A digit that was never written is on, and showing it is a fault. One that the decoder handles
    shows in the field `decoded`. `loads` lists (time, the word that each chip took).
    """

    def __init__(self, clock, data, latch, *, chips=1, invert=(), idle_high=False):
        """`idle_high` is for a chip select as LOAD, which is high before the trace begins."""
        rules = serial_rules(pulse=50, period=100, setup=25, hold=1)
        rules["latch", 1] = [("clock", 1, 1, "clock to load")]
        rules["latch", 0] = [("latch", 1, 50, "load pulse")]
        rules["clock", 1].append(("latch", 1, 50, "load to clock"))
        lines = {"clock": clock, "data": data, "latch": latch}
        super().__init__(lines, invert, rules, (POWER_UP,) * chips)
        self.level["latch"] = int(idle_high)
        self.chips = chips
        self.register = self.clocks = 0
        self.loads = []

    def power_cycle(self, time):
        self.enter(time, (POWER_UP,) * self.chips)

    def upset(self, time, **registers):
        """Changes registers of every chip, as noise would."""
        self.enter(time, tuple(chip._replace(**registers) for chip in self.states[-1]))

    def changed(self, time, pin, level):
        if pin == "clock" and level:
            self.register = (self.register << 1 | self.level["data"]) % (1 << 16 * self.chips)
            self.clocks += 1
        elif pin == "latch" and level:
            if self.clocks < 16 * self.chips:
                self.fault(time, f"LOAD rises after {self.clocks} clocks")
            self.clocks = 0
            words = [self.register >> 16 * n & 0xFFFF for n in range(self.chips)]
            self.loads.append((time, words))
            self.enter(time, tuple(self.take(time, *pair) for pair in zip(self.states[-1], words)))

    def take(self, time, chip, word):
        register, value = word >> 8 & 0xF, word & 0xFF
        if 1 <= register <= 8:
            digits = chip.digits[:register - 1] + (value,) + chip.digits[register:]
            chip = chip._replace(digits=digits)
        elif register in SETTINGS:
            name, mask = SETTINGS[register]
            chip = chip._replace(**{name: value & mask})
        elif register:
            self.fault(time, f"no such register: {register:X}")
        if chip.awake and None in chip.digits[:chip.scan_limit + 1]:
            self.fault(time, "the display shows a digit that was never written")
        return chip

    def wiring(self, chip, register, bit):
        """The LED on that bit of a digit register, 1 to 8."""
        return f"chip{chip}", register - 1, bit

    def leds(self, state):
        leds = {}
        for n, chip in enumerate(state):
            if chip.test:
                chip = Chip((0xFF,) * 8, 0, 15, 7, 1, 0)
            # Fewer digits share the time, so each is brighter.
            share = (2 * chip.intensity + 1) / 32 * 8 / (chip.scan_limit + 1)
            for digit, byte in enumerate(chip.digits[:(chip.scan_limit + 1) * chip.awake]):
                if chip.decode >> digit & 1:
                    leds["decoded", n, digit] = share
                else:
                    for bit in ones(0xFF if byte is None else byte):
                        leds[self.wiring(n, digit + 1, bit)] = share
        return leds
