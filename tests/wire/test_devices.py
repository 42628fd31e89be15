"""Finding devices, and devices that are missing, taken, forbidden or stuck."""
import shlex
import signal

import pytest

from models import (Bicolour16, Chain, I2cWrite, Level, LiteOn, LumexLcd, Sign, SpiTransfer, play,
                    vcd)
from rig.trace import Call

from .displays import SAMPLES, chain, five, lcd, lite_on, sample, show_sample, sign

AS_NOBODY = ["setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"]


def driven(bench):
    bench.sync()
    return {event.line for event in bench.between(Level)}


@pytest.mark.parametrize("labels", [("gpio-brcmstb@107d508500", "expander", "pinctrl-rp1"),
                                    ("pinctrl-bcm2711", "raspberrypi-exp-gpio")], ids=["5", "4"])
def test_the_headers_chip_is_found_by_label_and_no_other_is_driven(bench, labels):
    bench.gpio_chips(*labels)
    show_sample(bench.start(lite_on()))
    assert driven(bench) == {17, 27}


@pytest.mark.parametrize("name", ["expander", "/dev/gpiochip1"])
def test_another_chip_is_named_by_label_or_path(bench, name):
    bench.gpio_chips("pinctrl-bcm2835", "expander")
    lines = {"clock": "expander:17", "data": "expander:27"}
    show_sample(bench.start(lite_on(gpiochip=name, model=lines)))
    assert driven(bench) == set(lines.values())


def test_without_a_header_the_error_lists_the_chips(bench):
    bench.gpio_chips("first-chip", "second-chip")
    front = lite_on()
    bench.configure(front)
    bench.launch()
    error = front.wait_for(state="fault")["error"]
    assert "first-chip" in error and "second-chip" in error
    assert not driven(bench)


def test_a_taken_pin_names_its_holder_and_is_used_once_it_is_free(bench):
    chip = ["-c", "0"] if " v2." in bench.guest.sh("gpiomon --version") else ["0"]
    holder = bench.guest.call("spawn", ["gpiomon", *chip, "27"], "/dev/null")
    try:
        bench.guest.until(lambda: "gpiomon" in bench.guest.read("/sys/kernel/debug/gpio"), "a hold")
        front = lite_on()
        bench.configure(front)
        bench.launch()
        error = front.wait_for(state="fault")["error"]
        assert "27" in error and "gpiomon" in error
    finally:
        bench.guest.call("kill", holder, int(signal.SIGKILL))
        bench.guest.call("reap", holder, 30)
    show_sample(front)


@pytest.mark.parametrize("make, keys, device", [
    (lite_on, {}, "/dev/gpiochip0"), (lite_on, {"spi": (5, 0)}, "/dev/spidev5.0"),
    (lcd, {}, "/dev/i2c-1")], ids=["gpio", "spi", "i2c"])
def test_a_forbidden_device_is_named_with_its_group(bench, make, keys, device):
    display = make(**keys)
    bench.configure(display)
    bench.guest.sh(f"chmod 777 /run/bench; chgrp dialout {device}; chmod 660 {device}")
    bench.launch(through=AS_NOBODY)
    error = display.wait_for(state="fault")["error"]
    assert device in error and "dialout" in error
    bench.guest.sh(f"chmod 666 {device}")
    show_sample(display)


def test_refused_priority_is_one_warning_and_the_displays_work(bench):
    displays = [lite_on(), chain()]
    bench.configure(*displays)
    bench.guest.sh("chmod 777 /run/bench; chmod 666 /dev/gpiochip0")
    bench.launch(through=AS_NOBODY)
    for display in displays:
        show_sample(display)
        assert display.status()["priority"] == "0"
    assert len([line for line in bench.log().splitlines() if "priority" in line]) == 1


def test_a_missing_device_stops_no_other_display(bench):
    lost, front = sign(spi=(9, 0)), lite_on()
    bench.configure(lost, front)
    bench.launch()
    assert "/dev/spidev9.0" in lost.wait_for(state="fault")["error"]
    show_sample(front)


@pytest.mark.parametrize("options, extra, status", [
    ([], "[display twice]\npanel = ltm-y2k19jf\nclock = 17\ndata = 30\n", 1),
    (["--check"], "", 0)], ids=["wrong config", "check"])
def test_no_device_is_touched_by(bench, options, extra, status):
    bench.configure(*five(), extra=extra)
    assert bench.guest.run(shlex.join(bench.command(*options)))[0] == status
    bench.sync()
    assert bench.events == []


def test_virtual_displays_touch_no_device_and_their_trace_shows_the_same_light(bench):
    displays = five()
    bench.configure(*displays)
    bench.displays = []
    bench.launch("--virtual", "--trace", "/run/bench/trace.vcd")
    for display in displays:
        display.ask(*SAMPLES[type(display.model)][0])
    for display in displays:
        bench.guest.until(lambda: any(display.get()), "a frame")
        display.watch()
    assert bench.stop() == 0
    assert bench.events == []

    def lines(name, *pins):
        return {pin: f"{name}.{pin}" for pin in pins}
    shift = "clock", "data", "latch", "enable"
    models = [LiteOn(**lines("front", "clock", "data")), LumexLcd(),
              Bicolour16(**lines("bar", "clock", "data")), Sign(**lines("sign", *shift)),
              Chain(**lines("board", *shift), blocks=2,
                    select=[f"board.select{n}" for n in range(3)])]
    levels = list(vcd.read(bench.guest.read("/run/bench/trace.vcd")))
    play([*levels, *vcd.i2c_writes(levels, "lcd.scl", "lcd.sda")], *models)
    for display, model in zip(displays, models):
        assert model.light(0, levels[-1].time).picture() == sample(display)
        assert not model.faults and not model.lit()


@pytest.mark.parametrize("make, keys, fault, number, kind", [
    (lcd, {"repair": "100ms"}, "blocked_i2c", 0x38, I2cWrite),
    (chain, {"spi": (0, 0)}, "blocked_spi", 0, SpiTransfer)], ids=["i2c", "spi"])
def test_a_blocked_bus_holds_up_no_reply_and_no_other_display(bench, make, keys, fault, number,
                                                              kind):
    stuck, front = make(**keys), lite_on()
    bench.start(stuck, front)
    show_sample(stuck)
    bench.set_fault(fault, number)
    stuck.wait_for(state="blocked")
    start = bench.sync()
    stuck.ask("text @ 1")
    show_sample(front)
    assert bench.between(Call, start) and not bench.between(kind, start)
    bench.set_fault(fault, None)
    stuck.expect({"digits" if make is lcd else "line1": [0x06]})
    stuck.wait_for(state="ok")


@pytest.mark.parametrize("label, pin, reason", [
    ("pinctrl-rp1", 27, "on a Pi 5"), ("expander", 27, "expander is not the GPIO chip of a Pi"),
    ("pinctrl-bcm2711", 40, "pin 40 is beyond the first 32")])
def test_where_the_registers_do_not_suit_libgpiod_drives_and_status_says_why(bench, label, pin,
                                                                             reason):
    bench.gpio_chips(label)
    status = bench.start(lite_on(gpiochip=label, data=pin)).status()
    assert status["gpio_access"] == "libgpiod" and reason in status["gpio_reason"]
