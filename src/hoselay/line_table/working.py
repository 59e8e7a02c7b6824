"""Work a row out: its preset, its calculated pressure, and the coefficient that it implies."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from hoselay.catalog.department import Department
from hoselay.catalog.outlets import Tip
from hoselay.doubts.amounts import with_a_digit
from hoselay.doubts.feed import UsualRange
from hoselay.errors import HoselayError, InputError, quoted
from hoselay.layout import edits
from hoselay.layout.flow_test import fingerprint, with_fingerprints
from hoselay.layout.model import CHART, Layout, Tested
from hoselay.layout.steps import Hose
from hoselay.line_table import cells
from hoselay.line_table.lay import CellError, RowLay, fault_in, in_words, read_amount, read_lay
from hoselay.line_table.row import (
    CellFault,
    Correction,
    LineRow,
    cell_text,
    is_simple,
    row_of,
)
from hoselay.numerals import exact
from hoselay.schema.values import NAME, Amount, fold
from hoselay.solve.required_pressure import solve_pressure
from hoselay.solve.result import Result
from hoselay.units import SYSTEMS, US, Quantity, Units

# This is wide, so that 900 typed for bar can be offered as kPa. The solver knows the real limit.
_ANY_PRESSURE = Amount("pressure", 0.1, 150_000)
_SAME = 0.02  # Two figures within this share of each other are one figure.
_ROUNDED = 0.1  # Charts round a tip's flow by as much as 328 gpm to 300.
_LIKELY = (0.55, 1.5)  # A chart's pressure lies between these shares of the calculated one.


class Implied(NamedTuple):
    """The coefficient at which a line would need just the department's pressure."""

    hose: str
    c: float
    psi_per_c: float  # what the line loses for each unit of coefficient


class WorkedRow(NamedTuple):
    row: LineRow
    faults: tuple[CellFault, ...] = ()
    layout: Layout | None = None  # the preset to save, if there is no fault
    calculated: Result | None = None  # without the department's pressure
    implied: Implied | None = None
    notes: tuple[str, ...] = ()


class RowWorker:
    """Works rows with one department's figures. Each is worked once, since a table is redrawn."""

    def __init__(self, department: Department, units: Units) -> None:
        self.department, self.units = department, units
        self._worked: dict[LineRow, WorkedRow] = {}

    def work_all(self, rows: Sequence[LineRow]) -> list[WorkedRow]:
        """One rig's rows, in which no two may have the same name."""
        worked, names = [], set()
        for row in rows:
            each = self.work(row)
            if row.name.strip() and fold(row.name) in names:
                offers = [f"{row.name} {cell}" for cell in (row.length, row.nozzle) if cell]
                cause = f"Another line is called {quoted(row.name)}. Give each its own name."
                each = each._replace(faults=(fault_in(row, "name", cause, offers), *each.faults))
            names.add(fold(row.name))
            worked.append(each)
        return worked

    def work(self, row: LineRow) -> WorkedRow:
        if row not in self._worked:
            worked = self._work(row)
            asked = {fault.column for fault in row.origin.faults if not fault.may_stand}
            faults = (*row.origin.faults, *(x for x in worked.faults if x.column not in asked))
            self._worked[row] = worked._replace(
                faults=tuple(x for x in faults if not (x.may_stand and x.cause in row.confirmed)),
                notes=(*row.origin.notes, *worked.notes),
            )
        return self._worked[row]

    def _work(self, row: LineRow) -> WorkedRow:
        faults, name, lay, pressure = list[CellFault](), "", None, None
        try:
            name = NAME.read(row.name, self.units)
        except InputError as error:
            faults.append(fault_in(row, "name", str(error)))
        if re.fullmatch(r"[0-9.,]{2,}", name) and not (row.preset or row.origin.place):
            cause = "That is a figure. Was it meant for the row above?"  # Enter was pressed twice.
            faults.append(CellFault("name", name, cause, may_stand=True))
        was = row_of(row.preset, self.department, self.units) if row.preset else LineRow()
        try:
            lay = self._lay(row, was)
        except CellError as error:
            faults += error.faults
        try:
            if not cells.is_nothing(row.pressure):
                pressure = read_amount(row, "pressure", _ANY_PRESSURE, self.units)
        except CellError as error:
            faults += error.faults
        if lay is None:
            return WorkedRow(row, tuple(faults))
        worked = self._solved(row, was, lay, pressure)
        layout = worked.layout and _named(worked.layout, name or "Line")
        return worked._replace(faults=(*faults, *worked.faults), layout=layout)

    def _lay(self, row: LineRow, was: LineRow) -> RowLay:
        """What the cells cannot say, such as a preset's notes or its nozzle's range, is kept."""
        if row.preset is None:
            return read_lay(row, self.department, self.units)
        if row.lay_cells == was.lay_cells:
            return RowLay(row.preset)
        lay = read_lay(row, self.department, self.units)
        lines = lay.layout.lines
        if row.nozzle == was.nozzle and is_simple(lay.layout):
            lines = (lines[0]._replace(run=(lines[0].run[0], row.preset.lines[0].run[-1])),)
        return lay._replace(layout=row.preset._replace(lines=lines))

    def _solved(
        self, row: LineRow, was: LineRow, lay: RowLay, pressure: Quantity | None
    ) -> WorkedRow:
        plain = lay.layout._replace(tested=None, carried=())
        is_same_lay = row.preset and fingerprint(row.preset) == fingerprint(plain)
        kept = row.preset if is_same_lay and row.pressure == was.pressure else None
        try:
            calculated = solve_pressure(plain, self.department, self.units)
        except HoselayError as error:
            if kept:
                return WorkedRow(row, layout=kept, notes=(f"It has no answer. {error}",))
            return WorkedRow(row, (fault_in(row, "nozzle", str(error)),))
        implied = self._implied(plain, pressure) if pressure else None
        if kept:
            return WorkedRow(row, (), kept, calculated, implied)
        faults = [*lay.doubts, *self._against_the_sheet(row, calculated)]
        layout = plain
        if pressure:
            tested = Tested(Quantity(*pressure), source=CHART)
            layout = with_fingerprints(plain._replace(tested=tested), self.department)
            faults += self._pressure_faults(row, layout, pressure, calculated)
        if pressure and row.preset and row.pressure == was.pressure:
            words = in_words(row.preset, self.department, self.units)
            clear = Correction("Calculate it", (("pressure", ""),))
            cause = f"{pressure} was the pressure for another lay: {words}."
            faults.append(CellFault("pressure", row.pressure, cause, (clear,), may_stand=True))
        notes = (*lay.notes, *_rounded_flow(row, calculated))
        return WorkedRow(row, tuple(faults), layout, calculated, implied, notes)

    def _implied(self, plain: Layout, pressure: Quantity) -> Implied | None:
        line = plain.lines[0]
        if not (is_simple(plain) and isinstance(hose := line.run[0], Hose)):
            return None

        def need(c: float) -> float:
            step = hose._replace(c=US.quantity("coefficient", c))
            layout = edits.splice_steps(plain, line.name, (0,), 1, step)
            return solve_pressure(layout, self.department, self.units).need

        with suppress(HoselayError, ZeroDivisionError):
            at_one = need(1)
            psi_per_c = need(2) - at_one
            if (c := 1 + (pressure.value - at_one) / psi_per_c) > 1e-6:
                return Implied(hose.hose, c, psi_per_c)
        return None

    def _pressure_faults(
        self, row: LineRow, layout: Layout, pressure: Quantity, calculated: Result
    ) -> Iterator[CellFault]:
        """A figure that the first screen would warn of is asked about now."""
        result = solve_pressure(layout, self.department, self.units)
        codes = ("doubtful-test", "over-max-pressure")
        if result.tested and not any(each.code in codes for each in result.warnings):
            return
        need = calculated.need
        if not result.tested:
            why = "leaves nothing for friction"
        elif result.is_over_limit:
            why = f"is over the limit of {pressure.unit.show(result.limit.pressure.value)}"
        else:
            why = "is far from what this lay needs"
        cause = f"{pressure} {why}. The calculated pressure is {pressure.unit.show(need)}."
        usual = UsualRange(need * _LIKELY[0], need, need * _LIKELY[1])
        by_unit = [system.quantity("pressure", pressure.number) for system in SYSTEMS.values()]
        by_digit = [*with_a_digit(pressure, usual), Quantity(pressure.number / 10, pressure.unit)]
        likelier = by_digit + by_unit if pressure.unit.symbol == "psi" else by_unit + by_digit
        corrections = [
            Correction(str(each), (("pressure", cell_text(each, self.units)),))
            for each in dict.fromkeys(likelier)
            if usual.holds(each.value) and each != pressure
        ]
        corrections.append(Correction("Calculate it", (("pressure", ""),)))
        may_stand = bool(result.tested) and pressure.value < need * 3
        yield CellFault("pressure", row.pressure, cause, tuple(corrections), may_stand)

    def _against_the_sheet(self, row: LineRow, calculated: Result) -> Iterator[CellFault]:
        """A spreadsheet's own flow and nozzle pressure must be those of the nozzle as read."""
        flow, at = row.origin.flow, row.origin.nozzle_pressure
        gives = calculated.outlets[0].nozzle_pressure or 0
        if at and abs(at.value - gives) > _SAME * gives:
            cause = f"The nozzle is read as at {at.unit.show(gives)}, but the chart gives {at}."
            yield CellFault("nozzle", row.nozzle, cause, may_stand=True)
        elif flow and _flow_gap(flow, calculated) > (_ROUNDED if _has_tip(calculated) else _SAME):
            flows = flow.unit.show(calculated.flow, 0)
            cause = f"The nozzle flows {flows}, but the chart gives {flow}."
            yield CellFault("nozzle", row.nozzle, cause, may_stand=True)


def _has_tip(result: Result) -> bool:
    return any(isinstance(line.run[-1], Tip) for line in result.layout.lines if line.run)


def _flow_gap(flow: Quantity, result: Result) -> float:
    return abs(flow.value - result.flow) / (result.flow or flow.value)


def _rounded_flow(row: LineRow, calculated: Result) -> Iterator[str]:
    flow = row.origin.flow
    if flow and _has_tip(calculated) and _SAME < _flow_gap(flow, calculated) <= _ROUNDED:
        yield (
            f"The chart's {exact(flow.number)} {flow.unit.symbol} is rounded. "
            f"The tip flows {flow.unit.show(calculated.flow, 0)}, and that is used."
        )


def _named(layout: Layout, name: str) -> Layout:
    if layout.name != name and len(layout.lines) == 1 and not layout.carried:
        layout = layout._replace(lines=(layout.lines[0]._replace(name=name),))
    return layout._replace(name=name)
