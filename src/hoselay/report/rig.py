"""A rig in words, and whose figures a department's answers use."""

from hoselay.catalog import regions
from hoselay.catalog.department import Department
from hoselay.catalog.rigs import Rig
from hoselay.catalog.rules import Rules
from hoselay.hydraulics.pump import AMERICAN, MOST_ON_ONE_SUCTION
from hoselay.report.in_force import Blanks, InForce, Inherited, OtherFields, blanks_for
from hoselay.report.rows import Row, minutes_and_seconds
from hoselay.solve.water_source import TANK
from hoselay.units import US, Units
from hoselay.workspace import Workspace


def pump_and_tank(rig: Rig, units: Units) -> str:
    """Return, for example, "1500 gpm pump, 750 gal tank"."""
    pump = (
        rig.most_flow
        and f"{'up to ' if rig.curve else ''}{units.show('flow', rig.most_flow, 0)} pump"
    )
    tank = rig.tank and f"{units.show('volume', rig.tank.value, 0)} tank"
    return ", ".join(part for part in (pump, tank) if part)


def pump_rows(rig: Rig, units: Units) -> list[Row]:
    """What the pump gives and how long the tank lasts, so that a mistyped figure shows."""
    if not (words := pump_and_tank(rig, units)):
        return [
            Row("With a pump and a tank, answers warn past the pump's limit, and time the tank.")
        ]
    rows = [Row(words, tone="title")]
    if rig.curve:
        pressures = [pressure.value for _, pressure in rig.curve]
    else:
        pressures = [times * rig.rated_psi for times, share in rig.standard.pressures if share]
    for pressure in pressures if rig.most_flow else ():
        flow = units.show("flow", TANK.capacity(rig, pressure), 0)
        rows.append(Row(f"At {units.show('pressure', pressure)} it gives {flow}."))
    if rig.rating and rig.rating.value > MOST_ON_ONE_SUCTION and rig.standard == AMERICAN:
        lift, suction = units.show("length", rig.rated_lift), units.show("bore", 6, 0)
        rows.append(Row(f"An American pump this large is rated at {lift}, on 2 × {suction}."))
    if rig.tank and rig.most_flow:
        lasts = minutes_and_seconds(rig.tank.value / rig.most_flow)
        rows.append(Row(f"At full flow the tank lasts {lasts}."))
    return rows


@blanks_for(Rig)
def _blanks(typed: OtherFields, inherited: Inherited, units: Units) -> Blanks:
    if not typed("rating"):
        return {}
    region = inherited.department.region
    origin = region.fallback if region.pump == AMERICAN else region.origin
    return {"rated_pressure": InForce(US.quantity("pressure", region.pump.rated_pressure), origin)}


def has_own_figures(department: Department) -> bool:
    own = department.own_hoses or department.own_appliances or department.own_nozzles
    return bool(own) or department.own_rules != Rules()


def revision_label(workspace: Workspace) -> str:
    """Blank for a department that has never approved."""
    if workspace.approval_fault:
        return "REVISION UNREADABLE"
    return workspace.revision.label if workspace.revision else ""


def whose_figures(department: Department) -> str:
    if department.missing:
        return "TEXTBOOK FIGURES: your department's are missing"
    if department.unfinished:
        return "UNFINISHED IMPORT: figures may be mixed"
    region, name = department.region, department.identity.name
    if has_own_figures(department):
        return f"Figures: {name or 'your own'}, and the textbook's for the rest"
    if region.name == regions.DEFAULT:
        return "Textbook figures"
    return f"Textbook figures for {region.title}"
