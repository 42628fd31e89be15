"""Chains of 74HC595, TPIC6B595 or STP16CP05 shift registers."""
from collections import namedtuple

from .events import Pwm
from .model import PinModel, ones, serial_rules

# Least times in nanoseconds, at the lowest supply that each datasheet lists.
Part = namedtuple("Part", "pulse period setup hold latch_pulse latch_setup transparent")
PARTS = {
    "74hc595": Part(75, 111, 50, 3, 75, 75, False),
    "tpic6b595": Part(40, 80, 20, 20, 40, 1, False),
    "stp16cp05": Part(8, 33, 5, 3, 6, 18, True),
}

# `outputs` has bit 0 for the output nearest to the Pi, and the second chain after the first.
# `selected` has a bit for each select line. `on` is the share of time that outputs are enabled.
State = namedtuple("State", "outputs selected on")


class ShiftChain(PinModel):
    """One or two chains of `bits` outputs, with a common clock, latch and enable.

    All outputs power up on, the worst that a datasheet allows. `enable` has a pull-up. A PWM
    channel in its place promises no level while it is disabled, so it counts as on then.
    `words` lists (time, outputs) for every latching.
    """

    RESTS = {"enable": 1}

    def __init__(self, clock, data, latch, *, bits, part="74hc595", data2=None, enable=None,
                 pwm=None, select=(), invert=()):
        self.part = part = PARTS[part]
        self.chains = ["data"] if data2 is None else ["data", "data2"]
        rules = serial_rules(pulse=part.pulse, period=part.period, setup=part.setup,
                             hold=part.hold, data=self.chains)
        rules["latch", 1] = [("clock", 1, part.latch_setup, "clock to latch")]
        rules["latch", 0] = [("latch", 1, part.latch_pulse, "latch pulse")]
        rules["clock", 1].append(("latch", 1, 1, "latch to clock"))
        self.selects = {f"select{phase}": phase for phase in range(len(select))}
        lines = {"clock": clock, "data": data, "data2": data2, "latch": latch, "enable": enable,
                 "pwm": pwm, **dict(zip(self.selects, select))}
        invert = {*invert, *(self.selects if "select" in invert else ()),
                  *(self.chains if "data" in invert else ())}
        self.bits = bits
        self.full = (1 << bits) - 1
        self.registers = [self.full] * len(self.chains)
        self.words = []
        super().__init__(lines, invert, rules, State(self.shifted(), 0, int(enable is None)))

    def shifted(self):
        return sum(register << self.bits * n for n, register in enumerate(self.registers))

    def change(self, time, **parts):
        self.enter(time, self.states[-1]._replace(**parts))

    def feed(self, event):
        if type(event) is not Pwm:
            super().feed(event)
        elif event.high is None:
            self.change(event.time, on=1)
        else:
            self.change(event.time, on=event.high if "enable" in self.invert else 1 - event.high)

    def changed(self, time, pin, level):
        if pin == "clock":
            if level:
                self.registers = [(register << 1 | self.level[data]) & self.full
                                  for register, data in zip(self.registers, self.chains)]
                if self.part.transparent and self.level["latch"]:
                    self.change(time, outputs=self.shifted())
        elif pin == "latch":
            if level:
                self.words.append((time, self.shifted()))
                self.change(time, outputs=self.shifted())
        elif pin == "enable":
            self.change(time, on=1 - level)
        elif pin in self.selects:
            self.change(time, selected=self.states[-1].selected ^ 1 << self.selects[pin])

    def wiring(self, outputs, selected):
        """The LEDs that those outputs and select lines light."""
        return [("outputs", bit, 0) for bit in ones(outputs)]

    def leds(self, state):
        if not state.on:
            return {}
        return dict.fromkeys(self.wiring(state.outputs, state.selected), state.on)
