"""The Board's report: its totals, its water, its warnings, and what a change did to the pump."""

from collections.abc import Iterable, Iterator

from hoselay.board.model import Water
from hoselay.board.sums import BoardResult
from hoselay.calculators.draft.report import suction_words, working_rows
from hoselay.numerals import counted
from hoselay.report import over_limit, standpipes, tested_pressure
from hoselay.report.rows import (
    Headline,
    Report,
    Row,
    caution_rows,
    gauge,
    minutes_and_seconds,
    note_rows,
    warning_rows,
    without_cautions,
)
from hoselay.solve.gauge import is_over
from hoselay.units import Quantity, Units

_NO_RATING = "The pump may give less than the {}. Give its rating in Department."


def totals(board: BoardResult, units: Units) -> Report:
    if board.set_pressure is None:
        if any(entry.fault for entry in board.entries):
            return Report(
                [Row("No pump pressure, while a line has an error. Remove it.", tone="warning")]
            )
        words = (
            "Every line is shut. Space opens one."
            if board.entries
            else "The Board is empty. Press a to add a line, or Enter for the menu."
        )
        return Report([Row(words, tone="strong")])
    if board.exceeded:
        return Report([], over_limit.headline(board.set_pressure, board.exceeded.pressure, units))
    top = headline(board, board.set_pressure, units)
    if board.tank_minutes is None and not board.has_supply:
        top = top._replace(details=(*top.details, "t gives the tank's size"))
    return Report([], top)


def headline(board: BoardResult, setting: Quantity, units: Units) -> Headline:
    details, alarm = [f"{line_count(board)}, {units.show('flow', board.flow, 0)}"], ""
    if (board.spare_flow or 0) < 0:
        alarm = _spare(board, units)
    elif board.available.least:
        details.append(_spare(board, units))
    if board.tank_minutes is not None and not board.has_supply:
        details.append(f"tank lasts {minutes_and_seconds(board.tank_minutes)}")
    return Headline("PUMP AT", gauge(setting), setting.unit.symbol, (), tuple(details), alarm)


def line_count(board: BoardResult) -> str:
    """How many nozzles and other outlets are flowing."""
    return counted(sum(len(x.result.outlets) for x in board.entries if x.result), "line")


def in_brief(board: BoardResult) -> str:
    """The Board in a few words, for a title bar."""
    if board.set_pressure is None:
        return "BOARD: a line has an error"
    pump = "OVER LIMIT" if board.exceeded else f"pump {_setting(board)}"
    return f"BOARD: {line_count(board)}, {pump}"


def _spare(board: BoardResult, units: Units) -> str:
    spare, least = board.spare_flow or 0.0, board.available.least
    if least and spare < 0:
        return f"TOO MUCH for the {least[1]}"  # its warning has the figures
    more = "more to give"
    if board.available.pump is None:
        more = "more at most" if board.available.hydrant is None else "more in the main"
    return f"{units.show('flow', spare, 0)} {more}"


def water_working(supply: Water, board: BoardResult, units: Units) -> list[Row]:
    """Return rows that show how much more water there is, with the working."""
    (hydrant, pump, suction), least = board.available, board.available.least
    if not (least and board.set_pressure):
        needed = (
            "Open a line"
            if board.set_pressure is None
            else "Give the suction's size, or the pump's rating in Department"
            if supply.lift
            else "Give the static pressure and the intake pressure now"
        )
        return [Row(f"{needed}, to see how much more water there is.")]
    flows = []
    if supply.supply and hydrant is not None:
        flows.append((f"Hydrant, at {units.show('pressure', supply.supply.target)}", hydrant))
    if suction is not None:
        flows.append(("Suction limit", suction))
    if pump is not None:
        flows.append((f"Pump, at {_setting(board)}", pump))
    return [
        Row(_spare(board, units), tone="title"),
        *(
            Row(f"{name}: {units.show('flow', flow, 0)}")
            for name, flow in (*flows, ("Flowing now", board.flow))
        ),
        *([Row(), *working_rows(board.draft, board.flow, units)] if board.draft else []),
    ]


def water_summary(supply: Water, board: BoardResult, units: Units) -> Iterator[Row]:
    """Yield the readings in force, so that none applies unseen."""
    readings = [
        f"{name} {units.show(amount.unit.kind, amount.value)}"
        for name, amount in (
            ("static", supply.static),
            ("intake", supply.intake),
            ("lift", supply.lift),
            ("altitude", supply.altitude),
            ("water at", supply.temperature),
        )
        if amount
    ]
    if draft := supply.draft:
        readings.append(suction_words(draft))
        if draft.dry_hydrant:
            readings.append("dry hydrant")
    if readings:
        flow = f" at {units.show('flow', supply.flow.value, 0)}" if supply.flow else ""
        least = board.available.least
        known = sum(each is not None for each in board.available)
        limit = f" The {least[1]} is the limit." if least and known > 1 else ""
        yield Row(f"Water: {', '.join(readings)}{flow if supply.intake else ''}.{limit}")


def remarks(board: BoardResult, water: Iterable[Row] = ()) -> list[Row]:
    """Return the errors and warnings, then `water`, then the notes."""
    faults = [
        Row(f"{entry.layout.name}: {entry.fault}", tone="warning")
        for entry in board.entries
        if entry.fault
    ]
    results = [entry.result for entry in board.entries if entry.result]
    over = [
        row
        for result in results
        if board.exceeded and is_over(result.set_pressure, board.exceeded.pressure)
        for row in over_limit.rows(result, board.exceeded, result.layout.name)
    ]
    tests = [
        Row(f"{result.layout.name}: {text}")
        for result in results
        for text in tested_pressure.sentences(result)
    ]
    gauges = [
        Row(f"{result.layout.name}: {text}", tone="strong")
        for result in results
        for text in (*standpipes.sentences(result), *standpipes.building(result))
    ]
    least, notes = board.available.least, list(board.notes)
    if least and board.available.pump is None:
        notes.insert(0, _NO_RATING.format(least[1]))
    return [
        *faults,
        *over,
        *warning_rows(board.warnings),
        *caution_rows(notes),
        *gauges,
        *water,
        *tests,
        *note_rows(without_cautions(notes)),
    ]


def _setting(board: BoardResult) -> str:
    """Format the pressure to pump. Empty if there is none."""
    setting = board.set_pressure
    return f"{gauge(setting)} {setting.unit.symbol}" if setting and not board.exceeded else ""


def pump_change(before: BoardResult, after: BoardResult) -> str:
    """Say what a change did to the pump pressure."""
    old, new = _setting(before), _setting(after)
    if not (new and after.set_pressure):
        state = "The pump is over its limit" if after.exceeded else "No pump pressure"
        return f"{state}; it was {old}." if old else f"{state}."
    if not (old and before.set_pressure):
        return f"Pump at {new}."
    if old == new:
        return f"Pump stays at {new}."
    way = "UP" if after.set_pressure.value > before.set_pressure.value else "DOWN"
    return f"Pump {way} from {gauge(before.set_pressure)} to {new}."
