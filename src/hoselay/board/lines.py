"""A row for each line on the Board: what to gate it to, its flow, and what it is made of."""

from collections.abc import Iterator
from typing import NamedTuple

from hoselay.board.changes import LineKey, line_name
from hoselay.board.sums import BoardResult, WorkedLay
from hoselay.catalog import titles
from hoselay.catalog.outlets import Automatic, Deliver, Fdc, Fog, Tip
from hoselay.layout.describe import brief, format_quantity
from hoselay.layout.laterals import trunk_of
from hoselay.layout.steps import Floor, Hose, Nozzle, Rise, Step, is_outlet
from hoselay.layout.tree import walk
from hoselay.report.pressure import gate_place
from hoselay.report.rows import gauge
from hoselay.solve.gates import gate_setting
from hoselay.solve.gauge import is_over
from hoselay.solve.result import LineResult, Result
from hoselay.units import Units

_LONGEST_PLACE = len("branch")


class BoardRow(NamedTuple):
    key: LineKey
    title: str
    depth: int  # 0 for a discharge
    is_closed: bool
    descriptions: tuple[str, ...]  # from the longest to the shortest
    gate: str
    pressure: str = ""  # as the gauge is marked; empty if there is none to set
    flow: str = ""
    is_alarm: bool = False


def rows(board: BoardResult, units: Units) -> list[BoardRow]:
    return [row for entry in board.entries for row in _rows(entry, board, units)]


def _rows(entry: WorkedLay, board: BoardResult, units: Units) -> Iterator[BoardRow]:
    layout, result = entry.layout, entry.result
    is_trunk = trunk_of(layout) is not None  # Indenting each wye would leave no room for names.
    for index, node in enumerate(walk(layout)):
        name, run = node.line.name, node.line.run
        row = BoardRow(
            key=LineKey(layout.name, name),
            title=name if node.depth else line_name(layout, name),
            depth=min(node.depth, 1) if is_trunk else node.depth,
            is_closed=node.line.closed,
            descriptions=_descriptions(run, None, units),
            gate="SHUT" if node.line.closed else "no flow",
        )
        if entry.fault:
            yield row._replace(gate="FAULT", is_alarm=True)
        elif result and (line := result.lines[index]).is_open:
            row = row._replace(
                descriptions=_descriptions(run, line.nozzle_pressure, units),
                flow=units.show("flow", line.flow, 0),
            )
            yield (
                _at_branch(row, line, result) if node.depth else _at_panel(row, line, result, board)
            )
        else:
            yield row


def _at_branch(row: BoardRow, line: LineResult, result: Result) -> BoardRow:
    if not line.gated:
        return row._replace(gate="open")
    place = gate_place(line, result)
    return row._replace(
        gate=f"at {place if len(place) <= _LONGEST_PLACE else 'branch'}",
        pressure=gauge(gate_setting(line, result)),
    )


def _at_panel(row: BoardRow, line: LineResult, result: Result, board: BoardResult) -> BoardRow:
    """Give a discharge the pressure that it has alone on the first screen."""
    setting = gate_setting(line, result)
    if board.exceeded and is_over(setting, board.exceeded.pressure):
        return row._replace(gate="OVER", is_alarm=True)
    pump = board.set_pressure
    gate = "needs" if pump is None else "gate to" if is_over(pump, setting) else "full"
    return row._replace(gate=gate, pressure=gauge(setting.to(result.units["pressure"])))


def _descriptions(run: tuple[Step, ...], pressure: float | None, units: Units) -> tuple[str, ...]:
    """Describe a line at several lengths. An outlet is named only with its pressure."""
    steps = [step for step in run if not is_outlet(step)]
    changeable = [step for step in steps if isinstance(step, Hose | Floor | Rise)][-2:]
    every, few = ([brief(step, units) for step in each] for each in (steps, changeable))
    outlet = []
    if pressure is not None:
        outlet = [f"{_outlet_name(run[-1])} at {units.show('pressure', pressure)}"]
    choices = (every + outlet, few + outlet, few, few[-1:])
    return tuple(", ".join(parts) for parts in choices)


def _outlet_name(outlet: Step) -> str:
    """Name an outlet without its flow, which has a column of its own."""
    match outlet:
        case Tip():
            return f"{format_quantity(outlet.tip).removesuffix(' in')} tip"
        case Nozzle(name):
            return titles.NOZZLES.of(name)
        case _:
            names = {Fog: "fog", Automatic: "auto", Deliver: "delivered", Fdc: "FDC"}
            return next((x for kind, x in names.items() if isinstance(outlet, kind)), "sprinkler")
