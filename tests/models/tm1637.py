"""The TM1637: two open-drain wires, bytes from the lowest bit, and six grids of eight segments."""
from collections import namedtuple

from .model import PinModel, ones

GRIDS = 6
SIXTEENTHS = (1, 2, 4, 10, 11, 12, 13, 14)

# The slowest modules have 10 kOhm and 10 nF on each line, which reach 0.7 VDD in 1.2 RC.
RISE = 120_000

# A byte of `ram` is None until it is written.
State = namedtuple("State", "on level ram")
POWER_UP = State(False, 0, (None,) * GRIDS)


class Tm1637(PinModel):
    """RAM that was never written is on, and showing it is a fault.

    A line must be let go and never driven high, unless `open_drain` is false, which is for a VCD
    file that cannot tell the two apart. `transfers` lists the bytes between each start and stop.
    """

    RESTS = {"clock": 1, "data": 1}

    def __init__(self, clock, data, *, open_drain=True):
        after_clock = [("clock", 0, 100, "data hold"), ("clock", 1, RISE, "clock rise")]
        rules = {
            ("clock", 1): [("clock", 0, 400, "clock low"), ("data", 0, 100, "data set-up"),
                           ("data", 1, RISE, "data rise")],
            ("clock", 0): [("clock", 1, RISE + 400, "clock high"), ("data", None, 100, "start")],
            ("data", 0): after_clock,
            ("data", 1): after_clock,
        }
        super().__init__({"clock": clock, "data": data}, (), rules, POWER_UP)
        self.open_drain = open_drain
        self.transfers = []
        self.power_cycle(None)

    def power_cycle(self, time):
        self.bits = None
        self.acknowledging = self.fixed_address = self.writing = False
        self.address = None
        self.enter(time, POWER_UP)

    def upset(self, time, **parts):
        self.enter(time, self.states[-1]._replace(**parts))

    def feed(self, event):
        if event.level == 1 and self.open_drain:
            self.fault(event.time, f"{self.pins[event.line]} is driven high")
        if self.pins[event.line] == "data" and event.level == 0 and all(self.level.values()):
            if event.time - self.last.get(("data", 1), (-RISE,))[0] < RISE:
                self.fault(event.time, "a start before data has risen")
        super().feed(event)

    def changed(self, time, pin, level):
        if pin == "data":
            if not level:
                self.last.pop(("data", 1), None)
            if self.level["clock"] and not self.acknowledging:
                self.bits, self.address = None if level else [], None
                self.transfers += [] if level else [[]]
        elif self.bits is None:
            pass
        elif level:
            self.bits.append(self.level["data"])
        elif len(self.bits) == 8:
            self.acknowledging = True
            self.take(time, sum(bit << n for n, bit in enumerate(self.bits)))
        elif len(self.bits) == 9:
            self.acknowledging, self.bits = False, []
            if self.level["data"]:
                self.last["data", 1] = time, None

    def take(self, time, byte):
        self.transfers[-1].append(byte)
        if len(self.transfers[-1]) > 1:
            self.store(time, byte)
        elif byte in (0x40, 0x44):
            self.writing, self.fixed_address = True, byte == 0x44
        elif byte >> 4 == 0x8:
            self.upset(time, on=bool(byte & 8), level=byte & 7)
            if byte & 8 and None in self.states[-1].ram:
                self.fault(time, "the display shows RAM that was never written")
        elif 0xC0 <= byte < 0xC0 + GRIDS:
            self.address = byte - 0xC0
        else:
            self.fault(time, f"no such command: {byte:02X}")

    def store(self, time, byte):
        if self.address is None or self.address >= GRIDS or not self.writing:
            self.fault(time, "data without a data command and an address")
            return
        ram = list(self.states[-1].ram)
        ram[self.address] = byte
        self.upset(time, ram=tuple(ram))
        self.address += not self.fixed_address

    def wiring(self, grid, segment):
        """The LED at that crossing, or None."""
        return "grids", grid, segment

    def leds(self, state):
        lit = (self.wiring(grid, segment) for grid, byte in enumerate(state.ram)
               for segment in ones(0xFF if byte is None else byte))
        return {led: SIXTEENTHS[state.level] / 16 for led in lit if led and state.on}
