"""Plays Home Assistant's part, as its documentation of the MQTT integration describes it."""
import json
import re

import jinja2
from daemon import FIVE_DISPLAYS, section, wait_for

CONFIGS = "homeassistant/+/+/+/config"
WITHOUT_SIGN = re.sub(r"\[display sign\][^[]*", "", FIVE_DISPLAYS)

# Of each component: the options that it requires, and others that it documents.
ENTITY = {"name", "unique_id", "availability_topic", "entity_category", "device", "origin", "qos"}
OPTIONS = {
    "text": ({"command_topic"}, ENTITY | {"state_topic", "value_template"}),
    "switch": ({"command_topic"},
               ENTITY | {"state_topic", "value_template", "payload_on", "payload_off"}),
    "select": ({"command_topic", "options"}, ENTITY | {"state_topic", "value_template"}),
    "button": ({"command_topic"}, ENTITY | {"payload_press"}),
    "notify": ({"command_topic"}, ENTITY),
    "binary_sensor": ({"state_topic"}, ENTITY | {"value_template", "device_class"}),
    "light": ({"command_topic"}, ENTITY | {
        "state_topic", "state_value_template", "payload_on", "payload_off", "on_command_type",
        "brightness_command_topic", "brightness_state_topic", "brightness_value_template",
        "brightness_scale"}),
    "device_automation": ({"automation_type", "topic", "type", "subtype", "device"},
                          {"payload", "value_template", "origin"}),
}


def configs_of(site, component):
    configs = site.watcher.current(f"homeassistant/{component}/+/+/config").values()
    return {config.get("name", config.get("subtype")): config for config in configs}


def render(template, payload):
    template = jinja2.Template(template, undefined=jinja2.StrictUndefined)
    return template.render(value_json=json.loads(payload)).strip()


def expect(site, config, value, topic="state_topic", template="value_template"):
    site.watcher.wait(lambda: render(config[template], site.watcher.last(config[topic])) == value)


def test_every_display_field_and_key_is_announced(shared_site):
    displays = {"front", "lcd", "bar", "sign", "board"}
    fields = shared_site.node.daemon.client.records("list", "field")
    assert set(configs_of(shared_site, "light")) == displays
    assert set(configs_of(shared_site, "notify")) == displays - {"bar"}
    assert set(configs_of(shared_site, "text")) == {
        name.replace(".", " ") for name, field in fields.items() if field["type"] != "lamps"}
    assert set(configs_of(shared_site, "device_automation")) == {
        "up", "down", "set", "left", "right", "power", *"0123456789"}


def test_announcements_are_well_formed_and_distinct_between_nodes(site):
    site.join("shed")
    configs = site.watch().current(CONFIGS)
    for topic, config in configs.items():
        component, node = re.fullmatch(
            r"homeassistant/(\w+)/leddisp_(hall|shed)/[a-zA-Z0-9_-]+/config", topic).groups()
        required, optional = OPTIONS[component]
        assert required <= set(config) <= required | optional
        assert config["device"]["identifiers"] == [f"leddisp_{node}"]
        if component != "device_automation":
            assert site.watcher.last(config["availability_topic"]) == "online"
            assert config["qos"] == 1
    ids = [config["unique_id"] for config in configs.values() if "unique_id" in config]
    assert len(ids) == len(set(ids)) == len(configs) - 2 * 16 > 0


def test_a_text_entity_writes_and_reads_at_most_255_characters(site):
    for config in configs_of(site, "text").values():
        site.watcher.publish(config["command_topic"], config["name"])
    for config in configs_of(site, "text").values():
        expect(site, config, config["name"])
    site.node.daemon.do("text front " + "é" * 300)
    expect(site, configs_of(site, "text")["front text"], "é" * 255)


def test_a_notify_entity_shows_its_message(site):
    site.watcher.publish(configs_of(site, "notify")["lcd"]["command_topic"], "1234")
    wait_for(lambda: site.node.texts("lcd") == {"notify": "1234"})


def test_a_light_dims_and_switches_off(site):
    light = configs_of(site, "light")["sign"]
    site.watcher.publish(light["brightness_command_topic"], light["brightness_scale"] // 4)
    expect(site, light, "25", "brightness_state_topic", "brightness_value_template")
    expect(site, light, light["payload_on"], template="state_value_template")
    site.watcher.publish(light["command_topic"], light["payload_off"])
    expect(site, light, light["payload_off"], template="state_value_template")
    assert site.node.daemon.do("brightness sign") == "0"


def flip(site, switch, payload):
    site.watcher.publish(switch["command_topic"], switch[payload])
    expect(site, switch, switch[payload])


def test_switches_make_the_brightness_automatic_and_cut_the_power(site):
    switches, daemon = configs_of(site, "switch"), site.node.daemon
    flip(site, switches["sign automatic brightness"], "payload_on")
    assert daemon.do("brightness sign") == "auto"
    flip(site, switches["sign automatic brightness"], "payload_off")
    flip(site, switches["sign power"], "payload_off")
    assert (daemon.do("brightness sign"), daemon.do("power sign")) == ("50", "off")
    flip(site, switches["sign power"], "payload_on")


def test_lamps_are_switched_follow_their_rule_and_are_handed_back(site):
    daemon = site.node.daemon
    rule = "[rule heat]\nvalue = t\nabove = 70\ntarget = bar\nlamp = 16\n"
    assert daemon.reload(f"{FIVE_DISPLAYS}\n{rule}") == "OK"
    flip(site, configs_of(site, "switch")["front lamp phone"], "payload_on")
    assert daemon.get("front.icons") == "00 01 00 00 00"

    lamp = configs_of(site, "select")["bar lamps 16"]
    daemon.do("set t 90")
    expect(site, lamp, "red")
    for option in lamp["options"][:3]:
        site.watcher.publish(lamp["command_topic"], option)
        expect(site, lamp, option)
    button = configs_of(site, "button")["bar lamps automatic"]
    site.watcher.publish(button["command_topic"], button["payload_press"])
    expect(site, lamp, "red")


def test_a_lamp_that_blinks_in_the_dark_is_on(site):
    site.node.daemon.do("brightness front 0", "lamp front mail on blink fast")
    expect(site, configs_of(site, "switch")["front lamp mail"], "on")


def test_the_fault_sensor_reads_the_displays_state(site):
    sensor = configs_of(site, "binary_sensor")["lcd fault"]
    expect(site, sensor, "OFF")
    assert render(sensor["value_template"], '{"state": "fault"}') == "ON"


def test_each_key_fires_its_own_trigger_but_not_when_it_repeats(site):
    def fired(payload):
        return [name for name, trigger in triggers.items()
                if render(trigger["value_template"], payload) == trigger["payload"]]

    triggers = configs_of(site, "device_automation")
    topic, = {trigger["topic"] for trigger in triggers.values()}
    site.node.daemon.do(*(f"press {key}" for key in triggers))
    site.watcher.wait(lambda: len(site.watcher.all(topic)) == len(triggers))
    assert [fired(payload) for payload in site.watcher.all(topic)] == [[key] for key in triggers]
    assert fired(site.watcher.last(topic).replace("false", "true")) == []


def test_home_assistants_birth_is_answered_with_all_announcements(site):
    configs = site.watcher.current(CONFIGS)
    site.watcher.heard.clear()
    site.watcher.publish("homeassistant/status", "offline")
    site.node.sync(site.watcher)
    site.watcher.sync()
    assert site.watcher.current(CONFIGS) == {}
    site.watcher.publish("homeassistant/status", "online")
    site.node.wait_online(site.watcher)
    assert site.watcher.current(CONFIGS) == configs


def sign_topics(site):
    topics = [*site.watcher.current(CONFIGS), *site.watcher.current("leddisp/+/+/state")]
    return {topic for topic in topics if "/sign" in topic}


def test_a_reload_withdraws_and_announces_displays(site):
    topics = sign_topics(site)
    assert len(topics) == 7
    assert site.node.daemon.reload(WITHOUT_SIGN) == "OK"
    site.watcher.wait(lambda: not sign_topics(site))
    assert site.node.daemon.reload(FIVE_DISPLAYS) == "OK"
    site.watcher.wait(lambda: sign_topics(site) == topics)


def test_a_display_that_left_meanwhile_is_withdrawn_and_others_stay(site):
    hall = site.node
    site.join("shed")
    shed_topics = {topic for topic in sign_topics(site) if "shed" in topic}
    hall.bridge.stop()
    assert hall.daemon.reload(WITHOUT_SIGN) == "OK"
    hall.bridge.start()
    site.watcher.wait(lambda: sign_topics(site) == shed_topics)
    assert all("/sign" in message.topic for message in site.watcher.heard if not message.payload)


def test_entities_stay_while_the_daemon_is_away(site):
    configs = site.watcher.current(CONFIGS)
    site.node.daemon.stop()
    site.node.bridge.stop()
    site.node.bridge.start()
    site.node.bridge.wait_for_log("connected to the broker", 2)
    site.publish("front/text", "X" * 9000)
    site.watcher.wait(site.errors)
    assert site.watch().current(CONFIGS) == configs


def test_discovery_can_move_and_be_switched_off(empty_site):
    watcher = empty_site.start_broker()
    node = empty_site.join("hall", "--discovery-prefix", "home/ha")
    assert "home/ha/light/leddisp_hall/front/config" in watcher.current("home/ha/#")
    assert watcher.current(CONFIGS) == {}
    node.bridge.stop()
    node.bridge.command.append("--no-discovery")
    node.bridge.start()
    watcher.wait(lambda: watcher.current("home/ha/#") == {})
    assert len(watcher.current("leddisp/+/+/state")) == 5


def test_what_is_too_long_to_be_ours_is_left_alone_however_long_the_prefix(empty_site):
    prefix = "p" * 2000
    foreign = f"{prefix}/light/leddisp_hall/{'x' * 600}/config"
    watcher = empty_site.start_broker()
    watcher.publish(foreign, "{}", retain=True)
    node = empty_site.join("hall", "--discovery-prefix", prefix)
    assert f"{prefix}/light/leddisp_hall/front/config" in watcher.current(f"{prefix}/#")
    node.bridge.stop()
    node.bridge.command.append("--no-discovery")
    node.bridge.start()
    watcher.wait(lambda: list(watcher.current(f"{prefix}/#")) == [foreign])


def test_a_screen_is_announced_and_takes_text_and_notices(empty_site):
    site = empty_site
    site.start_broker()
    site.join(config=section("lcd", "hd44780-16x2") + section("oled", "ssd1306-128x64"))
    wait_for(lambda: set(configs_of(site, "text")) == {"lcd screen", "oled screen"})
    text = configs_of(site, "text")["lcd screen"]
    site.watcher.publish(text["command_topic"], "The washing is done")
    expect(site, text, "The washing is done")
    drawn = site.node.daemon.client.records("picture lcd", "field")["lcd.screen"]
    assert [drawn["line1"].strip(), drawn["line2"].strip()] == ["The washing is", "done"]
    site.send("oled/notify", "Doorbell")
    assert list(site.node.texts("oled").values()) == ["Doorbell"]


def test_thousands_of_entities_are_not_taken_for_a_stuck_broker(empty_site):
    fields = "".join(f"[field f{n}]\ntype = lamps\nsize = 64\nlamps = {n * 64}-{n * 64 + 63}\n"
                     for n in range(8))
    panel = empty_site.folder / "lamps.panel"
    panel.write_text(f"[panel]\nchip = 74hc595\nbits = 512\n{fields}")
    empty_site.start_broker("allow_anonymous true\nmax_queued_messages 0")
    node = empty_site.join(config="".join(section(f"d{n}", panel) for n in range(9)))
    node.sync(empty_site.watcher)
    assert len(empty_site.watcher.current(CONFIGS)) > 9 * 512

    node.bridge.stop()
    node.bridge.command.append("--no-discovery")
    node.bridge.start()
    empty_site.watcher.wait(lambda: not empty_site.watcher.current(CONFIGS), "their withdrawal")
    assert "stopped taking" not in node.bridge.log()
