"""The drafting calculator."""

from hoselay.calculators.calculator import Calculation, Calculator, Typed
from hoselay.calculators.draft import inputs, report, sums
from hoselay.catalog.department import Department
from hoselay.schema.records import fields_of, read_record
from hoselay.units import Units


def _work(typed: Typed, department: Department, units: Units) -> Calculation:
    result = sums.work_draft(read_record(inputs.Draft, typed, units), department, units)
    return Calculation(
        report.text(result, units),
        report.data(result, units),
        comparisons=lambda: report.comparisons(result, units),
    )


CALCULATOR = Calculator(
    fields=fields_of(inputs.Draft),
    work=_work,
    examples=(
        "--lift 10 --suction 6 --flow 1000 --pressure 150 --rating 1500",
        "--lift 15 --suction 6 --altitude 5000 --temperature 80",
        "--lift 8 --suction 6 --pipe-size 6 --pipe-length 40 --fitting elbow-90=2",
    ),
    metric_examples=(
        "--lift 3 --suction 110 --flow 800 --pressure {pump} --rating 1000",
        "--lift 4.5 --suction 125 --altitude 1500 --temperature 25",
        "--lift 2.5 --suction 150 --pipe-size DN150 --pipe-length 12 --fitting elbow-90=2",
    ),
    uses_rig=True,
)
