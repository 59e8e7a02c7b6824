"""Sentences that explain a pressure based on a flow test, or on the department's chart."""

from collections.abc import Iterator

from hoselay.layout.model import CHART
from hoselay.numerals import figures
from hoselay.solve.result import AppliedTest, Result


def sentences(result: Result) -> Iterator[str]:
    has_several = sum(not line.node.depth for line in result.lines) > 1
    for applied in result.tests:
        text = _sentence(applied, result)
        yield f"{applied.line}: {text}" if has_several else text


def _sentence(applied: AppliedTest, result: Result) -> str:
    test, calibration, units = applied.test, applied.calibration, result.units
    tested = units.show("pressure", test.pressure.value) + (f" on {test.on}" if test.on else "")
    if test.source == CHART:
        text = f"From your chart's {tested}" if test.changed_to else f"Your chart gives {tested}"
    else:
        text = f"From a flow test at {tested}" if test.changed_to else f"Flow-tested at {tested}"
    if calibration.k < 1:
        text += f": losses are × {figures(calibration.k, 3)}"
    elif calibration.plumbing:
        text += ": the rig's plumbing is counted"
    if result.is_given:
        return f"{text}."
    return f"{text}. Calculated: {units.show('pressure', applied.calculated)}."


def tag(result: Result) -> str:
    """A word or two for a list. It is blank for a calculated pressure."""
    if not result.tests:
        return ""
    if all(each.test.source == CHART for each in result.tests):
        return "chart" if result.tested else "from the chart"
    return "tested" if result.tested else "from a test"
