"""A progressive lay in few rows: its trunk as one hose, and one sum from the nozzle to the pump."""

from collections.abc import Iterator, Mapping, Sequence

from hoselay.layout.describe import brief, format_quantity
from hoselay.layout.laterals import Trunk, lateral_name, without_length
from hoselay.layout.steps import Hose, Rise, is_outlet
from hoselay.report.rows import NBSP, Row, fixed, rounding_gap
from hoselay.solve.network.calibration import UNTESTED
from hoselay.solve.network.parts import build_part
from hoselay.solve.network.terms import Term
from hoselay.solve.remarks import Remarks
from hoselay.solve.result import LineResult, Result
from hoselay.units import Units

_MOST_LISTED = 3


def _names(names: Sequence[str], trunk: Trunk) -> str:
    """Laterals that are named by distance share a word and a unit: Laterals 200, 400 ft."""
    places = {lateral_name(each): n for n, each in enumerate(trunk.distances)}
    if len(names) < 2 or not all(name in places for name in names):
        return ", ".join(names)
    numbers = [format_quantity(trunk.distances[places[name]]).split()[0] for name in names]
    listed = ", ".join(numbers)
    if len(names) > _MOST_LISTED and places[names[-1]] - places[names[0]] == len(names) - 1:
        listed = f"{numbers[0]} to {numbers[-1]}"
    return f"Laterals {listed} {trunk.hose.length.unit.symbol}"


def lay_rows(trunk: Trunk, result: Result, states: Mapping[str, Row]) -> Iterator[Row]:
    """The trunk, and the open laterals with like ones together. `states` are by line name."""
    units, lines = result.units, {line.name: line for line in result.lines}
    flowing = [lines[each.name] for each in trunk.laterals if lines[each.name].is_open]
    shut = len(trunk.laterals) - len(flowing)
    count = f"{len(trunk.laterals)} laterals" + (f", {shut} shut" if shut else "")
    yield Row(f"Trunk {' '.join(brief(step, units) for step in trunk.steps)}: {count}")
    for stretch in trunk.stretches:
        if lines[stretch.name].gated:
            yield states[stretch.name]._replace(text=f"{stretch.name}: {states[stretch.name].text}")
    alike: dict[Row, list[str]] = {}
    for line in flowing:
        alike.setdefault(states[line.name], []).append(line.name)
    for state, names in alike.items():
        yield state._replace(text=f"{_names(names, trunk)}: {state.text}")
    # The lateral that is worked is spelled out there, and so are those like it.
    worked = _worked_lateral(result)
    for line in flowing:
        if worked is None or line.node.line.run != worked.node.line.run:
            yield Row(f"{line.name} is {', '.join(brief(x, units) for x in line.node.line.run)}")
    distance = trunk.up_to(result.governing).distances[-1]
    if result.governing != lateral_name(distance):  # It was renamed, or the trunk was changed.
        yield Row(f"{result.governing} is {format_quantity(distance)} from the pump.")


def _worked_lateral(result: Result) -> LineResult | None:
    """The one that sets the pump; or at a given pressure that leaves it dry, the last wet one."""
    wet = [line for line in result.outlets if line.flow]
    return next((x for x in wet if x.name == result.governing), wet[-1] if wet else None)


def working(trunk: Trunk, result: Result) -> Iterator[Row]:
    """One lateral's sum, all the way to the pump."""
    if not (lateral := _worked_lateral(result)):
        return
    units, unit = result.units, result.units["pressure"]
    lines = {line.name: line for line in result.lines}
    stretches = [lines[each.name] for each in trunk.up_to(lateral.name).stretches]
    terms = [*lateral.terms, *_trunk_terms(stretches[::-1], result)]
    for term in terms:
        what = term.what
        if term.step and is_outlet(term.step):
            what = brief(term.step, units, lateral.nozzle_pressure)
            if lateral.reaction:
                what += f", {units.show('reaction', lateral.reaction)}"
        elif isinstance(term.step, Hose | Rise):
            what = brief(term.step, units)
        sums = term.working.replace(" × ", f"{NBSP}×{NBSP}")
        yield Row(f"{what}: {sums}" if sums else what, value=fixed(term.pressure, unit), indent=1)
        yield from (Row(detail, tone="muted", indent=3) for detail in term.details)
    total = stretches[0].inlet_pressure
    if gap := rounding_gap([term.pressure for term in terms], total, unit):
        yield Row("rounding", value=gap, tone="muted", indent=1)
    text = f"At the pump, for {lateral.name}"
    yield Row(text, value=fixed(total, unit), tone="strong", indent=1)


def _trunk_terms(stretches: Sequence[LineResult], result: Result) -> Iterator[Term]:
    """Hose that carries one flow is one term, and so is the whole rise."""
    hoses: dict[tuple[Hose, float], float] = {}
    rises, others = [], []
    for line in stretches:
        for term in line.terms:
            if isinstance(term.step, Hose):
                key = without_length(term.step), round(line.flow, 9)
                hoses[key] = hoses.get(key, 0) + term.step.length.number
            elif isinstance(term.step, Rise):
                rises.append(term.step.rise)
            elif term.kind != "branch" and term.pressure:
                others.append(term._replace(what=f"{term.label}, {term.what}", step=None))
    steps: list[tuple[Hose | Rise, float]] = [
        (hose._replace(length=hose.length._replace(number=number)), flow)
        for (hose, flow), number in hoses.items()
    ]
    if rises:
        height = sum(each.to(rises[0].unit).number for each in rises)
        steps.append((Rise(rises[0]._replace(number=round(height, 6))), 0.0))
    calibration = result.calibrations.get(stretches[-1].name, UNTESTED)
    terms = [
        build_part(step, flow, 0, result.basis, calibration).term(flow, Remarks())
        for step, flow in steps
    ]
    if len(hoses) > _MOST_LISTED:
        flows = [flow for _, flow in hoses]
        terms[1 : len(hoses)] = [_likewise(terms[1 : len(hoses)], flows[1:], result.units)]
    yield from (*terms, *others)


def _likewise(terms: Sequence[Term], flows: Sequence[float], units: Units) -> Term:
    """The rest of the trunk's friction, after one stretch has shown how each is worked."""
    least, most = units["flow"].coarse(flows[0]), units.show("flow", flows[-1], 0)
    losses = " + ".join(fixed(term.pressure, units["pressure"]) for term in terms)
    what = f"the rest likewise, at {least} to {most}"
    return Term("friction", "Friction", what, losses, sum(term.pressure for term in terms))
