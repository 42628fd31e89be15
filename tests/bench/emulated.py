"""What a scan costs on an emulated Pi, in instructions of the whole guest."""
from collections import namedtuple
from functools import partial

from pi import steadiness
from pi.session import PI_3, ZERO, Scenario, Unavailable, ask, boot, prepare
from wire.displays import chain, lite_on, sign

from .tools import MS, SECOND, US, Row, Unmeasurable

MACHINE = "Emulation: a Zero at 8 ns an instruction with Linux 6.1, and a Pi 3 at 1 ns with 6.12."
TAKE_LEAD = 400 * US
ANODES = (5, 6, 12, 13, 19, 20, 21, 22, 23, 24)
TITLES = {ZERO: "Zero", PI_3: "Pi 3"}

# `wakes` has (when in a scan, how many writes it then makes). `goals` are shares of the CPU.
Case = namedtuple("Case", "title make picture hertz pulse wakes goals")
CASES = [
    Case("sign", sign, "mask @" + " 55 2A" * 20, 125, 100,
         [*((row * MS, 100) for row in range(6)), (6 * MS, 3), (7 * MS, 1),
          (8 * MS - TAKE_LEAD, 97)], {ZERO: 0.15, PI_3: 0.04}),
    Case("Lite-On", lite_on, "mask @" + " 1555" * 7, 100, 1000,
         [*((phase * 2 * MS, 73) for phase in range(4)), (8 * MS, 2), (10 * MS - TAKE_LEAD, 71)],
         {ZERO: 0.15, PI_3: 0.06}),
    Case("largest chain", partial(chain, blocks=16, data=(18, 27), select=ANODES),
         "mask @" + " 55" * 160 + " 2A" * 160, 100, 100,
         [*((anode * MS, 260) for anode in range(9)), (9 * MS, 3), (10 * MS - TAKE_LEAD, 257)], {}),
]


def scanning(case, seconds, request=None, **keys):
    """The daemon saves a snapshot within half a second of a request, which is not the scan's."""
    display = case.make(**keys)
    return Scenario(f"start\n{ask(display, request or case.picture)}sleep 0.55\n"
                    f"watch scan {seconds}\nstatus\nstop", display)


def bare(case, seconds):
    wakes = " ".join(f"{time} {writes}" for time, writes in case.wakes)
    return Scenario(f"bare_scan {case.pulse} {SECOND // case.hertz} {wakes} & pid=$!\nsleep 0.1\n"
                    f"watch scan {seconds}\nstop")


def rows(board, case, runs):
    name = f"{TITLES[board]}, {case.title}"
    cpu = {key: run.cpu("scan", board) for key, run in runs.items()}
    mine, hertz, goal = cpu["registers"], runs["registers"].rate("scan"), case.goals.get(board)
    yield Row(f"{name}: CPU", f"{mine:.1%} at {hertz:.0f} Hz", "",
              f"{case.hertz} Hz" + (f", ≤ {goal:.0%}" if goal else ""),
              hertz > case.hertz - 0.5 and mine <= (goal or 1))
    yield Row(f"{name}: against a bare loop", f"{mine / cpu['bare']:.2f} x", f"{cpu['bare']:.1%}",
              "≤ 1.25 x", mine <= 1.25 * cpu["bare"])
    slow_hertz = runs["libgpiod"].rate("scan")
    gain, has_goal = cpu["libgpiod"] / slow_hertz / (mine / hertz), case.title != "Lite-On"
    yield Row(f"{name}: a scan against libgpiod", f"{gain:.1f} x cheaper",
              f"{cpu['libgpiod']:.0%} at {slow_hertz:.0f} Hz", "≥ 6 x" * has_goal,
              gain >= 6 if has_goal else None)
    for key in "dimmed", "scrolling":
        if key in runs:
            yield Row(f"{name}, {key}: CPU", f"{cpu[key]:.1%}")


def run_on(board, scenarios):
    try:
        prepare(board)
    except Unavailable as reason:
        raise Unmeasurable(reason) from reason
    scenarios = list(scenarios)
    # The kernel is still busy with its boot at first.
    boot(board, [Scenario("sleep 10"), *scenarios], TIMEOUT=3600)
    if faults := [scenario.faults() for scenario in scenarios if scenario.faults()]:
        raise Unmeasurable(f"the wires break the datasheet: {faults[0]}")


def stalls():
    levels = (sign, 100), (sign, 25), (sign, 10), (lite_on, 100), (lite_on, 10)
    runs = {"scrolling": steadiness.scrolling(6),
            **{(make, level): steadiness.standing(make(brightness=level), 10)
               for make, level in levels}}
    run_on(PI_3, runs.values())
    steps = steadiness.scans_a_step(runs.pop("scrolling"))
    (scans, usual), = steps.most_common(1)
    yield Row("Pi 3 with stalls: scroll steps of equal length",
              f"{usual} of {steps.total()} take {scans} scans", "", "all", len(steps) == 1)
    for (make, level), run in runs.items():
        ratio, title = steadiness.spread(run), "sign" if make is sign else "Lite-On"
        yield Row(f"Pi 3 with stalls: brightest over dimmest, {title} at {level}%", f"{ratio:.3f}",
                  "", "≤ 1.05", ratio <= 1.05)


def emulated(seconds=0.24):
    for board in ZERO, PI_3:
        runs = [{"registers": scanning(case, seconds), "bare": bare(case, seconds),
                 "libgpiod": scanning(case, 2.5 * seconds, gpio_access="libgpiod"),
                 "dimmed": scanning(case, seconds, brightness=50)} for case in CASES]
        runs[0]["scrolling"] = scanning(CASES[0], seconds, steadiness.SCROLLING_TEXT)
        run_on(board, (run for each in runs for run in each.values()))
        for case, each in zip(CASES, runs):
            yield from rows(board, case, each)
