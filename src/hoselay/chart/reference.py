"""The figures behind a chart's pressures: hose friction, tip flows and the assumptions."""

from collections.abc import Collection, Container, Iterable, Iterator

from hoselay.catalog import titles
from hoselay.catalog.card import entry_text
from hoselay.catalog.hose import HoseType, hose_label
from hoselay.catalog.outlets import Tip, usual_pressure
from hoselay.catalog.tables import BUILT_IN, DEPARTMENT, table
from hoselay.documents.csv import Figure
from hoselay.layout.steps import Hose, Parallel, Step
from hoselay.numerals import decimals, figures, inches, rounded
from hoselay.report.pressure import round_flows
from hoselay.solve.gauge import gauge_step
from hoselay.solve.network.demand import demand_of
from hoselay.solve.network.hose_loss import loss_per_hundred
from hoselay.solve.network.parts import gradient
from hoselay.solve.network.terms import Basis, sourced
from hoselay.solve.result import Result
from hoselay.units import US, Units

MOST_LOSS = 65  # psi per 100 ft: no hose is used at a higher loss
_LEAST_LOSS = 0.3
_FLOWS = [20.0, 40, 60, 100, 125, 150, 175, 200, 250, 300, 400, 500, 750, 1000, 1500]


def steps_in(results: Iterable[Result]) -> Iterator[Step]:
    for step in (x for result in results for line in result.layout.lines for x in line.run):
        yield from (
            (x for path in step.paths for x in path) if isinstance(step, Parallel) else [step]
        )


def hoses_in(results: Iterable[Result]) -> set[str]:
    return {step.hose for step in steps_in(results) if isinstance(step, Hose)}


def hose_figure(hose: HoseType, units: Units, label: str = "C = ") -> str:
    """What a hose's friction is worked from. `label` goes before a coefficient."""
    return "card" if hose.card else label + figures(units["coefficient"].of(hose.c.value))


def hose_heading(hose: HoseType) -> str:
    return hose_label(hose.name) + (" *" if hose.origin == DEPARTMENT else "")


def _hose_sources(hoses: Collection[HoseType]) -> Iterator[str]:
    if any(hose.origin == DEPARTMENT and not hose.card for hose in hoses):
        yield "* The department's own coefficient, used in C × Q² × L."
    for hose in hoses:
        if hose.card:
            entries = "; ".join(map(entry_text, hose.card.points))
            yield f"* The card for {hose_label(hose.name)} hose, per {hose.card.per}: {entries}."
    for region in sorted({hose.origin for hose in hoses} - {DEPARTMENT, BUILT_IN}):
        labels = ", ".join(hose_label(hose.name) for hose in hoses if hose.origin == region)
        yield f"Hose with the region's figures ({region}): {labels}."


def friction_title(units: Units) -> str:
    return f"Friction loss in {units['pressure'].symbol} per 100 {units['length'].symbol}"


def loss_text(psi: float, basis: Basis) -> str:
    unit = basis.units["pressure"]
    return decimals(unit.of(psi), unit.places)


def _hoses_to_chart(basis: Basis, used: set[str]) -> list[HoseType]:
    """Return the hoses to chart: those in presets, the department's, and the usual sizes."""
    department = basis.department
    hoses = [
        hose
        for name, hose in department.hoses.items()
        if name in used
        or name in department.own_hoses
        or (hose.size.unit == basis.units.bare["bore"] and not hose.doubt)
    ]
    return sorted(hoses, key=lambda hose: hose.size.value)


def friction_rows(basis: Basis, used: set[str]) -> Iterator[list[str]]:
    units = basis.units
    flows = round_flows(_FLOWS, units["flow"])
    yield [f"{friction_title(units)}, by flow in {units['flow'].symbol}"]
    yield ["Hose", "C", *(Figure(figures(units["flow"].of(flow))) for flow in flows)]
    for hose in _hoses_to_chart(basis, used):
        losses = [loss_per_hundred(hose, flow, basis) for flow in flows]
        shown = [
            loss_text(loss, basis) if _LEAST_LOSS <= loss * 100 / units.hundred <= MOST_LOSS else ""
            for loss in losses
        ]
        yield [hose_heading(hose), *map(Figure, [hose_figure(hose, units, label=""), *shown])]


def tip_rows(basis: Basis) -> Iterator[list[str]]:
    units, usual = basis.units, table("nozzles")
    region, bore = basis.department.region, units["bore"]
    sizes = [tip.value for tip in region.tips] or usual["tips"]
    labels = [inches(size) if bore.symbol == "in" else rounded(bore.of(size), 1) for size in sizes]
    yield [f"Smooth-bore flow in {units['flow'].symbol}, by tip ({bore.symbol})"]
    # A spreadsheet would take a tip of 1-1/16 for a date.
    yield ["Tip", *(Figure(f"{label} in" if "/" in label else label) for label in labels)]
    ends = [Tip(US.quantity("bore", size)) for size in (sizes[0], sizes[-1])]
    pressures = (
        usual_pressure(tip, mounted, region.nozzle_pressures)
        for tip, mounted in zip(ends, (False, True), strict=True)
    )
    for psi in dict.fromkeys(pressures):
        tips = [Tip(US.quantity("bore", size), US.quantity("pressure", psi)) for size in sizes]
        flows = [units["flow"].coarse(demand_of(tip, False, basis).flow) for tip in tips]
        yield [units.show("pressure", psi), *map(Figure, flows)]


def friction_and_height(basis: Basis, hoses: Collection[HoseType]) -> Iterator[str]:
    units, rules = basis.units, basis.rules
    origin = rules.origins
    yield (
        sourced(
            f"Hose friction is by the {titles.METHODS.of(rules.hose_method)} method",
            origin["hose_method"],
        )
        + "."
    )
    yield from _hose_sources(hoses)
    if rules.safety_factor != 1:
        yield f"Friction includes a safety factor of {rules.safety_factor:g}."
    rate = figures(units["pressure"].of(gradient(basis)) / units["length"].scale, 3)
    per_height = sourced(
        f"{rate} {units['pressure'].symbol}/{units['length'].symbol}", origin["elevation"]
    )
    per_floor = sourced(f"{units.show('pressure', rules.floor.value)} a floor", origin["floor"])
    yield f"Height adds {per_height}, or {per_floor} above the ground floor."


def assumptions(
    basis: Basis, hoses: Collection[HoseType], appliances: Container[str]
) -> Iterator[str]:
    units, rules, department = basis.units, basis.rules, basis.department
    yield from friction_and_height(basis, hoses)
    losses = []
    for appliance in (x for x in department.appliances.values() if x.name in appliances):
        when = f" from {units.show('flow', appliance.from_flow)}" if appliance.from_flow else ""
        when = f" at {units.show('flow', appliance.at)}" if appliance.at else when
        losses.append(
            sourced(
                f"{appliance.name} {units.show('pressure', appliance.loss)}{when}", appliance.origin
            )
        )
    if losses:
        yield f"Appliance losses: {'; '.join(losses)}."
    way = "up to the next" if rules.rounding == "up" else "to the nearest"
    yield (
        f"Pump pressures are rounded {way} {gauge_step(basis)}. A preset may set rules of its own."
    )
    usual = "common textbook values"
    if department.region.origin:
        usual = f"the region's or {usual}"
    yield f"Figures that are not the department's are {usual}. Check them by flow test."
    yield "Department procedure governs."
