"""Find the tables in a sheet, whose rig each is for, and the rows that are part of none."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from hoselay.catalog.tables import table
from hoselay.schema.values import fold
from hoselay.spreadsheets.headings import (
    Heading,
    is_card_heading,
    is_lay_heading,
    read_heading,
    unit_in,
)
from hoselay.spreadsheets.sheet import Cells, Sheet

_FIGURES = ("lay", "hose", "length", "nozzle", "tip", "flow", "pressure", "any_pressure")
_SUM = re.compile(r"(?i)(grand |sub-?)?(totals?|sum|average)\b")
# What may stand beside a rig's name in a title, as in "Engine 8 pump chart (1500 gpm)".
_TITLE_WORDS = re.compile(r"(?i)\b(pump|chart|pressures?|preconnects|lines)\b|\([^(]*\)|\W")


class Block(NamedTuple):
    """A row of headings, and the rows under it that hold figures."""

    at: int
    headings: list[Heading]
    is_card: bool
    titles: list[str]  # the text just above it
    rows: list[tuple[int, str]]  # each one's index, and the rig that a title gave it


def rig_in(title: str, known: Iterable[str]) -> re.Match[str] | None:
    """Where a title names one of the department's rigs, or anything like Engine 7."""
    names = [re.escape(name) for name in sorted(known, key=len, reverse=True) if name]
    usual = rf"(?:{'|'.join(table('headings')['rig_words'])})[ #-]*[0-9]{{1,4}}(?:[-/][0-9]+)?"
    found = re.search(rf"(?i)(?<!\w)(?:{'|'.join([*names, usual])})(?![\w'.]\w|\w)", title[:200])
    is_amount = found and unit_in(title[found.end() :].strip().partition(" ")[0])
    return None if is_amount else found


def _rig_name(found: re.Match[str]) -> str:
    return found[0].title() if re.match("[A-Z]{4}", found[0]) else found[0]


def _has_figures(cells: Cells, block: Block) -> bool:
    filled = [cell for cell in cells if cell]
    if _SUM.match(filled[0]):
        return False
    if block.is_card:
        return len(filled) > 1 and any(re.match(r"[.=0-9]", cell) for cell in filled)
    by_role = [(x.role, cell) for x, cell in zip(block.headings, cells, strict=True) if cell]
    figures = [(role, x) for role, x in by_role if role in _FIGURES and re.search(r"\d|[¼½¾⅞]", x)]
    if len(filled) > 1 and any(role == "lay" or cell[0].isdigit() for role, cell in figures):
        return True
    return len(figures) > 1 or any(role == "lay" and x[0].isdigit() for role, x in figures)


def _heading_row(sheet: Sheet, at: int) -> Cells:
    """A card's sizes may lie a row below its "Flow"."""
    cells, above = sheet.rows[at], sheet.rows[at - 1] if at else []
    if above and not cells[0] and is_card_heading([above[0], *cells[1:]]):
        return [above[0], *cells[1:]]
    return cells


def _is_units(cells: Cells) -> bool:
    return all(unit_in(cell) for cell in cells if cell)


def find_blocks(sheet: Sheet, rigs: Iterable[str]) -> tuple[list[Block], list[tuple[int, str]]]:
    """The sheet's tables, and the index and text of each other row that is not blank."""
    blocks, unused, titles = list[Block](), list[tuple[int, str]](), list[str]()
    rigs = list(rigs)
    rig = _rig_name(found) if (found := rig_in(sheet.name, rigs)) else ""
    for at in (at for at, cells in enumerate(sheet.rows) if any(cells)):
        cells = _heading_row(sheet, at)
        text = ", ".join(filter(None, cells))
        if blocks and blocks[-1].at == at - 1 and _is_units(cells):
            pairs = zip(blocks[-1].headings, map(unit_in, cells), strict=True)
            blocks[-1].headings[:] = [x._replace(unit=unit or x.unit) for x, unit in pairs]
        elif is_card_heading(cells) or is_lay_heading(cells):
            named = [found for title in titles if (found := rig_in(title, rigs))]
            # Under the first table, a note that mentions a rig is not the next one's title.
            named = [x for x in named if not blocks or x.start() == 0]
            rig = _rig_name(named[-1]) if named else rig
            headings = [*map(read_heading, cells)]
            blocks.append(Block(at, headings, is_card_heading(cells), titles, []))
            titles = []
        elif (found := rig_in(text, rigs)) and not _TITLE_WORDS.sub("", text.replace(found[0], "")):
            rig, titles = _rig_name(found), []
        elif blocks and _has_figures(cells, blocks[-1]):
            blocks[-1].rows.append((at, rig))
            titles = []
        elif not fold(text).startswith("sep=") and re.search(r"\w", text):
            titles.append(text)
            unused.append((at, text))
    return blocks, unused
