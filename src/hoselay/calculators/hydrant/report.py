"""A hydrant's result as text, a plot and JSON."""

from collections.abc import Iterator

from hoselay.calculators.hydrant.inputs import HydrantTest
from hoselay.calculators.hydrant.sums import (
    RATED_RESIDUAL,
    HydrantResult,
    Supply,
)
from hoselay.numerals import figures
from hoselay.report import json_output
from hoselay.report.in_force import Blanks, InForce, Inherited, OtherFields, blanks_for
from hoselay.report.rows import Curve, Headline, Plot, Report, Row, warning_rows
from hoselay.schema.records import Table
from hoselay.units import US, Quantity, Units

_PLOT_POINTS = 40


def text(result: HydrantResult, units: Units, shows_class: bool) -> Report:
    supply, flow = result.supply, units["flow"]
    shown = supply.available if supply else result.test_flow
    headline = Headline(
        "AVAILABLE" if supply else "FLOWING",
        flow.coarse(shown),
        flow.symbol,
        (f"at {units.show('pressure', supply.target)}",) if supply else (),
    )
    rows = [*warning_rows(supply.warnings if supply else ()), *_rows(result, units, shows_class)]
    return Report(rows, headline, _plot(supply, units) if supply else None)


def data(result: HydrantResult, units: Units) -> Table:
    supply = result.supply
    return {
        "units": units.name,
        "test_flow": json_output.number(units, "flow", result.test_flow),
        "target": json_output.number(units, "pressure", supply.target if supply else None),
        "available": json_output.number(units, "flow", supply.available if supply else None),
        "extra": json_output.number(
            units, "flow", supply.available - result.test_flow if supply else None
        ),
        "delivered": None,  # `delivery_report` fills it in
        "class": supply and supply.rating[0],
        "colour": supply and supply.rating[1],
        **json_output.remarks((), supply.warnings if supply else ()),
    }


def _rows(result: HydrantResult, units: Units, shows_class: bool) -> Iterator[Row]:
    test, supply = result.test, result.supply
    flowed = units.show("flow", result.test_flow)
    if supply and shows_class:
        name, colour = supply.rating
        by = (
            ""
            if supply.target == RATED_RESIDUAL
            else f", by its flow at {units.show('pressure', RATED_RESIDUAL)}"
        )
        yield Row(f"Class {name}, {colour}{by}", tone="strong")
    if test.pitot and test.outlet:
        working = f"{figures(test.outlet.value)}² × √{figures(test.pitot.value)}"
        if result.pumper_factor != 1:
            working += f" × {figures(result.pumper_factor)} for a pumper outlet"
        in_gpm = "" if units["flow"].symbol == "gpm" else " gpm"
        yield Row(f"29.84 × {test.pitot_coefficient:g} × {working}{in_gpm}", "Pitot", flowed)
    if supply:
        static, residual, target = (
            figures(units["pressure"].of(psi))
            for psi in (supply.static, supply.residual, supply.target)
        )
        yield Row(
            f"{static} to {residual} {units['pressure'].symbol}", "Drop", f"{supply.drop:.1%}"
        )
        working = f"{flowed} × (({static} − {target}) / ({static} − {residual}))^0.54"
        yield Row(working, "Available", units.show("flow", supply.available))
        extra = supply.available - result.test_flow
        words = "more than the test flow" if extra >= 0 else "the test drew it below the target"
        yield Row(words, "Extra", units.show("flow", extra))


def _plot(supply: Supply, units: Units) -> Plot:
    flow, pressure = units["flow"].of, units["pressure"].of
    flows = [flow(supply.flow_at(0)) * step / _PLOT_POINTS for step in range(_PLOT_POINTS + 1)]
    curve = Curve(
        "", flows, lambda x: pressure(supply.pressure_at(Quantity(x, units["flow"]).value))
    )
    marks = [
        (flow(supply.test_flow), pressure(supply.residual), "T"),
        (flow(supply.available), pressure(supply.target), "A"),
    ]
    return Plot(
        f"Flow, {units['flow'].symbol}",
        f"Residual, {units['pressure'].symbol}",
        [curve],
        marks,
        key=("T is the test.", "A is available."),
    )


@blanks_for(HydrantTest)
def _blanks(typed: OtherFields, inherited: Inherited, units: Units) -> Blanks:
    return {
        "coefficient": InForce(HydrantTest(flow_tube=bool(typed("flow_tube"))).pitot_coefficient),
        "target": InForce(
            US.quantity("pressure", RATED_RESIDUAL), inherited.department.region.fallback
        ),
    }
