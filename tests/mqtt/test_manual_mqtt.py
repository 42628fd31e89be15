"""The examples of leddisp-mqtt(8) and of the Home Assistant guide, as they stand."""
import json
import subprocess

import fanout
import jinja2
import yaml
from daemon import wait_for
from manual import commands, examples


def test_every_mosquitto_pub_example_works(site):
    for line in commands("mosquitto_pub"):
        subprocess.run(f"{line} -h 127.0.0.1 -p {site.broker.port}", shell=True, check=True)
    wait_for(lambda: site.node.texts("front") == {"main": "WELCOME", "door": "DOOR OPEN"})


def run_automation(site, heading, state):
    """Renders and publishes its actions, with every entity in that state."""
    templates = jinja2.Environment(undefined=jinja2.StrictUndefined)
    templates.filters["to_json"] = json.dumps
    templates.globals.update(states=lambda name: state, is_state=lambda name, word: word == state)
    automation = yaml.safe_load(examples("docs/home-assistant.md", heading)[0])
    assert automation["triggers"]
    for data in (action["data"] for action in automation["actions"]):
        assert data["qos"] == 1
        payload = templates.from_string(data["payload"]).render().strip()
        site.watcher.publish(data["topic"], payload, data.get("retain", False))
    site.node.sync(site.watcher)


def test_the_guides_alert_follows_its_sensor_and_says_when_that_is_dead(site):
    for state, texts in ("on", {"door": "DOOR OPEN"}), ("off", {}):
        run_automation(site, "An alert for as long as it is true", state)
        assert site.node.texts("front") == texts
    run_automation(site, "An alert for as long as it is true", "unavailable")
    assert site.node.texts("front") == {"door": "DOOR UNKNOWN"}


def test_the_guides_value_may_be_any_state(site):
    for state, reply in ("21.5", "OK 21.5"), ('a "b"', 'OK a "b"'), ("unavailable", "ERR no-value"):
        run_automation(site, "A sensor as a value", state)
        assert site.node.daemon.ask("value outside").startswith(reply)


def test_the_guides_benchmark_reaches_every_display(empty_site):
    together, apart = fanout.measure(empty_site, 3, 1)
    assert empty_site.node.texts("desk") == {"main": "1"}
    assert None not in [*together[0], *apart[0]]
