"""One line's working and its warnings, once its flow and pressures are known."""

import math
from itertools import pairwise
from typing import NamedTuple

from hoselay.catalog.tables import table
from hoselay.errors import UnbalancedError
from hoselay.layout.describe import describe
from hoselay.layout.steps import Eductor, Hose, Rise
from hoselay.solve.checks.crews import check_outlet, most_reaction
from hoselay.solve.checks.gating import check_gating
from hoselay.solve.checks.heights import Climb, check_height, climb_after
from hoselay.solve.checks.hose_pressure import ShutLine, check_hose
from hoselay.solve.checks.standpipes import Riser, check_standpipe
from hoselay.solve.network.build import Network
from hoselay.solve.network.parts import eductor_inlet
from hoselay.solve.network.sized_line import SizedLine
from hoselay.solve.network.terms import Basis, Term, sourced
from hoselay.solve.remarks import Remarks
from hoselay.solve.result import LineResult
from hoselay.units import Quantity

NOISE = 1e-5  # psi
_MOST_UNEXPLAINED = 0.01  # psi
_OFF_RATED_FLOW = 0.05


class State(NamedTuple):
    """A line's flow and pressures."""

    flow: float
    inlet: float
    end: float  # at its outlet, or where its branches start
    gated: bool = False
    setting: Quantity | None = None  # a discharge's pressure, as it is set on the gauge


def work_lines(
    network: Network, states: dict[int, State], pump: float, is_given: bool, remarks: Remarks
) -> tuple[LineResult, ...]:
    """Every line's result. `pump` is the pressure that the pump will really be set to."""
    carried: dict[int | None, ShutLine] = {None: ShutLine(pump)}
    climbs: dict[int | None, Climb] = {None: Climb()}
    risers: dict[int | None, Riser] = {None: Riser()}
    results: dict[int, LineResult] = {}
    most_reactions: dict[int, float] = {}
    for position, line in network.lines.items():
        if not line.is_open:
            results[position] = LineResult(
                line.node, False, nozzle_pressure=0.0 if line.demand else None
            )
            continue
        remarks.line = line.node.line.name if len(network.lines) > 1 else ""
        carried[position] = check_hose(
            line, carried[line.node.feeder], is_given, network.basis, remarks
        )
        climbs[position] = climb_after(line, climbs[line.node.feeder])
        riser = risers[line.node.feeder]
        risers[position], gauge = check_standpipe(network, line, riser, is_given, remarks)
        worked = _work_line(network, line, states[position], is_given, remarks)
        results[position] = worked._replace(
            gauge=gauge,
            posted_need=line.posted_need,
            limited_flow=risers[position].limited_flows.get(position),
        )
        if line.demand:
            most = most_reactions[position] = most_reaction(line.demand, carried[position].hoses)
            check_height(climbs[position], line.demand, network.basis, remarks)
            check_outlet(line.demand, results[position], most, network.basis, remarks)
    remarks.line = ""
    if not is_given:  # at a given pressure every gate is open already, and each nozzle is checked
        check_gating(network, results, most_reactions, remarks)
    return tuple(results.values())


def _work_line(
    network: Network, line: SizedLine, state: State, is_given: bool, remarks: Remarks
) -> LineResult:
    basis, demand = network.basis, line.demand
    terms = [part.term(state.flow, remarks) for part in line.parts]
    for before, step in pairwise(line.node.line.run):
        if (
            isinstance(before, Hose)
            and isinstance(step, Rise)
            and abs(step.rise.value) > before.length.value
        ):
            remarks.note(
                f"{before.length} of hose does not reach {describe(step, basis.units)}. Check both."
            )
    if is_given and state.flow:
        terms = _with_valve_drops(line, terms, state.inlet, state.end, basis, remarks)
    pressure = state.inlet
    lowest_crest = float("inf")
    for part, term in zip(line.parts, terms, strict=True):
        lowest_crest = min(lowest_crest, pressure) if part.crest else lowest_crest
        pressure -= term.pressure
    if state.flow:
        terms = _with_back_pressures(line, terms, state, basis, remarks)
    if is_given:
        at_crests = _lost_at_crests(line, terms, state.end)
    else:
        at_crests = sum(part.crest_extra for part in line.parts)
        terms = _with_posted_term(line, terms, basis)
    crest = basis.rules.crest_pressure.value
    if is_given and lowest_crest < crest - NOISE:
        remarks.warn(
            "crest",
            f"The high point gets less than {basis.units.show('pressure', crest)}, "
            "so the hose may go flat there.",
            remarks.for_too_little,
        )
    if state.flow and at_crests > NOISE:
        terms.append(_crest_term(at_crests, is_given, basis, remarks))
    terms = [_end_term(network, line, state, is_given, remarks), *terms] if state.flow else []
    unexplained = state.inlet - sum(term.pressure for term in terms)
    if terms and abs(unexplained) > max(_MOST_UNEXPLAINED, 1e-9 * abs(state.inlet)):
        raise UnbalancedError(basis.units.show("pressure", abs(unexplained)))
    reaction = demand.reaction(state.flow) if demand else None
    return LineResult(
        node=line.node,
        is_open=True,
        flow=state.flow,
        design_flow=line.flow,
        inlet_pressure=state.inlet,
        gated=state.gated,
        setting=state.setting,
        nozzle_pressure=state.end if demand else None,
        reaction=reaction,
        crew=demand.crew(reaction) if demand else "",
        terms=tuple(terms),
    )


def _lost_at_crests(line: SizedLine, terms: list[Term], end: float) -> float:
    """Hose holds no vacuum, so a descent's gain beyond what the flow uses is lost."""
    pressure, lost = end, 0.0
    for part, term in zip(reversed(line.parts), reversed(terms), strict=True):
        pressure += term.pressure
        if part.crest and pressure < 0:
            pressure, lost = 0.0, lost - pressure
    return lost


def _end_term(
    network: Network, line: SizedLine, state: State, is_given: bool, remarks: Remarks
) -> Term:
    if line.demand:
        return line.demand.term(state.flow, network.basis, remarks)
    branches = [network.lines[each] for each in line.node.branches if network.lines[each].is_open]
    hardest = max(branches, key=lambda branch: branch.need).node.line.name
    what = "where they start" if is_given else f"what {hardest} needs"
    return Term("branch", "Branches", what, "", state.end)


def _crest_term(spare: float, is_given: bool, basis: Basis, remarks: Remarks) -> Term:
    if is_given:
        return Term("crest", "Crest", "lost where the hose goes flat", "", spare)
    units = basis.units
    least = units.show("pressure", basis.rules.crest_pressure.value)
    remarks.warn(
        "crest",
        "The high point sets this pressure, not the nozzle, which gets "
        f"{units.show('pressure', spare)} too much.",
        "Gate that off at the low end.",
    )
    what = sourced(
        f"more, to keep {least} at the high point",
        basis.rules.origins["crest_pressure"] or basis.department.region.fallback,
    )
    return Term("crest", "Crest", what, "", spare)


def _with_back_pressures(
    line: SizedLine, terms: list[Term], state: State, basis: Basis, remarks: Remarks
) -> list[Term]:
    if not any(isinstance(part.step, Eductor) for part in line.parts):
        return terms
    crest = basis.rules.crest_pressure.value if state.flow == line.flow else 0.0
    pressure, worked = state.end, []
    for part, term in zip(reversed(line.parts), reversed(terms), strict=True):
        if isinstance(part.step, Eductor):
            term = _check_eductor(part.step, term, pressure, state.flow, basis, remarks)
        pressure += term.pressure
        pressure = max(pressure, crest) if part.crest else pressure
        worked.append(term)
    return worked[::-1]


def _check_eductor(
    step: Eductor, term: Term, back: float, flow: float, basis: Basis, remarks: Remarks
) -> Term:
    units = basis.units
    inlet = min(back + term.pressure, eductor_inlet(step, basis))
    most = table("nozzles")["eductor_back_share"] * inlet
    shown, limit = (
        units.show("pressure", back),
        sourced(units.show("pressure", most), basis.department.region.fallback),
    )
    if back > most + NOISE:
        remarks.warn(
            "eductor-back-pressure",
            f"Back pressure of {shown} is over {limit}, so the eductor may draw no foam.",
            "Move it nearer the nozzle, or use larger hose after it.",
        )
    if abs(flow / step.flow.value - 1) > _OFF_RATED_FLOW:
        remarks.warn(
            "eductor-flow",
            f"{units.show('flow', flow)} through a {units.show('flow', step.flow.value)} eductor "
            "spoils the mix.",
            "Match the nozzle to it, and give it its inlet pressure.",
        )
    details = (f"Back pressure {shown}, of {limit} allowed", *term.details)
    return term._replace(back_pressure=back, details=details)


def _with_posted_term(line: SizedLine, terms: list[Term], basis: Basis) -> list[Term]:
    """Add a row for each posted pressure's surplus, at the outlet where it is gated off."""
    terms, outlet = list(terms), len(terms)
    for index, part in reversed(list(enumerate(line.parts))):
        if part.hoses or part.cap < math.inf:
            outlet = index
        elif part.surplus:
            posted = basis.units.show("pressure", part.posted)
            what = f"more, to give the connection {posted}; taken off at the outlet"
            terms.insert(outlet, Term("valve", "Posted", what, "", part.surplus))
    return terms


def _with_valve_drops(
    line: SizedLine, terms: list[Term], inlet: float, end: float, basis: Basis, remarks: Remarks
) -> list[Term]:
    """At a given pump pressure, fill in what each valve takes, and check any posted pressure."""
    spare = inlet - end - sum(term.pressure for term in terms)
    pressure, filled = inlet, []
    for part, term in zip(line.parts, terms, strict=True):
        if pressure < part.posted - NOISE:
            remarks.warn(
                "under-posted",
                f"The connection gets {basis.units.show('pressure', pressure)}, under its posted "
                f"{basis.units.show('pressure', part.posted)}.",
                remarks.for_too_little,
            )
        if pressure > part.cap:
            drop = max(min(pressure - part.cap, spare), 0.0)
            term, spare = term._replace(pressure=drop), spare - drop
        pressure -= term.pressure
        filled.append(term)
    return filled
