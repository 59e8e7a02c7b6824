"""Read a row's hose, length and nozzle as a lay, through the quick line's readers."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from hoselay.catalog.department import Department
from hoselay.catalog.hose import HOSE_NAME, size_in_name
from hoselay.errors import InputError, either, quoted
from hoselay.layout import edits
from hoselay.layout.describe import describe, implied_pressure
from hoselay.layout.flow_test import fingerprint
from hoselay.layout.model import Layout
from hoselay.layout.steps import Hose
from hoselay.line_table import cells
from hoselay.line_table.row import (
    LAY_COLUMNS,
    MONITOR,
    NO_HOSE,
    CellFault,
    Column,
    Correction,
    LineRow,
    cell_text,
    is_simple,
    lay_cells,
)
from hoselay.numerals import NUMBER, tidy
from hoselay.quickline.hoses import hoses_lettered, listed_name
from hoselay.quickline.reader import Reader, is_only_an_outlet
from hoselay.quickline.typed_lay import TypedLay, typed_lay
from hoselay.schema.values import LENGTH, Amount
from hoselay.units import Quantity, Units

_DECK_GUN = re.compile(r"(?i)gun|monitor|master|deluge|werfer|canon")
_GIVE_HOSE = f"Give the hose's size, or {NO_HOSE} for a deck gun."


class CellError(InputError):
    def __init__(self, *faults: CellFault) -> None:
        super().__init__(faults[0].cause)
        self.faults = faults


class RowLay(NamedTuple):
    layout: Layout
    doubts: tuple[CellFault, ...] = ()
    notes: tuple[str, ...] = ()


def fault_in(row: LineRow, column: Column, cause: str, offers: Iterable[str] = ()) -> CellFault:
    corrections = tuple(Correction(text, ((column, text),)) for text in offers)
    return CellFault(column, row.cell(column), cause, corrections)


def read_amount(row: LineRow, column: Column, value: Amount, units: Units) -> Quantity:
    text = row.cell(column)
    if cells.is_formula(text):
        raise CellError(fault_in(row, column, cells.FORMULA))
    if both := cells.two_values(text):
        raise CellError(fault_in(row, column, cells.TWO_VALUES, both))
    try:
        return value.read(text, units)
    except InputError as error:
        cause = str(error) if text.strip() else f"Give the {column}."
        raise CellError(fault_in(row, column, cause)) from None


def hose_named(text: str, department: Department, units: Units) -> str:
    """The catalog's name for the hose in a cell. One that is not listed keeps its own."""
    text = re.sub(r"(?i) +(hose|line)$", "", text.strip())
    if len(lettered := hoses_lettered(text, department)) == 1:
        return lettered[0]
    name = HOSE_NAME.read(text, units)
    return listed_name(name, department) or name


def _refuse_date_or_formula(row: LineRow, column: Column) -> None:
    if cells.is_formula(row.cell(column)):
        raise CellError(fault_in(row, column, cells.FORMULA))
    if (sizes := cells.sizes_in_date(row.cell(column).removeprefix("tip "))) is not None:
        offers = [f"tip {size}" for size in sizes] if column == "nozzle" else sizes
        raise CellError(fault_in(row, column, cells.DATE, offers))


def _read_hose(row: LineRow, department: Department, units: Units) -> str:
    _refuse_date_or_formula(row, "hose")
    if cells.is_nothing(row.hose):
        raise CellError(fault_in(row, "hose", _GIVE_HOSE))
    try:
        return department.hose(hose_named(row.hose, department, units)).name
    except InputError as error:
        cause = str(error).replace("its coefficient, c.", "adding first, under Department.")
        raise CellError(fault_in(row, "hose", cause)) from None


def _hose_step(row: LineRow, department: Department, units: Units) -> Hose | None:
    """The row's hose, if it has any. The faults of all three cells are raised together."""
    faults, name, length = list[CellFault](), None, None
    has_hose = not (cells.is_nothing(row.hose) and cells.is_nothing(row.length))
    for column in LAY_COLUMNS:
        try:
            if column == "nozzle":
                _refuse_date_or_formula(row, column)
            elif column == "hose" and (has_hose or not any(row.lay_cells)):
                name = _read_hose(row, department, units)
            elif has_hose:
                length = read_amount(row, column, LENGTH, units)
        except CellError as error:
            faults += error.faults
    if cells.is_nothing(row.nozzle):
        faults.append(
            fault_in(row, "nozzle", "Give the nozzle: its flow and pressure, or its tip.")
        )
    if faults:
        raise CellError(*faults)
    return Hose(name, length) if name and length else None


def _typed(start: str, row: LineRow, reader: Reader) -> TypedLay:
    nozzle = tidy(row.nozzle).strip()
    # In this column, a small number or a size alone can only be a tip.
    if re.fullmatch(rf'(?=[0-2](?![0-9])|[0-9]+/|[0-9]+ ?mm){NUMBER} ?("|in|mm)?( at .*)?', nozzle):
        is_flow_and_pressure = re.match(r"[0-9]+/[0-9]{2,}", nozzle) and "/16" not in nozzle
        nozzle = nozzle if is_flow_and_pressure else f"tip {nozzle}"
    try:
        return typed_lay(reader.parts(f"{start} {nozzle}".strip()), reader)
    except InputError as error:
        raise CellError(fault_in(row, "nozzle", str(error))) from None


def _hose_words(hose: Hose, units: Units) -> str:
    """The size has its unit, or 1 in hose with a 1/2 tip would be read as 1½ in hose."""
    size = size_in_name(hose.hose)
    return f"{cell_text(hose.length, units)} {size or hose.hose}"


def read_lay(row: LineRow, department: Department, units: Units) -> RowLay:
    """Raises `CellError`."""
    reader, hose = Reader(department, units), _hose_step(row, department, units)
    typed = _typed(_hose_words(hose, units) if hose else "", row, reader)
    if hose and typed.layout.lines[0].run[0] != hose:
        cause = (
            "This changes the hose. Give only the nozzle, or the whole lay with no hose or length."
        )
        raise CellError(fault_in(row, "nozzle", cause))
    notes = list(typed.notes)
    if is_only_an_outlet(typed.layout):
        if not (row.hose.strip() or _DECK_GUN.search(row.name)):
            cause = f"No hose size and length were found. For a deck gun, give {NO_HOSE} for each."
            raise CellError(fault_in(row, "hose", cause))
        typed = _typed(MONITOR.appliance, row, reader)
    if typed.guess and not hose and typed.layout.lines[0].run[0] != MONITOR:
        notes.append(f"This was read from {quoted(row.nozzle)}.")
    if typed.guess and typed.guess.skipped:
        notes.append(f"Skipped: {either(map(quoted, typed.guess.skipped), 'and')}.")
    return RowLay(typed.layout, tuple(_doubts(row, typed, department, units)), tuple(notes))


def _doubts(
    row: LineRow, typed: TypedLay, department: Department, units: Units
) -> Iterator[CellFault]:
    if not (doubt := typed.doubt):
        return
    corrections = []
    for text, layout in doubt.likelier:
        if fingerprint(layout) != fingerprint(typed.layout):
            texts = lay_cells(layout, department, units) if is_simple(layout) else ("", "", text)
            changed = tuple(zip(LAY_COLUMNS, texts, strict=True))
            corrections.append(Correction(in_words(layout, department, units), changed))
    first = typed.layout.lines[0].run[0]
    is_length = row.length and any(x.layout.lines[0].run[0] != first for x in doubt.likelier)
    column: Column = "length" if is_length else "nozzle"
    yield CellFault(column, row.cell(column), f"{doubt.why}.", tuple(corrections), may_stand=True)


def in_words(layout: Layout, department: Department, units: Units) -> str:
    """Every step of the lay, with each nozzle's pressure even if none was given."""
    lines = []
    for line in layout.lines:
        at = implied_pressure(edits.path_to(layout, line.name), department)
        lines.append(", ".join(describe(step, units, at) for step in line.run))
    return "; ".join(lines)
