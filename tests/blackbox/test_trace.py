"""What --trace records of the wires, as sigrok and the chip models read it."""
import signal
import subprocess

import pytest
from daemon import FIVE_DISPLAYS, PATIENCE, section, wait_for
from models import Bicolour16, Chain, LiteOn, LumexLcd, Sign, play, vcd

SPI = "/dev/spidev0.0"
SERIAL = "a.clock", "a.data"
LATCHED = "a.clock", "a.data", "a.latch"
CRYPTAL = "mask a 39 20F3 1500 F3 1201 F7 38", "text a.digits 1234"
CRYPTAL_WORDS = [0xCE0000020, 0xE664C3C90, 0x8093B5988, 0xE645D9104, 0xC11038002]


@pytest.fixture
def trace(folder):
    return folder / "trace.vcd"


@pytest.fixture
def record(start, trace):
    """Runs requests until display `a` has shown their result, and returns the trace's events."""
    def run(config, *requests, stop=signal.SIGTERM):
        daemon = start(config, "--trace", trace)
        daemon.wait_until_started()
        frames = daemon.status("a")["frames"]
        daemon.do(*requests)
        wait_for(lambda: daemon.status("a")["frames"] != frames, "a new frame")
        if daemon.status("a")["mode"] == "scanning":
            daemon.wait_for_scans("a", 4)
        assert daemon.kill(stop) == 0
        assert "gaps" not in daemon.log()
        return list(vcd.read(trace.read_text()))

    return run


def sigrok(trace, decoder, annotation):
    command = ["sigrok-cli", "-i", trace, "-I", "vcd:compress=100", "-P", decoder, "-A", annotation]
    output = subprocess.check_output(command, text=True, timeout=PATIENCE)
    return [line.rpartition(": ")[2] for line in output.splitlines()]


def play_so_far(trace, model):
    """Feeds the model the whole lines of a trace that is still being written."""
    play(vcd.read(trace.read_text().rpartition("\n")[0]), model)
    return model


def has_run(items, run):
    return any(items[n:n + len(run)] == run for n in range(len(items)))


def all_light(model, events):
    """Every LED that got light once the chip had its first word. It must end dark and unharmed."""
    play(events, model)
    assert model.faults == [] and not model.lit()
    return model.light(model.words[0][0], events[-1].time).picture()


def test_sigrok_reads_the_lite_ons_words_from_gpio(record, trace):
    record(section("a", "ltm-y2k19jf"), *CRYPTAL)
    words = sigrok(trace, "spi:clk=clock:mosi=data:wordsize=36", "spi=mosi-data")
    assert has_run([int(word, 16) for word in words], CRYPTAL_WORDS * 2)


def test_sigrok_reads_the_lite_ons_words_from_spi_with_four_zeros_each(record, trace):
    record(section("a", "ltm-y2k19jf", spi=SPI), *CRYPTAL)
    transfers = sigrok(trace, "spi:clk=sclk:mosi=mosi:cs=cs", "spi=mosi-transfer")
    assert has_run([transfer.replace(" ", "") for transfer in transfers],
                   [f"{word:X}0" for word in CRYPTAL_WORDS] * 2)


def test_sigrok_reads_the_lcds_ram_from_i2c(record, trace):
    record(section("a", "lcd-s401c39tr", address="0x39", on_exit="keep"), "text a 16:30")
    found = sigrok(trace, "i2c:scl=scl:sda=sda", "i2c=address-write:data-write")
    assert found[-10:] == "39 C9 E0 F8 F0 00 C0 BE EA F7".split()


@pytest.mark.parametrize("stop", [signal.SIGTERM, signal.SIGINT])
@pytest.mark.parametrize("brightness", [100, 20])
def test_the_lite_on_shows_text_colon_and_icon_and_ends_dark(record, stop, brightness):
    events = record(section("a", "ltm-y2k19jf", reset=4, brightness=brightness),
                    "text a HELL", "text a.digits 12:34", "lamp a phone on", stop=stop)
    assert all_light(LiteOn(*SERIAL, reset="a.reset"), events) == {
        "text": [0xF6, 0xF9, 0x38, 0x38], "digits": [0x06, 0x5B, 0x4F, 0x66], "colon": [7],
        "icons": [0, 3]}


@pytest.mark.parametrize("brightness", [100, 99, 50, 1])
@pytest.mark.parametrize("keys, lines, enable", [
    ({"clock": 1, "data": 2, "latch": 3, "enable": 4}, LATCHED, "a.enable"),
    ({"clock": 1, "data": 2, "latch": 3}, LATCHED, None),
    ({"spi": SPI, "enable": 4}, ("a.sclk", "a.mosi", "a.cs"), "a.enable"),
], ids=["gpio", "no-enable", "spi"])
def test_one_pixel_gives_no_other_any_light(record, brightness, keys, lines, enable):
    events = record(section("a", "stp16-40x7", brightness=brightness, **keys), "mask a 0 0 0 0 2")
    assert all_light(Sign(*lines, enable=enable), events) == {"matrix": [0, 0, 0, 0, 2]}


@pytest.mark.parametrize("invert", ["none", "data select", "clock latch enable"])
def test_two_lines_show_their_buffers_through_inverting_stages(record, invert):
    config = section("a", "chain595", blocks=2, data="1, 2", select="3-4", invert=invert)
    board = Chain(*LATCHED, blocks=2, data2="a.data2", enable="a.enable",
                  select=["a.select0", "a.select1"], invert=invert.split())
    gap = [0] * 8
    assert all_light(board, record(config, "mask a 1 2 3 4 5 6 7 80")) == {
        "line1": [1, 2, *gap, 3, 4], "line2": [5, 6, *gap, 7, 0x80]}


def test_anodes_may_be_low_bits_of_the_chain(record):
    config = section("a", "chain595", blocks=2, select_bits="9, 8", invert="select")
    board = Chain(*LATCHED, blocks=2, enable="a.enable", select_bits=[9, 8], low_anodes=True)
    assert all_light(board, record(config, "text a 12")) == {"line1": [0x06, 0x5B]}


def test_a_latched_display_can_keep_its_picture(record):
    lamps = Bicolour16(*SERIAL)
    play(record(section("a", "m5451-bicolor-16", on_exit="keep"), "mask a 1 2 0 3"), lamps)
    assert (lamps.lit().picture(), lamps.faults) == ({"lamps": [1, 2, 0, 3]}, [])


def test_the_lcd_blinks_its_colon_by_itself(record):
    events = record(section("a", "lcd-s401c39tr", on_exit="keep"), "lamp a colon on blink")
    lcd = LumexLcd()
    play(vcd.i2c_writes(events, "a.scl", "a.sda"), lcd)
    assert (lcd.lit(), lcd.faults) == ({("digits", 1, 24): 0.5}, [])


def test_repair_rewrites_a_latched_chip_without_a_blink(start, trace):
    daemon = start(section("a", "m5451-bicolor-16", repair="100ms"), "--trace", trace)
    daemon.do("mask a 1")

    def lit_words():
        lamps = play_so_far(trace, Bicolour16(*SERIAL))
        return "".join("01"[bool(lamps.leds(word))] for _, word in lamps.words).lstrip("0")

    wait_for(lambda: len(lit_words()) >= 3, "two repairs")
    assert "0" not in lit_words()


def test_a_write_never_shows_half_done(start, trace):
    daemon = start(section("a", "chain595", blocks=1, select="1-4"), "--trace", trace)
    # After a pause a write is handed over at once, wherever the scan is; a flood waits for its end.
    for n in range(10, 30):
        daemon.do(f"write a 0 {n} {n} {n} {n}")
        daemon.wait_for_scans("a", 2)
    with daemon.flood(*(f"write a 0 {n} {n} {n} {n}" for n in range(1, 10))):
        daemon.wait_for_scans("a", 10)
    daemon.stop()
    chain = Chain(*LATCHED, blocks=1)
    play(vcd.read(trace.read_text()), chain)
    words = [word for _, word in chain.words if word]
    assert len(words) >= 60
    assert all(len(set(words[n:n + 4])) == 1 for n in range(0, len(words), 4))


def test_a_slow_bus_lowers_the_rate_evenly(start, trace):
    daemon = start(section("a", "ltm-y2k19jf", virtual_call_time="17us"), "--trace", trace)
    daemon.do("text a 88888")

    def has_a_slow_and_even_scan():
        """The panel asks for passes of 2 ms. Load on the machine may spoil any one scan."""
        times = [time for time, _ in play_so_far(trace, LiteOn(*SERIAL)).words]
        passes = [end - start for start, end in zip(times, times[1:])]
        scans = [passes[n:n + 5] for n in range(len(passes) - 4)]
        return any(2_400_000 < min(scan) and max(scan) < 1.1 * min(scan) for scan in scans)

    wait_for(has_a_slow_and_even_scan, "an even scan")


def test_each_display_has_a_scope_and_time_never_goes_back(record):
    events = record(FIVE_DISPLAYS.replace("display front", "display a"), "text sign A", "text a A")
    assert {event.line.split(".")[0] for event in events} == {"a", "lcd", "bar", "sign", "board"}
    times = [event.time for event in events]
    assert times == sorted(times)


def test_a_full_disk_is_one_warning_and_the_displays_go_on(start):
    daemon = start(FIVE_DISPLAYS, "--trace", "/dev/full")
    daemon.do("text - A")
    wait_for(lambda: "the trace has gaps" in daemon.log())
    daemon.wait_for_scans("front", 5)
    assert daemon.log().count("the trace has gaps") == 1


def test_the_kept_picture_is_the_last_one_that_was_accepted(start, trace):
    daemon = start(section("a", "m5451-bicolor-16", on_exit="keep", refresh=10), "--trace", trace)
    daemon.wait_until_started()
    daemon.do("mask a 1", "mask a 2")
    daemon.stop()
    lamps = Bicolour16(*SERIAL)
    play(vcd.read(trace.read_text()), lamps)
    assert lamps.lit().picture() == {"lamps": [2]}
