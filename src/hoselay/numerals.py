"""Parse and format numbers as people write them: 1,000 and 2,5 and 1 3/4 and 1¾."""

import math
import re

from hoselay.errors import InputError, quoted

_GLYPHS = {"⅛": 0.125, "¼": 0.25, "⅜": 0.375, "½": 0.5, "⅝": 0.625, "¾": 0.75, "⅞": 0.875}
_GLYPH_OF = {value: glyph for glyph, value in _GLYPHS.items()}

# One character for one, so that a position in the tidy text is the same in the typed text.
_LOOKALIKES = str.maketrans(
    dict.fromkeys("”“″„", '"')
    | dict.fromkeys("’‘′´", "'")
    | dict.fromkeys("−–‑‐", "-")
    | dict.fromkeys("\t\u00a0\u2007\u2009\u202f", " ")
    | {"⁄": "/", "×": "x", "³": "3", "º": "°", "·": " "}
)

# Across a space only one digit joins a fraction: `200 3/4` is 200 ft of booster hose.
NUMBER = (
    r"[-+]?(?:(?:[1-9] +|[0-9]+-)?[0-9]+/[0-9]+"
    r"|(?:[1-9] +|[0-9]+-?)?[⅛¼⅜½⅝¾⅞]"
    r"|[.,]?[0-9]+(?:[.,][0-9]+)*(?:[eE][-+]?[0-9]+)?)"
)
_GROUPED = r"[1-9][0-9]{0,2}(?:,[0-9]{3})+(?:\.[0-9]+)?"
_LONGEST = 40
_NOISE = 1e-6  # of the last digit shown


def tidy(text: str) -> str:
    """Replace a word processor's quotes, dashes and spaces with plain ones."""
    return text if text.isascii() and "\t" not in text else text.translate(_LOOKALIKES)


def read_number(text: str) -> float:
    """Parse one number.

    >>> [read_number(text) for text in ("1 3/4", "1⅛", "1,000", "2,5")]
    [1.75, 1.125, 1000.0, 2.5]
    """
    text = tidy(text).strip()
    if len(text) > _LONGEST or not re.fullmatch(NUMBER, text):
        raise InputError(f"{quoted(text)} is not a number. Write it like 200, 2.5 or 1 3/4.")
    digits = text.lstrip("+-")
    if digits[-1] in _GLYPHS:
        value = float(digits[:-1].rstrip(" -") or 0) + _GLYPHS[digits[-1]]
    else:
        value = _fraction(digits) if "/" in digits else _decimal(digits)
    return -value if text[0] == "-" else value


def _fraction(text: str) -> float:
    *whole, top, bottom = re.split(r"[ /-]+", text)
    if 0 < int(top) < int(bottom):
        return float(whole[0] if whole else 0) + int(top) / int(bottom)
    if not whole and len(top) > 1 and 0 < int(top[1:]) < int(bottom):
        raise InputError(f'{quoted(text)} is missing a space. Did you mean "{top[0]} {text[1:]}"?')
    raise InputError(f"{quoted(text)} is not a proper fraction. Write it like 7/8 or 1 3/4.")


def _decimal(text: str) -> float:
    if "," in text and re.fullmatch(_GROUPED, text):
        return float(text.replace(",", ""))
    # Nobody groups thousands after a zero, so 0,045 is a decimal; 1234,567 could be either.
    if text.count(",") + text.count(".") > 1 or re.fullmatch(r"[1-9][0-9]*,[0-9]{3}", text):
        raise InputError(f"{quoted(text)} can be read two ways. Write it like 1200 or 1.75.")
    return float(text.replace(",", "."))


def exact(value: float) -> str:
    """Return the shortest text that parses back to the same number."""
    return repr(value + 0.0).removesuffix(".0")


def decimals(value: float, places: int) -> str:
    """Format the value to exactly `places` decimal places. Every figure is rounded here.

    As on paper, a half goes away from zero, even if float arithmetic left it just short.

    >>> decimals(0.25, 1), decimals(144.74999999999997, 1), decimals(-2.5, 0)
    ('0.3', '144.8', '-3')
    """
    return f"{value + math.copysign(_NOISE * 10.0**-places, value):z.{places}f}"


def rounded(value: float, places: int = 0) -> str:
    """Format the value to at most `places` decimal places."""
    text = decimals(value, places)
    return text.rstrip("0").rstrip(".") if "." in text else text


def figures(value: float, count: int = 4) -> str:
    """Format the value to `count` significant figures, without an exponent."""
    magnitude = int(f"{value:e}".partition("e")[2])
    return rounded(value, max(0, count - 1 - magnitude))


def counted(count: int, noun: str) -> str:
    """The count with its noun.

    >>> counted(1, "engine"), counted(3, "length")
    ('1 engine', '3 lengths')
    """
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"


def inches(value: float, *, glyphs: bool = True) -> str:
    """Format a size in inches, as a fraction if it is a whole number of sixteenths.

    >>> inches(1.75), inches(15 / 16), inches(1.125, glyphs=False), inches(1.88)
    ('1¾', '15/16', '1-1/8', '1.88')
    """
    whole, part = divmod(value, 1)
    if part == 0 or part * 16 % 1:
        return figures(value) if glyphs else exact(value)
    if glyphs and part in _GLYPH_OF:
        return f"{int(whole) or ''}{_GLYPH_OF[part]}"
    top, bottom = part.as_integer_ratio()
    return f"{int(whole)}-{top}/{bottom}" if whole else f"{top}/{bottom}"
