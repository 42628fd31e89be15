"""Chains of 74HC595 or TPIC6B595 blocks."""
import pytest

from models.vectors import LETTERS, digits

from .displays import TEN_ANODES, buffer, chain, hexes, sample, show_sample


def test_the_manuals_twelve_digits_skip_the_character_blocks(bench):
    board = bench.start(chain(blocks=4, characters="2-3", select=TEN_ANODES))
    board.ask("append @.digits A12345BD784F")
    board.expect({"line1": buffer(digits("A12345bd78"), [], [], digits("4F"))})
    assert board.ask("pointer @.digits") == "11 up 1F"


def test_the_manuals_welcome_fills_a_pair_of_blocks(bench):
    board = bench.start(chain(blocks=4, characters="2-3", select=TEN_ANODES))
    board.ask("append @.characters WELCOME")
    masks = [LETTERS.get(letter) or int(board.ask(f"glyph @.characters {letter}"), 16)
             for letter in "WELCOME"]
    board.expect({"line1": buffer([], [m & 0xFF for m in masks], [m >> 8 for m in masks])})
    assert board.ask("pointer @.characters").startswith("6 up")


def test_two_lines_of_16_blocks_by_10_anodes_show_the_whole_buffer(bench):
    board = bench.start(chain(blocks=16, data=(18, 15), select=TEN_ANODES))
    first, second = list(range(1, 161)), list(range(255, 95, -1))
    board.ask(f"write @ 0 {hexes(first + second)}")
    board.expect({"line1": first, "line2": second})


def test_the_second_lines_cells_follow_those_of_the_first(bench):
    board = bench.start(chain(blocks=1, data=(18, 15), model={"part": "tpic6b595"}))
    board.ask("text @ 123456")
    board.expect({"line1": digits("123"), "line2": digits("456")})


def test_two_lines_are_the_colours_of_one_display(bench):
    board = bench.start(chain(blocks=1, data=(18, 15), bicolour="yes"))
    for colour, lines in ("red", ["line1"]), ("green", ["line2"]), ("orange", ["line1", "line2"]):
        board.ask(f"colour @ {colour}", "text @ 123")
        board.expect(dict.fromkeys(lines, digits("123")))


def test_blocks_hold_digits_lamps_and_matrix_modules(bench):
    board = bench.start(chain(blocks=3, lamps=2, matrix=3, select=TEN_ANODES[:5]))
    board.ask("text @.digits 7", "lamp @.lamps 1,10 on", "mask @.matrix 01 02 04 08 40")
    board.expect({"line1": buffer(digits("7"), [0x01, 0x02], [0x01, 0x02, 0x04, 0x08, 0x40])})


@pytest.mark.parametrize("keys, low", [({}, False), ({"enable": None}, False),
                                       ({"invert": ("select",)}, True)],
                         ids=["enable", "no enable", "inverted"])
def test_anodes_can_be_outputs_of_the_chain(bench, keys, low):
    bits = [23, 16, 20]
    board = bench.start(chain(blocks=3, select=None, select_bits=bits, **keys,
                              model={"select_bits": bits, "low_anodes": low}))
    board.expect({})
    start = bench.sync()
    show_sample(board)
    board.ask("brightness @ 20")
    board.expect(sample(board))
    assert board.model.light(start, bench.sync()).picture() == sample(board)


def test_a_chain_without_anodes_is_latched_once(bench):
    board = bench.start(chain(blocks=4, select=None, repair="off"))
    board.ask("text @ 12.34")
    light = board.expect({"line1": buffer([0x06], [0xDB], [0x4F], [0x66])})
    assert set(light.values()) == {1}
    assert board.status()["mode"] == "latched"


def test_repair_of_a_static_chain_is_invisible(bench):
    board = bench.start(chain(select=None, repair="100ms"))
    board.ask("text @ 12")
    board.expect({"line1": buffer([0x06], [0x5B])})
    start, count = bench.sync(), len(board.model.words)
    bench.guest.until(lambda: bench.sync() and len(board.model.words) >= count + 3, "repairs")
    assert len(board.model.spans(start, bench.sync())) == 1


@pytest.mark.parametrize("wiring", [{}, {"spi": (0, 0)}], ids=["gpio", "spi"])
def test_inverted_data_drives_segments_that_light_on_low(bench, wiring):
    show_sample(bench.start(chain(invert=("data",), enable=None, **wiring,
                                  model={"invert": (), "active_low": True})))


def test_digits_that_are_wired_out_of_order(bench):
    board = bench.start(chain(blocks=1, select=TEN_ANODES[:6], order=(2, 1, 0, 5, 4, 3)))
    board.ask("text @ 123456")
    board.expect({"line1": [0x4F, 0x5B, 0x06, 0x7D, 0x6D, 0x66]})


def test_digits_that_are_mounted_upside_down(bench):
    board = bench.start(chain(blocks=1, select=TEN_ANODES[:4], rotate=180))
    board.ask("text @ 1234")
    board.expect({"line1": [0x74, 0x79, 0x5B, 0x30]})


def test_two_chains_latched_by_their_chip_selects_share_a_bus(bench):
    one = chain(spi=(0, 0), latch=None)
    other = chain("other", spi=(0, 1), latch=None, enable=30, select=(31, 32, 33))
    bench.start(one, other)
    other.ask("text @ 77")
    show_sample(one)
    other.expect({"line1": digits("77")})
    assert one.model.light(0, bench.sync()).picture() == sample(one)


def test_a_write_never_shows_half_done(bench):
    board = bench.start(chain(blocks=1, select=TEN_ANODES, spi=(0, 0)))
    board.ask(f"write @ 0 {hexes([0xFF] * 10)}")
    board.expect({"line1": [0xFF] * 10})
    start = bench.sync()
    for value in range(1, 40):
        board.ask(f"write @ 0 {hexes([value] * 10)}")
        bench.guest.now(pause=0.003)
    board.expect({"line1": [39] * 10})
    lit = [state for state, _ in board.model.spans(start, bench.sync())
           if state.on and state.selected]
    changes = [after for before, after in zip(lit, lit[1:]) if before.outputs != after.outputs]
    assert changes and {state.selected for state in changes} == {1}
