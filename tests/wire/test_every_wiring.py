"""What holds for each display, however it is wired."""
from collections import Counter
from statistics import median

import pytest

from models import Level, SpiTransfer
from models.model import ones
from rig.trace import Call

from .displays import (TEN_ANODES, WIRINGS, bar, chain, five, lcd, lite_on, sample, show_sample,
                       sign)


def leds(picture):
    return {(field, cell, bit) for field, masks in picture.items()
            for cell, mask in enumerate(masks) for bit in ones(mask)}


def usual_light(display, led):
    """An LED's share of light in the median scan, which a late wake-up does not move."""
    start, end = display.watch(scans=5)
    times = [time for time, _ in display.model.pulses(led, start, end)]
    spans = list(zip(times, times[1:])) or [(start, end)]
    return median(display.model.light(*span).get(led, 0) for span in spans)


@pytest.mark.parametrize("wiring", WIRINGS)
def test_brightness_dims_and_no_wrong_led_ever_gets_light(bench, wiring):
    display = bench.start(WIRINGS[wiring]())
    display.expect({})
    start = bench.sync()
    right = leds(sample(display))
    show_sample(display)
    full = usual_light(display, min(right))
    # A word must be sent to end the light of a chip without a gate, which sets a floor.
    for level, least, most in (85, 0.5, 0.9), (1, 0, 0.4):
        display.ask(f"brightness @ {level}")
        bench.guest.until(lambda: least < usual_light(display, min(right)) / full < most,
                          f"the light of level {level}")
        assert display.light().picture() == sample(display)
    display.ask("brightness @ 0")
    display.expect({})
    display.ask("brightness @ 100")
    display.expect(sample(display))
    assert bench.stop() == 0
    assert bench.lit() == {}
    assert display.model.light(start, bench.sync()).keys() == right


def test_all_five_displays_run_at_once(bench):
    displays = five()
    bench.start(*displays)
    for display in displays:
        show_sample(display)
    for display in displays:
        assert display.light().picture() == sample(display)


def test_all_serial_displays_run_at_once_over_spi(bench):
    displays = [lite_on(spi=(1, 0)), bar(spi=(2, 0)), sign(spi=(3, 0)), chain(spi=(4, 0))]
    bench.start(*displays)
    for display in displays:
        show_sample(display)
    assert {(sent.bus, sent.mode, sent.speed, len(sent.data))
            for sent in bench.between(SpiTransfer)} == {
        (1, 0, 500_000, 5), (2, 0, 500_000, 5), (3, 0, 2_000_000, 6), (4, 0, 2_000_000, 2)}


def test_blank_displays_are_not_scanned(bench):
    displays = [lite_on(repair="off"), bar(repair="off"), sign(repair="off"), chain(repair="off"),
                lcd(repair="off")]
    bench.start(*displays)
    for display in displays:
        show_sample(display)
        display.ask("clear @")
        display.expect({})
    assert not bench.between(Call, *bench.observe(0.3))


@pytest.mark.parametrize("make", [sign, chain])
def test_outputs_stay_disabled_until_they_hold_a_frame(bench, make):
    display = bench.start(make())
    show_sample(display)
    assert display.model.light(0, bench.sync()).picture() == sample(display)


def calls_a_phase(bench, display, scans=3):
    """The calls to each kind of bus from one latching to the next, in the costliest lit phase."""
    start, end = display.watch(scans)
    calls = bench.between(Call, start, end)
    times = [time for time, _ in display.model.words if start < time < end]
    assert len(times) > scans and len({call.thread for call in calls}) == 1
    counts = [Counter(call.bus for call in calls if since <= call.time < until)
              for since, until in zip(times, times[1:])]
    return {bus: max(count[bus] for count in counts) for bus in ("gpio", "spi")}


@pytest.mark.parametrize("make, keys, bits", [
    (lite_on, {}, 36), (sign, {}, 48), (chain, {}, 16), (chain, {"data": (18, 15)}, 16),
    (chain, {"brightness": 50}, 16),
], ids=["lite-on", "sign", "chain", "two lines", "dimmed chain"])
def test_a_bit_takes_two_calls_and_a_phase_four_more(bench, make, keys, bits):
    display = bench.start(make(repair="off", **keys))
    show_sample(display)
    assert 2 * bits <= calls_a_phase(bench, display)["gpio"] <= 2 * bits + 4


def test_over_spi_a_phase_of_16_blocks_takes_one_transfer_and_four_line_writes(bench):
    display = bench.start(chain(spi=(0, 0), blocks=16, select=TEN_ANODES, repair="off"))
    display.ask("mask @ " + "7F 3E " * 80)
    display.expect({"line1": [0x7F, 0x3E] * 80})
    calls = calls_a_phase(bench, display)
    assert calls["spi"] == 1 and calls["gpio"] <= 4


def test_only_configured_lines_are_driven(bench):
    displays = five()
    bench.start(*displays)
    for display in displays:
        show_sample(display)
    wired = {line for display in displays for line in display.model.sources} - {("i2c", 0x38)}
    assert {event.line for event in bench.between(Level)} == wired
