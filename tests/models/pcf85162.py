"""The PCF85162 and PCF85176 LCD drivers, alone or cascaded."""
from collections import namedtuple

from .model import Model

BACKPLANES = {0b01: 1, 0b10: 2, 0b11: 3, 0b00: 4}
BLINK_HERTZ = (0, 2, 1, 0.5)

# `halves` holds the (column, backplane) pairs that are on in each half of a blink.
State = namedtuple("State", "enabled backplanes bias blink halves")


class Pcf85162(Model):
    """`chips` drivers at one address with subaddresses from 0. Columns count across all of them.

    RAM that was never written is on, and showing it is a fault. Sources disagree on when the
    pointer runs on into the next chip, so a `strict` model wants each write of data to state
    device and pointer, and to stay within that chip. `writes` lists every transfer.
    """

    def __init__(self, address=0x38, *, columns=32, chips=1, strict=True):
        self.columns, self.chips, self.strict = columns, chips, strict
        self.writes = []
        self.clear()
        super().__init__([("i2c", address)], self.state())

    def clear(self):
        self.ram = {}
        self.enabled, self.backplanes, self.bias = False, 4, "1/3"
        self.blink, self.alternate = 0, False
        self.input_bank = self.output_bank = self.pointer = self.device = 0

    def power_cycle(self, time):
        self.clear()
        self.enter(time, self.state())

    def bank_row(self, bank):
        return 2 * bank if self.backplanes <= 2 else 0

    def shown_banks(self):
        """The bank on show in each half of a blink, or None for a blank half."""
        if not self.enabled:
            return None, None
        if not self.blink:
            return self.output_bank, self.output_bank
        swaps = self.alternate and self.backplanes <= 2
        return self.output_bank, 1 - self.output_bank if swaps else None

    def bank(self, bank):
        """{(column, backplane): 0, 1, or None if never written}."""
        if bank is None:
            return {}
        return {(column, row): self.ram.get((column, self.bank_row(bank) + row))
                for column in range(self.columns * self.chips) for row in range(self.backplanes)}

    def reachable(self, column, row):
        """In 1:3 drive no acknowledged byte reaches the last column's third backplane."""
        return (self.backplanes, column % self.columns, row) != (3, self.columns - 1, 2)

    def state(self):
        halves = tuple(frozenset(cell for cell, bit in self.bank(bank).items()
                                 if bit != 0 and self.reachable(*cell))
                       for bank in self.shown_banks())
        return State(self.enabled, self.backplanes, self.bias, self.blink, halves)

    def feed(self, event):
        time, _, data = event
        self.writes.append(event)
        stated = set()
        commands = True
        for byte in data:
            if commands:
                stated.add(self.command(time, byte & 0x7F))
                commands = byte & 0x80
            else:
                if self.strict and not stated >= {"device", "pointer"}:
                    self.fault(time, "data without device-select and load-data-pointer")
                self.store(time, byte)
            self.enter(time, self.state())
        if any(bit is None and self.reachable(*cell)
               for bank in self.shown_banks() for cell, bit in self.bank(bank).items()):
            self.fault(time, "the display shows RAM that was never written")

    def command(self, time, code):
        if code >> 6 == 0:
            if code >= self.columns:
                self.fault(time, f"pointer {code} is past the last column")
            self.pointer = code
            return "pointer"
        if code >> 3 == 0b1100:
            self.device = code & 7
            return "device"
        if code >> 5 == 0b10:
            self.enabled = bool(code & 8)
            self.bias = "1/2" if code & 4 else "1/3"
            self.backplanes = BACKPLANES[code & 3]
        elif code >> 3 == 0b1110:
            self.alternate, self.blink = bool(code & 4), BLINK_HERTZ[code & 3]
        elif code >> 2 == 0b11110:
            self.input_bank, self.output_bank = code >> 1 & 1, code & 1
        else:
            self.fault(time, f"no such command: {code:02X}")
        return None

    def store(self, time, byte):
        if self.pointer >= self.columns:
            if self.strict:
                self.fault(time, "the pointer runs past the chip's last column")
            self.pointer -= self.columns
            self.device += 1
        for n in range(8):
            column, row = divmod(n, self.backplanes)
            column += self.pointer
            if self.device >= self.chips or column >= self.columns:
                self.fault(time, "data past the last column is not acknowledged")
                break
            cell = self.device * self.columns + column, self.bank_row(self.input_bank) + row
            self.ram[cell] = byte >> (7 - n) & 1
        self.pointer += -(-8 // self.backplanes)

    def wiring(self, column, backplane):
        """The segment at that crossing."""
        return "columns", column, backplane

    def leds(self, state):
        first, second = state.halves
        return {self.wiring(*cell): ((cell in first) + (cell in second)) / 2
                for cell in first | second}
