"""The daemon in a guest, with a model on the wires of each display."""
import shlex
import signal

from models import play

from .trace import Trace

CONFIG = "/run/bench/leddisp.conf"
SOCKET = "/run/bench/leddisp.sock"
HEADER = "pinctrl-bcm2835"
FAULTS = ("absent_i2c", "present_i2c", "blocked_i2c", "blocked_spi")


class Display:
    """A section of the config, and the model of what is wired to it.

    `panel_file` is the text of a panel file to use. Once a bench has attached the display, its
    methods talk to the daemon.
    """

    def __init__(self, name, model, panel_file=None, **keys):
        self.name, self.model, self.panel_file, self.keys = name, model, panel_file, keys
        if panel_file:
            keys["panel"] = f"{name}.panel"
        self.bench = None

    def section(self):
        lines = [f"[display {self.name}]"]
        for key, value in self.keys.items():
            if value is not None:
                items = value if isinstance(value, (list, tuple, range)) else [value]
                lines.append(f"{key} = {', '.join(map(str, items))}")
        return "\n".join(lines) + "\n"

    def ask(self, *requests):
        """As Bench.ask, with this display's name for the first @ in each request."""
        return self.bench.ask(*(request.replace("@", self.name, 1) for request in requests))

    def get(self, field=""):
        """The masks that the daemon says are lit."""
        return [int(mask, 16) for mask in self.ask(f"get @{field}").split()]

    def status(self):
        return self.bench.status()[self.name]

    def wait_for(self, **keys):
        """Waits until `status` has those values, and returns all of it."""
        def reached():
            status = self.status()
            return status if keys.items() <= status.items() else None
        return self.bench.guest.until(reached, f"{self.name} to have {keys}")

    def watch(self, scans=2):
        """Lets that many whole scans pass, or their time, and returns the times around them."""
        start = self.bench.guest.now()
        status = self.status()
        goal = int(status["scans"]) + scans + 1
        self.bench.guest.now(pause=(scans + 1) / max(int(status["refresh"]), 10))

        def passed():
            status = self.status()
            return status["mode"] != "scanning" or int(status["scans"]) >= goal
        self.bench.guest.until(passed, f"{scans} scans of {self.name}")
        return start, self.bench.sync()

    def light(self, scans=2):
        return self.model.light(*self.watch(scans))

    def expect(self, picture):
        """Waits until the model shows just that, and checks that it then goes on doing so."""
        limit = self.bench.guest.now() + 10**10
        while self.light().picture() != picture and self.bench.guest.now(0.01) < limit:
            pass
        light = self.light()
        assert light.picture() == picture
        return light


class Bench:
    """Runs one daemon at a time. `events` holds the trace since `reset`, up to the last `sync`."""

    config, socket = CONFIG, SOCKET

    def __init__(self, guest):
        self.guest = guest
        self.trace = Trace(guest)
        self.displays, self.events = [], []
        self.chips = self.pid = None
        self.gpio_chips(HEADER)

    def reset(self):
        """Undoes what a test may have left behind."""
        for fault in FAULTS:
            self.set_fault(fault, None)
        self.set_fault("i2c_reply", 0)
        self.kill()
        self.displays = []
        self.sync()
        self.events = []
        self.gpio_chips(HEADER)

    def kill(self):
        if self.pid:
            self.stop(signal.SIGKILL)
        self.guest.call("remove", "/run/bench")

    def gpio_chips(self, *labels):
        """Replaces the GPIO chips by those, from gpiochip0 up, with 54 lines each."""
        if labels == self.chips:
            return
        self.guest.sh(f"""
            cd /sys/kernel/config/gpio-sim
            if [ -d board ]; then echo 0 >board/live; rmdir board/bank* board; fi
            for label in {shlex.join(labels)}; do
                bank=board/bank$((n += 1))
                mkdir -p $bank
                echo 54 >$bank/num_lines
                printf %s "$label" >$bank/label
            done
            echo 1 >board/live""")
        self.chips = labels
        self.trace.find_lines()

    def set_fault(self, name, number):
        """Sets a parameter of buses.c to an address or a bus, or with None ends the fault."""
        self.guest.write(f"/sys/module/buses/parameters/{name}", -1 if number is None else number)

    def sync(self):
        """Feeds the models what has happened, and returns the time up to which they know it."""
        now = self.guest.now()
        pages = self.trace.fetch()
        # A guest that ran on meanwhile would make events about as fast as the models take them.
        with self.guest.paused():
            events = self.trace.decode(pages)
            play(events, *(display.model for display in self.displays))
        self.events += events
        return now

    def observe(self, seconds):
        """Lets time pass, to show that something does not happen, and returns its start and end."""
        start = self.guest.now()
        self.guest.now(pause=seconds)
        return start, self.sync()

    def between(self, kind, start=0, end=float("inf")):
        return [event for event in self.events if type(event) is kind and start <= event.time < end]

    def configure(self, *displays, extra=""):
        """Writes a config with those displays, and attaches their models to the wires."""
        self.sync()
        for display in displays:
            if display not in self.displays:
                display.bench = self
                self.displays.append(display)
            if display.panel_file:
                folder = self.config.rpartition("/")[0]
                self.guest.write(f"{folder}/{display.keys['panel']}", display.panel_file)
        self.guest.write(self.config, "".join(display.section() for display in displays) + extra)

    def command(self, *options):
        return ["/build/src/daemon/leddispd", "-c", self.config, "-s", self.socket,
                "--state-dir", "/run/bench/state", *options]

    def launch(self, *options, through=()):
        """Starts the daemon, through a program such as setpriv, and waits until it answers."""
        self.guest.call("hang_up")
        self.pid = self.guest.call("spawn", [*through, *self.command(*options)], "/run/daemon.log")

        def answers():
            status = self.guest.call("reap", self.pid, 0)
            if status is not None:
                self.pid = None
                raise AssertionError(f"the daemon ended with {status}:\n{self.log()}")
            return self.answers()
        self.guest.until(answers, "the daemon to answer")

    def start(self, *displays, extra=""):
        """Starts the daemon on those displays, waits until they work, and returns the first."""
        self.configure(*displays, extra=extra)
        self.launch()
        for display in displays:
            display.wait_for(state="ok")
        return displays[0]

    def stop(self, how=signal.SIGTERM):
        """Ends the daemon, and returns its exit status, negative for a signal."""
        self.guest.call("kill", self.pid, int(how))
        status = self.guest.call("reap", self.pid, 30)
        assert status is not None, f"the daemon outlives {how.name}"
        self.pid = None
        self.sync()
        return status

    def log(self):
        return self.guest.read("/run/daemon.log")

    def answers(self):
        try:
            return self.lines("hello")
        except OSError:
            return False

    def lines(self, *requests):
        """Sends requests in one write, and returns the lines of the replies."""
        return self.guest.call("ask", self.socket, requests)

    def ask(self, *requests):
        """Sends requests that must succeed, and returns the payload of the last reply."""
        lines = self.lines(*requests)
        assert not [line for line in lines if line.startswith("ERR")], requests
        return lines[-1][3:]

    def status(self):
        """{name: {key: value}} for the daemon and each display."""
        records = (shlex.split(line) for line in self.lines("status")[:-1])
        return {name: dict(pair.split("=", 1) for pair in pairs) for _, _, name, *pairs in records}

    def lit(self):
        """What stays lit on each display if nothing more happens. Empty if all are dark."""
        self.sync()
        return {display.name: light.picture()
                for display in self.displays if (light := display.model.lit())}

    def faults(self):
        """The first few breaches of a datasheet on each display."""
        self.sync()
        return {display.name: display.model.faults[:5]
                for display in self.displays if display.model.faults}
