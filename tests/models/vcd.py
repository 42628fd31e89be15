"""VCD files: what `leddispd --trace` writes, and what sigrok reads."""
import re

from .events import I2cWrite, Level

NANOSECONDS = {"s": 10**9, "ms": 10**6, "us": 10**3, "ns": 1}


def read(text):
    """Yields a Level for each change, in the file's order. A line is named `scope.signal`."""
    header, _, body = text.partition("$enddefinitions")
    lines, scope, unit = {}, None, 1
    for keyword, rest in re.findall(r"\$(\w+)(.*?)\$end\b", header, re.DOTALL):
        words = rest.split()
        if keyword == "timescale":
            count, name = re.fullmatch(r"(\d+)(\w+)", "".join(words)).groups()
            unit = int(count) * NANOSECONDS[name]
        elif keyword == "scope":
            scope = words[1]
        elif keyword == "var":
            lines[words[2]] = f"{scope}.{words[3]}"
    time = 0
    for word in re.sub(r"\$comment\b.*?\$end\b", "", body, flags=re.DOTALL).split():
        if word[0] == "#":
            time = int(word[1:]) * unit
        elif word[0] != "$":
            yield Level(time, lines[word[1:]], int(word[0]) if word[0] in "01" else None)


def write(events, **lines):
    """The text of a file with those lines, in which every change has a time step of its own.

    So it keeps the order and not the timing, and sigrok has few samples to go through.
    """
    codes = {line: chr(ord("a") + n) for n, line in enumerate(lines.values())}
    changes = [event for event in events if type(event) is Level and event.line in codes]
    return "\n".join([
        "$timescale 1 us $end", "$scope module rig $end",
        *(f"$var wire 1 {codes[line]} {name} $end" for name, line in lines.items()),
        "$upscope $end", "$enddefinitions $end", "#0", *(f"0{code}" for code in codes.values()),
        *(f"#{step} {change.level or 0}{codes[change.line]}"
          for step, change in enumerate(changes, 1)),
        f"#{len(changes) + 2}", ""])


def i2c_writes(levels, scl, sda):
    """Yields the I2C writes that the changes of those two lines spell."""
    high = {scl: True, sda: True}
    bits = None
    for time, line, level, _ in levels:
        if line not in high or high[line] == (level != 0):
            continue
        high[line] = level != 0
        if line == sda and high[scl]:
            if bits and len(bits) >= 9 and bits[7] == "0":
                data = bytes(int(bits[n:n + 8], 2) for n in range(0, len(bits) - 8, 9))
                yield I2cWrite(time, data[0] >> 1, data[1:])
            bits = None if high[sda] else ""
        elif line == scl and high[scl] and bits is not None:
            bits += "01"[high[sda]]
