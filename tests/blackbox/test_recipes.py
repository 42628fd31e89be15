"""The recipes that need no systemd. tests/wire has the others."""
import os
import subprocess

from daemon import FIVE_DISPLAYS, LEDDISPCTL, ROOT, wait_for
from manual import examples


def run_as_cron(daemon, line, **programs):
    command = line.split(maxsplit=6)[6]
    assert "%" not in command.replace("\\%", "")
    for name, script in programs.items():
        (daemon.folder / name).write_text(f"#!/bin/sh\n{script}\n")
        (daemon.folder / name).chmod(0o755)
    path = f"{daemon.folder}:{LEDDISPCTL.parent}:/usr/bin:/bin"
    env = {"PATH": path, "LEDDISP_SOCKET": str(daemon.socket)}
    return subprocess.run(["/bin/sh", "-c", command], env=env).returncode


def test_the_backup_job_posts_a_kept_message_only_when_it_succeeds(daemon):
    line, = examples("docs/recipes.md", 'A cron job that cannot leave "OK" showing')
    assert run_as_cron(daemon, line, backup="exit 1") == 1
    assert daemon.client.records("messages", "message") == {}
    assert run_as_cron(daemon, line, backup="exit 0") == 0
    daemon.kill()
    daemon.start()
    message = daemon.client.records("messages", "message")["backup"]
    assert message["text"] == "BACKUP OK" and 24 * 3600 < int(message["ttl"]) <= 25 * 3600


def test_a_pushed_number_fills_the_template_of_the_config(start):
    line, section = examples("docs/recipes.md", "A number from a script")
    daemon = start(FIVE_DISPLAYS + section)
    daemon.do("text board.characters 2 USE")
    assert run_as_cron(daemon, line, who="echo a; echo b") == 0
    assert daemon.get("front").startswith(daemon.get("board.characters"))


def test_the_home_server_example_shows_live_values(start):
    daemon = start((ROOT / "conf/home-server.conf").read_text())
    daemon.do("brightness front 100")
    wait_for(lambda: "40" not in daemon.get("lcd"), "a load in place of dashes")
    assert "00" not in daemon.get("front.digits").split()
    assert daemon.do("value host") == os.uname().nodename
