"""What other people's drivers send, captured on stub pins, and the light that they mean by it."""
from .boards import COLON, FOURTEEN, SEVEN


def mask(segments, order=FOURTEEN):
    return sum(1 << order.index(name) for name in segments.split())


LETTERS = {letter: mask(segments) for letter, segments in {
    "A": "a b c e f ml mr", "C": "a d e f", "E": "a d e f ml mr", "H": "b c e f ml mr",
    "L": "d e f", "O": "a b c d e f", "P": "a b e f ml mr", "R": "a b e f ml mr lr",
    "T": "a uv lv", "Y": "ul ur lv",
}.items()}

DIGITS = {digit: mask(" ".join(segments), SEVEN) for digit, segments in zip(
    "0123456789AbCdEF",
    "abcdef bc abdeg abcdg bcfg acdfg acdefg abc abcdefg abcdfg "
    "abcefg cdefg adef bcdeg adefg aefg".split())}


def letters(text):
    return [LETTERS[letter] for letter in text]


def digits(text):
    return [DIGITS[digit] for digit in text]


def words(text):
    return [int(word, 16) for word in text.split()]


# The five passes of a Lite-On.
BLANK = words("800000020 800000010 800000008 800000004 800000002")
HELLO = words("B64400020 CE4400010 8E0000008 8E0000004 FE0000002")
CRYPTAL_1234 = words("CE0000020 E664C3C90 8093B5988 E645D9104 C11038002")
ICONS_12_34 = words("8001FFF20 8000C3C90 8001B5988 800000004 800000002")
DARK = 0x800000000

LCD_16_30 = [DIGITS["1"], DIGITS["6"] | 1 << COLON, DIGITS["3"], DIGITS["0"]]
