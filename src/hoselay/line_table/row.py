"""A row of the table as it was typed, and what can be wrong with one of its cells."""

from typing import Literal, NamedTuple

from hoselay.catalog.department import Department
from hoselay.layout.describe import gist
from hoselay.layout.flow_test import is_stale
from hoselay.layout.model import Layout
from hoselay.layout.steps import Appliance, Hose, is_outlet
from hoselay.numerals import exact
from hoselay.quickline.writer import Writer
from hoselay.units import Quantity, Units

Column = Literal["name", "hose", "length", "nozzle", "pressure"]
COLUMNS: tuple[Column, ...] = ("name", "hose", "length", "nozzle", "pressure")
LAY_COLUMNS = COLUMNS[1:4]
NO_HOSE = "-"
MONITOR = Appliance("monitor")


class Correction(NamedTuple):
    label: str
    cells: tuple[tuple[Column, str], ...]


class CellFault(NamedTuple):
    """Why a row cannot be saved yet."""

    column: Column
    text: str
    cause: str
    corrections: tuple[Correction, ...] = ()  # the likeliest first
    may_stand: bool = False  # It is only a doubt, so the user may say that the cell is right.

    @property
    def is_question(self) -> bool:
        return bool(self.corrections) or self.may_stand


class Origin(NamedTuple):
    """What a spreadsheet said about a row, beyond its five cells."""

    place: str = ""  # such as "row 5"
    flow: Quantity | None = None  # to check the nozzle against
    nozzle_pressure: Quantity | None = None
    faults: tuple[CellFault, ...] = ()  # each lasts until its cell is changed
    notes: tuple[str, ...] = ()


class LineRow(NamedTuple):
    """With no hose and no length, `nozzle` may hold a whole quick line."""

    name: str = ""
    hose: str = ""
    length: str = ""
    nozzle: str = ""
    pressure: str = ""
    preset: Layout | None = None  # the one that the row was filled from
    origin: Origin = Origin()
    confirmed: frozenset[str] = frozenset()  # the causes of doubts that the user has answered

    def cell(self, column: Column) -> str:
        return self[:5][COLUMNS.index(column)]

    @property
    def lay_cells(self) -> tuple[str, str, str]:
        return self.hose, self.length, self.nozzle

    @property
    def is_locked(self) -> bool:
        """Whether its lay has more in it than three cells can say."""
        return self.preset is not None and not is_simple(self.preset)

    def with_cell(self, column: Column, text: str) -> "LineRow":
        name, hose, length, nozzle, pressure = (
            text if each == column else self.cell(each) for each in COLUMNS
        )
        faults = tuple(each for each in self.origin.faults if each.column != column)
        origin = self.origin._replace(faults=faults)
        return LineRow(name, hose, length, nozzle, pressure, self.preset, origin, self.confirmed)

    def retyped(self, column: Column, text: str) -> "LineRow":
        """A nozzle that the user types is no longer checked against the spreadsheet's figures."""
        row = self.with_cell(column, text)
        if column != "nozzle":
            return row
        return row._replace(origin=row.origin._replace(flow=None, nozzle_pressure=None))

    def answered(self, fault: CellFault, correction: Correction) -> "LineRow":
        row = self._replace(confirmed=self.confirmed | {fault.cause}) if fault.may_stand else self
        for column, text in correction.cells:
            row = row.with_cell(column, text)
        return row

    def next_row(self) -> "LineRow":
        """A new row starts from this one's lay, but never from its pressure."""
        return LineRow("", *self.lay_cells) if self.length else LineRow()


class RigLines(NamedTuple):
    rig: str  # blank if the department has no rig
    rows: tuple[LineRow, ...]
    is_whole: bool = True  # Otherwise the rig keeps the presets that it has, too.


def is_simple(layout: Layout) -> bool:
    """Whether the lay is a nozzle on one plain hose, or on a deck gun."""
    if len(layout.lines) != 1 or layout.carried:
        return False
    if (line := layout.lines[0]).closed or len(line.run) != 2:
        return False
    first, last = line.run
    is_plain_hose = isinstance(first, Hose) and first == Hose(first.hose, first.length)
    return is_outlet(last) and (is_plain_hose or first == MONITOR)


def cell_text(amount: Quantity, units: Units) -> str:
    return exact(amount.number) if amount.unit == units.bare[amount.unit.kind] else str(amount)


def lay_cells(layout: Layout, department: Department, units: Units) -> tuple[str, str, str]:
    """The hose, length and nozzle of a simple lay."""
    first, outlet = layout.lines[0].run
    nozzle = Writer(department, units, with_units=False).step(outlet)
    if isinstance(first, Hose):
        return first.hose, cell_text(first.length, units), nozzle
    return NO_HOSE, NO_HOSE, nozzle


def row_of(preset: Layout, department: Department, units: Units) -> LineRow:
    tested = None if is_stale(preset, department) else preset.tested
    pressure = cell_text(tested.pressure, units) if tested else ""
    if is_simple(preset):
        return LineRow(preset.name, *lay_cells(preset, department, units), pressure, preset)
    return LineRow(preset.name, "", "", gist(preset, department, units), pressure, preset)
