"""The SSD1306 and SH1106 with their glass, on I2C or on 4-wire SPI."""
from collections import namedtuple

from .events import I2cWrite
from .model import NEVER, PinModel, ones, serial_rules

# `ram` has a tuple of segments for each page. A byte is None until it is written.
State = namedtuple("State", "on pump contrast rows alternate offset start_line upwards all_on "
                            "inverted scrolling ram")
HORIZONTAL, VERTICAL, PAGED = range(3)


class Ssd1306(PinModel):
    """Give it an `address`, or `spi` as (clock, data, chip select) and `dc`.

    The glass is upright with the segments remapped and the commons scanned upwards, as on the
    usual modules. RAM that was never written is lit; `showed_noise` lists when it came to show,
    and that is a fault unless the supply has been cut. `traffic` lists (time, bytes on the bus).
    """

    SEGMENTS = 128
    PUMP_AT_RESET = False
    CLOCK_PERIOD, RESET_PULSE = 100, 3000
    PARAMETERS = {0x20: 1, 0x21: 2, 0x22: 2, 0x26: 6, 0x27: 6, 0x29: 5, 0x2A: 5, 0x81: 1, 0x8D: 1,
                  0xA3: 2, 0xA8: 1, 0xD3: 1, 0xD5: 1, 0xD9: 1, 0xDA: 1, 0xDB: 1}
    RESTS = {"select": 1, "reset": 1}

    def __init__(self, address=None, *, spi=(None,) * 3, dc=None, reset=None, height=64,
                 upside_down=False):
        rules = serial_rules(pulse=self.CLOCK_PERIOD // 5, period=self.CLOCK_PERIOD, setup=15,
                             hold=0)
        rules["reset", 1] = [("reset", 0, self.RESET_PULSE, "reset pulse")]
        lines = dict(zip(("clock", "data", "select"), spi), dc=dc, reset=reset)
        super().__init__(lines, (), rules, None)
        if address:
            self.sources.append(("i2c", address))
        self.height, self.upside_down = height, upside_down
        self.traffic, self.showed_noise = [], []
        self.bits = []
        self.power_cycle(NEVER)
        self.times, self.states, self.was_cut = [NEVER], [self.state], False

    def power_cycle(self, time):
        self.ram = [[None] * self.SEGMENTS for _ in range(8)]
        self.was_cut = True
        self.reset(time)

    def reset(self, time):
        self.state = State(False, self.PUMP_AT_RESET, 0x7F, 64, True, 0, 0, False, False, False,
                           False, None)
        self.mode, self.remapped, self.pending = PAGED, False, []
        self.page = self.column = 0
        self.columns, self.pages = (0, self.SEGMENTS - 1), (0, 7)
        self.settle(time)

    def upset(self, time, *commands, fill=None):
        """Takes command bytes, or fills the RAM, as noise would."""
        for byte in commands:
            self.command(time, byte)
        if fill is not None:
            self.ram = [[fill] * self.SEGMENTS for _ in range(8)]
        self.settle(time)

    def settle(self, time):
        self.enter(time, self.state._replace(ram=tuple(map(tuple, self.ram))))
        if self.state.on and any(None in page[self.margin():self.margin() + 128]
                                 for page in self.ram[:self.height // 8]):
            self.showed_noise.append(time)
            if not self.was_cut:
                self.fault(time, "the display shows RAM that was never written")

    def margin(self):
        return (self.SEGMENTS - 128) // 2

    def feed(self, event):
        if type(event) is not I2cWrite:
            return super().feed(event)
        self.traffic.append((event.time, 1 + len(event.data)))
        rest = list(event.data)
        while rest and self.level.get("reset", 1):
            control = rest.pop(0)
            if control & 0x3F:
                self.fault(event.time, f"no such control byte: {control:02X}")
            count = 1 if control & 0x80 else len(rest)
            for byte in rest[:count]:
                (self.data if control & 0x40 else self.command)(event.time, byte)
            del rest[:count]
        self.settle(event.time)

    def changed(self, time, pin, level):
        if pin == "reset" and not level:
            self.reset(time)
        elif pin == "select":
            self.bits = []
            self.settle(time)
        elif pin == "clock" and level and not self.level["select"] and self.level.get("reset", 1):
            self.bits.append(str(self.level["data"]))
            if len(self.bits) == 8:
                self.traffic.append((time, 1))
                (self.data if self.level["dc"] else self.command)(time, int("".join(self.bits), 2))
                self.bits = []

    def data(self, time, byte):
        if self.column >= self.SEGMENTS:
            return self.fault(time, "data past the last column")
        # The remapping acts as a byte is written, and not on what the RAM already holds.
        segment = self.SEGMENTS - 1 - self.column if self.remapped else self.column
        self.ram[self.page][segment] = byte
        self.advance()

    def advance(self):
        def step(value, limits):
            return (limits[0], True) if value >= limits[1] else (value + 1, False)
        if self.mode == PAGED:
            self.column = (self.column + 1) % self.SEGMENTS
        elif self.mode == HORIZONTAL:
            self.column, wrapped = step(self.column, self.columns)
            self.page = step(self.page, self.pages)[0] if wrapped else self.page
        else:
            self.page, wrapped = step(self.page, self.pages)
            self.column = step(self.column, self.columns)[0] if wrapped else self.column

    def set(self, **registers):
        self.state = self.state._replace(**registers)

    def command(self, time, byte):
        self.pending.append(byte)
        if len(self.pending) > self.PARAMETERS.get(self.pending[0], 0):
            (code, *values), self.pending = self.pending, []
            if not (self.own_command(time, code, *values) or self.common_command(code, *values)):
                self.fault(time, f"no such command: {code:02X}")

    def own_command(self, time, code, value=0, last=0, *_):
        if code == 0x20:
            self.mode = min(value & 3, PAGED)
        elif code in (0x21, 0x22) and self.mode == PAGED:
            self.fault(time, "a window in page mode")
        elif code == 0x21:
            self.columns, self.column = (value & 127, last & 127), value & 127
        elif code == 0x22:
            self.pages, self.page = (value & 7, last & 7), value & 7
        elif (code < 0x20 or code >> 3 == 0xB0 >> 3) and self.mode != PAGED:
            self.fault(time, "a page address outside page mode")
        elif code == 0x8D:
            self.set(pump=bool(value & 4))
        elif code in (0x2E, 0x2F):
            self.set(scrolling=code == 0x2F)
        else:
            return code in (0x26, 0x27, 0x29, 0x2A, 0xA3)
        return True

    def common_command(self, code, value=0):
        switches = {0xA4: "all_on", 0xA6: "inverted", 0xAE: "on"}
        if code < 0x10:
            self.column = self.column & 0xF0 | code
        elif code < 0x20:
            self.column = self.column & 0x0F | code % 16 * 16
        elif 0x40 <= code < 0x80:
            self.set(start_line=code & 63)
        elif 0xB0 <= code < 0xB8:
            self.page = code & 7
        elif code in (0xA0, 0xA1):
            self.remapped = code == 0xA1
        elif code in (0xC0, 0xC8):
            self.set(upwards=code == 0xC8)
        elif code & 0xFE in switches:
            self.set(**{switches[code & 0xFE]: bool(code & 1)})
        elif code == 0x81:
            self.set(contrast=value)
        elif code == 0xA8:
            self.set(rows=(value & 63) + 1)
        elif code == 0xD3:
            self.set(offset=value & 63)
        elif code == 0xDA:
            self.set(alternate=bool(value & 0x10))
        else:
            return code in (0xD5, 0xD9, 0xDB, 0xE3)
        return True

    def leds(self, state):
        if not (state.on and state.pump):
            return {}

        def pin(common, alternate):
            return common // 2 + common % 2 * 32 if alternate else common
        glass = {pin(common, self.height > 32): self.height - 1 - common
                 for common in range(self.height)}
        shown_at = {}
        for row in range(state.rows):
            common = state.rows - 1 - row if state.upwards else row
            y = glass.get(pin(common, state.alternate))
            shown_at[(row + state.start_line + state.offset) % 64] = y
        leds = {}
        for page, segments in enumerate(state.ram):
            for x, byte in enumerate(segments[::-1][self.margin():self.margin() + 128]):
                byte = 0xFF if byte is None or state.all_on else byte ^ 0xFF * state.inverted
                # A picture that scrolls is anywhere but in its place.
                x = (x + state.scrolling) % 128
                for y in (shown_at.get(8 * page + bit) for bit in ones(byte)):
                    if y is not None:
                        place = (127 - x, self.height - 1 - y) if self.upside_down else (x, y)
                        leds["screen", *place] = (state.contrast + 1) / 256
        return leds


class Sh1106(Ssd1306):
    """132 columns, of which the glass has the middle 128, and only page addressing.

    Its sheet forbids the SSD1306's commands. With `lenient` it passes over them, as the real chip
    must, since well-known drivers send some.
    """

    SEGMENTS = 132
    PUMP_AT_RESET = True
    CLOCK_PERIOD, RESET_PULSE = 250, 10000
    PARAMETERS = {0x81: 1, 0xA8: 1, 0xAD: 1, 0xD3: 1, 0xD5: 1, 0xD9: 1, 0xDA: 1, 0xDB: 1}

    def __init__(self, *arguments, lenient=False, **options):
        super().__init__(*arguments, **options)
        self.lenient = lenient

    def advance(self):
        self.column += 1

    def own_command(self, time, code, value=0):
        if code == 0xAD:
            if self.state.on:
                self.fault(time, "the converter is set while the display is on")
            self.set(pump=bool(value & 1))
        return code == 0xAD or 0x30 <= code <= 0x33 or (self.lenient and code in (0x20, 0x8D))
