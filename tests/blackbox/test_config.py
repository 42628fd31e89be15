"""What `leddispd --check` accepts, and what it says about the rest."""
import os
import re
import subprocess

import pytest
from daemon import FIVE_DISPLAYS, LEDDISPD, PATIENCE, ROOT, leddispd, section


def front(name="a", **keys):
    return section(name, "ltm-y2k19jf", **{"clock": 17, "data": 27, **keys})


def lcd(name="a", **keys):
    return section(name, "lcd-s401c39tr", **keys)


def sign(name="a", **keys):
    return section(name, "stp16-40x7", **keys)


def chain(name, **keys):
    return section(name, "chain595", blocks=1, **keys)


ADC = "[source t]\ntype = lm35\nspi = /dev/spidev0.1\nchannel = 0\nvref = 2,55\n"

# The config, and the line and a part of the cause of its one error.
ERRORS = [
    (sign(spi="0.0"), 3, "such as /dev/spidev0.0"),
    (lcd(address="zz"), 3, "not a hex number"),
    (sign(virtual="maybe"), 3, "maybe"),
    ("", 1, "there is no [display NAME] section"),
    ("clock = 1\n" + front(), 1, "before the first [section]"),
    (front() + "[dispaly b]", 5, 'did you mean "display"?'),
    (front() + "[front]", 5, "[display NAME]"),
    (front() + "[display A]", 5, "already defined at c:1"),
    (front("a.b"), 1, "is not a name"),
    (front(""), 1, "is not a name"),
    ("[display a]", 1, 'needs "panel ="'),
    (section("a", ""), 2, "panel has no value"),
    (section("a", "ltm-y2k19"), 2, 'did you mean "ltm-y2k19jf"?'),
    (section("a", "nixie"), 2, "stp16-40x7"),
    (section("a", "my.panel"), 2, "my.panel: No such file"),
    (section("a", "ltm-y2k19jf", clock=1), 1, 'needs "data ="'),
    (front() + "reset 4", 5, 'neither "key = value" nor'),
    (front() + "Clock = 4", 5, "already set on line 3"),
    (front(brigthness=4), 5, 'unknown key "brigthness" in [display a]; did you mean "brightness"?'),
    (front(clock="pin 11"), 3, "looks like a header pin"),
    (front(clock="-1"), 3, "not a BCM pin number"),
    (front(clock="1, 2"), 3, "it takes 1 pin, not 2"),
    (front(data="1, 2"), 4, "needs 1 pin, not 2"),
    (front(data="GPIO17"), 4, "pin 17 is already used as clock at c:3"),
    (front() + front("b", clock=5), 8, "pin 27 is already used as data at c:4"),
    (front() + front("b", clock=5, gpiochip="pinctrl-rp1"), 8, "pin 27 is already used"),
    (front(latch=4), 5, "latch does not apply"),
    (front(pwm=0), 5, "pwm does not apply"),
    (front(address="0x38"), 5, "address does not apply"),
    (front(blocks=2), 5, "applies only to panel = chain595"),
    (front(font="a.bdf"), 5, "no matrix"),
    (front(invert="dtaa"), 5, 'did you mean "data"?'),
    (front(invert="reset"), 5, "no reset line"),
    (front(virtual="maybe"), 5, "neither yes nor no"),
    (front(virtual_call_time=17), 5, "not a duration"),
    (front(brightness=101), 5, "0 to 100"),
    (front(refresh=9), 5, "10 to 2000 Hz"),
    (front(rotate=90), 5, "0 or 180"),
    (front(order="1 2 3 4 5 6 6"), 5, "each of the 7 cells"),
    (front(repair="1ms"), 5, "100ms to 1d"),
    (front(on_exit="keep"), 5, "multiplexed"),
    (front(spi_speed="100k"), 5, "without spi"),
    (section("a", "ltm-y2k19jf", spi="/dev/spidev0.0", clock=4), 4, "has its own clock and data"),
    (section("a", "ltm-y2k19jf", spi="/dev/spidev0.0", spi_speed="1MHz"), 4, "allows 500 kHz"),
    (sign(spi="/dev/spidev0.0", pwm=0, enable=4), 5, "with pwm"),
    (sign(spi="/dev/spidev0.0", pwm="fan"), 4, "neither a channel number nor a path"),
    (sign(spi="/dev/spidev0.0", select="1-7"), 4, "switched by bits of the chain"),
    (sign(virtual="yes", font="none.bdf"), 4, "none.bdf: No such file"),
    (sign(spi="/dev/spidev0.0", pwm=0) + sign("b", spi="/dev/spidev1.0", pwm=0), 8, "used at c:4"),
    (chain("a", spi="/dev/spidev0.0") + chain("b", spi="/dev/spidev0.0"), 8, "used at c:4"),
    (chain("a", spi="/dev/spidev0.0") + sign("b", spi="/dev/spidev0.1"), 7, "has no chip select"),
    (section("a", "m5451-bicolor-16", spi="/dev/spidev0.0") + chain("b", spi="/dev/spidev0.1"),
     7, "shares its bus with c:3"),
    (chain("a", spi="/dev/spidev0.0", latch=4) + chain("b", spi="/dev/spidev0.1"), 9, "its bus"),
    (lcd(address="0x70"), 3, "the 8-bit form of 0x38"),
    (lcd(address="0x71"), 3, "0x71 is the 8-bit form of 0x38"),
    (lcd(address=56), 3, "write decimal 56 as 0x38"),
    (section("a", "ht16k33-4x7", address=112), 3, "write decimal 112 as 0x70"),
    (lcd() + lcd("b", i2c="/DEV/I2C-1"), 5, "on /dev/i2c-1 is already used"),
    (sign(spi="/dev/spidev0.0") + sign("b", spi="/dev/SPIdev0.0"), 6, "0.0 is already used at c:3"),
    (front(gpiochip=1) + front("b", clock=5, gpiochip="/dev/GPIOchip1"), 9, "27 is already used"),
    (front() + front("b", clock=5, gpiochip="PINCTRL-RP1"), 8, "27 is already used as data"),
    (front() + ADC.replace("/dev/spidev", ""), 7, '"0.1" is not a device'),
    (front() + ADC.replace("= 0\n", "= 1\u20132\n"), 8, "not one of the chip's pairs"),
    (front() + ADC.replace("2,55", "2,550"), 9, "not a number such as"),
    (lcd(i2c="one"), 3, "such as /dev/i2c-1"),
    (lcd(clock=4), 3, "clock does not apply"),
    (lcd() + lcd("b", i2c=1, address=38), 6, "0x38 on /dev/i2c-1 is already used at c:1"),
    (front() + "[daemon]\npriority = 100", 6, "0 to 99"),
    (front() + "[daemon]\ncpu = first", 6, "not a number or a range"),
    (front() + "[daemon x]", 5, "takes no name"),
    (front().encode() + b"; 21\xB0", 5, "save it as UTF-8"),
]


@pytest.mark.parametrize("config, line, cause", ERRORS, ids=[cause for *_, cause in ERRORS])
def test_an_error_names_file_line_and_cause(check, config, line, cause):
    [error] = check(config)
    assert error.startswith(f"c:{line}: ") and cause in error


def test_all_errors_are_listed_at_once_in_the_order_of_their_lines(check):
    config = front(rotate=1, refesh=50) + "junk\n" + front("b", clock=5) + "[dameon]\n" + lcd("c")
    lines = [int(error.split(":")[1]) for error in check(config + "address = 0")]
    assert lines == [5, 6, 7, 11, 12, 15]


def test_what_may_be_shared_is_accepted(check):
    assert check(chain("a", spi="/dev/spidev0.0") + chain("b", spi="/dev/spidev0.1")) == []
    assert check(lcd() + lcd("b", address="39h") + lcd("c", i2c="i2c-3")) == []
    assert check(front() + front("b", gpiochip="expander") + front("c", virtual="yes")) == []


def test_a_pin_of_a_configured_bus_gets_only_a_warning(check):
    assert check(front(clock=2) + lcd("b")) == [
        "c:3: warning: clock: pin 2 usually belongs to /dev/i2c-1, which is used at c:5"]


def test_a_pin_that_the_header_lacks_gets_a_warning_unless_its_chip_is_named(check):
    [warning] = check(front(clock=40))
    assert warning.startswith("c:3: warning: clock: the header has no BCM pin 40")
    assert check(front(clock=40, gpiochip="pinctrl-bcm2711")) == []


def test_the_errors_of_each_file_stand_together_and_once(check, folder):
    (folder / "p.panel").write_text("[field f]\nsize = 1\n[panel]\nchip = none\n")
    errors = check("[stored 1]\n" + section("a", "p.panel", rotate=1) + section("b", "p.panel")
                   + "junk")
    assert [error.split(": ")[0] for error in errors] == [
        "c:1", "c:4", "c:7", "p.panel:1", "p.panel:4"]


def test_the_shipped_configs_are_right_also_with_their_examples_switched_on(check):
    shipped = (ROOT / "conf/leddisp.conf").read_text()
    assert check(FIVE_DISPLAYS) == check(shipped) == []
    assert check(re.sub(r"(?m)^;(?=\S)|^virtual = yes", "", shipped)) == []


def test_a_config_may_be_saved_and_pasted_in_many_ways(start):
    config = '\t[Display "a"] # x\n Panel : "LCD-S401C39TR"\n\tBRIGHTNESS=40%  ; y\n'
    daemon = start(lcd("other"))
    for data in (config.replace("\n", "\r\n").encode("utf-8-sig"), config.encode("utf-16"),
                 config.replace(" ", "\u00A0").rstrip().encode(),
                 config.replace(" ", "\u2009").replace("=", "\u200B=").encode() + b"\x1A",
                 re.sub('"(.*?)"', "\u201C\\1\u201D", config).encode(),
                 config.replace("Panel", "\x1b[1mPanel\x1b[0m").encode(),
                 config.replace("40%", "39,8\u202F%").encode()):
        daemon.config.write_bytes(data)
        assert daemon.do("reload", "brightness a") == "40"
        assert daemon.reload(lcd("other")) == "OK"


def test_quotes_of_any_kind_go_only_if_they_enclose_the_whole_value(start):
    cases = {"“hi ; you” ; x": "hi ; you", "„ab“": "ab", "‘it’s’": "it’s", "«f»": "f",
             '“5" disk”': '5" disk', '"x" or "y"': '"x" or "y"', "“x”, “y”": "“x”, “y”"}
    daemon = start(lcd() + "".join(f"[stored {n}]\ntemplate = {written}\n"
                                   for n, written in enumerate(cases)))
    assert [daemon.do(f"stored {n}") for n in range(len(cases))] == list(cases.values())


def test_conf_d_is_read_after_the_config_in_the_order_of_its_names(start, folder):
    drop_ins = folder / "conf.d"
    drop_ins.mkdir()
    (drop_ins / "my.panel").write_text((ROOT / "conf/panels/stp16-40x7.panel").read_text())
    (drop_ins / "20.conf").write_text(section("c", "my.panel"))
    (drop_ins / "10.conf").write_text(front("b"))
    for ignored in ("10.conf~", ".#10.conf", "10.conf.dpkg-old"):
        (drop_ins / ignored).write_text("junk")
    assert list(start(lcd()).client.records("list", "display")) == ["a", "b", "c"]


def test_an_error_in_conf_d_names_both_files(check, folder):
    (folder / "conf.d").mkdir()
    (folder / "conf.d/b.conf").write_text(front("b", clock=5))
    assert check(front()) == ["conf.d/b.conf:4: data: pin 27 is already used as data at c:4"]


@pytest.mark.parametrize("command", ['slowly | "$0" --check -c /dev/stdin',
                                     '"$0" --check -c <(slowly)'])
def test_a_config_may_come_from_a_pipe(command):
    slowly = "slowly() { echo '[display a]'; sleep 0.1; echo 'panel = lcd-s401c39tr'; }; "
    subprocess.run(["bash", "-c", slowly + command, LEDDISPD], check=True, timeout=PATIENCE)


def test_a_config_that_cannot_be_read_is_one_error(folder):
    os.mkfifo(folder / "pipe")
    for path, cause in [("none", "No such file or directory"), (".", "Is a directory"),
                        ("pipe", "it is a pipe that nobody writes to")]:
        result = leddispd("--check", "-c", path, cwd=folder)
        assert (result.returncode, result.stderr) == (1, f"{path}: {cause}\n")
