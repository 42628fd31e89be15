"""Font files as Debian ships them, and text that needs one."""
import bz2
import gzip
import resource
import struct
import subprocess
import sys
import zlib
from pathlib import Path

import pytest
from daemon import LEDDISPD, ROOT, section
from test_limits import CAPS, MIB

X11 = Path("/usr/share/fonts/X11/misc")
TERMINUS = Path("/usr/share/fonts/opentype/terminus/terminus-normal.otb")
DEJAVU = Path("/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf")
ALEF, BET, BEH = "\u05D0", "\u05D1", "\u0628"

needs_fonts = pytest.mark.skipif(
    not all(path.exists() for path in (X11 / "6x9.pcf.gz", X11 / "unifont.pcf.gz",
                                       X11 / "ter-u16n_unicode.pcf.gz", TERMINUS, DEJAVU)),
    reason="run scripts/need fonts")


def matrix(folder, rows, **keys):
    """The config of a display `a` with 512 pixels, whose first key is on line 3."""
    width = 512 // rows
    (folder / "my.panel").write_text(
        f"[panel]\nchip = 74hc595\nbits = 512\n[field f]\ntype = matrix\nsize = {width}x{rows}\n"
        f"columns 1-{width} = 0-{width * rows - 1}\n")
    return section("a", "my.panel", **keys, virtual="yes")


def columns_of(daemon, text, target="a"):
    """The masks from the first lit column to the last."""
    masks = [int(mask, 16) for mask in daemon.do(f"text {target} {text}", f"get {target}").split()]
    lit = [x for x, mask in enumerate(masks) if mask]
    return masks[lit[0]:lit[-1] + 1]


def height_of(masks):
    return max(masks).bit_length() - min((mask & -mask).bit_length() for mask in masks if mask) + 1


@needs_fonts
def test_a_font_of_nine_rows_keeps_its_descenders_on_eight(start, folder):
    daemon = start(matrix(folder, 9, font=X11 / "6x9.pcf.gz"))
    whole = columns_of(daemon, "Hg")
    assert daemon.reload(matrix(folder, 8, font=X11 / "6x9.pcf.gz")) == "OK"
    assert [mask << 1 for mask in columns_of(daemon, "Hg")] == whole


@needs_fonts
def test_a_font_draws_the_same_in_every_format_and_charset(start, folder):
    (folder / "plain.pcf").write_bytes(gzip.decompress(
        (X11 / "ter-u16n_unicode.pcf.gz").read_bytes()))
    daemon = start(matrix(folder, 16, font=TERMINUS, font_size=16))
    drawn = columns_of(daemon, "Жg1")
    for font in "plain.pcf", *(X11 / f"ter-u16n_{charset}.pcf.gz"
                               for charset in ("unicode", "koi8-r", "cp1251", "pt154")):
        assert daemon.reload(matrix(folder, 16, font=font)) == "OK"
        assert columns_of(daemon, "Жg1") == drawn, font


@needs_fonts
@pytest.mark.parametrize("font", ["unifont", "jiskan16", "gb16st", "hanglm16"])
def test_fonts_of_two_bytes_a_character_load(start, folder, font):
    daemon = start(matrix(folder, 16, font=X11 / f"{font}.pcf.gz"))
    assert height_of(columns_of(daemon, "日")) > 11


@needs_fonts
def test_an_outline_font_follows_its_size_on_a_reload(start, folder):
    daemon = start(matrix(folder, 32))
    for size, capitals in (11, 8), (22, 16), (32, 23):
        assert daemon.reload(matrix(folder, 32, font=DEJAVU, font_size=size)) == "OK"
        assert height_of(columns_of(daemon, "H")) == capitals
        assert height_of(columns_of(daemon, "j")) > capitals


@needs_fonts
def test_a_zone_has_a_font_and_size_of_its_own(start, folder):
    daemon = start(matrix(folder, 16, font=TERMINUS, font_size=16) + "[zone left]\nwidth = 16\n"
                   f"[zone right]\nx = 16\nfont = {DEJAVU}\nfont_size = 11\n")
    assert height_of(columns_of(daemon, "H", "a.left")) == 10
    assert height_of(columns_of(daemon, "H", "a.right")) == 8


@needs_fonts
@pytest.mark.parametrize("keys, line, cause", [
    ({"font": DEJAVU}, 3, "an outline font needs a size in pixels, such as font_size = 12"),
    ({"font": TERMINUS}, 3, "a size that this font has: 12, 14, 16, 18"),
    ({"font": X11 / "6x9.pcf.gz", "font_size": 12}, 3, "a size that this font has: 9"),
    ({"font": DEJAVU, "font_size": 33}, 4, "4 to 32"),
    ({"font_size": 12}, 3, "names no font file"),
    ({"font": X11 / "olgl19.pcf.gz"}, 3, "65 rows high, and the limit is 32"),
    ({"font": X11 / "olcursor.pcf.gz"}, 3, "the charset SunOLcursor-1 is not supported"),
    ({"font": "my.panel"}, 3, "my.panel: this is not a BDF, PCF, OTB, TrueType or OpenType font"),
    ({"font": "half.pcf.gz"}, 3, "half.pcf.gz: the gzip file is cut short"),
])
def test_a_font_that_cannot_be_used_says_why(check, folder, keys, line, cause):
    (folder / "half.pcf.gz").write_bytes((X11 / "6x9.pcf.gz").read_bytes()[:5000])
    [error] = check(matrix(folder, 8, **keys))
    assert error.startswith(f"c:{line}: font") and cause in error


@needs_fonts
def test_hebrew_runs_from_the_right_and_its_numbers_from_the_left(start, folder):
    daemon = start(matrix(folder, 9, font=X11 / "6x9.pcf.gz"))
    shown = columns_of(daemon, f"{ALEF}12{BET}")
    first, number = columns_of(daemon, ALEF), columns_of(daemon, "12")
    assert shown[-len(first):] == first != columns_of(daemon, BET)
    assert any(shown[x:x + len(number)] == number for x in range(len(shown)))


@needs_fonts
@pytest.mark.parametrize("keys", [{"font": X11 / "unifont.pcf.gz"},
                                  {"font": DEJAVU, "font_size": 14}])
def test_an_arabic_word_is_one_unbroken_line(start, folder, keys):
    daemon = start(matrix(folder, 16, **keys))
    assert all(columns_of(daemon, BEH * 3))
    assert not all(columns_of(daemon, f"{BEH}\u200C{BEH}"))


@needs_fonts
def test_freetype_is_loaded_only_for_a_font_file(start, folder):
    daemon = start(matrix(folder, 8))
    maps = Path(f"/proc/{daemon.process.pid}/maps")
    assert "libfreetype" not in maps.read_text()
    assert daemon.reload(matrix(folder, 8, font=X11 / "5x8.pcf.gz")) == "OK"
    assert "libfreetype" in maps.read_text()


def bdf(glyphs, width, height, rows=32):
    """Blocks from the blank on, in falling order of their codes, which is the costly one."""
    bitmap = ("F" * (width // 4) + "\n") * height
    return (f"STARTFONT 2.1\nFONTBOUNDINGBOX {width} {rows} 0 0\n" + "".join(
        f"STARTCHAR c\nENCODING {32 + n}\nBBX {width} {height} 0 0\nBITMAP\n{bitmap}ENDCHAR\n"
        for n in reversed(range(glyphs))) + "ENDFONT\n").encode()


def otb(characters, width, height, bitmap, depth=1):
    """An OpenType bitmap font in which all characters from the blank on share one glyph."""
    image = struct.pack(">5B", height, width, 0, min(height, 127), width) + bitmap
    line = struct.pack(">2bB9x", 8, 0, width)
    tables = {
        b"EBDT": struct.pack(">I", 0x20000) + image,
        b"EBLC": struct.pack(">6I", 0x20000, 1, 56, 24, 1, 0) + 2 * line + struct.pack(
            ">2H4B2HI2H3I", 1, 1, 8, 8, depth, 1, 1, 1, 8, 1, 1, 4, 0, len(image)),
        b"bhed": struct.pack(">4I2H34x", 0x10000, 0, 0, 0x5F0F3CF5, 0, 1000),
        b"cmap": struct.pack(">4HI2H6I", 0, 1, 3, 10, 12, 13, 0, 28, 0, 1, 32, 31 + characters, 1),
        b"maxp": struct.pack(">IH", 0x5000, 2)}
    directory, body = struct.pack(">IH6x", 0x10000, len(tables)), b""
    for tag, table in tables.items():
        directory += struct.pack(">4s3I", tag, 0, 12 + 16 * len(tables) + len(body), len(table))
        body += table + bytes(-len(table) % 4)
    return directory + body


def woff(size):
    """A web font with one table, of so many zeros."""
    table = zlib.compress(bytes(size), 1)
    table += bytes(-len(table) % 4)
    return (struct.pack(">4s2I2HI24x", b"wOFF", 0x10000, 64 + len(table), 1, 0, 28 + size) +
            struct.pack(">4s4I", b"glyf", 64, len(table), size, 0) + table)


def check_capped(folder, font):
    """What `--check` says of a font within caps on CPU time and memory, and that time."""
    (folder / "f").write_bytes(font)
    (folder / "c").write_text(matrix(folder, 32, font="f"))
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    result = subprocess.run([*CAPS, LEDDISPD, "--check", "-c", "c"], cwd=folder,
                            capture_output=True, text=True)
    assert result.returncode == bool(result.stderr), result.stderr[-200:]
    return result.stderr, sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before


TOO_LARGE = {
    "file": (lambda: bytes(24 * MIB + 1), "larger than the limit of 24 MiB"),
    "gzip": (lambda: gzip.compress(bytes(24 * MIB + 1), 1), "holds more than 24 MiB"),
    "gzip that understates": (lambda: gzip.compress(bytes(25 * MIB), 1)[:-4] + b"\1\0\0\0",
                              "holds more than 24 MiB"),
    "gzip twice": (lambda: gzip.compress(gzip.compress(b"\1fcp")), "unpack it first"),
    "bzip2": (lambda: bz2.compress(b"\1fcp"), "unpack it first"),
    "compress": (lambda: b"\x1F\x9D\x90\1", "unpack it first"),
    "web font": (lambda: woff(25 * MIB), "unpacks to more than 24 MiB"),
    "glyphs": (lambda: bdf(65537, 256, 4), "more than 65536 glyphs"),
    "characters": (lambda: otb(1_000_000, 32, 32, b"\xFF" * 128), "more than 65536 glyphs"),
    "rows": (lambda: bdf(2800, 1000, 33, rows=33), "33 rows high, and the limit is 32"),
    "glyph": (lambda: bdf(1, 8, 1001), '"1001" where a number from 0 to 1000 belongs'),
    "bitmaps": (lambda: otb(65536, 255, 255, b"\xFF" * 32 * 255), "take more than 24 MiB"),
}


@pytest.mark.parametrize("limit", TOO_LARGE)
def test_a_font_beyond_a_limit_is_refused_with_little_time_and_memory(folder, limit):
    make, cause = TOO_LARGE[limit]
    error, _ = check_capped(folder, make())
    assert error.startswith("c:3: font: f:") and cause in error


def test_the_most_glyphs_of_the_full_size_load_under_the_same_caps(folder):
    assert check_capped(folder, bdf(65536, 32, 32))[0] == ""


def test_ten_times_the_glyphs_cost_in_proportion_up_to_the_limit(folder):
    (few_error, few), (many_error, many) = (
        check_capped(folder, bdf(glyphs, 8, 2)) for glyphs in (6554, 65536))
    assert few_error == many_error == ""
    assert many < 30 * few  # a quadratic cost would be 100 times


def test_a_glyph_of_1000_by_1000_is_cut_and_squeezed(start, folder):
    (folder / "f").write_bytes(bdf(2, 1000, 1000, rows=8))
    assert columns_of(start(matrix(folder, 8, font="f")), "!") == [0xFF] * 32


@pytest.mark.parametrize("depth", [1, 2, 4, 8])
def test_a_grey_pixel_is_lit_from_half_on(start, folder, depth):
    half = 1 << depth - 1
    levels = [half, half - 1, 2 * half - 1, 0, 0, 0, 0, half]
    row = int("".join(f"{level:0{depth}b}" for level in levels), 2).to_bytes(depth, "big")
    (folder / "f").write_bytes(otb(2, 8, 1, row, depth))
    assert columns_of(start(matrix(folder, 8, font="f")), "!") == [128, 0, 128, 0, 0, 0, 0, 128]


@pytest.mark.parametrize("rows", ["24", "32"])
def test_the_large_fonts_are_what_their_strokes_draw(rows):
    fonts = ROOT / "conf/fonts"
    drawn = subprocess.check_output(
        [sys.executable, ROOT / "scripts/stroke_font.py", fonts / "large.strokes", rows])
    assert drawn == (fonts / f"screen-{rows}.txt").read_bytes()
