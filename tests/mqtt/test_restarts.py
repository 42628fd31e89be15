"""Each party goes and comes back."""
import signal
import socket
import time

import pytest
from daemon import PATIENCE, wait_for
from process import LOOPBACK, Process

AVAILABILITY = "leddisp/hall/availability"


def kill_daemon(site, number=signal.SIGKILL):
    site.node.daemon.kill(number)
    site.watcher.expect(AVAILABILITY, "offline")


def start_daemon(site):
    site.node.daemon.start()
    site.node.wait_online(site.watcher)
    site.node.sync(site.watcher)


def restart_bridge(site):
    site.node.bridge.stop()
    site.watcher.expect(AVAILABILITY, "offline")
    site.node.bridge.start()
    site.node.wait_online(site.watcher)
    site.node.sync(site.watcher)


def catch_up(site):
    """Returns when the bridge has seen all that was done to the daemon."""
    site.node.marks += 1
    mark = f"LOOK{site.node.marks}"
    site.node.daemon.do(f"text board {mark}")
    site.wait_for_state("board", lambda state: mark in str(state))


@pytest.mark.parametrize("number", [signal.SIGKILL, signal.SIGTERM])
def test_a_restarted_daemon_still_has_what_came_over_mqtt(site, number):
    daemon = site.node.daemon
    site.publish("front/text", "OLD")
    site.publish("-/text", '  "é" \\ ')
    site.publish("front/text", "X" * 1001)
    site.publish("sign/message/stays", {"text": "A"})
    site.publish("sign/message/goes", {"text": "B"})
    site.publish("SIGN/message/goes", "")
    site.publish("bar/lamp/all", "green")
    site.publish("bar/lamp/2", "red")
    site.publish("value/outside", 7)
    site.send("lcd/brightness", 35)
    catch_up(site)
    for _ in range(2):
        kill_daemon(site, number)
        start_daemon(site)
        assert site.node.texts("front") == {"main": '  "é" \\ '}
        assert site.node.texts("sign") == {"stays": "A"}
        assert daemon.get("bar").startswith("02 01 02")
        assert (daemon.do("value outside"), daemon.do("brightness lcd")) == ("7", "35")
    assert site.node.bridge.log().count("connected to the broker") == 1


def test_lifetimes_run_on_while_the_daemon_is_away(site):
    site.publish("sign/message/long", {"text": "A", "ttl": 1000})
    site.publish("sign/message/short", {"text": "FOR EVER"})
    site.publish("sign/message/short", {"text": "B", "ttl": 1})
    site.publish("sign/message/backup", {"text": "OK", "ttl": 1, "expired": "NO BACKUP"})
    site.publish("front/lamp/mail", {"state": "on", "ttl": 1})
    site.send("value/wind", {"value": 3, "ttl": 1})
    sent = time.monotonic()
    kill_daemon(site)
    wait_for(lambda: time.monotonic() > sent + 1.1)
    start_daemon(site)
    assert int(site.node.messages("sign")["long"]["ttl"]) <= 999
    assert "short" not in site.node.texts("sign")
    assert site.node.daemon.get("front.icons") == "00 00 00 00 00"
    assert site.node.daemon.ask("value wind").startswith("ERR no-value")
    wait_for(lambda: site.node.texts("sign")["backup"] == "NO BACKUP")


def test_what_another_client_has_changed_is_not_brought_back(site):
    site.publish("front/text", "MQTT")
    site.publish("sign/notify", "DISMISSED")
    site.publish("value/degraded", 0)
    site.publish("bar/lamp/1", "green")
    site.send("lcd/brightness", 35)
    site.node.daemon.do("text front LOCAL", "drop sign notify", "brightness lcd 60",
                        "set degraded 1", "lamp bar 1 red")
    catch_up(site)
    kill_daemon(site)
    start_daemon(site)
    assert (site.node.texts("front"), site.node.texts("sign")) == ({"main": "LOCAL"}, {})
    assert (site.node.daemon.do("value degraded"), site.node.daemon.get("bar")[:2]) == ("1", "01")
    assert site.node.daemon.do("brightness lcd") == "60"


def test_automatic_brightness_is_not_replaced_by_the_same_level_from_before(site):
    site.send("sign/brightness", 50)
    site.wait_for_state("sign", lambda state: state["brightness"] == 50)
    site.node.daemon.do("brightness sign auto")
    assert site.wait_for_state("sign", lambda state: state["auto"])["brightness"] == 50
    kill_daemon(site)
    start_daemon(site)
    assert site.node.daemon.do("brightness sign") == "auto"


def test_it_may_start_before_both_its_peers(site):
    bridge = site.node.bridge
    bridge.stop()
    site.node.daemon.stop()
    site.broker.stop()
    bridge.start()
    bridge.wait_for_log("leddispd is not running")
    bridge.wait_for_log("cannot connect to the broker")
    site.broker.start()
    site.watch().expect(AVAILABILITY, "offline")
    site.publish("front/text", "EARLY")
    start_daemon(site)
    assert site.node.texts("front") == {"main": "EARLY"}
    assert bridge.log().count("is not running") == bridge.log().count("cannot connect") == 1


def test_a_stuck_daemon_does_not_hold_up_the_broker(site):
    site.node.daemon.process.send_signal(signal.SIGSTOP)
    site.publish("front/text", "WAITS")
    announced = len(site.watcher.all(AVAILABILITY))
    site.watcher.publish("homeassistant/status", "online")
    site.watcher.wait(lambda: len(site.watcher.all(AVAILABILITY)) > announced)
    site.node.daemon.process.send_signal(signal.SIGCONT)
    site.node.sync(site.watcher)
    assert site.node.texts("front") == {"main": "WAITS"}


def test_a_stuck_daemon_does_not_hold_up_the_exit(site):
    site.node.daemon.process.send_signal(signal.SIGSTOP)
    site.publish("front/text", "WAITS")
    site.node.bridge.stop()
    site.watcher.expect(AVAILABILITY, "offline")


def test_a_daemon_with_too_many_clients_is_waited_for(site):
    site.node.bridge.stop()
    site.watcher.expect(AVAILABILITY, "offline")
    others = [site.node.daemon.connect() for _ in range(61)]
    others[-1].do("hello")
    site.node.bridge.start()
    site.node.bridge.wait_for_log("clients at once")
    others[0].close()
    site.node.wait_online(site.watcher)


def flood(site, messages):
    """In batches that the broker's queue holds, each ended by a message that gets an answer."""
    for start in range(0, len(messages), 500):
        for path, payload in messages[start:start + 500]:
            site.watcher.client.publish(f"leddisp/hall/{path}", payload)
        errors = len(site.errors())
        site.publish("front/text", "X" * 9000)
        site.watcher.wait(lambda: len(site.errors()) > errors)


def test_a_flood_on_one_topic_costs_no_other_its_place(site):
    site.send("front/text", "BEFORE")
    kill_daemon(site)
    site.publish("sign/text", "DURING")
    flood(site, [("value/n", n) for n in range(2000)])
    start_daemon(site)
    assert site.node.daemon.do("value n") == "1999"
    assert site.node.texts("front") == {"main": "BEFORE"}
    assert site.node.texts("sign") == {"main": "DURING"}


def test_only_the_newest_1024_messages_wait(site):
    kill_daemon(site)
    flood(site, [(f"value/{n}.wrong", n) for n in range(1500)])
    site.node.daemon.start()
    site.node.bridge.wait_for_log("value/1499.wrong")
    assert site.node.bridge.log().count("is not a name") == 1024
    assert site.node.bridge.log().count("the oldest are forgotten") == 1


def test_an_oversized_packet_is_not_delivered_and_costs_nothing(site):
    site.watcher.qos = 1
    for _ in range(30):
        site.publish("front/text", "X" * 100_000)
    site.send("front/text", "NEXT")
    assert site.node.texts("front") == {"main": "NEXT"}
    assert len(site.node.bridge.log().splitlines()) == 2


def test_a_broker_that_forgot_everything_is_told_again(site):
    site.send("front/text", "HI")
    catch_up(site)
    configs = site.watcher.current("homeassistant/#")
    states = site.watcher.current("leddisp/+/+/state")
    site.restart_broker()
    assert site.watcher.current("homeassistant/#") == configs
    assert site.watcher.current("leddisp/+/+/state") == states
    assert site.node.texts("front") == {"main": "HI"}


def test_a_retained_message_heard_before_does_not_undo_later_changes(empty_site):
    site = empty_site
    site.start_broker(persistent=True)
    site.join()
    site.send("front/text", "RETAINED", retain=True)
    site.node.daemon.do("text front LOCAL")
    catch_up(site)
    site.restart_broker()
    assert site.node.texts("front") == {"main": "LOCAL"}
    restart_bridge(site)
    assert site.node.texts("front") == {"main": "RETAINED"}


def test_after_a_reboot_retained_state_is_shown_but_nothing_with_a_lifetime(site):
    site.publish("front/text", "OWN", retain=True)
    site.watcher.publish("leddisp/all/front/text", "ALL", retain=True)
    site.publish("sign/message/plain", {"text": "A"}, retain=True)
    site.publish("sign/message/alert", {"text": "B", "priority": "Alert"}, retain=True)
    site.publish("sign/message/timed", {"text": "C", "ttl": 600}, retain=True)
    site.publish("value/wind", {"value": 3, "ttl": 600}, retain=True)
    site.send("sign/notify", "D", retain=True)
    assert set(site.node.texts("sign")) == {"plain", "alert", "timed", "notify"}

    site.node.bridge.kill()
    site.watcher.expect(AVAILABILITY, "offline")
    site.node.daemon.do("forget")
    site.node.bridge.start()
    site.node.wait_online(site.watcher)
    site.node.sync(site.watcher)
    assert site.node.texts("front") == {"main": "OWN"}
    assert site.node.texts("sign") == {"plain": "A", "alert": "B"}
    assert site.node.daemon.ask("value wind").startswith("ERR no-value")
    assert "leddisp/hall/sign/notify: passed over" in site.node.bridge.log()
    assert site.errors() == []


def test_a_peer_that_keeps_hanging_up_is_tried_less_and_less_often(site):
    site.node.bridge.stop()
    site.broker.stop()
    with socket.create_server((LOOPBACK, site.broker.guarded_port)) as listener:
        listener.settimeout(PATIENCE)
        site.node.bridge.start()
        times = []
        for _ in range(4):
            with listener.accept()[0]:
                times.append(time.monotonic())
    for earlier, later, least in zip(times, times[1:], [0.1, 0.2, 0.4]):
        assert later - earlier >= least


def test_a_stuck_broker_is_given_up_before_much_piles_up(site):
    def press_and_look():
        site.node.daemon.do(*["press left"] * 30)
        return "it has stopped taking messages" in site.node.bridge.log()

    site.broker.process.send_signal(signal.SIGSTOP)
    try:
        wait_for(press_and_look)
    finally:
        site.broker.process.send_signal(signal.SIGCONT)
    site.node.bridge.wait_for_log("connected to the broker", 2)
    site.node.wait_online(site.watch())


def test_two_nodes_of_one_name_are_told_so(site):
    twin = site.keep(Process(site.folder / "twin.log", site.node.bridge.command))
    twin.wait_for_log("is another node named hall?")
