"""What is published at QoS 1 while the node is away from its broker."""
import json
import random
import signal
import time
from contextlib import contextmanager

import pytest
from daemon import PATIENCE, wait_for
from relay import VERSION_REFUSED, Relay

AVAILABILITY = "leddisp/hall/availability"
SESSION = "leddisp/hall"


def join_by_relay(site, refusal=None):
    site.start_broker()
    site.relay = site.keep(Relay(site.broker.port))
    site.relay.refusal = refusal
    site.join("hall", "--port", str(site.relay.port))
    site.watcher.qos = 1
    return site


@pytest.fixture(params=[None, VERSION_REFUSED], ids=["5", "3.1.1"])
def site(request, empty_site):
    return join_by_relay(empty_site, request.param)


@contextmanager
def outage(site, kind):
    """The bridge's connection is "cut", or the bridge gets a signal and starts again."""
    if kind == "cut":
        site.relay.cut()
    else:
        site.node.bridge.kill(kind)
    site.watcher.expect(AVAILABILITY, "offline")
    yield
    site.relay.mend()
    if kind != "cut":
        site.node.bridge.start()
    site.node.wait_online(site.watcher)
    site.node.sync(site.watcher)


def alert(text, **more):
    return {"text": text, "priority": "alert", **more}


def shown(site):
    return sorted(site.node.texts("sign").values())


@pytest.mark.parametrize("kind", ["cut", signal.SIGTERM, signal.SIGKILL])
def test_what_was_cleared_goes_and_what_was_published_arrives(site, kind):
    site.send("sign/message/old", alert("OLD"), retain=True)
    assert shown(site) == ["OLD"]
    with outage(site, kind):
        site.publish("sign/message/old", "", retain=True)
        site.publish("sign/message/new", alert("NEW", ttl=600), retain=True)
        site.watcher.publish("leddisp/all/sign/notify", "NOTICE")
    assert shown(site) == ["NEW", "NOTICE"]


@pytest.mark.parametrize("kind", ["cut", signal.SIGTERM])
def test_a_lifetime_runs_during_the_outage(site, kind):
    with outage(site, kind):
        site.publish("sign/message/short", alert("SHORT", ttl=1))
        site.publish("sign/message/long", alert("LONG", ttl=1000))
        sent = time.monotonic()
        wait_for(lambda: time.monotonic() > sent + 2)
    assert shown(site) == ["LONG"]
    assert 900 < int(site.node.messages("sign")["long"]["ttl"]) <= 999


@pytest.mark.parametrize("key, shift", [("until", -301_000), ("booted", -60_000)],
                         ids=["five minutes", "a reboot"])
def test_after_a_long_absence_an_alert_arrives_but_a_notice_does_not(site, key, shift):
    with outage(site, signal.SIGTERM):
        record = json.loads(site.watcher.last(SESSION))
        site.watcher.publish(SESSION, {**record, key: record[key] + shift}, retain=True)
        site.publish("sign/notify", "STALE")
        site.publish("sign/message/leak", alert("LEAK"))
    assert shown(site) == ["LEAK"]
    assert "sign/notify: passed over" in site.node.bridge.log()


@pytest.mark.parametrize("kind", ["cut", signal.SIGTERM])
def test_a_retained_notice_is_shown_once(site, kind):
    site.send("sign/notify", "ONCE", retain=True)
    site.node.daemon.do("drop sign notify")
    with outage(site, kind):
        pass
    assert shown(site) == []


def test_a_notice_whose_acknowledgement_was_lost_is_shown_once(site):
    site.relay.loses_replies = True
    site.send("sign/notify", "ONCE")
    site.node.daemon.do("drop sign notify")
    with outage(site, "cut"):
        site.publish("sign/notify", "NEXT")
    assert shown(site) == ["NEXT"]


def test_older_good_news_that_is_retained_does_not_come_back(site):
    site.send("sign/message/before", {"text": "OK"}, retain=True)
    site.send("sign/message/before", {"text": "FAILED 1"})
    site.watcher.qos = 0
    site.send("sign/message/during", {"text": "OK"}, retain=True)
    with outage(site, "cut"):
        site.publish("sign/message/missed", {"text": "QOS 0"}, retain=True)
        site.watcher.qos = 1
        site.publish("sign/message/during", {"text": "FAILED 2"})
    assert shown(site) == ["FAILED 1", "FAILED 2", "QOS 0"]


@pytest.mark.parametrize("seed", range(2))
def test_nothing_is_lost_wherever_the_line_breaks(site, seed):
    """Each connection breaks after a random number of bytes: in its handshake, or in any packet."""
    chance, alerts, notices = random.Random(seed), {}, []
    site.relay.budgets = [int(10 ** chance.uniform(1.5, 3.7)) for _ in range(3)]
    for number in range(120):
        name = f"m{chance.randrange(8)}"
        if number == 20:
            site.relay.break_connection()
        if number % 6 == 0:
            notices.append(f"N{number}")
            site.publish("sign/notify", notices[-1])
        alerts[name] = chance.choice([f"A{number}", None])
        site.publish(f"sign/message/{name}", alerts[name] and alert(alerts[name]), retain=True)
    wait_for(lambda: not site.relay.budgets, "the last break")
    site.node.sync(site.watcher)
    assert shown(site) == sorted(notices + [text for text in alerts.values() if text])


def test_what_the_broker_has_handed_over_reaches_the_daemon_before_the_exit(site):
    def try_once():
        node.wait_online(site.watcher)
        node.daemon.process.send_signal(signal.SIGSTOP)
        for number in range(10):
            site.publish(f"value/v{number}", number)
        errors = len(site.errors())
        site.publish("front/text", "X" * 9000)
        site.watcher.wait(lambda: site.errors()[errors:])
        node.bridge.process.terminate()
        site.watcher.expect(AVAILABILITY, "offline")
        node.daemon.process.send_signal(signal.SIGCONT)
        assert node.bridge.process.wait(PATIENCE) == 0
        if node.daemon.ask("value v9") == "OK 9":
            return True
        node.bridge.start()

    node = site.node
    wait_for(try_once, "a try in which this machine does not stall for the bridge's whole second")


def test_a_broker_without_mqtt_5_cannot_hand_over_an_oversized_packet(empty_site):
    site = join_by_relay(empty_site, VERSION_REFUSED)
    site.send("front/text", "X" * 65537)
    assert "front/text: discarded, since it has more than 65536 bytes" in site.node.bridge.log()
    assert site.node.texts("front") == {}


@pytest.mark.parametrize("refusal", [VERSION_REFUSED, b""], ids=["says so", "hangs up"])
def test_a_broker_without_mqtt_5_works(empty_site, refusal):
    site = join_by_relay(empty_site, refusal)
    site.send("front/text", "HI")
    site.wait_for_state("front", lambda state: state["fields"]["text"]["text"] == "HI")
    assert site.errors() == [] and "with MQTT 3.1.1" in site.node.bridge.log()
    site.node.bridge.stop()
    site.watcher.expect(AVAILABILITY, "offline")
