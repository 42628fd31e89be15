"""The TM1637, MAX7219 and HT16K33 panels as virtual displays, and chains of modules."""
import subprocess
import time
from pathlib import Path

import pytest
from daemon import LEDDISPD, wait_for
from models import play, vcd
from models.boards import COLON
from models.modules import Backpack7, Blocks, Fc16, Max7219Digits, Tm1637Clock
from models.shift import ShiftChain

GPIO = "d.clock", "d.data", "d.latch"
TIME = {"digits": [0x06, 0x5B | 1 << COLON, 0x4F, 0x66]}


def section(panel, **keys):
    return f"[display d]\npanel = {panel}\n" + "".join(f"{k} = {v}\n" for k, v in keys.items())


@pytest.fixture
def shows(start, folder):
    """Checks that a new model, fed the daemon's trace, comes to show the picture and ends dark."""
    def shows(config, requests, make_model, picture):
        def replay():
            model = make_model()
            text = (folder / "trace.vcd").read_text().rpartition("\n")[0]
            levels = list(vcd.read(text)) if "$enddefinitions" in text else []
            play([*levels, *vcd.i2c_writes(levels, "d.scl", "d.sda")], model)
            return model
        daemon = start(config, "--trace", folder / "trace.vcd")
        daemon.do(*requests)
        wait_for(lambda: replay().lit().picture() == picture, picture)
        daemon.stop()
        model = replay()
        assert not model.faults and not model.lit()
    return shows


@pytest.mark.parametrize("config, model, text, picture", [
    (section("tm1637-4digit"), lambda: Tm1637Clock(*GPIO[:2], open_drain=False), "12:34", TIME),
    (section("ht16k33-4x7"), Backpack7, "12:34", TIME),
    (section("max7219-8digit"), lambda: Max7219Digits(*GPIO), "1.2", {"digits": [0x86, 0x5B]}),
    (section("max7219-8digit", spi="/dev/spidev0.0"),
     lambda: Max7219Digits("d.sclk", "d.mosi", "d.cs", idle_high=True), "1.2",
     {"digits": [0x86, 0x5B]}),
], ids=["tm1637", "ht16k33", "max7219", "max7219 on spi"])
def test_the_trace_of_a_virtual_module_shows_its_text(shows, config, model, text, picture):
    shows(config, [f"text d {text}"], model, picture)


@pytest.mark.parametrize("first", ["right", "left"])
@pytest.mark.parametrize("turns", range(4))
def test_modules_are_turned_and_ordered(shows, turns, first):
    columns = [(37 * n + 1) % 256 for n in range(24)]
    shows(section("max7219-fc16", modules=3, module_rotate=90 * turns, first_module=first),
          ["mask d " + bytes(columns).hex(" ")],
          lambda: Fc16(*GPIO, chips=3, turns=turns, from_left=first == "left"), {"matrix": columns})


ZIGZAG = [(1, 0, 0), (0, 0, 0), (1, 1, 0), (0, 1, 0), (1, 2, 0), (0, 2, 0)]
SNAKE = [(1, 0, 0), (0, 0, 0), (0, 1, 1), (1, 1, 1), (1, 2, 0), (0, 2, 0)]


@pytest.mark.parametrize("make, keys, places", [
    *((make, {}, ZIGZAG) for make in Blocks.MAKES),
    *((make, {"module_layout": "snake"}, SNAKE) for make in Blocks.MAKES),
    ("fc16", {"first_module": "top-left"}, [(1 - x, y, 0) for x, y, _ in ZIGZAG]),
    ("fc16", {"first_module": "bottom-right"}, [(x, 2 - y, 0) for x, y, _ in ZIGZAG]),
    ("parola", {"first_module": "bottom-left", "module_layout": "snake"},
     [(1 - x, 2 - y, turned) for x, y, turned in SNAKE]),
    ("generic", {"rotate": 180, "module_layout": "snake"},
     [(1 - x, 2 - y, not turned) for x, y, turned in SNAKE])])
def test_blocks_of_each_make_stand_in_several_rows(shows, make, keys, places):
    columns = [(0x9E3779 * n + 1) % 2**24 for n in range(16)]
    shows(section("max7219-fc16", modules="2x3", module_type=make, **keys),
          ["mask d " + " ".join(f"{column:X}" for column in columns)],
          lambda: Blocks(*GPIO, make=make, places=places), {"matrix": columns})


@pytest.mark.parametrize("panel, key, value, cause", [
    ("max7219-fc16", "modules", "8x5", "can have 32, not 40"),
    ("max7219-fc16", "modules", "4x0", '"0"'),
    ("max7219-8digit", "modules", "2x2", "only a matrix"),
    ("max7219-8digit", "module_type", "parola", "only to square blocks"),
    ("max7219-fc16", "module_type", "parole", 'did you mean "parola"'),
    ("ssd1306-128x64", "module_layout", "snake", "only to a panel of chained modules")])
def test_rows_and_makes_that_cannot_be_are_errors(check, panel, key, value, cause):
    (line,) = check(section(panel, **{key: value}, virtual="yes"))
    assert f"c:3: {key}" in line and cause in line


def test_rotate_turns_the_whole_row(shows):
    shows(section("max7219-fc16", rotate=180), ["mask d 01 03"],
          lambda: Fc16(*GPIO, chips=4, turns=2, from_left=True), {"matrix": [1, 3]})


def test_the_longest_chain_reaches_both_ends(shows):
    columns = [0x81, *[0] * 254, 0x18]
    shows(section("max7219-fc16", modules=32), ["mask d " + bytes(columns).hex(" ")],
          lambda: Fc16(*GPIO, chips=32), {"matrix": columns})


def test_a_panel_file_chains_with_all_its_fields_and_its_polarity(shows, folder):
    (folder / "own.panel").write_text(
        "[panel]\nchip = 74hc595\nmodules = 2\nactive_low = 7\n"
        "[field digit]\ntype = 7-segment\nsize = 1\ncells = 0-6\n"
        "[field lamps]\ntype = lamps\nsize = 1\nnames = power\nlamps = 7\n")

    class Board(ShiftChain):
        def wiring(self, outputs, selected):
            return super().wiring(outputs ^ 0x8080, selected)
    lit = [0, 1, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 1]
    shows(section("own.panel"), ["mask d.digit 01 02", "lamp d power on"],
          lambda: Board(*GPIO, bits=16, enable="d.enable"), {"outputs": lit})


def test_a_reload_changes_the_number_of_modules(start):
    daemon = start(section("max7219-8digit"))
    assert len(daemon.get("d").split()) == 8
    assert daemon.reload(section("max7219-8digit", modules=3)).startswith("OK")
    assert len(daemon.get("d").split()) == 24


@pytest.mark.parametrize("config", [
    section("max7219-fc16", virtual_call_time="17us"), section("tm1637-6digit")])
def test_a_flood_of_frames_does_not_keep_a_thread_on_the_cpu(start, config):
    """The share can only fall on a busy machine."""
    def run_time():
        return sum(int((task / "schedstat").read_text().split()[0])
                   for task in Path(f"/proc/{daemon.process.pid}/task").iterdir()
                   if "refresh" in (task / "comm").read_text())
    daemon = start(config)
    began, used = time.monotonic_ns(), run_time()
    for frame in range(400):
        daemon.do(f"text d {frame}")
        time.sleep(0.002)
    assert 0 < run_time() - used < 0.7 * (time.monotonic_ns() - began)


@pytest.mark.parametrize("config, line, cause", [
    (section("max7219-fc16", modules=33), 3, "can have 32, not 33"),
    (section("max7219-fc16", modules=0), 3, "modules"),
    (section("max7219-fc16", module_rotate=45), 3, "module_rotate"),
    (section("max7219-8digit", module_rotate=90), 3, "only a square matrix"),
    (section("tm1637-4digit", modules=2), 3, "only to a panel of chained modules"),
    (section("tm1637-4digit", spi="/dev/spidev0.0"), 3, "does not apply to this tm1637"),
    (section("tm1637-4digit", clock=1, data=2, invert="data"), 5, "open-drain"),
    (section("max7219-fc16", spi="/dev/spidev0.0", spi_speed="11MHz"), 4, "allows 10000 kHz"),
    (section("ht16k33-4x14", address="0xE0"), 3, "8-bit form of 0x70"),
])
def test_keys_that_do_not_suit_a_module_are_refused(folder, config, line, cause):
    path = folder / "wrong.conf"
    path.write_text(config)
    result = subprocess.run([LEDDISPD, "--check", "--virtual", "-c", path], capture_output=True,
                            text=True)
    assert result.returncode == 1
    assert result.stderr.startswith(f"{path}:{line}: ") and cause in result.stderr
