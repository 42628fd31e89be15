"""Bad news stays until it is taken back, and older good news never returns in its place."""
import os
import re
import shutil
import signal
import subprocess

import pytest
from daemon import LEDDISPCTL, ROOT, section, wait_for
from manual import commands, examples
from record import reseal

DIGITS = section("d", "tm1637-4digit-points")
ONE, TWO, DARK = "06 00 00 00", "5B 00 00 00", "00 00 00 00"
HOT = ("[source heat]\ntype = file\npath = heat\ninterval = 10ms\n"
       "[rule hot]\nvalue = heat\nabove = 70, 100\nalert = HOT\n")
PUSHED = "[rule hot]\nvalue = t\nabove = 70\nalert = HOT\n"
each_way_to_end = pytest.mark.parametrize("how", [signal.SIGTERM, signal.SIGKILL],
                                          ids=lambda how: how.name)


@pytest.fixture
def daemon(start):
    return start(DIGITS)


def messages(daemon):
    return daemon.client.records("messages", "message")


def texts(daemon):
    return {name: message["text"] for name, message in messages(daemon).items()}


def showing(daemon):
    return [message["text"] for message in messages(daemon).values() if message["showing"] == "yes"]


def rule(daemon, name="hot"):
    return daemon.client.records("rules", "rule")[name]


def sense(daemon, reading):
    """Has the file source read that, where "" is no reading."""
    (daemon.folder / "new").write_text(reading)
    (daemon.folder / "new").rename(daemon.folder / "heat")
    wait_for(lambda: rule(daemon).get("reading", "") == reading, f"the reading {reading}")


def hang_disk(daemon):
    daemon.state.mkdir(exist_ok=True)
    os.mkfifo(daemon.state / "state.new")


def free_disk(daemon):
    (daemon.state / "state.new").read_text()


def at_once(daemon, *requests):
    """The replies to requests that arrive together, each on a connection of its own."""
    clients = [daemon.connect() for _ in requests]
    for client in clients:
        client.do("hello")
    daemon.process.send_signal(signal.SIGSTOP)
    for client, request in zip(clients, requests):
        client.send(f"{request}\n")
    daemon.process.send_signal(signal.SIGCONT)
    return [client.reply() for client in clients]


# Restarts

def test_an_alert_and_a_value_outlast_a_restart_with_the_rest_of_their_lifetimes(daemon):
    daemon.do("post - backup priority=alert ttl=10m -- FAILED", "set degraded 1",
              "post - brief ttl=1ms expired=LATE -- SOON", "set brief ttl=1ms 1")
    wait_for(lambda: int(messages(daemon)["backup"]["ttl"]) < 600, "a second to pass")
    daemon.restart()
    assert texts(daemon) == {"backup": "FAILED", "brief": "LATE"}
    assert 500 < int(messages(daemon)["backup"]["ttl"]) < 600
    assert daemon.do("value degraded") == "1" and daemon.ask("value brief").startswith("ERR")
    assert not daemon.state.exists()


@each_way_to_end
def test_all_that_clients_have_set_outlasts(start, how):
    def everything():
        asks = ["pointer board", "power lcd", "value word", "brightness sign", "read bar 0 5"]
        return ([daemon.ask(ask) for ask in asks], daemon.client.records("picture sign", "field"),
                daemon.client.records("messages", "message"), daemon.get("board"),
                daemon.client.records("picture bar", "field")["bar.lamps"]["states"])

    daemon = start()
    fresh = everything()
    daemon.do("text front  two  blanks ", "mask sign 1 7F", "bar bar 80", "lamp bar 16 red blink",
              "append board 12", "power lcd off", "brightness sign 40",
              'post lcd a effect=bounce speed=1.7 colour=green align=right pause=0 -- "x" -- y',
              "set word -- ttl=1s up")
    before = everything()
    wait_for(lambda: "set word" in daemon.snapshot.read_text(), "the snapshot")
    daemon.restart(how)
    assert everything() == before != fresh


@pytest.mark.parametrize("reboot", [False, True], ids=["crash", "power cut"])
def test_a_kept_ok_never_returns_over_the_failure_that_replaced_it(daemon, reboot):
    daemon.do("post - backup keep=yes ttl=25h -- OK", "post - backup priority=alert -- FAILED")
    daemon.restart(signal.SIGKILL, reboot)
    assert texts(daemon) == ({} if reboot else {"backup": "FAILED"})


def test_an_alert_that_was_dropped_does_not_return_after_a_crash(daemon):
    daemon.do("post - a priority=alert keep=yes -- 1", "post - b priority=alert -- 2", "drop - a",
              "drop - b")
    daemon.restart(signal.SIGKILL)
    assert texts(daemon) == {}


def test_extremes_outlast_a_restart_unless_their_source_has_changed(start, folder):
    def saved():
        return re.findall(r"\textremes heat (\S+ \S+) ", daemon.snapshot.read_text())

    daemon = start(DIGITS + HOT)
    for reading in "20", "60", "40":
        sense(daemon, reading)
    daemon.restart()
    sense(daemon, "41")
    daemon.restart()
    assert saved() == ["20 60"]
    daemon.config.write_text(DIGITS + HOT.replace("10ms", "10ms\noffset = 1"))
    daemon.restart()
    wait_for(lambda: saved() == ["42 42"])


@pytest.mark.parametrize("damage, cause", [
    (lambda text: text[:-20], "cut short or damaged"),
    (lambda text: b"\xff" + text, "not UTF-8"),
    (lambda text: reseal(text.replace(b"snapshot 1", b"snapshot 2")), "format version 2"),
    (lambda text: reseal(re.sub(rb"\tboot \w+", b"\tboot " + b"0" * 32, text)), "another boot")])
def test_a_snapshot_that_is_damaged_or_of_another_boot_is_ignored(daemon, damage, cause):
    daemon.do("post - kept keep=yes -- 1", "post - a priority=alert -- 2")
    daemon.stop()
    daemon.snapshot.write_bytes(damage(daemon.snapshot.read_bytes()))
    daemon.start()
    line, = (line for line in daemon.log().splitlines() if "snapshot is ignored" in line)
    assert texts(daemon) == {"kept": "1"} and cause in line and str(daemon.snapshot) in line


def test_a_snapshot_that_cannot_be_written_is_removed_and_named_in_status(daemon):
    daemon.do("post - a priority=alert -- OLD")
    (daemon.folder / "socket.snapshot.new").mkdir()
    daemon.do("post - a priority=alert -- NEW")
    assert "snapshot" in daemon.client.records("status", "daemon")["leddispd"]["error"]
    assert not daemon.snapshot.exists() and texts(daemon) == {"a": "NEW"}


def test_a_state_file_from_a_backup_wins_and_a_damaged_one_is_rebuilt(daemon):
    daemon.do("store 1 backed up")
    backup = (daemon.state / "state").read_bytes()
    daemon.do("store 1 later", "store 2 later", "post - a priority=alert -- 1")
    for file in backup, b"damaged":
        daemon.stop()
        (daemon.state / "state").write_bytes(file)
        daemon.start()
        assert daemon.do("stored 1") == "backed up" != daemon.do("stored 2")
        assert texts(daemon) == {"a": "1"}
    daemon.restart(reboot=True)
    assert daemon.do("stored 1") == "backed up"


def test_an_older_state_file_does_not_bring_good_news_back_over_an_alert(daemon):
    daemon.do("post - backup keep=yes -- OK")
    older = (daemon.state / "state").read_bytes()
    daemon.do("post - backup priority=alert -- FAILED", "store 1 later")
    daemon.stop()
    (daemon.state / "state").write_bytes(older)
    daemon.start()
    assert texts(daemon) == {"backup": "FAILED"} and daemon.do("stored 1") != "later"


def test_forget_and_fresh_start_afresh_and_leave_the_settings(start):
    daemon = start(DIGITS + "[rule r]\nvalue = x\nabove = 1\nalert = R\n[message m]\ntext = 1\n")
    daemon.do("store 1 mine", "post - k keep=yes -- K", "post - m -- covered", "set x 5",
              "blink - fast", "power - off", "unset x lost")
    assert daemon.ctl("forget").returncode == 0
    assert (texts(daemon), daemon.get("-")) == ({"m": "1"}, ONE)
    daemon.do("text - 2", "set x 5")
    daemon.command.append("--fresh")
    daemon.restart()
    assert (texts(daemon), daemon.do("stored 1")) == ({"m": "1"}, "mine")


def test_the_cron_recipes_and_the_example_alerts_work_together(daemon, folder):
    def run(line, backup="true"):
        env = {"PATH": f"{LEDDISPCTL.parent}:/usr/bin:/bin", "LEDDISP_SOCKET": str(daemon.socket)}
        subprocess.run(["sh", "-c", f"backup() {{ {backup}; }}; {line}"], env=env, check=True)

    alerts = [line for line in commands("(leddispctl)") if " post " in line and "alert" in line]
    assert any(line in (ROOT / "README.md").read_text() for line in alerts)
    job, = examples("docs/recipes.md", "A failure that shows at once")
    run(job.split(maxsplit=6)[6], backup="false")
    assert texts(daemon) == {"backup": "BACKUP FAILED"}
    job, = examples("docs/recipes.md", 'A cron job that cannot leave "OK" showing')
    run(job.split(maxsplit=6)[6].replace("25h", "1s"))
    for line in alerts:
        run(line)
    wait_for(lambda: texts(daemon)["backup"] == "NO BACKUP")


# The disk

def test_a_kept_alert_shows_although_it_cannot_be_saved(daemon):
    daemon.state.write_text("")
    assert daemon.ask("post - disk keep=yes priority=alert -- 1").startswith("ERR storage")
    assert daemon.get("-") == ONE
    daemon.state.unlink()
    daemon.restart(reboot=True)
    assert daemon.get("-") == ONE


@pytest.mark.parametrize("rival", ["delete 3", "restore 3"])
@pytest.mark.parametrize("order", [1, -1])
def test_a_store_is_not_undone_by_a_request_that_races_it(daemon, rival, order):
    daemon.do("store 3 OLD")
    assert at_once(daemon, *["store 3 NEW", rival][::order]) == ["OK", "OK"]
    daemon.restart(signal.SIGKILL, reboot=True)
    assert daemon.do("restore 3", "stored 3") == "NEW"


@pytest.mark.parametrize("order", [1, -1])
def test_of_two_posts_for_the_last_place_the_refused_one_never_shows(daemon, order):
    daemon.do(*(f"post - m{n} -- 1" for n in range(255)))
    names = ["kept", "other"][::order]
    replies = at_once(daemon, *(f"post - {name} keep={name == 'kept'} -- 2" for name in names))
    refused, = (name for name, reply in zip(names, replies) if reply.startswith("ERR limit"))
    for reboot in False, True:
        daemon.restart(reboot=reboot)
        assert refused not in messages(daemon)


def test_a_disk_that_hangs_is_an_error_after_a_deadline_and_shuts_nobody_out(daemon):
    hang_disk(daemon)
    for number in range(100):
        client = daemon.connect()
        client.send(f"post - m{number} keep=yes -- 1\n")
        client.close()
        wait_for(lambda: f"m{number}" in messages(daemon) and daemon.counter("clients") == 1)
    replies = at_once(daemon, "post - a keep=yes -- 1", "store 1 x", "store 2 x", "post - b -- 1")
    assert [reply[:11] for reply in replies] == ["ERR storage"] * 3 + ["OK"]
    assert "does not answer" in daemon.client.records("status", "daemon")["leddispd"]["error"]
    assert "x" not in (daemon.do("stored 1"), daemon.do("stored 2"))
    free_disk(daemon)
    wait_for(lambda: daemon.ask("store 3 y") == "OK", "the disk")
    daemon.restart(reboot=True)
    assert "a" in messages(daemon) and daemon.do("stored 1") != "x"


def test_a_client_that_hangs_up_at_once_still_gets_its_text_stored(daemon):
    for number in range(10):
        client = daemon.connect()
        client.send(f"store {number} text {number}\n")
        client.close()
    wait_for(lambda: daemon.counter("clients") == 1 and daemon.do("stored 9") == "text 9")
    daemon.restart(reboot=True)
    assert [daemon.do(f"stored {n}") for n in range(10)] == [f"text {n}" for n in range(10)]


# Owners and rules

def test_a_rule_holds_its_alert_while_its_value_is_missing_even_across_a_restart(start):
    daemon = start(DIGITS + HOT)
    sense(daemon, "95")
    sense(daemon, "")
    assert texts(daemon) == {"hot": "HOT"} and rule(daemon)["level"] == "warning"
    daemon.restart(signal.SIGKILL)
    assert texts(daemon) == {"hot": "HOT"}
    sense(daemon, "20")
    assert texts(daemon) == {}
    sense(daemon, "")
    assert rule(daemon)["level"] == "missing"


def test_a_rule_can_alert_because_its_value_is_missing(start):
    daemon = start(DIGITS + HOT + "missing = 100ms\n[rule ups]\nvalue = ups\nmissing = 1h\n"
                   "alert = UPS\n")
    wait_for(lambda: texts(daemon) == {"hot": "HOT"}, "a value that never came")
    assert rule(daemon, "ups")["test"] == "missing for 1h"
    sense(daemon, "20")
    assert texts(daemon) == {}
    sense(daemon, "")
    wait_for(lambda: texts(daemon) == {"hot": "HOT"}, "a value that has gone")


@pytest.mark.parametrize("test, bad, good", [
    ("is_not = ONLINE", ["DEGRADED", "7"], ["online"]),
    ("is = On Battery, LOW, 0", ["on battery", "low", "0.0"], ["On", "1"])])
def test_a_rule_can_test_a_word(start, test, bad, good):
    daemon = start(DIGITS + f"[rule pool]\nvalue = pool\n{test}\nalert = {{pool}}\n")
    for word in good + bad + good:
        daemon.do(f"set pool {word}")
        assert ("pool" in messages(daemon)) == (word in bad), word


def test_a_clients_message_covers_a_rules_alert_only_while_it_lives(start):
    daemon = start(DIGITS + HOT)
    sense(daemon, "95")
    daemon.do("post - hot -- hi")
    assert texts(daemon) == {"hot": "hi"}
    daemon.do("post - hot ttl=200ms -- hi")
    wait_for(lambda: texts(daemon) == {"hot": "HOT"})


def test_a_rules_alert_covers_an_older_message_of_its_name(start):
    daemon = start(DIGITS + HOT)
    daemon.do("post - hot -- hi")
    sense(daemon, "95")
    assert messages(daemon)["hot"]["owner"] == "rule"
    sense(daemon, "20")
    assert texts(daemon) == {"hot": "hi"}


def test_a_dismissed_alert_stays_away_until_things_get_worse(start):
    daemon = start(DIGITS + HOT)
    sense(daemon, "95")
    daemon.do("drop - hot")
    daemon.restart(signal.SIGKILL)
    for reading in "", "96":
        sense(daemon, reading)
        assert texts(daemon) == {} and rule(daemon)["dismissed"] == "yes"
    sense(daemon, "101")
    assert texts(daemon) == {"hot": "HOT"}


def test_of_two_rules_on_one_lamp_the_worse_shows_and_an_override_can_be_handed_back(start):
    rules = ("[rule high]\nvalue = v\nabove = 9\nlamp = 1\n"
             "[rule low]\nvalue = v\nbelow = 1\nlamp = 1\n")
    daemon = start(section("bar", "m5451-bicolor-16") + rules)
    for request, mask in [("set v 0", "01"), ("set v 10", "01"), ("set v 5", "02"),
                          ("lamp bar 1 orange", "03"), ("lamp bar 1 auto", "02")]:
        daemon.do(request)
        assert daemon.get("bar")[:2] == mask, request
        assert rule(daemon, "low")["overridden"] == ("yes" if mask == "03" else "no")


@pytest.mark.parametrize("reboot", [False, True])
def test_the_configs_message_returns_when_a_kept_one_of_its_name_has_ended(start, reboot):
    daemon = start(DIGITS + "[message news]\ntext = 1\n")
    daemon.do("post - news keep=yes ttl=200ms -- X")
    wait_for(lambda: daemon.get("-") == ONE)
    daemon.restart(reboot=reboot)
    assert daemon.get("-") == ONE


def test_wait_does_not_take_the_uncovered_message_for_the_one_that_ended_unseen(start):
    daemon = start(DIGITS + "[message news]\ntext = 1\npause = 0\n")
    daemon.client.send("post - news ttl=300ms speed=0.1 -- 123456789\nwait - news\n")
    assert [daemon.client.reply()[:8] for _ in range(2)] == ["OK", "ERR gone"]


def test_a_routine_post_under_a_rules_name_does_not_hide_its_alert(start):
    daemon = start(DIGITS + PUSHED)
    daemon.do("post - hot -- OK", "set t 90", "post - hot -- FINE")
    assert showing(daemon) == ["HOT"]
    daemon.do("set t 20")
    assert showing(daemon) == ["FINE"]
    daemon.do("set t 90", "drop - hot")
    assert texts(daemon) == {} and rule(daemon)["dismissed"] == "yes"


def test_unset_takes_a_value_back_but_one_that_is_lost_holds_its_alert(start):
    daemon = start(DIGITS + PUSHED)
    daemon.do("set t 90", "unset t lost")
    daemon.restart()
    assert texts(daemon) == {"hot": "HOT"}
    daemon.do("unset t")
    assert texts(daemon) == {}
    daemon.restart()
    assert texts(daemon) == {}


def test_unset_also_takes_back_what_a_rule_has_found_in_a_part_of_the_value(start):
    daemon = start(DIGITS + PUSHED.replace("= t", "= t.raw"))
    daemon.do("set t 90")
    assert texts(daemon) == {"hot": "HOT"}
    daemon.do("unset t")
    assert texts(daemon) == {}


def test_unset_leaves_a_lamp_to_the_other_rule_that_has_it(start):
    rules = "".join(f"[rule {name}]\nvalue = {name}\nabove = 9\nlamp = 1\n" for name in "ab")
    daemon = start(section("bar", "m5451-bicolor-16") + rules)
    daemon.do("set a 10", "set b 10", "unset b")
    assert daemon.get("bar")[:2] == "01"
    daemon.do("unset a")
    assert daemon.get("bar")[:2] == "00"


# Reloads and limits

def test_text_messages_stay_when_a_field_changes_its_size_and_alerts_when_it_goes(start):
    daemon = start(section("d", "max7219-fc16", modules=4))
    daemon.do("post - fire priority=alert ttl=1h -- FIRE", "text - Hi", "glyph - x 1 2")
    assert daemon.reload(section("d", "max7219-fc16", modules=5)) == "OK"
    assert texts(daemon) == {"fire": "FIRE", "main": "Hi"} and daemon.do("glyph - x") == "01 02"
    assert daemon.reload(section("typo", "max7219-fc16")) == "OK"
    daemon.restart()
    assert daemon.reload(section("d", "max7219-fc16")) == "OK"
    assert texts(daemon) == {"fire": "FIRE"}


def test_a_reload_leaves_nothing_of_the_old_rule(start):
    daemon = start(DIGITS + PUSHED + "ttl = 1h\n")
    daemon.do("set t 90")
    assert "ttl" in messages(daemon)["hot"]
    assert daemon.reload(DIGITS + PUSHED) == "OK"
    assert "ttl" not in messages(daemon)["hot"]
    daemon.do("drop - hot")
    assert daemon.reload(DIGITS + PUSHED.replace("HOT", "FIRE")) == "OK"
    assert texts(daemon) == {"hot": "FIRE"}


def test_alerts_follow_a_display_to_another_panel_and_old_news_does_not_return(daemon):
    daemon.do("post - backup keep=yes -- OK", "post - fire priority=alert -- FIRE",
              "post - note keep=yes -- NOTE")
    assert daemon.reload(section("d", "max7219-fc16")) == "OK"
    assert texts(daemon) == {"fire": "FIRE"}
    daemon.do("drop - fire", "post - backup priority=alert -- FAILED")
    assert daemon.reload(DIGITS) == "OK"
    assert texts(daemon) == {"backup": "FAILED", "note": "NOTE"}


def test_values_whose_lifetimes_are_over_leave_room_for_a_new_one(daemon):
    daemon.do(*(f"set v{n} ttl=100ms 1" for n in range(256)))
    wait_for(lambda: daemon.ask("value v255").startswith("ERR"))
    assert daemon.do("set ups 0", "value ups") == "0"


def test_the_extremes_of_a_source_wait_30_seconds_after_its_first_reading(start):
    daemon = start(DIGITS + HOT)
    sense(daemon, "20")
    assert "30 s" in daemon.ask("value heat.min") and "30 s" in daemon.ask("value heat.max")


def test_a_message_that_waits_for_its_turn_has_its_values_read_until_it_goes(daemon):
    def state():
        return daemon.client.records("values", "value")["cpu"]["state"]

    daemon.do("post - a priority=alert -- 1", "post - b template=yes -- {cpu}")
    wait_for(lambda: state() == "ok")
    daemon.do("drop - b")
    wait_for(lambda: state() == "idle")


# What is claimed

def test_nothing_claims_that_a_faulty_display_has_shown_a_message(start, folder):
    daemon = start(section("d", "lcd-s401c39tr", i2c=folder / "no-bus"), virtual=False)
    daemon.client.send("post - a pause=0 -- 1\nwait - a\nget -\n")
    assert [daemon.client.reply()[:9] for _ in range(3)] == ["OK", "ERR fault", "ERR fault"]
    assert messages(daemon)["a"]["showing"] == "no"
    assert daemon.client.records("picture", "field")["d.digits"]["lit"] == "0,0,0,0"


@pytest.mark.parametrize("dark, request_", [("schedule = 0:00 0, 12:00 0\n", "hello"),
                                            ("", "power - off")])
def test_an_alert_can_light_a_display_that_is_off(start, dark, request_):
    daemon = start(DIGITS + dark + "alert_brightness = 30\n")
    daemon.do(request_, "text - 1")
    assert daemon.get("-") == DARK
    daemon.do("post - a priority=alert -- 2")
    assert daemon.get("-") == TWO
    assert daemon.client.records("picture", "display")["d"]["brightness"] == "30"
    daemon.do("drop - a")
    assert daemon.get("-") == DARK


def test_questions_change_nothing(daemon):
    daemon.do("post - a -- 1", "set x 1", "get -")
    daemon.wait_until_started()
    wait_for(lambda: "set x" in daemon.snapshot.read_text(), "the snapshot")
    shutil.copy(daemon.snapshot, daemon.folder / "before")
    before = daemon.do("picture"), daemon.status("d")["frames"]
    daemon.do("get -", "messages", "read - 0", "pointer -", "values", "rules", "list",
              "preview - 1s 22", "glyph - 1", "select -", "brightness -", "power -")
    assert (daemon.do("picture"), daemon.status("d")["frames"]) == before
    daemon.stop()
    assert daemon.snapshot.read_text() == (daemon.folder / "before").read_text()
