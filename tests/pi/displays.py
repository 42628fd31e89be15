"""Displays on pins that no controller of the emulated Pi has, and the commands that light them."""
from wire.displays import SAMPLES, bar, chain, lcd, lite_on, sample, sign

from .session import ask


def five(**keys):
    """The keys are for those on GPIO."""
    return [lite_on(**keys), lcd(), bar(brightness=50, **keys), sign(**keys), chain(**keys)]


def light(*displays):
    return "".join(ask(display, *SAMPLES[type(display.model)][0]) for display in displays)


def samples(scenario):
    return {display.name: sample(display) for display in scenario.displays}


def pins(display):
    """Those that its config names."""
    values = [display.keys.get(key) for key in ("clock", "data", "latch", "enable", "select")]
    return {pin for value in values if value is not None
            for pin in (value if isinstance(value, tuple) else [value])}
