"""The pipe calculator."""

from hoselay.calculators.calculator import Calculation, Calculator, Typed
from hoselay.calculators.pipe import inputs, report, sums
from hoselay.catalog.department import Department
from hoselay.units import Units


def _work(typed: Typed, department: Department, units: Units) -> Calculation:
    result = sums.single_pipe(inputs.read(typed, units), department, units)
    return Calculation(
        report.text(result, units),
        report.data(result, units),
        comparisons=lambda: report.comparisons(result),
    )


CALCULATOR = Calculator(
    fields=inputs.fields(),
    work=_work,
    examples=(
        "--material steel --size 4 --length 100 --flow 500",
        "--material steel --size 4 --length 100 --flow 500 --fitting elbow-90=4 --rise 40",
        "--material steel --bore 50mm --length 30m --flow 2L/s --k 0.6 --units metric",
    ),
    has_plot=True,
    has_csv=True,
    form_defaults={"material": "steel"},
    adjust_flags=inputs.split_fittings,
)
