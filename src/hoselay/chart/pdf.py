"""The chart as a PDF, in black on white."""

import io
from typing import Any

from reportlab.lib import colors, pagesizes
from reportlab.lib.enums import TA_CENTER, TA_RIGHT
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import (
    BaseDocTemplate,
    Flowable,
    Frame,
    PageBreak,
    PageTemplate,
    Paragraph,
    Table,
)

from hoselay.chart.content import Chart, ChartRow, Grid
from hoselay.chart.pdf_fonts import BOLD, REGULAR, markup

PAPERS = {"letter": pagesizes.letter, "a4": pagesizes.A4}
_MARGIN = 32
_HEAD = 40
_COLUMNS = (0.19, 0.40, 0.08, 0.135, 0.125, 0.07)


def _style(size: float, font: str = REGULAR, **more: Any) -> ParagraphStyle:
    return ParagraphStyle("", fontName=font, fontSize=size, leading=size * 1.18, **more)


def _text(text: str, style: ParagraphStyle) -> Paragraph:
    return Paragraph(markup(text), style)


def _preset_row(entry: ChartRow) -> list[Flowable | list[Paragraph]]:
    figure = _style(9.5, alignment=TA_RIGHT)
    lay = [_text(line, _style(9)) for line in entry.lay]
    lay += [
        _text(text, _style(7.5, BOLD if text[:4].isupper() else REGULAR)) for text in entry.remarks
    ]
    large = min(24, 100 / len(entry.pressure))
    return [
        _text(entry.name, _style(11, BOLD)),
        lay,
        _text(entry.flow, figure),
        _text(entry.pressure, _style(large, BOLD, alignment=TA_RIGHT)),
        _text(entry.per_length, figure),
        _text(entry.per_floor, figure),
    ]


def _preset_table(chart: Chart, width: float, height: float) -> Table:
    styles = [_style(8, BOLD)] * 2 + [_style(8, BOLD, alignment=TA_RIGHT)] * 4
    rows: list[list[Any]] = [
        [*map(_text, chart.headings, styles)],
        *map(_preset_row, chart.entries),
    ]
    table = Table(
        rows, [width * share for share in _COLUMNS], repeatRows=1, splitInRow=int(height / 2)
    )
    table.setStyle(
        [
            ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
            ("LEFTPADDING", (0, 0), (-1, -1), 3),
            ("RIGHTPADDING", (0, 0), (-1, -1), 3),
            ("LINEBELOW", (0, 0), (-1, -1), 0.5, colors.black),
            ("LINEBELOW", (0, 0), (-1, 0), 1.5, colors.black),
        ]
    )
    return table


def _grid(grid: Grid, width: float) -> list[Flowable]:
    plain, strong = _style(8, alignment=TA_CENTER), _style(8, BOLD, alignment=TA_CENTER)
    rows = [
        [_text(cell, plain if row and column else strong) for column, cell in enumerate(cells)]
        for row, cells in enumerate(grid.rows)
    ]
    columns = len(rows[0]) - 1
    table = Table(rows, [54, *[(width - 54) / columns] * columns], repeatRows=1)
    table.setStyle(
        [
            ("GRID", (0, 0), (-1, -1), 0.4, colors.black),
            ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
            ("LEFTPADDING", (0, 0), (-1, -1), 0),
            ("RIGHTPADDING", (0, 0), (-1, -1), 0),
        ]
    )
    return [_heading(grid.title), table]


def _heading(text: str) -> Paragraph:
    return _text(text, _style(11, BOLD, spaceBefore=14, spaceAfter=5))


def write_pdf(chart: Chart, paper: str) -> bytes:
    page_width, page_height = PAPERS[paper]
    width, height = page_width - 2 * _MARGIN, page_height - 2 * _MARGIN - _HEAD

    def head(canvas: Canvas, _: BaseDocTemplate) -> None:
        size = min(17, 1.1 * width / len(chart.title))
        lines = (
            (chart.title, _style(size, BOLD)),
            (f"{chart.subtitle} · page {canvas.getPageNumber()}", _style(10)),
        )
        top = page_height - _MARGIN
        for text, style in lines:
            paragraph = _text(text, style)
            top -= paragraph.wrap(width, _HEAD)[1] + 2
            paragraph.drawOn(canvas, _MARGIN, top)

    story: list[Flowable] = [_preset_table(chart, width, height), PageBreak()]
    for grid in chart.grids:
        story += _grid(grid, width)
    story += [
        _heading("Assumptions"),
        *(_text(text, _style(9, spaceAfter=3)) for text in chart.assumptions),
    ]
    output = io.BytesIO()
    frame = Frame(_MARGIN, _MARGIN, width, height, 0, 0, 0, 0)
    document = BaseDocTemplate(output, pagesize=PAPERS[paper], title=chart.title, author="")
    document.addPageTemplates(PageTemplate(frames=[frame], onPage=head))
    document.build(story)
    return output.getvalue()
