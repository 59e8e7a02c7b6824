"""The pipe calculator."""

from hoselay.calculators.calculator import Calculation, Calculator, Typed
from hoselay.calculators.pipe import inputs, report, sums
from hoselay.catalog.department import Department
from hoselay.units import Units


def _work(typed: Typed, department: Department, units: Units) -> Calculation:
    result = sums.single_pipe(inputs.read(typed, units), department, units)
    step, american = result.pipe.step, []
    if step.size:
        american.append("the bore of this size")
    if step.fittings:
        american.append("the fittings' lengths")
    return Calculation(
        report.text(result, units),
        report.data(result, units),
        comparisons=lambda: report.comparisons(result),
        american=tuple(american),
    )


CALCULATOR = Calculator(
    fields=inputs.fields(),
    work=_work,
    examples=(
        "--material steel --size 4 --length 100 --flow 500",
        "--material steel --size 4 --length 100 --flow 500 --fitting elbow-90=4 --rise 40",
        "--material steel --bore 50mm --length 30m --flow 2L/s --k 0.6 --units metric",
    ),
    metric_examples=(
        "--material steel --size DN100 --length 30 --flow 2000",
        "--material steel --size DN100 --length 30 --flow 2000 --fitting elbow-90=4 --rise 12",
        "--material steel --bore 50 --length 30 --flow 2L/s --k 0.6",
    ),
    has_plot=True,
    has_csv=True,
    form_defaults={"material": "steel"},
    adjust_flags=inputs.split_fittings,
)
