"""The HD44780 with its glass, on four data lines: straight on pins, or behind an I2C backpack."""
from collections import namedtuple

from .model import NEVER, PinModel

# A row of `cgram` is None until it is written.
State = namedtuple("State", "on cursor two_lines shift ddram cgram backlight")
BLANK = (0x20,) * 128

# With the slowest oscillator that the sheet allows.
SHORT, LONG = 53_000, 2_200_000

# The charts of the two ROMs, from some code on. A ? is a letter that no test needs.
ASCII = "".join(map(chr, range(0x20, 0x7F)))
CHARTS = {
    "a00": {0x20: ASCII, 0x5C: "¥", 0x7E: "→←", 0xA5: "·", 0xDF: "°",
            0xE0: "αäßεµσρ?√???¢?ñö", 0xF0: "??θ∞ΩüΣπ?????÷?█"},
    "a02": {0x10: "▶◀“”??●↵↑↓→←≤≥▲▼", 0x20: ASCII, 0x80: "БДЖЗИЙЛПУЦЧШЩЪЫЭ",
            0x90: "α♪ΓπΣσ?τ?ΘΩδ∞♥ε∩", 0xA0: "?¡¢£¤¥¦§ƒ©ª«ЮЯ®‘", 0xB0: "°±²³?µ¶·ω¹º»¼½¾¿",
            0xC0: "".join(map(chr, range(0xC0, 0x100))), 0xD8: "Φ", 0xF8: "φ"},
}


class Hd44780(PinModel):
    """`data` is the lines of D4 to D7. D0 to D3 are open, so the chip pulls them up."""

    def __init__(self, rs, e, data, *, rw=None, backlight=None, size=(16, 2), rom="a00"):
        pins = [f"d{4 + n}" for n in range(4)]
        rules = {
            ("e", 1): [("rs", None, 60, "RS set-up"), ("e", 1, 1000, "E cycle")],
            ("e", 0): [("e", 1, 450, "E pulse"),
                       *((pin, None, 195, "data set-up") for pin in pins)],
            **{(pin, level): [("e", 0, 20, "hold")] for pin in (*pins, "rs") for level in (0, 1)},
        }
        lines = {"rs": rs, "e": e, "rw": rw, "backlight": backlight, **dict(zip(pins, data))}
        super().__init__(lines, (), rules, State(*[None] * 6, False))
        self.columns, self.rows = size
        self.chart = {first + n: letter for first, letters in CHARTS[rom].items()
                      for n, letter in enumerate(letters)}
        self.power_cycle(NEVER)
        self.times, self.states = [NEVER], self.states[-1:]

    def power_cycle(self, time):
        self.set(time, on=False, cursor=False, two_lines=False, shift=0, ddram=BLANK,
                 cgram=(None,) * 64)
        self.is_wide, self.half, self.busy_until = True, None, NEVER
        self.address, self.in_cgram, self.step, self.shifts = 0, False, 1, False

    def set(self, time, **parts):
        self.enter(time, self.states[-1]._replace(**parts))

    def changed(self, time, pin, level):
        if pin == "backlight":
            self.set(time, backlight=bool(level))
        elif pin == "e" and not level:
            self.strobe(time, time, self.level["rs"], self.level.get("rw", 0),
                        sum(self.level[f"d{4 + n}"] << n for n in range(4)))

    def strobe(self, time, clock, rs, rw, nibble):
        """E falls. `clock` is the time by which the chip's work is measured."""
        if clock < self.busy_until and not rw:
            self.fault(time, f"a write {self.busy_until - clock} ns before the chip is ready")
        if not self.is_wide and self.half is None:
            self.half = nibble
            return
        byte = nibble << 4 | 0xF if self.is_wide else self.half << 4 | nibble
        self.half = None
        if not rw:
            (self.write if rs else self.instruct)(time, byte)
            self.busy_until = clock + (LONG if not rs and byte < 4 else SHORT)

    def write(self, time, byte):
        name = "cgram" if self.in_cgram else "ddram"
        memory = list(getattr(self.states[-1], name))
        memory[self.address] = byte & 0x1F if self.in_cgram else byte
        self.set(time, **{name: tuple(memory)})
        self.address = (self.address + self.step) % len(memory)
        if not self.in_cgram:
            if self.states[-1].two_lines:
                self.address = {0x28: 0x40, 0x68: 0}.get(self.address, self.address)
            self.set(time, shift=self.states[-1].shift + self.step * self.shifts)

    def instruct(self, time, byte):
        if byte & 0x80:
            self.address, self.in_cgram = byte & 0x7F, False
        elif byte & 0x40:
            self.address, self.in_cgram = byte & 0x3F, True
        elif byte & 0x20:
            self.is_wide = bool(byte & 0x10)
            self.set(time, two_lines=bool(byte & 8))
        elif byte & 0x10:
            if byte & 8:
                self.set(time, shift=self.states[-1].shift + (-1 if byte & 4 else 1))
            else:
                self.address = (self.address + (1 if byte & 4 else -1)) % 64
        elif byte & 0x08:
            self.set(time, on=bool(byte & 4), cursor=bool(byte & 3))
        elif byte & 0x04:
            self.step, self.shifts = (1 if byte & 2 else -1), bool(byte & 1)
        elif byte:
            self.address, self.in_cgram = 0, False
            self.set(time, shift=0)
            if byte == 1:
                self.step = 1
                self.set(time, ddram=BLANK)

    def cells(self, state=None):
        """For each line its cells: a letter of the ROM, or the eight rows of a glyph."""
        state = state or self.states[-1]

        def cell(line, column):
            if not state.on or (line % 2 and not state.two_lines):
                return " "
            place = (line // 2 * self.columns + column + state.shift) % 40
            code = state.ddram[line % 2 * 0x40 + place]
            return state.cgram[code % 8 * 8:][:8] if code < 16 else self.chart.get(code, "?")
        return [[cell(line, column) for column in range(self.columns)] for line in range(self.rows)]

    def text(self, state=None):
        """The lines without their trailing blanks, with ¤ for each glyph."""
        return ["".join(cell if type(cell) is str else "¤" for cell in line).rstrip()
                for line in self.cells(state)]

    def leds(self, state):
        leds = {("screen", column, line): 1 for line, cells in enumerate(self.cells(state))
                for column, cell in enumerate(cells) if cell != " "}
        if state.backlight:
            leds["backlight", 0, 0] = 1
        if state.on and state.cursor:
            leds["cursor", 0, 0] = 1
        return leds


# What is on the expander's pins 0 to 7. A backlight with a ! is on while its pin is low.
BACKPACKS = {
    "ywrobot": "rs rw e backlight d4 d5 d6 d7",
    "lcm1602": "rs rw e !backlight d4 d5 d6 d7",
    "mjkdz": "d4 d5 d6 d7 e rw rs !backlight",
    "electrofun": "d4 d5 d6 d7 rs rw e !backlight",
    "adafruit": "- rs e d4 d5 d6 d7 backlight",
}


class Backpack(Hd44780):
    """Behind a PCF8574, whose pins are each byte written to it, or Adafruit's MCP23008.

    A write comes with one time, so its bytes are taken to follow each other as at 400 kHz.
    """

    BYTE_TIME = 22_500

    def __init__(self, address=0x27, wiring="ywrobot", **options):
        self.names = BACKPACKS[wiring].split()
        self.has_registers = wiring == "adafruit"
        self.bus_time, self.traffic = 0, []
        super().__init__(None, None, [None] * 4, **options)
        self.sources = [("i2c", address)]

    def power_cycle(self, time):
        super().power_cycle(time)
        self.registers = [0xFF] + [0] * 10
        self.outputs = self.decode(0 if self.has_registers else 0xFF)
        self.set(time, backlight=bool(self.outputs["backlight"]))

    def decode(self, byte):
        return {name.lstrip("!"): byte >> n & 1 ^ (name[0] == "!")
                for n, name in enumerate(self.names)}

    def feed(self, event):
        self.traffic.append((event.time, 1 + len(event.data)))
        self.bus_time += self.BYTE_TIME
        register = None
        for byte in event.data:
            self.bus_time += self.BYTE_TIME
            if not self.has_registers:
                self.output(event.time, byte)
            elif register is None:
                register = byte
            else:
                direction, setup, gpio, latch = 0, 5, 9, 10
                self.registers[latch if register == gpio else register] = byte
                self.output(event.time, self.registers[latch] & ~self.registers[direction])
                register = register if self.registers[setup] & 0x20 else (register + 1) % 11

    def output(self, time, byte):
        old, new = self.outputs, self.decode(byte)
        self.outputs = new
        changed = {name for name in new if new[name] != old[name]}
        self.set(time, backlight=bool(new["backlight"]))
        if "e" in changed and new["e"] and changed & {"rs", "rw"}:
            self.fault(time, "RS or RW changes as E rises")
        elif "e" in changed and not new["e"]:
            if not old.get("rw") and changed - {"e", "backlight"}:
                self.fault(time, "other pins change as E falls")
            self.strobe(time, time + self.bus_time, old["rs"], old.get("rw", 0),
                        sum(old[f"d{4 + n}"] << n for n in range(4)))
