"""Calculate the Board: several lays on one pump, each by its own rules."""

from typing import NamedTuple

from hoselay.board.model import Board, Water
from hoselay.calculators.draft.sums import DraftLimits
from hoselay.catalog.department import Department
from hoselay.catalog.rigs import Rig
from hoselay.errors import HoselayError
from hoselay.hydraulics.supply import highest_flow
from hoselay.layout.model import Layout
from hoselay.solve.checks.limits import ANOTHER_LINES_LIMIT, strictest, warn_over_limit
from hoselay.solve.checks.pump import check_capacity
from hoselay.solve.gauge import is_over
from hoselay.solve.network.build import AllShutError
from hoselay.solve.network.terms import Basis
from hoselay.solve.remarks import Message, Remarks, ResultWarning, department_warnings
from hoselay.solve.required_pressure import solve_pressure
from hoselay.solve.result import Limit, Result, tank_minutes
from hoselay.units import Quantity, Units

_PUMP_WARNINGS = ("over-max-pressure", "over-pump-capacity")


class WorkedLay(NamedTuple):
    layout: Layout
    result: Result | None = None  # None when it is shut, or has an error
    fault: str = ""

    @property
    def need(self) -> float:
        return self.result.need if self.result else 0.0


class Available(NamedTuple):
    """The most that can flow, in gpm, by each limit. None where that limit is not known."""

    hydrant: float | None = None
    pump: float | None = None
    suction: float | None = None

    @property
    def least(self) -> tuple[float, str] | None:
        """The lowest limit, and its name."""
        limits = zip(self, self._fields, strict=True)
        return min(((flow, name) for flow, name in limits if flow is not None), default=None)


class BoardResult(NamedTuple):
    entries: tuple[WorkedLay, ...]
    pump_pressure: float = 0.0
    set_pressure: Quantity | None = None  # None if nothing is open, or any lay has an error
    flow: float = 0.0
    tank_minutes: float | None = None
    available: Available = Available()
    notes: tuple[str, ...] = ()
    warnings: tuple[ResultWarning, ...] = ()
    exceeded: Limit | None = None  # the strictest lay's limit, if the pump would be over it
    draft: DraftLimits | None = None
    has_supply: bool = False  # a hydrant or a draft is given, so the tank is not running down

    @property
    def spare_flow(self) -> float | None:
        """How much more can flow, by the lowest of the limits."""
        least = self.available.least
        return least[0] - self.flow if least else None


def _pump_limit(water: Water, rig: Rig, pressure: float) -> float:
    """Return the most that the pump gives at this discharge pressure.

    More flow lowers a hydrant's intake pressure, and with it the pump's capacity, so this
    bisects for the flow that equals the capacity.
    """
    return highest_flow(
        lambda flow: flow <= water.source(flow).capacity(rig, pressure), rig.most_flow or 0.0
    )


def _available(water: Water, department: Department, pressure: float) -> Available:
    supply, rig = water.supply, department.rig
    if not (supply or water.lift):
        return Available()  # the pump's capacity alone would promise water that may not be there
    return Available(
        hydrant=supply.available if supply else None,
        pump=_pump_limit(water, rig, pressure) if rig.most_flow else None,
        suction=0.0 if water.source(0).is_too_high_for(rig) else None,  # whatever its size
    )


def check_water(
    water: Water, setting: Quantity, flow: float, basis: Basis, remarks: Remarks
) -> tuple[Available, DraftLimits | None]:
    """How much the supply and the pump can give. It warns if that is less than this flow."""
    department, units, supply = basis.department, basis.units, water.supply
    draft = water.draft
    limits = DraftLimits(draft._replace(pressure=setting), department, units) if draft else None
    if limits:
        limits.warn(flow, remarks)
        available = Available(pump=limits.pump_limit, suction=limits.suction_limit)
    else:
        check_capacity(setting.value, flow, water.source(flow), basis, remarks)
        available = _available(water, department, setting.value)
    for warning in supply.warnings if supply else ():
        remarks.warn(*warning)
    if supply and flow > supply.available:
        remarks.warn(
            "over-supply",
            f"The hydrant gives only {units.show('flow', supply.available, 0)}.",
            "Shut a line, or get a second supply.",
        )
    return available, limits


def _work_lay(layout: Layout, department: Department, units: Units, pump: float = 0.0) -> WorkedLay:
    try:
        return WorkedLay(layout, solve_pressure(layout, department, units, shared_pump=pump))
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
    remarks = Remarks()
    limit = strictest([result.limit for result in results])
    hardest = max(results, key=lambda result: result.set_pressure.value)
    if is_over(setting, limit.pressure):
        own = (x.message for x in hardest.warnings if x.code == "over-max-pressure")
        fix = next((x.fix for x in own if isinstance(x, Message)), ANOTHER_LINES_LIMIT)
        warn_over_limit(setting.value, limit, hardest.basis, fix, remarks)
    available, limits = check_water(board.water, setting, flow, hardest.basis, remarks)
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
        available=available,
        notes=(*department.file_notes, *department.rig_notes, *remarks.notes),
        warnings=(*department_warnings(department), *remarks.warnings),
        draft=limits,
        has_supply=board.water.is_given,
        exceeded=limit if is_over(setting, limit.pressure) else None,
    )
