"""The models read known good wires rightly, and each of their checks can fail."""
import pytest

from models import (Bicolour16, Chain, I2cWrite, Level, LiteOn, LumexLcd, Pcf85162, Pwm, Sign,
                    SpiTransfer, play, spi_lines, vcd, vectors)
from models.vectors import digits, letters


class Wire:
    """Bit-bangs into one model."""

    def __init__(self, model):
        self.model, self.time, self.events = model, 0, []

    def set(self, line, level, wait=1000, call=None):
        self.time += wait
        self.events.append(Level(self.time, line, level, call))
        play(self.events[-1:], self.model)

    def shift(self, word, bits, setup=500, high=1000, rest=500):
        for bit in reversed(range(bits)):
            self.set("data", word >> bit & 1, rest)
            self.set("clock", 1, setup)
            self.set("clock", 0, high)

    def latch(self, word, bits):
        self.shift(word, bits)
        self.set("latch", 1)
        self.set("latch", 0)

    def picture(self, start=0):
        return self.model.light(start, self.time + 1000).picture()


def lite_on(words, **options):
    wire = Wire(LiteOn("clock", "data", **options))
    for word in words:
        wire.shift(word, 36)
    return wire


def lcd(*writes, model=LumexLcd, **options):
    chip = model(**options)
    play((I2cWrite(n, 0x38, bytes.fromhex(data)) for n, data in enumerate(writes)), chip)
    return chip


@pytest.mark.parametrize("words, picture", [
    (vectors.BLANK, {}),
    (vectors.HELLO, {"text": letters("HELLO")}),
    (vectors.CRYPTAL_1234, {"text": letters("CRYPTAL"), "digits": digits("1234")}),
    (vectors.ICONS_12_34, {"digits": digits("1234"), "icons": [3] * 5, "colon": [7]}),
])
def test_captured_lite_on_words_show_their_text(words, picture):
    wire = lite_on(words)
    assert wire.picture() == picture
    assert [word for _, word in wire.model.words] == words
    assert not wire.model.faults


def test_two_transistors_at_once_light_both_characters():
    assert lite_on([0xC00000030]).picture() == {"text": [1, 1]}


def test_a_chip_out_of_step_shows_garbage_unless_zeros_come_first():
    assert lite_on(vectors.HELLO, pending="1011").picture() != {"text": letters("HELLO")}
    wire = lite_on([0, *vectors.HELLO], pending="1011")
    assert wire.picture() == {"text": letters("HELLO")}


def test_reset_blanks_and_blocks_input():
    wire = lite_on(vectors.HELLO, reset="reset")
    wire.set("reset", 1)
    wire.shift(vectors.HELLO[0], 36)
    assert not wire.model.lit()


@pytest.mark.parametrize("timing, fault", [
    ({"setup": 299, "rest": 1000}, "data set-up"),
    ({"high": 949, "rest": 1000}, "clock high"),
    ({"rest": 449, "high": 2000}, "clock low"),
    ({"rest": 450, "high": 950}, "clock period"),
    ({"rest": 100, "high": 100, "setup": 2000}, "data hold"),
])
def test_a_hasty_wire_is_a_fault(timing, fault):
    wire = lite_on([])
    wire.shift(vectors.HELLO[0], 36, **timing)
    assert any(fault in text for text in wire.model.faults)


@pytest.mark.parametrize("lines", [("data", "clock"), ("clock", "data")])
def test_data_in_the_call_that_raises_the_clock_is_a_fault_however_slow(lines):
    wire = lite_on([])
    for line in lines:
        wire.set(line, 1, wait=10**6, call=7)
    assert "in one call" in wire.model.faults[0]


@pytest.mark.parametrize("zeros, right", [(0, False), (1, True)])
def test_an_m5451_needs_a_clock_after_power_up(zeros, right):
    wire = Wire(Bicolour16("clock", "data"))
    wire.shift(0xC00020000, 36 + zeros)
    assert (wire.picture() == {"lamps": [1, 2]}) == right


def test_an_m5450_hears_nothing_while_disabled_and_objects_to_half_a_frame():
    wire = Wire(Bicolour16("clock", "data", enable="enable", outputs=34, asleep=False))
    wire.shift(0xC00000000, 36)
    assert not wire.model.words and not wire.model.faults
    wire.set("enable", 0)
    wire.shift(3, 2)
    wire.set("enable", 1)
    wire.shift(0, 1)
    assert "data enable" in wire.model.faults[0]


@pytest.mark.parametrize("mode, speed, good", [(0, 500000, True), (0, 600000, False),
                                               (1, 500000, False)])
def test_five_spi_bytes_are_a_pass_in_mode_0_up_to_500_khz(mode, speed, good):
    board = LiteOn(*spi_lines(0)[:2])
    play((SpiTransfer(n * 10**6, 0, 0, mode, speed, (word << 4).to_bytes(5, "big"))
          for n, word in enumerate(vectors.HELLO)), board)
    assert (not board.faults) == good
    assert [word for _, word in board.words] == vectors.HELLO


def test_light_is_the_share_of_time():
    wire = Wire(Sign("clock", "data", "latch", enable="enable"))
    wire.latch(1 << 46 | 1 << 35, 48)
    wire.set("enable", 0)
    start = wire.time
    wire.set("enable", 1, wait=250)
    assert wire.model.light(0, start) == {}
    assert wire.model.light(start, start + 1000) == {("matrix", 4, 1): 0.25}
    assert wire.model.pulses(("matrix", 4, 1), 0, start + 1000) == [(start, 250)]


def test_outputs_that_are_enabled_before_the_first_latch_light():
    wire = Wire(Sign("clock", "data", "latch", enable="enable"))
    wire.set("enable", 0)
    assert wire.picture() == {"matrix": [0x7F] * 40}


def test_an_stp16_ghosts_if_it_is_shifted_with_the_latch_high_and_a_595_does_not():
    for model, ghosts in ((Sign("clock", "data", "latch"), True),
                          (Chain("clock", "data", "latch", blocks=6), False)):
        wire = Wire(model)
        wire.shift(0, 48)
        wire.set("latch", 1)
        start = wire.time
        wire.shift(2**48 - 1, 48)
        assert bool(wire.picture(start)) == ghosts


@pytest.mark.parametrize("high, on", [(1, None), (0.75, 0.25), (None, 1)])
def test_pwm_lights_while_it_is_low_or_disabled(high, on):
    wire = Wire(Sign("clock", "data", "latch", pwm="pwm"))
    play([Pwm(0, "pwm", high, 1000)], wire.model)
    assert wire.model.lit().get(("matrix", 0, 0)) == on


@pytest.mark.parametrize("blanked, picture", [(True, [1, 2]), (False, [3, 2])])
def test_latching_under_the_last_anode_ghosts(blanked, picture):
    wire = Wire(Chain("clock", "data", "latch", blocks=1, select=["a0", "a1"]))
    wire.latch(1, 8)
    wire.set("a0", 1)
    wire.set("a0", int(not blanked))
    wire.latch(2, 8)
    wire.set("a0", 0)
    wire.set("a1", 1)
    assert wire.picture() == {"line1": picture}


def test_the_first_byte_ends_in_the_farthest_block():
    wire = Wire(Chain("clock", "data", "latch", blocks=3, select_bits=[16, 17]))
    wire.latch(0x02_80_01, 24)
    assert wire.model.lit().keys() == {("line1", 1, 0), ("line1", 11, 7)}


def test_latching_in_the_call_that_raises_the_clock_is_a_fault():
    wire = Wire(Chain("clock", "data", "latch", blocks=1))
    wire.set("clock", 1, call=1)
    wire.set("latch", 1, call=1)
    assert "clock to latch" in wire.model.faults[0]


def test_the_reported_lcd_writes_show_the_time_and_blink_the_colon():
    chip = lcd("49 C0 BE EA F7", strict=False)
    assert chip.lit().picture() == {"digits": vectors.LCD_16_30}
    chip = lcd("49 C0 BE EA F7", "FA F6 00 C0 BE EA F6", strict=False)
    assert [led for led, share in chip.lit().items() if share < 1] == [("digits", 1, 24)]
    assert chip.states[-1].blink == 1 and not chip.faults


def test_a_restated_lcd_frame_satisfies_the_strict_model():
    chip = lcd("C9 E0 F8 F0 00 C0 BE EA F7")
    assert chip.lit().picture() == {"digits": vectors.LCD_16_30} and not chip.faults


@pytest.mark.parametrize("mode, columns", [
    ("49", [1, 0, 0, 0, 0, 0, 1, 1]), ("4A", [1, 0, 0, 3]), ("4B", [1, 0, 3]), ("48", [1, 12])])
def test_a_byte_lands_as_the_drive_mode_says(mode, columns):
    clear = ["C8 E0 00" + " 00" * 16]
    chip = lcd(*clear, f"E0 80 {mode} 83", model=Pcf85162)
    assert chip.lit().picture() == {"columns": columns} and not chip.faults


@pytest.mark.parametrize("write, fault", [
    ("49", "never written"),
    ("00 FF", "without device-select"),
    ("C1 E0 00 00 00 00 00 00", "runs past"),
    ("C3 E0 00" + " 00" * 11, "not acknowledged"),
    ("E1 00 00", "not acknowledged"),
    ("20", "past the last column"),
    ("7C", "no such command"),
])
def test_a_wrong_lcd_write_is_a_fault(write, fault):
    assert fault in lcd(write).faults[0]


def test_an_lcd_that_is_switched_off_within_a_write_has_a_blank_frame():
    chip = lcd("C9 E0 00 C0 BE EA F7", "C1 49")
    assert not all(state.enabled for state, _ in chip.spans(0, 2))


def test_a_vcd_file_keeps_the_words():
    text = vcd.write(lite_on(vectors.HELLO).events, clock="clock", data="data")
    board = LiteOn("rig.clock", "rig.data")
    play(vcd.read(text), board)
    assert [word for _, word in board.words] == vectors.HELLO


def test_i2c_lines_are_decoded():
    changes = [("sda", 0), ("scl", 0)]
    for bit in "011100000" "010010010":
        changes += [("sda", int(bit)), ("scl", 1), ("scl", 0)]
    changes += [("sda", 0), ("scl", 1), ("sda", 1)]
    levels = [Level(0, *change) for change in changes]
    assert list(vcd.i2c_writes(levels, "scl", "sda")) == [I2cWrite(0, 0x38, b"\x49")]
