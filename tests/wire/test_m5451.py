"""Sixteen bicolour lamps on an M5451 or M5450."""
from rig.trace import Call

from .displays import bar, sample, show_sample

RED, GREEN, ORANGE = 1, 2, 3


def test_each_lamp_has_its_own_red_and_green(bench):
    lamps = bench.start(bar())
    for n in range(16):
        lamps.ask("clear @", f"lamp @ {n + 1} red", f"lamp @ {16 - n} green")
        masks = [RED * (cell == n) + GREEN * (cell == 15 - n) for cell in range(max(n, 15 - n) + 1)]
        lamps.expect({"lamps": masks})


def test_ranges_and_bars(bench):
    lamps = bench.start(bar())
    lamps.ask("lamp @ 1-3,5 orange")
    lamps.expect({"lamps": [ORANGE] * 3 + [0, ORANGE]})
    lamps.ask("bar @ 100 orange=50 red=75")
    lamps.expect({"lamps": [GREEN] * 8 + [ORANGE] * 4 + [RED] * 4})


def test_one_lamp_blinks_while_another_stays(bench):
    lamps = bench.start(bar())
    lamps.ask("lamp @ 1 red", "lamp @ 2 green blink fast")
    bench.guest.until(lambda: ("lamps", 0, 0) in lamps.light(), "the first lamp")
    start = bench.sync()
    bench.guest.until(lambda: len(lamps.model.pulses(("lamps", 1, 1), start, bench.sync())) >= 2,
                      "two blinks")
    assert {word for word, _ in lamps.model.spans(start, bench.sync())} == {0xC00000000,
                                                                            0xC00020000}


def test_at_full_brightness_it_is_written_only_on_change(bench):
    lamps = bench.start(bar(repair="off"))
    show_sample(lamps)
    assert lamps.status()["mode"] == "latched"
    start = bench.sync()
    lamps.ask("lamp @ 1 red")
    assert not bench.between(Call, start, bench.observe(0.3)[1])
    lamps.ask("lamp @ 1 green")
    lamps.expect({"lamps": [GREEN, *sample(lamps)["lamps"][1:]]})
    assert len([time for time, _ in lamps.model.words if time > start]) == 1


def test_repair_is_invisible_and_undoes_noise(bench):
    lamps = bench.start(bar(repair="100ms"))
    show_sample(lamps)
    start, count = bench.sync(), len(lamps.model.words)
    bench.guest.until(lambda: bench.sync() and len(lamps.model.words) >= count + 3, "repairs")
    assert len(lamps.model.spans(start, bench.sync())) == 1
    lamps.model.upset(bench.sync(), 0xFFFFFFFFF, pending="101")
    lamps.expect(sample(lamps))


def test_an_m5450_is_enabled_for_its_words(bench):
    lamps = bench.start(bar(enable=12, model={"outputs": 34}))
    show_sample(lamps)
    lamps.ask("brightness @ 50")
    lamps.expect(sample(lamps))


def test_an_m5450_is_enabled_for_its_words_over_spi(bench):
    show_sample(bench.start(bar(spi=(0, 0), enable=12, model={"outputs": 34})))


def test_rotated_lamps_count_from_the_other_end(bench):
    lamps = bench.start(bar(rotate=180))
    lamps.ask("lamp @ 1 red", "lamp @ 16 green")
    lamps.expect({"lamps": [GREEN, *[0] * 14, RED]})
