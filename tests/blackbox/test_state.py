"""What outlasts a reboot, and what the state file is spared."""
import os
import random
import re
import shutil
import signal
import threading

import pytest
from daemon import FIVE_DISPLAYS, wait_for
from strace import traced

SETTINGS = ["store 3 Привет {time}", "store 4 gone", "delete 4", "select sign 3",
            "brightness lcd 30", "glyph sign € 1 2 3", "glyph lcd x 49",
            'post front job keep=yes priority=alert expired="NO JOB" ttl=1d -- 9%\ra  "b"']


def file_of(daemon):
    return daemon.state / "state"


def settings(daemon):
    listed = daemon.client.records("messages", "message")
    for message in listed.values():
        message["ttl"] = "ttl" in message
    asks = ("select sign", "brightness lcd", "glyph sign €", "glyph lcd x")
    return listed, daemon.client.records("stored", "stored"), [daemon.do(ask) for ask in asks]


def reboot(daemon):
    daemon.restart(reboot=True)


def test_settings_outlast_a_reboot(daemon):
    fresh = settings(daemon)
    daemon.do(*SETTINGS)
    before = settings(daemon)
    reboot(daemon)
    assert settings(daemon) == before != fresh
    assert daemon.log().count("saved") == 0


def test_settings_outlast_a_kill_once_they_have_been_written(daemon):
    daemon.do(*SETTINGS, "brightness lcd 31")
    before = settings(daemon)
    wait_for(lambda: "brightness lcd 31" in file_of(daemon).read_text())
    daemon.restart(signal.SIGKILL, reboot=True)
    assert settings(daemon) == before


@pytest.mark.parametrize("request_", ["drop front job", "post front job -- passing"])
def test_a_kept_message_that_was_dropped_or_replaced_does_not_return(daemon, request_):
    daemon.do("post front job keep=yes -- a", request_)
    reboot(daemon)
    assert daemon.client.records("messages", "message") == {}


@pytest.mark.parametrize("request_", ["append lcd 2", "write lcd 0 FF"])
def test_a_kept_main_message_that_was_written_over_does_not_return(daemon, request_):
    daemon.do("post lcd main keep=yes -- 1", request_)
    reboot(daemon)
    assert daemon.client.records("messages", "message") == {}


@pytest.mark.parametrize("order", [1, -1])
def test_of_two_stores_at_once_the_one_that_holds_is_the_one_that_returns(daemon, order):
    clients = [daemon.connect(), daemon.connect()]
    for client in clients:
        client.do("hello")
    daemon.process.send_signal(signal.SIGSTOP)
    for client, text in zip(clients[::order], "ab"):
        client.send(f"store 1 {text}\n")
    daemon.process.send_signal(signal.SIGCONT)
    assert [client.reply() for client in clients] == ["OK", "OK"]
    before = daemon.do("stored 1")
    reboot(daemon)
    assert daemon.do("stored 1") == before


def test_an_edited_config_wins_over_the_saved_selection_of_the_first_field_only(daemon):
    daemon.do("select front 1", "select front.digits 2")
    daemon.reload(FIVE_DISPLAYS.replace("[display front]", "[display front]\nstored = 3"))
    reboot(daemon)
    assert [daemon.do(f"select {target}") for target in ("front", "front.digits")] == ["3", "2"]


def test_a_kept_lifetime_runs_on_while_the_daemon_is_away(daemon):
    daemon.do("post lcd a keep=yes ttl=1ms expired=1 -- 2", "post sign b keep=yes ttl=1ms -- 2")
    reboot(daemon)
    assert {name: row["text"] for name, row in
            daemon.client.records("messages", "message").items()} == {"a": "1"}


def test_ordinary_requests_write_nothing(daemon):
    daemon.do("text - A", "post - a ttl=1h -- b", "drop - a", "set x 1", "lamp bar 1 red",
              "mask lcd 1", "bar sign 5", "blink - slow", "clear -", "reload")
    daemon.stop()
    assert not daemon.state.exists()


def traced_writes(start, folder, *requests):
    """The daemon's renames of the state file, its syncs and its replies, in their order."""
    log = folder / "strace"
    daemon = start()
    with traced(daemon.process, log, "-e", "trace=/rename,fsync,/^send(to)?$"):
        daemon.do(*requests)
        wait_for(file_of(daemon).exists)
        daemon.do("hello")
    calls = (line.split()[1].split("(")[0] for line in log.read_text().splitlines()
             if "snapshot" not in line)
    # Which variant of a call the C library makes depends on the architecture.
    return [re.sub("(at2?|to)$", "", call) for call in calls if call[0].isalpha()]


def test_store_is_answered_only_after_file_and_folder_are_synced(start, folder):
    assert traced_writes(start, folder, "store 1 x")[:4] == ["fsync", "rename", "fsync", "send"]


def test_a_burst_of_brightness_changes_is_one_write(start, folder):
    burst = "".join(f"brightness - {level}\n" for level in range(1, 101))
    assert traced_writes(start, folder, burst + "hello").count("rename") == 1


@pytest.mark.parametrize("is_power_cut", [False, True])
def test_a_kill_in_a_write_leaves_the_last_answered_text_or_a_newer(daemon, is_power_cut):
    chance = random.Random(5)
    number = 0
    for _ in range(25):
        killer = threading.Timer(chance.uniform(0, 0.02), daemon.process.kill)
        daemon.do(f"store 1 {number} {'я' * 900}")
        answered = number
        killer.start()
        try:
            while daemon.ask(f"store 1 {(number := number + 1)} {'я' * 900}") == "OK":
                answered = number
        except OSError:
            pass
        killer.join()
        daemon.restart(signal.SIGKILL, reboot=is_power_cut)
        assert daemon.do("stored 1") in (f"{n} {'я' * 900}" for n in (answered, number))
    assert not list(daemon.state.glob("*bad*"))


@pytest.mark.parametrize("damage, cause", [
    (lambda data: data[:-20], "cut short or damaged"),
    (lambda data: data.replace(b"mine", b"mime"), "checksum"),
    (lambda data: b"\0" * len(data), "not UTF-8"),
    (lambda data: b"", "does not start as a state file"),
    (lambda data: data.replace(b"state 1", b"state 2"), "format version 2"),
])
def test_a_damaged_or_newer_file_is_set_aside_and_never_overwritten(daemon, damage, cause):
    for number in (1, 2):
        daemon.do("store 1 mine")
        daemon.stop()
        damaged = damage(file_of(daemon).read_bytes())
        file_of(daemon).write_bytes(damaged)
        daemon.snapshot.unlink()
        daemon.start()
        assert daemon.do("stored 1") != "mine"
        daemon.do("store 2 new")
        assert (daemon.state / f"state.bad-{number}").read_bytes() == damaged
    assert cause in daemon.log() and "set aside as" in daemon.log()


def fill_disk(daemon):
    os.symlink("/dev/full", daemon.state / "state.new")


def lose_folder(daemon):
    shutil.rmtree(daemon.state)
    daemon.state.write_text("")


@pytest.mark.parametrize("spoil, cause", [(fill_disk, "No space"), (lose_folder, "Not a dir")])
@pytest.mark.parametrize("request_", ["store 1 2", "delete 1",
                                      "post lcd a keep=yes priority=alert -- 2"])
def test_a_disk_that_cannot_be_written_refuses_and_the_display_goes_on(daemon, spoil, cause,
                                                                       request_):
    daemon.do("store 1 1")
    daemon.reload(FIVE_DISPLAYS.replace("[display lcd]", "[display lcd]\nstored = 1"))
    spoil(daemon)
    reply = daemon.ask(request_)
    assert reply.startswith("ERR storage") and cause in reply
    shown = "5B" if request_.startswith("post") else "06"  # bad news shows all the same
    assert (daemon.get("lcd"), daemon.do("stored 1")) == (f"{shown} 00 00 00", "1")
    assert cause in daemon.client.records("status", "daemon")["leddispd"]["error"]
    if daemon.state.is_file():
        daemon.state.unlink()
    daemon.do(request_)
    assert "error" not in daemon.client.records("status", "daemon")["leddispd"]


def test_a_disk_that_hangs_delays_only_the_request_that_needs_it(daemon):
    daemon.state.mkdir()
    os.mkfifo(daemon.state / "state.new")
    writer = daemon.connect()
    writer.send("store 1 x\n")
    daemon.do("text lcd 1")
    assert daemon.get("lcd") == "06 00 00 00"
    (daemon.state / "state.new").read_text()
    assert writer.reply().startswith("ERR storage") and daemon.do("stored 1") != "x"


def test_the_settings_of_an_absent_display_wait_for_its_return(daemon):
    daemon.do(*SETTINGS)
    before = settings(daemon)
    daemon.config.write_text("[display other]\npanel = ltm-y2k19jf\n")
    reboot(daemon)
    daemon.do("store 9 x", "delete 9")
    reboot(daemon)
    assert daemon.reload(FIVE_DISPLAYS) == "OK"
    after = settings(daemon)
    assert (after[0], after[2]) == (before[0], before[2])


def test_an_edited_config_wins_over_a_saved_brightness(daemon):
    daemon.do("brightness lcd 30")
    daemon.config.write_text(FIVE_DISPLAYS.replace("[display lcd]", "[display lcd]\nbrightness=70"))
    reboot(daemon)
    assert daemon.do("brightness lcd") == "70"
