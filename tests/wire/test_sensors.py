"""Sources inside the installed unit: ADCs on the kernel's SPI, mounts, addresses and real units."""
import shlex

import pytest

from models.events import SpiTransfer

from .displays import lcd


@pytest.fixture(autouse=True)
def tidy(service):
    """The guest is shared. Tests set its clock only forwards, to keep the journal in order."""
    yield
    restarts = service.unit()["NRestarts"]
    service.guest.sh("""
        systemctl stop dbus.socket dbus.service
        ln -sf /usr/share/zoneinfo/UTC /etc/localtime""")
    assert restarts == "0"


def source(name, **keys):
    keys = {"interval": "50ms", **keys}
    return f"[source {name}]\n" + "".join(f"{key} = {value}\n" for key, value in keys.items())


def lm35(name, **keys):
    return source(name, **{"type": "lm35", "spi": "/dev/spidev0.1", "channel": "0-1", "vref": 2.55,
                           **keys})


def start(service, *sources):
    return service.start(lcd(), extra="".join(sources))


def value(service, name):
    return service.lines(f"value {name}")[-1]


def expect(service, name, result):
    service.guest.until(lambda: value(service, name) == f"OK {result}", f"{name} to be {result}",
                        seconds=60)


def expect_missing(service, name, cause):
    def is_missing():
        reply = value(service, name)
        return reply.startswith("ERR") and cause in reply
    service.guest.until(is_missing, f"{name} to be missing with {cause}")


def set_reply(service, word):
    service.guest.write("/sys/module/buses/parameters/miso", f"255,{word >> 8},{word & 255}")


def requests(service):
    service.sync()
    return {(event.bus, event.select, event.mode, bytes(event.data).hex())
            for event in service.between(SpiTransfer)}


def add_unit(service, name, text):
    service.guest.write(f"/run/systemd/system/{name}.service", text)
    service.systemctl("daemon-reload")


def test_two_thermometers_share_an_mcp3302_and_read_below_zero(service):
    set_reply(service, 345)
    start(service, lm35("outside"), lm35("inside", channel="2-3", degrees="fahrenheit"))
    assert requests(service) == set()
    expect(service, "outside", "21.5")
    expect(service, "inside", "70.7")
    assert requests(service) == {(0, 1, 0, "080000"), (0, 1, 0, "090000")}
    set_reply(service, 8192 - 200)
    expect(service, "outside", "-12.5")
    expect(service, "outside.raw", "-200")
    expect(service, "outside.max", "21.5")
    expect(service, "outside.min", "-12.5")
    service.ask("reset outside")
    assert value(service, "outside.max") == "OK -12.5"


def test_an_mcp3008_channel_gives_scaled_volts(service):
    set_reply(service, 0xf800 | 512)
    start(service, source("light", type="adc", chip="mcp3008", spi="/dev/spidev1.0", channel=5,
                          vref=3.3, scale=10))
    expect(service, "light", "16.50")
    assert requests(service) == {(1, 0, 0, "01d000")}


def test_a_faulty_absent_or_hung_adc_is_missing_and_stops_nothing_else(service):
    set_reply(service, 4095)
    start(service, lm35("outside", timeout="1s"), source("up", type="uptime"))
    expect_missing(service, "outside", "above the highest")
    set_reply(service, 0xffff)
    expect_missing(service, "outside", "no MCP3302 answers")
    set_reply(service, 345)
    expect(service, "outside", "21.5")
    service.set_fault("blocked_spi", 0)
    expect_missing(service, "outside", "no answer from /dev/spidev0.1")
    service.systemctl("reload leddisp")
    assert value(service, "up").startswith("OK")
    service.set_fault("blocked_spi", None)
    expect(service, "outside", "21.5")
    service.set_fault("blocked_spi", 0)
    expect_missing(service, "outside", "no answer")
    service.systemctl("stop leddisp")
    assert service.unit()["Result"] == "success"


def test_the_sandbox_lets_the_system_be_read(service):
    service.guest.sh("ip link set lo up; ip route replace default dev lo")
    start(service, source("moved", type="traffic", interface="lo"),
          source("sent", type="tx", interface="lo", interval="10s"))
    for name in "load", "cpu", "memory", "disk", "disk_free", "uptime", "host", "rx", "tx":
        service.guest.until(lambda: value(service, name).startswith("OK "), name)
    expect(service, "ip", "127.0.0.1")
    expect(service, "moved", 0)
    expect(service, "sent", 0)
    service.guest.sh("""python3 -c 'if True:
        from socket import *
        own = socket(AF_INET, SOCK_DGRAM)
        own.bind(("127.0.0.1", 0))
        for _ in range(10):
            own.sendto(bytes(50000), own.getsockname())'""")
    service.guest.until(lambda: value(service, "sent") != "OK 0", "traffic")
    assert float(service.ask("value sent")) == pytest.approx(500 / 10, rel=0.1)


@pytest.mark.parametrize("path", ["/home", "/home/store", "/mnt/store", "/media/my store"])
def test_a_disk_is_measured_only_while_it_is_mounted(service, path):
    folder = shlex.quote(path)
    service.guest.sh(f"mkdir -p {folder}")
    start(service, source("store", type="disk", path=path))
    expect_missing(service, "store", "nothing is mounted")
    service.guest.sh(f"""
        mount -t tmpfs -o size=1m,mode=700 none {folder}
        head -c 250k /dev/zero >{folder}/file""")
    expect(service, "store", service.guest.sh(f"df --output=pcent {folder}").split()[1][:-1])
    service.guest.sh(f"umount {folder}")
    expect_missing(service, "store", "nothing is mounted")


def test_a_unit_is_followed_from_before_it_exists(service):
    service.systemctl("start dbus")
    start(service)
    expect(service, "unit.web", "inactive")
    expect(service, "failed", 0)
    add_unit(service, "web", "[Service]\nExecStart=sleep infinity\n"
             "ExecStartPre=sh -c 'until [ -e /run/web-may-start ]; do sleep 0.2; done'\n")
    service.systemctl("start --no-block web")
    expect(service, "unit.web", "changing")
    service.guest.write("/run/web-may-start", "")
    expect(service, "unit.web", "active")
    service.guest.sh("ln -s web.service /run/systemd/system/www.service")
    service.systemctl("daemon-reload")
    expect(service, "unit.www", "active")
    service.systemctl("kill -s KILL web")
    expect(service, "unit.web", "failed")
    expect(service, "unit.www", "failed")
    expect(service, "failed", 1)
    service.systemctl("reset-failed")
    expect(service, "unit.web.service", "inactive")
    expect(service, "failed", 0)
    service.systemctl("start web")
    expect(service, "unit.www", "active")
    service.systemctl("stop web")


def test_units_outlast_a_late_bus_its_restart_and_that_of_systemd(service):
    service.systemctl("stop dbus.socket dbus.service")
    add_unit(service, "job", "[Service]\nExecStart=sleep infinity\n")
    start(service)
    expect_missing(service, "unit.job", "system bus")
    for event in "start dbus", "restart dbus", "daemon-reexec", "daemon-reload":
        service.systemctl(event)
        service.systemctl("start job")
        expect(service, "unit.job", "active")
        service.systemctl("stop job")
        expect(service, "unit.job", "inactive")
    service.systemctl("stop dbus.socket dbus.service")
    expect_missing(service, "unit.job", "system bus")


def test_units_are_not_polled(service):
    service.systemctl("start dbus")
    start(service).ask("post @ state template=yes -- {unit.absent}{unit.dbus}{failed}")
    expect(service, "unit.dbus", "active")

    def calls_in(seconds):
        return service.guest.run(f"timeout {seconds} busctl monitor --match type=method_call")[1]
    service.guest.until(lambda: "Member=" not in calls_in(5), "five seconds without a call")
    service.guest.sh("(sleep 3; systemctl daemon-reload) >/dev/null 2>&1 &")
    assert "Member=ListUnitsByNames" in calls_in(15)


def test_extremes_start_again_at_local_midnight_in_a_new_zone(service):
    service.guest.sh("ln -sf /usr/share/zoneinfo/UTC /etc/localtime; date -s 'tomorrow 12:00'")
    start(service)
    service.ask("set pool 25", "set pool 18")
    expect(service, "pool.max", 25)
    service.guest.sh("ln -sf /usr/share/zoneinfo/Asia/Tokyo /etc/localtime; date -s 23:00")
    assert value(service, "pool.max") == "OK 25"
    service.guest.sh("date -s 23:59:58")
    expect(service, "pool.max", 18)


def test_a_clock_on_display_follows_a_step_and_a_new_zone_at_once(service):
    service.guest.sh("ln -sf /usr/share/zoneinfo/UTC /etc/localtime; date -s 'tomorrow 12:00'")
    panel = start(service)
    masks = {text: panel.ask(f"text @ {text}", "get @") for text in ("12", "14", "23")}
    panel.ask("text @", "post @ clock template=yes -- {time:%H}")
    for change, text in (("true", "12"), ("date -s 14:00", "14"),
                         ("ln -sf /usr/share/zoneinfo/Asia/Tokyo /etc/localtime", "23")):
        service.guest.sh(change)
        service.guest.until(lambda: panel.ask("get @") == masks[text], text, seconds=10)
