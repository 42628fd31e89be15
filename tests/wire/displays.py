"""The five stock displays, on pins that let them all run at once.

Each function takes keys of the config, and wires the model as they say. `model` holds further
options for the model.
"""
from models import Bicolour16, Chain, LiteOn, LumexLcd, Sign, spi_lines
from models.vectors import LCD_16_30, digits, letters
from rig.bench import Display

HEADER_PWM = "1f00098000.pwm"
TEN_ANODES = (12, 13, 19, 20, 21, 40, 39, 38, 37, 36)


def serial(name, board, pins, keys, model):
    """`spi` is (bus, chip select), and `pwm` a channel of the header's chip."""
    keys = {**pins, **keys}
    if "spi" in keys:
        bus, select = keys["spi"]
        keys |= {"spi": f"/dev/spidev{bus}.{select}", "clock": None, "data": None}
    lines = {pin: keys[pin] for pin in ("clock", "data", "latch", "enable", "reset", "select",
                                        "invert") if keys.get(pin) is not None}
    if "spi" in keys:
        lines["clock"], lines["data"], chip_select = spi_lines(bus, select)
        if "latch" in pins:
            lines.setdefault("latch", chip_select)
    if isinstance(keys["data"], tuple):
        lines["data"], lines["data2"] = keys["data"]
    if "pwm" in keys:
        lines["pwm"] = f"{HEADER_PWM}:{keys['pwm']}"
    return Display(name, board(**lines | dict(model)), **keys)


def lite_on(name="front", model=(), **keys):
    return serial(name, LiteOn, {"panel": "ltm-y2k19jf", "clock": 17, "data": 27}, keys, model)


def bar(name="bar", model=(), **keys):
    return serial(name, Bicolour16, {"panel": "m5451-bicolor-16", "clock": 6, "data": 5}, keys,
                  model)


def sign(name="sign", model=(), **keys):
    pins = {"panel": "stp16-40x7", "clock": 23, "data": 22, "latch": 25, "enable": 24}
    return serial(name, Sign, pins, keys, model)


def chain(name="board", model=(), **keys):
    pins = {"panel": "chain595", "clock": 4, "data": 18, "latch": 26, "enable": 16,
            "select": TEN_ANODES[:3], "blocks": 2}
    model = {"blocks": keys.get("blocks") or pins["blocks"], **dict(model)}
    return serial(name, Chain, pins, keys, model)


def lcd(name="lcd", address=0x38, **keys):
    return Display(name, LumexLcd(address), panel="lcd-s401c39tr", address=hex(address), **keys)


def hexes(masks):
    return " ".join(f"{mask:02X}" for mask in masks)


def trimmed(masks):
    """As a picture lists them: up to the last cell that is lit."""
    masks = list(masks)
    while masks and not masks[-1]:
        masks.pop()
    return masks


def buffer(*blocks):
    """The picture of one LINE, from each block's bytes by anode."""
    return trimmed(byte for block in blocks for byte in [*block, *[0] * 10][:10])


# Neighbouring phases differ in each of these, so that a ghost would show.
STRIPES = [1 << column % 7 for column in range(40)]
SAMPLES = {
    LiteOn: ([f"mask @ {hexes(letters('CRYPTAL'))}", "text @.digits 1234"],
             {"text": letters("CRYPTAL"), "digits": digits("1234")}),
    Bicolour16: (["lamp @ 1 red", "lamp @ 2 green", "lamp @ 16 orange"],
                 {"lamps": [1, 2, *[0] * 13, 3]}),
    LumexLcd: (["text @ 16:30"], {"digits": LCD_16_30}),
    Sign: ([f"mask @ {hexes(STRIPES)}"], {"matrix": STRIPES}),
    Chain: (["text @ 123456"], {"line1": buffer(digits("123"), digits("456"))}),
}


def sample(display):
    return SAMPLES[type(display.model)][1]


def show_sample(display):
    """Puts a picture on a stock display, and checks it with the model."""
    display.ask(*SAMPLES[type(display.model)][0])
    return display.expect(sample(display))


def five():
    return [lite_on(), lcd(), bar(), sign(), chain()]


# Every way to wire a display of LEDs.
WIRINGS = {
    "lite-on": lite_on,
    "lite-on, spi": lambda **keys: lite_on(spi=(1, 0), **keys),
    "m5451": bar,
    "m5451, spi": lambda **keys: bar(spi=(2, 0), **keys),
    "sign": sign,
    "sign, no enable": lambda **keys: sign(enable=None, **keys),
    "sign, pwm": lambda **keys: sign(enable=None, pwm=2, **keys),
    "sign, inverted pwm": lambda **keys: sign(spi=(3, 0), enable=None, pwm=2, invert=("enable",),
                                              **keys),
    "sign, spi": lambda **keys: sign(spi=(3, 0), **keys),
    "sign, spi select as latch": lambda **keys: sign(spi=(3, 0), latch=None, **keys),
    "chain": chain,
    "chain, no enable": lambda **keys: chain(enable=None, **keys),
    "chain, pwm": lambda **keys: chain(enable=None, pwm=3, **keys),
    "chain, spi": lambda **keys: chain(spi=(4, 0), **keys),
    "chain, spi select as latch": lambda **keys: chain(spi=(4, 1), latch=None, **keys),
    "chain, all inverted": lambda **keys: chain(
        invert=("clock", "data", "latch", "enable", "select"), **keys),
}
