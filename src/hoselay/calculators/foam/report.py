"""A foam attack's needs as text and JSON."""

from collections.abc import Iterator, Sequence

from hoselay.calculators.foam.inputs import USUAL_FUEL, Foam
from hoselay.calculators.foam.sums import FoamNeeded
from hoselay.calculators.rig_lines import RigLine, attack_lines, count_for, line_rows
from hoselay.hydraulics.needed_flow import foam_supplies
from hoselay.numerals import figures
from hoselay.report import json_output
from hoselay.report.in_force import Blanks, InForce, Inherited, OtherFields, blanks_for
from hoselay.report.rows import Headline, Report, Row, note_rows, warning_rows
from hoselay.schema.records import Table
from hoselay.units import Units


def text(result: FoamNeeded, units: Units, lines: Sequence[RigLine] = ()) -> Report:
    foam_lines = [line for line in lines if line.has_eductor][:3]
    shown = foam_lines or attack_lines(lines)
    notes = [*_line_notes(result, shown[0], units)] if shown else []
    rows = [
        *warning_rows(result.warnings),
        *_working(result, units),
        *line_rows(result.solution, shown, units),
        *note_rows([*notes, *result.notes]),
    ]
    flow = units["flow"]
    return Report(rows, Headline("SOLUTION", flow.coarse(result.solution), flow.symbol))


def data(result: FoamNeeded, units: Units) -> Table:
    return {
        "units": units.name,
        "solution": json_output.number(units, "flow", result.solution),
        "concentrate": json_output.number(units, "volume", result.concentrate),
        "water": json_output.number(units, "volume", result.water),
        **json_output.remarks(result.notes, result.warnings),
    }


def _working(result: FoamNeeded, units: Units) -> Iterator[Row]:
    foam, length, flow = result.foam, units["length"], units["flow"]
    solution = flow.show(result.solution)
    if foam.length and foam.width:
        sides = f"{figures(length.of(foam.length.value))} × {figures(length.of(foam.width.value))}"
        rate = f"{figures(flow.of(foam.rate) / length.scale**2)} {flow.symbol} per {length.symbol}²"
        spill = f"{sides} {length.symbol} of {foam.fuel or USUAL_FUEL} fuel"
        yield Row(f"{spill} × {rate}", "Solution", solution)
    for label, what, percent, volume in (
        ("Foam", "concentrate: ", foam.percent, result.concentrate),
        ("Water", "", 100 - foam.percent, result.water),
    ):
        working = f"{what}{solution} × {figures(foam.minutes.value)} min × {percent:g} %"
        yield Row(working, label, units.show("volume", volume), "strong")


def _line_notes(result: FoamNeeded, line: RigLine, units: Units) -> Iterator[str]:
    if not line.has_eductor:
        yield "None of this rig's presets has an eductor. These lines must be able to make foam."
    count, foam = count_for(result.solution, line), result.foam
    # An eductor cannot be turned down, so whole lines use up the concentrate sooner.
    if count * line.flow > result.solution * 1.01:
        used = foam_supplies(count * line.flow, foam.percent, foam.minutes.value)
        concentrate, water = (units.show("volume", each) for each in used)
        yield f"{count} × {line.name} would use {concentrate} of concentrate and {water} of water."


@blanks_for(Foam)
def _blanks(typed: OtherFields, inherited: Inherited, units: Units) -> Blanks:
    return {} if typed("flow") else {"fuel": InForce(USUAL_FUEL, None)}
