"""Numbers drawn large, from the three block characters that every console has."""

from functools import lru_cache

_SHAPES = {
    "0": "### #.# #.# #.# ###",
    "1": ".#. ##. .#. .#. ###",
    "2": "### ..# ### #.. ###",
    "3": "### ..# ### ..# ###",
    "4": "#.# #.# ### ..# ..#",
    "5": "### #.. ### ..# ###",
    "6": "### #.. ### #.# ###",
    "7": "### ..# ..# ..# ..#",
    "8": "### #.# ### #.# ###",
    "9": "### #.# ### ..# ###",
    ".": ". . . . #",
    "-": ".. .. ## .. ..",
}
_HALVES = {"##": "█", "#.": "▀", ".#": "▄", "..": " "}


def _dots(number: str) -> list[str]:
    shapes = [_SHAPES[digit].split() for digit in number]
    return [".".join(row) for row in zip(*shapes, strict=True)]


@lru_cache(maxsize=256)
def large(number: str, width: int, *, tall: bool, in_ascii: bool) -> list[str]:
    """Draw a number as large as fits: five rows, three rows, or plain text."""
    if not number or set(number) - _SHAPES.keys():
        return [number]
    dots = _dots(number)
    if len(dots[0]) > width:
        return [number]
    stretch = 2 if tall and 2 * len(dots[0]) <= width else 1
    if stretch == 2 or in_ascii:
        ink = "#" if in_ascii else "█"
        return [row.replace("#", ink * stretch).replace(".", " " * stretch) for row in dots]
    dots.append("." * len(dots[0]))
    pairs = zip(dots[::2], dots[1::2], strict=True)
    return ["".join(_HALVES[a + b] for a, b in zip(*pair, strict=True)) for pair in pairs]
