"""The front of a rig's chart: a panel of pump pressures for each lay."""

from collections.abc import Iterator

from hoselay.chart.grids import Grid, Variant
from hoselay.chart.lays import Lay, RigChart, Unanswered
from hoselay.chart.wording import gates, hose_name, line_texts, notes, on_gauge, warnings
from hoselay.documents.model import Cell, CellTable, Panel, Paragraph, headings
from hoselay.layout.describe import format_quantity
from hoselay.report.over_limit import OVER_LIMIT
from hoselay.solve.network.terms import Basis
from hoselay.units import Units

_FLOORS_ACROSS = 5
_LONGEST_NOTES = 400  # characters; more would shrink every panel on the page
_WARNINGS = {
    "eductor-back-pressure": "The eductor may draw no foam.",
    "high-reaction": "Too much reaction to hold by hand.",
    "hose-too-short": "The hose cannot reach that high.",
    "must-gate": "Unsafe unless gated at the wye.",
    "over-hose-pressure": "Over the hose's limit with the nozzle shut.",
    "over-pump-capacity": "More than the pump gives.",
    "valve-limits": "The reducing valve gives less than the hose needs.",
}


def panels(chart: RigChart) -> list[Panel]:
    return [_panel(lay) for lay in chart.lays] or [
        Panel("No lays", [Paragraph("This rig has no presets yet.")])
    ]


def key(chart: RigChart) -> str:
    """Explain the marks that the page uses."""
    variants = [x for lay in chart.lays if isinstance(lay, Lay) for x in lay.grid.variants]
    results = [each.result for each in variants if each.result]
    meanings = {
        "The boxed cell is as carried.": True,
        "OVER the pressure limit: do not pump.": any(x.is_over_limit for x in results),
        "* Read the warning under the grid.": any(
            x.warnings and not x.is_over_limit for x in results
        ),
        "? No answer.": len(results) < len(variants),
        "Department procedure governs.": True,
    }
    return " ".join(meaning for meaning, is_used in meanings.items() if is_used)


def _panel(lay: Lay | Unanswered) -> Panel:
    if isinstance(lay, Unanswered):
        return Panel(lay.name, [Paragraph(lay.why, is_bold=True)])
    result, flow = lay.result, lay.result.units["flow"]
    remarks = " ".join(notes(result))
    if len(remarks) > _LONGEST_NOTES:
        remarks = f"{remarks[:_LONGEST_NOTES]}... The rest is in the app."
    blocks: list[Paragraph | CellTable] = [
        *map(Paragraph, line_texts(result)),
        _table(lay.grid, result.basis),
        *(Paragraph(text, is_bold=True) for text in (*warnings(result), *_cell_warnings(lay))),
        *map(Paragraph, filter(None, [" ".join([*_what_changes(lay), remarks]).strip()])),
    ]
    aside = OVER_LIMIT if result.is_over_limit else f"{flow.coarse(result.flow)} {flow.symbol}"
    return Panel(lay.name, blocks, aside)


def _cell(variant: Variant) -> Cell:
    if not (result := variant.result):
        return Cell("?", "shaded")
    if result.is_over_limit:
        return Cell("OVER", "highlight" if variant.is_as_carried else "shaded")
    units, flow = result.units, result.units["flow"]
    flows = [f"{flow.coarse(result.flow)} {flow.symbol}"] if variant.tip else []
    return Cell(
        on_gauge(result.set_pressure.value, units["pressure"]) + ("*" if result.warnings else ""),
        "highlight" if variant.is_as_carried else "figure",
        (*flows, *(f"{line} {setting}" for line, setting in gates(result).items())),
    )


def _label(variant: Variant, units: Units) -> str:
    """Its tip, rise or floor."""
    if variant.tip:
        return f"{format_quantity(variant.tip)} tip"
    if variant.rise is not None:
        height = units.show("length", abs(variant.rise), 0)
        return f"{'Up' if variant.rise > 0 else 'Down'} {height}" if variant.rise else "Level"
    if variant.floor is None:
        return "Pump"
    if variant.floor == 0:
        return "Ground"
    return f"Floor {variant.floor}" if variant.floor >= 0 else f"Bsmt {-variant.floor}"


def _length(variant: Variant, units: Units) -> str:
    return units.show("length", variant.hose.length.value, 0) if variant.hose else "Pump"


def _table(grid: Grid, basis: Basis) -> CellTable:
    variants, units, department = grid.variants, basis.units, basis.department
    if not variants[1:]:
        return CellTable([[_cell(variants[0])]])
    if not (hose := variants[0].hose):
        bands = [variants[n : n + _FLOORS_ACROSS] for n in range(0, len(variants), _FLOORS_ACROSS)]
        rows = []
        for band in bands:
            rows += [headings(*(_label(each, units) for each in band)), list(map(_cell, band))]
        return CellTable(rows)
    size = hose_name(department.hose(hose.hose, hose.c), department)
    top = headings(size, *(_length(each, units) for each in grid.rows[0]))
    return CellTable(
        [top, *([*headings(_label(row[0], units)), *map(_cell, row)] for row in grid.rows)],
        1.5 if grid.is_by_tip_or_rise else 1.15,
    )


def _what_changes(lay: Lay) -> Iterator[str]:
    grid = lay.grid
    if len(lay.result.lines) > 1:
        raised = " and ".join(grid.raised)
        height = "rise" if grid.is_by_tip_or_rise else "floor"
        if grid.retipped:
            yield f"The tip is for {grid.retipped} alone."
        if grid.lengthened and grid.lengthened == raised:
            yield f"Length and {height} are for {raised} alone."
        else:
            if grid.lengthened:
                yield f"Length is for {grid.lengthened} alone."
            if raised:
                yield f"{height.title()} is for {raised}."
    if any(each.result and gates(each.result) for each in grid.variants):
        yield "Gate the line named in a cell to its small figure."


def _cell_warnings(lay: Lay) -> Iterator[str]:
    """Explain each kind of warning that a cell has and the lay as it is carried does not."""
    said = {warning.code for warning in lay.result.warnings}
    for variant in lay.grid.variants:
        if variant.result and not variant.result.is_over_limit:
            for code, message in variant.result.warnings:
                if code not in said:
                    said.add(code)
                    place = [_length(variant, lay.result.units)] if variant.hose else []
                    if variant.floor is not None or lay.grid.is_by_tip_or_rise:
                        place.append(_label(variant, lay.result.units).lower())
                    yield f"* {_WARNINGS.get(code, message)} First at {', '.join(place)}."
