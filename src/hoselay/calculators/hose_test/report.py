"""A fitted coefficient as text and JSON."""

from hoselay.calculators.hose_test.sums import Fit
from hoselay.catalog.department import Department
from hoselay.catalog.hose import hose_label
from hoselay.numerals import figures
from hoselay.report import json_output
from hoselay.report.rows import Headline, Report, Row, fixed, warning_rows
from hoselay.schema.records import Table
from hoselay.units import Units


def text(result: Fit, units: Units) -> Report:
    test, unit = result.test, units["pressure"]
    basis = "psi, gpm and ft" if result.c.unit.symbol == "(US)" else "kPa, L/min and m"
    rows = [
        *warning_rows(result.warnings),
        Row(f"The C for which C × Q² × L best fits, by least squares, in {basis}."),
        Row(
            f"Loss in {units.show('length', test.length.value)}",
            value=f"error, {unit.symbol}",
            tone="title",
        ),
    ]
    for number, reading in enumerate(result.readings, 1):
        line = (
            f"{number}. {units.show('flow', reading.flow)}: read {fixed(reading.loss, unit)}, "
            f"fitted {fixed(reading.fitted, unit)}{', disagrees' if reading.disagrees else ''}"
        )
        rows.append(
            Row(
                line,
                value=fixed(reading.error, unit),
                tone="strong" if reading.disagrees else "plain",
            )
        )
    headline = Headline("COEFFICIENT", figures(result.c.number), result.c.unit.symbol)
    return Report(rows, headline)


def card_rows(department: Department) -> list[Row]:
    """Say which hoses would lose their friction card if the coefficient were saved for them."""
    labels = ", ".join(hose_label(hose.name) for hose in department.hoses.values() if hose.card)
    said = f"Saving this for a hose with a friction card ({labels}) replaces that card."
    return [Row(said, tone="strong")] if labels else []


def data(result: Fit, units: Units) -> Table:
    return {
        "units": units.name,
        "c": json_output.number(units, "coefficient", result.c.value),
        "readings": [
            {
                "flow": json_output.number(units, "flow", reading.flow),
                "loss": json_output.number(units, "pressure", reading.loss),
                "fitted": json_output.number(units, "pressure", reading.fitted),
                "error": json_output.number(units, "pressure", reading.error),
                "disagrees": reading.disagrees,
            }
            for reading in result.readings
        ],
        **json_output.remarks((), result.warnings),
    }
