"""leddispd --list-panels, --example, and what --check --probe can say without devices."""
import re
import subprocess

import pytest
from daemon import FIVE_DISPLAYS, LEDDISPD, ROOT

PANELS = sorted([file.stem for file in (ROOT / "conf/panels").glob("*.panel")] + ["chain595"])

# The header as it is printed, two pins a row. A number is a BCM number.
HEADER = """3.3V 5V  2 5V  3 ground  4 14  ground 15  17 18  27 ground  22 23  3.3V 24  10 ground
            9 25  11 8  ground 7  0 1  5 ground  6 12  13 ground  19 16  26 20  ground 21""".split()


def leddispd(*arguments):
    return subprocess.run([LEDDISPD, *arguments], capture_output=True, text=True)


def check(folder, config, *flags):
    (folder / "check.conf").write_text(config)
    return leddispd("--check", "-c", folder / "check.conf", *flags)


def table(example):
    """(board's pin, signal, BCM number, header pin) for each wire."""
    return re.findall(r"^;   (\S*) +(\S.*?) +(\d+|-) +(\d+)$", example, re.MULTILINE)


def test_the_list_has_every_stock_panel_with_what_it_is_and_its_fields():
    result = leddispd("--list-panels")
    rows = re.findall(r"^(\S+)  +(\S.+)\n +(\S.+)$", result.stdout, re.MULTILINE)
    fields = {name: fields for name, _, fields in rows}
    assert (result.returncode, result.stderr, sorted(fields)) == (0, "", PANELS)
    assert fields["max7219-fc16"] == "matrix (32 x 8)"
    assert fields["ltm-y2k19jf"] == "text (7 x 14-segment), digits (4 x 7-segment), icons (5 lamps)"


@pytest.mark.parametrize("panel", PANELS)
def test_an_example_can_be_appended_to_the_shipped_config(folder, panel):
    example = leddispd("--example", panel).stdout
    assert f"\npanel = {panel}\n" in example
    result = check(folder, (ROOT / "conf/leddisp.conf").read_text() + example)
    assert (result.returncode, result.stdout, result.stderr) == (0, "", "")


@pytest.mark.parametrize("panel", PANELS)
def test_the_command_that_an_example_suggests_lights_it(start, panel):
    example = leddispd("--example", panel).stdout
    arguments = re.search(r"leddispctl (.*)", example)[1].split()
    daemon = start(example)
    assert daemon.ctl(*arguments).returncode == 0
    assert daemon.get("-").strip("0 ")


@pytest.mark.parametrize("panel", PANELS)
def test_an_examples_table_agrees_with_the_header_and_with_its_keys(panel):
    example = leddispd("--example", panel).stdout
    wires = table(example)
    ground = [signal for _, signal, _, _ in wires].index("ground")
    assert len(wires) >= 4 and ground == (panel != "gpio-lamps")
    for label, signal, bcm, pin in wires:
        assert HEADER[int(pin) - 1] == (signal if bcm == "-" else bcm)
        assert label or signal == "select"
    keys = re.findall(r"^(clock|data|latch|enable|select|pins) = ([\d, ]+)", example, re.MULTILINE)
    assert [(key, bcm) for key, pins in keys for bcm in re.findall(r"\d+", pins)] == [
        (signal, bcm) for _, signal, bcm, _ in wires[ground + 1:] if signal.islower()]


@pytest.mark.parametrize("panel, wires, setting", [
    ("max7219-fc16", {"VCC": "2", "GND": "6", "CLK": "23", "DIN": "19", "CS": "24"}, "spi=on"),
    ("ht16k33-4x7", {"VCC": "1", "GND": "6", "SCL": "5", "SDA": "3"}, "i2c_arm=on")])
def test_an_example_on_a_bus_gives_its_pins_and_its_line_for_config_txt(panel, wires, setting):
    example = leddispd("--example", panel).stdout
    assert {label: pin for label, _, _, pin in table(example)} == wires
    assert f"dtparam={setting}" in example


@pytest.mark.parametrize("name, hint", [("tm1637-4digits", '"tm1637-4digit"'),
                                        ("nixie", "--list-panels")])
def test_an_unknown_panel_gets_a_hint_and_no_output(name, hint):
    result = leddispd("--example", name)
    assert (result.returncode, result.stdout) == (1, "") and hint in result.stderr


@pytest.mark.parametrize("arguments", [["--probe"], ["--example"], ["--check", "--list-panels"]])
def test_wrong_usage(arguments):
    assert leddispd(*arguments).returncode == 2


def test_the_probe_passes_over_virtual_displays(folder):
    result = check(folder, FIVE_DISPLAYS, "--probe", "--virtual")
    assert result.returncode == 0 and result.stdout.count("is virtual") == 5


def test_only_the_probe_minds_missing_devices_and_it_names_them_all(folder):
    config = (f"[display a]\npanel = ht16k33-4x7\ni2c = {folder}/i2c\n"
              f"[display b]\npanel = max7219-fc16\nspi = {folder}/spi\n")
    assert check(folder, config).returncode == 0
    result = check(folder, config, "--probe")
    assert result.returncode == 1
    assert re.fullmatch(r"display a\n +FAULT .*/i2c: No such file.*i2c-dev.*\n"
                        r"display b\n +FAULT .*/spi: No such file.*; .*spi.*\n", result.stdout)
