"""Brightness that follows a value. Its timing is tested on a simulated clock in tests/unit."""
import time

import pytest
from daemon import wait_for

SIGN = "[display sign]\npanel = stp16-40x7\nvirtual = yes\n"
SENSOR = """\
brightness = auto
auto_value = eye
auto_range = 0.5, 2.5
auto_levels = 10, 90
auto_fallback = 55
[source eye]
type = file
path = eye
interval = 100ms
"""


def level(daemon):
    return int(daemon.status("sign")["brightness"])


def test_by_default_it_follows_the_value_light_and_says_so_if_there_is_none(start):
    daemon = start(SIGN)
    assert daemon.ctl("brightness", "AUTO").returncode == 0
    assert (daemon.do("brightness sign"), level(daemon)) == ("auto", 50)
    assert '"light" gives no number' in daemon.ctl("status").stdout
    daemon.do("set light 100")
    wait_for(lambda: level(daemon) == 100, "full brightness")
    assert daemon.status("sign")["auto"] == "yes" and "advice" not in daemon.status("sign")


def test_a_level_ends_it(start):
    daemon = start(SIGN + "brightness = auto\n")
    daemon.do("brightness sign 30", "set light 100", "value light")
    assert (daemon.do("brightness sign"), daemon.status("sign")["auto"]) == ("30", "no")
    daemon.do("brightness sign auto")
    assert level(daemon) == 100


def test_it_keeps_its_sensor_going_and_glides_to_the_fallback_when_that_fails(start, folder):
    (folder / "eye").write_text("2.0\n")
    daemon = start(SIGN + SENSOR)
    wait_for(lambda: level(daemon) == 70, "the sensor's level")
    (folder / "eye").unlink()
    wait_for(lambda: daemon.do("picture") and "brightness=55" in daemon.client.data[0], "55")
    assert daemon.client.records("status", "source")["eye"]["state"] == "fault"
    assert daemon.do("brightness sign") == "auto"


def test_it_outlasts_a_reload_and_a_restart(start):
    daemon = start(SIGN + "brightness = 20\n")
    daemon.do("set light 100", "brightness sign auto", "reload")
    assert level(daemon) == 100
    daemon.stop()
    daemon.start()
    assert daemon.do("brightness sign") == "auto"
    assert daemon.reload(SIGN + "brightness = 21\n") == "OK"
    assert daemon.do("brightness sign") == "21"


def test_a_saved_level_overrides_auto_in_the_config(start):
    daemon = start(SIGN + "brightness = auto\n")
    daemon.do("brightness sign 7")
    daemon.stop()
    daemon.start()
    assert daemon.do("brightness sign") == "7"


@pytest.mark.parametrize("now, later", [("auto", "5"), ("5", "auto")])
def test_a_schedule_may_have_it(start, now, later):
    hour = time.gmtime().tm_hour
    daemon = start(SIGN + f"schedule = {hour}:00 {now}, {(hour + 6) % 24}:00 {later}\n",
                   env={"TZ": "UTC"})
    assert daemon.do("brightness sign") == now


@pytest.mark.parametrize("line, cause", [
    ("brightness = 101", "or auto"),
    ("auto_value = no such", "no such"),
    ("auto_range = 1", "two numbers"),
    ("auto_range = 1, 2, 3", "two numbers"),
    ("auto_range = 2, 2.0", "must differ"),
    ("auto_levels = 1, 200", "200"),
    ("auto_fallback = auto", "auto"),
])
def test_a_wrong_line_is_one_error_with_its_place(start, line, cause):
    daemon = start(SIGN)
    assert daemon.reload(f"{SIGN}{line}\n").startswith("ERR config")
    [error] = daemon.client.data
    assert error.startswith(f"{daemon.config}:4: {line.split()[0]}: ") and cause in error
