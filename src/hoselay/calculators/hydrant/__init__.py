"""The hydrant calculator."""

from hoselay.calculators.calculator import Calculation, Calculator, Typed
from hoselay.calculators.hydrant import delivery_report, inputs, report, sums
from hoselay.calculators.hydrant.delivery import delivery_of
from hoselay.catalog.department import Department
from hoselay.schema.records import fields_of, read_record
from hoselay.units import Units


def _work(typed: Typed, department: Department, units: Units) -> Calculation:
    result = sums.hydrant(read_record(inputs.HydrantTest, typed, units), units)
    text = report.text(result, units, department.region.has_hydrant_classes)
    done, american = Calculation(text, report.data(result, units)), []
    if result.supply and not result.test.target:
        american.append(f"the {units.show('pressure', result.supply.target)} residual")
    if result.test.pitot and not result.test.coefficient:
        american.append("the outlet's coefficient")
    if result.pumper_factor != 1:
        american.append("the pumper outlet's factor")
    if delivery := delivery_of(result, department, units):
        done = delivery_report.added_to(text, done.data, delivery)
        american += delivery.american_figures()
    return done._replace(american=tuple(american))


CALCULATOR = Calculator(
    fields=fields_of(inputs.HydrantTest),
    work=_work,
    examples=(
        "--static 80 --residual 70 --flow 1000",
        "--static 80 --residual 70 --flow 1000 --hose 5 --length 600",
        "--pitot 25 --outlet 2.5",
    ),
    metric_examples=(
        "--static {static} --residual {residual} --flow 1500",
        "--static {static} --residual {residual} --flow 1500 --hose {hose} --length 200",
        "--pitot {pitot} --outlet 65",
    ),
    has_plot=True,
)
