"""What is said under the table: what the cell takes, and how its row was read."""

from collections.abc import Mapping

from hoselay.catalog.examples import examples
from hoselay.catalog.hose import hose_label
from hoselay.layout.model import CHART
from hoselay.line_table.lay import in_words
from hoselay.line_table.medians import HoseMedian
from hoselay.line_table.report import TITLES, coefficient, disagreement
from hoselay.line_table.row import LAY_COLUMNS, NO_HOSE, Column
from hoselay.line_table.saving import LineChanges
from hoselay.line_table.working import WorkedRow
from hoselay.report.rows import Row, note_rows


def _hint(column: Column, changes: LineChanges) -> str:
    units = changes.worker.units
    example = examples(changes.department, units)
    return {
        "name": "What the crew calls this line.",
        "hose": f"Its size, such as {example.hose}. A deck gun has {NO_HOSE} here and next.",
        "length": f"In {units.bare['length'].symbol}, unless you type a unit.",
        "nozzle": f"A flow and its pressure, as {example.fog}, or a tip, as {example.tip}.",
        "pressure": f"Your chart's pump pressure, in {units.bare['pressure'].symbol}. "
        "Leave it blank to have it calculated.",
    }[column]


def cell_rows(
    worked: WorkedRow | None,
    column: Column,
    changes: LineChanges,
    medians: Mapping[str, HoseMedian],
) -> list[Row]:
    """`worked` is None for the new row."""
    units, hint = changes.worker.units, Row(_hint(column, changes), tone="muted")
    if worked is None:
        if column == "name":
            hint = Row("Type a line's name, or paste your chart. Enter alone finishes.")
        return [hint] + [
            Row(f"Your {hose_label(hose)} lines imply C {coefficient(x.c, units)}.", tone="muted")
            for hose, x in medians.items()
        ]
    if worked.row.is_locked and column in LAY_COLUMNS:
        hint = Row("To change this lay, use Edit on the first screen.", tone="muted")
    rows = [hint]
    for fault in worked.faults:
        # A blank cell that the cursor has yet to reach is no fault of the user's.
        is_ahead = list(TITLES).index(fault.column) >= list(TITLES).index(column)
        if fault.text or not is_ahead or worked.row.origin.place:
            rows.append(Row(f"{TITLES[fault.column]}: {fault.cause}", tone="warning"))
    if apart := disagreement(worked, medians, units):
        rows.append(Row(apart, tone="warning"))
    if worked.layout and worked.calculated:
        flow = units.show("flow", worked.calculated.flow, 0)
        rows.append(Row(f"{in_words(worked.layout, changes.department, units)}. It flows {flow}."))
        if (tested := worked.layout.tested) and tested.source != CHART and worked.row.pressure:
            rows.append(Row("Its pressure is from a flow test.", tone="muted"))
    return rows + note_rows(worked.notes)
