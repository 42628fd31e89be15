"""Key presses on the socket, and what they do to virtual displays."""
import subprocess

from daemon import LEDDISPCTL, wait_for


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
