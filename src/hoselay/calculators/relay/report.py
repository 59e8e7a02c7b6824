"""A relay plan as text, a plot and JSON."""

from collections.abc import Iterator

from hoselay.calculators.relay.inputs import Relay
from hoselay.calculators.relay.sums import USUAL_INTAKE, Leg, RelayPlan
from hoselay.catalog.hose import hose_label
from hoselay.report import json_output
from hoselay.report.in_force import (
    Blanks,
    InForce,
    Inherited,
    OtherFields,
    blanks_for,
    hose_figures,
)
from hoselay.report.rows import (
    NBSP,
    Curve,
    Headline,
    Plot,
    Report,
    Row,
    fixed,
    gauge,
    note_rows,
    rounding_gap,
    warning_rows,
)
from hoselay.schema.records import Table
from hoselay.units import US, Units

_COUNT_NOTE = "The count is of engines that pump a leg. The attack engine is one more."
_TERM_NAMES = {"outlet": "intake", "friction": "friction", "elevation": "height", "crest": "crest"}


def text(plan: RelayPlan, units: Units) -> Report:
    rows = [*warning_rows(plan.warnings), *_rows(plan, units), *note_rows(_notes(plan))]
    count = len(plan.legs)
    headline = Headline("PUMPING", str(count), "engines" if count > 1 else "engine")
    if plan.is_most and (flow := plan.relay.flow):
        pumping = f"{count} {headline.unit} pumping"
        headline = Headline("AT MOST", f"{flow.number:g}", flow.unit.symbol, (pumping,))
    return Report(rows, headline, _plot(plan, units))


def data(plan: RelayPlan, units: Units) -> Table:
    return {
        "units": units.name,
        "flow": json_output.number(
            units, "flow", plan.relay.flow.value if plan.relay.flow else None
        ),
        "max_leg": json_output.number(units, "length", plan.max_leg),
        "engines": len(plan.legs),
        "lengths": plan.lengths,
        "hose_needed": json_output.number(units, "length", plan.lengths * plan.section),
        "legs": [
            {
                "start": json_output.number(units, "length", leg.start),
                "length": json_output.number(units, "length", leg.length),
                "rise": json_output.number(units, "length", leg.rise),
                "pump_pressure": json_output.number(units, "pressure", leg.result.pump_pressure),
                "set_pressure": json_output.number(units, "pressure", leg.set_pressure.value),
            }
            for leg in plan.legs
        ],
        **json_output.remarks(_notes(plan), plan.warnings),
    }


def _notes(plan: RelayPlan) -> list[str]:
    of_legs = dict.fromkeys(note for leg in plan.legs for note in leg.result.notes)
    notes = [_COUNT_NOTE, *plan.notes, *of_legs]
    if plan.relay.profile and plan.relay.profile[-1][0].value < plan.relay.distance.value - 1e-6:
        notes.append("The route is taken as level beyond the profile's last point.")
    return notes


def _rows(plan: RelayPlan, units: Units) -> Iterator[Row]:
    links = [
        f"E{n} ══ {units.show('length', leg.length)} ══>" for n, leg in enumerate(plan.legs, 1)
    ]
    yield Row(" ".join([*(link.replace(" ", NBSP) for link in links), "attack"]))
    for number, leg in enumerate(plan.legs, 1):
        place = f"at {units.show('length', leg.start)}" if leg.start else "at the water"
        setting = f"{gauge(leg.set_pressure)} {leg.set_pressure.unit.symbol}"
        yield Row(f"Engine {number}, {place}, pumps", value=setting, tone="strong")
        yield Row(_sum(leg, units), tone="muted", indent=2)
    section = units.show("length", plan.section)
    hose = f"{plan.lengths} lengths of {section}, {hose_label(plan.relay.hose)}"
    yield Row(hose, "Hose", units.show("length", plan.lengths * plan.section))
    if plan.pump_net is not None:
        working = f"gives {plan.relay.flow} up to this net pressure"
        yield Row(working, "Pump", units.show("pressure", plan.pump_net))
        yield _leg_row("First leg", plan.first_ceiling, plan.max_first_leg, plan, units)
    yield _leg_row("Level leg", plan.ceiling, plan.max_leg, plan, units)


def _leg_row(label: str, ceiling: float, length: float, plan: RelayPlan, units: Units) -> Row:
    most, intake = (fixed(psi, units["pressure"]) for psi in (ceiling, plan.intake))
    loss = units.show("pressure", plan.section_loss, units["pressure"].places + 1)
    return Row(f"({most} − {intake}) / {loss} a length", label, units.show("length", length))


def _sum(leg: Leg, units: Units) -> str:
    line, unit = leg.result.lines[0], units["pressure"]
    totals = {
        word: total
        for kind, word in _TERM_NAMES.items()
        if (total := sum(term.pressure for term in line.terms if term.kind == kind))
    }
    values = {word: fixed(total, unit) for word, total in totals.items()}
    if gap := rounding_gap(list(totals.values()), line.inlet_pressure, unit):
        values["rounding"] = gap
    terms = " + ".join(f"{word}{NBSP}{value}" for word, value in values.items())
    return f"{terms} ={NBSP}{fixed(line.inlet_pressure, unit)}"


def _plot(plan: RelayPlan, units: Units) -> Plot | None:
    points = plan.relay.points
    if len({height for _, height in points}) == 1:
        return None
    length = units["length"].of
    end = plan.legs[-1].start + plan.legs[-1].length
    distances = [*(distance for distance, _ in points), end]
    heights = [*(height for _, height in points), points[-1][1]]
    ground = Curve("", [*map(length, distances)], [*map(length, heights)])
    stands = [(leg.start, str(number)[-1]) for number, leg in enumerate(plan.legs, 1)]
    marks = [(length(x), length(plan.height_at(x)), sign) for x, sign in [*stands, (end, "A")]]
    symbol = units["length"].symbol
    key = ("Numbers are the engines.", "A is the attack engine.")
    return Plot(f"Distance, {symbol}", f"Ground height, {symbol}", [ground], marks, key=key)


@blanks_for(Relay)
def _blanks(typed: OtherFields, inherited: Inherited, units: Units) -> Blanks:
    department, region = inherited.department, inherited.department.region
    blanks = {"intake": InForce(US.quantity("pressure", USUAL_INTAKE), region.fallback)}
    if region.relay.intake:
        blanks["intake"] = InForce(region.relay.intake, region.origin)
    if typed("hose") not in department.hoses:
        return blanks
    hose, rules = hose_figures(typed("hose"), department), department.rules
    limits = [hose["max_pressure"], InForce(rules.max_pressure, rules.origins["max_pressure"])]
    if region.relay.pressure:
        limits.append(InForce(region.relay.pressure, region.origin))
    lowest = min(limits, key=lambda limit: limit.value.value)
    lowest = lowest._replace(origin=lowest.origin or region.fallback)
    return blanks | {"section": hose["section"], "max_pressure": lowest, "c": hose["c"]}
