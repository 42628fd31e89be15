"""How soon a request is answered and shown."""
import random
import statistics
import time
from contextlib import ExitStack

from models.model import picture

from .lcdd import REQUEST, lcdd
from .tools import (LITE_ON, MS, SECOND, US, Recording, Row, flood, in_turns, percentile, running,
                    time_requests)


def times_to_wire(is_flooded):
    """From sending a mask until the first word of that picture, or of a newer one, is latched."""
    recording, sent, pauses = Recording(), [], random.Random(1)
    with recording.of(LITE_ON.config(), "text d.digits 8888") as daemon:
        with flood(daemon, "text d.digits ") if is_flooded else ExitStack():
            for number in range(1, 201):
                time.sleep(pauses.uniform(0.025, 0.035))
                request = f"mask d.text {number:X}\n"
                sent.append(time.monotonic_ns())
                daemon.client.send(request)
                assert daemon.client.reply() == "OK"
        time.sleep(0.5)
    model, origin = recording.play(LITE_ON.model()), recording.origin
    masks = [(origin + when, picture(model.leds(word)).get("text", [0])[0])
             for when, word in model.words]
    return [next(when for when, mask in masks if mask >= number) - start
            for number, start in enumerate(sent, 1)]


def summary(times):
    return (f"{percentile(times, 99) / MS:.1f} ms (median {statistics.median(times) / MS:.1f},"
            f" worst {max(times) / MS:.1f})")


def wire():
    pauses, theirs = random.Random(1), []
    with lcdd() as server:
        for number in range(20):
            time.sleep(pauses.uniform(0, 0.125))
            theirs.append(server.time_to_show(f"text{number:02}"))
    baseline = f"LCDd: median {statistics.median(theirs) / MS:.0f} ms, worst {max(theirs) / MS:.0f}"
    limit = LITE_ON.scan + MS
    for title, is_flooded in ("idle", False), ("flooded", True):
        times = times_to_wire(is_flooded)
        yield Row(f"Request to wire, p99, {title}", summary(times), "" if is_flooded else baseline,
                  f"≤ {limit // MS} ms", percentile(times, 99) <= limit)


def replies():
    with running(LITE_ON.config()) as daemon, lcdd() as server:
        def compare(depth):
            return in_turns(
                3,
                lambda: time_requests([daemon.client.socket], "text d ", depth=depth, seconds=0.4),
                lambda: time_requests([server.socket], REQUEST, depth=depth, seconds=0.4,
                                      reply="success"))
        mine, theirs = compare(1)
        yield Row("Round trip", f"{mine / US:.0f} µs ({theirs / mine:,.0f} x faster)",
                  f"LCDd: {theirs / MS:.0f} ms", "≥ 50 x", theirs >= 50 * mine)
        mine, theirs = compare(50)
        yield Row("Requests a second, 50 in the pipeline",
                  f"{SECOND / mine:,.0f} ({theirs / mine:,.1f} x)",
                  f"LCDd: {SECOND / theirs:,.0f}", "≥ 30 x", theirs >= 30 * mine)
