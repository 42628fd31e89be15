"""The webhooks, with bodies in the form that each tool documents."""
import base64
import json
import os
import re
import shutil
import signal
from contextlib import ExitStack, closing
from pathlib import Path
from urllib.parse import quote

import pytest
from blackbox.test_limits import IS_SANITIZED
from daemon import section, wait_for
from transcript import samples
from website import TOKEN, refusal, shown, texts

FORM = {"Content-Type": "application/x-www-form-urlencoded"}
JSON = {"Content-Type": "application/json"}
MULTIPART = {"Content-Type": "multipart/form-data; boundary=xx"}


def send(site, body, path="tool", headers=None, method="POST"):
    body = body.encode() if isinstance(body, str) else body
    status, answer = site.call(method, f"hook/{path}", body, headers)
    assert status == 200, answer
    return answer


def only_message(daemon):
    message, = daemon.client.records("messages", "message").values()
    return message


def alerts(status, hosts, **labels):
    return {"receiver": "panel", "status": status, "alerts": [{
        "status": status, "fingerprint": f"f-{host}", "annotations": {}, "more": "x" * 400,
        "labels": {"alertname": "Down", "instance": str(host), **labels}} for host in hosts]}


def heartbeat(number, name, status):
    return {"msg": f"[{name}] [🔴 Down] timeout", "heartbeat": {"status": status, "msg": "timeout"},
            "monitor": {"id": number, "name": name, "url": "https://"}}


def multipart(**fields):
    return "".join(f'--xx\r\nContent-Disposition: form-data; name="{name}"\r\n\r\n{value}\r\n'
                   for name, value in fields.items()) + "--xx--\r\n"


def test_a_notice_comes_in_many_forms(site, daemon):
    for path, headers, body, text in [
        ("x", FORM, "HELLO", "HELLO"),
        ("x", FORM, "disk=95% full & a+b", "disk=95% full & a+b"),
        ("x", {}, "  two\r\n\r\nlines\0and \033[1mmore\n", "two lines and more"),
        ("x", {}, b"A\xffB", "A\ufffdB"),
        ("x", JSON, "[ERROR] not JSON", "[ERROR] not JSON"),
        ("x", JSON, "42", "42"),
        ("x", JSON, '"quoted"', "quoted"),
        ("x", FORM, {"text": "A\0B", "unknown": [{"id": 10 ** 30}]}, "A B"),
        ("x", FORM, "title=Disk&message=95%25+f%C3%BCll&type=info", "Disk: 95% füll"),
        ("x?tags=skull&priority=2", {"Title": "ntfy", "Priority": "3"}, "body", "ntfy: body"),
        ("x/topic", {"X-Message": "in a header"}, "", "in a header"),
        ("", JSON, {"topic": "t", "message": "ntfy as JSON"}, "ntfy as JSON"),
        ("x/message", JSON, {"title": "Same", "message": "Same", "priority": 0}, "Same"),
        ("x/message", MULTIPART, multipart(title="Gotify", message="a\r\nb"), "Gotify: a b"),
        ("x", JSON, {"heartbeat": None, "monitor": None, "msg": "Kuma Testing"}, "Kuma Testing"),
    ]:
        name, = send(site, body, path, headers, "PUT" if "topic" in path else "POST")["posted"]
        assert texts(daemon) == {name: text}
        assert 0 < int(only_message(daemon)["ttl"]) <= 30
        daemon.do(f"drop - {name}")


def test_an_urgent_notice_stays_longer(site, daemon):
    for number, (path, headers, more) in enumerate([
        ("x", {}, {"type": "failure"}), ("x", {}, {"severity": "error"}),
        ("x", {}, {"priority": 8}), ("x", {"Priority": "urgent"}, {}), ("x?priority=high", {}, {}),
    ]):
        name, = send(site, {"message": number, **more}, path, headers)["posted"]
        assert 500 < int(daemon.client.records("messages", "message")[name]["ttl"]) <= 600


def test_a_body_without_text_is_refused(site, daemon):
    for headers, body, words in [
        ({}, "", "no text"), ({}, " \n\0", "no text"), (JSON, "{}", "no text"),
        (JSON, "[]", "no text"), (JSON, '{"message": null, "a": "b"}', "no text"),
        (JSON, '{"alerts": []}', "no text"), (JSON, '{"alerts": [1, {}]}', "no text"),
        (FORM, "title=&message=+", "no text"), (MULTIPART, "--xx\r\n", "no text"),
        (JSON, '{"message": "cut', "line 1, column"),
    ]:
        status, answer = site.call("POST", "hook/x", body, headers)
        assert status == 400 and words in answer["error"]["message"], body
    assert refusal(site, "GET", "hook/x?message=A") == (405, "method")
    assert texts(daemon) == {}


def test_a_notice_is_shown_whole_and_then_expires(site, daemon):
    daemon.do("post front standing priority=alert dwell=300ms pause=10ms -- BAD")
    name, = send(site, "ABCDEFGHIJKLMN", "x?ttl=10ms&speed=3&pause=100ms&dwell=100ms")["posted"]
    daemon.do(f"wait front {name}")
    wait_for(lambda: shown(daemon) == ["BAD"])


def test_each_alert_is_a_message_until_it_is_resolved(site, daemon):
    body = alerts("firing", ["nas", "pi"])
    body["alerts"][0]["annotations"] = {"summary": "No ping", "description": "Long story"}
    body.update(title="[FIRING:2]", message="Grafana's own text", state="alerting")
    for _ in range(2):
        send(site, body)
        assert shown(daemon) == ["Down on nas: No ping", "Down on pi"]
    send(site, alerts("resolved", ["nas"]), "another")
    body["alerts"][0]["status"] = "resolved"
    assert len(texts(daemon)) == 2 and len(send(site, body)["ended"]) == 1
    message = only_message(daemon)
    assert (message["text"], message["priority"]) == ("Down on pi", "alert")
    assert "ttl" not in message


def test_alerts_without_a_fingerprint_are_told_apart_by_their_labels(site, daemon):
    def alert(status, **labels):
        return {"alerts": [{"status": status, "labels": labels}]}

    send(site, alert("firing", alertname="Full", mount="/a"))
    send(site, alert("firing", alertname="Full", mount="/b"))
    send(site, alert("resolved", mount="/a", alertname="Full"))
    assert shown(daemon) == ["Full"]


def test_a_monitor_of_uptime_kuma_shows_until_it_is_up(site, daemon):
    send(site, heartbeat(1, "NAS", 0))
    send(site, multipart(data=json.dumps(heartbeat(2, "Mail", 0))), headers=MULTIPART)
    send(site, heartbeat(1, "NAS", 2))
    assert shown(daemon) == ["Mail is down: timeout", "NAS is down: timeout"]
    send(site, heartbeat(1, "Renamed", 1))
    assert shown(daemon) == ["Mail is down: timeout"]


def test_any_sender_can_raise_and_end_an_alert(site, daemon):
    send(site, "Backup is late", "cron?id=backup&status=down")
    send(site, {"name": "scrub", "status": "down"}, "cron")
    assert shown(daemon) == ["Backup is late", "scrub is down"]
    send(site, "", "cron?id=backup&status=up")
    assert shown(daemon) == ["scrub is down"]


def test_the_query_gives_the_target_and_options_but_never_a_template(site, daemon):
    send(site, "OLD", "x?target=lcd&expired=NONE")
    send(site, "{time}\nclear -", "x?target=lcd&priority=normal&ttl=3600&keep=yes&template=yes"
                                  "&expired=NONE&effect=scroll&name=main&unknown=1")
    message = only_message(daemon)
    assert [message[key] for key in ["target", "priority", "keep", "template", "text"]] == [
        "lcd.digits", "normal", "yes", "no", "{time} clear -"]
    assert 3500 < int(message["ttl"]) <= 3600
    for query, expected in [
        ("target=frnot", (404, "unknown-target")), ("target=bar", (422, "unsupported")),
        ("effect=spin", (400, "bad-value")), ("ttl=soon", (400, "bad-value")),
        ("priority=alrt", (400, "bad-value")), ("expired=" + "x" * 9000, (413, "limit")),
    ]:
        assert refusal(site, "POST", f"hook/x?{query}", "A") == expected
    assert len(texts(daemon)) == 1


def test_lamps_are_passed_over_for_a_field_that_shows_text(start, serve):
    daemon = start(section("bar", "m5451-bicolor-16") + section("desk", "tm1637-4digit"))
    assert send(serve(daemon), "HI")["target"] == "desk.digits"


@pytest.mark.parametrize("character", ["é", "e\u0301", "🇩🇪"])
def test_long_text_is_cut_between_characters(site, daemon, character):
    send(site, character * 160, "x?id=1")
    assert shown(daemon) == [character * 160]
    send(site, character * 5000, "x?id=1")
    assert shown(daemon) == [character * 157 + "..."]


def test_any_name_is_usable_and_stays_distinct(site, daemon):
    names = ["my tool", "my_tool", "MY TOOL", "-", "é" * 300, 'a"\n--', "x" * 99, "x" * 100]
    for name in names:
        send(site, alerts("firing", [name]), quote(name))
    assert len(texts(daemon)) == len(names)
    for name in names:
        send(site, alerts("resolved", [name]), quote(name))
    assert texts(daemon) == {}


def test_a_storm_becomes_a_count_that_outlasts_a_restart(serve, daemon, folder):
    site = serve(daemon, env={**os.environ, "RUNTIME_DIRECTORY": str(folder)})
    body = alerts("firing", range(999))
    body["alerts"] += alerts("firing", ["last"], severity="critical")["alerts"]
    assert send(site, body)["waiting"] == 992
    assert shown(daemon) == ["992 more", *(f"Down on {n}" for n in [*range(7), "last"])]
    send(site, heartbeat(1, "NAS", 0), "kuma")
    send(site, "A notice")
    assert len(texts(daemon)) == 11

    site.process.send_signal(signal.SIGKILL)
    site.process.wait()
    site.start()
    send(site, alerts("resolved", range(500)))
    assert texts(daemon)["hook-more"] == "492 more"
    send(site, alerts("resolved", range(501, 999)))
    assert set(shown(daemon)) - {"A notice"} == {
        "Down on 500", "Down on last", "NAS is down: timeout"}


def test_the_journal_grows_by_each_change_and_shrinks_with_the_list(serve, daemon, folder):
    site = serve(daemon, env={**os.environ, "RUNTIME_DIRECTORY": str(folder)})
    journal = folder / "waiting.jsonl"
    send(site, alerts("firing", range(500)))
    before = journal.read_text()
    send(site, alerts("firing", ["late"]))
    assert journal.read_text().startswith(before) and journal.stat().st_size < len(before) + 300
    send(site, alerts("resolved", range(492)))
    assert len(journal.read_text().splitlines()) == 2 and texts(daemon)["hook-more"] == "1 more"


def test_a_damaged_line_of_the_journal_costs_only_its_own_alert(serve, daemon, folder):
    site = serve(daemon, env={**os.environ, "RUNTIME_DIRECTORY": str(folder)})
    journal = folder / "waiting.jsonl"
    send(site, alerts("firing", range(11)))
    site.stop()
    journal.write_bytes(journal.read_bytes().replace(b"Down on 9", b"\0") + b'{"cut \xc3')
    site.start()
    send(site, alerts("firing", ["late"]))
    wait_for(lambda: "waiting.jsonl:3: the line is damaged" in site.log.read_text())
    site.stop()
    site.start()
    send(site, alerts("resolved", range(8)))
    assert shown(daemon) == ["Down on 10", "Down on 8", "Down on late"]


@pytest.mark.parametrize("sample", samples("waiting.jsonl"), ids=lambda path: path.parent.name)
def test_the_journal_of_a_release_is_read_whole(serve, daemon, folder, sample):
    """Its alerts 8 to 10 had to wait, and 9 has ended since."""
    first = serve(daemon)
    send(first, alerts("firing", range(11)))
    first.stop()
    shutil.copy(sample, folder)
    site = serve(daemon, env={**os.environ, "RUNTIME_DIRECTORY": str(folder)})
    send(site, alerts("resolved", range(8)))
    assert shown(daemon) == ["Down on 10", "Down on 8"] and "damaged" not in site.log.read_text()


def test_the_urgent_and_then_the_oldest_of_any_hook_gets_a_place(site, daemon):
    for hook in range(4):
        send(site, alerts("firing", range(8)), hook)
    for hook, host, labels in [("a", "old", {}), ("b", "raised", {}), ("b", "middle", {}),
                               ("a", "new", {}), ("a", "old", {}),
                               ("b", "raised", {"severity": "critical"})]:
        send(site, alerts("firing", [host], **labels), hook)
    for number, host in enumerate(["raised", "old", "middle", "new"]):
        send(site, alerts("resolved", [number]), 0)
        assert f"Down on {host}" in shown(daemon)


def test_an_alert_waits_no_longer_than_its_ttl(site, daemon):
    send(site, alerts("firing", range(9)))
    assert send(site, alerts("firing", ["brief"]), "tool?ttl=1ms")["waiting"] == 2
    wait_for(lambda: texts(daemon)["hook-more"] == "1 more")


def test_without_a_folder_a_count_stays_through_a_restart_until_alerts_end(site, daemon):
    send(site, alerts("firing", range(20)))
    site.stop()
    site.start()
    send(site, heartbeat(1, "NAS", 0), "kuma")
    assert texts(daemon)["hook-more"] == "12 more"
    send(site, alerts("resolved", range(20)))
    assert shown(daemon) == ["NAS is down: timeout"]


def test_many_hooks_leave_other_clients_their_messages(site, daemon):
    for hook in range(40):
        send(site, alerts("firing", range(8)), hook)
        send(site, "A notice", hook)
    assert len(texts(daemon)) == 32 + 32 + 1 and texts(daemon)["hook-more"] == "296 more"
    daemon.do(*(f"post sign m{n} -- A" for n in range(256 - 65)))


def test_a_place_that_comes_free_is_filled_and_a_count_can_be_dismissed(site, daemon):
    first = send(site, alerts("firing", range(11)))["posted"][0]
    daemon.do(f"drop - {first}")
    wait_for(lambda: {"2 more", "Down on 8"} <= set(shown(daemon)))
    daemon.do("drop - hook-more")
    send(site, alerts("resolved", range(9)))
    assert texts(daemon) == {}


def test_an_alert_waits_while_the_daemon_is_full(site, daemon):
    send(site, "OLD", "x?id=1&status=down")
    daemon.do(*(f"post sign m{n} -- A" for n in range(255)))
    assert send(site, alerts("firing", ["nas"]))["waiting"] == 1
    send(site, "WORSE", "x?id=1&status=down")
    assert "WORSE" in shown(daemon)
    daemon.do("drop sign m0")
    wait_for(lambda: "Down on nas" in shown(daemon))


def test_a_sender_is_told_when_its_alert_is_not_taken(site, daemon):
    assert refusal(site, "POST", "hook/x", None, {"Content-Length": "4194305"}) == (413, "limit")
    crowd = {"alerts": [{"fingerprint": str(n)} for n in range(10020)]}
    assert refusal(site, "POST", "hook/x", crowd) == (413, "limit")
    send(site, heartbeat(1, "NAS", 0), "kuma")
    assert {"10000 more", "NAS is down: timeout"} <= set(shown(daemon))
    daemon.stop()
    assert refusal(site, "POST", "hook/x", alerts("firing", ["nas"])) == (503, "away")


def test_a_body_that_would_take_too_much_memory_is_refused(site, daemon):
    swarm = "[" + "{}," * 100_000 + "{}]"
    assert refusal(site, "POST", "hook/x", swarm) == (413, "limit")
    assert refusal(site, "POST", "hook/x", multipart(data=swarm), MULTIPART) == (413, "limit")
    assert refusal(site, "POST", f"hook/{'x' * 1025}", "A") == (413, "limit")
    send(site, "A" + "," * 200_001)
    assert len(texts(daemon)) == 1


@pytest.mark.skipif(IS_SANITIZED, reason="a sanitizer has its own allocator")
def test_connections_do_not_each_keep_the_memory_of_a_large_body(site):
    peaks = []
    with ExitStack() as stack:
        for _ in range(4):
            connection = stack.enter_context(closing(site.connect()))
            connection.request("POST", "/api/hook/x", "[" + "{}," * 90_000 + "{}]")
            assert b"no text" in connection.getresponse().read()
            status = Path(f"/proc/{site.process.pid}/status").read_text()
            peaks.append(int(re.search(r"VmHWM:\s*(\d+)", status)[1]))
    assert peaks[-1] < 1.5 * peaks[0]


def test_bodies_that_arrive_together_are_limited(site):
    def has_read_all():
        rows = [line.split() for line in Path("/proc/net/tcp").read_text().splitlines()]
        ours = [row for row in rows if f"0100007F:{site.port:04X}" in row[1:3]]
        return all(row[4] == "00000000:00000000" for row in ours)

    size = 4 * 1024 * 1024
    with ExitStack() as stack:
        connections = [stack.enter_context(closing(site.connect())) for _ in range(5)]
        for connection in connections:
            connection.request("POST", "/api/hook/x?ttl=never", bytes(size - 1),
                               {"Content-Length": size})
        wait_for(has_read_all)
        for connection in connections:
            connection.send(b" ")
        answers = [connection.getresponse() for connection in connections]
        assert {answer.status for answer in answers} == {400, 503}
    wait_for(lambda: site.call("POST", "hook/x", "A" * 100_000)[0] == 200)


def test_the_token_comes_as_each_client_sends_it(serve, daemon, folder):
    def encode(text):
        return base64.b64encode(text.encode()).decode()

    def ways(token):
        return [("", {"Authorization": f"Bearer {token}"}), ("", {"X-Gotify-Key": token}),
                ("", {"Authorization": "Basic " + encode(f"anyone:{token}")}),
                (f"?token={token}", {}), (f"?auth={encode(f'Bearer {token}').rstrip('=')}", {})]

    token = f"{TOKEN}+/:>>>"
    (folder / "token").write_text(token)
    site = serve(daemon, "--token-file", folder / "token")
    for query, headers in [("", {}), *ways(""), *ways(token[:-1]), *ways(token + "x")]:
        assert refusal(site, "POST", f"hook/x{query}", "A", headers) == (401, "token")
    for query, headers in ways(token):
        other_site = {**headers, "Origin": "http://other.test"}
        assert refusal(site, "POST", f"hook/x{query}", "A", other_site) == (403, "origin")
    assert refusal(site, "GET", f"list?token={token}") == (401, "token")
    assert texts(daemon) == {}
    for number, (query, headers) in enumerate(ways(token)):
        send(site, str(number), f"x{query}", headers)
    assert shown(daemon) == list("01234")
