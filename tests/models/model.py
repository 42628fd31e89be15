"""What all models share: a history of states, the light that it adds up to, and timing rules."""
from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict

from .events import I2cWrite, SpiTransfer

NEVER = -10**18


def play(events, *models):
    """Feeds each event, in order, to the models that are wired to it."""
    listeners = defaultdict(list)
    for model in models:
        for source in model.sources:
            listeners[source].append(model.feed)
    for event in events:
        kind = type(event)
        for part in event.levels() if kind is SpiTransfer else (event,):
            source = ("i2c", part.address) if kind is I2cWrite else getattr(part, "line", None)
            for feed in listeners.get(source, ()):
                feed(part)


def picture(leds):
    """Turns LEDs named (field, cell, bit) into {field: logical masks up to the last lit cell}."""
    fields = {}
    for field, cell, bit in leds:
        masks = fields.setdefault(field, [])
        masks += [0] * (cell + 1 - len(masks))
        masks[cell] |= 1 << bit
    return fields


class Light(dict):
    """For each LED that got any light at all, the share of the time that it was on."""

    def picture(self):
        return picture(self)


class Model:
    """A chip or a board. `faults` lists each breach of the datasheet.

    A subclass lists the lines and addresses that it hears in `sources`, takes events in `feed`,
    calls `enter` with each new state, and says in `leds` what a state lights.
    """

    def __init__(self, sources, state):
        self.sources = sources
        self.faults = []
        self.times = [NEVER]
        self.states = [state]

    def feed(self, event):
        raise NotImplementedError

    def leds(self, state):
        """{LED: its share of full light} in that state."""
        raise NotImplementedError

    def fault(self, time, text):
        self.faults.append(f"{time} ns: {text}")

    def enter(self, time, state):
        if state != self.states[-1]:
            self.times.append(time)
            self.states.append(state)

    def spans(self, start, end):
        """(state, how long it lasted) for each state between two times, however brief."""
        first = bisect_right(self.times, start) - 1
        last = max(bisect_left(self.times, end), first + 1)
        edges = [start, *self.times[first + 1:last], end]
        return [(state, until - since)
                for state, since, until in zip(self.states[first:last], edges, edges[1:])]

    def light(self, start, end):
        lasted = Counter()
        for state, duration in self.spans(start, end):
            lasted[state] += duration
        light = Light()
        for state, duration in (+lasted).items():
            for led, share in self.leds(state).items():
                light[led] = light.get(led, 0) + share * duration / (end - start)
        return light

    def pulses(self, led, start, end):
        """(when, for how long) the LED was on, for each whole pulse between two times."""
        pulses, since, time = [], None, start
        for state, duration in self.spans(start, end):
            if led in self.leds(state):
                since = time if since is None else since
            elif since is not None:
                pulses.append((since, time - since))
                since = None
            time += duration
        return [pulse for pulse in pulses if pulse[0] > start]

    def lit(self):
        """The LEDs that stay on if nothing more happens."""
        return Light(self.leds(self.states[-1]))


class PinModel(Model):
    """A chip on plain lines. `lines` gives each pin's line, or None if it is not wired.

    `invert` names the pins behind an inverting stage. A line that nothing drives leaves its pin
    at the level in `RESTS`, or low. `rules` maps (pin, new level) to the least time since other
    changes, as (other pin, its level or None for either, nanoseconds, name of the rule).
    """

    RESTS = {}

    def __init__(self, lines, invert, rules, state):
        self.pins = {line: pin for pin, line in lines.items() if line is not None}
        super().__init__(list(self.pins), state)
        self.invert = set(invert)
        self.rules = rules
        self.level = {pin: self.RESTS.get(pin, 0) for pin in self.pins.values()}
        self.last = {}

    def changed(self, time, pin, level):
        raise NotImplementedError

    def feed(self, event):
        time, line, level, call = event
        pin = self.pins[line]
        level = self.RESTS.get(pin, 0) if level is None else level ^ (pin in self.invert)
        if level == self.level[pin]:
            return
        for other, other_level, least, name in self.rules.get((pin, level), ()):
            then, its_call = self.last.get((other, other_level), (NEVER, None))
            if call is not None and call == its_call:
                self.fault(time, f"{name}: {other} and {pin} change in one call")
            elif time - then < least:
                self.fault(time, f"{name} is {time - then} ns, under {least}")
        self.level[pin] = level
        self.last[pin, level] = self.last[pin, None] = time, call
        self.changed(time, pin, level)


def serial_rules(*, pulse, period, setup, hold, data=("data",)):
    """The timing rules of a chip that takes data on the rising edge of its clock."""
    rules = {
        ("clock", 1): [("clock", 0, pulse, "clock low"), ("clock", 1, period, "clock period"),
                       *((pin, None, setup, "data set-up") for pin in data)],
        ("clock", 0): [("clock", 1, pulse, "clock high")],
    }
    for pin in data:
        rules[pin, 0] = rules[pin, 1] = [("clock", 1, hold, "data hold")]
    return rules


def ones(number):
    """The positions of the bits that are set."""
    return [bit for bit in range(number.bit_length()) if number >> bit & 1]
