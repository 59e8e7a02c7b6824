"""A needed flow as text and JSON."""

from collections.abc import Iterator, Sequence

from hoselay.calculators.fire_flow.inputs import CONSTRUCTION_FACTORS, Building
from hoselay.calculators.fire_flow.sums import NeededFlow
from hoselay.calculators.rig_lines import RigLine, attack_lines, line_rows
from hoselay.numerals import counted, figures, rounded
from hoselay.report import json_output
from hoselay.report.in_force import Blanks, InForce, Inherited, OtherFields, blanks_for
from hoselay.report.rows import (
    Headline,
    Report,
    Row,
    caution_rows,
    note_rows,
    warning_rows,
    without_cautions,
)
from hoselay.schema.records import Table
from hoselay.units import US, Kind, Units


def text(result: NeededFlow, units: Units, lines: Sequence[RigLine] = ()) -> Report:
    rows = [
        *warning_rows(result.warnings),
        *caution_rows(result.notes),
        *line_rows(result.nfa, attack_lines(lines), units),
        *_working(result, units),
        *note_rows(without_cautions(result.notes)),
    ]
    return Report(rows, Headline("NEEDS", units["flow"].coarse(result.nfa), units["flow"].symbol))


def data(result: NeededFlow, units: Units) -> Table:
    return {
        "units": units.name,
        "nfa": json_output.number(units, "flow", result.nfa),
        "iowa": json_output.number(units, "flow", result.iowa),
        "water": json_output.number(units, "volume", result.water),
        **json_output.remarks(result.notes, result.warnings),
    }


def _working(result: NeededFlow, units: Units) -> Iterator[Row]:
    """In feet and gallons, as the formulas are taught, with each answer converted."""

    def row(label: str, working: str, kind: Kind, value: float) -> Row:
        in_us = f" = {US.show(kind, value)}" if units[kind] != US[kind] else ""
        return Row(working + in_us, label, units.show(kind, value))

    building = result.building
    sides = f"{figures(building.length.value)} × {figures(building.width.value)}"
    terms = [f"{sides} ft / 3"]
    if building.floors > 1:
        terms.append(f"{building.floors} floors")
    if count := building.exposures:
        terms.append(f"{1 + count / 4:g} for {counted(count, 'exposure')}")
    terms.append(f"{building.percent_involved:g} % involved")
    yield row("NFA", " × ".join(terms), "flow", result.nfa)
    if building.height and result.iowa:
        yield row(
            "Iowa", f"{sides} × {figures(building.height.value)} ft / 100", "flow", result.iowa
        )
    if result.cubic_feet and result.water and result.water_by_size and building.construction:
        working = (
            f"{rounded(result.cubic_feet)} ft³ / hazard {building.hazard} × "
            f"{CONSTRUCTION_FACTORS[building.construction]:g} for type {building.construction}"
        ) + (" × 1.5 for exposure" if building.exposures else "")
        if result.water > result.water_by_size:
            working += f" is {US.show('volume', result.water_by_size)}, raised to the minimum"
        yield row("Water", working, "volume", result.water)


@blanks_for(Building)
def _blanks(typed: OtherFields, inherited: Inherited, units: Units) -> Blanks:
    return {"involved": InForce(100, None)}
