"""Named messages, templates, rules and stored messages, through the socket and leddispctl."""
import subprocess
import time

import pytest
from daemon import FIVE_DISPLAYS, LEDDISPCTL, LEDDISPD, wait_for

ONE, TWO, DASHES, DARK = "06 00 00 00", "5B 00 00 00", "40 40 00 00", "00 00 00 00"
DIGIT = dict(zip("0123456789", "3F 06 5B 4F 66 6D 7D 07 7F 6F".split()))


def messages(daemon, target=""):
    return daemon.client.records(f"messages {target}", "message")


def test_text_covers_the_configs_message_and_clear_brings_it_back(start):
    daemon = start(FIVE_DISPLAYS + "[message one]\ntarget = lcd\ntext = 1\n")
    assert daemon.get("lcd") == ONE
    assert daemon.ctl("-d", "lcd", input="2\n").returncode == 0
    assert daemon.get("lcd") == TWO
    daemon.do("clear lcd")
    assert daemon.get("lcd") == ONE


def test_an_alert_shows_at_once_and_is_listed(daemon):
    daemon.do("text lcd 1")
    done = daemon.ctl("-d", "lcd", "post", "backup", "--priority", "alert", "--ttl", "10m", "2")
    assert (done.returncode, done.stdout, daemon.get("lcd")) == (0, "", TWO)
    listed = messages(daemon)
    assert [listed["backup"][key] for key in ("target", "priority", "showing", "text")] == [
        "lcd.digits", "alert", "yes", "2"]
    assert listed["main"]["showing"] == "no" and 0 < int(listed["backup"]["ttl"]) <= 600
    assert "backup" in daemon.ctl("messages").stdout
    daemon.do("drop lcd BACKUP", "drop lcd backup")
    assert daemon.get("lcd") == ONE


def test_turns_and_lifetimes_reach_the_refresh_thread_without_anybody_asking(daemon):
    daemon.do("post lcd a dwell=100ms -- 1", "post lcd b dwell=100ms -- 2")
    wait_for(lambda: int(daemon.status("lcd")["frames"]) > 5, "turns")
    daemon.do('post lcd c priority=alert ttl=50ms expired="- -" -- 3', "lamp bar 1 red ttl=50ms")
    wait_for(lambda: daemon.get("lcd") == "40 00 40 00" and daemon.get("bar")[:2] == "00")


def test_wait_returns_only_when_the_message_has_been_shown_whole(daemon):
    daemon.do("post lcd cover priority=alert -- 1")
    post = subprocess.Popen([LEDDISPCTL, "-s", daemon.socket, "-d", "lcd", "post", "--wait",
                             "--speed", "50", "--pause", "50ms", "long", "123456789"])
    wait_for(lambda: "long" in messages(daemon))
    daemon.do("post front tick effect=scroll speed=100 -- 12345678901234567890", "wait front tick")
    assert post.poll() is None
    daemon.do("drop lcd cover")
    assert post.wait(30) == 0


def test_wait_fails_for_a_message_that_ends_unseen_and_keeps_the_order_of_replies(daemon):
    daemon.do("post lcd cover priority=alert -- 1")
    daemon.client.send("post lcd a ttl=50ms -- 2\nwait lcd a\nhello\n")
    assert [daemon.client.reply()[:8] for _ in range(3)] == ["OK", "ERR gone", "OK leddi"]


def test_wait_does_not_take_the_expired_text_for_the_message(daemon):
    daemon.client.send("post lcd a ttl=1s expired=1 speed=0.1 -- 123456789\nwait lcd a\n")
    assert [daemon.client.reply()[:8] for _ in range(2)] == ["OK", "ERR gone"]


def test_a_client_that_leaves_while_it_waits_frees_its_place(daemon):
    daemon.do("post lcd cover priority=alert -- 1", "post lcd a -- 2")
    client = daemon.connect()
    client.send("wait lcd a\nset after 1\n")
    wait_for(lambda: daemon.client.records("status", "daemon")["leddispd"]["clients"] == "2")
    client.close()
    wait_for(lambda: daemon.client.records("status", "daemon")["leddispd"]["clients"] == "1")
    assert daemon.do("value after") == "1"


def test_picture_after_waits_for_a_change(daemon):
    watcher = daemon.connect()
    replies = 0
    serial = watcher.do("picture")
    watcher.send(f"picture lcd after={serial}\n")
    daemon.do(*["hello"] * 200, "text lcd 1")
    while (serial := watcher.reply()[3:]) and "lit=6,0,0,0" not in watcher.data[1]:
        replies += 1  # the displays' start counts as a change too
        watcher.send(f"picture lcd after={serial}\n")
    assert replies <= 10


def test_a_template_follows_a_value_until_that_is_stale(daemon):
    daemon.do("post lcd t template=yes -- {x}")
    assert daemon.get("lcd") == DASHES
    daemon.do("set x 1")
    assert daemon.get("lcd") == ONE
    daemon.do("set x ttl=50ms 2")
    wait_for(lambda: daemon.get("lcd") == DASHES)
    assert daemon.ask("value x").startswith("ERR no-value")


def test_a_message_that_is_a_bar_takes_a_decimal_comma(daemon):
    daemon.do("post sign level effect=bar -- 50,0%")
    assert daemon.get("sign").count("7F") == 20


def test_text_and_values_are_never_expanded(daemon):
    daemon.do("set y 1", "text sign {y}")
    literal = daemon.get("sign")
    daemon.do("set x {y}", "post sign main template=yes -- {x}")
    assert daemon.get("sign") == literal
    daemon.do("post sign main template=yes -- {y}")
    assert daemon.get("sign") != literal


def test_the_clock_shows_local_time_and_the_chip_blinks_its_colon(start):
    daemon = start(FIVE_DISPLAYS + "[message c]\ntarget = lcd\ntemplate = {clock}\n",
                   env={"TZ": "<+0545>-5:45"})

    def is_right():
        digits = time.strftime("%H%M", time.gmtime(time.time() + 5.75 * 3600))
        return daemon.get("lcd") == " ".join(DIGIT[digit] for digit in digits)

    wait_for(is_right)
    seen = set()
    wait_for(lambda: seen.add(len(daemon.client.records("picture lcd", "field")["lcd.digits"][
        "lit"].split(",")[1]) > 2) or len(seen) == 2, "the colon lit and dark")
    assert int(daemon.status("lcd")["frames"]) <= 2


@pytest.mark.parametrize("request_, code, cause", [
    ("post lcd a effect=spin -- 2", "bad-value", 'at option 1: effect: "spin" is not static'),
    ("post lcd a ttl=1m prio=alert -- 2", "bad-value", 'at option 2: unknown option "prio"'),
    ("post lcd a ttl=10 -- 2", "bad-value", "is not a duration"),
    ("post lcd a expired=x -- 2", "bad-value", "expired needs a ttl"),
    ("post lcd a template=yes -- 2{x:y}", "bad-value", "at character 2"),
    ("post lcd a 2", "usage", "-- TEXT"),
    ("post lcd a.b -- 2", "bad-value", "is not a name"),
    ("post lcd stored -- 2", "bad-value", "select"),
    ("post lcd a -- " + "ж" * 1001, "limit", "1001 characters"),
    ("post bar a -- hello", "bad-value", "lamps take a percentage"),
    ("drop lcd (menu)", "bad-value", "is not a name"),
    ("store 10 x", "bad-value", "0 to 9"),
    ("store 1 {", "bad-value", "at character 1"),
    ("delete 1", "bad-value", "nothing has been stored"),
    ("lamp bar 1 red ttl=soon", "bad-value", "is not a duration"),
])
def test_a_wrong_request_is_refused_and_the_earlier_message_stays(daemon, request_, code, cause):
    daemon.do("post lcd a -- 1")
    reply = daemon.ask(request_)
    assert reply.startswith(f"ERR {code} ") and cause in reply
    assert daemon.get("lcd") == ONE and list(messages(daemon)) == ["a"]
    assert not daemon.state.exists()


def test_the_257th_message_is_refused_but_text_and_replacements_are_not(daemon):
    daemon.do(*(f"post {'lcd' if i % 2 else 'sign'} m{i} -- 1" for i in range(256)))
    assert daemon.ask("post front more -- 1").startswith("ERR limit")
    daemon.do("post lcd m1 -- 2", "text front 1", "select sign 1", "drop sign m0",
              "post front more -- 1")


def test_stored_messages_are_built_in_then_configured_then_stored(start):
    daemon = start(FIVE_DISPLAYS + "[stored 3]\ntemplate = 1\n")
    daemon.do("text lcd 8888", "select lcd 3")
    assert (daemon.get("lcd"), daemon.do("select lcd")) == (ONE, "3")
    assert "{clock}" in daemon.do("stored 0")
    for request, masks in [("store 3 2", TWO), ("delete 3", ONE), ("restore 3", TWO),
                           ("stored off", ONE), ("stored on", TWO), ("select lcd none", DARK)]:
        daemon.do(request)
        assert daemon.get("lcd") == masks, request


def test_every_built_in_message_can_be_shown_on_every_field(daemon):
    for target in daemon.client.records("list", "field"):
        for number in range(10):
            daemon.do(f"select {target} {number}", f"get {target}")
            assert messages(daemon, target)["stored"]["text"] == daemon.do(f"stored {number}")


def test_export_and_import_carry_messages_of_any_script_whole(daemon):
    long = "Привет, 世界! \"quoted\" ; # \\ {{ " * 12
    daemon.do(f"store 1 {long}", "store 2 gone", "delete 2")
    exported = daemon.ctl("export").stdout
    daemon.do("store 1 x", "store 2 x")
    file = daemon.folder / "messages.txt"
    file.write_bytes(exported.replace("\n", "\r\n").encode("utf-16"))
    assert daemon.ctl("import", file).returncode == 0
    daemon.do("stored off")
    assert daemon.ctl("export").stdout == exported
    daemon.do("stored on")
    assert daemon.do("stored 1") == long and daemon.ctl("export").stdout == exported
    assert daemon.ctl("import", "-", "5", input=daemon.ctl("export", "1").stdout).returncode == 0
    assert daemon.do("stored 5") == long


@pytest.mark.parametrize("text, cause", [
    ("1: fine\n2: bro{ken\n", "-:2: at character 4"),
    ("1: fine\nno number\n", "-:2: write"),
    ("\n", "- is empty"),
    ("1: fine\n1: again\n", "-:2: message 1 is already on line 1"),
])
def test_a_wrong_file_imports_nothing(daemon, text, cause):
    done = daemon.ctl("import", "-", input=text)
    assert done.returncode == 1 and cause in done.stderr
    assert daemon.do("stored 1") != "fine"


RULES = """
[rule lamp]
value = heat
above = 60, 75
hysteresis = 3
target = bar
lamp = 1
[rule icon]
value = heat
above = 75
lamp = disk
[rule gauge]
value = heat
bar = 0, 80
target = sign
[rule fire]
value = heat
above = 75
target = lcd
alert = {heat}
"""


def test_rules_drive_a_lamp_an_icon_a_bar_and_an_alert(start):
    daemon = start(FIVE_DISPLAYS + RULES)

    def state():
        return (daemon.get("bar")[:2], daemon.get("front.icons")[6:8],
                daemon.get("sign").count("7F"), daemon.get("lcd"))

    for heat, expected in [(20, ("02", "00", 10, DARK)), (76, ("01", "01", 38, "07 7D 00 00")),
                           (74, ("01", "00", 37, DARK)), (70, ("03", "00", 35, DARK))]:
        daemon.do(f"set heat {heat}")
        wait_for(lambda: state() == expected, expected)
    daemon.do("unset heat lost")
    wait_for(lambda: state() == ("03", "00", 0, DARK))  # the warning holds


def test_a_reload_swaps_the_configs_messages_and_rules_and_leaves_the_clients(start):
    daemon = start(FIVE_DISPLAYS + RULES + "[message old]\ntext = x\n")
    daemon.do("post front mine -- x", "set heat 90")
    wait_for(lambda: "fire" in messages(daemon))
    assert daemon.reload(FIVE_DISPLAYS + "[message new]\ntext = x\n") == "OK"
    assert set(messages(daemon)) == {"mine", "new"} and daemon.get("bar")[:2] == "00"


def test_a_reload_leaves_a_clients_message_in_place_of_the_configs(start):
    daemon = start(FIVE_DISPLAYS + "[message backup]\ntarget = lcd\ntext = 1\n")
    daemon.do("post lcd backup -- 2", "reload")
    assert daemon.get("lcd") == TWO


def test_a_reload_keeps_a_rules_hysteresis_and_a_dropped_alert_away(start):
    daemon = start(FIVE_DISPLAYS + RULES)
    daemon.do("set heat 80")
    wait_for(lambda: "fire" in messages(daemon))
    daemon.do("reload")
    assert "fire" in messages(daemon)
    daemon.do("drop lcd fire", "reload")
    assert "fire" not in messages(daemon)
    daemon.do("set heat 74", "reload")
    assert daemon.get("bar")[:2] == "01"


def test_a_schedule_sets_the_level_at_start_and_a_hand_overrides_it(start):
    def at(hours):
        return time.strftime("%H:%M", time.gmtime(time.time() + hours * 3600))

    config = f"[display d]\npanel = ltm-y2k19jf\nschedule = {at(-5)} 10, {at(4)} 100\n"
    daemon = start(config, env={"TZ": "UTC0"})
    assert daemon.do("brightness d") == "10"
    daemon.do("brightness d 55", "set wake 1", "reload")
    assert daemon.do("brightness d") == "55"
    daemon.restart()
    assert daemon.do("brightness d") == "55"
    daemon.restart(reboot=True)
    assert daemon.do("brightness d") == "10"


@pytest.mark.parametrize("section, line, cause", [
    ("[message m]\ntemplate = a{b\n", 2, "at character 2"),
    ("[message m]\ntext = a\nefect = wipe\n", 3, 'did you mean "effect"?'),
    ("[message m]\ntext = a\neffect = spin\n", 3, '"spin" is not static'),
    ("[message m]\ntext = a\ntarget = lcd.dgits\n", 3, 'did you mean "digits"?'),
    ("[message m]\npriority = alert\n", 1, 'needs "text ="'),
    ("[message main]\ntext = a\n", 1, "is taken"),
    ("[stored 10]\ntemplate = a\n", 1, "0 to 9"),
    ("[rule r]\nvalue = cpu\nlamp = mail\n", 1, "needs a limit"),
    ("[rule r]\nvalue = cpu\nabove = 9, 1\nlamp = mail\n", 3, "the second must be the worse"),
    ("[rule r]\nvalue = cpu\nabove = 1,5\nlamp = mail\n", 3, "not one or two numbers"),
    ("[rule r]\nunit = ssh\nlamp = mial\n", 3, 'did you mean "mail"?'),
    ("[rule r]\nunit = ssh\nbar = 0, 1\n", 1, "a unit has a state"),
    ("[rule r]\nvalue = cpu\nbar = 0, 1\nttl = 1s\n", 4, "does not apply to a bar"),
    ("[rule r]\nvalue = a\nis = x\nabove = 1\nalert = a\n", 3, "neither limits nor a bar"),
    ("[rule r]\nvalue = a\nis = x\nis_not = y\nalert = a\n", 4, "either is or is_not"),
    ("[rule r]\nvalue = a\nis = ,\nalert = a\n", 3, "one or more words"),
    ("[rule r]\nvalue = a\nmissing = yes\nalert = a\n", 3, "is not a duration"),
    ("[rule r]\nunit = ssh\n", 1, "needs one of"),
    ("[message m]\ntext = a\nkeep = yes\n", 3, "keep: leave it out"),
])
def test_a_wrong_section_is_one_error_with_its_line(folder, section, line, cause):
    config = folder / "c.conf"
    config.write_text(section + FIVE_DISPLAYS)
    done = subprocess.run([LEDDISPD, "--check", "-c", config], capture_output=True, text=True)
    error, = done.stderr.splitlines()
    assert done.returncode == 1 and error.startswith(f"{config}:{line}: ") and cause in error
