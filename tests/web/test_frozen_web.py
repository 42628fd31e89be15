"""The routes that a release served, and what it answered, hold for ever."""
import json

import pytest
from transcript import config, is_within, samples, steps
from website import TOKEN, next_event


def exchange(site, step):
    """What the step's request gets. Of a stream, that is the first event of the kind named."""
    with site.open(*step["request"].split(" "), step.get("body"), step.get("headers")) as response:
        found = {"status": response.status, "type": response.headers["Content-Type"]}
        if "flags" in step:
            policy = response.headers["Content-Security-Policy"]
            found["frame-ancestors"] = policy.partition("frame-ancestors ")[2].split(";")[0]
        if "event" in step:
            found["answer"] = next_event(response, step["event"])
        elif found["type"] == "application/json":
            found["answer"] = json.load(response)
        return found


@pytest.mark.parametrize("sample", samples("web.jsonl"), ids=lambda path: path.parent.name)
def test_old_requests_get_the_same_answers(start, serve, folder, sample):
    daemon = start(config(sample))
    daemon.wait_until_started()
    (folder / "token").write_text(TOKEN)
    sites = {False: serve(daemon), True: serve(daemon, "--token-file", folder / "token")}
    for step in steps(sample):
        site = sites[step.get("locked", False)]
        found = exchange(serve(daemon, *step["flags"]) if "flags" in step else site, step)
        assert is_within(step["gets"], found), (step, found)
