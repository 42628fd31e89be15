import tempfile
from pathlib import Path

import pytest
from daemon import Daemon, leddispd


@pytest.fixture
def folder():
    """Unlike tmp_path, short enough for a socket."""
    with tempfile.TemporaryDirectory(prefix="leddisp-") as name:
        yield Path(name)


@pytest.fixture
def start(folder):
    """Starts a daemon in `folder`, with the arguments of Daemon; it must stop cleanly."""
    started = []

    def start_daemon(*arguments, **options):
        started.append(Daemon(folder, *arguments, **options))
        return started[-1]

    yield start_daemon
    for daemon in started:
        if daemon.process.returncode is None:
            daemon.stop()


@pytest.fixture
def daemon(start):
    """The five stock displays, virtual: front, lcd, bar, sign and board."""
    return start()


@pytest.fixture
def check(folder):
    """The lines that `leddispd --check` prints for a config, which they call `c`."""
    def check_config(config):
        (folder / "c").write_bytes(config if isinstance(config, bytes) else config.encode())
        result = leddispd("--check", "-c", "c", cwd=folder)
        lines = result.stderr.splitlines()
        assert result.returncode == any(": warning: " not in line for line in lines), lines
        return lines

    return check_config
