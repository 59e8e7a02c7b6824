"""The chart as plain text, and as CSV."""

import csv
import io
import re

from hoselay.chart.content import Chart, Grid
from hoselay.report.rows import Report, Row
from hoselay.report.typeset import as_text, cells

_WIDTH = 96


def _aligned(grid: Grid) -> list[str]:
    widths = [max(map(cells, column)) for column in zip(*grid.rows, strict=True)]
    return [
        " ".join(
            " " * (width - cells(cell)) + cell for cell, width in zip(row, widths, strict=True)
        ).rstrip()
        for row in grid.rows
    ]


def write_text(chart: Chart) -> bytes:
    def columns(*texts: str) -> str:
        return "".join(
            text.rjust(width) for text, width in zip(texts, (12, 11, 15, 11), strict=True)
        )

    rows = [
        Row(chart.title),
        Row(chart.subtitle),
        Row(),
        Row(chart.headings[0], value=columns(*chart.headings[2:])),
    ]
    for entry in chart.entries:
        rows += [Row("-" * _WIDTH), Row(entry.name, value=columns(*entry[3:]))]
        rows += [Row(text, indent=4) for text in (*entry.lay, *entry.remarks)]
    parts = [as_text(Report(rows), _WIDTH)]
    parts += ["\n".join([grid.title, *_aligned(grid)]) for grid in chart.grids]
    parts.append(as_text(Report([Row(text) for text in chart.assumptions]), _WIDTH))
    return ("\n\n".join(parts) + "\n").encode("utf-8")


def _escape_formula(cell: str) -> str:
    """Escape a cell that a spreadsheet would run as a formula. Plain numbers are left alone."""
    is_formula = cell.lstrip()[:1] in set("=+-@＝＋－＠") and not re.fullmatch(r"-?[0-9.]+", cell)
    return f"'{cell}" if is_formula else cell


def write_csv(chart: Chart) -> bytes:
    rows = [[*chart.headings, "Remarks"]]
    for entry in chart.entries:
        extras = [
            each.removeprefix("+").replace(" / ", " per ")
            for each in (entry.per_length, entry.per_floor)
        ]
        rows.append(
            [
                entry.name,
                "; ".join(entry.lay),
                entry.flow,
                entry.pressure,
                *extras,
                " ".join(entry.remarks),
            ]
        )
    for grid in chart.grids:
        # A spreadsheet would take a tip of 1-1/16 for a date.
        heading = [f"{cell} in" if "/" in cell else cell for cell in grid.rows[0]]
        rows += [[], [grid.title], heading, *grid.rows[1:]]
    rows += [[], [chart.title, chart.subtitle], *([text] for text in chart.assumptions)]
    text = io.StringIO()
    width = max(map(len, rows))
    csv.writer(text).writerows(
        [*map(_escape_formula, row), *[""] * (width - len(row))] for row in rows
    )
    return text.getvalue().encode("utf-8-sig")  # without the BOM, Excel misreads ¾
