"""The foam calculator."""

from hoselay.calculators.calculator import WATER_SUPPLIES, Calculation, Calculator, Typed
from hoselay.calculators.foam import inputs, report, sums
from hoselay.catalog.department import Department
from hoselay.schema.records import fields_of, read_record
from hoselay.units import Units


def _work(typed: Typed, department: Department, units: Units) -> Calculation:
    result = sums.foam_needed(read_record(inputs.Foam, typed, units))
    american = [] if result.foam.flow else ["the rate for a spill"]
    if "minutes" not in typed:
        american.append(f"the time of {inputs.SPILL_TIME}")
    return Calculation(
        report.text(result, units),
        report.data(result, units),
        with_lines=lambda lines: report.text(result, units, lines),
        flow=result.solution,
        american=tuple(american),
    )


CALCULATOR = Calculator(
    fields=fields_of(inputs.Foam),
    work=_work,
    examples=(
        "--length 50 --width 40",
        "--length 50 --width 40 --fuel polar --percent 6",
        "--flow 95 --minutes 10",
    ),
    metric_examples=(
        "--length 15 --width 12",
        "--length 15 --width 12 --fuel polar --percent 6",
        "--flow 400 --minutes 10",
    ),
    uses_rig=True,
    carries_flow_to=WATER_SUPPLIES,
)
