"""A quick line that is in doubt, as the quick lines that it could have meant."""

from typing import NamedTuple

from hoselay.catalog.department import Department
from hoselay.layout.doubts.lays import doubt_of
from hoselay.layout.doubts.shapes import Doubt
from hoselay.layout.model import Layout
from hoselay.layout.quick.parser import Discharge, FindPreset, parse
from hoselay.units import Units


class Reading(NamedTuple):
    typed: str  # what to type for it, and leave no doubt
    layout: Layout


class Readings(NamedTuple):
    why: str
    choices: tuple[Reading, ...]  # the likeliest first, and the lay as typed last


def readings_of(
    parts: list[Discharge], department: Department, units: Units, find_preset: FindPreset
) -> Readings | None:
    doubts = [
        part.doubt or (part.wording and doubt_of(part.layout, department, units, part.wording))
        for part in parts
    ]
    if not (found := [doubt for doubt in doubts if doubt]):
        return None

    from hoselay.layout.quick.writer import quick_line  # an ordinary lay never needs it

    def texts(part: Discharge, doubt: Doubt | None) -> list[str]:
        lays = (*doubt.likelier, doubt.as_typed) if doubt else (None, None)
        return [(lay and quick_line(lay, department, units)) or part.text for lay in lays]

    options = [texts(part, doubt or None) for part, doubt in zip(parts, doubts, strict=True)]
    likelier = [
        " plus ".join(each[min(rank, len(each) - 2)] for each in options)
        for rank in range(max(map(len, options)) - 1)
    ]
    lines = dict.fromkeys([*likelier, " plus ".join(each[-1] for each in options)])
    if len(lines) < 2:
        return None
    choices = (Reading(line, parse(line, department, units, find_preset)) for line in lines)
    return Readings(found[0].why, tuple(choices))
