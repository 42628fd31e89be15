"""Runs the real programs for tests and benchmarks."""
import os
import shlex
import signal
import socket
import subprocess
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BUILD = Path(os.environ.get("LEDDISP_BUILD", ROOT / "build")).resolve()
LEDDISPD = BUILD / "src/daemon/leddispd"
LEDDISPCTL = BUILD / "src/clients/ctl/leddispctl"
FIVE_DISPLAYS = (ROOT / "conf/five-displays.conf").read_text()
PATIENCE = 30


def wait_for(condition, what="a condition"):
    """Returns the first true result of condition()."""
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.005)
    return result


def leddispd(*arguments, **options):
    """Runs a leddispd that is expected to end by itself."""
    options = {"capture_output": True, "text": True, "timeout": PATIENCE, **options}
    return subprocess.run([LEDDISPD, *arguments], **options)


def section(name, panel, **keys):
    """The text of a [display] section. Its first key after `panel` is on its line 3."""
    lines = [f"{key} = {value}\n" for key, value in {"panel": panel, **keys}.items()]
    return f"[display {name}]\n" + "".join(lines)


class Client:
    def __init__(self, path):
        self.socket = socket.socket(socket.AF_UNIX)
        self.socket.settimeout(PATIENCE)
        try:
            self.socket.connect(str(path))
        except OSError:
            self.socket.close()
            raise
        self.file = self.socket.makefile("rb")
        self.data = []

    def send(self, data):
        self.socket.sendall(data if isinstance(data, bytes) else data.encode())

    def reply(self):
        """The next final line. The data lines before it are left in `data`."""
        self.data = []
        while (line := self.file.readline().decode()).startswith("= "):
            self.data.append(line[2:-1])
        return line.removesuffix("\n")

    def ask(self, request):
        self.send(request)
        self.send("\n")
        return self.reply()

    def do(self, *requests):
        """Sends requests that must succeed, and returns the last one's payload."""
        for request in requests:
            reply = self.ask(request)
            assert reply.split(" ")[0] == "OK", f"{request}: {reply}"
        return reply[3:]

    def records(self, request, kind):
        self.do(request)
        rows = [shlex.shlex(line, posix=True) for line in self.data]
        for row in rows:
            row.quotes, row.commenters, row.whitespace_split = '"', "", True
        return {
            name: dict(pair.split("=", 1) for pair in pairs)
            for found, name, *pairs in rows if found == kind
        }

    def close(self):
        self.file.close()
        self.socket.close()


class Daemon:
    """A leddispd with its config, socket, state and log in one folder."""

    def __init__(self, folder, config=FIVE_DISPLAYS, *flags, virtual=True, env=None, prefix=()):
        self.folder = Path(folder)
        self.config = self.folder / "leddisp.conf"
        self.socket = self.folder / "socket"
        self.state = self.folder / "state"
        self.snapshot = self.folder / "socket.snapshot"
        self.config.write_text(config)
        self.command = [*prefix, LEDDISPD, "-c", self.config, "-s", self.socket]
        self.command += ["--state-dir", self.state, *flags, *["--virtual"] * virtual]
        # No test may reach this machine's own system bus, where a menu could set the clock.
        no_bus = {"DBUS_SYSTEM_BUS_ADDRESS": f"unix:path={self.folder}/no-bus"}
        self.env = {**os.environ, **no_bus, **(env or {})}
        self.clients = []
        self.start()

    def start(self):
        with open(self.folder / "log", "a") as log:
            self.process = subprocess.Popen(self.command, stderr=log, env=self.env)
        self.client = wait_for(self.try_connect, "the socket")
        self.client.do("hello")

    def try_connect(self):
        assert self.process.poll() is None, self.log()
        try:
            return self.connect()
        except (FileNotFoundError, ConnectionRefusedError):
            return None

    def connect(self):
        self.clients.append(Client(self.socket))
        return self.clients[-1]

    def ask(self, request):
        return self.client.ask(request)

    def do(self, *requests):
        return self.client.do(*requests)

    def get(self, target):
        return self.do(f"get {target}")

    def status(self, display):
        return self.client.records("status", "display")[display]

    def counter(self, key):
        """A number from the daemon's own record in `status`."""
        return int(self.client.records("status", "daemon")["leddispd"][key])

    def wait_for_scans(self, display, count=3):
        goal = int(self.status(display)["scans"]) + count
        wait_for(lambda: int(self.status(display)["scans"]) >= goal, f"{count} scans")

    def wait_until_started(self):
        wait_for(lambda: all(display["state"] != "starting" for display
                             in self.client.records("status", "display").values()), "the displays")

    def threads(self):
        return set(os.listdir(f"/proc/{self.process.pid}/task"))

    def descriptors(self):
        return len(os.listdir(f"/proc/{self.process.pid}/fd"))

    @contextmanager
    def flood(self, *requests):
        """Has a client of its own repeat requests, which must succeed, as fast as it can."""
        client, done = self.connect(), threading.Event()

        def repeat():
            while True:
                client.send("".join(f"{request}\n" for request in requests) * 10)
                replies = [client.reply() for _ in requests * 10]
                assert all(reply.startswith("OK") for reply in replies), replies
                if done.is_set():
                    return

        with ThreadPoolExecutor(1) as pool:
            flooding = pool.submit(repeat)
            try:
                yield
            finally:
                done.set()
                flooding.result()
                client.close()

    def reload(self, config):
        self.config.write_text(config)
        return self.ask("reload")

    def ctl(self, *arguments, **options):
        options = {"capture_output": True, "text": True, "timeout": PATIENCE, **options}
        if "input" not in options:
            options.setdefault("stdin", subprocess.DEVNULL)
        return subprocess.run([LEDDISPCTL, "-s", self.socket, *arguments], **options)

    def log(self):
        return (self.folder / "log").read_text()

    def kill(self, number=signal.SIGKILL):
        """Returns the exit status."""
        self.process.send_signal(number)
        status = self.process.wait(PATIENCE)
        while self.clients:
            self.clients.pop().close()
        return status

    def restart(self, number=signal.SIGTERM, reboot=False):
        """With `reboot` the snapshot is lost, as all in /run is."""
        assert self.kill(number) == (0 if number == signal.SIGTERM else -number), self.log()
        if reboot:
            self.snapshot.unlink()
        self.start()

    def stop(self):
        """A sanitizer's finding also shows here, as a status that is not 0."""
        assert self.kill(signal.SIGTERM) == 0, self.log()
