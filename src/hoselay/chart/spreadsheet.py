"""The chart's rows for a spreadsheet. Programs read these, so add only at the ends."""

from collections.abc import Iterator

from hoselay.chart import reference
from hoselay.chart.grids import Grid, Variant, by_length_and_floor
from hoselay.chart.lays import Lay, RigChart, Unanswered
from hoselay.chart.wording import line_texts, notes, warnings
from hoselay.documents.csv import Figure
from hoselay.layout.describe import format_quantity
from hoselay.layout.model import Layout
from hoselay.numerals import rounded
from hoselay.report.over_limit import OVER_LIMIT
from hoselay.report.pressure import signed
from hoselay.report.rows import gauge
from hoselay.solve.gates import gate_settings
from hoselay.solve.network.build import basis_of
from hoselay.solve.required_pressure import increments
from hoselay.solve.result import Result
from hoselay.units import Units


def rows(charts: list[RigChart], date: str, imprint: list[str]) -> list[list[str]]:
    """`imprint` names the version of hoselay, and any revision."""
    department, units = charts[0].workspace.department, charts[0].workspace.units
    basis = basis_of(Layout(), department, units)
    lays = [(chart.workspace.department.rig_name, lay) for chart in charts for lay in chart.lays]
    used = reference.hoses_in([result for chart in charts for result in chart.results])
    rigs = [name for chart in charts if (name := chart.workspace.department.rig_name)]
    subtitle = " · ".join([*rigs, date]) if rigs else Figure(date)
    flow, pump = f"Flow, {units['flow'].symbol}", f"Pump, {units['pressure'].symbol}"
    length, rise = (f"{what}, {units['length'].symbol}" for what in ("Length", "Rise"))
    tip, outcome = f"Tip, {units['bore'].symbol}", [pump, "As carried", "Gates", "Warnings"]
    assumptions = reference.assumptions(basis, department.hoses.values(), department.appliances)
    return [
        ["Preset", "Lay", flow, pump, "Per length", "Per floor", "Remarks", "Rig"],
        *([*_preset(lay), rig] for rig, lay in lays),
        [],
        *reference.friction_rows(basis, used),
        [],
        *reference.tip_rows(basis),
        [],
        [department.identity.name or "Pump chart", subtitle, *imprint],
        *([text] for text in assumptions),
        [],
        ["Pump pressure by length and floor"],
        ["Rig", "Preset", "Line", length, "Floor", *outcome],
        *(row for chart in charts for row in _by_length_and_floor(chart)),
        [],
        ["Pump pressure by tip or rise"],
        ["Rig", "Preset", "Line", length, rise, *outcome, tip, flow],
        *(row for chart in charts for row in _by_tip_or_rise(chart)),
    ]


def _pressure(result: Result | None) -> str:
    if result is None:
        return "none"
    return OVER_LIMIT if result.is_over_limit else Figure(gauge(result.set_pressure))


def _preset(lay: Lay | Unanswered) -> list[str]:
    if isinstance(lay, Unanswered):
        return [lay.name, "", "", _pressure(None), "", "", lay.why]
    result, units = lay.result, lay.result.units
    flow = per_length = per_floor = ""
    if not result.is_over_limit:
        flow, more = units["flow"].coarse(result.flow), increments(result)
        if more.section and more.per_length is not None:
            added = signed(more.per_length, units["pressure"])
            per_length = f"{added} per {format_quantity(more.section)}"
        if more.per_floor is not None:
            per_floor = signed(more.per_floor, units["pressure"])
    return [
        lay.name,
        "; ".join(line_texts(result)),
        Figure(flow),
        _pressure(result),
        *(Figure(each.removeprefix("+")) for each in (per_length, per_floor)),
        " ".join([*warnings(result), *notes(result)]),
    ]


def _by_length_and_floor(chart: RigChart) -> Iterator[list[str]]:
    """Every lay has these rows, even one whose printed grid goes by something else."""
    for lay in (each for each in chart.lays if isinstance(each, Lay)):
        grid = lay.grid
        if grid.is_by_tip_or_rise:
            grid = by_length_and_floor(lay.result, chart.workspace)
        for variant in grid.variants:
            floor = Figure("" if variant.floor is None else variant.floor)
            yield _variant(lay, grid, variant, floor)


def _by_tip_or_rise(chart: RigChart) -> Iterator[list[str]]:
    units = chart.workspace.units
    for lay in (x for x in chart.lays if isinstance(x, Lay) and x.grid.is_by_tip_or_rise):
        for variant in lay.grid.variants:
            tip, result = variant.tip, variant.result
            yield [
                *_variant(lay, lay.grid, variant, _length(variant.rise, units)),
                Figure(rounded(units["bore"].of(tip.value), 4) if tip else ""),
                Figure(units["flow"].coarse(result.flow) if result else ""),
            ]


def _length(feet: float | None, units: Units) -> Figure:
    return Figure("" if feet is None else rounded(units["length"].of(feet), 1))


def _variant(lay: Lay, grid: Grid, variant: Variant, height: Figure) -> list[str]:
    result, changed = variant.result, filter(None, [grid.lengthened, *grid.raised, grid.retipped])
    gates = gate_settings(result) if result else {}
    return [
        lay.result.basis.department.rig_name,
        lay.name,
        " and ".join(dict.fromkeys(changed)) if len(lay.result.lines) > 1 else "",
        _length(variant.hose.length.value if variant.hose else None, lay.result.units),
        height,
        _pressure(result),
        "yes" if variant.is_as_carried else "",
        "; ".join(f"{line}: gate to {gauge(setting)}" for line, setting in gates.items()),
        " ".join(warning.code for warning in result.warnings) if result else "",
    ]
