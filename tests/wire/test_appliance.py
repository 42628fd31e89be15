"""Buttons on gpio-sim, remote controls through uinput, the ADC, and setting the time."""
import shlex
import signal

import pytest

from rig.guest import PROJECT

from .displays import lcd

UP, DOWN, SET = 5, 6, 13
BUTTONS = f"[keys]\nup = {UP}\ndown = {DOWN}\nset = {SET}\n"
RECEIVER = "gpio_ir_recv"
KEY_ENTER, KEY_UP = 28, 103
CONF = [0x39, 0x5C, 0x54, 0x71]
SERV = [0x6D, 0x79, 0x50, 0x1C]

# Runs in the guest. It makes a device, and takes steps from a pipe: a code in a report of its own
# as rc-core sends it, +KEY and -KEY, or a pause in seconds.
UINPUT = """
import fcntl, os, struct, sys, time
UI_DEV_CREATE, UI_DEV_SETUP = 0x5501, 0x405C5503
UI_SET_EVBIT, UI_SET_KEYBIT, UI_SET_MSCBIT = 0x40045564, 0x40045565, 0x40045568
EV_KEY, EV_MSC, MSC_SCAN = 1, 4, 4
device = os.open("/dev/uinput", os.O_WRONLY)
for call, bit in ((UI_SET_EVBIT, EV_KEY), (UI_SET_EVBIT, EV_MSC), (UI_SET_MSCBIT, MSC_SCAN),
                  *((UI_SET_KEYBIT, key) for key in range(1, 116))):
    fcntl.ioctl(device, call, bit)
fcntl.ioctl(device, UI_DEV_SETUP, struct.pack("4H80sI", 25, 1, 1, 1, sys.argv[1].encode(), 0))
fcntl.ioctl(device, UI_DEV_CREATE)
os.mkfifo(sys.argv[2])
for line in open(os.open(sys.argv[2], os.O_RDWR)):
    for step in line.split():
        if "." in step:
            time.sleep(float(step))
            continue
        event = ((EV_KEY, int(step[1:]), step[0] == "+") if step[0] in "+-"
                 else (EV_MSC, MSC_SCAN, int(step)))
        os.write(device, struct.pack("llHHi", 0, 0, *event) + struct.pack("llHHi", 0, 0, 0, 0, 0))
"""


class Device:
    def __init__(self, guest, name):
        self.guest, self.pipe = guest, f"/run/uinput-{guest.now()}"
        self.pid = guest.call("spawn", ["/usr/bin/python3", "-BIS", "-c", UINPUT, name, self.pipe],
                              "/run/uinput.log")
        guest.until(lambda: self.pipe[5:] in guest.call("listdir", "/run"), "the device")
        self.node = guest.sh(
            f"grep -lx {shlex.quote(name)} /sys/class/input/event*/device/name").split("/")[4]

    def send(self, steps):
        self.guest.write(self.pipe, steps + "\n")

    def unplug(self):
        if self.pid:
            self.guest.call("kill", self.pid, int(signal.SIGKILL))
            self.guest.call("reap", self.pid, 30)
        self.pid = None


@pytest.fixture
def plug():
    devices = []

    def plug_in(bench, name=RECEIVER):
        devices.append(Device(bench.guest, name))
        return devices[-1]

    yield plug_in
    for device in devices:
        device.unplug()


def work(bench, steps):
    """Closes (+PIN) and opens (-PIN) buttons, or pauses for so many seconds."""
    bench.guest.sh("cd /sys/devices/platform/gpio-sim.*/gpiochip0\n" + "\n".join(
        f"sleep {step}" if "." in step
        else f"echo pull-{'down' if step[0] == '+' else 'up'} >sim_gpio{step[1:]}/pull"
        for step in steps.split()))


def tap(*pins):
    return " ".join(f"+{pin} 0.05 -{pin} 0.05" for pin in pins)


def presses(bench, until):
    """All so far, up to one of the key `until`. A repeat has a + after it."""
    def heard():
        if bench.ask("keys") == "0":
            return None
        lines = bench.lines("keys after=0")[:-1]
        keys = [line.split()[2] + "+" * line.endswith("yes") for line in lines]
        return until in keys and keys
    return bench.guest.until(heard, f"a press of {until}")


def reach(bench, name, state):
    def reached():
        status = bench.status()[name]
        return status["state"] == state and status
    return bench.guest.until(reached, f"{name} to be {state}")


def test_bouncing_buttons_walk_a_menu(bench):
    panel = bench.start(lcd(), extra=BUTTONS)
    bounce = f"+{SET} -{SET} " * 12
    work(bench, f"{bounce} +{SET} 0.1 {bounce} 0.1 {bounce} 0.1 {tap(SET)}")
    panel.expect({"digits": CONF})
    work(bench, tap(UP, UP, SET, DOWN))
    assert presses(bench, "down") == ["set", "set", "up", "up", "set", "down"]
    assert bench.ask("brightness lcd") == "85"


def test_a_single_button_turns_the_pages_of_a_screen(bench):
    bench.start(lcd(), extra=f"[display s]\npanel = hd44780-16x2\nvirtual = yes\n"
                             f"[keys]\ntarget = s\nset = {SET}\n")
    bench.ask("post s m template=yes dwell=1h -- one{@}two")
    for page in ("two", "one"):
        work(bench, tap(SET))
        bench.guest.until(lambda: f'line1="{page} ' in "".join(bench.lines("picture s")),
                          f"page {page}")


def test_a_held_button_repeats_until_it_is_released(bench):
    bench.start(lcd(), extra=BUTTONS)
    work(bench, f"+{DOWN}")
    presses(bench, "down+")
    work(bench, f"-{DOWN} 0.1 {tap(SET)} 0.5")
    first, *repeats, last = presses(bench, "set")
    assert (first, set(repeats), last) == ("down", {"down+"}, "set")


def test_holding_up_and_set_opens_the_service_menu(bench):
    panel = bench.start(lcd(), extra=BUTTONS)
    work(bench, f"+{UP} 0.05 +{SET}")
    assert presses(bench, "power+") == ["up", "set", "power+"]
    work(bench, f"-{UP} -{SET}")
    panel.expect({"digits": SERV})


def test_presses_made_while_the_daemon_cannot_run_all_count(bench):
    bench.start(lcd(), extra=BUTTONS)
    bench.guest.call("kill", bench.pid, int(signal.SIGSTOP))
    work(bench, tap(UP, UP, SET, UP, DOWN))
    bench.guest.call("kill", bench.pid, int(signal.SIGCONT))
    assert presses(bench, "down") == ["up", "up", "set", "up", "down"]


def test_a_button_whose_line_is_taken_stops_no_other_and_comes_back(bench):
    bench.start(lcd(), extra=f"[keys]\nleft = 54\nset = {SET}\n")
    assert "has only the lines 0 to 53" in bench.status()["left"]["error"]
    bench.guest.write("/run/bench/other.conf",
                      f"[display x]\npanel = ltm-y2k19jf\nvirtual = yes\n[keys]\nup = {UP}\n")
    other = bench.guest.call("spawn", ["/build/src/daemon/leddispd", "-c", "/run/bench/other.conf",
                                       "-s", "/run/bench/other"], "/run/other.log")
    try:
        bench.guest.until(lambda: bench.guest.run(
            "/build/src/clients/ctl/leddispctl -s /run/bench/other hello")[0] == 0,
            "the other daemon")
        bench.configure(*bench.displays, extra=BUTTONS)
        bench.ask("reload")
        assert 'held by "leddisp"' in bench.status()["up"]["error"]
        work(bench, tap(DOWN))
        presses(bench, "down")
    finally:
        bench.guest.call("kill", other, int(signal.SIGTERM))
        bench.guest.call("reap", other, 30)
    reach(bench, "up", "ok")
    work(bench, tap(UP))
    assert presses(bench, "up") == ["down", "up"]


def test_a_remote_control_selects_and_a_held_key_is_one_press(bench, plug):
    remote = plug(bench)
    panel = bench.start(lcd(), extra=f"[keys]\ninput = {RECEIVER}\ncode 0x3B = set\n")
    remote.send("7 0.114 " * 8 + "1287 0.114 59 0.114 59 0.4 13")
    panel.expect({"digits": CONF})
    remote.send("12")
    assert presses(bench, "power") == ["7", "set", "set", "power"]
    assert (bench.ask("select lcd"), bench.status()["input1"]["last"]) == ("7", "0x0C")


def test_a_keyboard_that_is_unplugged_with_a_key_down_stops_repeating(bench, plug):
    keyboard = plug(bench, "Some Keyboard")
    bench.start(lcd(), extra="[keys]\ninput = Some Keyboard\n")
    keyboard.send(f"+{KEY_ENTER} -{KEY_ENTER} +{KEY_UP}")
    assert presses(bench, "up+")[:3] == ["set", "up", "up+"]
    keyboard.unplug()
    reach(bench, "input1", "fault")
    count = bench.ask("keys")
    bench.observe(0.5)
    assert bench.ask("keys") == count


def test_only_the_configured_device_is_opened_whenever_it_is_plugged_in(bench, plug):
    other = plug(bench, "Some Keyboard")
    bench.start(lcd(), extra=f"[keys]\ninput = {RECEIVER}\n")
    assert '"Some Keyboard"' in bench.status()["input1"]["error"]
    for digit in "12":
        remote = plug(bench)
        reach(bench, "input1", "ok")
        other.send(f"+{KEY_ENTER} -{KEY_ENTER}")
        remote.send(digit)
        presses(bench, digit)
        files = bench.guest.sh(f"readlink /proc/{bench.pid}/fd/*").split()
        assert [file for file in files if "/input/" in file] == [f"/dev/input/{remote.node}"]
        remote.unplug()
        reach(bench, "input1", "fault")
    assert presses(bench, "2") == ["1", "2"]


def test_keys_that_rest_never_wake_the_daemon(bench, plug):
    remote = plug(bench)
    bench.start(lcd(), extra=f"{BUTTONS}input = {RECEIVER}, not plugged in\ntarget = none\n")
    work(bench, tap(UP))
    remote.send("33")
    presses(bench, "down")

    def wake_ups():
        bench.observe(6)
        return bench.guest.sh(f"grep ^voluntary /proc/{bench.pid}/status")
    assert wake_ups() == wake_ups()


def test_the_example_runs_on_replies_of_its_adcs(bench):
    guest = bench.guest
    guest.write(bench.config, (PROJECT / "conf/appliance.conf").read_text().replace(
        "stp16-40x7", "stp16-40x7\nvirtual = yes\nrefresh = 10"))
    # 385 counts are 23.97 degrees from the MCP3302, and 1.24 V from the MCP3008.
    guest.write("/sys/module/buses/parameters/miso", "0,1,129")
    try:
        bench.launch()
        guest.until(lambda: bench.status()["sign"]["brightness"] == "51", "the brightness")
        guest.until(lambda: bench.lines("value inside") == ["OK 24.0"], "the filter")
        work(bench, tap(DOWN, DOWN))
        guest.until(lambda: "{inside.min}" in "".join(bench.lines("messages")), "the minimum")
    finally:
        guest.write("/sys/module/buses/parameters/miso", "0,0,0")


def test_buttons_and_a_receiver_that_comes_later_work_in_the_hardened_unit(service, plug):
    service.guest.write("/run/udev/rules.d/90-remote.rules", f'KERNEL=="event*", '
                        f'ATTRS{{name}}=="{RECEIVER}", SYMLINK+="input/remotes/tv"\n')
    service.guest.sh("udevadm control --reload")
    panel = service.start(lcd(), extra=f"{BUTTONS}input = /dev/input/remotes/tv, Some Keyboard\n")
    remote, keyboard = plug(service), plug(service, "Some Keyboard")
    reach(service, "input1", "ok")
    reach(service, "input2", "ok")
    work(service, tap(SET))
    keyboard.send(f"+{KEY_ENTER} -{KEY_ENTER}")
    panel.expect({"digits": CONF})
    remote.send("12")
    panel.expect({"digits": SERV})


@pytest.fixture
def timedated(service):
    """The real one and polkit, without rules of the administrator's, and a stand-in for NTP."""
    guest = service.guest
    guest.write("/run/systemd/system/ntp-stand-in.service", "[Service]\nExecStart=sleep 1d\n")
    guest.write("/run/systemd/ntp-units.d/10-stand-in.list", "ntp-stand-in.service\n")
    guest.sh("""
        mount -t tmpfs -o mode=755 none /etc/polkit-1/rules.d
        systemctl daemon-reload
        systemctl start dbus polkit""")
    before = guest.sh("date +%s")
    yield service
    guest.sh(f"""
        systemctl stop ntp-stand-in systemd-timedated polkit dbus.socket dbus
        rm /run/dbus/system_bus_socket
        umount /etc/polkit-1/rules.d
        date -s @{before}""")


def test_the_menu_sets_the_time_only_with_the_rule_and_says_why_not(timedated):
    guest = timedated.guest
    timedated.start(lcd())

    def set_time():
        timedated.ask(*(f"press {key}" for key in "set set up set 0 7 3 0 0 1 0 7 3 5 set".split()))

        def answer():
            pairs = shlex.split(timedated.lines("messages")[0])[3:]
            text = dict(pair.split("=", 1) for pair in pairs)["text"]
            return text != "----" and text
        outcome = guest.until(answer, "the answer")
        timedated.ask("press set")
        return outcome, guest.sh("date '+%F %R'").strip() == "2035-07-01 07:30"

    assert set_time() == ("Not allowed", False)
    assert "polkit rule" in timedated.log()
    guest.sh("""
        cp /usr/local/share/doc/leddisp/examples/50-leddisp-time.rules /etc/polkit-1/rules.d/
        systemctl restart polkit
        systemctl start ntp-stand-in""")
    assert set_time() == ("NTP is on", False)
    guest.sh("systemctl stop ntp-stand-in")
    assert set_time() == ("Done", True)
    status, output = timedated.run_as("member", "timedatectl --no-ask-password set-time 12:00")
    assert status != 0 and "authentication required" in output
