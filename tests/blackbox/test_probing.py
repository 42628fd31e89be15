"""leddispctl test and map, with the test in the place of the person who looks at the board."""
import random
import re
import signal
import subprocess

import pytest
from daemon import LEDDISPCTL, wait_for

SEGMENTS = "a b c d e f g dp".split()


def spawn(daemon, *arguments):
    return subprocess.Popen([LEDDISPCTL, "-s", daemon.socket, *arguments], text=True,
                            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE)


def lit(daemon, target):
    """Each lit LED as (field, cell, bit, colour)."""
    return [
        (name.split(".")[1], cell, bit, colour)
        for name, field in daemon.client.records(f"picture {target}", "field").items()
        for colour in ("lit", "green")
        for cell, mask in enumerate(field.get(colour, "0").split(","))
        for bit in range(32) if int(mask, 16) >> bit & 1
    ]


def test_the_self_test_names_every_step_and_the_content_returns(daemon):
    daemon.do("text front HELLO", "brightness front 30")
    before = daemon.get("front")
    done = daemon.ctl("test", "0")
    lines = done.stdout.splitlines()
    assert done.returncode == 0 and lines[0] == "front: everything on"
    for step in ["front.text: 1234567 from the left", "front.text: segment lr",
                 "front.digits: the colon", "front.icons: lamp 1, mail", "front: brightness 1",
                 "lcd.digits: the points", "bar.lamps: lamp 16, green",
                 "sign.matrix: row 7 from the top", "sign.matrix: column 40"]:
        assert step in lines
    assert "front.text: the points" not in lines
    assert (daemon.get("front"), daemon.do("brightness front")) == (before, "30")


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGKILL])
def test_the_content_returns_when_the_self_test_is_interrupted(daemon, number):
    daemon.do("text lcd 1")
    test = spawn(daemon, "-d", "lcd", "test", "1m")
    assert test.stdout.readline() == "lcd: everything on\n"
    assert daemon.get("lcd") == "FF FF FF 7F"
    assert daemon.ask("probe lcd end").startswith("ERR busy")
    daemon.do("text lcd 2")
    test.send_signal(number)
    test.communicate()
    wait_for(lambda: daemon.get("lcd") == "5B 00 00 00")


def test_the_self_test_lights_what_it_says(daemon):
    test = spawn(daemon, "-d", "lcd", "test", "50ms")
    seen = set()
    while test.poll() is None:
        seen.add(daemon.get("lcd"))
    test.communicate()
    steps = {" ".join([f"{1 << bit:02X}"] * 4) for bit in range(7)}
    steps |= {"FF FF FF 7F", "06 5B 4F 66", "80 80 80 00", "00 00 00 00"}
    assert seen <= steps and len(seen) > 2


def test_a_probe_never_lights_a_bit_that_switches_a_row(daemon):
    assert daemon.ask("probe sign bit=1:46").startswith("ERR bad-value bit 46 switches phase 2")
    daemon.do("probe sign bit=2:39")
    assert lit(daemon, "sign") == [("matrix", 0, 1, "lit")]


def shuffled_board(seed):
    """Three digits with a colon on two bits, two bicolour lamps and a small matrix."""
    places = [f"{phase}:{bit}" for phase in (1, 2, 3) for bit in range(13) if phase + bit > 2]
    random.Random(seed).shuffle(places)

    def take(count):
        return " ".join(places.pop() for _ in range(count))

    return f"""[panel]\nchip = 74hc595\nbits = 16\nphases = 3\nselect = 15 13 14
        [field digits]\ntype = 7-segment\nsize = 3\ncells = {take(21)}\npoints 1 3 = {take(2)}
        colon 1 = 1: 0+1
        [field icons]\ntype = lamps\nsize = 2\nlamps = {take(2)}\ngreen lamps = {take(2)}
        [field dots]\ntype = matrix\nsize = 3x2\ncolumns = {take(6)}\n"""


def describe(field, cell, bit, colour):
    part = {"digits": (SEGMENTS + ["colon"] * 17)[bit], "dots": bit + 1,
            "icons": ["", "mail"][cell % 2]}[field]
    return f"{field} {cell + 1} {part} {'green' if colour == 'green' else ''}"


def next_prompt(mapper):
    text = ""
    while not re.search(r"(field|bit \d+)> $", text):
        if not (character := mapper.stdout.read(1)):
            return None
        text += character
    return text.splitlines()[-1]


def answer(mapper, line):
    mapper.stdin.write(line + "\n")
    mapper.stdin.flush()
    return next_prompt(mapper)


def board_config(panel):
    return f"[display d]\npanel = {panel}\ninvert = select\n"


def outputs(daemon):
    """The buffer for each single LED."""
    buffers = []
    for field, cells, masks in [("digits", 3, [1 << bit for bit in range(8)]), ("icons", 2, [1, 2]),
                                ("dots", 3, [1, 2])]:
        buffers += [daemon.do("clear d", f"mask d.{field} {'0 ' * cell}{mask:X}", "read d 0 6")
                    for cell in range(cells) for mask in masks]
    return buffers + [daemon.do("clear d", "lamp d colon on", "read d 0 6"),
                      daemon.client.records("probe d", "panel")]


@pytest.mark.parametrize("seed", [1, 2])
def test_map_recovers_a_shuffled_wiring(start, folder, seed):
    (folder / "true.panel").write_text(shuffled_board(seed))
    daemon = start(board_config("true.panel"))
    truth = outputs(daemon)
    mapper = spawn(daemon, "map", folder / "found.panel")
    next_prompt(mapper)
    for line in ["digits 7-segment 3", "nonsense", "icons lamps 2", "dots matrix 3x2", ""]:
        prompt = answer(mapper, line)
    assert prompt == "phase 1 of 3, bit 0> "
    assert answer(mapper, "back") == answer(mapper, "9 a") == prompt
    assert answer(mapper, "3a") != prompt == answer(mapper, "back")
    while prompt:
        leds = lit(daemon, "d")
        assert len(leds) <= 1
        prompt = answer(mapper, describe(*leds[0]) if leds else "")
    assert "digits has the cells 1 to 3" in mapper.communicate()[1] and mapper.returncode == 0
    assert daemon.reload(board_config("found.panel")) == "OK", daemon.client.data
    assert outputs(daemon) == truth
    daemon.do("lamp d mail green")


def test_going_back_in_map_also_takes_back_the_name_of_a_lamp(daemon):
    file = daemon.folder / "lamps.panel"
    done = daemon.ctl("map", file, input="icons lamps 3\n\n3 mail\nback\n1 mail\n2 disk\ndone\n")
    assert (done.returncode, done.stderr) == (0, "")
    assert "names = mail disk\n" in file.read_text()


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGHUP, signal.SIGTERM])
def test_map_keeps_its_answers_when_it_is_ended_and_overwrites_nothing(daemon, number):
    file = daemon.folder / "part.panel"
    mapper = spawn(daemon, "-d", "front", "map", file)
    next_prompt(mapper)
    assert [answer(mapper, line) for line in ["d 7-segment 2", "", "2 b"]][2].endswith("bit 2> ")
    wait_for(lambda: mapper.send_signal(number) or mapper.poll() is not None)
    mapper.communicate()
    assert "cell 2 = - 1: 1 - - - - -" in (written := file.read_text())
    assert daemon.ctl("map", file).returncode == 1 and file.read_text() == written
    assert daemon.reload("[display x]\npanel = part.panel\n") == "OK"


def test_map_ends_at_an_endless_line_and_keeps_its_answers(daemon):
    file = daemon.folder / "part.panel"
    done = daemon.ctl("map", file, input=f"icons lamps 3\n\n{'1 mail':1000}\n{'2':1001}")
    assert done.returncode == 1 and "at most 1000 bytes" in done.stderr
    assert "lamp 1 =" in file.read_text() and "lamp 2 =" not in file.read_text()


def test_the_picture_has_the_level_of_the_probe(daemon):
    daemon.do("brightness front 0", "probe front all brightness=7")
    assert daemon.client.records("picture front", "display")["front"]["brightness"] == "7"
