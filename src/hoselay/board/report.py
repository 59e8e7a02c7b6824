"""The Board's report: its totals, and a row for each line."""

from collections.abc import Iterator
from typing import NamedTuple

from hoselay.board.model import Water
from hoselay.board.sums import BoardResult, WorkedLay
from hoselay.layout.describe import brief
from hoselay.layout.steps import Floor, Hose, Rise, Step, is_outlet
from hoselay.layout.tree import walk
from hoselay.report import over_limit, tested_pressure
from hoselay.report.pressure import gate_place
from hoselay.report.rows import Headline, Report, Row, fixed, gauge, note_rows, warning_rows
from hoselay.solve.gauge import is_over, set_pressure
from hoselay.solve.line_results import NOISE
from hoselay.solve.result import LineResult, Result
from hoselay.units import Units


class BoardRow(NamedTuple):
    lay: str  # the lay's name on the Board
    line: str
    title: str
    about: str
    flow: str = ""
    gate: str = "SHUT"
    pressure: str = ""


def totals(board: BoardResult, units: Units) -> Report:
    if board.set_pressure is None:
        if any(entry.fault for entry in board.entries):
            return Report(
                [Row("No pump pressure, while a line has an error. Remove it.", tone="warning")]
            )
        words = (
            "Every line is shut. Space opens one."
            if board.entries
            else "The Board is empty. Press a to add a line."
        )
        return Report([Row(words, tone="strong")])
    if board.exceeded:
        return Report([], over_limit.headline(board.set_pressure, board.exceeded, units))
    flow = units["flow"]
    flowing = (
        f"{units.show('flow', board.flow)}, needs {units.show('pressure', board.pump_pressure)}"
    )
    tank = (
        "tank: press t"
        if board.tank_minutes is None
        else f"tank lasts {board.tank_minutes:.1f} min"
    )
    if board.spare_flow is not None:
        spare = (
            f"{flow.coarse(abs(board.spare_flow))} {flow.symbol} "
            f"{'more' if board.spare_flow >= 0 else 'short'}"
        )
        tank += f", hydrant {spare}"
    return Report(
        [],
        Headline(
            "PUMP AT", gauge(board.set_pressure), board.set_pressure.unit.symbol, (flowing, tank)
        ),
    )


def water(supply: Water, board: BoardResult, units: Units) -> list[Row]:
    """Return rows that show how much more the hydrant can supply, with the working."""
    curve = supply.supply
    if curve is None or board.spare_flow is None:
        return [
            Row(
                "Give the static pressure and the intake pressure now, "
                "to see how much more water there is."
            )
        ]
    spare, least = (
        units.show("flow", abs(board.spare_flow), 0),
        units.show("pressure", curve.target),
    )
    return [
        Row(
            f"{spare} {'more is available' if board.spare_flow >= 0 else 'too much is flowing'}",
            tone="title",
        ),
        Row(f"Available at {least}", value=units.show("flow", curve.available)),
        Row("Flowing now", value=units.show("flow", board.flow)),
    ]


def remarks(board: BoardResult) -> Report:
    faults = [
        Row(f"{entry.layout.name}: {entry.fault}", tone="warning")
        for entry in board.entries
        if entry.fault
    ]
    results = [entry.result for entry in board.entries if entry.result]
    over = [
        row
        for result in results
        if board.exceeded and is_over(result.set_pressure, board.exceeded)
        for row in over_limit.rows(result, board.exceeded, result.layout.name)
    ]
    tests = [
        Row(f"{result.layout.name}: {text}")
        for result in results
        if not result.tested
        for text in tested_pressure.sentences(result)
    ]
    return Report([*faults, *over, *warning_rows(board.warnings), *tests, *note_rows(board.notes)])


def rows(board: BoardResult, units: Units) -> list[BoardRow]:
    return [row for entry in board.entries for row in _rows(entry, board, units)]


def _rows(entry: WorkedLay, board: BoardResult, units: Units) -> Iterator[BoardRow]:
    layout, result = entry.layout, entry.result
    nodes = walk(layout)
    has_several = sum(node.feeder is None for node in nodes) > 1
    for index, node in enumerate(nodes):
        name = node.line.name
        discharge = f"{layout.name}: {name}" if has_several else layout.name
        title = "  " * node.depth + name if node.depth else discharge
        row = BoardRow(layout.name, name, title, _last_steps(node.line.run, units))
        if entry.fault:
            yield row._replace(gate="FAULT")
        elif result and (line := result.lines[index]).is_open:
            gate, pressure = (
                _gate(line, result, board),
                fixed(line.gate_pressure, units["pressure"]),
            )
            yield row._replace(flow=units["flow"].coarse(line.flow), gate=gate, pressure=pressure)
        else:
            yield row


def _last_steps(run: tuple[Step, ...], units: Units) -> str:
    """Describe up to three steps, preferring the outlet and those that the Board's keys change."""
    if len(run) > 3:
        run = tuple(
            step for step in run if isinstance(step, Hose | Floor | Rise) or is_outlet(step)
        )
    return ", ".join(brief(step, units) for step in run[-3:])


def _gate(line: LineResult, result: Result, board: BoardResult) -> str:
    if line.node.depth:
        return f"at {gate_place(line, result)}"[:8] if line.gated else "open"
    applied = next((each for each in result.tests if each.line == line.name), None)
    setting = applied.setting if applied else set_pressure(line.gate_pressure, result.basis)
    if board.exceeded and is_over(setting, board.exceeded):
        return "OVER"
    if applied and not applied.test.changed_to:
        return "tested"
    return "full" if line.gate_pressure > board.pump_pressure - NOISE else "gate to"
