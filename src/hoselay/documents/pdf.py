"""A document as a PDF, in black and grey."""

import io

from reportlab.pdfgen.canvas import Canvas

from hoselay.documents.model import Document
from hoselay.documents.pages import (
    GAP,
    LEADING,
    MARGIN,
    PAPERS,
    FittedPanel,
    FittedTable,
    PaperPage,
    PlacedText,
    paginate,
    row_height,
)
from hoselay.documents.pdf_fonts import runs, width_of

_GREYS = {"figure": 1.0, "heading": 0.92, "shaded": 0.75, "highlight": 1.0}
_BASELINE = 0.94  # below the top of a line, as a share of the type's size


def write_pdf(document: Document, paper: str) -> bytes:
    output = io.BytesIO()
    canvas = Canvas(output, pagesize=PAPERS[paper])
    canvas.setTitle(document.title)
    canvas.setAuthor("")
    for page in paginate(document, paper):
        if page:
            _page(canvas, page, PAPERS[paper][1] - MARGIN)
        canvas.showPage()
    canvas.save()
    return output.getvalue()


def _page(canvas: Canvas, page: PaperPage, top: float) -> None:
    for text in (page.title, page.subtitle):
        _text(canvas, text, MARGIN, top)
        top -= text.height
    for row in page.rows:
        top -= GAP
        for column, panel in enumerate(row):
            _panel(canvas, panel, MARGIN + column * (panel.width + GAP), top)
        top -= row_height(row)
    _text(canvas, page.footer, MARGIN, MARGIN + page.footer.height)


def _panel(canvas: Canvas, panel: FittedPanel, left: float, top: float) -> None:
    canvas.setLineWidth(1.5)
    canvas.line(left, top + 1, left + panel.width, top + 1)
    _text(canvas, panel.heading, left, top)
    drop = _BASELINE * (panel.heading.size - panel.aside.size)
    _text(canvas, panel.aside, left + panel.width, top - drop, align=1)
    top -= max(panel.heading.height, panel.aside.height)
    for block in panel.blocks:
        top -= panel.gap
        if isinstance(block, PlacedText):
            _text(canvas, block, left, top)
        else:
            _table(canvas, block, left, top)
        top -= block.height


def _table(canvas: Canvas, table: FittedTable, left: float, top: float) -> None:
    canvas.setLineWidth(0.5)
    for row, height in zip(table.rows, table.heights, strict=True):
        x = left
        for cell, width in zip(row, table.widths, strict=True):
            canvas.setFillGray(_GREYS[cell.style])
            canvas.rect(x, top - height, width, height, fill=1)
            canvas.setFillGray(0)
            if cell.style == "highlight":
                _box(canvas, x, top - height, width, height, table.box)
            y = top - (height - cell.height) / 2
            for text in cell.texts:
                _text(canvas, text, x + width / 2, y, align=0.5)
                y -= text.height
            x += width
        top -= height


def _box(
    canvas: Canvas, left: float, bottom: float, width: float, height: float, rule: float
) -> None:
    """A heavy rule just inside a cell, where the next cell's fill cannot cover it."""
    canvas.saveState()
    canvas.setLineWidth(rule)
    canvas.rect(left + rule / 2, bottom + rule / 2, width - rule, height - rule)
    canvas.restoreState()


def _text(canvas: Canvas, text: PlacedText, x: float, top: float, align: float = 0) -> None:
    """`align` is the share of each line that lies to the left of `x`."""
    for number, line in enumerate(text.lines):
        start = x - align * width_of(line, text.is_bold) * text.size
        pen = canvas.beginText(start, top - text.size * (_BASELINE + number * LEADING))
        for font, run in runs(line, text.is_bold):
            pen.setFont(font, text.size)
            pen.textOut(run)
        canvas.drawText(pen)
