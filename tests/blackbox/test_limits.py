"""Each stated limit holds exactly, and is refused with its own message."""
from daemon import section, wait_for

VIRTUAL = section("a", "m5451-bicolor-16", virtual="yes")
MIB = 1 << 20


def test_a_request_has_8192_bytes_without_its_line_end(daemon):
    for end in ("", "\r"):
        assert daemon.ask("hello".ljust(8192) + end) == "OK leddisp 1"
        assert daemon.ask("hello".ljust(8193) + end) == "ERR limit a request may have 8192 bytes"


def test_no_part_of_an_endless_request_is_carried_out(daemon):
    daemon.client.send("mask lcd 1" + " " * 4 * MIB)
    assert daemon.client.reply().startswith("ERR limit ")
    assert daemon.ask("mask lcd 2\nget lcd") == "OK 00 00 00 00"


def test_a_text_has_1000_characters(daemon):
    for verb in ("text", "append"):
        daemon.do(f"{verb} sign " + "Ж" * 1000, f"{verb} lcd " + "e\u0301" * 1000, "mask lcd 1")
        assert daemon.ask(f"{verb} lcd " + "8" * 1001) == (
            "ERR limit the text has 1001 characters, and the limit is 1000")
        assert daemon.get("lcd") == "01 00 00 00"


def test_the_65th_client_is_told_and_gets_in_once_another_has_left(daemon):
    clients = [daemon.connect() for _ in range(63)]
    assert daemon.connect().file.read() == b"ERR limit the daemon serves 64 clients at once\n"
    for client in clients:
        client.do("hello")
    clients[0].close()
    wait_for(lambda: daemon.counter("clients") == 63)
    daemon.connect().do("hello")


def test_clients_wait_while_the_daemon_is_out_of_descriptors(start):
    daemon = start(VIRTUAL, prefix=["prlimit", "--nofile=32"])
    clients = [daemon.connect() for _ in range(40)]
    wait_for(lambda: daemon.descriptors() == 32)
    for client in clients:
        client.do("hello")
        client.close()


def test_a_field_keeps_256_glyphs(daemon):
    daemon.do(*(f"glyph lcd U+{0x4E00 + n:X} 1" for n in range(256)))
    assert daemon.ask("glyph lcd 1 49").startswith("ERR limit a field keeps 256 glyphs")
    assert daemon.do("glyph lcd 1") == "06"
    daemon.do("glyph lcd U+4E00 2", "glyph lcd U+4E01 reset", "glyph lcd 1 49")


def test_there_may_be_32_displays(start, check):
    sections = [section(f"d{n}", "m5451-bicolor-16", virtual="yes") for n in range(33)]
    assert check("".join(sections)) == ["c:97: there may be 32 displays"]
    daemon = start("".join(sections[:32]))
    daemon.wait_until_started()
    assert daemon.do("mask d31 3", "get d31").startswith("03 00")


def test_a_config_or_panel_file_has_1_mib(check, folder):
    assert check(VIRTUAL.ljust(MIB, "\n")) == []
    assert check(VIRTUAL.ljust(MIB + 1, "\n")) == ["c: the file is larger than the limit of 1 MiB"]
    (folder / "p.panel").write_text("\n" * (MIB + 1))
    assert check(section("a", "p.panel")) == [
        "c:2: panel: p.panel: the file is larger than the limit of 1 MiB"]


def test_a_file_that_is_no_config_gets_200_errors(check):
    assert check("words\n" * 10000)[199:] == [
        'c:200: "words" is neither "key = value" nor a [section]',
        "errors after the first 200 are not listed"]
