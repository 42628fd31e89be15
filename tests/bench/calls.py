"""System calls a phase, counted by a real kernel. These are for the path through libgpiod."""
from collections import Counter

from rig.bench import Bench
from rig.guest import Guest, Unavailable, prepare
from rig.trace import Call
from wire.displays import TEN_ANODES, bar, chain, lite_on, sign

from .tools import Row, Unmeasurable


def count(bench, display, picture):
    """The calls to each bus from one latching to the next, in the costliest phase."""
    bench.reset()
    bench.start(display).ask(picture)
    display.wait_for(mode="scanning")
    start, end = display.watch(3)
    calls = bench.between(Call, start, end)
    times = [time for time, _ in display.model.words if start < time < end]
    phases = [Counter(call.bus for call in calls if since <= call.time < until)
              for since, until in zip(times, times[1:])]
    return {bus: max(phase[bus] for phase in phases) for bus in ("gpio", "spi")}


def counts():
    # Bits that alternate make the data line change as often as it can.
    cases = {
        "Lite-On": (lite_on, {}, "mask @" + " 1555" * 7),
        "M5451": (bar, {"brightness": 50}, "mask @" + " 1 2" * 8),
        "sign": (sign, {}, "mask @" + " 55 2A" * 20),
        "4 blocks": (chain, {"blocks": 4}, "mask @" + " 55" * 12),
        "8 blocks": (chain, {"blocks": 8}, "mask @" + " 55" * 24),
        "two LINES": (chain, {"blocks": 4, "data": (18, 15)}, "mask @" + " 55" * 12 + " 2A" * 12),
        "Lite-On, SPI": (lite_on, {"spi": (1, 0)}, "mask @" + " 1555" * 7),
        "sign, SPI": (sign, {"spi": (1, 0)}, "mask @" + " 55 2A" * 20),
        "16 blocks, SPI": (chain, {"spi": (1, 0), "blocks": 16, "select": TEN_ANODES},
                           "mask @" + " 55" * 160),
    }
    try:
        guest = Guest(prepare())
    except Unavailable as reason:
        raise Unmeasurable(reason) from reason
    try:
        bench = Bench(guest)
        return {name: count(bench, make(repair="off", **keys), picture)
                for name, (make, keys, picture) in cases.items()}
    finally:
        guest.close()


def calls():
    counted = counts()
    gpio = {name: buses["gpio"] for name, buses in counted.items()}
    a_bit = (gpio["8 blocks"] - gpio["4 blocks"]) / 32
    yield Row("GPIO calls for one more bit", f"{a_bit:g}", "3 in the usual loop", "2", a_bit <= 2)
    for name, bits in ("Lite-On", 36), ("M5451", 36), ("sign", 48), ("4 blocks", 32):
        yield Row(f"GPIO calls a phase, {name}", f"{gpio[name]} for {bits} bits",
                  f"{3 * bits} at 3 a bit", f"≤ {2 * bits + 4}", gpio[name] <= 2 * bits + 4)
    yield Row("GPIO calls a phase, two LINES of 4 blocks", f"{gpio['two LINES']}",
              f"{gpio['4 blocks']} for one", "no more", gpio["two LINES"] <= gpio["4 blocks"])
    for name, buses in counted.items():
        if name.endswith("SPI"):
            yield Row(f"Calls a phase, {name}", f"{buses['spi']} transfer, {buses['gpio']} GPIO",
                      "", "1, ≤ 4", buses["spi"] == 1 and buses["gpio"] <= 4)
