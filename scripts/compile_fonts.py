#!/usr/bin/env python3
"""usage: compile_fonts.py OUTPUT.c FONT.txt...

Writes each font of pictures as a `struct font_table`, with the accented letters that can be put
together from its letters and marks. conf/fonts/README.md describes the files.
"""
import sys
import unicodedata
from dataclasses import dataclass, field
from pathlib import Path

Picture = list[str]  # rows of # and .

MAX_WIDTH = 32
SETTINGS = ("rows", "columns", "short", "like")
# Latin-1, Latin Extended-A, Romanian's commas, Greek and Cyrillic.
ACCENTED = [*range(0xC0, 0x180), *range(0x218, 0x21C), *range(0x386, 0x3CF), *range(0x400, 0x460)]
DOTLESS = {"i": "ı", "і": "ı", "j": "ȷ"}
COMMA, CEDILLA, OGONEK = "\u0326", "\u0327", "\u0328"


@dataclass
class Font:
    settings: dict[str, str] = field(default_factory=dict)
    # By character, or by "short:" or "even:" and a character.
    pictures: dict[str, Picture] = field(default_factory=dict)


def keys_of(heading: str) -> list[str]:
    prefix = next((each for each in ("short:", "even:") if heading.startswith(each)), "")
    word = heading.removeprefix(prefix)
    return [prefix + each for each in (chr(int(word[2:], 16)) if word[:2] == "U+" else word)]


def read(path: Path) -> Font:
    font = Font()
    text = path.read_text(encoding="utf-8")
    lines = [(number, line.split()) for number, line in enumerate(text.splitlines(), 1)
             if line and not line.startswith(";")]
    while lines[0][1][0] in SETTINGS:
        name, value = lines.pop(0)[1]
        font.settings[name] = value
    rows = int(font.settings["rows"])
    for start in range(0, len(lines), rows + 1):
        number, headings = lines[start]
        band = [words for _, words in lines[start + 1:start + 1 + rows]]
        if [len(words) for words in band] != [len(headings)] * rows:
            sys.exit(f"{path}:{number}: expected {rows} rows with a picture under each heading")
        for heading, *picture in zip(headings, *band):
            if any(row.strip("#.") or len(row) != len(picture[0][:MAX_WIDTH]) for row in picture):
                sys.exit(f"{path}:{number}: {heading} needs equal rows of up to 32 # and .")
            for key in keys_of(heading):
                if font.pictures.setdefault(key, picture) is not picture:
                    sys.exit(f"{path}:{number}: {key} is drawn twice")
    return font


def inherit(font: Font, parent: Font) -> None:
    """Takes what fits, but no accented letter whose plain one the font has drawn anew."""
    redrawn = set(font.pictures)
    rows, columns = int(font.settings["rows"]), int(font.settings.get("columns", MAX_WIDTH))
    for key, picture in parent.pictures.items():
        width, plain = len(picture[0]), unicodedata.normalize("NFD", key[-1])[0]
        if width <= columns and plain not in redrawn:
            font.pictures.setdefault(key, picture + ["." * width] * (rows - len(picture)))


def inked(picture: Picture) -> range:
    rows = [y for y, row in enumerate(picture) if "#" in row]
    return range(rows[0], rows[-1] + 1)


def ink_width(picture: Picture) -> int:
    return max(len(row.rstrip(".")) for row in picture)


def lower(font: Font, letter: str, top: int) -> Picture:
    """The letter with no ink above that row: its short form, or one without repeated rows."""
    picture = font.pictures[letter]
    if inked(picture).start < top:
        picture = font.pictures.get("short:" + letter, picture)
    while inked(picture).start < top:
        repeated = [y for y in inked(picture)[1:] if picture[y] == picture[y - 1]]
        if not repeated:
            sys.exit(f"{letter} of the font with {len(picture)} rows needs a short form")

        def run_length(y: int) -> int:
            return next(n for n in range(len(picture)) if y - n not in repeated)
        y = max(repeated, key=run_length)
        picture = ["." * len(picture[0]), *picture[:y], *picture[y + 1:]]
    return picture


def overlay(letter: Picture, mark: Picture, left: int, top: int) -> Picture:
    indent, bearing = max(-left, 0), len(letter[0]) - ink_width(letter)
    width = indent + max(ink_width(letter), left + ink_width(mark)) + bearing
    rows = [list(("." * indent + row).ljust(width, ".")) for row in letter]
    for y, row in enumerate(mark, top):
        for x, dot in enumerate(row, indent + left):
            if dot == "#":
                rows[y][x] = dot
    return ["".join(row) for row in rows]


def compose(font: Font, letter: str, accent: str) -> Picture:
    rows, baseline = int(font.settings["rows"]), inked(font.pictures["H"]).stop
    if accent == CEDILLA and letter not in "CcSsTt":
        accent = COMMA  # as Latvian writes it
    is_below = accent in (COMMA, CEDILLA, OGONEK)
    letter = letter if is_below else DOTLESS.get(letter, letter)
    width = ink_width(font.pictures[letter])
    mark = font.pictures.get("even:" * (1 - width % 2) + accent, font.pictures[accent])
    mark = mark[:inked(mark).stop]
    spare = width - ink_width(mark)
    if is_below:
        rise = max(baseline + len(mark) - rows, 0)
        picture = lower(font, letter, rise)
        return overlay(picture[rise:] + picture[:rise], mark,
                       spare if accent == OGONEK else spare // 2, baseline - rise)
    picture = lower(font, letter, min(len(mark) + 1, baseline - int(font.settings["short"])))
    return overlay(picture, mark, (spare + (spare > 0)) // 2,
                   max(inked(picture).start - 1 - len(mark), 0))


def glyphs_of(font: Font) -> dict[str, Picture]:
    glyphs = {key: picture for key, picture in font.pictures.items()
              if len(key) == 1 and not unicodedata.combining(key)}
    for character in map(chr, ACCENTED):
        parts = unicodedata.normalize("NFD", character)
        if character not in glyphs and len(parts) == 2 and set(parts) <= set(font.pictures):
            glyphs[character] = compose(font, parts[0], parts[1])
    columns = int(font.settings.get("columns", MAX_WIDTH))
    return {key: picture for key, picture in glyphs.items() if len(picture[0]) <= columns}


def table(name: str, font: Font) -> str:
    entries, masks, offset = "", "", 0
    glyphs = glyphs_of(font)
    for character, picture in sorted(glyphs.items()):
        columns = [sum((dot == "#") << y for y, dot in enumerate(dots)) for dots in zip(*picture)]
        entries += f"\t{{{ord(character)}, {len(columns)}, false, {offset}}},\n"
        masks += "\t" + " ".join(f"{column:#x}," for column in columns) + "\n"
        offset += len(columns)
    return (f"\nstatic const struct font_entry {name}_entries[] = {{\n{entries}}};\n"
            f"static const uint32_t {name}_masks[] = {{\n{masks}}};\n"
            f"const struct font_table {name}_table = "
            f"{{{font.settings['rows']}, {len(glyphs)}, {name}_entries, {name}_masks}};\n")


def main(output: Path, paths: list[Path]) -> None:
    fonts = {path.stem: read(path) for path in paths}
    for font in fonts.values():
        if "like" in font.settings:
            inherit(font, fonts[font.settings["like"]])
    output.write_text('#include "render/font_table.h"\n' +
                      "".join(table(name.replace("-", "_"), font) for name, font in fonts.items()))


if __name__ == "__main__":
    main(Path(sys.argv[1]), [Path(path) for path in sys.argv[2:]])
