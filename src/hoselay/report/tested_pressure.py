"""Sentences that explain a pressure based on a flow test."""

from collections.abc import Iterator

from hoselay.report.rows import fixed
from hoselay.solve.result import AppliedTest, Result


def sentences(result: Result) -> Iterator[str]:
    if result.tested:
        when = f" on {result.tested.on}" if result.tested.on else ""
        calculated = result.units.show("pressure", result.pump_pressure)
        yield f"Flow-tested{when}. Calculated: {calculated}."
        return
    has_several = sum(not line.node.depth for line in result.lines) > 1
    for applied in result.tests:
        yield f"{applied.line}: " * has_several + _carried(applied, result)


def _carried(applied: AppliedTest, result: Result) -> str:
    test, units = applied.test, result.units
    tested = units.show("pressure", test.pressure.value) + (f" on {test.on}" if test.on else "")
    calculated = units.show("pressure", applied.calculated)
    if not test.changed_to:
        return f"Flow-tested at {tested}. Calculated: {calculated}."
    change = applied.need - test.pressure.value
    return (
        f"Tested at {tested}, {'less' if change < 0 else 'plus'} "
        f"{fixed(abs(change), units['pressure'])} calculated for the change: "
        f"{units.show('pressure', applied.need)}. Calculated alone: {calculated}."
    )
