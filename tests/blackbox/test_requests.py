"""Each verb on each kind of field, and what a refusal says and leaves."""
import itertools
import random

import pytest
from daemon import FIVE_DISPLAYS, section, wait_for

# Cells, and the widest mask that a cell shows.
FIELDS = {
    "front.text": (7, "3FFF"), "front.digits": (4, "7F"), "front.icons": (5, "01"),
    "lcd.digits": (4, "FF"), "bar.lamps": (16, "03"), "sign.matrix": (40, "7F"),
    "board.digits": (10, "FF"), "board.characters": (5, "7FFF"), "wide.characters": (2, "00FFFF"),
}
WITH_FONT = [field for field in FIELDS if field not in ("front.icons", "bar.lamps")]
CONFIG = FIVE_DISPLAYS + section("wide", "chain595", virtual="yes", blocks=4, characters="1-4",
                                 segments=16)


@pytest.fixture
def daemon(start):
    return start(CONFIG)


def lit(daemon, target):
    return [int(mask, 16) for mask in daemon.get(target).split()]


def colons(daemon, field):
    cells = daemon.client.records(f"picture {field}", "field")[field]["lit"].split(",")
    return [int(cell, 16) >> 24 for cell in cells]


@pytest.mark.parametrize("field", FIELDS)
def test_a_mask_fills_from_the_left_and_touches_no_other_field(daemon, field):
    size, full = FIELDS[field]
    daemon.do(f"mask {field} {'1 ' * size}", f"mask {field} {full}")
    assert daemon.get(field).split() == [full] + ["0" * len(full)] * (size - 1)
    assert [other for other in FIELDS if any(lit(daemon, other))] == [field]
    daemon.do(f"clear {field}")
    assert not any(lit(daemon, field))


def test_a_bar_grows_and_is_empty_only_at_0_and_full_only_at_100(daemon):
    for field in FIELDS:
        counts = []
        for percent in ("0", "0.1", "50%", "99.9", "100"):
            daemon.do(f"bar {field} {percent} orange=100 red=100")
            counts.append(sum(mask.bit_count() for mask in lit(daemon, field)))
        assert 0 == counts[0] < counts[1] < counts[2] < counts[3] < counts[4], field
        assert all(lit(daemon, field))


def test_a_bar_changes_colour_at_its_thresholds(daemon):
    daemon.do("bar bar 100")
    assert lit(daemon, "bar") == [2] * 11 + [3] * 3 + [1] * 2
    daemon.do("bar bar 75 orange=25 red=50")
    assert lit(daemon, "bar") == [2] * 4 + [3] * 4 + [1] * 4 + [0] * 4


def test_text_append_and_glyph_agree_on_every_field_with_a_font(daemon):
    for field in WITH_FONT:
        shape = daemon.do(f"glyph {field} 7")
        daemon.do(f"text {field} 7")
        shown = daemon.get(field)
        assert shown.startswith(shape) and any(lit(daemon, field)), field
        daemon.do(f"clear {field}", f"append {field} 7")
        assert daemon.get(field) == shown


def test_a_glyph_changes_the_shown_text_of_its_field_only_until_it_is_reset(daemon):
    for field in WITH_FONT:
        daemon.do(f"text {field} 7")
    usual = {field: daemon.get(field) for field in WITH_FONT}
    for field in WITH_FONT:
        assert int(daemon.do(f"glyph {field} U+37 49", f"glyph {field} 7"), 16) == 0x49
        assert lit(daemon, field)[:2] == [0x49, 0]
        assert [other for other in usual if daemon.get(other) != usual[other]] == [field]
        daemon.do(f"glyph {field} 7 reset")


def test_points_and_colons_fold_and_a_missing_point_keeps_digits_apart(daemon):
    for target, text, masks in [
        ("lcd", "12.34", "06 DB 4F 66"), ("lcd", ".5", "80 6D 00 00"),
        ("lcd", " 1", "00 06 00 00"), ("lcd", "", "00 00 00 00"),
        ("front.digits", "2.5", "5B 08 6D 00"), ("front.digits", "12:34", "06 5B 4F 66"),
    ]:
        assert daemon.do(f"text {target} {text}", f"get {target}") == masks
    assert colons(daemon, "front.digits") == [0, 1, 0, 0]


def test_a_long_text_scrolls_to_its_end_although_it_is_sent_again_and_again(daemon):
    wait_for(lambda: daemon.do("text lcd 12345", "get lcd") == "5B 4F 66 6D", "the last digit")


def test_welcome_scrolls_over_four_digits_to_its_last_letter(daemon):
    def lit_after(milliseconds, text):
        request = f"preview front.digits {milliseconds}ms {text}"
        return daemon.client.records(request, "field")["front.digits"]["lit"]

    a_round = int(daemon.do("preview front.digits 0 WELCOME"))
    pictures = [lit_after(time, "WELCOME") for time in range(0, a_round, 50)]
    assert [picture for picture, _ in itertools.groupby(pictures)][:5] == [
        lit_after(0, part) for part in ("WELC", "ELCO", "LCOM", "COME", "WELC")]


def test_lamps_are_set_by_name_number_range_and_colour(daemon):
    daemon.do("lamp bar all green", "lamp bar 2-3,16 red", "lamp bar 3 orange", "lamp bar 5-15 off")
    assert lit(daemon, "bar") == [2, 1, 3, 2] + [0] * 11 + [1]
    daemon.do("lamp front Disk green", "lamp front.icons 1 on", "lamp front colon on")
    assert lit(daemon, "front.icons") == [1, 0, 1, 0, 1]
    daemon.do("mask bar 1")
    assert lit(daemon, "bar") == [1] + [0] * 15


def test_the_colon_lamp_wins_over_the_text(daemon):
    daemon.do("lamp lcd colon on", "text lcd 1234")
    assert colons(daemon, "lcd.digits") == [0, 1, 0, 0]
    daemon.do("lamp lcd colon off", "text lcd 12:34")
    assert colons(daemon, "lcd.digits") == [0, 0, 0, 0]


def test_a_lamp_blinks_beside_a_steady_one(daemon):
    daemon.do("lamp bar 1 red", "lamp bar 2 green blink fast")
    seen = set()
    wait_for(lambda: seen.add(tuple(lit(daemon, "bar")[:2])) or len(seen) == 2)
    assert seen == {(1, 2), (1, 0)}


def test_every_field_blinks_until_that_is_switched_off(daemon):
    for field in FIELDS:
        daemon.do(f"mask {field} 1", f"blink {field.split('.')[0]} fast")
    seen = set()
    wait_for(lambda: seen.update((field, lit(daemon, field)[0]) for field in FIELDS)
             or len(seen) == 2 * len(FIELDS))
    for field in FIELDS:
        daemon.do(f"blink {field} off")
        assert lit(daemon, field)[0] == 1


def test_brightness_0_is_dark_and_keeps_the_content(daemon):
    for field in FIELDS:
        daemon.do(f"mask {field} 1", f"brightness {field} 0")
        assert not any(lit(daemon, field))
        assert daemon.do(f"brightness {field} 1", f"brightness {field}") == "1"
        assert lit(daemon, field)[0] == 1


def test_a_dash_is_the_first_display_and_clear_takes_all_its_fields(daemon):
    daemon.do("mask - 1", "mask -.digits 2", "lamp - mail on")
    fields = ["front.text", "front.digits", "front.icons"]
    assert [lit(daemon, field)[0] for field in fields] == [1, 2, 1]
    daemon.do("clear -")
    assert [lit(daemon, field)[0] for field in fields] == [0, 0, 0]


def test_a_full_buffer_lights_every_led_and_no_select_bit(daemon):
    for name, display in daemon.client.records("list", "display").items():
        daemon.do(f"write {name} 0 {'FF ' * int(display['buffer'])}")
        for field in daemon.client.records(f"picture {name}", "field").values():
            assert field["lit"] == field["wired"] == field.get("green", field["wired"])
    assert daemon.do("read sign 0 42") == " ".join(["FF"] * 35 + ["00"] * 7)


def test_a_write_keeps_the_rest_of_a_text(daemon):
    daemon.do("text board 123", "write board 1 80")
    assert daemon.do("read board 0 3") == "06 80 4F"


def test_list_and_status_describe_each_display(daemon):
    fields = daemon.client.records("list", "field")
    assert {name: int(field["size"]) for name, field in fields.items()} == {
        name: size for name, (size, _) in FIELDS.items()}
    assert fields["front.icons"]["names"] == "mail,phone,disk,network,colon"
    assert (fields["bar.lamps"]["colours"], fields["sign.matrix"]["rows"]) == ("2", "7")
    daemon.wait_until_started()
    daemon.do("mask sign 1", "mask bar 1", "mask lcd 1", "mask wide 1", "brightness wide 50")
    modes = {"front": "blank", "lcd": "latched", "bar": "latched", "sign": "scanning",
             "board": "blank", "wide": "scanning"}
    wait_for(lambda: modes == {name: daemon.status(name)["mode"] for name in modes})
    assert {daemon.status(name)["state"] for name in modes} == {"ok"}


def test_help_describes_verbs_that_exist(daemon):
    daemon.do("help")
    lines = daemon.client.data
    assert len(lines) >= 20
    for line in lines:
        daemon.do("help " + line.split()[0].rstrip(":"))
        assert daemon.client.data == [line]


def test_a_refusal_has_its_code_and_names_the_cause(daemon):
    for request, code, cause in [
        ("txet - A", "unknown-verb", 'did you mean "text"?'),
        ("text", "usage", "text TARGET TEXT"), ("hello there", "usage", "hello"),
        ("mask lcd", "usage", "HEX"), ("clear lcd now", "usage", "clear TARGET"),
        ("bar bar 5 blue=3", "usage", "orange="),
        ("text frnot A", "unknown-target", 'did you mean "front"?'),
        ("get front.digit", "unknown-target", 'did you mean "digits"?'),
        ("lamp front mial on", "unknown-target", 'did you mean "mail"?'),
        ("lamp bar 15-17 on", "unknown-target", "1 to 16"),
        ("lamp sign 1 on", "unknown-target", "no field of lamps"),
        ("lamp bar 1 blue", "bad-value", "orange"), ("blink - quick", "bad-value", "fast"),
        ("mask lcd 1 2 3 4 5", "bad-value", "room for 4"), ("mask lcd 100", "bad-value", "FF"),
        ("mask bar 4", "bad-value", "0 to 3"), ("mask sign 80", "bad-value", "7F"),
        ("brightness - 101", "bad-value", "0 to 100"), ("bar - nan", "bad-value", "0 to 100"),
        ("write lcd 3 1 2", "bad-value", "address 4 is past the buffer of lcd"),
        ("read lcd 0 5", "bad-value", "past the buffer"), ("write lcd 0 100", "bad-value", "FF"),
        ("pointer lcd 4", "bad-value", "0 to 3"), ("glyph - AB 1", "bad-value", "one character"),
        ("glyph lcd A 1 2", "bad-value", "room for 1"),
        ("text bar A", "unsupported", "lamps"), ("append bar A", "unsupported", "lamps"),
        ("glyph bar A", "unsupported", "lamps"), ("pointer bar", "unsupported", "lamps"),
        ("colour lcd red", "unsupported", "one colour"),
    ]:
        reply = daemon.ask(request)
        assert reply.startswith(f"ERR {code} ") and cause in reply, request


def test_a_refused_request_changes_nothing(start):
    """One twin gets every request and the other only those that the first accepted."""
    keys = {"virtual": "yes", "blocks": 5, "data": "1, 2", "bicolour": "yes", "characters": "2-3",
            "lamps": 4, "matrix": 5, "select": "3-7"}
    daemon = start(section("a", "chain595", **keys) + section("b", "chain595", **keys))
    chance = random.Random(1)
    valid = ["text {} 1", "mask {} 1 2 3", "bar {} 40 orange=10 red=30", "lamp {} 2-5 green",
             "lamp {} 3 off", "colour {} green", "colour {} orange", "brightness {} 30",
             "blink {} off", "clear {}", "write {} 1E 55 AA", "append {} 12", "pointer {} 2 down",
             "pointer {} up 1", "glyph {} 1 9", "glyph {} 1 reset"]
    fields = ["digits", "characters", "lamps", "matrix"]
    junk = ["x", "-1", "999", "FFFFFFFFF", "1-99", "red=x", "7", "°"]

    def state(twin):
        questions = ["brightness {}", "read {} 0 210"] + [
            f"{verb} {{}}.{field}{rest}" for field in fields if field != "lamps"
            for verb, rest in [("pointer", ""), ("glyph", " 1")]]
        daemon.client.send("".join(question.format(twin) + "\n" for question in questions))
        return [daemon.client.reply() for _ in questions]

    refused = 0
    for _ in range(1500):
        words = chance.choice(valid).replace("{}", "{}." + chance.choice(fields)).split()
        if words[0] != "text" and chance.random() < 0.7:
            at = chance.randint(2, len(words))
            words[at:at + chance.randrange(2)] = [chance.choice(junk)]
        request = " ".join(words)
        if daemon.ask(request.format("a")).startswith("OK"):
            daemon.do(request.format("b"))
        else:
            refused += 1
            assert state("a") == state("b"), request
    assert 500 < refused < 1200
