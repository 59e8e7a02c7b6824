"""Numbers that can be read, but that nobody writes on purpose: 020, 2. and 7/9."""

import re
from collections.abc import Iterator

from hoselay.catalog.tables import table
from hoselay.doubts.doubt import Doubt
from hoselay.errors import Span, quoted
from hoselay.numerals import inches

_ROUNDED_SIXTEENTH = 0.081  # of a sixteenth, which is what two decimals can be out by
_LEADING_ZERO = re.compile(r"(?<![\d.,])(?<!\b\d )(?<!\b\d\d )0\d+(?![\d.,/])|(?<![\d.,])0\d(?!\d)")
_CUT_SHORT = re.compile(r"(?<![\d.,/-])(?<!floor )\d[.-](?=\s|$)")
_FRACTION = re.compile(r"(?<![\d/])(?:\d[- ])?(\d{1,2})/(\d{1,2})(?![\d/])")
_TIP_DIGITS = re.compile(r"(?i)(?<=\btip )\d{2,4}(?![\d/.,-]| *(?:mm|g|l))")
_TIP_DECIMAL = re.compile(r"(?i)(?<=\btip )([0-2])\.(\d)(\d)(?![\d/]| *[mc]m)")


def find_malformed(text: str, start: int, *, is_in_inches: bool) -> Doubt[str] | None:
    """The first such number from `start` on, since a preset's name may hold anything."""
    for why, (first, last), corrections in _found(text, start, is_in_inches):
        likelier = [text[:first] + each + text[last:] for each in corrections]
        return Doubt(f"{quoted(text[first:last])} {why}", tuple(likelier), text)
    return None


def _found(text: str, start: int, is_in_inches: bool) -> Iterator[tuple[str, Span, list[str]]]:
    tips = [inches(size, glyphs=False) for size in table("nozzles")["tips"]]
    for found in _LEADING_ZERO.finditer(text, start):
        digits = found.group()
        yield "starts with a zero", found.span(), [digits[1] + "0" + digits[2:]]
    for found in _CUT_SHORT.finditer(text, start):
        digit = found.group()[0]
        yield "looks cut short", found.span(), [f"{digit}.5", f"{digit}.75"]
    for found in _FRACTION.finditer(text, start):
        top, bottom = int(found[1]), int(found[2])
        is_flow_at_pressure = top >= 10 and bottom >= 40
        if not is_flow_at_pressure and (bottom not in (2, 4, 8, 16, 32) or top % 2 == 0):
            typed = found.group().replace(" ", "-")
            near = [tip for tip in tips if _is_one_key_from(typed, tip)]
            yield "is a fraction that no tip or hose has", found.span(), near
    for found in _TIP_DIGITS.finditer(text, start) if is_in_inches else ():
        if near := [tip for tip in tips if re.sub("[-/]", "", tip) == found.group()]:
            yield "may be a tip that has lost its stroke", found.span(), near
    for found in _TIP_DECIMAL.finditer(text, start) if is_in_inches else ():
        sixteenths = float(found.group()) * 16
        if abs(sixteenths - round(sixteenths)) > _ROUNDED_SIXTEENTH:
            near = [tip for tip in tips if tip == f"{found[1]}-{found[2]}/{found[3]}"]
            yield "is a size that no tip has", found.span(), near


def _is_one_key_from(typed: str, known: str) -> bool:
    """Whether one key was changed, dropped or added."""
    if len(typed) == len(known):
        return sum(one != other for one, other in zip(typed, known, strict=True)) == 1
    short, long = sorted((typed, known), key=len)
    return any(long[:at] + long[at + 1 :] == short for at in range(len(long)))
