"""The daemon on an ARMv6 Zero and a 64-bit Pi 3. All scenarios of a board share one boot.

The Zero's kernel lets a pin float once it is given back, and the Pi 3's goes on driving it.
"""
import signal

import pytest

from models import Level
from wire.displays import chain, lite_on, sample, sign
from wire.test_modules import ht16k33, max7219

from .displays import five, light, pins, samples
from .session import PI_3, ZERO, Scenario, ask

PATHS = "registers", "libgpiod"
ENDS = {"TERM": "stop TERM", "INT": "stop INT", "ABRT": "stop ABRT", "SEGV": "stop SEGV",
        "SEGV in a refresh thread": "stop SEGV $(refresh_thread)", "KILL": "stop KILL"}
WIRINGS = {
    "inverted": lambda: chain(invert=("clock", "data", "latch", "enable", "select")),
    "two LINES": lambda: chain(data=(18, 27)),
    "no gate, dimmed": lambda: sign(enable=None, brightness=30),
    "dimmed": lambda: sign(brightness=30),
    "Lite-On with reset, dimmed": lambda: lite_on(reset=5, brightness=30),
    "sign on SPI": lambda: sign(spi=(0, 0)),
    "chain on SPI": lambda: chain(spi=(0, 0), latch=None),
}

AS_USER = """
echo pi:x:1000:1000::/:/bin/sh >/etc/passwd
printf 'root:x:0:\\npi:x:1000:\\ngpio:x:997:pi\\n' >/etc/group
chown pi /run/leddisp /var/lib/leddisp
chgrp gpio /dev/gpiochip0; chmod 660 /dev/gpiochip0
as_pi() { exec su pi -c "exec $*"; }
"""

# Takes /dev/gpiomem away, and runs a command that may put something else there.
WITHOUT_GPIOMEM = "mv /dev/gpiomem /dev/hidden; {}\n{}\nmv /dev/hidden /dev/gpiomem"
STAND_INS = {
    "missing": ("true", "only Raspberry Pi's kernels have it"),
    "a file": ("touch /dev/gpiomem", "is not a device"),
    "other memory": ("mknod /dev/gpiomem c 1 5", "did not move data, on pin 27"),
}


def showing(*displays, seconds=0.04):
    return Scenario(f"start\nmark started\n{light(*displays)}"
                    f"watch sample {seconds}\nstatus\nstop", *displays)


def dying(path, end):
    displays = lite_on(gpio_access=path), chain(gpio_access=path)
    return Scenario(f"start\n{light(*displays)}watch sample 0.03\n{ENDS[end]}\n"
                    "leddispd --blank --after-exit; echo == blank $?; mark blanked", *displays)


def without_gpiomem(command, **keys):
    scenario = showing(lite_on(**keys))
    scenario.script = WITHOUT_GPIOMEM.format(command, scenario.script)
    return scenario


def as_user():
    front = lite_on(repair="200ms")
    return Scenario(f"""{AS_USER}
        start as_pi; {light(front)} watch refused 0.03; status
        chgrp gpio /dev/gpiomem; chmod 660 /dev/gpiomem
        is_mapped() {{ leddispctl status | grep -q 'through registers'; }}
        await is_mapped; watch allowed 0.03; status
        grep Uid /proc/$pid/status; stop; rm /etc/passwd""", front)


def keeping():
    board = chain(select=None, on_exit="keep")
    return Scenario(f"start; {ask(board, 'text @ 1')} watch sample 0.01; stop", board)


def modules():
    ticker, backpack = max7219(spi=(0, 1)), ht16k33()
    return Scenario(f"start; {ask(ticker, 'mask @ 1 0 80')}{ask(backpack, 'mask @ 6 5B')}"
                    "watch sample 0.01; stop", ticker, backpack)


def self_test():
    """On the example of the four MAX7219 blocks, and then all of its LEDs as content."""
    ticker = max7219(spi=(0, 0))
    return Scenario(f"""leddispd --example max7219-fc16 >/etc/leddisp/leddisp.conf
        start; mark test; leddispctl test 100ms; mark 'test ends'
        {ask(ticker, "mask @" + " FF" * 32)} watch example 0.01; stop""", ticker)


def changing_speed():
    displays = lite_on(), chain()
    return Scenario(f"start; {light(*displays)} printf '\\016\\n'; watch sample 0.05\n"
                    "printf '\\017\\n'; stop", *displays)


def on_controllers(script):
    displays = lite_on(clock=2, data=3), sign(clock=11, data=10, latch=13, enable=18)
    return Scenario(script, *displays, extra="[keys]\nup = 14\n")


def scenarios():
    # A pin that has been taken from a controller stays so, hence these come last.
    return {
        "five": showing(*five()),
        "sign": showing(sign(), seconds=0.1),
        "Lite-On": showing(lite_on(), seconds=0.1),
        "modules": modules(),
        "self test": self_test(),
        "changing speed": changing_speed(),
        **{name: showing(make()) for name, make in WIRINGS.items()},
        **{(path, end): dying(path, end) for path in PATHS for end in ENDS},
        **{name: without_gpiomem(command) for name, (command, _) in STAND_INS.items()},
        "forced": without_gpiomem("true", gpio_access="registers"),
        "user": as_user(),
        "keep": keeping(),
        "probe": on_controllers("leddispd --check --probe; echo == probe $?"),
        "taken": Scenario("start; status; stop", lite_on(clock=2, data=3)),
    }


@pytest.fixture(scope="module", params=[ZERO, PI_3], ids=lambda board: board.name)
def board(request):
    return request.param


@pytest.fixture(scope="module")
def runs(booted, board):
    # A Zero's clock ranges from 700 MHz to 1 GHz. The Pi 3 is made to run up to 8 times slower.
    return booted(board, scenarios(), PWM=13, OTHER_SHIFT=2 if board is ZERO else 3)


def test_five_displays_show_the_right_light_through_the_registers(runs):
    run = runs["five"]
    assert run.pictures("sample") == samples(run)
    assert {name: record.get("gpio_access") for name, record in run.status().items()} == {
        "front": "registers", "lcd": None, "bar": "registers", "sign": "registers",
        "board": "registers"}
    assert run.lit_at("stopped") == set()


def test_no_scenario_breaks_a_rule_of_a_datasheet(runs):
    assert {name: run.faults() for name, run in runs.items() if run.faults()} == {}


def test_no_other_pin_moves(runs):
    run = runs["five"]
    assert run.changed_pins() == set.union(*map(pins, run.displays))


@pytest.mark.parametrize("name", ["five", *WIRINGS])
def test_the_check_of_the_mapping_lights_nothing(runs, name):
    run = runs[name]
    for model in (display.model for display in run.displays if display.name != "lcd"):
        first_word, _ = model.words[0]
        assert model.light(first_word, run.marks["started"].time) == {}


@pytest.mark.parametrize("name", WIRINGS)
def test_each_wiring_shows_the_right_light_through_the_registers(runs, name):
    run = runs[name]
    assert run.pictures("sample") == samples(run)
    assert [record["gpio_access"] for record in run.status().values()] == ["registers"]


@pytest.mark.parametrize("name, hertz, goals", [("sign", 125, {ZERO: 0.15, PI_3: 0.04}),
                                                ("Lite-On", 100, {ZERO: 0.15, PI_3: 0.06})])
def test_a_scan_keeps_its_rate_within_its_count_of_instructions(runs, board, name, hertz, goals):
    scan = runs[name].usual_scan("sample")
    assert 10**9 / scan.time == pytest.approx(hertz, abs=0.5)
    assert scan.instructions * 2**board.shift / scan.time < goals[board]


def test_modules_on_spi_and_i2c_get_the_right_bytes(runs):
    assert runs["modules"].pictures("sample") == {"ticker": {"matrix": [1, 0, 0x80]},
                                                  "backpack": {"digits": [6, 0x5B]}}


@pytest.mark.parametrize("window", ["test", "example"])
def test_four_max7219_blocks_draw_less_than_one_could(runs, window):
    run = runs["self test"]
    model = run.displays[0].model
    lights = [model.leds(state) for state, _ in model.spans(*run.window(window))]
    # All 64 LEDs of a block at the highest duty, 31/32, draw 330 mA.
    assert max(map(len, lights)) == 256
    assert max(sum(light.values()) for light in lights) / (64 * 31 / 32) * 330 < 330
    assert window != "test" or max(max(light.values(), default=0) for light in lights) == 31 / 32


def test_pulses_hold_while_the_cpu_changes_speed_within_each_word(runs, board):
    run = runs["changing speed"]
    assert run.instruction_time("sample") == ((4, 8) if board is ZERO else (1, 8))
    assert run.pictures("sample") == samples(run)
    assert run.faults() == {}


@pytest.mark.parametrize("end", ENDS)
@pytest.mark.parametrize("path", PATHS)
def test_each_way_of_dying_ends_dark(runs, board, path, end):
    run, number = runs[path, end], getattr(signal, "SIG" + end.split()[0])
    assert run.pictures("sample") == samples(run)
    assert run.said("exit status") == ["0" if end in ("TERM", "INT") else str(128 + number)]
    if end == "KILL":
        # The Lite-On holds its last word. A pin that floats is pulled to the dark level.
        assert run.lit_at("stopped") == ({"front", "board"} if board.keeps_pins else {"front"})
    else:
        assert run.lit_at("stopped") == set()
    assert (run.said("blank"), run.lit_at("blanked")) == (["0"], set())


def test_the_kernel_treats_a_released_pin_as_the_board_says(runs, board):
    levels = [event.level for event in runs["libgpiod", "TERM"].events
              if type(event) is Level and event.line == 16]
    assert levels[-1] == (1 if board.keeps_pins else None)


@pytest.mark.parametrize("name", STAND_INS)
def test_without_the_registers_libgpiod_drives_and_status_says_why(runs, name):
    run = runs[name]
    assert run.pictures("sample") == samples(run)
    assert run.status()["front"]["gpio_access"] == "libgpiod"
    assert STAND_INS[name][1] in run.status()["front"]["gpio_reason"]


def test_registers_that_are_asked_for_and_missing_are_a_fault(runs):
    run = runs["forced"]
    assert run.pictures("sample") == {"front": {}}
    assert "gpio_access = registers: cannot open /dev/gpiomem" in run.status()["front"]["error"]


def test_an_ordinary_user_gets_the_registers_once_udev_allows_them(runs):
    run = runs["user"]
    assert "Uid:\t1000" in run.log
    assert run.pictures("refused") == run.pictures("allowed") == {"front": sample(run.displays[0])}
    assert "needs leddisp's udev rules" in run.status(0)["front"]["gpio_reason"]
    assert [run.status(n)["front"]["gpio_access"] for n in (0, 1)] == ["libgpiod", "registers"]
    assert run.lit_at("stopped") == set()


def test_on_exit_keep_warns_exactly_where_it_does_not_hold(runs, board):
    run = runs["keep"]
    assert run.pictures("sample") == {"board": {"line1": [6]}}
    assert bool(run.lit_at("stopped")) == board.keeps_pins
    assert ("on_exit = keep may not hold" in run.log) != board.keeps_pins


def test_the_probe_faults_the_pins_of_running_controllers_and_no_others(runs):
    run = runs["probe"]
    faults = [line.split(None, 1)[1].split(" controller")[0] for line in run.lines
              if "FAULT" in line and "only a reboot" in line]
    assert faults == [f"{key}: that pin belongs to the {kind}" for key, kind in {
        "clock = 2": "I2C", "data = 3": "I2C", "clock = 11": "SPI", "data = 10": "SPI",
        "latch = 13": "PWM", "up = 14": "serial"}.items()]
    assert "enable = 18: line 18 of pinctrl-bcm2835 is free" in run.log
    assert (run.said("probe"), run.changed_pins()) == (["1"], set())


def test_the_daemon_warns_of_a_controllers_pin_and_still_starts(runs):
    run = runs["taken"]
    assert "display front: clock = 2: that pin belongs to the I2C controller i2c-1" in run.log
    assert run.status()["front"]["state"] == "ok"
    assert "belongs to" not in runs["dimmed"].log
