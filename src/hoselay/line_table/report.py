"""Rows of the table in words: for the table itself, for a preview and for a refusal."""

from collections.abc import Collection, Iterator, Mapping

from hoselay.catalog.card import entry_text
from hoselay.catalog.department import Department
from hoselay.catalog.hose import hose_label, textbook_coefficient
from hoselay.catalog.outlets import Automatic, Fog
from hoselay.errors import quoted
from hoselay.line_table.lay import in_words
from hoselay.line_table.medians import HoseMedian
from hoselay.line_table.row import CellFault, Column, LineRow
from hoselay.line_table.saving import LineChanges
from hoselay.line_table.working import WorkedRow
from hoselay.numerals import counted, figures
from hoselay.report.pressure import listed
from hoselay.report.rows import Row
from hoselay.solve.required_pressure import solve_pressure
from hoselay.solve.result import Result
from hoselay.units import Units

TITLES: dict[Column, str] = {
    "name": "Name",
    "hose": "Hose",
    "length": "Length",
    "nozzle": "Nozzle",
    "pressure": "Pump",
}


def coefficient(c: float, units: Units) -> str:
    return figures(units["coefficient"].of(c), 3)


def disagreement(row: WorkedRow, medians: Mapping[str, HoseMedian], units: Units) -> str:
    """Why the row's pressure is unlike those of the other lines of its hose, if it is."""
    line = row.implied
    if not (line and line.hose in medians and medians[line.hose].disagrees(line)):
        return ""
    c = medians[line.hose].c
    gap = (line.c - c) * line.psi_per_c
    return (
        f"This disagrees with your other {hose_label(line.hose)} lines: it is "
        f"{units.show('pressure', abs(gap))} {'over' if gap > 0 else 'under'} what their "
        f"median, C {coefficient(c, units)}, gives. Check its figures."
    )


def median_words(each: HoseMedian, department: Department, units: Units) -> str:
    hose, values = department.hose(each.hose), sorted(line.c for line in each.lines)
    low, high = coefficient(values[0], units), coefficient(values[-1], units)
    spread = f" ({low} to {high})" if low != high else ""
    now = "its card" if hose.card else coefficient(hose.c.value, units)
    source = f"from {counted(len(values), 'line')}{spread}"
    return f"C {coefficient(each.c, units)}, {source}, in place of {now}"


def fault_words(row: LineRow, fault: CellFault) -> str:
    """For a command, which must say where the cell is."""
    place = ", ".join(filter(None, (row.origin.place, row.name and quoted(row.name))))
    text = quoted(fault.text) if fault.text else "is blank"
    offers = " or ".join(each.label for each in fault.corrections if each.cells[0][1])
    ask = f" Did you mean {offers}?" if offers else ""
    return f"{place}, {fault.column} {text}: {fault.cause}{ask}"


def _line_rows(
    row: WorkedRow, changes: LineChanges, after: Department, apart: str
) -> Iterator[Row]:
    if not (row.layout and row.calculated):
        return
    tested, units = row.layout.tested, changes.worker.units
    calculated = listed(solve_pressure(row.layout, after, units))
    pressure = str(tested.pressure) if tested else f"{calculated}, calculated"
    yield Row(f"{row.layout.name}: {pressure}", tone="strong")
    yield Row(in_words(row.layout, changes.department, units), indent=2)
    yield from (Row(f"Note: {note}", indent=2, tone="muted") for note in row.notes)
    if tested and (assumed := _assumed_pressure(row.calculated)):
        text = (
            f"WARNING: No nozzle pressure is given, so {assumed} is taken. "
            "If the nozzle has another, any change to this line will be wrong."
        )
        yield Row(text, indent=2, tone="warning")
    if apart:
        yield Row(f"WARNING: {apart}", indent=2, tone="warning")


def _assumed_pressure(result: Result) -> str:
    """Fog nozzles are rated at anything from 50 to 100 psi, so a default is a guess."""
    for line in result.outlets:
        if isinstance(nozzle := line.node.line.run[-1], Fog | Automatic) and not nozzle.pressure:
            return result.units.show("pressure", line.nozzle_pressure or 0)
    return ""


def reading_rows(changes: LineChanges, taken: Collection[str], after: Department) -> list[Row]:
    """Each new or changed line as it was read, each card, and the medians that are `taken`.

    `after` is the department with those medians.
    """
    rows, department, units = list[Row](), changes.department, changes.worker.units
    medians = changes.medians
    for table, worked in changes.worked:
        changed = [each for each in worked if each.layout != each.row.preset]
        if changed and table.rig:
            is_new = table.rig not in department.rigs
            rows.append(Row(f"{table.rig}, a new rig" if is_new else table.rig, tone="title"))
        for each in changed:
            rows += _line_rows(each, changes, after, disagreement(each, medians, units))
    for name in changes.cards:
        if card := (hose := department.hose(name)).card:
            rows.append(Row(f"A card for {hose_label(name)} hose, per {card.per}", tone="strong"))
            rows.append(Row(", ".join(map(entry_text, card.points)), indent=2))
            if doubt := card.doubt(textbook_coefficient(hose.size)):
                rows.append(Row(f"WARNING: The card {doubt}.", indent=2, tone="warning"))
    for hose_name in taken:
        words = median_words(medians[hose_name], department, units)
        rows.append(Row(f"{hose_label(hose_name)} hose takes {words}."))
    return rows
