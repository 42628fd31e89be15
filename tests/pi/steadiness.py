"""Scenarios in which overrun.c makes the daemon's sleeps end late, and what to measure in them."""
from collections import Counter

from models import Chain, LiteOn, Sign
from wire.displays import sign

from .session import Scenario, ask

START_STALLING = "start env LD_PRELOAD=/usr/bin/overrun.so"
ONE_LED_A_PHASE = {Sign: "mask @ 7F", LiteOn: "mask @" + " 1" * 5, Chain: "mask @" + " 1" * 7}

# No stretch of it is blank or repeats after a pixel, so each step is another picture.
SCROLLING_TEXT = "post @ --effect scroll news " + "Quick-brown-foxes-jump-over-lazy-dogs-" * 2


def standing(display, seconds, overruns=10**6):
    """With one LED lit in each phase, watched from its first light."""
    picture = ONE_LED_A_PHASE[type(display.model)]
    return Scenario(f"{START_STALLING} OVERRUNS={overruns}; mark scan; {ask(display, picture)}"
                    f"sleep {seconds}; mark 'scan ends'; status; stop", display)


def scrolling(seconds):
    display = sign()
    return Scenario(f"{START_STALLING}; {ask(display, SCROLLING_TEXT)} sleep 0.2\n"
                    f"watch scan {seconds}; status; stop", display)


def spread(scenario):
    """The light of the brightest phase over that of the dimmest, in whole scans."""
    starts = scenario.scan_starts("scan")
    shares = scenario.displays[0].model.light(starts[0], starts[-1]).values()
    return max(shares) / min(shares)


def count_scans(words):
    """How often a picture of the sign lasted so many scans, from its latched words."""
    rows = [word for word in words if word >> 41]
    top = next(index for index, word in enumerate(rows) if word >> 47)
    pictures = [rows[first:first + 7] for first in range(top, len(rows) - 6, 7)]
    changes = [scan for scan in range(1, len(pictures)) if pictures[scan] != pictures[scan - 1]]
    return Counter(after - before for before, after in zip(changes, changes[1:]))


def scans_a_step(scenario):
    start, end = scenario.window("scan")
    return count_scans(word for time, word in scenario.displays[0].model.words
                       if start < time < end)
