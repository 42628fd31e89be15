"""leddisp-web as curl sees it. Nothing here listens on or connects to anything but loopback."""
import json
import os
import re
import signal
import socket
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import pytest
from daemon import PATIENCE, ROOT, wait_for
from website import LEDDISP_WEB, TOKEN, next_event, refusal, texts

BEARER = {"Authorization": f"Bearer {TOKEN}"}


def counter(daemon, key):
    return int(daemon.client.records("status", "daemon")["leddispd"][key])


def first_field(picture):
    return picture["displays"][0]["fields"][0]


def check(*flags, **environment):
    """With --check no socket is opened, whatever the address."""
    return subprocess.run([LEDDISP_WEB, "--check", *flags], capture_output=True, text=True,
                          env={**os.environ, **environment}, timeout=PATIENCE)


def test_actions_light_what_the_same_requests_light(site, daemon):
    for action, arguments, target, request in [
        ("text", {"text": "HELLO"}, "front", "text front HELLO"),
        ("text", {"target": "lcd", "text": 12.5}, "lcd", "text lcd 12.5"),
        ("mask", {"target": "lcd", "masks": "3F,06 5B"}, "lcd", "mask lcd 3F 6 5B"),
        ("bar", {"target": "bar", "percent": 80, "red": 75}, "bar", "bar bar 80 red=75"),
        ("lamp", {"name": "mail", "state": "on", "blink": "off", "ttl": "1h"}, "front.icons",
         "lamp front mail on"),
    ]:
        expected = daemon.do(request, f"get {target}")
        site.post("clear", target=target)
        assert daemon.get(target) != expected
        assert site.post(action, **arguments) == {}
        assert daemon.get(target) == expected


def test_settings_read_back_with_their_json_types(site, daemon):
    assert site.call("POST", "brightness?target=sign&level=40") == (200, {})
    assert site.get("brightness?target=sign") == {"level": 40}
    site.post("set", name="note", value="ttl=1s -- x", ttl="1h")
    assert site.get("value?name=note") == {"value": "ttl=1s -- x"}
    assert "note" in [value["name"] for value in site.get("values")["values"]]
    site.post("unset", name="note")
    assert refusal(site, "GET", "value?name=note") == (404, "no-value")
    site.post("glyph", target="lcd", character='"', masks="49")
    assert site.get("glyph?target=lcd&character=%22") == {"masks": "49"}
    site.post("press", key="up")
    assert list(daemon.client.records("keys after=0", "key")) == ["up"]
    assert site.get("status")["daemon"]["name"] == "leddispd"
    assert first_field(site.get("list"))["size"] == 7


def test_messages_are_posted_with_options_and_dropped(site):
    site.post("post", name="door", priority="alert", keep=True, ttl="1h", expired="NO NEWS",
              text="ttl=1s -- OPEN")
    [message] = site.get("messages")["messages"]
    assert (message["priority"], message["keep"], message["text"]) == (
        "alert", True, "ttl=1s -- OPEN")
    site.post("drop", name="door")
    assert site.get("messages") == {"messages": []}


def test_a_lifetime_may_be_seconds_and_blink_a_boolean_as_over_mqtt(site, daemon):
    site.post("post", name="door", ttl=3600, text="OPEN")
    assert 3500 < site.get("messages")["messages"][0]["ttl"] <= 3600
    site.post("lamp", name="mail", state="on", blink=True, ttl="600")
    seen = set()
    wait_for(lambda: seen.add(daemon.get("front.icons")) or len(seen) == 2, "both halves")


def test_stored_messages_are_saved_selected_deleted_and_restored(site):
    site.post("store", number=3, text="123")
    site.post("select", number=3.0)
    assert site.get("select") == {"number": 3}
    site.post("delete", number=3)
    assert site.get("stored")["stored"][3]["inactive"] == "123"
    site.post("restore", number=3)
    assert site.get("stored")["stored"][3] == {
        "name": "3", "origin": "store", "text": "123", "deleted": False}
    site.post("stored", state="off")
    assert site.get("stored")["state"] == "off"


def test_a_preview_is_the_daemons_frames_and_changes_nothing(site, daemon):
    film = site.post("preview", target="sign", text="{@scroll}Hi", at=200, step=120, frames=5)
    assert [frame["lit"] for frame in film["frames"]] == [
        daemon.client.records(f"preview sign {at}ms {{@scroll}}Hi", "field")["sign.matrix"]["lit"]
        for at in range(200, 800, 120)]
    assert film["frames"][0] != film["frames"][4]
    assert film["round"] == int(daemon.do("preview sign 0 {@scroll}Hi"))
    assert texts(daemon) == {}
    assert site.call("POST", "preview", {"text": "é {oops"})[1]["error"]["position"] == 3


def test_wrong_requests_are_refused_with_their_cause(site, daemon):
    for method, action, body, status, words in [
        ("POST", "txet", {}, 404, 'did you mean "text"'),
        ("POST", "reload", {}, 404, "no action"),
        ("POST", "%FF%0A", {}, 404, "no action"),
        ("GET", "text?text=HI", None, 405, "takes POST"),
        ("POST", "events", None, 405, "takes GET"),
        ("POST", "text", {}, 400, '"text" is missing'),
        ("POST", "text", {"txt": "A"}, 400, 'did you mean "text"'),
        ("POST", "text", {"é" * 19 + "xéé": "A"}, 400, "only target, text"),
        ("POST", "text", {"text": ["A"]}, 400, "must be a string"),
        ("POST", "text", "HELLO", 400, "not JSON: line 1"),
        ("POST", "text", b'{"text": "\xff"}', 400, "not JSON"),
        ("POST", "text", {"text": "A\0B"}, 400, "not JSON"),
        ("POST", "text", "[" * 30000, 400, "not JSON"),
        ("POST", "text", '"HELLO"', 400, "must be an object"),
        ("POST", "text", {"target": "frnot", "text": "A"}, 404, "front"),
        ("POST", "text", {"target": "bar", "text": "A"}, 422, "bar"),
        ("POST", "text", {"text": "A" * 1001}, 413, "1000"),
        ("POST", "text", {"text": "A" * 9000}, 413, "8192"),
        ("POST", "brightness", {"level": 101}, 400, "101"),
        ("POST", "glyph", {"character": "A", "masks": ""}, 400, "empty"),
        ("POST", "preview", {"text": "A", "frames": 101}, 400, "frames"),
        ("GET", "picture?target=after%3D1", None, 400, "not a target"),
    ]:
        found, answer = site.call(method, action, body)
        assert found == status and words in answer["error"]["message"], (action, answer)
    assert texts(daemon) == {}


def test_no_argument_becomes_a_second_request_or_another_argument(site, daemon):
    site.post("text", text="A\nbrightness front 1\r\n")
    assert texts(daemon)["main"].startswith("A brightness front 1")
    for tail in ["\nbrightness front 1\n", '"\nbrightness front 1\n"', "\\\nbrightness front 1"]:
        for action, arguments in [
            ("post", {"target": "front", "name": "x", "expired": "y", "text": "z"}),
            ("lamp", {"name": "mail", "state": "on", "blink": "off"}),
            ("mask", {"masks": "1"}),
            ("preview", {"at": "0", "text": "z"}),
        ]:
            for key in arguments:
                before = counter(daemon, "requests")
                site.call("POST", action, {**arguments, key: arguments[key] + tail})
                assert counter(daemon, "requests") - before <= 2, "its own, and this count's"
    assert site.call("GET", "brightness?target=front%201")[0] == 404
    assert daemon.do("brightness front") == "100"


def test_the_manual_lists_every_action():
    manual = (ROOT / "man/leddisp-web.8.scd").read_text()
    gets, posts = (manual.split(f"|[ *{method}*")[1].split("\n\n")[0] for method in ["GET", "POST"])
    listed = {(method, verb) for method, table in [("GET", gets), ("POST", posts)]
              for row in re.findall(r"^\|  (.*)", table, re.M) for verb in row.split(", ")}
    source = (ROOT / "src/clients/web/api.c").read_text()
    assert listed == set(re.findall(r'{"(GET|POST)", "(\w+)"', source))


def test_every_file_of_the_page_is_served_under_a_policy_and_no_other(site):
    for file in (ROOT / "src/clients/web/page").iterdir():
        with site.open("GET", f"/{file.name}") as response:
            assert response.read() == file.read_bytes()
            assert "default-src 'none'" in response.headers["Content-Security-Policy"]
    for path in ["/main.css", "/main", "/../meson.build", "/.js"]:
        with site.open("GET", path) as response:
            assert response.status == 404


def test_only_known_hosts_are_served(serve, daemon):
    site = serve(daemon, "--name", "panel.test")
    for host in ["localhost", "LOCALHOST:8000", "[::1]:1", "127.0.0.1", "Panel.test:443"]:
        assert site.call("GET", "list", headers={"Host": host})[0] == 200, host
    for host in ["other.test", "localhost.other.test", "127.0.0.1.other.test", "192.0.2.1", "",
                 "localhost:1@other.test", "[::1", "[::1]x", f"{socket.gethostname()}.local",
                 "x" * 300]:
        assert refusal(site, "POST", "text", {"text": "A"}, {"Host": host}) == (403, "host"), host
    assert texts(daemon) == {}


def test_other_sites_may_not_use_the_api(site, daemon):
    own = site.url[:-1]
    for headers in [{"Origin": "http://other.test"}, {"Origin": "null"}, {"Origin": f"{own}0"},
                    {"Origin": "http://127.0.0.1"}, {"Sec-Fetch-Site": "cross-site"},
                    {"Sec-Fetch-Site": "same-site"}]:
        assert refusal(site, "POST", "text", {"text": "A"}, headers) == (403, "origin")
        assert refusal(site, "GET", "events", None, headers) == (403, "origin")
    assert texts(daemon) == {}
    assert site.call("POST", "text", {"text": "A"}, {"Origin": own})[0] == 200


def test_with_a_token_the_api_needs_exactly_that(locked_site, daemon):
    for guess in [None, "", TOKEN[:-1], TOKEN + "x", TOKEN * 2, TOKEN.upper()]:
        headers = {} if guess is None else {"Authorization": f"Bearer {guess}"}
        assert refusal(locked_site, "POST", "text", {"text": "A"}, headers) == (401, "token")
        assert refusal(locked_site, "GET", "events", None, headers) == (401, "token")
    assert texts(daemon) == {}
    for host in "192.0.2.1", f"{socket.gethostname()}.local", f"{socket.gethostname()}.lan":
        assert locked_site.call("GET", "list", None, {**BEARER, "Host": host})[0] == 200
        assert refusal(locked_site, "GET", "list", None, {"Host": host}) == (401, "token")
        with locked_site.open("GET", "/", None, {"Host": host}) as response:
            assert response.status == 200


def test_a_browser_that_is_turned_away_gets_a_sentence(site):
    with site.open("GET", "/", None, {"Host": "pi.lan", "Accept": "text/html"}) as response:
        assert (response.status, response.headers.get_content_type()) == (403, "text/plain")
        assert response.read().startswith(b'this server is not known as "pi.lan"')


def test_without_a_token_what_a_proxy_passes_on_is_not_local(site):
    for headers in [
        {"X-Forwarded-For": "127.0.0.1"}, {"Via": "1.1 proxy"}, {"Forwarded": "for=192.0.2.1"},
        {"Host": "localhost", "X-Forwarded-For": "127.0.0.1, 192.0.2.1"},
        {"Host": "localhost", "X-Real-IP": "192.0.2.1"},
        {"Origin": "https://pi.lan", "Sec-Fetch-Site": "same-origin"},
    ]:
        assert refusal(site, "GET", "list", None, headers) == (403, "host"), headers
    local = {"Host": "localhost", "X-Forwarded-For": "::1, 127.0.0.1"}
    assert site.call("GET", "list", None, local)[0] == 200
    with socket.create_connection(("127.0.0.1", site.port)) as old_client:
        old_client.sendall(b"GET /api/list HTTP/1.0\r\nHost: localhost\r\n\r\n")
        assert b" 200 " in old_client.recv(100)


def test_a_nul_in_the_url_is_refused(site, daemon):
    for action in "text?text=A%00B", "text?text%00x=A", "hook/x?message=A%00B":
        assert refusal(site, "POST", action) == (400, "usage")
    assert refusal(site, "POST", "text%00x?text=A") == (404, "not-found")
    assert texts(daemon) == {}


def test_a_display_is_switched_off_and_keeps_its_brightness(site):
    site.post("brightness", level=40)
    site.post("power", state="off")
    assert (site.get("power"), site.get("brightness")) == ({"state": "off"}, {"level": 40})


def test_it_stays_on_loopback_unless_it_has_a_token(folder):
    assert check().stdout == "would listen on 127.0.0.1:5450, without a token\n"
    assert "[::1]:80," in check("-l", "[::1]:80").stdout
    for address in ["0.0.0.0", "[::]:80", "192.0.2.1:80", "[::ffff:192.0.2.1]"]:
        (folder / "token").write_text("\n")
        for result in check("-l", address), check("-l", address, CREDENTIALS_DIRECTORY=folder):
            assert result.returncode == 2 and "needs a token" in result.stderr
        (folder / "token").write_text(f"{TOKEN}\r\n")
        assert "with a token" in check("-l", address, CREDENTIALS_DIRECTORY=folder).stdout


def test_wrong_options_name_their_cause(folder):
    for text in ["", "short", f"{TOKEN} {TOKEN}", f"{TOKEN}\n{TOKEN}"]:
        (folder / "token").write_text(text)
        result = check("--token-file", folder / "token")
        assert result.returncode == 2 and "token: a token is one word" in result.stderr
    for flags, words in [
        (["--token-file", folder / "none"], "No such file"), (["-l", "pi.test"], "numeric"),
        (["-l", "::1"], "[::1]:80"), (["-l", "127.0.0.1:65536"], "65536"),
        (["--name", "http://pi"], "only the host name"), (["80"], "only options"),
        (["--frame-ancestor", "pi.lan"], "write it as"),
        (["--frame-ancestor", "http://pi; script-src *"], "write it as"),
    ]:
        result = check(*flags)
        assert result.returncode == 2 and words in result.stderr


def test_port_0_takes_a_free_port_and_names_it(serve, daemon):
    site = serve(daemon, port=0)
    assert site.port != 0 and site.call("POST", "text", b'{"text": "A"}')[0] == 200


def test_a_port_in_use_is_an_error(site, daemon):
    result = subprocess.run([LEDDISP_WEB, "-s", daemon.socket, "-l", f"127.0.0.1:{site.port}"],
                            capture_output=True, text=True, timeout=PATIENCE)
    assert result.returncode == 1 and "Address already in use" in result.stderr


def test_bodies_are_limited_with_or_without_a_length(site):
    body = b'{"text": "A"}'.ljust(32768)
    assert site.call("POST", "text", body)[0] == 200
    assert refusal(site, "POST", "text", None, {"Content-Length": "32769"}) == (413, "limit")
    assert refusal(site, "POST", "text", iter([body, b" "])) == (413, "limit")


def test_a_body_without_end_is_cut_off(site):
    with pytest.raises(ConnectionError):
        site.call("POST", "text", (bytes(65536) for _ in range(2048)))
    assert site.get("brightness") == {"level": 100}


def test_connections_from_one_address_are_limited(site):
    with ExitStack() as stack:
        for _ in range(32):
            connection = site.connect()
            stack.callback(connection.close)
            connection.request("GET", "/")
            assert connection.getresponse().read()
        with pytest.raises(ConnectionError):
            site.get("list")


def test_connections_from_all_addresses_are_limited(site):
    def ask_from(address, stack):
        connection = site.connect()
        stack.callback(connection.close)
        connection.source_address = (address, 0)
        connection.request("GET", "/api/list")
        return connection.getresponse().status

    with ExitStack() as stack:
        assert {ask_from(f"127.0.0.{2 + n % 4}", stack) for n in range(96)} == {200}
        with pytest.raises(ConnectionError):
            ask_from("127.0.0.6", stack)


def test_many_callers_at_once_each_get_their_own_answer(site):
    def round_trip(number):
        site.post("set", name=f"v{number}", value=number)
        return site.get(f"value?name=v{number}")["value"]

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(round_trip, range(64))) == list(range(64))


def test_streams_share_one_connection_and_end_their_work(site, daemon):
    assert counter(daemon, "clients") == 1
    with ExitStack() as stack:
        streams = [stack.enter_context(site.open("GET", "/api/events")) for _ in range(16)]
        assert refusal(site, "GET", "events") == (429, "busy")
        for mask in "1", "2":
            daemon.do(f"mask front {mask}")
            for stream in streams:
                next_event(stream, "picture", lambda data: first_field(data)["lit"][0] == mask)
        # The daemon may not have seen the end of one connection when it counts the next.
        wait_for(lambda: counter(daemon, "clients") == 2, "one connection")

    # Longer than the longest round, in which the feed asks at least once.
    quiet = {"since": time.monotonic(), "requests": 0}

    def is_left_alone():
        requests = counter(daemon, "requests")
        if requests != quiet["requests"] + 1:
            quiet["since"] = time.monotonic()
        quiet["requests"] = requests
        return time.monotonic() - quiet["since"] > 2.1

    wait_for(is_left_alone, "the feed to rest")
    assert counter(daemon, "clients") == 1
    daemon.do("mask front 3")
    with site.open("GET", "/api/events") as stream:
        assert first_field(next_event(stream, "picture"))["lit"][0] == "3"


def test_it_says_when_the_daemon_is_away_and_finds_it_again(site, daemon):
    with site.open("GET", "/api/events") as stream:
        before = next_event(stream, "picture")
        daemon.stop()
        assert refusal(site, "GET", "status") == (503, "away")
        next_event(stream, "state", lambda state: "not running" in str(state.get("error")))
        daemon.start()
        next_event(stream, "state", lambda state: state.get("messages") == [])
        assert first_field(next_event(stream, "picture")) == first_field(before)


def test_the_page_is_served_while_the_daemon_hangs(site, daemon):
    daemon.process.send_signal(signal.SIGSTOP)
    try:
        waiting = site.connect()
        waiting.request("GET", "/api/brightness", headers={"Connection": "close"})
        with site.open("GET", "/") as response:
            assert response.status == 200
    finally:
        daemon.process.send_signal(signal.SIGCONT)
    with waiting.getresponse() as response:
        assert json.load(response) == {"level": 100}
