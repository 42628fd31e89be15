"""Key presses on the socket, and what they do to virtual displays."""
import contextlib
import os
import pty
import subprocess

import pytest
from daemon import FIVE_DISPLAYS, LEDDISPCTL, LEDDISPD, ROOT, wait_for

SIGN = "[display sign]\npanel = stp16-40x7\nvirtual = yes\n"


def test_a_waiting_client_hears_of_a_press(daemon):
    listener = daemon.connect()
    assert listener.do("keys") == "0"
    listener.send("keys after=0\n")
    daemon.do("press LEFT")
    assert listener.reply() == "OK 1"
    assert listener.data == ["key left source=request repeat=no"]


def test_a_slow_client_gets_the_last_32_presses_in_order(daemon):
    daemon.do(*(f"press {n % 10}" for n in range(40)))
    assert daemon.do("keys after=3") == "40"
    assert [line.split()[1] for line in daemon.client.data] == [str(n % 10) for n in range(8, 40)]


def test_a_serial_from_before_a_restart_loses_no_press(daemon):
    daemon.do("press right")
    assert daemon.do("keys after=57") == "1"
    assert len(daemon.client.data) == 1


def test_a_wrong_key_is_refused_and_is_no_press(daemon):
    assert daemon.ask("press dwon").startswith("ERR bad-value")
    assert daemon.ask("press up down").startswith("ERR usage")
    assert daemon.ask("keys 3").startswith("ERR usage")
    assert daemon.do("keys") == "0"


def test_leddispctl_prints_presses_as_they_happen_and_outlives_a_restart(daemon, folder):
    output = folder / "keys"
    with open(output, "w") as file:
        keys = subprocess.Popen([LEDDISPCTL, "-s", daemon.socket, "keys"], stdout=file)
    try:
        wait_for(lambda: daemon.do("press left") or output.read_text(), "a first line")
        daemon.stop()
        daemon.start()
        assert daemon.ctl("press", "right").returncode == 0
        wait_for(lambda: output.read_text().endswith("left request\nright request\n"), "the line")
    finally:
        keys.kill()
        keys.wait()


def press(daemon, keys):
    daemon.do(*(f"press {key}" for key in keys.split()))


def showing(daemon, target="sign"):
    """The texts of the messages that are showing."""
    messages = daemon.client.records(f"messages {target}", "message")
    return [message["text"] for message in messages.values() if message["showing"] == "yes"]


def test_without_a_keys_section_the_menus_take_the_first_field_with_text(start):
    daemon = start("[display bar]\npanel = m5451-bicolor-16\nvirtual = yes\n"
                   "[display lcd]\npanel = lcd-s401c39tr\nvirtual = yes\n")
    press(daemon, "set set")
    assert daemon.get("lcd") == "39 5C 54 71"  # ConF


def test_with_no_target_keys_are_only_reported(start):
    daemon = start(SIGN + "[keys]\ntarget = none\n")
    press(daemon, "3 set")
    assert (daemon.do("select sign"), showing(daemon), daemon.do("keys")) == ("none", [], "2")


def test_a_digit_replaces_what_was_piped_in(start):
    daemon = start(SIGN)
    daemon.do("store 4 FOUR", "text sign PIPED", "press 4")
    assert showing(daemon) == ["FOUR"]


def test_each_key_dismisses_one_alert_of_its_own_display(start):
    daemon = start(FIVE_DISPLAYS + "[keys]\ntarget = front.text\n")
    daemon.do("post front a priority=alert -- A", "post front.digits b priority=alert -- B",
              "post sign c priority=alert -- C", "press 5")
    assert (showing(daemon, "front"), daemon.do("select front")) == (["B"], "none")
    press(daemon, "5 6")
    assert (showing(daemon), daemon.do("select front")) == (["C"], "6")


def test_a_menu_hides_messages_and_alerts_which_go_on_afterwards(start):
    daemon = start(SIGN)
    daemon.do("post sign menu -- SOUP", "press set", "post sign fire priority=alert -- FIRE")
    press(daemon, "set")
    assert showing(daemon) == ["Config"]
    press(daemon, "set")
    assert showing(daemon) == ["FIRE"]
    press(daemon, "set")
    assert showing(daemon) == ["SOUP"]


def test_the_extremes_show_with_their_title_and_then_leave_by_themselves(start):
    daemon = start(SIGN + "[keys]\nthermometers = pond\n")
    daemon.do("text sign HOME", "press down")
    wait_for(lambda: showing(daemon) == ["{pond.min}°"], "the minimum")
    wait_for(lambda: showing(daemon) == ["HOME"], "the text")


def test_a_menu_lights_a_dark_display_only_while_it_is_open(start):
    daemon = start(SIGN + "brightness = 0\n")
    daemon.do("text sign HOME", "press set", "press set")
    assert set(daemon.get("sign").split()) != {"00"}
    press(daemon, "set")
    assert set(daemon.get("sign").split()) == {"00"}


def test_a_menu_stands_still_and_has_no_lamp_on_it(start):
    daemon = start("[display clock]\npanel = tm1637-4digit\nvirtual = yes\n")
    daemon.do("lamp clock colon on", "blink clock fast", "press set", "press set")
    pictures, serial = set(), daemon.do("picture")
    for _ in range(4):
        serial = daemon.do(f"picture after={serial}")
        pictures.add(daemon.client.records("picture", "field")["clock.digits"]["lit"])
    assert pictures == {"39,5C,54,71"}


def test_the_settings_of_the_menus_outlast_a_restart(start):
    daemon = start(SIGN)
    daemon.do("store 2 MINE")
    press(daemon, "2  set set up up set 3 set  set set down down set  power up up set")
    daemon.stop()
    daemon.start()
    assert [daemon.do(request) for request in ("select sign", "brightness sign", "autoreset",
                                               "stored")] == ["2", "29", "off", "off"]
    press(daemon, "set set down down")
    assert showing(daemon) == ["°Reset M"]
    assert "refused" not in daemon.log()


def test_a_reload_closes_the_menu_even_if_its_display_goes(start):
    daemon = start(SIGN)
    press(daemon, "set set")
    assert daemon.reload(SIGN.replace("sign", "first") + SIGN) == "OK"
    assert showing(daemon) == showing(daemon, "first") == []
    press(daemon, "set set")
    assert daemon.reload(SIGN) == "OK"
    press(daemon, "set")
    assert showing(daemon) == ["Msg -"]


def test_without_a_bus_the_menu_says_so(start, folder):
    daemon = start(SIGN, env={"DBUS_SYSTEM_BUS_ADDRESS": f"unix:path={folder}/no-bus"})
    press(daemon, "set set up set  set set set set set  set")
    assert showing(daemon) == ["No bus"]
    assert "cannot reach the system bus" in daemon.log()


def test_failing_buttons_and_receivers_show_in_status_and_stop_nothing(start, folder):
    (folder / "plain").write_text("no device")
    daemon = start(SIGN + f"[keys]\ngpiochip = {folder}/chip\nup = 5\n"
                   f"input = {folder}/by-id/later, {folder}/plain\n")
    assert "No such file" in daemon.client.records("status", "button")["up"]["error"]
    inputs = daemon.client.records("status", "input")
    assert "plugged in" in inputs["input1"]["error"]
    assert "is not an input device" in inputs["input2"]["error"]
    assert "input1: cannot open" in daemon.ctl("status").stdout
    press(daemon, "9")
    assert daemon.do("select sign") == "9"

    (folder / "by-id").mkdir()
    (folder / "by-id/later").symlink_to("../plain")
    wait_for(lambda: "is not an input device"
             in daemon.client.records("status", "input")["input1"]["error"], "another try")


def test_the_thermometers_of_a_keys_section_are_read_all_the_time(start, folder):
    (folder / "t").write_text("4\n")
    daemon = start(SIGN + "".join(f"[source {name}]\ntype = file\npath = t\n"
                                  for name in ("outside", "other")) + "[keys]\n")
    wait_for(lambda: daemon.client.records("values", "value")["outside"]["state"] == "ok")
    assert daemon.client.records("values", "value")["other"]["state"] == "idle"


@pytest.mark.parametrize("line, cause", [
    ("up = 23", "pin 23 is already used as clock at"),
    ("up = pin 29", "looks like a header pin"),
    ("down = 5, 6", "it takes 1 pin"),
    ("dwon = 5", 'did you mean "down"'),
    ("KEY_ENTRE = set", "Linux has no key KEY_ENTRE"),
    ("KEY_ENTER = enter", '"enter"'),
    ("code zero = set", '"zero"'),
    ("code 0x20 = set", "stands twice"),
    ("input = a, b, a", '"a" stands twice'),
    ("input = a, b, c, d, e", "there may be 4"),
    ("input = a,", "needs a path or a name"),
    ("thermometers = outside.max", "outside.max"),
    ("target = sing", "no such display"),
    ("target = front.icons", "cannot show the menus"),
    ("target =", "has no value"),
    ("debounce = 1s", "debounce"),
])
def test_a_wrong_line_is_one_error_with_its_place(folder, line, cause):
    config = folder / "wrong.conf"
    config.write_text(f"[keys]\ncode 32 = down\n{line}\n{FIVE_DISPLAYS}")
    check = subprocess.run([LEDDISPD, "--check", "-c", config], capture_output=True, text=True)
    [error] = (check.stdout + check.stderr).splitlines()
    assert check.returncode == 1 and error.startswith(f"{config}:3: ") and cause in error


def test_the_example_has_no_error_or_warning():
    check = subprocess.run([LEDDISPD, "--check", "-c", ROOT / "conf/appliance.conf"],
                           capture_output=True, text=True)
    assert (check.returncode, check.stderr) == (0, "")


def test_the_keyboard_presses_keys_in_watch(start):
    daemon = start(SIGN)
    ours, theirs = pty.openpty()
    watch = subprocess.Popen([LEDDISPCTL, "-s", daemon.socket, "watch"], stdin=theirs,
                             stdout=theirs, env={"TERM": "xterm"})
    os.set_blocking(ours, False)
    screen = bytearray()

    def read():
        with contextlib.suppress(BlockingIOError):
            screen.extend(os.read(ours, 65536))
        return screen

    try:
        wait_for(lambda: b"Press q" in read(), "the picture")
        os.write(ours, b"\r\033[A\033OB\033[1;5C\033[D\033[15~7xpq")
        wait_for(lambda: read() and watch.poll() is not None, "its end")
    finally:
        watch.kill()
        watch.wait()
        os.close(ours)
        os.close(theirs)
    daemon.do("keys after=0")
    assert [line.split()[1] for line in daemon.client.data] == [
        "set", "up", "down", "right", "left", "7", "power"]
