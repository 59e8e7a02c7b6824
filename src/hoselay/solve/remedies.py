"""For a layout over the pressure limit: its flow at the limit, and hose changes that fix it."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterator
from functools import partial
from typing import Literal, NamedTuple

from hoselay.catalog.hose import HoseType, size_in_name
from hoselay.errors import HoselayError
from hoselay.layout import edits
from hoselay.layout.steps import MOST_PATHS, Floor, Hose, Rise, is_standpipe
from hoselay.solve.checks.heights import STOREY_FEET
from hoselay.solve.flow.without_numpy import ungated_flows
from hoselay.solve.flow_tests import keep_test
from hoselay.solve.gauge import is_over
from hoselay.solve.network.build import Network, build_network
from hoselay.solve.network.sized_line import SizedLine
from hoselay.solve.required_pressure import solve_pressure
from hoselay.solve.result import Limit, Result
from hoselay.units import Quantity

_MOST_DISCHARGES = 3
_MOST_STEPS = 60  # each change is tried by working the whole layout, between two keys
_HOSES_TRIED = 2
_TOO_LARGE_TO_HANDLE = 3.0  # in
_FAILURES = {
    "over-max-pressure",
    "over-hose-pressure",
    "over-pump-capacity",
    "eductor-back-pressure",
    "valve-limits",
    "under-pressure",
    "hose-too-short",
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
    flow: float  # at the limit
    remedies: list[Remedy] | None  # None where the lay is too large to work quickly
    posted: float | None  # a posted pressure that the limit does not allow


_Try = Callable[[tuple[Laid, ...], Callable[[Hose], Hose]], Quantity | None]


def shortfalls(result: Result, limit: Limit) -> list[Shortfall]:
    """The discharges furthest over a limit, which on the Board may be another lay's."""
    layout, most = result.layout, limit.pressure
    network = build_network(layout, result.basis.department, result.units, result.calibrations)
    over = [line for line in result.lines if line.setting and is_over(line.setting, most)]
    over.sort(key=lambda line: -line.inlet_pressure)
    shown = over[:_MOST_DISCHARGES]
    is_small = len(shown) * sum(len(line.run) for line in layout.lines) <= _MOST_STEPS
    found = []
    for line in shown:
        discharge, remedies = network.lines[line.node.position], None
        if is_small:
            others = [other.name for other in over if other is not line]
            remedies = _remedies(network, discharge, partial(_tried, result, most, others))
        lines = network.family(discharge)
        flows = ungated_flows(lines, most.value)
        # With the gates open, the easier crews may take more than all of them want together.
        short = (
            discharge
            if flows[line.node.position] < line.flow
            else network.lines[discharge.governing]
        )
        posted = None
        if discharge.posted_need > most.value:
            posted = max(part.posted for each in lines for part in each.parts)
        found.append(
            Shortfall(
                short.node.line.name, short.flow, flows[short.node.position], remedies, posted
            )
        )
    return found


def _tried(
    result: Result,
    most: Quantity,
    shut: list[str],
    hoses: tuple[Laid, ...],
    change: Callable[[Hose], Hose],
) -> Quantity | None:
    """The pressure to pump with these hoses changed, if every nozzle then gets what it needs."""
    changed, department = result.layout, result.basis.department
    for name in shut:
        changed = edits.toggle_line(changed, name)
    for laid in hoses:
        changed = edits.splice_steps(changed, laid.line, (laid.step,), 1, change(laid.hose))
    try:
        changed = keep_test(result.layout, changed, department)
        worked = solve_pressure(changed, department, result.units, result.source)
    except HoselayError:
        return None
    if is_over(worked.set_pressure, most) or _FAILURES & {each.code for each in worked.warnings}:
        return None
    return worked.set_pressure


def _remedies(network: Network, discharge: SizedLine, tried: _Try) -> list[Remedy]:
    choices = _hoses_to_change(network, discharge)
    found = (
        next(filter(None, (search(hoses, network, tried) for hoses in choices)), None)
        for search in (_larger, _second, _shorter)
    )
    return [remedy for remedy in found if remedy]


def _hoses_to_change(network: Network, discharge: SizedLine) -> list[tuple[Laid, ...]]:
    """Each hose that loses most on the way to the hardest outlet; then all hose of its size."""
    every, losses = [], {}
    for line in network.family(discharge):
        name, run = line.node.line.name, line.node.line.run
        places = (index for index, step in enumerate(run) if isinstance(step, Hose))
        for part in line.parts:
            if isinstance(part.step, Hose):
                every.append(laid := Laid(name, next(places), part.step))
                if line.governing == discharge.governing:
                    losses[laid] = part.law.loss(line.flow)
    worst = sorted(losses, key=lambda laid: -losses[laid])[:_HOSES_TRIED]
    alike = [tuple(each for each in every if each.hose.hose == laid.hose.hose) for laid in worst]
    return list(dict.fromkeys([*((laid,) for laid in worst), *alike]))


def _is_indoors(laid: Laid, network: Network) -> bool:
    """Whether a crew carries this hose up to a standpipe's outlet."""
    path = edits.path_to(network.layout, laid.line)
    after = len(network.layout.line(laid.line).run) - laid.step
    return any(map(is_standpipe, path[:-after]))


def _is_handled(laid: Laid, network: Network) -> bool:
    """Whether a crew moves this hose by hand while it flows."""
    line = network.line(laid.line)
    is_last = not any(isinstance(step, Hose) for step in line.node.line.run[laid.step + 1 :])
    is_hand_held = line.demand and line.demand.reaction(line.flow) and not line.demand.mounted
    return bool(is_last and is_hand_held) or _is_indoors(laid, network)


def _larger_sizes(hoses: tuple[Laid, ...], network: Network) -> Iterator[HoseType]:
    department = network.basis.department
    now = department.hose(hoses[0].hose.hose, hoses[0].hose.c).size
    is_handled = any(_is_handled(laid, network) for laid in hoses)
    for other in sorted(department.carried_hoses, key=lambda each: each.size.value):
        is_listed = department.rig.hose or department.region.hoses
        is_usual = size_in_name(other.name) and other.size.unit == now.unit and not other.doubt
        if is_handled and other.size.value >= _TOO_LARGE_TO_HANDLE:
            return
        if other.size.value > now.value and (
            is_listed or is_usual or other.name in department.own_hoses
        ):
            yield other


def _larger(hoses: tuple[Laid, ...], network: Network, tried: _Try) -> Remedy | None:
    for kind in _larger_sizes(hoses, network):
        change = partial(Hose._replace, hose=kind.name, c=None)
        if setting := tried(hoses, change):
            return Remedy("larger", hoses, change(hoses[0].hose), setting)
    return None


def _second(hoses: tuple[Laid, ...], network: Network, tried: _Try) -> Remedy | None:
    def change(hose: Hose) -> Hose:
        return hose._replace(abreast=min(hose.abreast + 1, MOST_PATHS))

    if any(_is_indoors(laid, network) for laid in hoses):
        return None
    setting = tried(hoses, change)
    return Remedy("second", hoses, change(hoses[0].hose), setting) if setting else None


def _climb(laid: Laid, network: Network) -> float:
    """How many feet this hose goes up or down."""
    match network.layout.line(laid.line).run[laid.step + 1 : laid.step + 2]:
        case [Rise(rise)]:
            return abs(rise.value)
        case [Floor() as floor] if not _is_indoors(laid, network):
            return abs(floor.level(network.basis.rules.ground_floor)) * STOREY_FEET
    return 0.0


def _shorter(hoses: tuple[Laid, ...], network: Network, tried: _Try) -> Remedy | None:
    """The most whole lengths that work, and that still reach up any climb."""
    longest = max((laid.hose for laid in hoses), key=lambda hose: hose.length.value)
    section = network.basis.department.hose(longest.hose, longest.c).section

    def cut(lengths: int, hose: Hose) -> Hose:
        most = section._replace(number=section.number * lengths)
        return hose._replace(length=most) if most.value < hose.length.value else hose

    fewest = max(math.ceil(max(_climb(laid, network) for laid in hoses) / section.value), 1)
    counts = range(fewest, math.ceil(longest.length.value / section.value))
    working = bisect_left(counts, True, key=lambda count: not tried(hoses, partial(cut, count)))
    if working and (setting := tried(hoses, partial(cut, counts[working - 1]))):
        return Remedy("shorter", hoses, cut(counts[working - 1], longest), setting)
    return None
