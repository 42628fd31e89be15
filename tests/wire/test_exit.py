"""However the daemon ends, nothing stays lit. A Pi keeps driving a line whose owner is gone."""
import shlex
import signal

import pytest

from rig.trace import Call

from .displays import bar, chain, five, lcd, lite_on, sample, show_sample, sign


def on_pins():
    return [*five(), sign("plain", clock=30, data=31, latch=32, enable=None)]


def on_spi():
    return [lite_on(spi=(1, 0)), bar(spi=(2, 0)), sign(spi=(3, 0), enable=None, pwm=0),
            chain(spi=(4, 0), latch=None)]


def light_up(bench, displays):
    bench.start(*displays)
    for display in displays:
        show_sample(display)


def blank(bench):
    bench.guest.sh(shlex.join(bench.command("--blank")))


@pytest.mark.parametrize("wiring, how", [
    (on_pins, signal.SIGINT), (on_pins, signal.SIGSEGV), (on_spi, signal.SIGABRT)])
def test_a_signal_ends_dark(bench, wiring, how):
    light_up(bench, wiring())
    assert bench.stop(how) == (0 if how == signal.SIGINT else -how)
    assert bench.lit() == {}


@pytest.mark.parametrize("wiring, config", [
    (on_pins, "[display moved]\npanel = ltm-y2k19jf\nclock = 50\ndata = 51\n"),
    (on_spi, "[display broken\n")], ids=["edited", "broken"])
def test_blank_darkens_what_a_killed_daemon_drove_whatever_the_config_says(bench, wiring, config):
    light_up(bench, wiring())
    bench.stop(signal.SIGKILL)
    assert {"front", "bar"} <= bench.lit().keys()
    bench.guest.write(bench.config, config)
    blank(bench)
    assert bench.lit() == {}


def test_blank_without_a_record_goes_by_the_config(bench):
    displays = five()
    light_up(bench, displays)
    bench.kill()
    assert bench.lit()
    bench.configure(*displays)
    blank(bench)
    assert bench.lit() == {}


def test_latched_displays_can_keep_their_picture_at_full_brightness(bench):
    kept = [lcd(on_exit="keep"), bar(on_exit="keep", brightness=30)]
    static = chain(select=None, on_exit="keep", brightness=30)
    bench.start(*kept, static, lite_on())
    for display in *kept, bench.displays[-1]:
        show_sample(display)
    static.ask("text @ 1")
    static.expect({"line1": [0x06]})
    assert bench.stop() == 0
    assert bench.lit() == {"board": {"line1": [0x06]},
                           **{display.name: sample(display) for display in kept}}


def test_a_display_that_a_reload_removes_goes_dark_and_frees_its_pins(bench):
    front, lamps = lite_on(), bar()
    light_up(bench, [front, lamps])
    bench.configure(lamps)
    bench.ask("reload")
    bench.guest.until(lambda: bench.lit().keys() == {"bar"}, "the Lite-On to go dark")
    again = lite_on("again")
    bench.configure(lamps, again)
    bench.ask("reload")
    show_sample(again)


def stick(bench):
    """Leaves a row lit on a chain whose SPI bus is blocked, with a display on either side."""
    stuck = chain(spi=(0, 0))
    light_up(bench, [lite_on(), stuck, bar()])
    bench.set_fault("blocked_spi", 0)
    stuck.wait_for(state="blocked")
    last = [call.time for call in bench.between(Call, 0, bench.sync()) if call.bus == "spi"][-1]
    assert stuck.model.light(last, last + 10**6)


@pytest.mark.parametrize("how", [signal.SIGTERM, signal.SIGABRT], ids=lambda how: how.name)
def test_a_signal_ends_dark_although_a_bus_is_blocked(bench, how):
    stick(bench)
    bench.stop(how)
    assert bench.lit() == {}


def test_blank_darkens_everything_although_a_bus_is_blocked(bench):
    stick(bench)
    bench.stop(signal.SIGKILL)
    pid = bench.guest.call("spawn", bench.command("--blank"), "/run/blank.log")
    try:
        limit = bench.guest.now() + 10**10
        while bench.lit() and bench.guest.now(pause=0.05) < limit:
            pass
        assert bench.lit() == {}
    finally:
        bench.set_fault("blocked_spi", None)
        bench.guest.call("reap", pid, 30)


def test_a_reload_can_swap_the_pins_of_two_displays(bench):
    light_up(bench, [lite_on(), bar()])
    swapped = lite_on(clock=6, data=5), bar(clock=17, data=27)
    bench.configure(*swapped)
    bench.displays = list(swapped)
    bench.ask("reload")
    for display in swapped:
        show_sample(display)
