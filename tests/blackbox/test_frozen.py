"""What a release accepted and answered must hold for ever.

Each folder of tests/frozen has a config, a panel file, a state file and a transcript, and is never
edited; a later format gets a new folder. A reply may gain records and keys. "..." is any text.
"""
import shlex
import shutil

import pytest
from daemon import ROOT


def is_within(frozen, lines):
    kind, name, *pairs = shlex.split(frozen)
    rows = [shlex.split(line) for line in lines]
    return any(row[:2] == [kind, name] and set(pairs) <= set(row) for row in rows)


@pytest.mark.parametrize("sample", sorted(ROOT.glob("tests/frozen/*")), ids=lambda path: path.name)
def test_old_files_open_whole_and_old_requests_get_the_same_replies(start, folder, sample):
    shutil.copy(sample / "own.panel", folder)
    (folder / "state").mkdir()
    shutil.copy(sample / "state", folder / "state")
    daemon = start((sample / "leddisp.conf").read_text())
    for line in (sample / "transcript").read_text().splitlines():
        if line.startswith("> "):
            request, reply = line, daemon.ask(line[2:])
        elif line.startswith("= "):
            assert is_within(line[2:], daemon.client.data), request
        elif line.endswith(" ..."):
            assert reply.startswith(line[:-3]), request
        elif not line.startswith("#"):
            assert reply == line, request
    assert "saved" not in daemon.log() and "aside" not in daemon.log()
