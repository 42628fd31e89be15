"""What a scan costs, and how steady it is."""
import statistics
import subprocess
import time
from contextlib import ExitStack, contextmanager

from daemon import FIVE_DISPLAYS
from models import vcd
from pi.steadiness import count_scans

from .tools import (LIGHT_ALL_FIVE, LITE_ON, MS, PROGRAMS, SECOND, SIGN, US, Recording, Row,
                    Unmeasurable, background, cpus, flood, in_turns, percentile, running, threads,
                    usage)

CALL = 1 * US  # about a Pi 4's
TAKE_LEAD = 450 * US

# (when in a scan it wakes, how many GPIO calls it then makes) for a thread at full brightness.
SCHEDULES = {
    LITE_ON.title: [*((phase * 2 * MS, 73) for phase in range(4)), (8 * MS, 2),
                    (10 * MS - TAKE_LEAD, 71)],
    SIGN.title: [(0, 99), *((phase * MS, 100) for phase in range(1, 6)), (6 * MS, 3), (7 * MS, 1),
                 (8 * MS - TAKE_LEAD, 97)],
}


def priority():
    with running(SIGN.config()) as daemon:
        return int(daemon.status("d")["priority"])


def thread_cpu(panel, level):
    schedule = SCHEDULES[panel.title]
    wakes = []

    def ours():
        with running(panel.config(virtual_call_time=f"{CALL // US}us"), panel.picture) as daemon:
            time.sleep(0.05)
            share, rate = usage(threads(daemon.process.pid, "leddisp-refresh"), 0.5)
            wakes.append(rate * panel.scan / SECOND)
            return share

    def bare():
        with background("chrt", "--fifo" if level else "--other", level, PROGRAMS / "bare_loop",
                        CALL, panel.pulse, panel.scan, *sum(schedule, ())) as process:
            time.sleep(0.05)
            return usage(threads(process.pid), 0.5)[0]

    mine, least = in_turns(5, ours, bare)
    if round(statistics.median(wakes)) != len(schedule):
        raise Unmeasurable(f"the {panel.title}'s thread sleeps {statistics.median(wakes):.1f} times"
                           f" a scan, and the bare loop {len(schedule)}")
    return Row(f"CPU of a refresh thread, {panel.title}", f"{mine:.2%} ({mine / least:.2f} x)",
               f"bare loop: {least:.2%}", "≤ 1.15 x", mine <= 1.15 * least)


def clock_pulse(panel):
    recording = Recording()
    with recording.of(panel.config(), panel.picture):
        time.sleep(0.2)
    edges = [level.time for level in vcd.read(recording.text) if level.line == "d.clock"]
    pulse = statistics.median(after - before for before, after in zip(edges, edges[1:]))
    return Row(f"Median clock pulse when calls take no time, {panel.title}", f"{pulse:.0f} ns",
               f"driver's minimum: {panel.pulse} ns")


def cpu():
    level = priority()
    for panel in LITE_ON, SIGN:
        yield thread_cpu(panel, level)
    for panel in LITE_ON, SIGN:
        yield clock_pulse(panel)


@contextmanager
def load(daemon):
    with ExitStack() as stack:
        for number in cpus():
            stack.enter_context(background("taskset", "-c", number, "sh", "-c",
                                           "while :; do :; done"))
        stack.enter_context(flood(daemon, "text d "))
        yield


def cyclictest_p99(level, seconds):
    """Without --default-system it would keep the CPUs from sleeping, which the daemon does not."""
    run = subprocess.run(["cyclictest", "--default-system", "--quiet", "--mlockall", "--verbose",
                          f"--priority={level}", f"--interval={SIGN.slot // US}",
                          f"--loops={int(seconds * SECOND / SIGN.slot)}"],
                         capture_output=True, text=True)
    samples = [int(line.split(":")[2]) for line in run.stdout.splitlines()
               if line.count(":") == 2 and line.split(":")[0].strip() == "0"]
    if run.returncode or not samples:
        raise Unmeasurable(f"cyclictest: {' '.join(run.stderr.split())}")
    return percentile(samples, 99)


def lateness():
    level, seconds = priority(), 1

    for title, condition in ("idle", lambda _: ExitStack()), ("loaded and flooded", load):
        # The daemon is dark until the load is there, and takes the flood in cyclictest's turn too.
        def ours():
            with running(SIGN.config(brightness=0), SIGN.picture) as daemon, condition(daemon):
                daemon.do("brightness d 100")
                time.sleep(seconds)
                return int(daemon.status("d")["lateness_p99_us"])

        def theirs():
            with running(SIGN.config(brightness=0), SIGN.picture) as daemon, condition(daemon):
                return cyclictest_p99(level, seconds)

        mine, least = in_turns(7, ours, theirs)
        yield Row(f"Lateness of a phase, p99, {title}", f"{mine} µs ({mine / least:.2f} x)",
                  f"cyclictest: {least} µs", "≤ 1.2 x", mine <= 1.2 * least)


def spread(recording, panel, seconds):
    """The light of the brightest phase over that of the dimmest, in the last whole scans."""
    model = recording.play(panel.model())
    starts = [time for time, _ in model.pulses(panel.leds[0], 0, model.times[-1])]
    first = next(time for time in starts if time >= starts[-1] - seconds * SECOND)
    light = model.light(first, starts[-1])
    shares = [light[led] for led in panel.leds]
    return max(shares) / min(shares)


def evenness():
    for panel in LITE_ON, SIGN:
        for brightness, limit in (100, 1.02), (10, 1.10):
            recording = Recording()
            with recording.of(panel.config(brightness=brightness), panel.picture):
                time.sleep(10.2)
            ratio = spread(recording, panel, 10)
            yield Row(f"Brightest phase over dimmest, {panel.title} at {brightness}%",
                      f"{ratio:.3f}", "", f"≤ {limit:.2f}", ratio <= limit)


def scrolling():
    text = "text d " + "The quick brown fox jumps over the lazy dog. " * 2
    for title, repeats in ("alone", 0), ("amid requests", 1):
        recording = Recording()
        with recording.of(SIGN.config(), text) as daemon:
            end = time.monotonic() + 4
            while time.monotonic() < end:
                daemon.do("hello", *[text] * repeats)
                time.sleep(0.011)
        steps = count_scans(word for _, word in recording.play(SIGN.model()).words)
        (scans, usual), = steps.most_common(1)
        yield Row(f"Scroll steps of equal length, {title}",
                  f"{usual} of {steps.total()} take {scans} scans", "", "all", len(steps) == 1)


def slow():
    """Several displays on one CPU, with the GPIO calls of a Pi Zero."""
    config = FIVE_DISPLAYS.replace("\nclock =", "\nvirtual_call_time = 17us\nclock =")
    one_cpu = "taskset", "-c", str(cpus()[-1])
    with running(config, *LIGHT_ALL_FIVE, prefix=one_cpu) as daemon:
        time.sleep(0.5)
        share, _ = usage(threads(daemon.process.pid), 2)
        displays = daemon.client.records("status", "display").values()
    rates = [f"{float(each['rate']):.0f} of {each['refresh']}" for each in displays
             if "advice" in each]
    yield Row("Five displays on one CPU at 17 µs a call", f"{share:.0%} CPU; {', '.join(rates)} Hz")

    recording = Recording()
    config = SIGN.config(virtual_call_time="17us") + LITE_ON.config("e", virtual_call_time="17us")
    with recording.of(config, SIGN.picture, "text e WELCOME", prefix=one_cpu):
        time.sleep(5.2)
    ratio = spread(recording, SIGN, 5)
    yield Row("Brightest over dimmest, sign beside a Lite-On, likewise", f"{ratio:.3f}", "",
              "≤ 1.02", ratio <= 1.02)
