"""What each topic does, and what a wrong one does not."""
import json
import re
import time
from pathlib import Path

import pytest
from daemon import section, wait_for

ONE_DISPLAY = "[display desk]\npanel = tm1637-4digit\nclock = 2\ndata = 3\n"


def test_text_lights_its_segments(site):
    site.send("front.digits/text", "1234")
    assert site.node.daemon.get("front.digits") == "06 5B 4F 66"


@pytest.mark.parametrize("target", ["front", "FRONT.Text", "-"])
def test_an_empty_text_removes_only_that_of_its_field(site, target):
    site.send("front.digits/text", "12")
    site.send(f"{target}/text", "HI")
    assert site.node.texts("front.text") == {"main": "HI"}
    site.send(f"{target}/text", "")
    assert site.node.texts("front.text") == {}
    assert site.node.texts("front.digits") == {"main": "12"}


def test_text_stays_text(site):
    for payload, shown in [
        ("A\nbrightness - 0", "A brightness - 0"),
        ("A\nbrightness - 0\r\n", "A brightness - 0"),
        (b"A\0\nbrightness - 0", "A brightness - 0"),
        ('  "{time}" \\ -- ttl=1s', '  "{time}" \\ -- ttl=1s'),
        ("\033[2J21°C", "21°C"),
        (b"A\xffB", "A\ufffdB"),
    ]:
        for path, name, sent in [
            ("text", "main", payload),
            ("notify", "notify", payload),
            ("message/m", "m", {"text": payload if isinstance(payload, str) else shown}),
        ]:
            site.send(f"sign/{path}", sent)
            assert site.node.texts("sign")[name].rstrip() == shown
            site.node.daemon.do(f"drop sign {name}")
    assert site.node.daemon.do("brightness -") == "100"


def test_a_message_takes_the_daemons_options(site):
    site.send("value/n", 42)
    site.send("front.digits/message/door", {
        "text": "{n}", "template": True, "priority": "alert", "ttl": "1h", "align": "right",
        "speed": 2.5, "expired": 'say "no" --\nkeep=yes'})
    message = site.node.messages("front.digits")["door"]
    assert (message["priority"], message["keep"]) == ("alert", "no")
    assert 3500 < int(message["ttl"]) <= 3600
    assert site.node.daemon.get("front.digits") == "00 00 66 5B"
    site.send("front.digits/message/door", "")
    assert site.node.texts("front") == {}


def test_a_notification_is_an_alert_that_ends(site):
    site.send("front/notify", "POST")
    message = site.node.messages("front")["notify"]
    assert message["priority"] == "alert" and 0 < int(message["ttl"]) <= 30


def test_notices_queue_and_each_is_shown_whole(site):
    for text in "ONE", "TWO", "ONE", "THREE":
        site.publish("front/notify", text)
    site.send("lcd/notify", "1")
    assert site.node.texts("front") == {"notify": "ONE", "notify-2": "TWO", "notify-3": "THREE"}
    site.node.daemon.do("drop front notify", "drop front notify-3", "wait front notify-2")
    site.send("front/notify", "")
    assert (site.node.texts("front"), site.node.texts("lcd")) == ({}, {"notify": "1"})


def test_notices_queue_on_a_zone_too(empty_site):
    empty_site.start_broker()
    zone = "[zone left]\ntarget = sign\nwidth = 20\n"
    node = empty_site.join(config=section("sign", "stp16-40x7") + zone)
    for text in "A", "B":
        empty_site.send("-.left/notify", text)
    assert node.texts("sign.left") == {"notify": "A", "notify-2": "B"}


def test_a_notice_that_scrolls_for_longer_than_its_lifetime_is_shown_whole(site):
    site.send("lcd/notify", "0123456789" * 11)
    waiting = site.node.daemon.connect()
    waiting.socket.settimeout(120)
    waiting.do("wait lcd notify")
    wait_for(lambda: site.node.texts("lcd") == {})


def test_a_flood_of_notices_leaves_other_clients_their_messages(site):
    for number in range(33):
        site.publish("sign/notify", number)
    error, = site.watcher.wait(site.errors)
    assert "32 notices" in error["error"] and len(site.node.texts("sign")) == 32


def test_a_value_that_home_assistant_does_not_have_shows_as_dashes(site):
    site.node.daemon.do("post front.digits t template=yes -- {t:4}")
    for payload in "unavailable", "unknown", {"value": "unknown", "ttl": 60}:
        site.send("value/t", 1234)
        assert site.node.daemon.get("front.digits") == "06 5B 4F 66"
        site.send("value/t", payload)
        assert set(site.node.daemon.get("front.digits").split()) - {"00"} == {"40"}


def test_a_lamp_takes_booleans_and_numbers(site):
    for payload, mask in [("true", "01"), ("false", "00"), ("1", "01"), ("0", "00"), ("ON", "01"),
                          ({"state": False}, "00"), ({"state": True}, "01"), ({"state": 0}, "00")]:
        site.send("front/lamp/mail", payload)
        assert site.node.daemon.get("front.icons")[:2] == mask, payload


def test_brightness_is_set(site):
    for payload, level in [("40", "40"), ("0\n", "0"), ("75%", "75"), ("auto", "auto")]:
        site.send("sign/brightness", payload)
        assert site.node.daemon.do("brightness sign") == level


def test_lamps_switch_blink_end_and_give_way(site):
    def lamps():
        return site.node.daemon.get("bar")[:11]

    site.node.daemon.do("mask bar 0 0 0 1")
    site.send("bar/lamp/1-2", "green")
    site.send("bar/lamp/4", "off")
    assert lamps() == "02 02 00 00"
    site.send("bar/lamp/4", "")
    wait_for(lambda: lamps() == "02 02 00 01")
    site.send("bar/lamp/3", {"state": "orange", "blink": "fast"})
    for half in ["02 02 03 01", "02 02 00 01"]:
        wait_for(lambda: lamps() == half)
    site.send("bar/lamp/1-3", {"state": "red", "ttl": 0.05})
    wait_for(lambda: lamps() == "00 00 00 01")


def test_values_are_pushed_end_and_are_removed(site):
    ask = site.node.daemon.ask
    for payload, value in [("21.5\n", "21.5"), ("ttl=1s up", "ttl=1s up"), ({"value": -3}, "-3")]:
        site.send("value/state", payload)
        assert ask("value state") == f"OK {value}"
    site.send("value/state", "")
    assert ask("value state").startswith("ERR no-value")
    site.send("value/wind", 1)
    site.send("value/wind", {"value": 7, "ttl": "50ms"})
    wait_for(lambda: ask("value wind").startswith("ERR no-value"))


def test_a_display_may_be_named_value(empty_site):
    empty_site.start_broker()
    node = empty_site.join(config=ONE_DISPLAY.replace("desk", "value"))
    empty_site.publish("value/text", "1")
    wait_for(lambda: node.texts("value") == {"main": "1"})


WRONG = [
    ("front/txet", "A", 'did you mean "text"'),
    ("front", "A", "one of text, notify"),
    ("front/text/more", "A", "one of text, notify"),
    ("front/message", "{}", "message/NAME"),
    ("/text", "A", "no such display"),
    ("fornt/text", "A", "no such display"),
    ("front.nothing/text", "A", "no such field"),
    ("front B/text", "A", '"front B"'),
    ('"front"/text', "A", "no such display"),
    ("bar/text", "A", "is lamps"),
    ("front/text", "A" * 1001, "the limit is 1000"),
    ("front/text", "A" * 9000, "too long"),
    ("front/text", b"\xff" * 8000, "too long"),
    ("é" * 400 + "/text", "A", "too long"),
    ("front/brightness", "101", "101"),
    ("front/brightness", "", '""'),
    ("front/brightness", "0\nreload", '"0 reload"'),
    ("front 0/brightness", "50", '"front 0"'),
    ("front/lamp/mail on", "blink", "blink"),
    ("front/lamp/mail", "on blink", '"on blink"'),
    ("front/lamp/post", "on", "no lamp"),
    ("front/lamp/mail", {"state": "on", "blink": "ttl=1d"}, "blink:"),
    ("front/lamp/mail", {"state": "on", "color": "red"}, 'unknown key "color"'),
    ("front/message/m", "HELLO", "not a JSON object"),
    ("front/message/m", "[1]", "not a JSON object"),
    ("front/message/m", '{"text": "A", ', "at character"),
    ("front/message/m", '{"text": "A", "text": "B"}', "duplicate"),
    ("front/message/m", '{"text": ' + "[" * 4000, "not a JSON object"),
    ("front/message/m", {"ttl": 5}, '"text" is missing'),
    ("front/message/m", {"text": None}, "takes a string"),
    ("front/message/m", {"text": "A", "ttl": -1}, "ttl:"),
    ("front/message/m", {"text": "A", "ttl": ""}, "ttl:"),
    ("front/message/m", {"text": "A", "TTL": "1s"}, "lower case"),
    ("front/message/m", {"text": "A", "-- B": 1}, "not a name"),
    ("front/message/m", {"text": "A", "efect": "blink"}, 'did you mean "effect"'),
    ("front/message/m", {"text": "A", "effect": "blink keep=yes"}, '"blink keep=yes"'),
    ("front/message/m", {"text": "{", "template": True}, "at character 1"),
    ("front/message/m priority=alert", {"text": "A"}, "not a name"),
    ("value/n 5", "6", '"n 5"'),
    ("value/n", {"value": [1]}, "takes a string"),
]


@pytest.mark.parametrize("path, payload, cause", WRONG, ids=range(len(WRONG)))
def test_a_wrong_message_is_reported_and_changes_nothing(shared_site, path, payload, cause):
    def everything():
        ask = site.node.daemon.client.records
        return [ask("picture", "field"), site.node.daemon.do("brightness front"),
                site.node.messages("front"), site.node.daemon.ask("value n")]

    site = shared_site
    site.node.daemon.do("text front MAIN", "post front m priority=background -- M", "set n 1")
    before, errors = everything(), len(site.errors())
    site.send(path, payload)
    error, = site.watcher.wait(lambda: site.errors()[errors:])
    assert cause in error["error"]
    assert error["topic"].startswith(f"leddisp/hall/{path}"[:100])
    assert site.node.bridge.log().endswith(f"{error['topic']}: {error['error']}\n")
    assert everything() == before


def test_three_nodes_hear_their_own_topics_and_those_for_all(site):
    hall, shed, desk = site.node, site.join("shed"), site.join("desk", config=ONE_DISPLAY)
    site.watcher.publish("leddisp/all/-/text", "ALL")
    site.watcher.publish("leddisp/shed/front/text", "SHED")
    site.watcher.publish("leddisp/all/sign/message/m", {"text": "SIGNS"})
    site.watcher.publish("leddisp/all/value/outside", 7)
    for node in hall, shed, desk:
        node.sync(site.watcher)
        assert node.daemon.do("value outside") == "7"
    assert [node.texts("-")["main"] for node in (hall, shed, desk)] == ["ALL", "SHED", "ALL"]
    assert hall.texts("sign") == shed.texts("sign") == {"m": "SIGNS"}
    assert "sign" not in desk.bridge.log()

    shed.bridge.kill()
    site.watcher.expect("leddisp/shed/availability", "offline")
    assert site.watcher.last("leddisp/hall/availability") == "online"


def test_state_follows_what_other_clients_do(site):
    site.node.daemon.do("text front HI", "post front door priority=alert -- DOOR",
                        "brightness front 30")
    state = site.wait_for_state("front", lambda state: state["brightness"] == 30)
    empty = {"text": "", "showing": None, "messages": []}
    assert state == {
        "panel": "ltm-y2k19jf", "state": "ok", "brightness": 30, "auto": False, "power": "on",
        "fields": {
            "text": {"text": "HI", "showing": "door", "messages": ["main", "door"]},
            "digits": empty, "icons": {**empty, "lamps": ["off"] * 5}}}
    assert site.watch().current("leddisp/hall/front/state") == {"leddisp/hall/front/state": state}


def test_key_presses_are_published_once_and_not_retained(site):
    site.node.daemon.do("press 7", "press 7", "press left")
    site.watcher.wait(lambda: len(site.watcher.all("leddisp/hall/key")) == 3)
    assert [json.loads(key) for key in site.watcher.all("leddisp/hall/key")] == [
        {"name": name, "source": "request", "repeat": False} for name in ["7", "7", "left"]]
    site.node.bridge.stop()
    site.watch().expect("leddisp/hall/availability", "offline")
    site.node.bridge.start()
    site.node.wait_online(site.watcher)
    site.node.sync(site.watcher)
    site.watcher.sync()
    assert site.watcher.all("leddisp/hall/key") == []


def test_the_state_has_the_brightness_that_is_set_and_not_that_of_a_probe(site):
    site.node.daemon.do("brightness lcd 30", "probe lcd all", "text lcd 1")
    state = site.wait_for_state("lcd", lambda state: state["fields"]["digits"]["text"] == "1")
    assert state["brightness"] == 30


def test_scrolling_publishes_nothing(site):
    site.send("sign/message/m", {"text": "A LONG TEXT", "effect": "scroll", "ttl": "1h"})
    site.wait_for_state("sign", lambda state: "m" in json.dumps(state["fields"]).split('"'))
    site.watcher.sync()
    heard = len(site.watcher.heard)
    pictures = set()
    wait_for(lambda: pictures.add(site.node.daemon.get("sign")) or len(pictures) > 25)
    site.watcher.sync()
    assert [message.topic for message in site.watcher.heard[heard:]] == [site.watcher.name]


def test_it_sleeps_while_nothing_changes(site):
    def wake_ups():
        status = Path(f"/proc/{site.node.bridge.process.pid}/status").read_text()
        return re.findall(r"ctxt_switches:\s*(\d+)", status)

    def sleeps_through():
        before = wake_ups()
        time.sleep(1.1)
        return wake_ups() == before

    wait_for(sleeps_through, "a second without a wake-up")
