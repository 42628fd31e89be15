"""The MM5450 and MM5451, and the ST2225A, which is taken to be like them."""
from .model import PinModel, serial_rules

FRAME = 36


class Mm5450(PinModel):
    """Latches the 35 bits that follow a start bit. The state is that word, start bit on top.

    `words` lists (time, word) for every frame, and `idle_clocks` the times of the zeros between
    frames. `pending` is the part of a frame that the chip already holds, start bit first. With
    `asleep` the chip misses its first clock, as an M5451 is reported to after power-up.
    """

    RESTS = {"enable": 1}

    def __init__(self, clock, data, *, enable=None, reset=None, invert=(), outputs=35,
                 pending="", asleep=False):
        rules = serial_rules(pulse=950, period=2000, setup=300, hold=300)
        rules["clock", 1].append(("enable", 0, 100, "enable set-up"))
        rules["reset", 0] = [("reset", 1, 1000, "reset pulse")]
        lines = {"clock": clock, "data": data, "enable": enable, "reset": reset}
        super().__init__(lines, invert, rules, 0)
        self.outputs = outputs
        self.register = int("0" + pending, 2)
        self.asleep = asleep
        self.words = []
        self.idle_clocks = []
        self.resets = []

    def changed(self, time, pin, level):
        if pin == "reset" and level:
            self.resets.append(time)
            self.upset(time, 0)
        elif pin == "clock" and level and not self.level.get("reset"):
            self.clock(time)

    def clock(self, time):
        if self.level.get("enable"):
            if self.register:
                self.fault(time, "a clock within a frame while data enable is high")
        elif self.asleep:
            self.asleep = False
        else:
            self.register = self.register << 1 | self.level["data"]
            if not self.register:
                self.idle_clocks.append(time)
            elif self.register.bit_length() == FRAME:
                self.words.append((time, self.register))
                self.enter(time, self.register)
                self.register = 0

    def upset(self, time, word, pending=""):
        """Changes the latches and the shift register, as noise would."""
        self.register = int("0" + pending, 2)
        self.enter(time, word)

    def sinking(self, word):
        """The outputs that are on, numbered from 1 as they follow the start bit."""
        return {bit for bit in range(1, self.outputs + 1) if word >> (FRAME - 1 - bit) & 1}

    def leds(self, state):
        return {("outputs", bit, 0): 1 for bit in self.sinking(state)}
