"""The 40 x 7 sign on STP16CP05s."""
import signal
from statistics import quantiles

import pytest

from models import Level, Pwm

from .displays import HEADER_PWM, hexes, sample, show_sample, sign, trimmed


def test_the_words_have_the_row_on_top_and_the_left_column_in_bit_39(bench):
    matrix = bench.start(sign())
    matrix.ask("mask @ 01 " + "00 " * 38 + "40")
    matrix.expect({"matrix": [0x01, *[0] * 38, 0x40]})
    start, end = matrix.watch()
    assert {word for time, word in matrix.model.words if start < time < end} == {
        0x80_8000000000, 0x40 << 40, 0x20 << 40, 0x10 << 40, 0x08 << 40, 0x04 << 40,
        0x02_0000000001}


def test_one_pixel_gives_no_other_any_light(bench):
    matrix = bench.start(sign())
    matrix.ask("mask @ 0 0 0 0 2")
    for level in 100, 99, 30, 1:
        matrix.ask(f"brightness @ {level}")
        matrix.expect({"matrix": [0, 0, 0, 0, 2]})
    assert matrix.model.light(0, bench.sync()).keys() == {("matrix", 4, 1)}


def slots(matrix, start, end):
    """For each row of the first column and then the dark slot, how many milliseconds it lasted."""
    rows = [matrix.model.pulses(("matrix", 0, row), start, end) for row in range(7)]
    dark = [min(after) - (time + length) for time, length in rows[6]
            if (after := [top for top, _ in rows[0] if top > time])]
    lengths = [[length for _, length in row] for row in rows]
    return [[length / 10**6 for length in slot] for slot in (*lengths, dark)]


@pytest.mark.parametrize("enable", [24, None], ids=["enable", "no enable"])
def test_each_row_and_the_dark_slot_last_a_millisecond(bench, enable):
    matrix = bench.start(sign(spi=(0, 0), enable=enable))
    matrix.ask("mask @ 7F")
    matrix.expect({"matrix": [0x7F]})
    with bench.guest.awake():
        start, end = matrix.watch(scans=40)
    # Under KVM a busy host still stretches some slots, so the shorter ones count.
    for lengths in slots(matrix, start, end):
        assert quantiles(lengths)[0] == pytest.approx(1, abs=0.15)


def test_after_a_late_wake_up_rows_get_their_time_and_nothing_is_caught_up(bench):
    matrix = bench.start(sign(spi=(0, 0)))
    matrix.ask("mask @ 7F")
    matrix.expect({"matrix": [0x7F]})
    start, late = bench.sync(), int(matrix.status()["late"])
    for stall in range(24):
        bench.guest.now(pause=stall % 8 / 1000)
        bench.guest.call("kill", bench.pid, int(signal.SIGSTOP))
        bench.guest.now(pause=0.005)
        bench.guest.call("kill", bench.pid, int(signal.SIGCONT))
        matrix.watch(scans=1)
    # A dark slot that was slept through is a missed slot, and is skipped.
    *lengths, _ = slots(matrix, start, bench.sync())
    assert max(map(max, lengths)) > 5
    assert {slot: min(times) for slot, times in enumerate(lengths) if min(times) < 0.7} == {}
    assert int(matrix.status()["late"]) >= late + 12


def test_pwm_is_on_the_header_chip_and_is_written_only_on_change(bench):
    matrix = bench.start(sign(enable=None, pwm=1, brightness=50, repair="off"))
    show_sample(matrix)
    assert not bench.between(Pwm, *matrix.watch())
    assert {event.line for event in bench.between(Pwm)} == {f"{HEADER_PWM}:1"}
    last = bench.between(Pwm)[-1]
    assert 0 < last.high < 1
    assert last.period <= 100_000, "a row needs many periods, or rows beat against the PWM"
    assert 24 not in {event.line for event in bench.between(Level)}


def test_a_panel_file_unscrambles_rows_and_columns(bench):
    panel = """
        [panel]
        chip = stp16cp05
        bits = 32
        phases = 7
        select = 31 25 30 26 29 27 28
        [field matrix]
        type = matrix
        size = 24x7
        rows 1-7 = 1-7: 3-0 4-7 8-22/2 23-9/2
    """
    wiring = {"bits": 32, "rows": [31, 25, 30, 26, 29, 27, 28],
              "columns": [3, 2, 1, 0, 4, 5, 6, 7, *range(8, 23, 2), *range(23, 8, -2)]}
    matrix = bench.start(sign(panel_file=panel, model=wiring))
    masks = [(column + 1) * 5 for column in range(24)]
    matrix.ask(f"mask @ {hexes(masks)}")
    matrix.expect({"matrix": masks})


def test_a_rotated_sign_turns_rows_and_columns(bench):
    matrix = bench.start(sign(rotate=180))
    matrix.ask("mask @ 01 03")
    matrix.expect({"matrix": [*[0] * 38, 0x60, 0x40]})


def test_text_is_lit_as_the_daemon_reports_it(bench):
    matrix = bench.start(sign())
    matrix.ask("text @ Жé 21°")
    matrix.expect({"matrix": trimmed(bench.guest.until(
        lambda: any(masks := matrix.get()) and masks, "the text"))})


def whole_scans(matrix, start, end):
    """The columns that each scan showed, from the words of its seven rows."""
    scans = []
    for time, word in matrix.model.words:
        if start < time < end and word >> 41:
            if word >> 47:
                scans.append([])
            if scans:
                scans[-1].append(word & (1 << 40) - 1)
    return [rows for rows in scans if len(rows) == 7]


def test_scrolling_moves_a_pixel_at_a_time_and_never_within_a_scan(bench):
    matrix = bench.start(sign(spi=(0, 0)))
    # All rows of these glyphs are alike, so a scan of two frames would have rows that differ.
    matrix.ask("glyph @ a 7F 7F 7F", "glyph @ b 7F", "text @ " + "abbabaaab" * 8)
    start = bench.sync()

    def steps():
        tops = [rows[0] for rows in whole_scans(matrix, start, bench.sync())]
        moves = [(before, after) for before, after in zip(tops, tops[1:]) if before != after]
        return len(moves) >= 12 and moves
    moves = bench.guest.until(steps, "twelve steps")
    assert all(len(set(rows)) == 1 for rows in whole_scans(matrix, start, bench.sync()))
    single = [after >> 1 == before & (1 << 39) - 1 for before, after in moves]
    assert single.count(True) > len(single) / 2


def test_no_write_lights_two_rows_at_once(bench):
    matrix = bench.start(sign())
    matrix.ask("write @ 0 " + "FF " * 42)
    matrix.expect({"matrix": [0x7F] * 40})
    assert {bin(word >> 40).count("1") for _, word in matrix.model.words} <= {0, 1}
    show_sample(matrix)
    assert matrix.get() == sample(matrix)["matrix"]
