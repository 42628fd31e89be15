"""LEDs straight on pins."""
from .model import PinModel


class Lamps(PinModel):
    """Each LED goes from its line to ground, or with `to_supply` from the supply to its line."""

    def __init__(self, lines, to_supply=False):
        pins = dict(enumerate(lines))
        super().__init__(pins, pins if to_supply else (), {}, frozenset())

    def changed(self, time, pin, level):
        self.enter(time, frozenset(pin for pin, level in self.level.items() if level))

    def leds(self, state):
        return {("lamps", pin, 0): 1 for pin in state}
