"""A trial pressure in What if, against the Board's water supply."""

from hoselay.board.model import Water
from hoselay.board.sums import check_water
from hoselay.report.rows import Report, Row, warning_rows
from hoselay.solve.remarks import Remarks
from hoselay.solve.result import Result


def without_pump_warning(result: Result) -> Result:
    """`with_supply` checks the pump again, with the other lines' flow counted."""
    warnings = tuple(each for each in result.warnings if each.code != "over-pump-capacity")
    return result._replace(warnings=warnings)


def with_supply(report: Report, result: Result, water: Water, other_flow: float) -> Report:
    """`other_flow` is that of the Board's lines that are not part of the trial."""
    remarks, units, flow = Remarks(), result.units, result.flow + other_flow
    available, _ = check_water(water, result.set_pressure, flow, result.basis, remarks)
    rows, top = warning_rows(remarks.warnings), report.headline
    if top and (least := available.least):
        most, limit = least
        others = f", with {units.show('flow', other_flow, 0)} to other lines" if other_flow else ""
        rows.append(Row(f"The {limit} gives {units.show('flow', most, 0)} at most{others}."))
        top = top._replace(alarm=f"TOO MUCH for the {limit}" if flow > most else "")
    return report._replace(rows=[*rows, *report.rows], headline=top)
