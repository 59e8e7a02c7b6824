"""Rows laid out as lines of text, for the command line and the app alike."""

import re
from collections.abc import Callable, Iterable, Iterator

from hoselay.errors import printable
from hoselay.report.rows import NBSP, Report, Row, Tone

_LABEL_WIDTH = 10
_VALUE_GAP = 3
_WIDEST_SUM = 72  # longer text wraps, so that it does not push every value away
_AMOUNT = re.compile(
    r"(?<=[\d⅛¼⅜½⅝¾⅞]) (?=(?:in|psi|gpm|ft|lbf|kPa|bar|L/min|m|mm|min)\b)"
)  # keeps its unit
_FRACTIONS = {"⅛": "1/8", "¼": "1/4", "⅜": "3/8", "½": "1/2", "⅝": "5/8", "¾": "3/4", "⅞": "7/8"}
_SIGNS = {"²": "^2", "³": "3", "√": "sqrt ", "°": "", "ρ": "rho ", "…": "...", "−": "-", "×": "x"}
_DRAWN = dict(zip("═─│├└►▲▼█▀▄·»↑↓←→", "=-|+`>^v#'.->^v<>", strict=True))
_PLAIN = str.maketrans(_FRACTIONS | _SIGNS | _DRAWN)
_NARROW = frozenset([*map(chr, range(256)), *map(chr, _PLAIN)])


def plain(text: str) -> str:
    """Replace hoselay's own symbols with ASCII. Letters in users' text are left alone."""
    if text.isascii():
        return text
    return re.sub("(?<=[0-9])(?=[⅛¼⅜½⅝¾⅞])", "-", text).translate(_PLAIN)


def cells(text: str) -> int:
    """How many columns the text takes in a terminal."""
    if _NARROW.issuperset(text):
        return len(text)
    # Rich measures as Textual does, but it is slow to import, and Latin text does not need it.
    from rich.cells import cell_len

    return cell_len(text)


def cut(text: str, width: int) -> str:
    """The start of the text that fits."""
    text = text[: max(width, 0)]
    while cells(text) > max(width, 0):
        text = text[:-1]
    return text


def fit(text: str, width: int) -> str:
    """The text padded or shortened to exactly this width."""
    if cells(text) > width:
        text = cut(text, width - 2) + ".."[:width]
    return text + " " * (width - cells(text))


def wrap(text: str, width: int) -> list[str]:
    if cells(text) <= width:
        return [text]
    lines = [""]
    for word in text.split(" "):
        if cells(lines[-1]) + cells(word) < width or not lines[-1]:
            word = f"{lines.pop()} {word}".lstrip(" ")
        while cells(word) > width:
            lines.append(cut(word, width) or word[0])
            word = word[len(lines[-1]) :]
        lines.append(word)
    return lines


def wrap_amounts(text: str, width: int) -> list[str]:
    """Wrap, keeping each number with its unit."""
    return [line.replace(NBSP, " ") for line in wrap(_AMOUNT.sub(NBSP, text), width)]


def _spelled(text: str, spell: Callable[[str], str]) -> str:
    return _AMOUNT.sub(NBSP, NBSP.join(map(spell, text.split(NBSP))))


def _parts(row: Row, width: int, spell: Callable[[str], str]) -> tuple[str, str, str]:
    """A row's margin with its label, its text and its value."""
    text = _spelled(row.text, spell)
    label = fit(spell(row.label), _LABEL_WIDTH) if row.label else ""
    return " " * min(row.indent, width // 3) + label, text, spell(row.value)


def _in_ascii(text: str) -> str:
    return plain(printable(text))


def typeset(
    rows: Iterable[Row], width: int, *, in_ascii: bool = False
) -> Iterator[tuple[str, Tone]]:
    """Lay out the rows as lines of at most this width.

    Values line up just past the longest text: one column for rows with labels, one for the rest.
    """
    spell = _in_ascii if in_ascii else printable
    parts = [(row, *_parts(row, width, spell)) for row in rows]
    edges = {}
    for has_label in (True, False):
        sums = [each for row, *each in parts if row.value and bool(row.label) == has_label]
        texts = max((cells(margin + text) for margin, text, _ in sums), default=0)
        values = max((cells(value) for *_, value in sums), default=0)
        edges[has_label] = min(texts + _VALUE_GAP + values, _WIDEST_SUM, width)
    for row, margin, text, value in parts:
        if row.drawing:
            yield from ((line.rstrip(), tone) for line, tone in row.drawing.lines(width, spell))
            continue
        edge = edges[bool(row.label)] - cells(value) - 1 if value else width
        room = max(edge - cells(margin), min(cells(text), 8), 1)
        *lines, last = wrap(text, room)
        if value:
            last = f"{fit(last, room)} {value}"
        for n, line in enumerate((*lines, last)):
            start = " " * cells(margin) if n else margin
            yield (start + line).replace(NBSP, " ").rstrip(), row.tone


def as_text(report: Report, width: int = 78, *, in_ascii: bool = False) -> str:
    rows = report.rows
    if top := report.headline:
        asides = "".join(f" · {aside}" for aside in (*top.asides, *top.details, top.alarm) if aside)
        rows = [Row(f"{top.label} {top.number} {top.unit}".strip() + asides), *rows]
    return "\n".join(line for line, _ in typeset(rows, width, in_ascii=in_ascii))
