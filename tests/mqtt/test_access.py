"""Passwords, TLS, and the command line."""
import re
import subprocess

import pytest
from daemon import PATIENCE, ROOT
from parties import LEDDISP_MQTT
from process import LOOPBACK, free_port

PASSWORD = " correct hörse # staple "


def require_login(site, more=""):
    passwords = site.folder / "passwords"
    subprocess.run(["mosquitto_passwd", "-c", "-b", passwords, "hall", PASSWORD], check=True)
    site.start_broker(f"password_file {passwords}\n{more}")


def login(site, text=PASSWORD):
    (site.folder / "password").write_bytes(text.encode())
    return "--user", "hall", "--password-file", site.folder / "password"


def check_works(site):
    site.send("front/text", "IN")
    assert site.node.texts("front") == {"main": "IN"}


def check_is_refused(site, cause, *flags, **options):
    bridge = site.start_node("hall", *flags, **options).bridge
    bridge.wait_for_log(cause)
    site.watcher.sync()
    assert site.watcher.last("leddisp/hall/availability") is None
    return bridge


@pytest.mark.parametrize("end", ["", "\n", "\r\nsecond line\r\n"])
def test_the_password_is_the_first_line_of_its_file(empty_site, end):
    require_login(empty_site)
    empty_site.join("hall", *login(empty_site, PASSWORD + end))
    check_works(empty_site)


def test_the_password_may_be_a_systemd_credential(empty_site):
    require_login(empty_site)
    empty_site.join("hall", *login(empty_site)[:2],
                    env={"CREDENTIALS_DIRECTORY": str(empty_site.folder)})
    check_works(empty_site)


def test_a_wrong_password_is_reported_but_not_logged(empty_site):
    require_login(empty_site)
    bridge = check_is_refused(empty_site, "check --user and the password",
                              *login(empty_site, "hunter2"))
    assert "hunter2" not in bridge.log()


def test_the_access_list_in_the_manual_is_enough(empty_site):
    site = empty_site
    manual = (ROOT / "man/leddisp-mqtt.8.scd").read_text()
    (site.folder / "acl").write_text(re.search(r"^user hall\n(topic .*\n)+", manual, re.M)[0])
    require_login(site, f"acl_file {site.folder}/acl")
    node = site.join("hall", *login(site))
    site.watcher.heard.clear()
    site.watcher.publish("leddisp/all/front/text", "ALL")
    site.watcher.publish("homeassistant/status", "online")
    site.watcher.wait(lambda: site.watcher.current("homeassistant/light/#"))
    node.sync(site.watcher)
    assert node.texts("front") == {"main": "ALL"}
    assert "refused" not in node.bridge.log()


def test_too_little_access_is_reported_once(empty_site):
    site = empty_site
    (site.folder / "acl").write_text("user hall\ntopic readwrite leddisp/#\n")
    require_login(site, f"acl_file {site.folder}/acl")
    bridge = site.join("hall", *login(site)).bridge
    check_works(site)
    assert bridge.log().count("the broker refused a message: Not authorized") == 1


def make_certificate(path, *options):
    subprocess.run([
        "openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256",
        "-nodes", "-days", "2", "-subj", f"/CN={path.name}", "-keyout", f"{path}.key",
        "-out", path, *options], check=True, capture_output=True)
    return path


def require_tls(site, name=f"IP:{LOOPBACK}"):
    """Returns the certificate of the authority."""
    authority = make_certificate(site.folder / "authority")
    own = make_certificate(site.folder / "broker", "-CA", authority, "-CAkey", f"{authority}.key",
                           "-addext", f"subjectAltName={name}")
    require_login(site, f"certfile {own}\nkeyfile {own}.key")
    return authority


def test_tls_trusts_a_ca_file_also_after_the_broker_restarts(empty_site):
    site = empty_site
    node = site.join("hall", "--ca-file", require_tls(site), *login(site))
    check_works(site)
    site.broker.kill()
    node.bridge.wait_for_log("cannot connect to the broker")
    site.broker.start()
    node.wait_online(site.watch())
    for n in range(200):
        site.watcher.client.publish("leddisp/hall/value/n", n)
    node.sync(site.watcher)
    assert node.daemon.do("value n") == "199"


def test_tls_trusts_the_systems_store(empty_site):
    store = {"SSL_CERT_FILE": str(require_tls(empty_site))}
    empty_site.join("hall", "--tls", *login(empty_site), env=store)
    check_works(empty_site)


def test_tls_refuses_a_signer_that_the_system_does_not_know(empty_site):
    require_tls(empty_site)
    check_is_refused(empty_site, "--ca-file names who signed", "--tls", *login(empty_site))


def test_a_ca_file_replaces_the_systems_store(empty_site):
    store = {"SSL_CERT_FILE": str(require_tls(empty_site))}
    other = make_certificate(empty_site.folder / "other")
    check_is_refused(empty_site, "certificate verify failed", "--ca-file", other,
                     *login(empty_site), env=store)


@pytest.mark.parametrize("uses_store", [False, True])
def test_tls_refuses_a_certificate_for_another_host(empty_site, uses_store):
    authority = require_tls(empty_site, "DNS:elsewhere.invalid")
    flags = ["--tls"] if uses_store else ["--ca-file", authority]
    check_is_refused(empty_site, "host name verification failed", *flags, *login(empty_site),
                     env={"SSL_CERT_FILE": str(authority)})


def test_tls_does_not_fall_back_to_the_clear(empty_site):
    empty_site.start_broker()
    check_is_refused(empty_site, "cannot connect to the broker", "--tls")


def test_a_port_that_needs_tls_is_hinted_at(empty_site):
    require_tls(empty_site)
    check_is_refused(empty_site, "does that need TLS?")


@pytest.mark.parametrize("flags, cause", [
    (["--node", "all"], "every node"),
    (["--node", "a/b"], "not a name"),
    (["--port", "65536"], "from 1 to 65535"),
    (["--user", "u", "--password", "hunter2"], "use --password-file"),
    (["--user", "u", "--password=hunter2"], "use --password-file"),
    (["--password-file", "empty"], "goes with --user"),
    (["--user", "u", "--password-file", "missing"], "missing: No such file"),
    (["--user", "u", "--password-file", "long"], "long: a password has at most 65535 bytes"),
    (["--ca-file", "missing"], "missing: No such file"),
    (["--ca-file", "empty"], "holds no certificate"),
    (["--discovery-prefix", "#"], "without + or #"),
    (["--value", "attic"], "write NAME=TOPIC"),
    (["--value", "a b=t"], "not a name"),
    (["--value", "a=tele/+/SENSOR:x"], "without + or #"),
    (["--value", "a=:x"], "give one topic"),
    (["--value-ttl", "soon"], "--value-ttl"),
    (["broker"], "--host names the broker"),
])
def test_a_wrong_command_line_is_refused(tmp_path, flags, cause):
    (tmp_path / "empty").touch()
    (tmp_path / "long").write_text("hunter2" * 10_000)
    result = subprocess.run(
        [LEDDISP_MQTT, "-s", "socket", "--host", LOOPBACK, "--port", str(free_port()), *flags],
        cwd=tmp_path, capture_output=True, text=True, timeout=PATIENCE)
    assert result.returncode == 2
    assert cause in result.stderr and "hunter2" not in result.stderr
