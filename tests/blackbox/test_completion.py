"""Completion, typed into real interactive shells."""
import os
import pty
import re
import select
import subprocess

import pytest
from daemon import LEDDISPCTL, LEDDISPD, PATIENCE, ROOT, section

SOURCE = ROOT / "src/clients/ctl/completion"

# Each shell's command, and what makes its Tab put every match on the line.
SHELLS = {
    "bash": (["bash", "--norc", "-i"],
             f"source '{SOURCE}/leddispctl.bash'; set -o emacs; bind 'TAB: insert-completions'"),
    "zsh": (["zsh", "-fi"],
            f"ln -s '{SOURCE}/leddispctl.zsh' _leddispctl; fpath=($PWD $fpath); "
            "autoload -U compinit; compinit -u -D; bindkey -e; "
            "zstyle ':completion:*' completer _all_matches _complete; "
            "zstyle ':completion:*' insert true"),
}


@pytest.fixture(params=SHELLS)
def complete(request, folder):
    """The words that a shell offers for the end of a line."""
    command, setup = SHELLS[request.param]
    ours, theirs = pty.openpty()
    path = f"{LEDDISPCTL.parent}:{LEDDISPD.parent}:{os.environ['PATH']}"
    shell = subprocess.Popen(
        command, stdin=theirs, stdout=theirs, stderr=theirs, cwd=folder, start_new_session=True,
        env={"PATH": path, "HOME": folder, "TERM": "vt100", "LEDDISP_SOCKET": folder / "socket",
             # The leak check stops its own process, and hangs when zsh sends the job a SIGCONT.
             "ASAN_OPTIONS": "detect_leaks=0"},
        preexec_fn=lambda: os.close(os.open(os.ttyname(0), os.O_RDWR)))
    os.close(theirs)

    def type_until_prompt(keys):
        os.write(ours, keys.encode())
        screen = b""
        while b"READY>" not in screen.rpartition(b"DONE\r\n")[2] or b"DONE\r\n" not in screen:
            assert select.select([ours], [], [], PATIENCE)[0], screen
            screen += os.read(ours, 4096)
        return screen.decode(errors="replace")

    def offers(line):
        screen = type_until_prompt(f"{line}\t\x01words \n")
        assert not re.search("not found|not running|error", screen), screen
        return set((folder / "w").read_text().split()[len(line.split(" ")) - 1:])

    type_until_prompt(setup + """; PS1=READY'>'; words() { echo "$@" >w; echo DONE; }; words\n""")
    yield offers
    shell.kill()
    shell.wait()
    os.close(ours)


def test_the_commands_are_those_of_the_table(complete):
    source = (ROOT / "src/clients/ctl/commands.c").read_text()
    table = set(re.findall(r'^\t\{"(\w+)"', source, re.M))
    assert len(table) > 30
    assert complete("leddispctl ") == complete("leddispctl -d front ") == table
    assert complete("leddispctl help re") == {name for name in table if name.startswith("re")}


def test_displays_fields_and_lamps_come_from_the_daemon(complete, start):
    start(section("hall", "ltm-y2k19jf") + section("desk", "tm1637-4digit"))
    hall = {"hall", "hall.text", "hall.digits", "hall.icons"}
    assert complete("leddispctl -d ") == hall | {"desk", "desk.digits"}
    assert complete("leddispctl text --display ha") == hall
    assert complete("leddispctl --display=de") in ({"--display=desk", "desk.digits"},
                                                   {"--display=desk", "--display=desk.digits"})
    assert complete("leddispctl lamp ma") == {"mail"}


def test_the_socket_on_the_line_is_the_one_that_is_asked(complete, daemon):
    daemon.socket.rename(daemon.folder / "other")
    assert complete("leddispctl -d ") == set()
    assert complete("leddispctl -s other -d sign.") == {"sign.matrix"}


def test_options_and_choices_follow_the_command(complete):
    assert complete("leddispctl status --") == {"--json", "--socket", "--help"}
    assert complete("leddispctl post --ttl 5m --t") == {"--ttl", "--template"}
    assert complete("leddispctl blink -d front ") == {"off", "slow", "medium", "fast"}
    assert complete("leddispctl blink off ") == complete("leddispctl text ") == set()


def test_files_are_offered_where_one_is_wanted(complete, folder):
    (folder / "saved.txt").touch()
    assert complete("leddispctl import sav") == complete("leddispd -c sav") == {"saved.txt"}


def test_the_daemon_offers_its_options_and_the_stock_panels(complete):
    options = re.findall(r'^\t\{"([\w-]+)"', (ROOT / "src/daemon/options.c").read_text(), re.M)
    assert complete("leddispd --") == {f"--{option}" for option in options}
    panels = {panel.stem for panel in ROOT.glob("conf/panels/*.panel")}
    assert complete("leddispd --example ") == panels | {"chain595"}
