"""A document as plain text. A highlighted cell is in [brackets]."""

from collections.abc import Iterator
from itertools import zip_longest

from hoselay.documents.model import Cell, CellTable, Document, Side
from hoselay.report.typeset import cells, wrap

_WIDTH = 96


def _lines_of(cell: Cell) -> list[str]:
    return [f"[{cell.text}]" if cell.style == "highlight" else f"{cell.text} ", *cell.notes]


def _table(table: CellTable) -> Iterator[str]:
    lines = [line for row in table.rows for line in zip_longest(*map(_lines_of, row), fillvalue="")]
    widths = [max(map(cells, column)) + 2 for column in zip(*lines, strict=True)]
    for line in lines:
        padded = (" " * (x - cells(text)) + text for text, x in zip(line, widths, strict=True))
        yield "".join(padded).rstrip()


def _side(side: Side) -> Iterator[str]:
    yield from (side.title, side.subtitle, "=" * _WIDTH)
    for panel in side.panels:
        yield from ("", " · ".join(filter(None, (panel.heading, panel.aside))), "-" * _WIDTH)
        for block in panel.blocks:
            yield from _table(block) if isinstance(block, CellTable) else wrap(block.text, _WIDTH)
    yield from ("", *wrap(side.footer, _WIDTH))


def write_text(document: Document) -> bytes:
    sides = ("\n".join(_side(side)) for sheet in document.sheets for side in sheet if side)
    return ("\n\n\n".join(sides) + "\n").encode("utf-8")
