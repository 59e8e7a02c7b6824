"""The chart's rows for a spreadsheet. Programs read these, so add only at the ends."""

from collections.abc import Iterator

from hoselay.chart import reference
from hoselay.chart.lays import Lay, RigChart, Unanswered, line_text, notes, warnings
from hoselay.documents.csv import Figure
from hoselay.layout.describe import format_quantity
from hoselay.layout.model import Layout
from hoselay.numerals import rounded
from hoselay.report.over_limit import OVER_LIMIT
from hoselay.report.pressure import gates, signed
from hoselay.report.rows import gauge
from hoselay.solve.network.build import basis_of
from hoselay.solve.required_pressure import increments
from hoselay.solve.result import Result


def rows(charts: list[RigChart], date: str) -> list[list[str]]:
    department, units = charts[0].workspace.department, charts[0].workspace.units
    basis = basis_of(Layout(), department, units)
    lays = [(chart.workspace.department.rig_name, lay) for chart in charts for lay in chart.lays]
    used = reference.hoses_in([result for chart in charts for result in chart.results])
    rigs = [name for chart in charts if (name := chart.workspace.department.rig_name)]
    subtitle = " · ".join([*rigs, date]) if rigs else Figure(date)
    flow, pump = f"Flow, {units['flow'].symbol}", f"Pump, {units['pressure'].symbol}"
    length = f"Length, {units['length'].symbol}"
    assumptions = reference.assumptions(basis, department.hoses.values(), department.appliances)
    return [
        ["Preset", "Lay", flow, pump, "Per length", "Per floor", "Remarks", "Rig"],
        *([*_preset(lay), rig] for rig, lay in lays),
        [],
        *reference.friction_rows(basis, used),
        [],
        *reference.tip_rows(basis),
        [],
        [department.identity.name or "Pump chart", subtitle],
        *([text] for text in assumptions),
        [],
        ["Pump pressure by length and floor"],
        ["Rig", "Preset", "Line", length, "Floor", pump, "As carried", "Gates", "Warnings"],
        *([rig, *row] for rig, lay in lays if isinstance(lay, Lay) for row in _variants(lay)),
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
        "; ".join(line_text(line, result) for line in result.lines),
        Figure(flow),
        _pressure(result),
        *(Figure(each.removeprefix("+")) for each in (per_length, per_floor)),
        " ".join([*warnings(result), *notes(result)]),
    ]


def _variants(lay: Lay) -> Iterator[list[str]]:
    unit, grid = lay.result.units["length"], lay.grid
    lines = " and ".join(dict.fromkeys(filter(None, [grid.lengthened, *grid.raised])))
    for hose, floor, result, is_as_carried in grid.variants:
        yield [
            lay.name,
            lines if len(lay.result.lines) > 1 else "",
            Figure(rounded(unit.of(hose.length.value), 1) if hose else ""),
            Figure("" if floor is None else floor),
            _pressure(result),
            "yes" if is_as_carried else "",
            "; ".join(f"{x}: gate to {to}" for x, to in gates(result).items()) if result else "",
            " ".join(warning.code for warning in result.warnings) if result else "",
        ]
