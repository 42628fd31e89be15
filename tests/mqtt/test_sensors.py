"""Sensors' own topics as values."""
from daemon import FIVE_DISPLAYS, wait_for

ZIGBEE, TASMOTA = "zigbee2mqtt/Living room", "tele/boiler/SENSOR"


def join(site, *values, flags=()):
    site.start_broker()
    return site.join("hall", *(f"--value={value}" for value in values), *flags)


def after(site, topic, payload, *names, retain=False):
    """The values once that has been published, each None if it is missing."""
    site.watcher.publish(topic, payload, retain)
    site.node.sync(site.watcher)
    replies = [site.node.daemon.ask(f"value {name}") for name in names]
    return [reply[3:] if reply.startswith("OK") else None for reply in replies]


def test_keys_of_zigbee2mqtt_and_tasmota_become_values(empty_site):
    site = empty_site
    join(site, f"room={ZIGBEE}:temperature", f"shut={ZIGBEE}:contact",
         f"water={TASMOTA}:DS18B20.Temperature", f"dust={TASMOTA}:SDS0X1.PM2.5",
         f"phase={TASMOTA}:ENERGY.Power.1", "plain=ble/a4:c1:38:")
    reading = {"temperature": 21.580000000000002, "contact": False, "update": {"state": None}}
    assert after(site, ZIGBEE, reading, "room", "shut") == ["21.58", "0"]
    reading = {"temperature": None, "contact": True}
    assert after(site, ZIGBEE, reading, "room", "shut") == [None, "1"]
    assert after(site, TASMOTA, {
        "Time": "2026-01-01T00:00:00", "DS18B20": {"Id": "0", "Temperature": 55.5},
        "SDS0X1": {"PM2.5": 7}, "ENERGY": {"Power": [10, 20]}}, "water", "dust", "phase",
    ) == ["55.5", "7", "20"]
    for payload, value in ("-3.5\n", "-3.5"), ("open", "open"), ("unavailable", None):
        assert after(site, "ble/a4:c1:38", payload, "plain") == [value]
    assert site.errors() == []


def test_a_payload_without_the_key_is_reported_once_and_changes_nothing(empty_site):
    site = empty_site
    join(site, f"room={ZIGBEE}:temperature", "whole=other")
    for payload in {"temperature": 20}, {"battery": 90}, "offline", b"\xff\0":
        assert after(site, ZIGBEE, payload, "room") == ["20"]
    assert after(site, "other", {"a": 1}, "whole") == [None]
    first, second = site.watcher.wait(lambda: site.errors()[1:] and site.errors())
    assert first["topic"] == ZIGBEE and '"temperature"' in first["error"]
    assert ":PATH" in second["error"]


def test_a_sensor_that_dies_goes_missing_and_its_retained_reading_does_not_revive_it(empty_site):
    site = empty_site
    site.start_broker(persistent=True).publish("attic", 21, retain=True)
    node = site.join("hall", "--value", "attic=attic", "--value-ttl", "2s")
    wait_for(lambda: node.daemon.ask("value attic") == "OK 21")
    wait_for(lambda: node.daemon.ask("value attic").startswith("ERR no-value"))
    site.restart_broker()
    assert node.daemon.ask("value attic").startswith("ERR no-value")


def test_a_sensor_that_is_no_longer_wanted_is_unsubscribed(empty_site):
    site = empty_site
    site.start_broker("allow_anonymous true\nlog_type information\nlog_type unsubscribe")
    bridge = site.join("hall", "--value=attic=attic/t").bridge
    bridge.stop()
    bridge.command.pop()
    bridge.start()
    bridge.wait_for_log("connected to the broker", 2)
    site.watcher.publish("attic/t", 21)
    site.broker.wait_for_log("leddisp-hall attic/t")


def test_a_sensor_without_a_reading_holds_a_rules_alert_and_an_empty_value_ends_it(empty_site):
    site = empty_site
    site.start_broker()
    node = site.join("hall", f"--value=room={ZIGBEE}:temperature",
                     config=FIVE_DISPLAYS + "[rule hot]\nvalue = room\nabove = 30\nalert = HOT\n")
    for topic, payload in [(ZIGBEE, {"temperature": 35}), (ZIGBEE, {"temperature": None}),
                           (ZIGBEE, {"temperature": ""}), (ZIGBEE, {"temperature": "\a"}),
                           (f"{node.topic}/value/room", "unavailable")]:
        after(site, topic, payload)
        assert node.texts("front") == {"hot": "HOT"}
    site.send("value/room", "")
    assert node.texts("front") == {}
