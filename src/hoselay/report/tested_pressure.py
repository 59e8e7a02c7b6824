"""Sentences that explain a pressure based on a flow test."""

from collections.abc import Iterator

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
    text = f"From a flow test at {tested}" if test.changed_to else f"Flow-tested at {tested}"
    if calibration.k < 1:
        text += f": losses are × {figures(calibration.k, 3)}"
    elif calibration.plumbing:
        text += ": the rig's plumbing is counted"
    if result.is_given:
        return f"{text}."
    return f"{text}. Calculated: {units.show('pressure', applied.calculated)}."
