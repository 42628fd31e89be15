"""Each stated limit holds exactly, and is refused with its own message."""
import subprocess

import pytest
from daemon import LEDDISPD, section, wait_for

VIRTUAL = section("a", "m5451-bicolor-16", virtual="yes")
SIGN = section("a", "stp16-40x7", virtual="yes")
MIB = 1 << 20
# A sanitizer reserves terabytes of addresses, and is several times slower.
IS_SANITIZED = any(name in LEDDISPD.read_bytes() for name in (b"__asan_init", b"__tsan_init"))
CAPS = ["prlimit", "--cpu=60"] if IS_SANITIZED else ["prlimit", "--cpu=5", f"--data={64 * MIB}"]
PANEL = "[panel]\nchip = 74hc595\nbits = 512\nphases = 16\n[field f]\ntype = lamps\nsize = 8192\n"


def fill(start, piece, end=""):
    """Nearly 1 MiB, with the piece's {} numbered."""
    count = (MIB - 1000) // len(piece.format(999999).encode())
    return start + "".join(piece.format(n) for n in range(count)) + end


@pytest.fixture
def refusal(folder):
    """What `--check` says of a wrong config, within caps on CPU time and memory."""
    def check_capped(config):
        (folder / "c").write_text(config)
        result = subprocess.run([*CAPS, LEDDISPD, "--check", "-c", "c"], cwd=folder,
                                capture_output=True, text=True)
        assert result.returncode == 1, result.stderr[-200:]
        return result.stderr

    return check_capped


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


def test_a_config_gets_200_warnings(refusal):
    messages = "".join(f"[message m{n}]\ntext = a ; b\n" for n in range(257))
    assert refusal(SIGN + messages).splitlines()[200:] == [
        "warnings after the first 200 are not listed", "c:516: there may be 256 messages"]


def test_a_display_has_64_fields_and_zones_and_a_further_one_loads_no_font(refusal):
    zones = "".join(f"[zone z{n}]\nx = {n}\nwidth = 1\n" for n in range(64))
    assert refusal(section("a", "ssd1306-128x64") + zones + "font = /dev/zero\n") == (
        "c:192: [zone z63]: a display may have 64 fields and zones\n")


SLOW_CONFIGS = {
    "keys": (VIRTUAL, "k{}=1\n", "", "there may be 10000 keys"),
    "repeats": (VIRTUAL + "".join(f"{n:x}=\n" for n in range(16, 56)), "10=\n", "", "already set"),
    "sections": (VIRTUAL, "[message m{}]\n", "", "there may be 1024 sections"),
    "messages": (SIGN, "[message m{}]\ntext = " + "1" * 900 + "\n", "", "be 256 messages"),
    "displays": ("", "[display d{}]\npanel = stp16-40x7\nvirtual = 1\n", "", "be 32 displays"),
    "pins": (VIRTUAL + "clock =", " bcm", "", "not a BCM pin number"),
    "list": (VIRTUAL + "order =", " 0-512", "", "lists more than 512"),
    "duration": (VIRTUAL + "repair = ", "1s", "", "is not from 100ms to 1d"),
    "quotes": (VIRTUAL + "rotate = ", '"', "x", "is not 0 or 180"),
    "text": (VIRTUAL + "[stored 1]\ntemplate = ", "e\u0301", "", "the limit is 1000"),
    "schedule": (VIRTUAL + "schedule = ", "07:00 5, ", "", "schedule: "),
}
SLOW_PANELS = {
    "keys": (PANEL, "lamps {} = 1: 1\n", "", "there may be 10000 keys"),
    "gaps": (PANEL + "lamps = 1-16:", " -", "", "8192 LEDs but far more places"),
    "ranges": (PANEL + "lamp 1 = 1-16:", " 0-65535", "", "1 LEDs but far more places"),
    "names": (PANEL + "lamps = 1-16: 0-511\nnames =", " n{}", "", "there are only 8192 lamps"),
    "fields": (PANEL, "[field f{}]\ntype=lamps\nsize=1\n", "", "16 fields and 8192 cells"),
}


@pytest.mark.parametrize("kind", SLOW_CONFIGS)
def test_a_config_that_is_built_to_be_slow_is_refused_quickly(refusal, kind):
    *parts, cause = SLOW_CONFIGS[kind]
    assert cause in refusal(fill(*parts))


@pytest.mark.parametrize("kind", SLOW_PANELS)
def test_a_panel_file_that_is_built_to_be_slow_is_refused_quickly(refusal, folder, kind):
    *parts, cause = SLOW_PANELS[kind]
    (folder / "p.panel").write_text(fill(*parts))
    assert cause in refusal("".join(section(f"d{n}", "p.panel") for n in range(32)))


def test_an_endless_file_is_refused_at_its_limit(refusal):
    assert "limit of 1 MiB" in refusal(section("a", "/dev/zero"))
    assert "limit of 24 MiB" in refusal(SIGN + "font = /dev/zero")


def test_a_font_has_65536_glyphs(refusal, folder):
    glyphs = (f"STARTCHAR\nENCODING {n + 32}\nBITMAP\n80\nENDCHAR\n" for n in range(65537))
    (folder / "f").write_text("STARTFONT 2.1\nFONTBOUNDINGBOX 1 1 0 0\n" + "".join(glyphs))
    assert "more than 65536 glyphs" in refusal(SIGN + "font = f")


def test_conf_d_may_have_thousands_of_files_and_4_mib(check, refusal, folder):
    (folder / "conf.d").mkdir()
    for n in range(4096):
        (folder / f"conf.d/{n}.conf").write_text(";" * 1024)
    assert check(VIRTUAL) == []
    (folder / "big").write_text(fill("", "\n"))
    for n in range(1000):
        (folder / f"conf.d/big{n}.conf").symlink_to("../big")
    assert refusal(VIRTUAL) == "conf.d: its files together are larger than the limit of 4 MiB\n"


def test_the_longest_word_wraps_quickly_on_the_narrowest_zone(start):
    daemon = start(section("a", "ssd1306-128x64") + "[zone z]\nwidth = 8\n", prefix=CAPS)
    daemon.do("set w " + "w" * 1000, "set n 1.123456")
    for _ in range(3):
        assert int(daemon.do("preview a.z 0 {n} " + "{w}" * 9)) > 1000 * 1000


def test_there_may_be_256_pushed_values(daemon):
    daemon.do(*(f"set v{n} 1" for n in range(256)))
    assert daemon.ask("set another 1").startswith("ERR limit ")
    daemon.do("set v0 2", "unset v1", "set another 1")


def test_100_units_are_followed_at_once(daemon):
    names = [f"unit.u{n}" for n in range(101)]
    for target, some in [("sign", names[:50]), ("lcd", names[50:])]:
        daemon.do(f"post {target} m template=yes -- " + "".join(f"{{{name}}}" for name in some))
    wait_for(lambda: sum("too many units" in daemon.ask(f"value {name}") for name in names) == 1,
             "one unit to be refused")


def test_the_lists_of_the_keys_section_have_their_limits(check):
    for key, limit in [("input", 4), ("thermometers", 8)]:
        names = [f'"n{n}"' if key == "input" else f"n{n}" for n in range(limit + 1)]
        assert check(f"{VIRTUAL}[keys]\n{key} = {', '.join(names[:-1])}") == []
        [error] = check(f"{VIRTUAL}[keys]\n{key} = {', '.join(names)}")
        assert error.startswith(f"c:5: {key}: there may be {limit}")
