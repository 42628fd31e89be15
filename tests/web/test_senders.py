"""Debian's own Alertmanager and Apprise, set up as docs/webhooks.md says."""
import json
import subprocess
from urllib.parse import quote

from daemon import PATIENCE, wait_for
from manual import examples
from process import LOOPBACK, free_port
from website import TOKEN, connect, shown, texts

GUIDE = "docs/webhooks.md"


def example(site, heading, index=0):
    text = examples(GUIDE, heading)[index]
    return text.replace("pi.lan:5450", f"{LOOPBACK}:{site.port}").replace("TOKEN", TOKEN)


def test_alertmanager_raises_and_ends_alerts_and_a_storm(locked_site, daemon, folder, run_server):
    def tell(hosts, **times):
        body = [{"labels": {"alertname": "DiskFull", "instance": host},
                 "annotations": {"summary": "3% left"}, **times} for host in hosts]
        connection = connect(port)
        connection.request("POST", "/api/v2/alerts", json.dumps(body),
                           {"Content-Type": "application/json"})
        assert connection.getresponse().status == 200
        connection.close()

    port, storm = free_port(), [f"vm{n}" for n in range(1000)]
    over = {"startsAt": "2020-01-01T00:00:00Z", "endsAt": "2020-01-01T00:01:00Z"}
    config = example(locked_site, "Alertmanager").replace(
        "route:\n", "route:\n  group_wait: 10ms\n  group_interval: 1s\n")
    (folder / "alertmanager.yml").write_text(config)
    run_server(port, "prometheus-alertmanager", f"--config.file={folder}/alertmanager.yml",
               f"--storage.path={folder}/data", f"--web.listen-address={LOOPBACK}:{port}",
               "--cluster.listen-address=")
    tell(["nas", "pi"])
    wait_for(lambda: shown(daemon) == ["DiskFull on nas: 3% left", "DiskFull on pi: 3% left"])
    tell(storm)
    wait_for(lambda: texts(daemon).get("hook-more") == "994 more", "the count")
    tell(["nas", *storm], **over)
    wait_for(lambda: shown(daemon) == ["DiskFull on pi: 3% left"], "the end of the storm")


def test_apprise_sends_json_forms_and_as_a_client_of_gotify(locked_site, daemon):
    command = example(locked_site, "Apprise").replace("\\\n", "")
    subprocess.run(command, shell=True, check=True, timeout=PATIENCE)
    place = f"{LOOPBACK}:{locked_site.port}/api/hook"
    subprocess.run(["apprise", "-t", "Grüße", "-b", "a+b & 5%", f"form://u:{TOKEN}@{place}/form",
                    f"gotify://{place}/gotify/{quote(TOKEN)}"], check=True, timeout=PATIENCE)
    assert shown(daemon) == ["Backup: Failed on nas", "Grüße: a+b & 5%", "Grüße: a+b & 5%"]


def test_the_guides_lines_for_curl_work(locked_site, daemon):
    script = "".join(example(locked_site, heading) for heading in ["Scripts", "ntfy and Gotify"])
    curl = 'curl() { command curl -sS --fail-with-body --noproxy "*" "$@"; }\n'
    subprocess.run(["sh", "-ec", curl + script], check=True, timeout=PATIENCE)
    assert shown(daemon) == ["Backup: Done", "HELLO", "UPS: On battery"]


def test_the_guides_templates_for_proxmox_and_healthchecks_are_understood(locked_site, daemon):
    def send(heading, replacements):
        text = example(locked_site, heading)
        for placeholder, value in replacements.items():
            text = text.replace(placeholder, value)
        url, body = (line.split(None, 1)[1] for line in text.splitlines())
        assert locked_site.call("POST", url.split("/api/")[1], body)[0] == 200

    send("Proxmox", {"{{ escape title }}": "vzdump failed", "{{ severity }}": "error"})
    for code, status in ("1", "down"), ("2", "down"), ("1", "up"):
        send("Healthchecks", {"$CODE": code, "$NAME": f"job {code}", "$STATUS": status})
    assert shown(daemon) == ["job 2 is down", "vzdump failed"]
