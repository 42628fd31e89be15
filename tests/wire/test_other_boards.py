"""leddispd --detect, buses by their adapter's name, pins by chip and line, and fitting advice."""
import re
import shlex

import pytest

from models import I2cWrite, Level
from models.hd44780 import Hd44780
from models.lamps import Lamps
from rig.bench import Display
from rig.trace import Unanswered

from .test_modules import ht16k33, lit, max7219
from .test_probe import AS_NOBODY, probe
from .test_screens import fill


def detect(bench, *addresses, through=()):
    if addresses:
        bench.guest.write("/sys/module/buses/parameters/present_i2c", ",".join(map(str, addresses)))
    return bench.guest.run(shlex.join([*through, *bench.command("--detect")]))


def sections(output):
    return re.findall(r"^\[display (\w+)\]\npanel = (\S+).*\ni2c = /dev/i2c-1\naddress = (\w+)",
                      output, re.M)


def test_detect_only_reads_and_prints_a_config_that_works(bench):
    status, output = detect(bench, 0x27, 0x3C, 0x3F, 0x48, 0x76)
    bench.sync()
    assert status == 0 and '; /dev/i2c-1 is "rig"\n' in output
    assert not [event for event in bench.events if type(event) in (I2cWrite, Unanswered, Level)]
    assert sections(output) == [
        ("lcd", "hd44780-16x2", "0x27"), ("oled", "ssd1306-128x64", "0x3c"),
        ("lcd2", "hd44780-16x2", "0x3f"), ("digits", "ht16k33-4x7", "0x76")]
    assert re.search(r"0x76 answers.*\n; It could be some other device: a BME280", output)
    bench.guest.write(bench.config, output)
    assert probe(bench)[0] == []


def test_detect_says_when_nothing_answers(bench):
    status, output = detect(bench, 0x48)
    assert (status, sections(output)) == (0, []) and "Nothing answers" in output


def test_detect_distrusts_a_bus_on_which_all_answers(bench):
    _, output = detect(bench)
    assert "proves nothing" in output
    assert [address for *_, address in sections(output)] == ["0x27", "0x3c", "0x70"]


def test_detect_says_why_it_cannot_open_a_bus(bench):
    bench.guest.sh("chown root:root /dev/i2c-1; chmod 600 /dev/i2c-1")
    status, output = detect(bench, through=AS_NOBODY)
    assert status == 1 and "; cannot open /dev/i2c-1: Permission denied" in output


@pytest.mark.parametrize("name", ["rig", "R?g*"])
def test_a_bus_goes_by_its_adapters_name(bench, name):
    lit(bench, ht16k33(i2c=name))
    assert probe(bench)[0] == []


def test_a_name_that_finds_no_bus_is_a_fault_that_lists_the_buses(bench):
    (fault,), _ = probe(bench, ht16k33(i2c="CP2112*"))
    assert fault == 'no I2C bus is called "CP2112*"; buses seen: /dev/i2c-1 (rig)'


def test_a_name_and_a_number_of_one_bus_cannot_share_an_address(bench):
    bench.configure(ht16k33(i2c="rig"), ht16k33(name="second", i2c=1))
    status, output = bench.guest.run(shlex.join(bench.command("--check")))
    assert status == 1 and "address 0x70 on /dev/i2c-1 is already used" in output


def test_the_pins_of_one_display_can_be_on_several_chips(bench):
    bench.gpio_chips("gpio1", "gpio4", "1c20800.pinctrl")
    model = Hd44780("gpio4:18", "gpio1:3",
                    ["gpio1:4", "1c20800.pinctrl:39", "gpio4:0", "gpio1:5"], backlight="gpio4:1")
    display = Display("lcd", model, panel="hd44780-16x2", gpiochip="gpio1", rs="GPIO4_C2", e=3,
                      data=(4, "1c20800.pinctrl:PB7", "gpiochip1:0", "0:5"), backlight="gpio4:1")
    fill(bench, display)
    faults, output = probe(bench)
    assert not faults and "line 39 of 1c20800.pinctrl is in use by the running" in output


def test_a_button_can_be_on_a_chip_of_its_own(bench):
    bench.gpio_chips("gpio1", "gpio4")
    bench.start(Display("leds", Lamps(["gpio1:2"]), panel="gpio-lamps", pins="gpio1:2"),
                extra="[keys]\nup = gpio4:2\n")
    faults, output = probe(bench)
    assert not faults and "up = 2: line 2 of gpio4 is in use by the running" in output


@pytest.mark.parametrize("model, is_pi",
                         [("Raspberry Pi 5 Model B", True), ("Radxa ROCK 5A", False)])
def test_advice_goes_by_the_device_tree(bench, model, is_pi):
    def on_that_board(*options):
        script = ("mount -t tmpfs none /sys/firmware; mkdir -p /sys/firmware/devicetree/base; "
                  f"printf '{model}\\0' >/sys/firmware/devicetree/base/model; "
                  + shlex.join(bench.command(*options)))
        return bench.guest.run(shlex.join(["unshare", "--mount", "sh", "-ec", script]))[1]
    bench.gpio_chips("gpio0" if is_pi else "pinctrl-bcm2835")
    bench.configure(ht16k33(i2c=7))
    assert ("dtparam" in on_that_board("--check", "--probe")) == is_pi
    example = on_that_board("--example", "ssd1306-128x64")
    assert "I2C SDA" in example and ("dtparam" in example, "BCM" in example) == (is_pi, is_pi)
    bench.configure(Display("leds", Lamps([]), panel="gpio-lamps", pins="pin11"))
    assert ("BCM" if is_pi else "chip and line") in on_that_board("--check")


def test_a_machine_without_a_device_tree_or_a_pis_gpio_chip_gets_no_advice_about_a_pi(bench):
    bench.gpio_chips("gpio0")
    faults, output = probe(bench, ht16k33(i2c=7), max7219(spi=(9, 0)))
    assert len(faults) == 2 and all("must be enabled" in fault for fault in faults)
    assert "config.txt" not in output
