"""Turns the guest kernel's binary trace into the events that models take."""
import re
import struct
from collections import namedtuple

from models import I2cWrite, Level, Pwm, SpiTransfer, spi_lines

TRACING = "/sys/kernel/tracing"

# An ioctl on a "gpio", "spi" or "i2c" device.
Call = namedtuple("Call", "time thread bus")
IOCTL_TYPES = {0xB4: "gpio", 0x6B: "spi", 0x07: "i2c"}

# A write to an I2C address that did not answer.
Unanswered = namedtuple("Unanswered", "time address")

# The layouts are those in the events' `format` files, after the common type, flags and thread.
WORD = struct.Struct("<I").unpack_from
PAGE = struct.Struct("<QQ").unpack_from
COMMON = struct.Struct("<Hxxi").unpack_from
GPIO = struct.Struct("<8xIii").unpack_from
IOCTL = struct.Struct("<24xQ").unpack_from
WIRE = struct.Struct("<8x4IHH").unpack_from
PADDING, TIME_EXTEND, TIME_STAMP = 29, 30, 31


def records(page):
    """Yields (time, offset) for each record in a page of the kernel's ring buffer."""
    time, size = PAGE(page)
    at, end = 16, 16 + (size & 0xFFFF)
    while at < end:
        (header,) = WORD(page, at)
        kind, delta = header & 31, header >> 5
        if 0 < kind < PADDING:
            time += delta
            yield time, at + 4
            at += 4 + 4 * kind
        elif kind == PADDING and not delta:
            return
        elif kind in (TIME_EXTEND, TIME_STAMP):
            time = (time if kind == TIME_EXTEND else 0) + (WORD(page, at + 4)[0] << 27 | delta)
            at += 8
        else:
            time += delta
            if kind != PADDING:
                yield time, at + 8
            at += 4 + WORD(page, at + 4)[0]


class Trace:
    """A line of a chip labelled pinctrl-* is named by its offset, any other as `label:offset`.

    Giving a line back leaves no event, so it keeps its level as on a Pi's kernel, although
    gpio-sim itself lets it go.
    """

    def __init__(self, guest):
        self.guest = guest
        self.lines = {}
        self.calls = {}
        self.lost = 0
        self.events, self.written = [], []
        self.decoders = {}
        guest.write(f"{TRACING}/trace_clock", "mono")
        guest.write(f"{TRACING}/buffer_size_kb", 128 * 1024)
        for name, decoder in {
            "gpio/gpio_value": self.value, "gpio/gpio_direction": self.direction,
            "syscalls/sys_enter_ioctl": self.ioctl, "buses/wire_i2c": self.i2c,
            "buses/wire_spi": self.spi, "buses/wire_select": self.select,
            "buses/wire_pwm": self.pwm,
        }.items():
            self.decoders[int(guest.read(f"{TRACING}/events/{name}/id"))] = decoder
            guest.write(f"{TRACING}/events/{name}/enable", 1)

    def find_lines(self):
        """Learns the kernel's numbers for the lines of the GPIO chips that exist now."""
        chips = re.findall(r"^gpiochip\d+: GPIOs (\d+)-(\d+), parent: \S+, (.+?)(?:,|:$)",
                           self.guest.read("/sys/kernel/debug/gpio"), re.MULTILINE)
        self.lines = {int(first) + n: n if label.startswith("pinctrl-") else f"{label}:{n}"
                      for first, last, label in chips for n in range(int(last) + 1 - int(first))}

    def fetch(self):
        """The pages of the trace since the last call."""
        pages, statistics = self.guest.call("trace")
        lost = sum(map(int, re.findall(r"(?:overrun|dropped events): (\d+)", statistics)))
        lost, self.lost = lost - self.lost, lost
        assert not lost, f"the trace buffer lost {lost} events"
        return pages

    def decode(self, pages):
        self.events, self.written = [], []
        for page in pages:
            for time, at in records(page):
                kind, thread = COMMON(page, at)
                decoder = self.decoders[kind]
                if self.written and decoder not in (self.value, self.direction):
                    self.flush()
                decoder(time, thread, page, at)
        self.flush()
        return self.events

    def flush(self):
        """The trace lists one call's lines as requested. A Pi sets them by rising offset."""
        written = self.written
        for (_, time, _, _), (number, _, level, call) in zip(written, sorted(written)):
            self.events.append(Level(time, self.lines[number], level, call))
        written.clear()

    def value(self, time, thread, page, at):
        number, reading, level = GPIO(page, at)
        call = self.calls.get(thread)
        if self.written and self.written[-1][3] != call:
            self.flush()
        if not reading:
            self.written.append((number, time, level, call))

    def direction(self, time, thread, page, at):
        number, is_input, error = GPIO(page, at)
        if not is_input or error:
            return
        # An open-drain line is traced as set high, and then as let go, which is what happens.
        if self.written and self.written[-1][0] == number:
            self.written[-1] = number, time, None, self.written[-1][3]
        else:
            self.flush()
            self.events.append(Level(time, self.lines[number], None))

    def ioctl(self, time, thread, page, at):
        if bus := IOCTL_TYPES.get(IOCTL(page, at)[0] >> 8 & 0xFF):
            self.calls[thread] = time
            self.events.append(Call(time, thread, bus))

    @staticmethod
    def wire(page, at):
        *numbers, offset, size = WIRE(page, at)
        return *numbers, page[at + offset:at + offset + size]

    def i2c(self, time, thread, page, at):
        address, answered, _, _, data = self.wire(page, at)
        self.events.append(I2cWrite(time, address, data) if answered else Unanswered(time, address))

    def spi(self, time, thread, page, at):
        self.events.append(SpiTransfer(time, *self.wire(page, at)))

    def select(self, time, thread, page, at):
        bus, select, level, _, _ = self.wire(page, at)
        self.events.append(Level(time, spi_lines(bus, select)[2], level))

    def pwm(self, time, thread, page, at):
        channel, period, high, enabled, device = self.wire(page, at)
        self.events.append(Pwm(time, f"{device.decode()}:{channel}",
                               high / period if enabled else None, period))
