"""Keeps the README, the guides and the man pages in step with the programs."""
import re
import subprocess

import pytest
from daemon import BUILD, FIVE_DISPLAYS, LEDDISPCTL, LEDDISPD, ROOT, section, wait_for
from manual import blocks, commands, pages

PATH = f"{LEDDISPCTL.parent}:{LEDDISPD.parent}:/usr/bin:/bin"
RELOAD = "sudo leddispd --check --probe && sudo systemctl reload leddisp"
SECTIONS = r"^\[(display|zone|source|message|stored|rule|keys|daemon)\b"


def man(page):
    return (ROOT / f"man/{page}.scd").read_text()


def output(*command):
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def entries(page, headings):
    """The bold words that open the entries under those headings."""
    text = "".join(re.findall(rf"^# (?:{headings})\n(.*?)(?=^# )", man(page), re.M | re.S))
    heads = re.findall(r"^(\*[a-z].*)\n\t", text, re.M)
    return {word for head in heads for word in re.findall(r"(?:^|, )\*([a-z]+)\*", head)}


def test_the_protocol_page_has_exactly_the_daemons_verbs(daemon):
    daemon.do("help")
    verbs = {re.match(r"\w+", line)[0] for line in daemon.client.data}
    assert verbs == entries("leddisp-protocol.7", "(?!NAME|DESCRIPTION)[A-Z ,]+")


def test_the_protocol_page_has_exactly_the_daemons_error_codes():
    source = "".join(file.read_text() for file in ROOT.glob("src/control/**/*.c"))
    codes = set(re.findall(r'(?:refuse\(\s*request,\s*"|code = "|"ERR )([a-z-]+)', source))
    table = man("leddisp-protocol.7").split("# ERRORS")[1]
    assert codes == set(re.findall(r"^\|  (\S+)", table, re.M))


def test_the_page_of_leddispctl_has_exactly_its_commands():
    listed = output(LEDDISPCTL, "--help").split("commands:\n")[1].split("\nOptions")[0]
    assert set(re.findall(r"^  (\w+)", listed, re.M)) == entries("leddispctl.1", "COMMANDS")


@pytest.mark.parametrize("program, page", [
    ("daemon/leddispd", "leddispd.8"), ("clients/ctl/leddispctl", "leddispctl.1"),
    ("clients/web/leddisp-web", "leddisp-web.8"), ("clients/mqtt/leddisp-mqtt", "leddisp-mqtt.8"),
])
def test_a_programs_page_and_its_help_have_the_same_flags(program, page):
    if not (BUILD / "src" / program).exists():
        pytest.skip("this optional program is not built")
    helped = set(re.findall(r"^ +(?:-\w, )?(--[a-z-]+)", output(BUILD / "src" / program, "--help"),
                            re.M))
    options = man(page).split("# OPTIONS")[1].split("\n# ")[0]
    heads = "".join(re.findall(r"^\*-.*\n", options, re.M))
    assert helped and set(re.findall(r"--[a-z-]+", heads)) <= helped
    assert helped <= set(re.findall(r"\*(--[a-z-]+)\*", man(page)))


def test_the_pages_have_exactly_the_keys_of_the_config_and_of_panel_files():
    source = "".join(file.read_text() for file in ROOT.glob("src/config/*.c"))
    rows = r'(?:\.name = |BUTTON\()"(\w+)"|\{"(\w+)",\s+(?:key_|BLOCK_LIST)'
    declared = {first or second for first, second in re.findall(rows, source)}
    options = (ROOT / "src/content/options.c").read_text().split("option_names")[1].split("}")[0]
    declared |= set(re.findall(r'"(\w+)"', options))
    text = "".join(man(page) for page in ("leddisp.conf.5", "leddisp-panel.5", "leddisp-keys.7",
                                          "leddisp-messages.7", "leddisp-values.7"))
    heads = re.findall(r"^((?:\*\w+\*(?:, )?)+) = ", text, re.M)
    documented = {key for head in heads for key in re.findall(r"\w+", head)}
    assert declared - set(re.findall(r"\*(\w+)(?:\*| =)", text)) == set()
    # These are of [about], which is read only for --example.
    assert documented - declared == {"summary", "note", "supply"}


@pytest.mark.parametrize("block", [block for page in pages() for block in blocks(page)
                                   if re.match(SECTIONS, block)], ids=lambda b: b.split("]")[0])
def test_every_example_section_is_a_valid_config(folder, block):
    displays = section("oled", "ssd1306-128x64") * ("line1" in block) + FIVE_DISPLAYS
    around = "" if "[display" in block else displays.replace("]\n", "]\nvirtual = yes\n")
    (folder / "c.conf").write_text(around + block)
    output(LEDDISPD, "--check", "-c", folder / "c.conf")


@pytest.mark.parametrize("config", sorted(ROOT.glob("conf/*.conf")), ids=lambda path: path.name)
def test_every_shipped_config_is_valid_without_a_warning(config):
    done = subprocess.run([LEDDISPD, "--check", "-c", config], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")


def run_shell(daemon, script):
    done = subprocess.run(["bash", "-e", "-o", "pipefail", "-c", script], cwd=ROOT, text=True,
                          env={"PATH": PATH, "LEDDISP_SOCKET": str(daemon.socket)},
                          stdin=subprocess.DEVNULL, capture_output=True)
    assert (done.returncode, done.stderr) == (0, ""), script
    return done.stdout


def own_commands(page):
    """Those that use the daemon at the usual socket, in their order."""
    return [line for line in commands("(leddispctl|leddispd|socat)", page) if "/tmp/" not in line]


@pytest.mark.parametrize("page", filter(own_commands, pages()), ids=lambda page: page.name)
def test_every_example_command_runs(daemon, page):
    for line in own_commands(page):
        line = line.replace("/run/leddisp/leddisp.sock", str(daemon.socket))
        printed = run_shell(daemon, f"journalctl() {{ echo A LINE; }}; {line}")
        assert not re.search("^ERR ", printed, re.M), line


@pytest.mark.parametrize("block", [
    pytest.param(block, id=page.name) for page in pages() for block in blocks(page)
    if RELOAD in block and "--example" in block])
def test_the_steps_that_replace_the_config_end_with_a_lit_display(start, block):
    daemon = start((ROOT / "conf/leddisp.conf").read_text())
    # --detect would read this machine's own buses.
    stand_ins = f"""
        sudo() {{ [[ $* = *--detect* || $1 = raspi-config ]] || "$@"; }}
        sudoedit() {{ test -f "$1"; }}
        systemctl() {{ leddispctl "$1"; }}
        leddispd() {{ command leddispd --virtual -c {daemon.config} "$@"; }}
    """
    run_shell(daemon, stand_ins + block.replace("/etc/leddisp/leddisp.conf", str(daemon.config)))
    display, = daemon.client.records("list", "display")
    assert display != "front"
    wait_for(lambda: daemon.get(display).strip("0 "), "something to be lit")


def test_the_drop_in_of_the_appliance_takes_away_only_the_input_devices():
    unit = (ROOT / "systemd/leddisp.service.in").read_text()
    drop_in, = (block for block in blocks(ROOT / "docs/appliance.md") if "DeviceAllow" in block)
    before, after = (set(re.findall(r"^DeviceAllow=(.+)", text, re.M)) for text in (unit, drop_in))
    assert before ^ after == {"char-input r"}


def test_every_form_in_the_tables_of_templates_is_accepted(start):
    daemon = start(section("oled", "ssd1306-128x64"))
    forms = re.findall(r"^\|  (\{.*)", man("leddisp-templates.7"), re.M)
    icons = re.search(r"The icons are (.*?)\.", man("leddisp-templates.7"), re.S)[1]
    forms += [f"{{icon {name}}}" for name in re.findall(r"\w+", icons) if name != "and"]
    samples = {"MOMENT": "12-24", "NAME": "cpu", "SIZE": "huge", "SIDE": "left"}
    assert len(forms) > 40
    for form in forms:
        for word, sample in samples.items():
            form = form.replace(f"_{word}_", sample)
        daemon.do(f"preview oled 0 {form}")


def test_the_example_template_and_reply_are_the_daemons(daemon):
    template, = (block for block in blocks(ROOT / "man/leddisp-templates.7.scd")
                 if block[0] == "{")
    daemon.do(f"post sign a template=yes -- {template.strip()}")
    wait_for(lambda: set(daemon.get("sign").split()) != {"00"})
    reply, = (block for block in blocks(ROOT / "man/leddisp-protocol.7.scd") if block[0] == "=")
    daemon.do("list")
    assert [line[2:] for line in reply.splitlines()[:-1]] == daemon.client.data[:4]


def anchors(page):
    return {re.sub(r"[^\w-]", "", heading.lower().replace(" ", "-"))
            for heading in re.findall(r"^#+ (.*)", page.read_text(), re.M)}


def test_links_lead_somewhere():
    links = [(page.parent / file if file else page, anchor) for page in pages()
             for file, anchor in re.findall(r"\]\(([^)#:]*)#?([^):]*)\)", page.read_text())
             if page.suffix == ".md"]
    assert links and [(file, anchor) for file, anchor in links
                      if not file.exists() or anchor and anchor not in anchors(file)] == []


def test_the_man_pages_and_their_sections_that_the_manual_names_exist():
    text = " ".join(" ".join(page.read_text().replace("*", "").split()) for page in pages())
    named = re.findall(r"(?:([A-Z]{4,}) in )?(leddisp[\w.-]*)\((\d)\)", text)
    assert any(heading for heading, *_ in named)
    for heading, name, number in named:
        assert f"\n# {heading}" in man(f"{name}.{number}"), (heading, name)
