"""The units of leddisp-web and leddisp-mqtt, with systemd as PID 1. The guest has only loopback."""
import json

import pytest

from rig.guest import BUILD

TOKEN = PASSWORD = "correct-horse-battery"

# Prints the status of a POST to /api/text.
POST_TEXT = """
import http.client, sys
web = http.client.HTTPConnection("127.0.0.1", int(sys.argv[1]))
web.request("POST", "/api/text", sys.argv[2], {"Authorization": "Bearer " + sys.argv[3]})
print(web.getresponse().status)
"""

PUBLISH = """
import paho.mqtt.publish, sys
paho.mqtt.publish.single(*sys.argv[1:], qos=1, retain=True, hostname="127.0.0.1")
"""

BROKER = """
user root
per_listener_settings true
listener 1883 127.0.0.1
allow_anonymous true
listener 1884 127.0.0.1
password_file /run/broker.passwords
"""


@pytest.fixture
def unit(service, request):
    """The name of the unit, which starts out off. The daemon is left to its socket."""
    name = f"leddisp-{request.param}"
    if not (BUILD / "src/clients" / request.param / name).exists():
        pytest.skip(f"{name} is not built")
    assert service.guest.run(f"systemctl is-enabled {name}")[1] == "disabled\n"
    assert service.guest.run(f"systemctl is-active {name}")[1] == "inactive\n"
    yield name
    print(journal(service, name))
    service.guest.sh(f"rm -f /etc/leddisp/{request.param}.*; systemctl stop {name}")
    assert show(service, name, "Result") == "success"


def journal(service, unit):
    return service.guest.sh(f"journalctl --sync; journalctl -o cat -u {unit}")


def show(service, unit, key):
    return service.systemctl(f"show --value -p {key} {unit}").strip()


def restart(service, unit, words):
    """Starts it anew, and waits until it logs the words once more."""
    before = journal(service, unit).count(words)
    service.systemctl(f"restart {unit}")
    service.guest.until(lambda: journal(service, unit).count(words) > before, words, pause=0.2)
    status = service.guest.read(f"/proc/{show(service, unit, 'MainPID')}/status")
    assert "Uid:\t0\t" not in status and "Seccomp:\t2" in status


def write_secret(service, name, secret):
    service.guest.sh(f"umask 077; echo {secret} >/etc/leddisp/{name}")


def shows(service, text):
    messages = json.loads(service.guest.sh("leddispctl messages --json"))["messages"]
    return text in [message["text"] for message in messages]


@pytest.mark.parametrize("unit", ["web"], indirect=True)
def test_the_web_unit_serves_the_api_without_and_with_a_token(service, unit):
    def post(port, text, token):
        body = json.dumps({"text": text})
        return int(service.guest.sh(f"python3 -BIS /run/post.py {port} '{body}' {token}"))

    service.guest.write("/run/post.py", POST_TEXT)
    restart(service, unit, "listening on http://127.0.0.1:5450/")
    assert post(5450, "OPEN", "none") == 200 and shows(service, "OPEN")

    write_secret(service, "web.token", TOKEN)
    service.guest.write("/etc/leddisp/web.env", "OPTIONS=--listen 127.0.0.1:5451\n")
    restart(service, unit, "listening on http://127.0.0.1:5451/")
    assert post(5451, "FORGED", "none") == 401 and shows(service, "OPEN")
    assert post(5451, "LOCKED", TOKEN) == 200 and shows(service, "LOCKED")


@pytest.fixture
def broker(service):
    """Anyone may use port 1883, and `hall` with its password 1884."""
    service.guest.write("/run/broker.conf", BROKER)
    service.guest.write("/run/publish.py", PUBLISH)
    service.guest.sh(f"""
        mosquitto_passwd -b -c /run/broker.passwords hall {PASSWORD}
        systemd-run --unit broker /usr/sbin/mosquitto -c /run/broker.conf""")
    yield
    service.systemctl("stop broker")


@pytest.mark.parametrize("unit", ["mqtt"], indirect=True)
def test_the_mqtt_unit_reaches_a_broker_without_and_with_a_password(service, unit, broker):
    def publish(node, text):
        service.guest.sh(f"/usr/bin/python3 -B /run/publish.py leddisp/{node}/-/text {text}")
        service.guest.until(lambda: shows(service, text), text, pause=0.2)

    service.guest.write("/etc/leddisp/mqtt.env", "OPTIONS=--node porch\n")
    restart(service, unit, "connected to the broker at localhost port 1883")
    publish("porch", "OPEN")

    write_secret(service, "mqtt.password", PASSWORD)
    service.guest.write("/etc/leddisp/mqtt.env", "OPTIONS=--node hall --port 1884 --user hall\n")
    restart(service, unit, "connected to the broker at localhost port 1884")
    publish("hall", "LOCKED")
