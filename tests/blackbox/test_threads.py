"""The refresh threads beside a busy main thread. ThreadSanitizer runs this file too."""
from daemon import FIVE_DISPLAYS, section, wait_for

NAMES = ["front", "lcd", "bar", "sign", "board"]
CHANGES = [request.format(name) for name in NAMES for request in (
    "bar {} 30", "brightness {} 20", "get {}", "clear {}", "brightness {} 100", "bar {} 90")]


def test_scenes_modes_and_meters_change_hands_under_a_flood(start, folder):
    daemon = start(FIVE_DISPLAYS, "--trace", folder / "trace.vcd")
    with daemon.flood(*CHANGES, "status"):
        for request in CHANGES * 3:
            daemon.do(request)
            daemon.do("bar sign 50")
            daemon.wait_for_scans("sign", 1)
    for name in NAMES:
        status = daemon.status(name)
        assert (status["state"], status["errors"]) == ("ok", "0") and int(status["frames"]) > 0


def test_threads_end_and_start_under_a_flood(start, folder):
    daemon = start(FIVE_DISPLAYS, "--trace", folder / "trace.vcd")
    with daemon.flood(*CHANGES):
        for hertz in range(100, 120):
            config = FIVE_DISPLAYS.replace("\npanel", f"\nrefresh = {hertz}\npanel")
            assert daemon.reload(config) == "OK"
            daemon.wait_for_scans("front", 1)
    assert {daemon.status(name)["refresh"] for name in NAMES} == {"119"}


def test_a_blank_or_latched_display_is_not_scanned(daemon):
    daemon.do("text front A", "text sign A", "mask bar 1")
    daemon.wait_for_scans("front")
    daemon.do("clear front")
    wait_for(lambda: daemon.status("front")["mode"] == "blank")
    daemon.wait_for_scans("sign")
    scans = daemon.status("front")["scans"]
    daemon.wait_for_scans("sign", 10)
    assert int(daemon.status("front")["scans"]) - int(scans) <= 1
    assert daemon.status("bar")["scans"] == daemon.status("board")["scans"] == "0"


def test_a_flood_makes_about_one_frame_a_scan(start):
    daemon = start(section("a", "stp16-40x7", refresh=10))
    daemon.client.send("".join(f"mask a {n % 127 + 1:X}\n" for n in range(5000)))
    assert {daemon.client.reply() for _ in range(5000)} == {"OK"}
    status = daemon.status("a")
    assert int(status["frames"]) <= 2 * int(status["scans"]) + 10


def test_status_advises_spi_when_gpio_is_too_slow_for_the_rate(start):
    daemon = start(section("slow", "stp16-40x7", virtual_call_time="17us")
                   + section("spi", "stp16-40x7", virtual_call_time="17us", spi="/dev/spidev0.0",
                             refresh=10))
    daemon.do("text slow A", "text spi A")
    wait_for(lambda: float(daemon.status("slow")["rate"]), "a rate")
    slow = daemon.status("slow")
    # A word takes 96 calls, and a thread at most half of the time.
    assert float(slow["rate"]) < 1.1 / (8 * 2 * 96 * 17e-6)
    assert slow["refresh"] == "125" and "SPI" in slow["advice"]
    wait_for(lambda: "advice" not in daemon.status("spi"), "SPI to be fast enough")


def test_a_missing_display_is_logged_once_and_holds_up_no_other(start, folder):
    config = (section("lcd", "lcd-s401c39tr", i2c=folder / "no-bus")
              + section("sign", "stp16-40x7", virtual="yes"))
    daemon = start(config, virtual=False)
    daemon.do("text lcd 12", "text sign A")
    wait_for(lambda: daemon.status("lcd")["state"] == "fault")
    daemon.wait_for_scans("sign", 50)
    status = daemon.status("lcd")
    assert status["errors"] == "1" and f"{folder}/no-bus" in status["error"]
    assert daemon.log().count("display lcd") == 1
    assert daemon.ask("get lcd").startswith("ERR fault")
