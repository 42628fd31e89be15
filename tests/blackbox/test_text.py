"""Text as shells and programs emit it, by each way in."""
import re
import subprocess

import pytest
from daemon import LEDDISPCTL, section, wait_for

# What is sent, and plain text that must light the same segments.
TEXTS = [
    (b"\x1b[0m\x1b[01;34mbin\x1b[0m", "bin"),
    (b"\x1b]8;;file:///a\x1b\\LINK\x1b]8;;\x1b\\", "LINK"),
    (b"\x1b[1mOK\x1b(B\x1b[m\x07", "OK"),
    (b"A\tB", "A B"),
    (b"\r  9%\r 55%\r100%\r", "100%"),
    (b"N\bNO\bO _\bU_\bP", "NO UP"),
    (b"GO |\b/\b-", "GO -"),
    ("\uFEFFHI".encode(), "HI"),
    ("1\u00A02\u202F3\u200B4".encode(), "1 2 34"),
    ("\u22125\u20136\u20147".encode(), "-5-6-7"),
    ("\u201CA\u201D\u2018B\u2019".encode(), "\"A\"'B'"),
    ("caf\u00E9e\u0301".encode(), "cafee"),
    ("\uFB01\uFF21\u2103".encode(), "fiA°C"),
    (b"-12,5", "-12.5"),
    (b"--5--", "--5--"),
    (b"21\xB0C", "21\uFFFDC"),
    ("СТОРΑΒΕ".encode(), "CTOPABE"),
]
STEERING = "\x1b[2J\x1b]0;x\x07\x9b1m\x0e\u202EA\x08\x7f"


@pytest.fixture
def daemon(start):
    return start(section("a", "chain595", blocks=14, characters="1-14")
                 + section("lamps", "m5451-bicolor-16"))


def send_on_socket(daemon, data):
    daemon.do(b"text a " + data)


def send_as_argument(daemon, data):
    assert daemon.ctl("text", data).returncode == 0


def send_on_standard_input(daemon, data):
    assert daemon.ctl(input=data + b"\n", text=False).returncode == 0


def is_harmless(output):
    return not re.search("[\x00-\x09\x0b-\x1f\x7f-\x9f\u202A-\u202E]", output.decode())


@pytest.mark.parametrize("send", [send_on_socket, send_as_argument, send_on_standard_input])
def test_text_shows_as_a_person_would_read_it(daemon, send):
    for data, plain in TEXTS:
        expected = daemon.do(f"text a {plain}", "get a")
        assert daemon.do("clear a", "get a") != expected
        send(daemon, data)
        assert daemon.get("a") == expected, data


def test_a_progress_bar_shows_while_it_runs_however_long_its_line_gets(daemon):
    expected = daemon.do("text a 99%", "get a")
    daemon.do("clear a")
    with subprocess.Popen([LEDDISPCTL, "-s", daemon.socket], stdin=subprocess.PIPE) as process:
        process.stdin.write(b"".join(b"%d%%%100s\r" % (n, b"") for n in range(100)))
        process.stdin.flush()
        wait_for(lambda: daemon.get("a") == expected)
    assert process.returncode == 0


def test_a_percentage_may_have_a_decimal_comma(daemon):
    expected = daemon.do("bar lamps 37.5", "get lamps")
    daemon.do("clear lamps")
    assert daemon.ctl("-d", "lamps", "bar", "37,5\u00A0%").returncode == 0
    assert daemon.get("lamps") == expected
    assert daemon.do("brightness a 40,6", "brightness a") == "41"


def test_a_pushed_number_may_have_a_decimal_comma(daemon):
    assert daemon.ctl("set", "t", "-21,50").returncode == 0
    assert daemon.do("value t") == "-21.50"
    assert daemon.do("set t 1,234", "value t") == "1,234"


def test_a_negative_number_is_an_argument_and_no_option(daemon):
    assert daemon.ctl("set", "t", "-3.5").returncode == 0
    assert daemon.do("value t") == "-3.5"
    refused = daemon.ctl("brightness", "-1")
    assert refused.returncode == 1 and "0 to 100" in refused.stderr


def test_no_request_can_steer_a_terminal_or_the_log(daemon):
    daemon.do(f"text a {STEERING}", f"set v {STEERING}", f"store 1 {STEERING}",
              f'post a m keep=yes ttl=1h expired="{STEERING}" -- {STEERING}')
    for command in (["status"], ["messages"], ["values"], ["value", "v"], ["export"],
                    ["messages", "--json"], ["value", STEERING], [STEERING]):
        done = daemon.ctl(*command, text=False)
        assert done.stdout + done.stderr and is_harmless(done.stdout + done.stderr), command
    assert is_harmless((daemon.folder / "log").read_bytes())


def test_no_file_can_steer_a_terminal_or_the_log(daemon, folder):
    (folder / "conf.d").mkdir()
    (folder / f"conf.d/{STEERING}.conf").write_text(
        f"[{STEERING}]\n{STEERING}\n" + section("c", STEERING + ".panel", **{STEERING: 1}))
    checked = subprocess.run([*daemon.command, "--check"], capture_output=True)
    reloaded = daemon.ctl("reload", text=False)
    for output in (checked.stderr, reloaded.stderr, (folder / "log").read_bytes()):
        assert b".panel" in output and is_harmless(output)
