"""All that a spreadsheet holds: each rig's lines, friction cards, and what was not used."""

import re
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from hoselay.catalog.department import Department
from hoselay.catalog.hose import OwnHose
from hoselay.errors import InputError, either, quoted, within
from hoselay.line_table.row import COLUMNS, Column, LineRow, RigLines
from hoselay.schema.values import NAME, fold
from hoselay.spreadsheets import files
from hoselay.spreadsheets.blocks import find_blocks
from hoselay.spreadsheets.cards import CardFault, CardReader
from hoselay.spreadsheets.headings import heading_score
from hoselay.spreadsheets.lays import column_notes, read_lays
from hoselay.spreadsheets.sheet import Sheet
from hoselay.units import Units

MOST_LINES, MOST_RIGS = 200, 30
_MOST_NOTES = 30


class ImportedChart(NamedTuple):
    tables: list[RigLines]
    cards: dict[str, OwnHose]
    card_faults: list[CardFault]
    notes: list[str]


class Spreadsheet(NamedTuple):
    sheets: Sequence[Sheet]
    notes: tuple[str, ...] = ()

    def chart(self, department: Department, units: Units, rig: str | None = None) -> ImportedChart:
        """`rig` takes the lines, or picks its own from among several rigs'."""
        cards, notes = CardReader(department, units), list(self.notes)
        lines: list[tuple[str, LineRow]] = []
        for sheet in self.sheets:
            blocks, unused = find_blocks(sheet, department.rigs)
            if not blocks:
                notes.append(f"The sheet {quoted(sheet.name)} is hidden, or has no chart.")
                continue
            for block in blocks:
                with within(place=sheet.place(block.at)):
                    if block.is_card:
                        cards.read(sheet, block)
                    else:
                        lines += read_lays(sheet, block, units)
                        notes += column_notes(block)
            # The title of a sheet is plainly not a line, but a row of figures up there may be.
            unused = [x for x in unused if x[0] > blocks[0].at or _may_hold_figures(x[1])]
            card_titles = {
                title for block in blocks if block.is_card for title in block.titles[-1:]
            }
            unused = [x for x in unused if x[1] not in card_titles]
            notes += [f"{sheet.place(at)} is hidden, and was not used." for at in sheet.hidden]
            notes += [f"{sheet.place(at)} was not used: {quoted(x)}" for at, x in unused]
        if not (lines or cards.cards or cards.faults):
            raise InputError(
                "No chart was found. It needs headings such as Line, Hose, Length, Nozzle and "
                "Pump pressure, or GPM and then sizes of hose, with rows of figures under them."
            )
        notes = list(dict.fromkeys(notes + cards.notes))
        if more := notes[_MOST_NOTES:]:
            notes[_MOST_NOTES:] = [f"There are {len(more)} more notes like these."]
        tables = _by_rig(lines, department, units, rig, notes)
        return ImportedChart(tables, cards.cards, cards.faults, notes)


def _may_hold_figures(title: str) -> bool:
    return title.count(", ") > 2 or bool(re.search(r"(?i)[0-9] ?(psi|bar|kpa|gpm|l/?p?m)", title))


def open_spreadsheet(path: Path, sheet: str | None = None) -> Spreadsheet:
    return Spreadsheet(*files.read(path, sheet))


def _by_rig(
    lines: list[tuple[str, LineRow]],
    department: Department,
    units: Units,
    wanted: str | None,
    notes: list[str],
) -> list[RigLines]:
    names, rows = dict[str, str](), dict[str, list[LineRow]]()
    for rig, row in lines:
        rig = rig or wanted or department.rig_name
        names.setdefault(fold(rig), department.find_rig(rig) or (rig and NAME.read(rig, units)))
        rows.setdefault(fold(rig), []).append(row)
    if len(lines) > MOST_LINES or len(rows) > MOST_RIGS:
        raise InputError(
            f"The chart is over the limit of {MOST_LINES} lines or {MOST_RIGS} rigs. Split it."
        )
    if wanted and rows:
        if len(rows) > 1 and fold(wanted) not in rows:
            raise InputError(
                f"The chart is for {either(names.values(), 'and')}, and not {quoted(wanted)}. "
                "Import all of it, or one of those."
            )
        key = fold(wanted) if len(rows) > 1 else next(iter(rows))
        notes += [f"The lines of {name} were left out." for x, name in names.items() if x != key]
        names = {key: department.find_rig(wanted) or NAME.read(wanted, units)}
    return [RigLines(name, _told_apart(rows[key]), is_whole=False) for key, name in names.items()]


def _told_apart(rows: list[LineRow]) -> tuple[LineRow, ...]:
    """A chart may give one line at several lengths, or with several nozzles, under one name."""
    counts = Counter(fold(row.name) for row in rows)
    named = []
    for row in rows:
        alike = (
            [x for x in rows if fold(x.name) == fold(row.name)]
            if counts[fold(row.name)] > 1
            else []
        )
        columns: tuple[Column, ...] = ("length", "hose", "nozzle")
        parts = [row.cell(x) for x in columns if len({each.cell(x) for each in alike}) > 1]
        named.append(
            row._replace(name=" ".join([row.name, *parts])[: NAME.longest]) if parts else row
        )
    return tuple(named)


def pasted_rows(sheet: Sheet, first: Column) -> list[LineRow] | None:
    """Cells with no headings, as rows that start in this column. None if there are headings."""
    if any(map(heading_score, sheet.rows)):
        return None
    start, rows = COLUMNS.index(first), [row for row in sheet.rows if any(row)]
    if len(rows) > MOST_LINES or any(any(row[len(COLUMNS) - start :]) for row in rows):
        raise InputError("That is more than the table can hold from here. Copy its headings too.")
    cells = ([*[""] * start, *row, *[""] * len(COLUMNS)] for row in rows)
    return [LineRow(x[0], x[1], x[2], x[3], x[4]) for x in cells]
