"""The installed units, with systemd as PID 1. The guest starts without gpio, i2c or spi groups."""
import os
import re
import signal

import pytest

from models import Level
from models.vectors import LETTERS
from rig.trace import Call

from .displays import bar, chain, lcd, lite_on, sample, show_sample, sign

ELCO = [LETTERS[letter] for letter in "ELCO"]


def light_up(service, *displays):
    service.start(*displays)
    for display in displays:
        show_sample(display)
    return int(service.unit()["MainPID"])


def test_two_commands_show_welcome_with_the_shipped_config(service):
    service.systemctl("start leddisp")
    assert service.run_as("member", "echo WELCOME | leddispctl") == (0, "")
    service.guest.until(
        lambda: [int(mask, 16) for mask in service.ask("get -").split()][1:5] == ELCO, "WELCOME")
    service.sync()
    assert not service.between(Level)


def test_two_commands_light_real_pins_and_stopping_ends_dark(service):
    front = lite_on()
    service.configure(front)
    service.systemctl("start leddisp")
    assert service.run_as("member", "echo WELCOME | leddispctl") == (0, "")
    w, m = (int(front.ask(f"glyph @ {letter}"), 16) for letter in "WM")
    front.expect({"text": [w, *ELCO, m, LETTERS["E"]]})
    service.systemctl("stop leddisp")
    assert service.lit() == {}
    assert service.unit()["Result"] == "success"


def test_the_unit_and_the_udev_rules_let_the_service_open_the_gpio_registers(service):
    reason = service.start(lite_on()).status()["gpio_reason"]
    assert reason == "cannot map /dev/gpiomem: No such device"


def test_a_stranger_is_told_how_to_join_the_group(service):
    service.systemctl("start leddisp")
    assert service.guest.sh(f"stat -c '%a %G' {service.socket}") == "660 leddisp\n"
    status, output = service.run_as("stranger", "echo WELCOME | leddispctl")
    assert status == 3
    assert re.search(r"(usermod|adduser|gpasswd) .*(leddisp stranger|stranger leddisp)", output)


def test_a_request_before_the_daemon_runs_starts_it_and_is_shown(service):
    panel = lcd()
    service.configure(panel)
    service.systemctl("start leddisp.socket")
    assert service.unit()["ActiveState"] == "inactive"
    assert service.run_as("member", "echo 16:30 | leddispctl") == (0, "")
    panel.expect(sample(panel))


def test_without_root_it_has_every_kind_of_device_its_priority_and_locked_memory(service):
    displays = lite_on(), lcd(), sign(spi=(3, 0), enable=None, pwm=2)
    pid = light_up(service, *displays)
    process = dict(re.findall(r"(\w+):\s+(\w+)", service.guest.read(f"/proc/{pid}/status")))
    assert int(process["Uid"]) != 0 and int(process["CapEff"], 16) == 0
    assert 0 < int(process["VmLck"]) < 8 * 1024
    for thread in {call.thread for call in service.between(Call, *displays[0].watch())}:
        fields = service.guest.read(f"/proc/{pid}/task/{thread}/stat").rpartition(")")[2].split()
        assert (int(fields[37]), int(fields[38])) == (10, os.SCHED_FIFO)
    assert displays[0].status()["priority"] == "10"


def test_reload_applies_a_good_config_and_refuses_a_bad_one_without_a_blink(service):
    front, lamps, panel = lite_on(), bar(), lcd()
    pid = light_up(service, front, lamps)
    start = service.sync()
    service.configure(front, lamps, panel)
    service.systemctl("reload leddisp")
    show_sample(panel)

    service.guest.write(service.config, "[display front]\npanel = ltm-y2k19jf\nclok = 17\n")
    assert service.guest.run("systemctl reload leddisp")[0] != 0
    assert "leddisp.conf:3" in service.log()
    for display in front, lamps, panel:
        assert display.light().picture() == sample(display)
    for display in front, lamps:
        assert all(display.model.leds(state)
                   for state, _ in display.model.spans(start, service.sync()))
    assert int(service.unit()["MainPID"]) == pid


def dark_before_restart(service, pid):
    """Waits for the next daemon. What that one does cannot be what made the displays dark."""
    def restarted():
        time = int(service.unit()["ExecMainStartTimestampMonotonic"]) * 1000
        return time > begun and time
    begun = service.guest.now()
    service.guest.until(lambda: str(pid) not in service.guest.call("listdir", "/proc"), "its end")
    time = service.guest.until(restarted, "a restart", pause=0.5)
    service.sync()
    service.guest.call("hang_up")
    for display in service.displays:
        assert display.model.light(time - 1, time) == {}, display.name


def works_again(service):
    service.guest.until(lambda: service.unit()["ActiveState"] == "active", "the service",
                        pause=0.2)
    for display in service.displays:
        show_sample(display)


@pytest.mark.parametrize("how", [signal.SIGSEGV, signal.SIGKILL], ids=lambda how: how.name)
def test_a_crash_ends_dark_and_the_service_comes_back(service, how):
    pid = light_up(service, lite_on(), lcd(), bar(), sign(spi=(3, 0), enable=None, pwm=2), chain())
    service.guest.call("kill", pid, int(how))
    dark_before_restart(service, pid)
    works_again(service)


@pytest.mark.parametrize("config", [
    "[display moved]\npanel = ltm-y2k19jf\nclock = 50\ndata = 51\n", "[display broken\n",
], ids=["edited", "broken"])
def test_a_kill_ends_dark_although_the_config_was(service, config):
    pid = light_up(service, lite_on(), bar())
    service.guest.write(service.config, config)
    service.guest.call("kill", pid, int(signal.SIGKILL))
    dark_before_restart(service, pid)


def test_a_hung_thread_ends_dark_and_the_service_comes_back(service):
    front = lite_on(refresh=20)
    pid = light_up(service, front, bar())
    thread = service.between(Call, *front.watch())[-1].thread
    hang = service.guest.call(
        "spawn", ["python3", "-BIS", "/project/tests/rig/hang.py", str(thread)], "/run/hang.log")
    dark_before_restart(service, pid)
    assert service.guest.call("reap", hang, 30) == 0
    assert "with result 'watchdog'" in service.log()
    works_again(service)


def test_a_display_that_is_stuck_in_spi_but_dark_does_not_end_the_daemon(service):
    stuck, front = chain(spi=(0, 0)), lite_on()
    pid = light_up(service, stuck, front)
    service.set_fault("blocked_spi", 0)
    try:
        stuck.wait_for(state="blocked")
        fed = service.unit()["WatchdogTimestampMonotonic"]
        for _ in range(3):
            fed = service.guest.until(
                lambda: (now := service.unit()["WatchdogTimestampMonotonic"]) != fed and now,
                "the watchdog to be fed", pause=0.2)
        show_sample(front)
        assert service.lit().keys() == {"front"}
    finally:
        service.set_fault("blocked_spi", None)
    stuck.expect(sample(stuck))
    assert int(service.unit()["MainPID"]) == pid


def test_stopping_keeps_the_picture_of_a_display_that_asks_for_it(service):
    panel = lcd(on_exit="keep")
    light_up(service, panel, lite_on())
    service.systemctl("stop leddisp")
    assert service.lit() == {"lcd": sample(panel)}
