"""The examples of leddisp-web(8), as they stand but for the port."""
import json
import subprocess

from manual import commands
from website import shown


def test_every_curl_example_works(site, daemon):
    for line in commands("curl"):
        if "localhost:5450" not in line:
            continue  # test_senders.py runs those of the guide to webhooks
        line = line.replace("localhost:5450", f"localhost:{site.port}")
        done = subprocess.run(f"{line} -sS --fail-with-body --noproxy localhost", shell=True,
                              capture_output=True, text=True)
        assert done.returncode == 0 and "error" not in json.loads(done.stdout), line
    assert {"HELLO", "OPEN", "Backup done"} <= set(shown(daemon))
    assert (daemon.get("front.icons")[:2], daemon.do("brightness sign")) == ("01", "40")
