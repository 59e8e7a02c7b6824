"""The flow-test calculator."""

from collections.abc import Mapping

from hoselay.calculators.hose_test.sums import FlowTest, fit
from hoselay.calculators.registry import Tool, Worked
from hoselay.catalog.department import Department
from hoselay.numerals import figures
from hoselay.report import json_output
from hoselay.report.rows import Headline, Report, Row, fixed, warning_rows
from hoselay.schema.records import fields_of, read_record
from hoselay.units import Units


def work(typed: Mapping[str, object], department: Department, units: Units) -> Worked:
    test = read_record(FlowTest, typed, units)
    result, unit = fit(test, department, units), units["pressure"]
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
        text = (
            f"{number}. {units.show('flow', reading.flow)}: read {fixed(reading.loss, unit)}, "
            f"fitted {fixed(reading.fitted, unit)}{', disagrees' * reading.disagrees}"
        )
        rows.append(
            Row(
                text,
                value=fixed(reading.error, unit),
                tone="strong" if reading.disagrees else "plain",
            )
        )
    table = {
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
    headline = Headline("COEFFICIENT", figures(result.c.number), result.c.unit.symbol)
    return Worked(Report(rows, headline), table)


TOOL = Tool(
    "Flow test",
    fields_of(FlowTest),
    work,
    ("--length 200 --reading 150:27", "--length 200 --gauges 78:50:7/8:48 95:60:15/16:55"),
)
