"""Fit a document to pages, for both the PDF and the HTML. Measures are in points."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple

from hoselay.documents.model import Cell, CellTable, Document, Panel, Paragraph, Side
from hoselay.documents.pdf_fonts import width_of, wrap

PAPERS = {"letter": (612.0, 792.0), "a4": (595.28, 841.89)}
MARGIN, GAP, PAD = 30.0, 11.0, 1.5
TITLE, SUBTITLE, FOOTER = 24.0, 11.0, 8.5
# As multiples of the size of a page's text:
LEADING, HEADING, NOTE, BLOCK_GAP = 1.18, 1.45, 0.9, 0.3
_LEAST_FIGURE, _MOST_FIGURE, _MOST_ROW = 1.35, 7.0, 14.0
_SIZES = [half / 2 for half in range(24, 13, -1)]  # 12 down to 7, the least that is easy to read
_SLACK = 6.0  # a browser's lines are not exactly as tall


class PlacedText(NamedTuple):
    text: str
    lines: list[str]
    size: float
    is_bold: bool

    @property
    def height(self) -> float:
        return len(self.lines) * self.size * LEADING


class FittedCell(NamedTuple):
    style: str
    texts: list[PlacedText]  # its text, then its notes

    @property
    def height(self) -> float:
        return sum(text.height for text in self.texts)


class FittedTable(NamedTuple):
    rows: list[list[FittedCell]]
    widths: list[float]
    heights: list[float]
    figure_size: float

    @property
    def height(self) -> float:
        return sum(self.heights)

    @property
    def box(self) -> float:
        """The thickness of the rule around a highlighted cell."""
        return min(max(1.8, self.figure_size / 6), 4.5)


class FittedPanel(NamedTuple):
    heading: PlacedText
    aside: PlacedText
    blocks: list[PlacedText | FittedTable]
    width: float
    gap: float  # above each block

    @property
    def height(self) -> float:
        top = max(self.heading.height, self.aside.height)
        return top + sum(self.gap + block.height for block in self.blocks)


class PaperPage(NamedTuple):
    title: PlacedText
    subtitle: PlacedText
    rows: list[list[FittedPanel]]
    footer: PlacedText


def row_height(row: Sequence[FittedPanel]) -> float:
    return max(panel.height for panel in row)


def paginate(document: Document, paper: str) -> list[PaperPage | None]:
    """Every page in order. None is a blank one, which keeps a front and its back on one sheet."""
    is_two_sided = any(sheet.back for sheet in document.sheets)
    pages: list[PaperPage | None] = []
    for sheet in document.sheets:
        fronts, backs = _pages(sheet.front, paper), _pages(sheet.back, paper) if sheet.back else []
        if len(backs) == 1:
            backs *= len(fronts)  # so that each sheet can be used alone
        pairs = zip_longest(fronts, backs)
        pages += [page for pair in pairs for page in pair] if is_two_sided else fronts
    return pages


def _text(text: str, width: float, size: float, is_bold: bool = False) -> PlacedText:
    return PlacedText(text, wrap(text, width, size, is_bold), size, is_bold)


def _pages(side: Side, paper: str) -> list[PaperPage]:
    width, height = (each - 2 * MARGIN for each in PAPERS[paper])
    title_size = max(SUBTITLE, min(TITLE, 0.98 * width / (width_of(side.title, True) or 1)))
    title, footer = _text(side.title, width, title_size, True), _text(side.footer, width, FOOTER)

    def subtitle(number: int, count: int) -> PlacedText:
        text = f"{side.subtitle} · {number} of {count}" if count > 1 else side.subtitle
        return _text(text, width, SUBTITLE)

    height -= title.height + subtitle(99, 99).height + footer.height + GAP + _SLACK
    filled = _filled(side.panels, side.most_columns, width, height)
    return [
        PaperPage(title, subtitle(number, len(filled)), rows, footer)
        for number, rows in enumerate(filled, 1)
    ]


def _filled(
    panels: Sequence[Panel], most_columns: int, width: float, height: float
) -> list[list[list[FittedPanel]]]:
    """The rows of each page: as few pages as can be read, about equally full."""
    for count in range(1, len(panels) + 1):
        each = -(-len(panels) // count)
        pages = []
        for start in range(0, len(panels), each):
            if not (rows := _best(panels[start : start + each], most_columns, width, height)):
                break
            pages.append(rows)
        else:
            return pages
    return [[]]


def _best(
    panels: Sequence[Panel], most_columns: int, width: float, height: float
) -> list[list[FittedPanel]]:
    """The panels on one page, in the columns that give the largest type; none if they overflow."""
    # A panel that is too tall for a page of its own can only be made smaller.
    sizes = _SIZES if panels[1:] else [*_SIZES, *(_SIZES[-1] * 0.9**n for n in range(1, 40))]
    best: tuple[float, list[list[FittedPanel]]] = (0.0, [])
    for columns in range(1, min(most_columns, len(panels)) + 1):
        groups = [panels[at : at + columns] for at in range(0, len(panels), columns)]
        for size in sizes:
            if rows := _stretched(groups, width, height, size):
                figures = min((table.figure_size for table in _tables(rows)), default=size)
                best = max(best, (size * figures, rows), key=lambda choice: choice[0])
                break
    return best[1]


def _tables(rows: list[list[FittedPanel]]) -> Iterator[FittedTable]:
    blocks = (block for row in rows for panel in row for block in panel.blocks)
    return (block for block in blocks if isinstance(block, FittedTable))


def _stretched(
    groups: list[Sequence[Panel]], width: float, height: float, size: float
) -> list[list[FittedPanel]]:
    """The rows, with the page's spare height given to their tables; none if they overflow."""
    rows, spare = [], height
    for group in groups:
        each = (width - GAP * (len(group) - 1)) / len(group)
        rows.append([_panel(panel, each, size) for panel in group])
        spare -= row_height(rows[-1]) + GAP
        if spare < 0:
            return []
    is_cramped = any(table.figure_size < size for table in _tables(rows))
    if is_cramped and size > _SIZES[-1]:
        return []
    heights = [row_height(row) for row in rows]
    growing = [n for n, row in enumerate(rows) if any(_tables([row]))]
    for _ in range(int(spare) if growing else 0):  # a point at a time, to even out the rows
        heights[min(growing, key=heights.__getitem__)] += 1
    return [
        [
            _panel(panel, least.width, size, tall - least.height)
            for panel, least in zip(group, row, strict=True)
        ]
        for group, row, tall in zip(groups, rows, heights, strict=True)
    ]


def _panel(panel: Panel, width: float, size: float, spare: float = 0.0) -> FittedPanel:
    aside = _text(panel.aside, width / 2, size * 1.15, True)
    beside = width_of(panel.aside, True) * aside.size + (size if panel.aside else 0)
    heading = _text(panel.heading, width - min(beside, width / 2), size * HEADING, True)
    tables = sum(isinstance(block, CellTable) for block in panel.blocks)
    blocks = [
        _text(block.text, width, size, block.is_bold)
        if isinstance(block, Paragraph)
        else _table(block, width, size, spare / tables)
        for block in panel.blocks
    ]
    return FittedPanel(heading, aside, blocks, width, size * BLOCK_GAP)


def _table(table: CellTable, width: float, size: float, spare: float) -> FittedTable:
    shares = [table.first_column, *[1.0] * (len(table.rows[0]) - 1)]
    widths = [width * share / sum(shares) for share in shares]

    placed = [list(zip(row, widths, strict=True)) for row in table.rows]
    # Labels shrink together, by up to a fifth, if that saves them from wrapping.
    fits = (
        0.97 * (each - 2 * PAD) / (width_of(text, is_bold) * scale or 1)
        for row in placed
        for cell, each in row
        for text, is_bold, scale in (
            ([(cell.text, True, 1.0)] if cell.style == "heading" else [])
            + [(note, False, NOTE) for note in cell.notes]
        )
    )
    label = min([size * 1.1, *(fit for fit in fits if fit > 0.8 * size)])

    def fitted(figure: float) -> list[list[FittedCell]]:
        return [[_cell(cell, each, label, figure) for cell, each in row] for row in placed]

    widest = min(
        [size * _MOST_FIGURE]
        + [
            0.8 * each / width_of(cell.text, True)
            for row in placed
            for cell, each in row
            if cell.text and cell.style in ("figure", "highlight")
        ]
    )
    least = size * _LEAST_FIGURE
    grows = [any(cell.style != "heading" for cell in row) for row in table.rows]
    more = min(spare / (sum(grows) or 1), size * _MOST_ROW)
    heights = [
        max(cell.height for cell in row) + PAD + more * does_grow
        for row, does_grow in zip(fitted(min(widest, least)), grows, strict=True)
    ]
    figure = min(widest, min(widest, least) + 0.8 * more / LEADING)
    return FittedTable(fitted(figure), widths, heights, figure)


def _cell(cell: Cell, width: float, size: float, figure: float) -> FittedCell:
    inner = width - 2 * PAD
    if cell.style == "heading":
        text = _text(cell.text, inner, size, True)
    else:
        fits = 0.9 * inner / (width_of(cell.text, True) or 1)
        text = PlacedText(cell.text, [cell.text], min(figure, fits), True)
    return FittedCell(cell.style, [text, *(_text(x, inner, size * NOTE) for x in cell.notes)])
