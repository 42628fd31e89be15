"""The models of the TM1637, MAX7219 and HT16K33, fed waveforms that are written out here."""
import pytest

from . import I2cWrite, Level, SpiTransfer, play, spi_lines
from .boards import COLON
from .modules import Backpack7, Fc16, Max7219Digits, Tm1637Clock, Tm1637Six


def two_wire(*transfers, step=130_000, high=None, clocks=9):
    changes = []
    for transfer in transfers:
        changes.append(("dio", 0))
        for byte in transfer:
            for n in range(clocks):
                changes += ("clk", 0), ("dio", (byte | 0x100) >> n & 1), ("clk", 1)
        changes += ("clk", 0), ("dio", 0), ("clk", 1), ("dio", 1)
    return [Level(n * step, line, high if level else 0) for n, (line, level) in enumerate(changes)]


def played(model, events):
    play(events, model)
    return model


TIME = [0x40], [0xC0, 0x06, 0xDB, 0x4F, 0x66, 0, 0], [0x8B]


def test_a_tm1637_shows_its_ram_at_its_duty():
    chip = played(Tm1637Clock("clk", "dio"), two_wire(*TIME))
    assert chip.lit().picture() == {"digits": [0x06, 0x5B | 1 << COLON, 0x4F, 0x66]}
    assert set(chip.lit().values()) == {10 / 16} and not chip.faults
    assert chip.transfers == list(TIME)


def test_six_digits_run_backwards_in_threes():
    events = two_wire([0x40], [0xC0, 0x4F, 0x5B, 0x06, 0x7D, 0x6D, 0x66], [0x8F])
    assert played(Tm1637Six("clk", "dio"), events).lit().picture() == {
        "digits": [0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D]}


@pytest.mark.parametrize("events, fault", [
    (two_wire(*TIME, high=1), "driven high"),
    (two_wire(*TIME, step=50_000), "data rise"),
    (two_wire(*TIME, step=50_000), "clock high"),
    (two_wire(*TIME, step=50_000), "a start before"),
    (two_wire([0x88]), "never written"),
    (two_wire([0xC0, 1]), "without a data command"),
    (two_wire([0x40], [0xC5, 1, 2]), "without a data command"),
    (two_wire([0x48]), "no such command"),
    ([Level(0, "clk", 0, "call"), Level(10**6, "dio", 0, "call")], "in one call"),
])
def test_a_tm1637_objects(events, fault):
    assert fault in " ".join(played(Tm1637Clock("clk", "dio"), events).faults)


def test_a_tm1637_is_out_of_step_without_the_ninth_clock():
    assert played(Tm1637Clock("clk", "dio"), two_wire(*TIME, clocks=8)).faults


def spi(*transfers, select=0, speed=10**6, start=0):
    load = spi_lines(0, select)[2]
    for n, data in enumerate(transfers):
        time = start + n * 10**6
        yield Level(time, load, 0)
        yield SpiTransfer(time + 100, 0, select, 0, speed, bytes.fromhex(data))
        yield Level(time + 500_000, load, 1)


def awake(chips):
    return [word * chips for word in ("0B07", *(f"0{n}00" for n in range(1, 9)), "0A07", "0C01")]


def test_the_first_word_reaches_the_farthest_max7219():
    chain = played(Max7219Digits(*spi_lines(0), chips=2), spi(*awake(2), "0840 0181"))
    assert chain.lit().picture() == {"digits": [0x01, *[0] * 14, 0xC0]}
    assert set(chain.lit().values()) == {15 / 32} and not chain.faults


@pytest.mark.parametrize("turns, led", [(0, (6, 0)), (1, (0, 1)), (2, (1, 7)), (3, (7, 6))])
def test_a_block_turns_anticlockwise(turns, led):
    block = played(Fc16(*spi_lines(0), turns=turns), spi(*awake(1), "0102"))
    assert list(block.lit()) == [("matrix", *led)]


def test_a_max7219_shifts_foreign_traffic_but_takes_it_only_on_load():
    block = played(Fc16(*spi_lines(0)), [*spi(*awake(1)), *spi("0F01", select=1, start=10**8)])
    assert not block.lit()
    play([Level(10**9, "spi0.cs0", 0), Level(10**9 + 100, "spi0.cs0", 1)], block)
    assert len(block.lit()) == 64


@pytest.mark.parametrize("events, fault", [
    (spi("0C01"), "never written"), (spi("01"), "after 8 clocks"), (spi("0D00"), "no such"),
    (spi("0100", speed=20 * 10**6), "clock period")])
def test_a_max7219_objects(events, fault):
    assert fault in " ".join(played(Fc16(*spi_lines(0)), events).faults)


def i2c(*transfers):
    return [I2cWrite(n, 0x70, bytes.fromhex(data)) for n, data in enumerate(transfers)]


RAM = "00 0600 5B00 0200 4F00 6600 0000 0000 0000"


def test_an_ht16k33_shows_its_ram_while_it_runs():
    chip = played(Backpack7(), i2c("21", RAM, "E3", "81"))
    assert chip.lit().picture() == {"digits": [0x06, 0x5B | 1 << COLON, 0x4F, 0x66]}
    assert set(chip.lit().values()) == {4 / 16} and not chip.faults
    assert not played(chip, i2c("20")).lit()


@pytest.mark.parametrize("transfers, fault", [
    (["21", "81"], "never written"), ([RAM], "oscillator"), (["21 81"], "data after"),
    (["21", RAM + "00"], "past the end"), (["A1"], "not a command")])
def test_an_ht16k33_objects(transfers, fault):
    assert fault in " ".join(played(Backpack7(), i2c(*transfers)).faults)
