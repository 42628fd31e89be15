"""The HT16K33: eight commons of sixteen rows, on I2C."""
from collections import namedtuple

from .model import Model, ones

BLINK_HERTZ = (0, 2, 1, 0.5)

# A byte of `ram` is None until it is written.
State = namedtuple("State", "running on blink dimming ram")
POWER_UP = State(False, False, 0, 15, (None,) * 16)


class Ht16k33(Model):
    """RAM that was never written is on, and showing it is a fault. `writes` lists the transfers."""

    def __init__(self, address=0x70):
        super().__init__([("i2c", address)], POWER_UP)
        self.writes = []

    def power_cycle(self, time):
        self.enter(time, POWER_UP)

    def upset(self, time, **parts):
        self.enter(time, self.states[-1]._replace(**parts))

    def feed(self, event):
        if not event.data:
            return
        self.writes.append(event)
        time, (command, *data) = event.time, event.data
        kind, value = divmod(command, 16)
        if kind == 0x0:
            self.store(time, value, data)
        elif data:
            self.fault(time, f"data after the command {command:02X}")
        elif kind == 0x2:
            self.upset(time, running=bool(value & 1))
        elif kind == 0x8:
            self.upset(time, on=bool(value & 1), blink=BLINK_HERTZ[value >> 1 & 3])
        elif kind == 0xE:
            self.upset(time, dimming=value)
        elif command != 0xA0:
            self.fault(time, f"not a command for a display: {command:02X}")
        state = self.states[-1]
        if state.running and state.on and None in state.ram:
            self.fault(time, "the display shows RAM that was never written")

    def store(self, time, address, data):
        ram = list(self.states[-1].ram)
        if not self.states[-1].running:
            self.fault(time, "RAM is written while the oscillator is off")
        if address + len(data) > len(ram):
            self.fault(time, "data past the end of RAM")
        ram[address:address + len(data)] = data
        self.upset(time, ram=tuple(ram[:16]))

    def wiring(self, common, row):
        return "commons", common, row

    def leds(self, state):
        if not (state.running and state.on):
            return {}
        share = (state.dimming + 1) / 16 / (2 if state.blink else 1)
        return {self.wiring(address // 2, address % 2 * 8 + bit): share
                for address, byte in enumerate(state.ram)
                for bit in ones(0xFF if byte is None else byte)}
