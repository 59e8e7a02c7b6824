"""The relay planner."""

from hoselay.calculators.calculator import Calculation, Calculator, Typed
from hoselay.calculators.relay import inputs, report, short_distance, sums
from hoselay.catalog.department import Department
from hoselay.schema.records import fields_of, read_record
from hoselay.units import Units


def _work(typed: Typed, department: Department, units: Units) -> Calculation:
    relay = read_record(inputs.Relay, typed, units)
    planner = sums.plan_relay
    if relay.engines:
        from hoselay.calculators.relay.engines_at_hand import plan_with_engines  # It loads numpy.

        planner = plan_with_engines
    plan = planner(relay, department, units)
    data = report.data(plan, units)
    question = short_distance.question(relay, data, lambda each: planner(each, department, units))
    return question or Calculation(report.text(plan, units), data, american=plan.american)


CALCULATOR = Calculator(
    fields=fields_of(inputs.Relay),
    work=_work,
    examples=(
        "--distance 5000 --hose 5 --flow 1000",
        "--distance 5000 --hose 4 --flow 750 --profile 1500:120 3000:40 5000:90",
        "--distance 5000 --hose 5 --flow 1000 --engines 4",
        "--distance 5000 --hose 5 --engines 2",
    ),
    metric_examples=(
        "--distance 1500 --hose {hose} --flow {flow}",
        "--distance 1500 --hose {hose} --flow {flow} --profile 500:35 900:10 1500:25",
        "--distance 1500 --hose {hose} --engines 2",
    ),
    has_plot=True,
)
