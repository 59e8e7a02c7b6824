"""Each step before the outlet, sized for its design flow: its loss, height and working."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple, assert_never

from hoselay.catalog.hose import HoseType
from hoselay.catalog.tables import table
from hoselay.hydraulics.fluid import weight_gradient
from hoselay.layout.describe import describe, format_quantity
from hoselay.layout.steps import (
    Appliance,
    Conduit,
    Eductor,
    Floor,
    Hose,
    InlineStep,
    Parallel,
    Pipe,
    ReducingValve,
    Rise,
    Storey,
)
from hoselay.numerals import figures
from hoselay.solve.network.calibration import Calibration
from hoselay.solve.network.hose_loss import hose_loss
from hoselay.solve.network.laws import Law, divide, in_parallel, in_series
from hoselay.solve.network.pipe_loss import pipe_loss
from hoselay.solve.network.terms import Basis, Term, sourced
from hoselay.solve.remarks import Remarks


class Part(NamedTuple):
    step: InlineStep
    term: Callable[[float, Remarks], Term]  # its row of the working, at a flow
    law: Law = Law()
    height: float = 0.0  # psi
    hoses: tuple[HoseType, ...] = ()
    crest: bool = False  # a descent begins at its start
    crest_extra: float = 0.0  # what the crest needs, above what the steps beyond it do
    posted: float = -math.inf  # the least pressure allowed at its start
    surplus: float = 0.0  # how far that is above what the steps beyond it need
    cap: float = math.inf  # the most pressure that it passes on
    scale: float = 1.0  # what a flow test multiplied its loss by


def build_part(
    step: InlineStep,
    flow: float,
    level: int,
    basis: Basis,
    calibration: Calibration,
    feeds_heads: bool = False,
) -> Part:
    """The part for a step that carries `flow`, and starts `level` storeys up."""
    match step:
        case Hose() | Pipe():
            return _conduit(step, flow, basis, calibration, feeds_heads)
        case Parallel():
            return _parallel(step, flow, basis, calibration, feeds_heads)
        case Appliance():
            return _scaled(
                _appliance(step, flow, basis), calibration.scale(step), calibration.source
            )
        case ReducingValve():
            return _reducing_valve(step, basis)
        case Rise():
            return _rise(step, basis)
        case Floor():
            return _floor(step, level, basis)
        case Eductor():
            return eductor(step, flow, 0.0, basis, calibration.scale(step))
    assert_never(step)


def _scaled(part: Part, scale: float, source: str) -> Part:
    """The part with its loss multiplied as a flow test showed."""
    if scale == 1:
        return part

    def term(flow: float, remarks: Remarks) -> Term:
        plain = part.term(flow, remarks)
        working = f"{plain.working or 'its loss'} × {figures(scale, 3)} ({source})"
        return plain._replace(working=working, pressure=plain.pressure * scale)

    return part._replace(term=term, law=part.law.times(scale), scale=scale)


def plumbing(calibration: Calibration, basis: Basis) -> Part:
    """What a flow test showed to be lost between the pump and the hose."""
    units, law = basis.units, Law(calibration.plumbing / calibration.plumbing_flow**2)
    working = (
        f"{units.show('pressure', calibration.plumbing)} at "
        f"{units.show('flow', calibration.plumbing_flow)} ({calibration.source})"
    )

    def term(flow: float, remarks: Remarks) -> Term:
        return Term("appliances", "Plumbing", "the rig's own", working, law.loss(flow))

    return Part(Appliance("rig's plumbing"), term, law)


def _conduit(
    step: Conduit, design_flow: float, basis: Basis, calibration: Calibration, feeds_heads: bool
) -> Part:
    if isinstance(step, Hose):
        part = _hose(step, design_flow, basis)
    else:
        part = _pipe(step, design_flow, basis, feeds_heads)
    return _scaled(part, calibration.scale(step), calibration.source)


def _hose(step: Hose, design_flow: float, basis: Basis) -> Part:
    loss = hose_loss(step, design_flow, basis)
    law = loss.law

    def term(flow: float, remarks: Remarks) -> Term:
        what, working = describe(step, basis.units), loss.working(flow, remarks)
        return Term("friction", "Friction", what, working, law.loss(flow), step)

    return Part(step, term, law, hoses=(loss.hose,))


def _pipe(step: Pipe, design_flow: float, basis: Basis, feeds_heads: bool) -> Part:
    loss = pipe_loss(step, design_flow, basis, feeds_heads)
    law = loss.law

    def term(flow: float, remarks: Remarks) -> Term:
        what, working = describe(step, basis.units), loss.working(flow, remarks)
        return Term("friction", "Friction", what, working, law.loss(flow), step, loss.details(flow))

    return Part(step, term, law)


def _parallel(
    step: Parallel, design_flow: float, basis: Basis, calibration: Calibration, feeds_heads: bool
) -> Part:
    # A path's formula depends on its share, and the shares on the formulas. Where the two never
    # agree, a path sits on the edge between formulas, and the one that loses more is kept.
    shares = [design_flow / len(step.paths)] * len(step.paths)
    tries = []
    for _ in range(4):
        sized = zip(step.paths, shares, strict=True)
        paths = [
            [_conduit(conduit, share, basis, calibration, feeds_heads) for conduit in path]
            for path, share in sized
        ]
        shares = divide(_laws(paths), design_flow)
        tries.append(paths)
    paths = max(reversed(tries[2:]), key=lambda each: in_parallel(_laws(each)).loss(design_flow))
    laws = _laws(paths)
    law = in_parallel(laws)

    def term(flow: float, remarks: Remarks) -> Term:
        flows = divide(laws, flow)
        details = []
        for path, share in zip(paths, flows, strict=True):
            terms = [part.term(share, remarks) for part in path]
            worked = " + ".join(f"{each.what}: {each.working}" for each in terms)
            details.append(f"{basis.units.show('flow', share)} in {worked}")
            details += [detail for each in terms for detail in each.details]
        what = f"{len(paths)} lines in parallel, losing the same"
        return Term("friction", "Friction", what, "", law.loss(flow), step, (*details,), (*flows,))

    hoses = tuple(hose for path in paths for part in path for hose in part.hoses)
    return Part(step, term, law, hoses=hoses)


def _laws(paths: Sequence[Sequence[Part]]) -> list[Law]:
    return [in_series(part.law for part in path) for path in paths]


def _appliance(step: Appliance, design_flow: float, basis: Basis) -> Part:
    appliance, units = basis.department.appliance(step.appliance), basis.units
    loss, working = appliance.loss, ""
    if step.loss:
        loss = step.loss.value
    elif appliance.at:
        loss *= (design_flow / appliance.at) ** 2
        working = f"{units.show('pressure', appliance.loss)} at {units.show('flow', appliance.at)}"
    elif appliance.from_flow:
        is_under = round(design_flow, 9) < appliance.from_flow
        loss = 0.0 if is_under else loss
        working = f"{'under' if is_under else 'from'} {units.show('flow', appliance.from_flow)}"
    if not step.loss:
        fallback = basis.department.region.fallback if loss else ""
        working = sourced(working, appliance.origin or fallback)
    law = Law(loss / design_flow**2)

    def term(flow: float, remarks: Remarks) -> Term:
        text = working
        if flow != design_flow:
            text = f"{units.show('pressure', loss)} at {units.show('flow', design_flow)}"
        return Term("appliances", "Appliance", describe(step, units), text, law.loss(flow), step)

    return Part(step, term, law, posted=step.posted.value if step.posted else -math.inf)


def _reducing_valve(step: ReducingValve, basis: Basis) -> Part:
    """It takes only what is over its setting, which `line_results` fills in."""

    def term(flow: float, remarks: Remarks) -> Term:
        return Term("valve", "Valve", describe(step, basis.units), "", 0.0, step)

    return Part(step, term, cap=step.setting.value)


def gradient(basis: Basis) -> float:
    """The pressure per foot of height, in psi."""
    rate = basis.rules.elevation
    return weight_gradient(basis.liquid.density) if isinstance(rate, str) else rate.value


def _rise(step: Rise, basis: Basis) -> Part:
    units, rate = basis.units, gradient(basis)
    height = step.rise.value * rate

    def term(flow: float, remarks: Remarks) -> Term:
        per_unit = figures(units["pressure"].of(rate) / units["length"].scale)
        working = f"{figures(units['length'].of(step.rise.value))} × {per_unit}"
        working = sourced(working, basis.rules.origins["elevation"])
        return Term("elevation", "Elevation", describe(step, units), working, height, step)

    return Part(step, term, height=height)


def _floor(step: Floor, level: int, basis: Basis) -> Part:
    ground = basis.rules.ground_floor
    Storey(ground).check(step.floor)
    units, storeys = basis.units, step.level(ground) - level
    height = storeys * basis.rules.floor.value

    def term(flow: float, remarks: Remarks) -> Term:
        working = f"{storeys} × {figures(units['pressure'].of(basis.rules.floor.value))}"
        working = sourced(working, basis.rules.origins["floor"])
        if origin := basis.rules.origins["ground_floor"]:
            remarks.note(f"{sourced(f'The ground floor is floor {ground}', origin)}.")
        return Term("elevation", "Elevation", describe(step, units), working, height, step)

    return Part(step, term, height=height)


def eductor_inlet(step: Eductor, basis: Basis) -> float:
    return (step.inlet or basis.department.region.usual_eductor_inlet).value


def eductor(
    step: Eductor, design_flow: float, back_pressure: float, basis: Basis, scale: float
) -> Part:
    """An eductor's part. Its loss is its inlet pressure minus the back pressure.

    A flow test scales the inlet pressure, which then stays the same whatever lies beyond it.
    """
    region, rated = basis.department.region, eductor_inlet(step, basis)
    law = Law(max(rated * scale - back_pressure, 0) / design_flow**2)
    percent = step.percent or table("nozzles")["eductor_percent"]

    def term(flow: float, remarks: Remarks) -> Term:
        if not step.percent:
            remarks.note(f"The foam is taken to be set at {percent:g} %.")
        if step.inlet:
            inlet = format_quantity(step.inlet)
        else:
            origin = region.origin if region.eductor_inlet else region.fallback
            inlet = sourced(basis.units.show("pressure", rated), origin)
        if scale != 1:
            inlet += f" × {figures(scale, 3)} (calibrated)"
        concentrate = flow * percent / 100
        return Term(
            "appliances",
            "Eductor",
            describe(step, basis.units),
            f"to make {inlet} at its inlet" if flow == design_flow else "",
            law.loss(flow),
            step,
            (f"Concentrate {basis.units.show('flow', concentrate, 2)} at {percent:g} %",),
            concentrate=concentrate,
        )

    return Part(step, term, law, scale=scale)
