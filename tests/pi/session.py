"""Runs many scenarios in one boot of the emulated Pi, and plays the pins of each to its models."""
import json
import os
import re
import shutil
import subprocess
import tempfile
from bisect import bisect_left
from collections import namedtuple
from pathlib import Path
from statistics import median

from models import I2cWrite, Level, SpiTransfer, play, spi_lines

HERE = Path(__file__).parent
ROOT = HERE.parent.parent
PROGRAMS = ["src/daemon/leddispd", "src/clients/ctl/leddispctl", "tests/pi/overrun.so",
            "tests/pi/bare_scan"]
CHIP_SELECTS = {8: spi_lines(0, 0)[2], 7: spi_lines(0, 1)[2]}

# QEMU's SPI takes no time, so each byte is given the time that it takes at this speed.
SPI_HZ = 500_000
BYTE_TIME = 9 * 10**9 // SPI_HZ

# An instruction takes 2 to the power `shift` ns.
Board = namedtuple("Board", "name arch shift keeps_pins")
ZERO = Board("raspi0", "armel", 3, False)
PI_3 = Board("raspi3b", "arm64", 0, True)

Mark = namedtuple("Mark", "time instructions")


class Unavailable(Exception):
    """The emulated Pi cannot run on this machine."""


def prepare(board, builds=True):
    """Fetches and builds what the board needs."""
    done = subprocess.run([HERE / "setup", board.name], capture_output=True, text=True)
    if done.returncode:
        raise Unavailable(done.stderr.strip())
    if builds:
        subprocess.run([ROOT / "scripts/test-arm", "--build", board.arch], check=True)


def ask(display, *requests):
    """The commands for requests such as "text @.digits 12", where @ is the display."""
    words = (request.replace("@", display.name, 1).split(" ", 2) for request in requests)
    return "".join(f"leddispctl -d {target} {verb} {rest}\n" for verb, target, rest in words)


class Scenario:
    """A config, and a script that uses job.sh. Once it has run, it holds what happened."""

    def __init__(self, script, *displays, extra=""):
        self.script, self.displays = script, displays
        self.config = "".join(display.section() for display in displays) + extra
        self.events, self.edges, self.lines, self.marks = [], [], [], {}

    @property
    def log(self):
        return "\n".join(self.lines)

    def said(self, word):
        return re.findall(rf"== {word} (.*)", self.log)

    def status(self, index=-1):
        """{name: record} of the displays, from one of the script's calls of `status`."""
        return {each["name"]: each for each in json.loads(self.said("status")[index])["displays"]}

    def window(self, name):
        return self.marks[name].time, self.marks[f"{name} ends"].time

    def pictures(self, name):
        return {each.name: each.model.light(*self.window(name)).picture() for each in self.displays}

    def lit_at(self, mark):
        """The names of the displays that give light."""
        time = self.marks[mark].time
        return {each.name for each in self.displays if each.model.light(time, time + 1)}

    def faults(self):
        return {each.name: each.model.faults[:3] for each in self.displays if each.model.faults}

    def changed_pins(self):
        return {event.line for event in self.events if type(event) is Level}

    def instruction_time(self, name):
        """The shortest and the longest time in ns that an instruction took between two edges."""
        start, end = self.window(name)
        marks = [mark for mark in self.edges if start < mark.time < end]
        times = [(b.time - a.time) / (b.instructions - a.instructions)
                 for a, b in zip(marks, marks[1:]) if 0 < b.instructions - a.instructions < 500]
        return min(times), max(times)

    def scan_starts(self, name):
        """When one LED of the first display came on."""
        model, window = self.displays[0].model, self.window(name)
        return [time for time, _ in model.pulses(min(model.light(*window)), *window)]

    def rate(self, name):
        starts = self.scan_starts(name)
        return (len(starts) - 1) * 10**9 / (starts[-1] - starts[0])

    def usual_scan(self, name):
        """The median time and instructions of a scan, which the kernel's chores do not move."""
        starts = [self.edges[bisect_left(self.edges, (time,))] for time in self.scan_starts(name)]
        return Mark(*(median(after - before for before, after in zip(column, column[1:]))
                      for column in zip(*starts)))

    def cpu(self, name, board):
        """The share of the time in which any core of the guest ran an instruction."""
        first, last = self.marks[name], self.marks[f"{name} ends"]
        return (last.instructions - first.instructions << board.shift) / (last.time - first.time)


def distribute(edges, scenarios):
    """Hands each scenario its part of the lines that `run` has written."""
    scenario, delay, heard = Scenario(""), 0, b""
    for line in edges:
        time, count, kind, rest = line.rstrip("\n").split(" ", 3)
        time = int(time) + delay
        if kind == "gpio":
            pin, state = rest.split()
            scenario.edges.append(Mark(time, int(count)))
            level = int(state) if state in "01" else None
            scenario.events.append(Level(time, CHIP_SELECTS.get(int(pin), int(pin)), level))
        elif kind == "spi":
            scenario.events.append(SpiTransfer(time, 0, None, 0, SPI_HZ, bytes.fromhex(rest)))
            delay += BYTE_TIME
        elif kind == "i2c":
            address, what = rest.split()
            if what == "finish":
                scenario.events.append(I2cWrite(time, int(address, 16), heard))
            heard = heard + bytes.fromhex(what) if len(what) == 2 else b""
        elif match := re.search(r"== scenario (\d+)", rest):
            scenario = scenarios[int(match[1])]
        elif match := re.search(r"== mark (.*)", rest):
            scenario.marks[match[1]] = Mark(time, int(count))
        else:
            scenario.lines.append(rest)


def boot(board, scenarios, *, root=None, **variables):
    """`root` has the programs in place of the board's build. `variables` are those of README.md."""
    scenarios = list(scenarios)
    with tempfile.TemporaryDirectory() as name:
        folder, files = Path(name), Path(name) / "root"
        if root:
            shutil.copytree(root, files, symlinks=True)
        for part in "usr/bin", "etc/leddisp", "scenarios":
            (files / part).mkdir(parents=True, exist_ok=True)
        for program in [] if root else PROGRAMS:
            shutil.copy(ROOT / f"build-{board.arch}" / program, files / "usr/bin")
        job = (HERE / "job.sh").read_text()
        for number, scenario in enumerate(scenarios):
            (files / f"scenarios/{number}.conf").write_text(scenario.config)
            job += f"begin {number}\n{scenario.script}\n"
        (folder / "job").write_text(job + "true\n")
        subprocess.run(["chmod", "-R", "a+rX", files], check=True)

        variables = {"SHIFT": board.shift, "TIMEOUT": 900, **variables}
        if board.keeps_pins:
            variables["APPEND"] = "pinctrl_bcm2835.persist_gpio_outputs=1"
        done = subprocess.run(
            [HERE / "run", board.name, files, folder / "job", folder], capture_output=True,
            env=os.environ | {f"LEDDISP_PI_{key}": str(variables[key]) for key in variables},
            text=True)
        if done.returncode:
            logs = [log.read_text(errors="replace")[-3000:] for log in folder.glob("log")]
            raise RuntimeError("\n".join([done.stderr, *logs]))
        with open(folder / "edges") as edges:
            distribute(edges, scenarios)
    for scenario in scenarios:
        play(scenario.events, *(display.model for display in scenario.displays))
