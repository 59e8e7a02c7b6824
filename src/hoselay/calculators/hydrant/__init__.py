"""The hydrant calculator."""

from hoselay.calculators.calculator import Calculation, Calculator, Typed
from hoselay.calculators.hydrant import delivery_report, inputs, report, sums
from hoselay.calculators.hydrant.delivery import delivery_of
from hoselay.catalog.department import Department
from hoselay.schema.records import fields_of, read_record
from hoselay.units import Units


def _work(typed: Typed, department: Department, units: Units) -> Calculation:
    result = sums.hydrant(read_record(inputs.HydrantTest, typed, units), units)
    text, data = report.text(result, units), report.data(result, units)
    delivery = delivery_of(result, department, units)
    return delivery_report.added_to(text, data, delivery) if delivery else Calculation(text, data)


CALCULATOR = Calculator(
    fields=fields_of(inputs.HydrantTest),
    work=_work,
    examples=(
        "--static 80 --residual 70 --flow 1000",
        "--static 80 --residual 70 --flow 1000 --hose 5 --length 600",
        "--pitot 25 --outlet 2.5",
    ),
    has_plot=True,
)
