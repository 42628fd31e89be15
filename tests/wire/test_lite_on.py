"""The Lite-On LTM-Y2K19JF-03."""
import subprocess

import pytest

from models import vcd, vectors
from models.vectors import DARK, digits, letters

from .displays import hexes, lite_on, sample, show_sample, trimmed

EVERYTHING = {"digits": digits("1234"), "icons": [3] * 5, "colon": [7]}


def words(display, scans=2):
    start, end = display.watch(scans)
    return [word for time, word in display.model.words if start < time < end]


@pytest.mark.parametrize("wiring", [{}, {"spi": (0, 0)}], ids=["gpio", "spi"])
def test_the_words_are_those_of_drivers_that_ran_on_the_real_module(bench, wiring):
    front = bench.start(lite_on(**wiring))
    for requests, picture, passes in [
        (["text @ HELLO"], {"text": letters("HELLO")}, vectors.HELLO),
        ([f"mask @ {hexes(letters('CRYPTAL'))}", "text @.digits 1234"],
         {"text": letters("CRYPTAL"), "digits": digits("1234")}, vectors.CRYPTAL_1234),
        (["text @.digits 12:34", "lamp @.icons all on"], EVERYTHING, vectors.ICONS_12_34),
        (["mask @ 1"], {"text": [1]}, [0xC00000020, *vectors.BLANK[1:]]),
        (["mask @ 0 1"], {"text": [0, 1]}, [vectors.BLANK[0], 0xC00000010, *vectors.BLANK[2:]]),
    ]:
        front.ask("clear @", *requests)
        front.expect(picture)
        assert set(words(front)) == set(passes)


def test_sigrok_decodes_the_same_words(bench, tmp_path):
    front = bench.start(lite_on(repair="off"))
    show_sample(front)
    bench.stop()
    capture = tmp_path / "capture.vcd"
    capture.write_text(vcd.write(bench.events, clock=17, data=27))
    output = subprocess.run(
        ["sigrok-cli", "-I", "vcd", "-i", capture, "-P", "spi:clk=clock:mosi=data:wordsize=36",
         "-A", "spi=mosi-data"], check=True, capture_output=True, text=True).stdout
    decoded = [int(line.split()[-1], 16) for line in output.splitlines()]
    assert [word for word in decoded if word] == [word for _, word in front.model.words]
    assert set(decoded) >= set(vectors.CRYPTAL_1234)


def test_every_segment_of_every_cell_is_where_its_mask_says(bench):
    front = bench.start(lite_on())
    # Each LED is lit in its own subset of these pictures, so no two can be swapped unseen.
    for bit in range(7):
        text = [sum(((1 + 14 * cell + n) >> bit & 1) << n for n in range(14)) for cell in range(7)]
        low = [sum(((99 + 7 * cell + n) >> bit & 1) << n for n in range(7)) for cell in range(4)]
        front.ask(f"mask @ {hexes(text)}", f"mask @.digits {hexes(low)}")
        front.expect({field: trimmed(masks) for field, masks in (("text", text), ("digits", low))
                      if any(masks)})


def test_each_icon_and_colon_lights_alone(bench):
    front = bench.start(lite_on())
    for cell, name in enumerate(["mail", "phone", "disk", "network", "colon"]):
        front.ask("clear @", f"lamp @.icons {name} on")
        front.expect({"icons": [0] * cell + [3]})
    front.ask("clear @", "lamp @.digits colon on")
    front.expect({"colon": [7]})


def test_a_point_that_the_digits_lack_lights_no_colon_and_keeps_its_place(bench):
    front = bench.start(lite_on())
    front.ask("text @.digits 29.6")
    front.expect({"digits": [*digits("29"), 0x08, *digits("6")]})


def test_text_stays_after_the_client_has_gone(bench):
    front = bench.start(lite_on())
    bench.guest.sh(f"echo 12 | /build/src/clients/ctl/leddispctl -s {bench.socket} -d front.digits")
    front.expect({"digits": [0x06, 0x5B]})


def test_upside_down_digits_keep_their_colon(bench):
    front = bench.start(lite_on(rotate=180))
    front.ask("text @.digits 12:34")
    front.expect({"digits": [0x74, 0x79, 0x5B, 0x30], "colon": [7]})


@pytest.mark.parametrize("pending", ["1", "1" * 18, "1" * 35], ids=len)
def test_a_chip_that_starts_out_of_step_is_brought_back(bench, pending):
    show_sample(bench.start(lite_on(repair="off", model={"pending": pending})))


def test_repair_brings_back_a_chip_that_noise_put_out_of_step(bench):
    front = bench.start(lite_on(repair="200ms"))
    show_sample(front)
    before = len(front.model.idle_clocks)
    front.model.upset(front.model.times[-1], DARK, pending="1101")
    bench.guest.until(lambda: front.watch() and len(front.model.idle_clocks) > before + 72,
                      "repairs")
    front.expect(sample(front))


@pytest.mark.parametrize("invert", [None, ("clock", "data", "reset")], ids=["plain", "inverted"])
def test_the_reset_line_is_pulsed_before_the_first_word(bench, invert):
    front = bench.start(lite_on(reset=22, invert=invert, repair="100ms"))
    show_sample(front)
    front.watch(scans=15)
    [pulse] = front.model.resets
    assert pulse < front.model.words[0][0]


def test_brightness_is_a_dark_word_after_each_pass(bench):
    front = bench.start(lite_on(brightness=60))
    show_sample(front)
    sent = words(front)
    assert set(sent) == {*vectors.CRYPTAL_1234, DARK}
    assert all(DARK in pair for pair in zip(sent, sent[1:]))
