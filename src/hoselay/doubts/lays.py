"""Combine all of a lay's suspected errors into one choice between versions of the lay."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice
from typing import Any

from hoselay.catalog.department import Department
from hoselay.doubts.amounts import far_figure, find_typo, with_explicit_units
from hoselay.doubts.doubt import Doubt
from hoselay.doubts.feed import places
from hoselay.doubts.shapes import Wording, doubts_in
from hoselay.doubts.standpipes import valve_doubts
from hoselay.errors import InputError
from hoselay.layout import edits
from hoselay.layout.model import Layout
from hoselay.layout.steps import Hose, Step, read_step
from hoselay.schema.records import write_record
from hoselay.units import BAR, METRIC, US, Bare, Units

_MOST_DOUBTS = 6  # in one lay; each takes another pass over it


def doubt_of(
    layout: Layout,
    department: Department,
    units: Units,
    wording: Wording | None = None,
    preset: Layout | None = None,
) -> Doubt[Layout] | None:
    """Return the lay's doubt, if any. Without `wording`, only its numbers are checked.

    `preset` is the one that the lay is a change to, whose own nozzles were not typed.
    """

    def first(lay: Layout, words: Wording | None) -> Doubt[Layout] | None:
        return next(_doubts(lay, department, units, words), None)

    if (doubt := first(layout, wording)) is None:
        return _far_figure(layout, department, preset) if wording else None
    whys, likelier = [doubt.why], []
    for reading in doubt.likelier[:2]:
        for _ in range(_MOST_DOUBTS):
            if not (further := first(reading, wording)):
                break
            reading = further.likelier[0]
            whys.append(further.why)
        likelier.append(reading)
    as_typed = _each_step(layout, with_explicit_units)
    for _ in range(_MOST_DOUBTS):
        if not (further := first(as_typed, Wording())) or further.as_typed is as_typed:
            break
        as_typed = further.as_typed
    return Doubt(". ".join(list(dict.fromkeys(whys))[:2]), tuple(likelier), as_typed)


def _doubts(
    layout: Layout, department: Department, units: Units, wording: Wording | None
) -> Iterator[Doubt[Layout]]:
    found = list(places(layout, department))
    every_slip = (
        (p, slip) for p in found if (slip := find_typo(p.step, p.feed, department, units))
    )
    slips = list(islice(every_slip, 1))
    if slips and (other := _in_other_system(layout, department, units)):
        yield Doubt(
            f"{slips[0][1].why}, and these look like {other[0]} figures", (other[1],), layout
        )
    if wording is not None:
        yield from doubts_in(layout, found, wording, department)
        for place in found:
            yield from valve_doubts(layout, place)
    for place, slip in slips:
        likelier = (
            edits.splice_steps(layout, place.line.name, (place.at,), 1, step)
            for step in slip.likelier
        )
        yield Doubt(slip.why, tuple(likelier), layout)


def _far_figure(
    layout: Layout, department: Department, preset: Layout | None
) -> Doubt[Layout] | None:
    saved = {line.run[-1] for line in preset.lines if line.run} if preset else set()
    for place in places(layout, department):
        if place.step not in saved and (typo := far_figure(place.step, place.feed)):
            name, at = place.line.name, (place.at,)
            likelier = (edits.splice_steps(layout, name, at, 1, step) for step in typo.likelier)
            return Doubt(typo.why, tuple(likelier), layout)
    return None


def _each_step(layout: Layout, change: Callable[[Step], Step]) -> Layout:
    lines = (line._replace(run=tuple(map(change, line.run))) for line in layout.lines)
    return layout._replace(lines=tuple(lines))


def _in_other_system(
    layout: Layout, department: Department, units: Units
) -> tuple[str, Layout] | None:
    """Reread bare numbers in the hose's unit system. Return that lay if it leaves no doubt."""
    hoses = [step for line in layout.lines for step in line.run if isinstance(step, Hose)]
    sizes = {department.hose(step.hose, step.c).size.unit for step in hoses}
    if len(sizes) != 1 or units.bare["bore"] in sizes:
        return None
    for system in (US,) if US.bare["bore"] in sizes else (METRIC, BAR):
        try:
            other = _each_step(layout, partial(_reread, system=system))
        except InputError:
            continue
        if not any(
            find_typo(p.step, p.feed, department, system) for p in places(other, department)
        ):
            return "US" if system is US else "metric", _each_step(other, with_explicit_units)
    return None


def _reread(step: Step, system: Units) -> Step:
    values: list[Any] = [
        Bare(each.number, system.bare[each.unit.kind]) if isinstance(each, Bare) else each
        for each in step
    ]
    reread = type(step)(*values)
    read_step(write_record(reread, system), system)  # refuses what is now out of range
    return reread
