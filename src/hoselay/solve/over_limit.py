"""For a layout over the pressure limit: its flow at the limit, and hose changes that fix it."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterator
from functools import partial
from typing import Literal

from hoselay.catalog.hose import HoseType, size_in_name
from hoselay.errors import HoselayError
from hoselay.layout import edits
from hoselay.layout.model import Layout
from hoselay.layout.steps import MOST_PATHS, Hose, Rise
from hoselay.layout.tree import family
from hoselay.named_tuple import NamedTuple
from hoselay.solve.gauge import is_over, set_pressure
from hoselay.solve.limit_flow import flow_at
from hoselay.solve.network import Network, build_network
from hoselay.solve.required_pressure import required
from hoselay.solve.result import Result
from hoselay.solve.sized_line import SizedLine
from hoselay.solve.tested_pressure import keep_test
from hoselay.units import Quantity

_MOST_DISCHARGES = 3
_MOST_STEPS = 60  # each change is tried by working the whole layout, between two keys
_HOSES_TRIED = 2
_FAILURES = {
    "over-max-pressure",
    "over-hose-pressure",
    "over-pump-capacity",
    "eductor-back-pressure",
}


class Laid(NamedTuple):
    """A hose step, and where it is."""

    line: str
    step: int
    hose: Hose


class Remedy(NamedTuple):
    kind: Literal["larger", "second", "shorter"]
    hoses: tuple[Laid, ...]  # as they are now
    becomes: Hose  # the first of them, changed
    set_pressure: Quantity


class Shortfall(NamedTuple):
    """One discharge that is over the limit."""

    name: str
    wanted: float
    flow: float | None  # at the limit; None where the lay is too large to work quickly
    remedies: list[Remedy] | None  # likewise
    posted: float | None  # a posted pressure that the limit does not allow


_Try = Callable[[tuple[Laid, ...], Callable[[Hose], Hose]], Quantity | None]


def shortfalls(result: Result, limit: Quantity) -> list[Shortfall]:
    """The discharges furthest over a limit, which on the Board may be another lay's."""
    layout = result.layout._replace(rules=result.layout.rules._replace(max_pressure=limit))
    network = build_network(layout, result.basis.department, result.units)
    settings = {
        line.node.line.name: set_pressure(line.need, result.basis, line.posted_need)
        for line in network.discharges
    } | {test.line: test.setting for test in result.tests}
    over = [line for line in network.discharges if is_over(settings[line.node.line.name], limit)]
    over.sort(key=lambda line: -settings[line.node.line.name].value)
    offsets = {test.line: test.offset for test in result.tests}
    shown = over[:_MOST_DISCHARGES]
    is_small = len(shown) * sum(len(line.run) for line in layout.lines) <= _MOST_STEPS
    found = []
    for line in shown:
        name, remedies = line.node.line.name, None
        if is_small:
            others = [other.node.line.name for other in over if other is not line]
            remedies = _remedies(network, line, partial(_tried, layout, others, result))
        flow = flow_at(network, line, limit.value, offsets.get(name, 0.0))
        found.append(Shortfall(name, line.flow, flow, remedies, _posted(network, line, limit)))
    return found


def _posted(network: Network, discharge: SizedLine, limit: Quantity) -> float | None:
    if discharge.posted_need <= limit.value:
        return None
    names = {line.name for line in family(network.layout, discharge.node.line.name)}
    lines = [x for x in network.lines.values() if x.is_open and x.node.line.name in names]
    return max(part.posted for line in lines for part in line.parts)


def _tried(
    layout: Layout,
    shut: list[str],
    result: Result,
    hoses: tuple[Laid, ...],
    change: Callable[[Hose], Hose],
) -> Quantity | None:
    """The pressure to pump with these hoses changed, if the lay then works."""
    changed, department = layout, result.basis.department
    for name in shut:
        changed = edits.toggle_line(changed, name)
    for laid in hoses:
        changed = edits.splice_steps(changed, laid.line, (laid.step,), 1, change(laid.hose))
    changed = keep_test(layout, changed, department)
    # Other hose need not beat the book as the tested hose did, so that saving is not counted on.
    lower = {test.line for test in result.tests if test.offset < 0}
    kept = tuple(x for x in changed.carried if not (x.changed_to and x.lines[0] in lower))
    changed = changed._replace(carried=kept)
    try:
        worked = required(changed, department, result.units, result.source)
    except HoselayError:
        return None
    return None if _FAILURES & {each.code for each in worked.warnings} else worked.set_pressure


def _remedies(network: Network, discharge: SizedLine, tried: _Try) -> list[Remedy]:
    choices = _hoses_to_change(network, discharge)
    found = (
        next(filter(None, (search(hoses, network, tried) for hoses in choices)), None)
        for search in (_larger, _second, _shorter)
    )
    return [remedy for remedy in found if remedy]


def _hoses_to_change(network: Network, discharge: SizedLine) -> list[tuple[Laid, ...]]:
    """Each hose that loses most on the way to the hardest outlet; then all hose of its size."""
    names = {line.name for line in family(network.layout, discharge.node.line.name)}
    every, losses = [], {}
    for line in network.lines.values():
        if line.is_open and line.node.line.name in names:
            for index, part in enumerate(line.parts):
                if isinstance(part.step, Hose):
                    every.append(laid := Laid(line.node.line.name, index, part.step))
                    if line.governing == discharge.governing:
                        losses[laid] = part.law.loss(line.flow)
    worst = sorted(losses, key=lambda laid: -losses[laid])[:_HOSES_TRIED]
    alike = [tuple(each for each in every if each.hose.hose == laid.hose.hose) for laid in worst]
    return list(dict.fromkeys([*((laid,) for laid in worst), *alike]))


def _larger_sizes(hose: Hose, network: Network) -> Iterator[HoseType]:
    department = network.basis.department
    now = department.hose(hose.hose, hose.c).size
    for other in sorted(department.hoses.values(), key=lambda each: each.size.value):
        is_usual = size_in_name(other.name) and other.size.unit == now.unit and not other.doubt
        if regional := department.region.hoses:  # other countries' sizes are not on its rigs
            is_usual = other.name in regional
        if other.size.value > now.value and (is_usual or other.name in department.own_hoses):
            yield other


def _larger(hoses: tuple[Laid, ...], network: Network, tried: _Try) -> Remedy | None:
    for kind in _larger_sizes(hoses[0].hose, network):
        change = partial(Hose._replace, hose=kind.name, c=None)
        if setting := tried(hoses, change):
            return Remedy("larger", hoses, change(hoses[0].hose), setting)
    return None


def _second(hoses: tuple[Laid, ...], network: Network, tried: _Try) -> Remedy | None:
    def change(hose: Hose) -> Hose:
        return hose._replace(abreast=min(hose.abreast + 1, MOST_PATHS))

    setting = tried(hoses, change)
    return Remedy("second", hoses, change(hoses[0].hose), setting) if setting else None


def _shorter(hoses: tuple[Laid, ...], network: Network, tried: _Try) -> Remedy | None:
    """The most whole lengths that work, and that still reach up any climb."""
    longest = max((laid.hose for laid in hoses), key=lambda hose: hose.length.value)
    section = network.basis.department.hose(longest.hose, longest.c).section

    def cut(lengths: int, hose: Hose) -> Hose:
        most = section._replace(number=section.number * lengths)
        return hose._replace(length=most) if most.value < hose.length.value else hose

    climbs = (
        abs(step.rise.value)
        for laid in hoses
        for step in network.layout.line(laid.line).run[laid.step + 1 : laid.step + 2]
        if isinstance(step, Rise)
    )
    fewest = max(math.ceil(max(climbs, default=0) / section.value), 1)
    counts = range(fewest, math.ceil(longest.length.value / section.value))
    working = bisect_left(counts, True, key=lambda count: not tried(hoses, partial(cut, count)))
    if working and (setting := tried(hoses, partial(cut, counts[working - 1]))):
        return Remedy("shorter", hoses, cut(counts[working - 1], longest), setting)
    return None
