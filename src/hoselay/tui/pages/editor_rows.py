"""A layout as the editor lists it: a row for each line, step and table."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from hoselay.catalog.department import Department
from hoselay.layout.describe import brief, describe, implied_pressure, with_its_nozzle
from hoselay.layout.edits import Address, path_to
from hoselay.layout.model import Layout
from hoselay.layout.steps import Parallel, Step, is_outlet
from hoselay.layout.tree import Node, walk
from hoselay.schema.records import record_texts
from hoselay.tui.widgets.row_list import Item
from hoselay.units import Units

RowKind = Literal[
    "line", "step", "end", "new path", "new line", "heading", "fluid", "rules", "tested"
]


class OutlineRow(NamedTuple):
    kind: RowKind
    item: Item
    line: str = ""
    at: Address = (0,)
    step: Step | None = None


def outline(
    layout: Layout, department: Department, units: Units, *, width: int
) -> list[OutlineRow]:
    def said(record: object) -> str:
        texts = record_texts(record, units) if record else {}
        return ", ".join(text for key, text in texts.items() if key not in ("lay", "nozzles"))

    carried = ", ".join(dict.fromkeys(str(test.pressure) for test in layout.carried))
    tested = f"carried over, {carried}" if carried else said(layout.tested)
    lines: list[OutlineRow] = []
    for node in walk(layout):
        pressure = implied_pressure(path_to(layout, node.line.name), department)
        lines += _line(node, pressure, department, units, width)
    return [
        *lines,
        OutlineRow("new line", Item("+ another discharge", tone="muted")),
        OutlineRow("heading", Item(f"Name, notes: {layout.name or 'none'}")),
        OutlineRow("rules", Item(f"Rules: {said(layout.rules) or 'the usual'}")),
        OutlineRow("fluid", Item(f"Fluid: {said(layout.fluid) or 'water'}")),
        OutlineRow("tested", Item(f"Our pressure: {tested or 'none'}")),
    ]


def _line(
    node: Node, pressure: float | None, department: Department, units: Units, width: int
) -> Iterator[OutlineRow]:
    line, margin = node.line, " " * min(2 * node.depth, 12)

    def step_place(step: Step, at: Address, lead: str = "") -> OutlineRow:
        words = with_its_nozzle(describe, step, department, units, pressure)
        if len(margin + lead + words) + 5 > width:
            words = with_its_nozzle(brief, step, department, units, pressure)
        words = "in parallel:" if isinstance(step, Parallel) else words
        return OutlineRow("step", Item(f"{margin}  {lead}{words}"), line.name, at, step)

    title = f"{line.name} (shut)" if line.closed else line.name
    yield OutlineRow("line", Item(margin + title, tone="title"), line.name)
    for index, step in enumerate(line.run):
        yield step_place(step, (index,))
        if isinstance(step, Parallel):
            for path, conduits in enumerate(step.paths):
                for n, conduit in enumerate(conduits):
                    yield step_place(
                        conduit, (index, path, n), "   " if n else f" {chr(ord('a') + path)} "
                    )
            yield OutlineRow(
                "new path", Item(f"{margin}   + another path", tone="muted"), line.name, (index,)
            )
    if not node.branches and not any(map(is_outlet, line.run)):
        yield OutlineRow(
            "end", Item(f"{margin}  + a step", tone="muted"), line.name, (len(line.run),)
        )
