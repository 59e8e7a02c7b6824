"""A draft's result as text and JSON."""

from collections.abc import Iterator

from hoselay.calculators.draft.inputs import USUAL_PIPE, Draft
from hoselay.calculators.draft.remedies import remedies
from hoselay.calculators.draft.sums import DraftLimits, DraftResult
from hoselay.catalog import titles
from hoselay.hydraulics import pump
from hoselay.hydraulics.draft import DRY_HYDRANT_DESIGN
from hoselay.numerals import figures
from hoselay.report import json_output
from hoselay.report.in_force import Blanks, InForce, Inherited, OtherFields, blanks_for
from hoselay.report.rows import Headline, Report, Row, note_rows, warning_rows
from hoselay.schema.records import Table
from hoselay.units import Units


def text(result: DraftResult, units: Units) -> Report:
    rows = [
        *warning_rows(result.warnings),
        *_verdict(result, units),
        *working_rows(result.limits, result.flow, units),
        *note_rows(result.notes),
    ]
    return Report(rows, _headline(result.limits, units))


def data(result: DraftResult, units: Units) -> Table:
    limits = result.limits
    return {
        "units": units.name,
        "effective_lift": json_output.number(units, "length", limits.effective_lift),
        "flow": json_output.number(units, "flow", result.flow),
        "suction_loss": json_output.number(units, "length", limits.loss(result.flow)),
        "net_pressure": json_output.number(units, "pressure", limits.net_pressure(result.flow)),
        "suction_limit": json_output.number(units, "flow", limits.suction_limit),
        "pump_limit": json_output.number(units, "flow", limits.pump_limit),
        "available": json_output.number(units, "flow", limits.available),
        "limited_by": limits.limited_by,
        **json_output.remarks(result.notes, result.warnings),
    }


def comparisons(result: DraftResult, units: Units) -> list[Row]:
    limits, unit = result.limits, units["flow"]
    if limits.pump_limit is None:
        # No pump may give what the suction could carry, so no flow is promised.
        title = "What would help, best first, if the pump is big enough"
        rows = [Row(words) for words, _ in remedies(limits)]
    else:
        title = "What would help"
        rows = [
            Row(words, value=f"{unit.coarse(flow)} {unit.symbol}")
            for words, flow in remedies(limits)
        ]
    last_resort = "A lower site." if limits.limited_by == "lift" else "Another engine."
    return [Row(), Row(title, tone="title"), *(rows or [Row(last_resort)])]


def working_rows(limits: DraftLimits, flow: float, units: Units) -> Iterator[Row]:
    yield from _lift_rows(limits, units)
    yield from _loss_rows(limits, flow, units)
    yield from _limit_rows(limits, units)


def suction_words(draft: Draft) -> str:
    size = draft.suction.unit.show(draft.suction.value)
    return f"{draft.abreast} × {size} suction" if draft.abreast > 1 else f"{size} suction"


def _head(feet: float, units: Units) -> str:
    return units.show("length", feet, 2)


def _headline(limits: DraftLimits, units: Units) -> Headline:
    if limits.limited_by == "lift":
        return Headline("LIFT TOO HIGH", "", "")
    flow, lift = units["flow"], limits.draft.lift
    label = "AT MOST" if limits.pump_limit is None else "AVAILABLE"
    asides = f"{lift} lift", suction_words(limits.draft)
    return Headline(label, flow.coarse(limits.available), flow.symbol, asides)


def _verdict(result: DraftResult, units: Units) -> Iterator[Row]:
    limits = result.limits
    if limits.limited_by == "lift":
        return
    words = f"The {limits.limited_by} is the limit."
    if limits.pump_limit is None:
        words = "That is the suction's limit. The pump's is not known."
    elif limits.draft.flow and (spare := limits.available - result.flow) >= 0:
        wanted, more = (units.show("flow", each, 0) for each in (result.flow, spare))
        words += f" {wanted} leaves {more} to spare."
    yield Row(words, tone="strong")


def _lift_rows(limits: DraftLimits, units: Units) -> Iterator[Row]:
    draft = limits.draft
    yield Row("up to the pump", "Lift", _head(draft.lift.value, units))
    if draft.altitude:
        above = units.show("length", 2000, 0)
        working = f"{draft.altitude}: 1.1 for each 1000 above {above}"
        yield Row(working, "Altitude", _head(limits.for_altitude, units))
    if draft.temperature:
        yield Row(f"at {draft.temperature}", "Water", _head(limits.for_temperature, units))
    if draft.altitude or draft.temperature:
        yield Row("the lift that the pump feels", "Effective", _head(limits.effective_lift, units))


def _loss_rows(limits: DraftLimits, flow: float, units: Units) -> Iterator[Row]:
    if not flow:
        return
    draft, size, length = limits.draft, limits.size, units["length"]
    k = f"{figures(length.of(size.table_k))} {length.symbol}"
    if size.factor != 1:
        k += f" × {figures(size.factor, 3)} for bore"
    each, thousand = units["flow"].coarse(flow / draft.abreast), units.show("flow", 1000)
    yield Row(f"{k} × ({each} / {thousand})²", "Loss", _head(limits.hose_loss(flow), units))
    if (pipe := limits.pipe) and draft.pipe_size:
        fittings = f" + {units.show('length', pipe.fittings_feet)} for fittings"
        working = (
            f"{draft.pipe_length} of {draft.pipe_size.label} {pipe.material.title}"
            f"{fittings if draft.fittings else ''}, by {titles.METHODS.of(pipe.method)}"
        )
        if (safety := limits.basis.rules.safety_factor) != 1:
            working += f", × {safety:g} safety"
        yield Row(working, "Pipe", _head(limits.pipe_loss(flow), units))
    if draft.pressure and (net := limits.net_pressure(flow)) is not None:
        lift, loss = (figures(length.of(x), 3) for x in (draft.lift.value, limits.loss(flow)))
        per_unit = figures(length.of(1) / units["pressure"].of(pump.lift_pressure(1)), 3)
        working = f"{units.show('pressure', draft.pressure.value)} + ({lift} + {loss}) / {per_unit}"
        yield Row(working, "Net", units.show("pressure", net))


def _limit_rows(limits: DraftLimits, units: Units) -> Iterator[Row]:
    def at_head(label: str, name: str, head: float) -> Row:
        working = f"{name}, where lift and loss reach {units.show('length', head)}"
        return Row(working, label, units.show("flow", limits.flow_at_head(head), 0))

    if limits.rig.is_lift_too_high(limits.effective_lift):
        highest = units.show("length", limits.rig.standard.highest_lift)
        yield Row(f"no flow is counted on above {highest}", "Limit", units.show("flow", 0, 0))
        return
    yield at_head("Limit", "the suction's", limits.most_head)
    if limits.pipe:
        yield at_head("Design", "a dry hydrant's", DRY_HYDRANT_DESIGN)
    if limits.pump_limit is not None and limits.suction_limit:
        most = units.show("flow", limits.pump_limit, 0)
        yield Row(_pump_working(limits, limits.pump_limit, units), "Pump", most)


def _pump_working(limits: DraftLimits, flow: float, units: Units) -> str:
    net, rig = limits.net_pressure(flow), limits.rig
    if limits.lacks_second_line and flow == pump.MOST_ON_ONE_SUCTION:
        return f"the most on less than 2 × {units.show('bore', 6, 0)} suction"
    best = units.show("flow", rig.most_flow or 0, 0)
    for_lift = f"{best} × {rig.share_at_lift(limits.effective_lift):.0%} for lift"
    if net is None:
        return for_lift
    at_net = f"{units.show('pressure', net)} net"
    if rig.curve:
        return f"its curve at {at_net}, up to {for_lift}"
    return f"{for_lift} × {rig.share_at_pressure(net):.1%} at {at_net}"


@blanks_for(Draft)
def _blanks(typed: OtherFields, inherited: Inherited, units: Units) -> Blanks:
    rig = inherited.department.rig
    return {
        "altitude": InForce(f"up to {units.show('length', 2000, 0)}", None),
        "temperature": InForce(f"up to {units.show('temperature', 60, 0)}", None),
        "rating": InForce(rig.rating, "this rig")
        if rig.rating
        else InForce("this rig's curve" if rig.curve else "not known", None),
        "pipe": InForce(USUAL_PIPE),
    }
