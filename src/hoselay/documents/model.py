"""A document, independent of file format: sheets, their sides, and panels of text and tables."""

from collections.abc import Sequence
from typing import Literal, NamedTuple


class Cell(NamedTuple):
    text: str = ""
    style: Literal["figure", "heading", "highlight", "shaded"] = "figure"
    notes: tuple[str, ...] = ()  # in small type, under the text


class CellTable(NamedTuple):
    """Rows of equal length. Figures are set as large as the page allows."""

    rows: Sequence[Sequence[Cell]]
    first_column: float = 1.0  # its width, as a multiple of the others'


class Paragraph(NamedTuple):
    text: str
    is_bold: bool = False


class Panel(NamedTuple):
    """A heading and its content, never split between pages."""

    heading: str
    blocks: Sequence[Paragraph | CellTable]
    aside: str = ""  # beside the heading


class Side(NamedTuple):
    """Panels that are scaled to fill one page, or more pages if the type would be too small."""

    title: str
    subtitle: str
    panels: Sequence[Panel]
    footer: str = ""
    most_columns: int = 1


class PaperSheet(NamedTuple):
    front: Side
    back: Side | None = None


class Document(NamedTuple):
    title: str
    sheets: Sequence[PaperSheet]
    has_index: bool = False  # on a phone, links to each title and panel


def headings(*texts: str) -> list[Cell]:
    return [Cell(text, "heading") for text in texts]
