"""The topics that a release took and published hold for ever."""
import json

import pytest
from transcript import config, is_within, samples, steps


def decode(payload):
    return json.loads(payload) if payload and payload.startswith("{") else payload


def observe(site, step):
    """The last payload on a topic, or the daemon's reply to a request with its messages."""
    if "topic" in step:
        return decode(site.watcher.last(step["topic"]))
    if step["ask"].startswith("messages"):
        records = site.node.daemon.client.records(step["ask"], "message")
        return [{"name": name, **record} for name, record in sorted(records.items())]
    return " ".join(site.node.daemon.ask(step["ask"]).split(" ")[:step.get("words")])


def act(site, step):
    site.watcher.publish(step["publish"], step["payload"])
    site.node.sync(site.watcher)


@pytest.mark.parametrize("sample", samples("mqtt.jsonl"), ids=lambda path: path.parent.name)
def test_old_topics_have_the_same_effects_and_payloads(empty_site, sample):
    site = empty_site
    start, *rest = steps(sample)
    site.start_broker()
    site.join("hall", *start["flags"], config=config(sample))
    for step in rest:
        if "publish" in step:
            act(site, step)
        else:
            site.watcher.wait(lambda: is_within(step["gets"], observe(site, step)), step)
    retained = {step["topic"] for step in rest if step.get("retained")}
    assert retained <= {message.topic for message in site.watch().heard}
