"""Panel files, and the keys that adapt a panel to the way it is built in."""
import re

import pytest
from daemon import ROOT, section

MAN_PAGE = (ROOT / "man/leddisp-panel.5.scd").read_text()
SIGN, _, DIGITS, LAMPS, SCRAMBLED = re.findall(r"(?s)```\n(.*?)```", MAN_PAGE)
FONT = """STARTFONT 2.1
FONTBOUNDINGBOX 3 7 0 0
STARTCHAR A
ENCODING 65
DWIDTH 4 0
BBX 3 7 0 0
BITMAP
80
40
20
00
00
00
E0
ENDCHAR
ENDFONT
"""


@pytest.fixture
def start_panel(start, folder):
    def start_with(panel, **keys):
        (folder / "my.panel").write_text(panel)
        return start(section("a", "my.panel", **keys))

    return start_with


def test_the_man_pages_sign_has_its_first_column_on_bit_39(start_panel):
    assert start_panel(SIGN).do("mask a 41", "read a 1C 7") == "80 00 00 00 00 00 80"


def test_the_man_pages_digits_are_swapped_and_have_a_colon_on_three_bits(start_panel):
    assert start_panel(DIGITS).do("text a 12:34", "read a 0 5") == "06 4F 5B 66 07"


def test_the_man_pages_lamps_alternate_red_and_green(start_panel):
    daemon = start_panel(LAMPS)
    daemon.do("lamp a web red", "lamp a dns green", "lamp a 8 orange")
    assert daemon.do("read a 0 2") == "21 C0"


def test_the_man_pages_matrix_is_scrambled(start_panel):
    assert start_panel(SCRAMBLED).do("mask a 1 0 0 2 4", "read a 0 3") == "08 01 10"


@pytest.mark.parametrize("path", sorted((ROOT / "conf/panels").glob("*.panel")),
                         ids=lambda path: path.stem)
def test_a_copy_of_a_stock_panel_is_the_same_board(start, path):
    daemon = start(section("a", path.stem, virtual="yes") + section("b", path, virtual="yes"))
    daemon.do("bar a 80", "bar b 80")
    if size := min(int(daemon.client.records("list", "display")["a"]["buffer"]), 4):
        assert daemon.do(f"read a 0 {size}") == daemon.do(f"read b 0 {size}")
    assert daemon.get("a") == daemon.get("b")


@pytest.mark.parametrize("order", ["2,1,0,5,4,3", "3-1 6-4"])
def test_order_sorts_out_digits_counted_from_0_or_1(start, order):
    daemon = start(section("a", "chain595", blocks=6, order=order))
    assert daemon.do("text a 123456", "get a") == "06 5B 4F 66 6D 7D"
    assert daemon.do("read a 0 60").split()[::10] == "4F 5B 06 7D 6D 66".split()


def test_rotate_turns_the_digits_and_keeps_the_colon(start_panel):
    daemon = start_panel(DIGITS.replace("1 3 2 4", "1-4"), rotate=180)
    assert daemon.do("text a 12:34", "read a 0 5") == "74 79 5B 30 07"
    assert daemon.get("a") == "06 5B 4F 66"


def test_a_wide_matrix_may_list_every_column(start_panel):
    columns = ", ".join(str(n * 37 % 128 + 1) for n in range(128))
    daemon = start_panel("[panel]\nchip = 74hc595\nbits = 128\n[field f]\ntype = matrix\n"
                         f"size = 128x1\ncolumns {columns} = 0-127\n")
    assert daemon.do("write a 0 02", "get a").split().index("01") == 37


def test_a_bdf_font_comes_before_the_built_in_one(start, folder):
    (folder / "my.bdf").write_text(FONT)
    daemon = start(section("a", "stp16-40x7", font="my.bdf") + section("b", "stp16-40x7"))
    assert daemon.do("text a AA", "get a").startswith("41 42 44 00 41 42 44 00 00")
    assert daemon.do("glyph a Ж") == daemon.do("glyph b Ж")


def test_a_broken_font_is_named_with_both_lines(check, folder):
    (folder / "my.bdf").write_text(FONT.replace("40", "4G"))
    [error] = check(section("a", "stp16-40x7", font="my.bdf", virtual="yes"))
    assert error.startswith("c:3: font: my.bdf:9: ")


def test_all_errors_of_a_panel_file_are_listed_with_its_lines(check, folder):
    (folder / "my.panel").write_text(DIGITS + "colon 1 = 1: 8\ncolon 3 = 1: 36\n")
    assert check(section("a", "my.panel", virtual="yes")) == [
        "my.panel:12: colon 1: bit 8 of phase 1 is already used on line 10",
        "my.panel:13: colon 3: bit 36 is outside the m5451, whose bits here are 1 to 35"]
