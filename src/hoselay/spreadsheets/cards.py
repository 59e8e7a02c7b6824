"""Read a table of flow against hose size, as friction cards."""

import re
from contextlib import suppress
from itertools import takewhile
from typing import NamedTuple

from hoselay.catalog.card import PER
from hoselay.catalog.department import Department
from hoselay.catalog.hose import OwnHose, hose_label
from hoselay.errors import InputError, quoted
from hoselay.line_table import cells
from hoselay.line_table.lay import hose_named
from hoselay.numerals import tidy
from hoselay.schema.lists import Point
from hoselay.schema.values import NOZZLE_FLOW, PRESSURE_OR_NONE, Amount, keyword
from hoselay.spreadsheets.blocks import Block
from hoselay.spreadsheets.headings import flow_heading, is_hose_size, unit_in, with_unit
from hoselay.spreadsheets.sheet import Sheet
from hoselay.units import UNIT, Quantity, Unit, Units

_PER = re.compile(
    r"(?i)(?:\bper|\bpar|\bpro|\bje|\beach|\bevery|\bfor|/) ?"
    r"([0-9]+)[ -]?('|ft|feet|foot|m\b|met(?:er|re)s?)"
)


class CardFault(NamedTuple):
    """A cell of a friction table that cannot be read. It is mended in the sheet itself."""

    sheet: Sheet
    row: int
    column: int
    cause: str
    is_heading: bool = False  # of a hose's column
    is_flow: bool = False  # which the rest of its row depends on

    @property
    def text(self) -> str:
        return self.sheet.rows[self.row][self.column]

    def mend(self, text: str) -> None:
        """Change the cell. With no text, whatever depends on the cell is left out too."""
        rows = self.sheet.rows
        rows[self.row][self.column] = text
        if self.is_flow and not text:
            rows[self.row] = [""] * len(rows[self.row])
        elif self.is_heading and not text:
            for row in takewhile(any, rows[self.row + 1 :]):
                row[self.column] = ""

    def __str__(self) -> str:
        place = f"{self.sheet.place(self.row)}, column {self.column + 1}"
        return f"{place} {quoted(self.text) if self.text else 'is blank'}: {self.cause}"


class CardReader:
    """It gathers the cards of every friction table in a file."""

    def __init__(self, department: Department, units: Units) -> None:
        self._department, self._units = department, units
        self.cards: dict[str, OwnHose] = {}
        self.faults: list[CardFault] = []
        self.notes: list[str] = []

    def read(self, sheet: Sheet, block: Block) -> None:
        headed = [at for at, heading in enumerate(block.headings) if heading.text]
        first, flow_unit = next(
            (at, found.unit) for at in headed if (found := flow_heading(block.headings[at].text))
        )
        columns = [x for x in headed if x != first and self._is_hose(block.headings[x].text)]
        heading = block.headings[first]
        about = tidy(" ".join([*block.titles, sheet.name, *(x.text for x in block.headings)]))
        if not (per := self._per(heading.text) or self._per(about)):
            cause = (
                "Nothing says what one length the losses are for. "
                'Add "per 100 ft" or the like, to this heading or the title.'
            )
            self.faults.append(CardFault(sheet, block.at, first, cause))
            return
        named = re.search(r"(?i)\b(psi|kpa|bar)\b", about)
        loss_unit = (
            unit_in(named[1]) if named else UNIT["psi"] if flow_unit == UNIT["gpm"] else None
        )
        flows = {}
        for at, _ in block.rows:
            row = sheet.rows[at]
            if strays := [x for x in range(headed[-1] + 1, len(row)) if row[x][:1].isdigit()]:
                cause = "It has no heading. A comma in a figure may have split it."
                self.faults.append(CardFault(sheet, at, strays[0], cause))
            if flow := self._amount(sheet, at, first, NOZZLE_FLOW, flow_unit):
                flows[at] = flow
        for column in columns:
            unit = block.headings[column].unit or loss_unit
            losses = {
                at: self._amount(sheet, at, column, PRESSURE_OR_NONE, unit)
                for at in flows
                if not cells.is_nothing(sheet.rows[at][column])
            }
            if None not in losses.values():
                points = [(flows[at], loss) for at, loss in losses.items() if loss]
                try:
                    self._add(block.headings[column].text, per, points)
                except InputError as error:
                    self.faults.append(CardFault(sheet, block.at, column, str(error), True))

    def _is_hose(self, heading: str) -> bool:
        """A column that is headed as no hose is noted, and not read."""
        is_size = is_hose_size(heading) or heading[0].isdigit() or cells.sizes_in_date(heading)
        if is_size or keyword(heading) in self._department.hoses:
            return True
        self.notes.append(f"The column {quoted(heading)} was not used.")
        return False

    def _per(self, text: str) -> Quantity | None:
        with suppress(InputError):
            lengths = {PER.read(" ".join(found), self._units) for found in _PER.findall(text)}
            if len(lengths) == 1:
                return lengths.pop()
        return None

    def _amount(
        self, sheet: Sheet, row: int, column: int, value: Amount, unit: Unit | None
    ) -> Quantity | None:
        text = sheet.rows[row][column].removeprefix("'")
        try:
            if cells.is_formula(text):
                raise InputError(cells.FORMULA)
            if text != "1/2" and cells.two_values(text):
                raise InputError(cells.TWO_VALUES)
            return Quantity(*value.read(with_unit(text, unit), self._units))
        except InputError as error:
            self.faults.append(
                CardFault(sheet, row, column, str(error), is_flow=value.kind == "flow")
            )
            return None

    def _add(self, heading: str, per: Quantity, points: list[Point]) -> None:
        if (sizes := cells.sizes_in_date(heading)) is not None:
            raise InputError(cells.DATE + (f" Did you mean {sizes[0]}?" if sizes else ""))
        size = re.sub(r"\((in|mm)\)", r"\1", heading).partition("(")[0]
        name = hose_named(size, self._department, self._units)
        card = sorted({x for x in points if x[1].value > 0}, key=lambda x: x[0].value)
        if not card:
            self.notes.append(f"The column {quoted(heading)} was not used.")
            return
        if any(loss.value == 0 for _, loss in points):
            self.notes.append(f"A loss of 0 was left off the card for {hose_label(name)} hose.")
        if name in self.cards or len({flow.value for flow, _ in card}) < len(card):
            raise InputError("This hose has two losses for one flow, or two columns. Keep one.")
        own = self._department.own_hoses.get(name, OwnHose())
        own = own._replace(c=None, card=tuple(card), per=per)
        own.check()
        self._department.with_own_hose(name, own)
        self.cards[name] = own
