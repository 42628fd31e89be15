"""The picture of `leddispctl show` and `watch`, into pipes and on a pseudo-terminal."""
import fcntl
import os
import re
import select
import signal
import subprocess
import termios
from xml.etree import ElementTree

import pytest
from daemon import LEDDISPCTL, PATIENCE, ROOT, wait_for

UTF8 = {"LANG": "C.UTF-8", "TERM": "xterm-256color"}
SEQUENCE = re.compile(r"\x1b\[([?\d;]*)([a-zA-Z])")
WELCOME = """\
 ╻   ╻ ┏━━━╸ ╻     ┏━━━╸ ┏━━━┓ ╻   ╻ ┏━━━╸
 ┃   ┃ ┃     ┃     ┃     ┃   ┃ ┃╲ ╱┃ ┃
 ┃ Λ ┃ ┣━╸   ┃     ┃     ┃   ┃ ┃ V ┃ ┣━╸
 ┃╱ ╲┃ ┃     ┃     ┃     ┃   ┃ ┃   ┃ ┃
 ╹   ╹ ┗━━━╸ ┗━━━╸ ┗━━━╸ ┗━━━┛ ╹   ╹ ┗━━━╸
"""
WELCOME_MASKS = "mask front 2836 79 38 39 3f 536 79"
NAMES = ["front", "lcd", "bar", "sign", "board"]


class Terminal:
    """Runs leddispctl on a pseudo-terminal, and keeps the screen as it would look."""

    def __init__(self, daemon, arguments, env):
        self.keyboard, self.tty = os.openpty()
        self.resize(24, 80)
        self.settings = termios.tcgetattr(self.tty)
        self.received = b""
        self.process = subprocess.Popen(
            [LEDDISPCTL, "-s", daemon.socket, *arguments], env={**UTF8, **env},
            stdin=self.tty, stdout=self.tty, stderr=self.tty, start_new_session=True,
            preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0))

    def resize(self, rows, columns):
        self.columns = columns
        termios.tcsetwinsize(self.tty, (rows, columns))

    def type(self, keys):
        os.write(self.keyboard, keys.encode())

    def output(self):
        while select.select([self.keyboard], [], [], 0)[0]:
            self.received += os.read(self.keyboard, 65536)
        return self.received.decode(errors="ignore")

    def screen(self):
        """As of the last whole update."""
        rows, row, column = [""] * 100, 0, 0
        parts = SEQUENCE.split(self.output().rpartition("\x1b[?2026l")[0])[1:]
        for values, command, text in zip(parts[::3], parts[1::3], parts[2::3]):
            if command == "H":
                row, column = (int(value) - 1 for value in values.split(";"))
            if command in "KJ":
                rows[row] = rows[row][:column]
            if command == "J":
                rows[row + 1:] = [""] * len(rows[row + 1:])
            rows[row] = rows[row][:column] + text + rows[row][column + len(text):]
            column += len(text)
        return "\n".join(row[:self.columns] for row in rows).rstrip("\n")

    def expect(self, text):
        return wait_for(lambda: text in (screen := self.screen()) and screen, text)

    def finish(self):
        wait_for(lambda: (self.output(), self.process.poll())[1] is not None, "the exit")
        return self.process.returncode

    def close(self):
        self.process.kill()
        self.process.wait()
        os.close(self.keyboard)
        os.close(self.tty)


@pytest.fixture
def daemon(daemon):
    """Past the state "starting", which would show in the picture."""
    wait_for(lambda: all(daemon.status(name)["state"] == "ok" for name in NAMES))
    return daemon


@pytest.fixture
def terminal(daemon):
    opened = []

    def open_terminal(*arguments, **env):
        opened.append(Terminal(daemon, arguments, env))
        return opened[-1]

    yield open_terminal
    for each in opened:
        each.close()


def show(daemon, *arguments, **env):
    result = daemon.ctl("show", *arguments, env={**UTF8, **env}, encoding="utf-8")
    assert (result.returncode, result.stderr) == (0, "")
    return result.stdout


def wait_for_polls(daemon, count):
    """Returns when others have made that many requests."""
    def requests():
        return int(daemon.client.records("status", "daemon")["leddispd"]["requests"])

    start, own = requests(), iter(range(1, 10**9))
    wait_for(lambda: requests() - next(own) - start >= count)


def test_welcome_is_drawn_in_segments(daemon):
    daemon.do(WELCOME_MASKS, "lamp front mail on")
    picture = show(daemon, "-d", "front")
    assert WELCOME in picture and "● mail" in picture and "· phone" in picture
    assert "lcd" not in picture


def test_a_field_can_be_shown_alone(daemon):
    picture = show(daemon, "-d", "front.icons")
    assert "mail" in picture and picture.count("\n") == 5


def test_lamps_show_their_colours(daemon):
    daemon.do("lamp bar 1 red", "lamp bar 2 green", "lamp bar 3 orange")
    assert " R G O" + " ·" * 13 + "\n" in show(daemon, "-d", "bar")


def test_the_picture_is_dark_at_brightness_0(daemon):
    daemon.do("mask sign 7f")
    assert show(daemon, "-d", "sign").count("●") == 7
    daemon.do("brightness sign 0")
    picture = show(daemon, "-d", "sign")
    assert "●" not in picture and " 0%" in picture


def test_without_utf8_the_picture_is_ascii(daemon):
    daemon.do("text front WELCOME", "text sign A")
    assert show(daemon, LC_ALL="C").isascii()
    assert show(daemon, "--color=always", LANG="").isascii()


@pytest.mark.parametrize("columns", [20, 80, 133])
def test_the_largest_fields_wrap(start, columns):
    anodes = ", ".join(map(str, range(10, 20)))
    board = f"panel = chain595\nblocks = 16\ndata = 1, 2\nselect = {anodes}\n"
    for extra, led, count in [("", "•", 320), ("lamps = 1-16\n", "●", 2560)]:
        daemon = start(f"[display board]\n{board}{extra}")
        picture = SEQUENCE.sub("", show(daemon, "--color=always", COLUMNS=str(columns)))
        assert picture.count(led) == count
        assert columns - 4 <= max(map(len, picture.splitlines())) <= columns
        daemon.stop()


@pytest.mark.parametrize("arguments, env, has_colour", [
    ([], {}, True),
    ([], {"NO_COLOR": ""}, True),
    ([], {"NO_COLOR": "1"}, False),
    ([], {"TERM": "dumb"}, False),
    (["--color=never"], {}, False),
    (["--colour", "always"], {"NO_COLOR": "1"}, True),
])
def test_a_terminal_gets_colour_unless_it_is_unwanted(terminal, arguments, env, has_colour):
    show = terminal("show", *arguments, **env)
    assert show.finish() == 0
    assert "board" in show.output() and ("\x1b" in show.output()) == has_colour


def test_watch_writes_only_the_lines_that_change(daemon, terminal):
    watch = terminal("watch", "--color=never")
    watch.expect("Press q")
    before = watch.output()
    wait_for_polls(daemon, 5)
    assert watch.output() == before
    daemon.do("lamp bar 1 red")
    watch.expect(" R · ·")
    assert "sign" not in watch.output()[len(before):]


def test_watch_leaves_nothing_of_an_old_picture(daemon, terminal):
    daemon.do("text front 8888888")
    watch = terminal("watch", "-d", "front", "--color=never")
    watch.expect("┣━━━┫")
    daemon.do(WELCOME_MASKS)
    watch.expect(WELCOME)


@pytest.mark.parametrize("end", ["q", "\x03", signal.SIGTERM, signal.SIGHUP])
def test_watch_restores_the_terminal(terminal, end):
    watch = terminal("watch")
    watch.expect("Press q")
    assert termios.tcgetattr(watch.tty) != watch.settings
    (watch.type if isinstance(end, str) else watch.process.send_signal)(end)
    assert watch.finish() == 0
    assert termios.tcgetattr(watch.tty) == watch.settings
    assert watch.output().endswith("\x1b[?25h\x1b[?1049l")


def test_five_displays_and_the_prompt_fit_a_standard_terminal(terminal):
    screen = terminal("watch", "--type").expect("> ")
    assert all(f"{name} (" in screen for name in NAMES) and "More is below" not in screen
    assert len(screen.splitlines()) <= 24


def test_watch_follows_a_resize(terminal):
    watch = terminal("watch", "--color=never")
    watch.expect("Press q")
    before = len(watch.output())
    watch.resize(10, 30)
    assert len(watch.expect("More is below").splitlines()) == 10
    assert max(map(len, SEQUENCE.sub("\n", watch.output()[before:]).splitlines())) <= 30


def test_watch_waits_for_a_daemon_that_is_away(daemon, terminal):
    watch = terminal("watch")
    watch.expect("front (")
    daemon.stop()
    assert "front (" not in watch.expect("not running")
    daemon.start()
    assert "Waiting" not in watch.expect("front (")


def test_typed_lines_go_to_every_display_that_takes_text(daemon, terminal):
    targets = ["front", "lcd", "sign", "board"]
    daemon.do(*(f"text {target} q1" for target in targets))
    expected = [daemon.get(target) for target in targets]
    daemon.do(*(f"clear {target}" for target in targets))
    watch = terminal("watch", "--type")
    watch.expect("> ")
    watch.type("qé\x7f1")
    watch.expect("> q1")
    watch.type("\r")
    wait_for(lambda: [daemon.get(target) for target in targets] == expected)
    watch.type("\x04")
    assert watch.finish() == 0
    assert daemon.ask("text bar q1").split(" ", 2)[2][:20] not in watch.output()


def test_a_typed_line_goes_to_the_target_alone(daemon, terminal):
    watch = terminal("watch", "--type", "-d", "front.digits")
    watch.expect("> ")
    watch.type("12\r")
    wait_for(lambda: daemon.get("front.digits") == "06 5B 00 00")
    assert daemon.get("lcd") == "00 00 00 00"


def test_the_refusal_of_a_typed_line_is_shown(daemon, terminal):
    watch = terminal("watch", "--type", "-d", "bar")
    watch.expect("> ")
    watch.type("A\r")
    watch.expect(daemon.ask("text bar A").split(" ", 2)[2][:20])


def test_watch_into_a_pipe_prints_each_new_picture(daemon):
    path = daemon.folder / "pictures"
    with path.open("w") as file:
        command = [LEDDISPCTL, "-s", daemon.socket, "-d", "bar", "watch"]
        with subprocess.Popen(command, stdout=file, env={}) as process:
            try:
                wait_for(lambda: "bar (" in path.read_text())
                daemon.do("lamp bar 1 red")
                wait_for(lambda: " R . ." in path.read_text())
            finally:
                process.kill()
    assert path.read_text().count("bar (") == 2 and "\x1b" not in path.read_text()


def screenshot(text):
    return subprocess.run([ROOT / "scripts/screenshot"], input=text.encode(), capture_output=True,
                          timeout=PATIENCE)


def test_a_screenshot_has_the_lit_pixels_and_keeps_text_as_text(daemon):
    daemon.do("mask sign 7f 01")
    svg = ElementTree.fromstring(screenshot(show(daemon, "--color=always") + "<&>\n").stdout)
    red, = svg.findall(".//{*}path[@stroke='#ff0000']")
    assert red.get("d").count("M") == 8
    assert "<&>" in "".join(svg.itertext())


def test_a_screenshot_refuses_what_it_cannot_draw():
    result = screenshot("a\n\x1b[2J")
    assert (result.returncode, result.stdout) == (1, b"") and b"line 2" in result.stderr
