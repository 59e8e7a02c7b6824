"""The calculator that fits a hose's coefficient to flow tests."""

from hoselay.calculators.calculator import Calculation, Calculator, Typed
from hoselay.calculators.hose_test import inputs, report, sums
from hoselay.catalog.department import Department
from hoselay.schema.records import fields_of, read_record
from hoselay.units import Units


def work_out(test: inputs.FlowTest, department: Department, units: Units) -> Calculation:
    result = sums.fit(test, department, units)
    text = report.text(result, units)
    text.rows.extend(report.card_rows(department))
    return Calculation(text, report.data(result, units))


def _work(typed: Typed, department: Department, units: Units) -> Calculation:
    return work_out(read_record(inputs.FlowTest, typed, units), department, units)


def _work_form(typed: Typed, department: Department, units: Units) -> Calculation:
    form = read_record(inputs.HoseTestForm, typed, units)
    return work_out(form.as_flow_test(), department, units)


CALCULATOR = Calculator(
    fields=fields_of(inputs.FlowTest),
    work=_work,
    examples=("--length 200 --reading 150:27", "--length 200 --gauges 78:50:7/8:48 95:60:15/16:55"),
    metric_examples=("--length 60 --reading 400:{loss}",),
    saves_coefficient=True,
    own_form=(fields_of(inputs.HoseTestForm), _work_form),
)
