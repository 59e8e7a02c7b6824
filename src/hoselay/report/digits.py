"""Numbers drawn large, from the three block characters that every console has."""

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


def large(number: str, width: int, *, scale: int, in_ascii: bool) -> list[str]:
    """Draw a number as large as fits, or leave it as text.

    Each dot is at most `scale` columns wide, and as many half rows high.
    """
    if not number or set(number) - _SHAPES.keys():
        return [number]
    dots = _dots(number)
    scale = min(scale, width // len(dots[0]))
    if scale < 1:
        return [number]
    wide = ["".join(dot * scale for dot in row) for row in dots]
    if in_ascii:
        return [row.replace(".", " ") for row in wide for _ in range(max(scale // 2, 1))]
    halves = [row for row in wide for _ in range(scale)] + ["." * len(wide[0])] * (scale % 2)
    pairs = zip(halves[::2], halves[1::2], strict=True)
    return ["".join(_HALVES[a + b] for a, b in zip(*pair, strict=True)) for pair in pairs]
