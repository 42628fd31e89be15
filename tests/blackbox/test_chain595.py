"""chain595, which does the job of the MCA2X16 controller."""
import pytest
from daemon import section, wait_for

TEN_ANODES = {"select": "2-11"}
TWO_LINES = {"data": "20, 21"}


def chain(**keys):
    return section("a", "chain595", **keys, virtual="yes")


def sizes(daemon):
    return {name: int(field["size"])
            for name, field in daemon.client.records("list", "field").items()}


@pytest.fixture
def manual(start):
    """The manual's example: ten characters in blocks 2 and 3, and 90 digits."""
    return start(chain(blocks=11, characters="2-3", **TEN_ANODES))


def test_twelve_digits_skip_the_characters_and_leave_0b_at_address_1f(manual):
    assert sizes(manual) == {"a.digits": 90, "a.characters": 10}
    manual.do(*(f"append a.digits {digit}" for digit in "A12345BD784F"))
    assert manual.do("pointer a.digits") == f"{0x0B} up 1F"
    assert manual.do("read a 0 33").split() == (
        "77 06 5B 4F 66 6D 7C 5E 07 7F".split() + ["00"] * 20 + ["66", "71", "00"])


def test_welcome_leaves_the_character_pointer_at_06_and_09_is_followed_by_00(manual):
    manual.do("append a.characters WELCOME")
    assert manual.do("pointer a.characters") == "6 up 10"
    assert manual.do("pointer a.digits") == "0 up 00"
    shapes = [manual.do(f"glyph a.characters {letter}") for letter in "WELCOME"]
    assert manual.do("read a 0A 7").split() == [shape[2:] for shape in shapes]
    assert manual.do("read a 14 7").split() == [shape[:2] for shape in shapes]
    assert manual.do("append a.characters 123", "pointer a.characters") == "9 up 13"
    assert manual.do("append a.characters 4", "pointer a.characters") == "0 up 0A"


def test_the_pointer_can_be_set_counts_down_and_wraps(start):
    daemon = start(chain(blocks=1, select="2-5"))
    assert daemon.do("pointer a 1 down", "append a 123", "get a") == "5B 06 00 4F"
    assert daemon.do("pointer a") == "3 down 03"
    assert daemon.do("clear a", "pointer a up", "append a 1.2", "get a") == "86 5B 00 00"


def test_two_full_lines_have_320_digits_and_the_second_starts_at_a0(start):
    daemon = start(chain(blocks=16, **TEN_ANODES, **TWO_LINES))
    assert sizes(daemon) == {"a.digits": 320}
    block = " ".join(f"{n % 251:02X}" for n in range(320))
    assert daemon.do(f"write a 0 {block}", "get a") == daemon.do("read a 0 320") == block
    assert daemon.do("pointer a 160", "pointer a") == "160 up A0"
    assert daemon.ask("write a 13F 0 0").startswith("ERR bad-value address 140 is past")
    assert daemon.do("read a 0 320") == block


def test_two_full_lines_have_2560_lamps(start):
    daemon = start(chain(blocks=16, lamps="1-16", **TEN_ANODES, **TWO_LINES))
    daemon.do("lamp a 1,10,1281,2560 on")
    lit = {n: byte for n, byte in enumerate(daemon.do("read a 0 320").split()) if byte != "00"}
    assert lit == {0: "01", 1: "02", 0xA0: "01", 0x13F: "80"}


def test_the_second_line_may_have_blocks_of_its_own(start):
    daemon = start(chain(blocks=2, lamps=2, matrix2="1-2", select="2-6", **TWO_LINES))
    assert sizes(daemon) == {"a.digits": 5, "a.lamps": 40, "a.matrix": 10}
    daemon.do("mask a.matrix 1 2 3 4 5 6")
    assert daemon.do("read a A0 11") == "01 02 03 04 05 00 00 00 00 00 06"


def test_two_lines_can_be_red_and_green(start):
    daemon = start(chain(blocks=1, bicolour="yes", **TWO_LINES))
    daemon.do("text a 1")
    for colour, lines in [("red", "06 00"), ("green", "00 06"), ("orange", "06 06")]:
        assert daemon.do(f"colour a {colour}", "get a") == "06"
        assert f"{daemon.do('read a 0')} {daemon.do('read a A0')}" == lines


def test_16_segments_take_both_bytes_whole(start):
    daemon = start(chain(blocks=2, characters="1-2", segments=16))
    assert daemon.do("text a O", "get a") == "00C03F"
    assert [daemon.do("read a 0"), daemon.do("read a A")] == ["3F", "C0"]


def test_anodes_in_the_chain_hold_no_leds_and_cannot_be_written(start):
    daemon = start(chain(blocks=2, select_bits="0-2"))
    assert sizes(daemon) == {"a.digits": 3}
    assert daemon.do("write a 0" + " FF" * 20, "read a 0 20").split() == (
        ["00"] * 10 + ["FF"] * 3 + ["00"] * 7)


def test_a_chain_without_anodes_is_not_scanned(start):
    daemon = start(chain(blocks=2))
    daemon.do("text a 12")
    wait_for(lambda: daemon.status("a")["mode"] == "latched")
    assert daemon.status("a")["scans"] == "0"


@pytest.mark.parametrize("keys, error", [
    ({}, 'c:1: [display a] needs "blocks ="'),
    ({"blocks": 17}, 'c:3: blocks: "17" is not a whole number from 1 to 16'),
    ({"blocks": 2, "lamps": 3}, "c:4: lamps: there is no block 3"),
    ({"blocks": 3, "characters": "1-3"}, "c:4: characters: a character takes two neighbouring"),
    ({"blocks": 3, "characters": "1, 3"}, "c:4: characters: a character takes two neighbouring"),
    ({"blocks": 2, "lamps": 1, "matrix": 1}, "c:5: matrix: block 1 is already assigned"),
    ({"blocks": 2, "lamps": 1, "select_bits": 0}, "c:4: lamps: block 1 is already assigned"),
    ({"blocks": 2, "lamps2": 1}, "c:4: lamps2 needs a second data pin"),
    ({"blocks": 2, "bicolour": "yes"}, "c:4: bicolour needs a second data pin"),
    ({"blocks": 2, "segments": 15}, 'c:4: segments: "15" is not 14 or 16'),
    ({"blocks": 2, "select": "1-11"}, "c:4: select: a chain595 has up to 10 anodes"),
    ({"blocks": 2, "select": "1 2 1"}, "c:4: select: pin 1 is already used"),
    ({"blocks": 2, "select_bits": 16}, "c:4: select_bits: bit 16 is outside"),
    ({"blocks": 2, "select_bits": "1 1"}, "c:4: select_bits: bit 1 stands twice"),
    ({"blocks": 1, "select_bits": "0-3"}, "c:3: blocks: the anodes take them all"),
    ({"blocks": 2, "select_bits": "0-1", "select": "1-2"}, "c:5: select does not apply"),
])
def test_an_impossible_chain_is_refused(check, keys, error):
    [line] = check(chain(**keys))
    assert line.startswith(error)
