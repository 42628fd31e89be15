#!/usr/bin/env python3
"""usage: stroke_font.py STROKES ROWS

Prints the font of 24 or 32 rows that a pen draws from conf/fonts/large.strokes.
"""
import math
import sys
from dataclasses import dataclass
from pathlib import Path

Point = tuple[float, float]
Pixels = set[tuple[int, int]]

CAP_UNITS = 16
CURVE_STEPS = 12
CURVE_WEIGHT = 0.75  # a little squarer than a circle, which has 0.707
LINE_LENGTH = 100
# These are drawn a second time, lower, to go under a mark.
SHORTENED = "ACDEGHIJKLNORSTUWYZГИУΩhl"


@dataclass(frozen=True)
class Pen:
    size: int
    stretch: float  # pixels to a unit of x
    top: int  # the first row of a capital
    height: int  # of a capital


@dataclass(frozen=True)
class Size:
    bearing: int  # blank columns after a glyph, beyond the one that all fonts get
    pens: dict[str, Pen]


SIZES = {
    24: Size(1, {"letters": Pen(2, 1, 2, 18), "short": Pen(2, 1, 5, 15),
                 "marks": Pen(2, 1, 0, 18), "icons": Pen(2, 1, 2, 18)}),
    32: Size(2, {"letters": Pen(4, 1.25, 1, 26), "short": Pen(4, 1.25, 6, 21),
                 "marks": Pen(3, 1.25, 0, 22), "icons": Pen(3, 1.4, 1, 26)}),
}


def snap(value: int, units: int, pixels: int) -> int:
    """To whole pixels, so that stems are equally thick, and alike from both ends."""
    if units and value * 2 > units:
        return pixels - round((units - value) * pixels / units)
    return round(value * pixels / max(units, 1))


def curve(start: Point, corner: Point, end: Point) -> list[Point]:
    points = []
    for step in range(1, CURVE_STEPS + 1):
        t = step / CURVE_STEPS
        a, b, c = (1 - t) ** 2, 2 * CURVE_WEIGHT * t * (1 - t), t * t
        x, y = ((a * p + b * q + c * r) / (a + b + c) for p, q, r in zip(start, corner, end))
        points.append((x, y))
    return points


def flatten(words: list[str], units: int, span: int, pen: Pen) -> list[Point]:
    points: list[Point] = []
    corner = None
    for word in words:
        x, y = map(int, word.strip("()").split(","))
        point = (snap(x, units, span) + pen.size / 2,
                 snap(y, CAP_UNITS, pen.height - pen.size) + pen.top + pen.size / 2)
        if word.startswith("("):
            corner = point
        else:
            points += curve(points[-1], corner, point) if corner else [point]
            corner = None
    return points


def distance(x: float, y: float, a: Point, b: Point) -> float:
    dx, dy = b[0] - a[0], b[1] - a[1]
    along = ((x - a[0]) * dx + (y - a[1]) * dy) / (dx * dx + dy * dy or 1)
    along = min(max(along, 0), 1)
    return math.hypot(x - a[0] - along * dx, y - a[1] - along * dy)


def trace(points: list[Point], pen: Pen) -> Pixels:
    # The margin keeps a pixel that is just at the pen's edge from depending on rounding.
    radius = pen.size / 2 + 0.001
    return {
        (x, y)
        for a, b in zip(points, points[1:] or points)
        for x in range(int(min(a[0], b[0]) - radius), int(max(a[0], b[0]) + radius) + 1)
        for y in range(int(min(a[1], b[1]) - radius), int(max(a[1], b[1]) + radius) + 1)
        if distance(x + 0.5, y + 0.5, a, b) <= radius
    }


def is_inside(x: float, y: float, points: list[Point]) -> bool:
    return sum((ay > y) != (by > y) and x < ax + (y - ay) * (bx - ax) / (by - ay)
               for (ax, ay), (bx, by) in zip(points, points[1:])) % 2 == 1


def draw(units: int, paths: str, pen: Pen, rows: int, bearing: int) -> list[str]:
    # An even span has a middle, for the stem of a T.
    span = round(units * pen.stretch) if units % 2 else 2 * round(units * pen.stretch / 2)
    width = span + pen.size + bearing
    ink: Pixels = set()
    for words in filter(None, (path.split() for path in paths.split("|"))):
        mode = words.pop(0) if words[0] in ("fill", "cut") else ""
        points = flatten(words, units, span, pen)
        ink = ink - trace(points, pen) if mode == "cut" else ink | trace(points, pen)
        if mode == "fill":
            ink |= {(x, y) for x in range(width) for y in range(rows)
                    if is_inside(x + 0.5, y + 0.5, points)}
    return ["".join(".#"[(x, y) in ink] for x in range(width)) for y in range(rows)]


def print_bands(glyphs: list[list[str]]) -> None:
    lines: list[str] = []
    for glyph in glyphs:
        width = max(map(len, glyph)) + 2
        if lines and len(lines[0]) + width > LINE_LENGTH:
            print("", *map(str.rstrip, lines), sep="\n")
            lines = []
        lines = [line + row.ljust(width) for line, row in zip(lines or [""] * len(glyph), glyph)]
    print("", *map(str.rstrip, lines), sep="\n")


def main(strokes: Path, rows: int) -> None:
    size = SIZES[rows]
    glyphs = []
    for line in strokes.read_text(encoding="utf-8").splitlines():
        if line in size.pens:
            pen = size.pens[line]
        elif line and not line.startswith(";"):
            heading, units, paths = (line + " |").split(maxsplit=2)
            glyphs.append([heading, *draw(int(units), paths, pen, rows, size.bearing)])
            if heading[0] in SHORTENED and not heading.startswith("U+"):
                short = draw(int(units), paths, size.pens["short"], rows, size.bearing)
                glyphs.append(["short:" + heading, *short])
    print(f"; Do not edit: scripts/stroke_font.py draws this from {strokes.name}.\n")
    print(f"rows {rows}\nshort {size.pens['short'].height}")
    print_bands(glyphs)


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]))
