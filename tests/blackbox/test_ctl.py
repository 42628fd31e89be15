"""leddispctl's subcommands, standard input and errors, against the real daemon."""
import fcntl
import grp
import json
import os
import pwd
import re
import shutil
import socket
import subprocess
import termios
from contextlib import contextmanager

import pytest
from daemon import FIVE_DISPLAYS, LEDDISPCTL, PATIENCE, wait_for

TWELVE, TWENTY_ONE_DEGREES = "06 5B 00 00", "5B 06 63 39"


def ctl(*arguments, **options):
    return subprocess.run([LEDDISPCTL, *arguments], stdin=subprocess.DEVNULL, capture_output=True,
                          text=True, timeout=PATIENCE, **options)


def output(daemon, *arguments, **options):
    result = daemon.ctl(*arguments, **options)
    assert (result.returncode, result.stderr) == (0, "")
    return result.stdout


def wait_for_lcd(daemon, masks):
    wait_for(lambda: daemon.get("lcd") == masks, masks)


@contextmanager
def piped(daemon, stdin=subprocess.PIPE):
    """A leddispctl that shows its input on the LCD, and has its standard error in `errors`."""
    errors = daemon.folder / "errors"
    command = [LEDDISPCTL, "-s", daemon.socket, "-d", "lcd"]
    with errors.open("w") as file:
        process = subprocess.Popen(command, stdin=stdin, stderr=file, bufsize=0)
    process.errors = errors
    with process:
        try:
            yield process
        finally:
            process.kill()


def finish(process):
    process.stdin.close()
    return process.wait(PATIENCE)


def test_a_piped_line_is_shown_in_silence_and_stays(daemon):
    daemon.do("text front WELCOME")
    welcome = daemon.get("front")
    daemon.do("clear front")
    assert output(daemon, input="WELCOME\n") == ""
    assert daemon.get("front") == welcome


@pytest.mark.parametrize("data", [
    b"12", b"12\r\n", b"12\r", b"88\n\n12\n", b"1\x002\n", b"\x1b[31m12\x1b[0m\n",
    b"\xef\xbb\xbf12",
])
def test_line_ends_and_control_characters_are_not_shown(daemon, data):
    assert daemon.ctl("-d", "lcd", input=data, text=False).returncode == 0
    assert daemon.get("lcd") == TWELVE


def test_an_empty_line_blanks_and_no_input_changes_nothing(daemon):
    output(daemon, "-d", "lcd", "text", "12")
    output(daemon, "-d", "lcd", input="")
    assert daemon.get("lcd") == TWELVE
    output(daemon, "-d", "lcd", input="\n")
    assert daemon.get("lcd") == "00 00 00 00"


def test_lines_show_as_they_arrive_even_with_a_character_split(daemon):
    with piped(daemon) as process:
        process.stdin.write(b"12\n21\xc2")
        wait_for_lcd(daemon, TWELVE)
        process.stdin.write(b"\xb0C\n")
        wait_for_lcd(daemon, TWENTY_ONE_DEGREES)
        assert finish(process) == 0


@pytest.mark.parametrize("length", [1001, 8190, 8193, 1_000_000])
def test_a_long_line_is_reported_and_later_lines_show(daemon, length):
    result = daemon.ctl("-d", "lcd", input=f"1\n{'8' * length}\n12\n")
    assert result.returncode == 1
    assert re.fullmatch(r"leddispctl: line 2: .*(1,?000|8192).*\n", result.stderr)
    assert daemon.get("lcd") == TWELVE


def test_a_wrong_target_ends_an_endless_input(daemon):
    daemon.reload(FIVE_DISPLAYS.replace("display lcd", "display other"))
    with piped(daemon) as process:
        process.stdin.write(b"1\n2\n")
        assert process.wait(PATIENCE) == 1
        assert process.errors.read_text().count("\n") == 1


def test_a_restart_between_lines_goes_unnoticed(daemon):
    with piped(daemon) as process:
        process.stdin.write(b"12\n")
        wait_for_lcd(daemon, TWELVE)
        daemon.stop()
        daemon.start()
        process.stdin.write("21°C\n".encode())
        assert finish(process) == 0
        assert process.errors.read_text() == ""
    assert daemon.get("lcd") == TWENTY_ONE_DEGREES


@pytest.mark.parametrize("returns", [True, False])
def test_a_line_waits_for_a_daemon_that_is_away(daemon, returns):
    with piped(daemon) as process:
        process.stdin.write(b"12\n")
        wait_for_lcd(daemon, TWELVE)
        daemon.stop()
        process.stdin.write("88\n21°C\n".encode())
        wait_for(lambda: "not running" in process.errors.read_text())
        if returns:
            daemon.start()
            wait_for_lcd(daemon, TWENTY_ONE_DEGREES)
        assert finish(process) == (0 if returns else 3)
        assert process.errors.read_text().count("\n") == 1


def test_on_a_terminal_it_says_what_to_do(daemon):
    keyboard, terminal = os.openpty()
    with piped(daemon, terminal) as process:
        wait_for(lambda: "type a line" in process.errors.read_text())
        os.write(keyboard, b"12\n\x04")
        assert process.wait(PATIENCE) == 0
    os.close(keyboard)
    os.close(terminal)
    assert daemon.get("lcd") == TWELVE


def test_every_verb_of_the_daemon_has_a_subcommand(daemon):
    daemon.do("help")
    verbs = {re.match(r"\w+", line)[0] for line in daemon.client.data}
    listed = set(re.findall(r"^  (\w+)", ctl("--help").stdout.split("commands:")[1], re.M))
    assert "text" in verbs and verbs <= listed


@pytest.mark.parametrize("target, command, line", [
    ("lcd", ["text", "-5°C"], "text lcd -5°C"),
    ("lcd", ["text", "--", "-d"], "text lcd -d"),
    ("lcd", ["text", "  12"], "text lcd   12"),
    ("lcd", ["text", "1", '"2'], 'text lcd 1 "2'),
    ("lcd", ["mask", "06", "5b"], "mask lcd 06 5b"),
    ("bar", ["lamp", "1-4", "green"], "lamp bar 1-4 green"),
    ("bar", ["bar", "--orange", "10", "50", "--red=30"], "bar bar 50 orange=10 red=30"),
    ("board", ["write", "0", "3f", "06"], "write board 0 3f 06"),
    ("board", ["append", "12"], "append board 12"),
])
def test_a_subcommand_lights_what_its_request_does(daemon, target, command, line):
    dark = daemon.get(target)
    assert output(daemon, command[0], "-d", target, *command[1:]) == ""
    lit = daemon.get(target)
    daemon.do(f"clear {target}", line)
    assert dark != lit == daemon.get(target)


def test_answers_are_printed_bare(daemon):
    assert output(daemon, "hello") == "leddisp 1\n"
    assert output(daemon, "brightness", "40") == ""
    assert output(daemon, "brightness") == "40\n"
    output(daemon, "-d", "lcd", "text", "12")
    assert output(daemon, "-d", "lcd", "get") == TWELVE + "\n"


@pytest.mark.parametrize("character", ['"', " ", "\\", "-", "€"])
def test_any_character_can_have_a_glyph(daemon, character):
    output(daemon, "-d", "lcd", "glyph", character, "49")
    assert daemon.do(f"glyph lcd U+{ord(character):04X}") == "49"


def test_a_newline_in_an_argument_is_not_a_second_request(daemon):
    output(daemon, "text", "A\nbrightness front 1")
    assert daemon.ctl("-d", "front\nbrightness front 1\n", "clear").returncode == 1
    assert daemon.do("brightness front") == "100"


def test_the_environment_names_the_socket_unless_an_option_does(daemon):
    assert ctl("hello", env={"LEDDISP_SOCKET": daemon.socket}).returncode == 0
    assert ctl("hello", "-s", daemon.socket, env={"LEDDISP_SOCKET": "/none"}).returncode == 0


def test_status_and_list_are_tables(daemon):
    wait_for(lambda: daemon.status("lcd")["state"] == "ok")
    assert re.search(r"^lcd +lcd-s401c39tr \(virtual\) +ok +100 ", output(daemon, "status"), re.M)
    assert re.search(r"^  sign.matrix +40 x 7 matrix$", output(daemon, "list"), re.M)


def test_json_has_types_and_names_stay_strings(start):
    daemon = start("[display 7]\npanel = stp16-40x7\n")
    status = json.loads(output(daemon, "status", "--json"))
    assert isinstance(status["daemon"]["gpiod"], str)
    assert isinstance(status["daemon"]["uptime"], (int, float))
    display, = status["displays"]
    assert (display["name"], display["brightness"]) == ("7", 100) and display["virtual"] is True
    assert isinstance(display["rate"], (int, float))
    field, = json.loads(output(daemon, "--json", "list"))["displays"][0]["fields"]
    assert (field["name"], field["size"], field["rows"]) == ("7.matrix", 40, 7)


def test_json_holds_all_of_a_reply_and_lists_that_are_empty(daemon):
    def ask(*arguments):
        return json.loads(output(daemon, "--json", *arguments))

    assert ask("messages") == {"messages": []}
    daemon.do("store 3 42", "set answer no")
    assert ask("stored", "3") == {"text": "42"}
    assert ask("stored", "off") == {}
    stored = ask("stored")
    assert (stored["state"], stored["stored"][3]["inactive"]) == ("off", "42")
    assert ask("preview", "0", "A")["round"] == int(daemon.do("preview - 0 A"))
    assert [row["value"] for row in ask("values")["values"] if row["name"] == "answer"] == ["no"]


def test_reload_prints_the_config_errors(daemon):
    assert output(daemon, "reload") == ""
    daemon.config.write_text("[display front]\npanel = ltm-y2k19jf\nclok = 17\n")
    result = daemon.ctl("reload")
    assert (result.returncode, result.stdout) == (1, "")
    assert re.search(rf'^{daemon.config}:3: .*"clock"', result.stderr, re.M)


@pytest.mark.parametrize("arguments, status, part", [
    (["brightness", "101"], 1, "101"),
    (["-d", "frnot", "clear"], 1, "front"),
    (["-d", "frnot", "show"], 1, "front"),
    (["-d", "frnot", "watch"], 1, "front"),
    (["brigthness"], 2, 'did you mean "brightness"?'),
    (["help", "lmap"], 2, 'did you mean "lamp"?'),
    (["lamp"], 2, "Usage: leddispctl lamp [-d TARGET] [--ttl VALUE] NAME"),
    (["watch", "--type"], 2, "needs a terminal"),
    (["\x1b[2Jx"], 2, 'unknown command "x"'),
])
def test_the_exit_status_tells_refusal_from_wrong_usage(daemon, arguments, status, part):
    result = daemon.ctl(*arguments)
    assert (result.returncode, result.stdout) == (status, "")
    assert part in result.stderr


def test_output_that_cannot_be_written_is_an_error(daemon):
    result = daemon.ctl("status", preexec_fn=lambda: os.close(1))
    assert result.returncode == 1 and "standard output" in result.stderr


def test_a_client_too_many_hears_why(daemon):
    for _ in range(63):
        daemon.connect().do("hello")
    result = daemon.ctl("hello")
    assert result.returncode == 1 and "64" in result.stderr


def test_help_and_version_need_no_daemon(folder):
    absent = ["-s", folder / "socket"]
    text = ctl(*absent, "--help").stdout
    assert "echo WELCOME | leddispctl" in text and max(map(len, text.splitlines())) <= 80
    assert ctl(*absent, "help").stdout == text
    assert "[--red VALUE]" in ctl(*absent, "bar", "--help").stdout
    assert re.fullmatch(r"leddispctl \d+\.\d+\.\d+\n", ctl(*absent, "--version").stdout)


@pytest.mark.parametrize("command", [[], ["status"], ["show"], ["watch"]])
def test_without_a_daemon_it_says_how_to_start_one(folder, command):
    result = ctl("-s", folder / "socket", *command)
    assert result.returncode == 3 and "systemctl start leddisp" in result.stderr


def test_a_path_that_cannot_be_the_socket_is_named(daemon):
    assert "is not a socket" in ctl("-s", daemon.config, "hello").stderr
    assert "at most 107 bytes" in ctl("-s", daemon.folder / ("x" * 108), "hello").stderr


def test_a_reply_may_come_byte_by_byte_and_cannot_steer_the_terminal(folder):
    with socket.socket(socket.AF_UNIX) as server:
        server.settimeout(PATIENCE)
        server.bind(str(folder / "socket"))
        server.listen()
        command = [LEDDISPCTL, "-s", folder / "socket", "hello"]
        with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
            with server.accept()[0] as peer:
                assert peer.recv(100) == b"hello\n"
                for byte in "= a\x1b[2Jb\nOK \x1b]0;title\a°\x9b\n".encode():
                    peer.send(bytes([byte]))
                    wait_for(lambda: not any(fcntl.ioctl(peer, termios.TIOCOUTQ, bytes(4))))
            assert process.communicate(timeout=PATIENCE)[0].decode() == "ab\n°\n"


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can run a program as another user")
@pytest.mark.parametrize("obstacle", ["socket", "folder"])
@pytest.mark.parametrize("is_member", [False, True])
def test_a_user_outside_the_group_is_told_how_to_get_in(daemon, obstacle, is_member):
    user = pwd.getpwnam("nobody")
    group = grp.getgrgid(user.pw_gid) if is_member else grp.getgrnam("daemon")
    program = shutil.copy(LEDDISPCTL, daemon.folder)
    daemon.folder.chmod(0o755)
    inner = daemon.folder / "inner"
    inner.mkdir()
    inner.chmod(0o750 if obstacle == "folder" else 0o755)
    path = inner / "socket"
    os.link(daemon.socket, path)
    path.chmod(0o660)
    os.chown(inner if obstacle == "folder" else path, 0, group.gr_gid)

    result = ctl("-s", path, "hello", executable=program, user=user.pw_uid, group=54321,
                 extra_groups=[])
    advice = "newgrp {}" if is_member else "sudo usermod -aG {} nobody"
    assert result.returncode == 3
    assert advice.format(group.gr_name) in result.stderr and "log out" in result.stderr
