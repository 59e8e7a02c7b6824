"""The hydrant calculator."""

from hoselay.calculators.calculator import Calculation, Calculator, Typed
from hoselay.calculators.hydrant import inputs, report, sums
from hoselay.catalog.department import Department
from hoselay.schema.records import fields_of, read_record
from hoselay.units import Units


def _work(typed: Typed, department: Department, units: Units) -> Calculation:
    result = sums.hydrant(read_record(inputs.HydrantTest, typed, units), units)
    return Calculation(report.text(result, units), report.data(result, units))


CALCULATOR = Calculator(
    fields=fields_of(inputs.HydrantTest),
    work=_work,
    examples=("--static 80 --residual 70 --flow 1000", "--pitot 25 --outlet 2.5"),
    has_plot=True,
)
