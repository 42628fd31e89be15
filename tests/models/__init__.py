"""Models of the chips and boards, which turn what happens on wires into light.

They are written from the datasheets and share no code or table with the daemon. They take the
events of `events`, whether those come from the rig's kernel or from a VCD file.
"""
from .boards import Bicolour16, Chain, LiteOn, LumexLcd, Sign
from .events import I2cWrite, Level, Pwm, SpiTransfer, spi_lines
from .mm5450 import Mm5450
from .model import Light, play
from .pcf85162 import Pcf85162
from .shift import ShiftChain

__all__ = [
    "Bicolour16", "Chain", "I2cWrite", "Level", "Light", "LiteOn", "LumexLcd", "Mm5450",
    "Pcf85162", "Pwm", "ShiftChain", "Sign", "SpiTransfer", "play", "spi_lines",
]
