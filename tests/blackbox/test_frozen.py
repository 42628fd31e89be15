"""What a release accepted, answered and drew must hold for ever.

No file in tests/frozen is ever edited; a later release gets a new folder. A reply may gain records
and keys, and "..." is any text. tests/record.py makes `requests`, `transcript` and `frames`.
Where a release was wrong, the file `corrections` has the right line.
"""
import json
import os
import re
import shlex
import subprocess

import pytest
from daemon import BUILD, PATIENCE, ROOT
from record import DRAWINGS, copy_sample


def samples(name):
    folders = [path.parent for path in sorted(ROOT.glob(f"tests/frozen/*/{name}"))]
    return pytest.mark.parametrize("sample", folders, ids=lambda folder: folder.name)


def corrected_lines(path):
    lines = path.read_text().splitlines()
    for row in (ROOT / "tests/blackbox/corrections").read_text().splitlines():
        place, _, right = row.partition("\t")
        name, _, number = place.partition(":")
        if path == ROOT / "tests/frozen" / name:
            head, tab, _ = lines[int(number) - 1].rpartition("\t")
            lines[int(number) - 1] = head + tab + right
    return lines


def is_within(frozen, lines):
    kind, name, *pairs = shlex.split(frozen)
    rows = [shlex.split(line) for line in lines]
    return any(row[:2] == [kind, name] and set(pairs) <= set(row) for row in rows)


def play(daemon, transcript):
    for number, line in enumerate(corrected_lines(transcript), 1):
        if line.startswith("> "):
            request, reply = f"line {number}: {line}", daemon.ask(line[2:])
        elif line.startswith("= "):
            assert is_within(line[2:], daemon.client.data), request
        elif line.endswith(" ..."):
            assert f"{reply} ".startswith(line[:-3]), request
        elif not line.startswith("#"):
            assert reply == line, request


@samples("transcript")
def test_old_files_open_whole_and_old_requests_get_the_same_replies(start, folder, sample):
    daemon = start(copy_sample(sample, folder))
    daemon.wait_until_started()
    play(daemon, sample / "transcript")
    assert not re.search("saved|aside|ignored", daemon.log())


@samples("state")
def test_an_old_state_file_loses_no_record_in_a_reboot(start, folder, sample):
    config = copy_sample(sample, folder)
    (folder / "socket.snapshot").unlink(missing_ok=True)
    daemon = start(config)
    daemon.do("store 0 new")
    old, new = (set(re.findall(r"^(.*?)\t", (place / "state").read_text(), re.M))
                for place in (sample, daemon.state))
    assert new == old | {"store 0"} and "saved" not in daemon.log()


@samples("requests")
def test_every_verb_and_option_gets_the_same_reply(start, sample):
    daemon = start((sample / "five-displays.conf").read_text())
    daemon.wait_until_started()
    play(daemon, sample / "requests")


@samples("command-lines")
def test_every_command_and_flag_does_the_same(start, folder, sample):
    daemon = start((sample / "clients.conf").read_text())
    programs = ["daemon", "clients/ctl", "clients/web", "clients/mqtt"]
    path = ":".join([*(f"{BUILD}/src/{name}" for name in programs), os.environ["PATH"]])
    for line in corrected_lines(sample / "command-lines"):
        if not line.startswith("#"):
            command, status, output = line.split("\t")
            result = subprocess.run(
                command, shell=True, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True,
                env={**os.environ, "PATH": path, "LEDDISP_SOCKET": str(daemon.socket)},
                text=True, timeout=PATIENCE)
            assert result.returncode == int(status), (command, result.stderr)
            assert output in ("...", result.stdout.rstrip("\n")), (command, result.stdout)


@samples("frames")
def test_every_stock_panel_draws_the_same_frames(start, sample):
    daemon = start()
    for line in corrected_lines(sample / "frames"):
        kind, *columns = line.split("\t")
        if kind == "config":
            assert daemon.reload(json.loads(columns[0])) == "OK"
        else:
            target, text, drawn = columns
            assert DRAWINGS[kind](daemon.client, target, text) == drawn, line
