"""The front of a rig's chart: a panel of pump pressures for each lay."""

from collections.abc import Iterator

from hoselay.catalog.hose import hose_label
from hoselay.chart.grids import Grid, Variant
from hoselay.chart.lays import Lay, RigChart, Unanswered, line_text, notes, warnings
from hoselay.documents.model import Cell, CellTable, Panel, Paragraph, headings
from hoselay.report.over_limit import OVER_LIMIT
from hoselay.report.pressure import gates
from hoselay.report.rows import gauge
from hoselay.units import Units

_FLOORS_ACROSS = 5
_LONGEST_NOTES = 400  # characters; more would shrink every panel on the page
_WARNINGS = {
    "eductor-back-pressure": "The eductor may draw no foam.",
    "high-reaction": "Too much reaction to hold by hand.",
    "hose-too-short": "The hose cannot reach that floor.",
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
        "The marked cell is as carried.": True,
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
        *(Paragraph(line_text(line, result)) for line in result.lines),
        _table(lay.grid, result.units),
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
    return Cell(
        gauge(result.set_pressure) + ("*" if result.warnings else ""),
        "highlight" if variant.is_as_carried else "figure",
        tuple(f"{line} {setting}" for line, setting in gates(result).items()),
    )


def _floor(variant: Variant) -> str:
    if variant.floor is None:
        return "Pump"
    if variant.floor == 0:
        return "Ground"
    return f"Floor {variant.floor}" if variant.floor >= 0 else f"Bsmt {-variant.floor}"


def _length(variant: Variant, units: Units) -> str:
    return units.show("length", variant.hose.length.value, 0) if variant.hose else "Pump"


def _table(grid: Grid, units: Units) -> CellTable:
    variants = grid.variants
    if not variants[1:]:
        return CellTable([[_cell(variants[0])]])
    if not (hose := variants[0].hose):
        bands = [variants[n : n + _FLOORS_ACROSS] for n in range(0, len(variants), _FLOORS_ACROSS)]
        return CellTable(
            [row for x in bands for row in (headings(*map(_floor, x)), list(map(_cell, x)))]
        )
    top = headings(hose_label(hose.hose), *(_length(each, units) for each in grid.rows[0]))
    return CellTable(
        [top, *([*headings(_floor(row[0])), *map(_cell, row)] for row in grid.rows)], 1.15
    )


def _what_changes(lay: Lay) -> Iterator[str]:
    grid = lay.grid
    if len(lay.result.lines) > 1:
        raised = " and ".join(grid.raised)
        if grid.lengthened and grid.lengthened == raised:
            yield f"Length and floor are for {raised} alone."
        else:
            if grid.lengthened:
                yield f"Length is for {grid.lengthened} alone."
            if raised:
                yield f"Floor is for {raised}."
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
                    if variant.floor is not None:
                        place.append(_floor(variant).lower())
                    yield f"* {_WARNINGS.get(code, message)} First at {', '.join(place)}."
