"""What the first screen says while lines are flowing: the Board, and then the lay looked up."""

from hoselay.board import lines
from hoselay.board import report as board_report
from hoselay.board.lines import BoardRow
from hoselay.board.sums import BoardResult
from hoselay.report import over_limit
from hoselay.report.pressure import listed
from hoselay.report.rows import NBSP, Headline, Report, Row, gauge, warning_rows
from hoselay.solve.result import Result
from hoselay.units import Units

_OF_THE_PUMP = ("over-max-pressure", "over-pump-capacity", "over-supply")


def board_summary(board: BoardResult, units: Units) -> Report:
    """The pump pressure, every gate that must be set, and the warnings."""
    if board.set_pressure is None:
        return Report([], Headline("NO PUMP PRESSURE", "", "", ("A line has an error: see F4.",)))
    if board.exceeded:
        top = over_limit.headline(board.set_pressure, board.exceeded.pressure, units)
    else:
        top = board_report.headline(board, board.set_pressure, units)
    gates = [
        f"{row.title}: {_setting(row)}".replace(" ", NBSP)
        for row in lines.rows(board, units)
        if row.is_alarm or (row.pressure and row.gate != "full")
    ]
    rows = [Row(" · ".join(gates), tone="strong")] if gates else []
    return Report([*rows, *warning_rows(board.warnings)], top)


def old_summary(board: BoardResult, age: str) -> Report:
    """Nobody knows whether this fire is still going, so neither number is drawn large."""
    said = (f"{board_report.in_brief(board)}, {age}.", "If that fire is over, press F4, then c.")
    return Report([], Headline("OLD BOARD", "", "", said))


def _setting(row: BoardRow) -> str:
    if row.gate.startswith("at "):
        return f"gate to {row.pressure} {row.gate}"
    return f"{row.gate} {row.pressure}".strip()


def _discharges(name: str, board: BoardResult, units: Units) -> list[BoardRow]:
    rows = lines.rows(board, units)
    return [row for row in rows if row.key.lay == name and not row.depth and row.flow]


def list_mark(name: str, board: BoardResult, units: Units) -> str:
    """What a preset's row says if it is on the Board: what its gauge should read."""
    entry = next((each for each in board.entries if each.layout.name == name), None)
    if entry is None or entry.fault:
        return "FAULT" if entry else ""
    if entry.result is None:
        return "shut"
    readings = [row.pressure or row.gate for row in _discharges(name, board, units)]
    return f"FLOWING {'/'.join(readings)}" if len(readings) < 3 else "FLOWING"


def needs(result: Result) -> Row:
    """A lay's own pressure, in words that cannot be taken for the pump's."""
    name = result.layout.name or "This lay"
    if result.changes:
        name += f" ({'; '.join(result.changes)})"
    setting = result.set_pressure
    if result.is_over_limit:
        text = f"{name} is {listed(result)}: it needs {gauge(setting)} {setting.unit.symbol}."
        return Row(text, tone="warning")
    return Row(f"{name} needs {listed(result)}.", tone="strong")


def if_charged(before: BoardResult, after: BoardResult, name: str, units: Units) -> list[Row]:
    """What charging the lay of this name would do to it, the pump and the water."""
    mine = _discharges(name, after, units)
    settings = [_setting(row).replace("full", "full open at") for row in mine]
    if mine[1:]:
        settings = [f"{row.key.line} {text}" for row, text in zip(mine, settings, strict=True)]
    pump = board_report.pump_change(before, after)
    new = [x for x in after.warnings if x.code in _OF_THE_PUMP and x not in before.warnings]
    return [Row(f"{'; '.join(settings)}. {pump}"), *warning_rows(new)]
