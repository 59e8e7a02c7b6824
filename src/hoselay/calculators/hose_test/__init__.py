"""The calculator that fits a hose's coefficient to flow tests."""

from hoselay.calculators.calculator import Calculation, Calculator, Typed
from hoselay.calculators.hose_test import inputs, report, sums
from hoselay.catalog.department import Department
from hoselay.schema.records import fields_of, read_record
from hoselay.units import Units


def _work(typed: Typed, department: Department, units: Units) -> Calculation:
    result = sums.fit(read_record(inputs.FlowTest, typed, units), department, units)
    text = report.text(result, units)
    text.rows.extend(report.card_rows(department))
    return Calculation(text, report.data(result, units))


CALCULATOR = Calculator(
    fields=fields_of(inputs.FlowTest),
    work=_work,
    examples=("--length 200 --reading 150:27", "--length 200 --gauges 78:50:7/8:48 95:60:15/16:55"),
    metric_examples=("--length 60 --reading 400:{loss}",),
    saves_coefficient=True,
)
