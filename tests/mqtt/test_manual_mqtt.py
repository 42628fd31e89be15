"""The examples of leddisp-mqtt(8) and of the Home Assistant guide, as they stand."""
import subprocess

import jinja2
import yaml
from daemon import ROOT, wait_for
from manual import blocks, commands


def test_every_mosquitto_pub_example_works(site):
    for line in commands("mosquitto_pub"):
        subprocess.run(f"{line} -h 127.0.0.1 -p {site.broker.port}", shell=True, check=True)
    wait_for(lambda: site.node.texts("front") == {"main": "WELCOME", "door": "DOOR OPEN"})


def test_what_the_example_automations_publish_is_understood(site):
    for block in blocks(ROOT / "docs/home-assistant.md"):
        for action in yaml.safe_load(block)["actions"] if "mqtt.publish" in block else []:
            payload = jinja2.Template(action["data"]["payload"]).render(states=lambda name: "21.5")
            site.watcher.publish(action["data"]["topic"], payload)
    site.node.sync(site.watcher)
    assert site.node.texts("front") == {"door": "DOOR OPEN"}
    assert site.node.daemon.do("value outside") == "21.5"
