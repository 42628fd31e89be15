"""Named values through the socket, compared with what the system's own tools say."""
import os
import socket
import subprocess
import time
from pathlib import Path

import pytest
from daemon import FIVE_DISPLAYS, ROOT, wait_for
from skipping import unshared


def source(name, **keys):
    keys = {"type": "file", "path": name, "interval": "10ms", **keys}
    lines = [f"{key} = {value}\n" for key, value in keys.items() if value is not None]
    return f"[source {name}]\n" + "".join(lines)


@pytest.fixture
def serve(start, folder):
    """Starts a daemon with those sources, whose system bus is the socket `bus` in its folder."""
    def serve_sources(*sources):
        return start(FIVE_DISPLAYS + "".join(sources),
                     env={"DBUS_SYSTEM_BUS_ADDRESS": f"unix:path={folder}/bus"})
    return serve_sources


def replace(path, text):
    path.with_suffix(".new").write_text(text)
    path.with_suffix(".new").replace(path)


def expect(daemon, name, reply):
    wait_for(lambda: reply in daemon.ask(f"value {name}"), f"{name} to be {reply}")


def listed(daemon):
    return daemon.client.records("values", "value")


def df(column):
    output = subprocess.check_output(["df", "-B1", f"--output={column}", "/"], text=True)
    return int(output.split()[-1].rstrip("%"))


def test_built_in_values_agree_with_the_system(serve):
    daemon = serve()
    assert daemon.do("value host") == socket.gethostname()
    assert 0 <= float(daemon.do("value cpu")) <= 100
    assert float(daemon.do("value disk")) == pytest.approx(df("pcent"), abs=1)
    assert float(daemon.do("value disk_free")) == pytest.approx(df("avail") / 2**30, rel=0.1)
    wait_for(lambda: abs(float(daemon.do("value load")) - os.getloadavg()[0]) < 0.2, "the load")
    memory = dict(line.split()[:2] for line in Path("/proc/meminfo").read_text().splitlines())
    used = 100 - 100 * int(memory["MemAvailable:"]) / int(memory["MemTotal:"])
    assert float(daemon.do("value memory")) == pytest.approx(used, abs=10)


def test_listing_the_values_starts_no_source(serve):
    daemon = serve(source("level"))
    listed(daemon)
    assert {record["state"] for record in listed(daemon).values()} == {"idle"}


def test_a_file_that_goes_is_missing_is_logged_once_and_comes_back(serve, folder):
    replace(folder / "level", "21500\n")
    replace(folder / "other", "0")
    daemon = serve(source("level", scale=0.001, offset=1), source("other"))
    assert daemon.do("value level") == "22.5"
    (folder / "level").unlink()
    expect(daemon, "level", "No such file")
    assert listed(daemon)["level"]["state"] == "fault"
    for number in range(1, 10):  # lets several more readings fail
        replace(folder / "other", str(number))
        expect(daemon, "other", f"OK {number}")
    replace(folder / "level", "-3000\n")
    expect(daemon, "level", "OK -2.0")
    assert daemon.log().count("value level: ") == 1


def test_a_silent_pipe_delays_no_other_source_no_reload_and_no_exit(serve, folder):
    os.mkfifo(folder / "slow")
    replace(folder / "level", "1")
    daemon = serve(source("slow", timeout="1h"), source("level"))
    assert "under way" in daemon.ask("value slow")
    assert daemon.do("value level") == "1"
    (folder / "slow").write_text("42\n")
    expect(daemon, "slow", "OK 42")
    assert daemon.reload(FIVE_DISPLAYS + source("slow", timeout="50m")).startswith("OK")
    assert "under way" in daemon.ask("value slow")
    daemon.stop()


def test_a_pipe_that_is_closed_long_after_its_line_keeps_the_value(serve, folder):
    pipe = folder / "slow"
    os.mkfifo(pipe)
    daemon = serve(source("slow", timeout="1h"))

    def readers():
        links = Path(f"/proc/{daemon.process.pid}/fd").iterdir()
        return {link.name for link in links if os.path.realpath(link) == str(pipe)}

    assert "under way" in daemon.ask("value slow")
    with open(pipe, "wb", buffering=0) as writer:
        writer.write(b"42\n")
        expect(daemon, "slow", "OK 42")
        before = wait_for(readers, "the next reading")
    wait_for(lambda: readers() - before or "value slow" in daemon.log(), "it to see the close")
    assert daemon.ask("value slow") == "OK 42"
    pipe.write_text("43\n")
    expect(daemon, "slow", "OK 43")


def test_an_unnamed_pipe_without_a_writer_is_not_waited_for(serve):
    reader, writer = os.pipe()
    os.close(writer)
    with open(reader):
        path = f"/proc/{os.getpid()}/fd/{reader}"
        daemon = serve(source("ended", path=path, timeout="1h"))
        wait_for(lambda: "under way" not in daemon.ask("value ended"), "the reading to end")
        assert daemon.ask("value ended") == f"ERR no-value ended is missing: {path} is empty"


def test_a_bus_that_never_answers_delays_nothing(serve, folder):
    with socket.socket(socket.AF_UNIX) as bus:
        bus.bind(str(folder / "bus"))
        bus.listen()
        daemon = serve()
        assert "has not answered" in daemon.ask("value unit.nginx")
        assert "has not answered" in daemon.ask("value failed")
        daemon.do("text front HELLO")
        daemon.stop()


def test_a_source_is_read_for_a_message_and_leaves_no_wake_up_behind(start, folder):
    replace(folder / "level", "1")
    daemon = start("[display front]\npanel = ltm-y2k19jf\nvirtual = yes\nrepair = off\n"
                   + source("level"))

    def wake_ups():
        status = Path(f"/proc/{daemon.process.pid}/status").read_text()
        return status.partition("voluntary_ctxt_switches")[2]

    def sleeps():
        before = wake_ups()
        time.sleep(0.5)
        return wake_ups() == before
    daemon.do("post front level template=yes -- {level}")
    wait_for(lambda: listed(daemon)["level"]["state"] == "ok", "the first reading")
    wait_for(lambda: not sleeps(), "readings")
    daemon.do("drop front level")
    wait_for(sleeps, "the daemon to sleep")
    assert listed(daemon)["level"]["state"] == "idle"


def test_a_pushed_value_is_missing_after_its_lifetime(serve):
    daemon = serve()
    assert daemon.do("set pool 18.50", "value pool") == "18.50"
    daemon.do("set pool ttl=50ms 19")
    expect(daemon, "pool", "ttl has run out")


@pytest.mark.parametrize("pushed, read", [
    ("21,5", "21.5"), ("-0,25", "-0.25"), ("1,234", "1,234"), ("1,2,3", "1,2,3"), ("5,", "5,"),
    ("1.234,5", "1.234,5"), ("\u22123,5", "-3.5"), ("0,125", "0.125")])
def test_a_decimal_comma_makes_a_number_unless_it_may_part_thousands(serve, pushed, read):
    assert serve().do(f"set pool {pushed}", "value pool") == read


def test_a_mistake_in_a_source_refuses_the_reload(serve):
    daemon = serve()
    assert daemon.reload(FIVE_DISPLAYS + source("level", type="flie")).startswith("ERR")
    assert "level" not in listed(daemon)


def test_memory_and_a_disk_have_a_used_and_a_total_size(serve):
    daemon = serve(source("root", type="disk", path="/"))
    for name in "disk", "root":
        assert float(daemon.do(f"value {name}.total")) == pytest.approx(df("size") / 2**30, abs=0.1)
        assert float(daemon.do(f"value {name}.used")) == pytest.approx(df("used") / 2**30, rel=0.1)
    total, used = (float(daemon.do(f"value memory.{part}")) for part in ("total", "used"))
    assert total == pytest.approx(os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30,
                                  abs=0.1)
    assert 0 < used < total
    assert "only memory and a disk have a size" in daemon.ask("value load.total")


@pytest.mark.parametrize("text, keys, reply", [
    ("temp=48.3'C\n", {"after": "temp"}, "OK 48.3"),
    (" 45%\n", {"number": "yes"}, "OK 45"),
    ("Core 0: +41.0°C\nCore 1:  -3,5°C (high = +80.0°C)\n", {"after": "Core 1:"}, "OK -3.5"),
    ("rate: 1,234.5\n", {"after": "rate"}, 'has no plain number after "rate"'),
    ("temp=error\n5\n", {"after": "temp"}, 'has no plain number after "temp"'),
    ("bytes 1.073741824e+09\n", {"number": "yes"}, "OK 1073741824"),
    ("throttled=0x50005\n", {"number": "yes"}, "OK 327685"),
    ("t=\u22125.5\n", {"number": "yes"}, "OK -5.5"),
    ("volt=1.2V\n", {"after": "temp"}, 'does not have "temp"'),
    ('{"a": [{"t": 21.580000000000002}]}', {"json": "a.0.t"}, "OK 21.58"),
    ('{"n": 118000, "up": true}', {"json": "n"}, "OK 118000"),
    ('{"n": 118000, "up": true}', {"json": "up"}, "OK 1"),
    ('{\n "state": "{time} ONLINE"\n}', {"json": "state"}, "OK {time} ONLINE"),
    ('{"t": null}', {"json": "t"}, 'has no number or word at "t"'),
    ('{"t": 2', {"json": "t"}, "is not JSON: line 1"),
    ("t=" + " " * 300000 + "1", {"after": "t="}, "is larger than 256 KiB"),
], ids=lambda given: str(given)[:20])
def test_a_file_source_picks_a_number_or_a_key(serve, folder, text, keys, reply):
    (folder / "x").write_text(text)
    answer = serve(source("x", **keys)).ask("value x")
    assert answer == reply if reply.startswith("OK") else reply in answer


def test_the_systems_alarms_take_no_name_from_a_script_and_log_nothing(serve):
    daemon = serve()
    daemon.do("set raid 1", "set system 2", "set reboot 3")
    assert daemon.do("value system.reboot") == str(int(os.path.exists("/run/reboot-required")))
    for name in "system.raid", "system.undervoltage":
        reply = daemon.ask(f"value {name}")
        assert reply.startswith("OK") or "this machine has no" in reply
    assert "system." not in daemon.log()


def test_ip_is_the_address_by_which_others_reach_the_machine(start):
    daemon = start(FIVE_DISPLAYS + source("ip", type="ip", path=None), prefix=unshared("--net"))

    def ip(*commands):
        subprocess.run(["nsenter", "--preserve-credentials", "--user", "--net", "--target",
                        str(daemon.process.pid), "ip", "-batch", "-"],
                       input="\n".join(commands), text=True, check=True)

    def add(name, *addresses):
        ip(f"link add {name} up type veth peer name p-{name}", f"link set p-{name} up",
           *(f"address add {address} dev {name}" for address in addresses))

    add("docker0", "172.17.0.1/16")
    add("eth0", "169.254.136.215/16", "192.168.1.76/24")
    expect(daemon, "ip", "OK 192.168.1.76")
    add("wlan0", "192.168.2.9/24")
    add("wg0", "10.8.0.2/24")
    ip("route add default dev wg0 metric 1", "route add default dev wlan0 metric 600")
    expect(daemon, "ip", "OK 192.168.2.9")
    ip("route add default dev eth0 metric 100")
    expect(daemon, "ip", "OK 192.168.1.76")
    ip("link set wlan0 down", "address del 192.168.1.76/24 dev eth0")
    expect(daemon, "ip", "OK 10.8.0.2")
    ip("link del wg0", "link set eth0 down")
    expect(daemon, "ip", "ERR no-value")


def test_the_home_server_example_alerts_on_low_voltage_and_is_silent_without_raid(start, folder):
    alarm = folder / "class/hwmon/hwmon3/in0_lcrit_alarm"
    alarm.parent.mkdir(parents=True)
    alarm.write_text("0\n")
    (alarm.parent / "name").write_text("rpi_volt\n")
    daemon = start((ROOT / "conf/home-server.conf").read_text(), prefix=[
        *unshared("--mount"), "sh", "-c",
        'mount --bind "$0" /sys/class && exec "$@"', folder / "class"])
    assert daemon.do("value system.undervoltage") == "0"
    assert "supply" not in daemon.client.records("messages", "message")
    replace(alarm, "1\n")
    wait_for(lambda: "supply" in daemon.client.records("messages", "message"), "the alert")
    assert daemon.ask("value system.raid").startswith("OK") or "raid" not in daemon.log()
