"""Calculate the Board: several lays on one pump, each by its own rules."""

from typing import NamedTuple

from hoselay.board.model import Board
from hoselay.catalog.department import Department
from hoselay.errors import HoselayError
from hoselay.layout.model import Layout
from hoselay.solve.gauge import is_over
from hoselay.solve.network import AllShutError
from hoselay.solve.pump import check_pump
from hoselay.solve.remarks import Remarks, ResultWarning
from hoselay.solve.required_pressure import required
from hoselay.solve.result import Result, tank_minutes
from hoselay.units import Quantity, Units

_PUMP_WARNINGS = ("over-max-pressure", "over-pump-capacity")


class WorkedLay(NamedTuple):
    layout: Layout
    result: Result | None = None  # None when it is shut, or has an error
    fault: str = ""

    @property
    def need(self) -> float:
        return self.result.need if self.result else 0.0


class BoardResult(NamedTuple):
    entries: tuple[WorkedLay, ...]
    pump_pressure: float = 0.0
    set_pressure: Quantity | None = None  # None if nothing is open, or any lay has an error
    flow: float = 0.0
    tank_minutes: float | None = None
    spare_flow: float | None = None  # how much more the hydrant can supply
    notes: tuple[str, ...] = ()
    warnings: tuple[ResultWarning, ...] = ()
    exceeded: Quantity | None = None  # the strictest lay's limit, if the pump would be over it


def _work_lay(layout: Layout, department: Department, units: Units, pump: float = 0.0) -> WorkedLay:
    try:
        return WorkedLay(layout, required(layout, department, units, shared_pump=pump))
    except AllShutError:
        return WorkedLay(layout)
    except HoselayError as error:
        return WorkedLay(layout, fault=str(error))


def work_board(board: Board, department: Department, units: Units) -> BoardResult:
    entries = tuple(_work_lay(layout, department, units) for layout in board.lays)
    settings = [entry.result.set_pressure for entry in entries if entry.result]
    if not settings or any(entry.fault for entry in entries):
        return BoardResult(entries)
    setting = max(settings, key=lambda pressure: pressure.value)
    # Recalculate at the shared pump pressure, which every hose must withstand.
    entries = tuple(_work_lay(layout, department, units, setting.value) for layout in board.lays)
    results = [entry.result for entry in entries if entry.result]
    flow = sum(result.flow for result in results)
    remarks, supply = Remarks(), board.water.supply
    strictest = min(results, key=lambda result: result.basis.rules.max_pressure.value)
    limit = strictest.basis.rules.max_pressure
    check_pump(setting.value, flow, board.water.source(flow), strictest.basis, remarks)
    for warning in supply.warnings if supply else ():
        remarks.warn(*warning)
    if supply and flow > supply.available:
        remarks.warn(
            "over-supply",
            f"The hydrant gives only {units.show('flow', supply.available, 0)}.",
            "Shut a line, or get a second supply.",
        )
    for result in results:
        remarks.line = result.layout.name
        for warning in result.warnings:
            if warning.code not in _PUMP_WARNINGS:
                remarks.warn(*warning)
        for note in result.notes:
            remarks.note(note)
    return BoardResult(
        entries=entries,
        pump_pressure=max(entry.need for entry in entries if entry.result),
        set_pressure=setting,
        flow=flow,
        tank_minutes=tank_minutes(department, flow),
        spare_flow=supply.available - flow if supply else None,
        notes=remarks.notes,
        warnings=remarks.warnings,
        exceeded=limit if is_over(setting, limit) else None,
    )
