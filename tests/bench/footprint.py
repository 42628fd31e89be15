"""Wake-ups, memory, and how the cost grows."""
import socket
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path

from daemon import FIVE_DISPLAYS

from .lcdd import lcdd
from .tools import (LIGHT_ALL_FIVE, LITE_ON, MS, SIGN, Row, Unmeasurable, cpu_time, in_turns,
                    kernel_says, running, section, sleeps, threads, time_requests, usage)

WATCHDOG_SECONDS = 6  # as in leddisp.service
QUIET_SECONDS = 15  # a whole number of watchdog feeds and of repair passes


def wakeups():
    cases = {
        "a blank Lite-On": [LITE_ON.config()],
        "a latched M5451": [section("d", panel="m5451-bicolor-16"), "lamp d 1-16 red"],
        "a latched LCD": [section("d", panel="lcd-s401c39tr"), "text d 16:30"],
        "five blank displays": [FIVE_DISPLAYS],
    }
    with ExitStack() as stack:
        folder, tasks = stack.enter_context(tempfile.TemporaryDirectory()), {}
        for number, (title, arguments) in enumerate(cases.items()):
            systemd = stack.enter_context(socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM))
            systemd.bind(f"{folder}/{number}")
            env = {"NOTIFY_SOCKET": systemd.getsockname(),
                   "WATCHDOG_USEC": str(WATCHDOG_SECONDS * 10**6)}
            tasks[title] = threads(stack.enter_context(running(*arguments, env=env)).process.pid)
        tasks["LCDd"] = threads(stack.enter_context(lcdd()).process.pid)
        time.sleep(0.5)
        before = {title: sleeps(tasks[title]) for title in tasks}
        time.sleep(QUIET_SECONDS)
        rates = {title: (sleeps(tasks[title]) - before[title]) / QUIET_SECONDS for title in tasks}
    for title in cases:
        target = () if title.startswith("five") else ("< 1", rates[title] < 1)
        yield Row(f"Wake-ups a second, {title}", f"{rates[title]:.2f}",
                  f"LCDd: {rates['LCDd']:.0f}", *target)


def mebibytes(process, *keys):
    return sum(kernel_says(Path(f"/proc/{process.pid}"), key) for key in keys) / 1024


def memory():
    private = "RssAnon", "VmSwap"
    with lcdd() as server:
        baseline = f"LCDd, one display: {mebibytes(server.process, *private):.2f} MiB"
    with running(FIVE_DISPLAYS, *LIGHT_ALL_FIVE) as daemon:
        time.sleep(0.2)
        sizes = {"five displays": mebibytes(daemon.process, *private)}
        for target in "front", "front.digits", "lcd", "sign", "board":
            time_requests([daemon.client.socket], f"text {target} ", depth=2000, count=200_000)
        sizes["after a million requests"] = mebibytes(daemon.process, *private)
        locked = mebibytes(daemon.process, "VmLck")
    for title, size in sizes.items():
        yield Row(f"Private memory, {title}", f"{size:.2f} MiB", baseline, "≤ 1 MiB", size <= 1)
    if not locked:
        raise Unmeasurable("the daemon locks memory only if it gets real-time priority")
    yield Row("Locked memory, five displays", f"{locked:.1f} MiB", "", "< 8 MiB", locked < 8)


def cost_of_displays(count):
    names = [f"d{number}" for number in range(count)]
    config = "".join(section(name, panel=SIGN.keys["panel"]) for name in names)
    with running(config, *(f"text {name} HELLO" for name in names)) as daemon:
        time.sleep(0.05)
        return usage(threads(daemon.process.pid), 0.5)[0]


def cost_of_clients(count):
    """Each client sends a thousand requests, and waits for every reply."""
    with running(LITE_ON.config()) as daemon:
        sockets = [daemon.connect().socket for _ in range(count)]
        main = threads(daemon.process.pid, "leddispd")
        before = cpu_time(main)
        time_requests(sockets, "text d ", count=1000 * count)
        return cpu_time(main) - before


def cost_of_cells(count):
    """Ten anodes, with a new number on every cell 50 times a second."""
    config = section("d", panel="chain595", blocks=count // 10, clock=4, data=18, latch=26,
                     select=", ".join(map(str, range(5, 15))), virtual_call_time="1us")
    with running(config) as daemon:
        tasks = threads(daemon.process.pid)
        start, before = time.monotonic_ns(), cpu_time(tasks)
        for number in range(25):
            daemon.do("text d " + str(number % 10) * count)
            time.sleep(0.02)
        return (cpu_time(tasks) - before) / (time.monotonic_ns() - start)


def scaling():
    for what, few, cost, written in [
        ("displays", 1, cost_of_displays, "{:.1%}".format),
        ("clients", 6, cost_of_clients, lambda used: f"{used / MS:.0f} ms"),
        ("cells", 10, cost_of_cells, "{:.1%}".format),
    ]:
        small, large = in_turns(5, lambda: cost(few), lambda: cost(10 * few))
        yield Row(f"CPU for {10 * few} {what}", f"{written(large)} ({large / small:.1f} x)",
                  f"for {few}: {written(small)}", "≤ 10 x", large <= 10 * small)
