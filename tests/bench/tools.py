"""What the figures share: stock displays, processes, load, and the kernel's accounts."""
import os
import re
import signal
import statistics
import subprocess
import tempfile
import time
from collections import namedtuple
from contextlib import contextmanager
from pathlib import Path

from daemon import BUILD, Daemon, wait_for
from models import LiteOn, Sign, play, vcd

PROGRAMS = BUILD / "tests/bench"
US, MS, SECOND = 10**3, 10**6, 10**9

# `met` is None for a figure that has no target.
Row = namedtuple("Row", "figure measured baseline target met", defaults=["", "", None])


class Unmeasurable(Exception):
    """This machine lacks something that a figure needs."""


class Panel(namedtuple("Panel", "title keys picture phases slots slot bits pulse model leds")):
    """A stock display, always named `d`. `picture` lights `leds`, which are one for each phase."""

    @property
    def scan(self):
        return self.slots * self.slot

    def config(self, name="d", **keys):
        return section(name, **self.keys, **keys)


LITE_ON = Panel(
    "Lite-On", {"panel": "ltm-y2k19jf"}, "mask d 1 1 1 1 1",
    phases=5, slots=5, slot=2 * MS, bits=36, pulse=1000,
    model=lambda: LiteOn("d.clock", "d.data"), leds=[("text", cell, 0) for cell in range(5)])
SIGN = Panel(
    "sign", {"panel": "stp16-40x7", "clock": 23, "data": 22, "latch": 25, "enable": 24},
    "mask d 7F", phases=7, slots=8, slot=MS, bits=48, pulse=100,
    model=lambda: Sign("d.clock", "d.data", "d.latch", enable="d.enable"),
    leds=[("matrix", 0, row) for row in range(7)])

LIGHT_ALL_FIVE = ["text front WELCOME", "text lcd 16:30", "lamp bar 1-16 orange",
                  "text sign WELCOME HOME", "text board 1234567890"]


def section(name, **keys):
    lines = [f"[display {name}]", "virtual = yes", *(f"{key} = {keys[key]}" for key in keys)]
    return "\n".join(lines) + "\n"


@contextmanager
def running(config, *requests, **options):
    """A daemon that has carried out the requests."""
    flags = options.pop("flags", ())
    # In RAM, as /run is, since the snapshot lies beside the socket.
    with tempfile.TemporaryDirectory(dir="/dev/shm") as folder:
        daemon = Daemon(folder, config, *flags, **options)
        try:
            wait_for(lambda: all(display["state"] == "ok" for display in
                                 daemon.client.records("status", "display").values()))
            daemon.do("hello", *requests)
            yield daemon
        finally:
            daemon.stop()


class Recording:
    """The wires of one daemon. Times are the trace's."""

    @contextmanager
    def of(self, config, *requests, **options):
        # In RAM, because a busy disk would hold up the main thread, which writes the trace.
        with tempfile.NamedTemporaryFile("r", dir="/dev/shm") as file:
            with running(config, *requests, flags=("--trace", file.name), **options) as daemon:
                yield daemon
                if "the trace has gaps" in daemon.log():
                    raise Unmeasurable("the trace has gaps")
            self.text = file.read()

    @property
    def origin(self):
        return int(re.search(r"time 0 is (\d+) ns", self.text)[1])

    def play(self, model):
        play(vcd.read(self.text), model)
        if model.faults:
            raise Unmeasurable(f"the wires break the datasheet: {model.faults[0]}")
        return model


@contextmanager
def background(*command, **options):
    """Runs a command for as long as the block lasts."""
    process = subprocess.Popen(["setpriv", "--pdeathsig", "KILL", *map(str, command)], **options)
    try:
        yield process
        if process.poll() is not None:
            raise Unmeasurable(f"{command[0]} ended early, with status {process.returncode}")
    finally:
        process.send_signal(signal.SIGKILL)
        process.wait()


def client_command(sockets, request, reply, depth, count, seconds):
    fds = [each.fileno() for each in sockets]
    return [PROGRAMS / "client", request, reply, *map(str, [depth, count, seconds, *fds])], fds


def time_requests(sockets, request, *, reply="OK", depth=1, count=10**9, seconds=60):
    """Nanoseconds a request. Each is `request` and a number that keeps changing."""
    command, fds = client_command(sockets, request, reply, depth, count, seconds)
    answered, lasted = map(int, subprocess.check_output(command, pass_fds=fds).split())
    return lasted / answered


def flood(daemon, request):
    """For a `with` block in which one client sends as fast as the daemon takes it."""
    command, fds = client_command([daemon.connect().socket], request, "OK", 2000, 10**9, 600)
    return background(*command, pass_fds=fds)


def threads(pid, name=None):
    return [task for task in Path(f"/proc/{pid}/task").iterdir()
            if name in (None, (task / "comm").read_text().strip())]


def cpu_time(tasks):
    return sum(int((task / "schedstat").read_text().split()[0]) for task in tasks)


def kernel_says(task, key):
    return int(re.search(rf"^{key}:\s*(\d+)", (task / "status").read_text(), re.MULTILINE)[1])


def sleeps(tasks):
    return sum(kernel_says(task, "voluntary_ctxt_switches") for task in tasks)


def usage(tasks, seconds):
    """The share of a CPU that the threads take, and how often a second they wake."""
    start, cpu, slept = time.monotonic_ns(), cpu_time(tasks), sleeps(tasks)
    time.sleep(seconds)
    lasted = time.monotonic_ns() - start
    return (cpu_time(tasks) - cpu) / lasted, (sleeps(tasks) - slept) * SECOND / lasted


def in_turns(rounds, *measures):
    """The median of each measure. They take turns, so that other work disturbs all alike."""
    results = [[measure() for measure in measures] for _ in range(rounds)]
    return [statistics.median(column) for column in zip(*results)]


def percentile(values, percent):
    return sorted(values)[-(-len(values) * percent // 100) - 1]


def cpus():
    return sorted(os.sched_getaffinity(0))
