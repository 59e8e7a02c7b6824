"""The tender shuttle calculator."""

from hoselay.calculators.calculator import Calculation, Calculator, Typed
from hoselay.calculators.shuttle import inputs, report, sums
from hoselay.catalog.department import Department
from hoselay.schema.records import fields_of, read_record
from hoselay.units import Units

_FORM_ORDER = ("tender", "distance", "fill", "dump", "flow", "travel")


def _work(typed: Typed, department: Department, units: Units) -> Calculation:
    result = sums.shuttle(read_record(inputs.Shuttle, typed, units), units)
    american = ("the speed", "the share delivered") if result.miles else ("the share delivered",)
    return Calculation(report.text(result, units), report.data(result, units), american=american)


CALCULATOR = Calculator(
    fields=tuple(sorted(fields_of(inputs.Shuttle), key=lambda x: _FORM_ORDER.index(x.key))),
    work=_work,
    examples=(
        "--tender 3000 2000 --distance 2mi --fill 4 --dump 3",
        "--tender 3000 --distance 2mi --fill 4 --dump 3 --flow 500",
        "--tender 3000 --travel 4 --fill 4 --dump 3",
    ),
    metric_examples=(
        "--tender 10000 5000 --distance 3km --fill 4 --dump 3",
        "--tender 10000 --distance 3km --fill 4 --dump 3 --flow 1500",
        "--tender 10000 --travel 4 --fill 4 --dump 3",
    ),
)
