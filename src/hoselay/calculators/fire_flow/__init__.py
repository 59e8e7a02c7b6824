"""The needed fire flow calculator."""

from hoselay.calculators.calculator import WATER_SUPPLIES, Calculation, Calculator, Typed
from hoselay.calculators.fire_flow import inputs, report, sums
from hoselay.catalog.department import Department
from hoselay.schema.records import fields_of, read_record
from hoselay.units import Units


def _work(typed: Typed, department: Department, units: Units) -> Calculation:
    result = sums.needed_flow(read_record(inputs.Building, typed, units), units)
    return Calculation(
        report.text(result, units),
        report.data(result, units),
        with_lines=lambda lines: report.text(result, units, lines),
        flow=result.nfa,
        american=("the rate in each formula here",),
    )


CALCULATOR = Calculator(
    fields=fields_of(inputs.Building),
    work=_work,
    examples=(
        "--length 30 --width 40 --involved 25 --exposures 1",
        "--length 30 --width 40 --height 12 --hazard 7 --construction V",
    ),
    metric_examples=(
        "--length 10 --width 12 --involved 25 --exposures 1",
        "--length 10 --width 12 --height 4 --hazard 7 --construction V",
    ),
    uses_rig=True,
    carries_flow_to=WATER_SUPPLIES,
)
