"""What a pump can draw from open water, and what limits it."""

import math
from functools import cached_property
from typing import NamedTuple

from hoselay.calculators.draft import suction_sizes
from hoselay.calculators.draft.inputs import MOST_LINES, Draft
from hoselay.catalog.department import Department
from hoselay.catalog.fluids import Fluid
from hoselay.hydraulics import draft as formulas
from hoselay.hydraulics.fluid import weight_gradient
from hoselay.hydraulics.pump import AMERICAN, MOST_ON_ONE_SUCTION, lift_pressure
from hoselay.hydraulics.supply import highest_flow
from hoselay.layout.model import Layout
from hoselay.solve.checks.pump import check_pressure, warn_high_lift
from hoselay.solve.network.build import basis_of
from hoselay.solve.network.pipe_loss import pipe_loss
from hoselay.solve.remarks import Remarks, ResultWarning
from hoselay.solve.water_source import pump_capacity
from hoselay.units import UNIT, Bare, Units

_NOISE = 1e-6
_BEYOND_ANY_SUCTION = 20_000.0  # gpm
_USUAL_FLOW = 1000.0  # gpm: the pipe's formula is chosen once, for turbulent flow
_LEAST_LIKELY_PRESSURE = 30.0  # psi
_LEAST_LIKELY_LIFT = 3.0  # feet: about the height of an engine's intake above the ground


class DraftLimits:
    """The suction's limit and the pump's, in gpm. Lifts and losses are in feet of water.

    The suction's limit is the flow at which effective lift + suction loss reaches 22.5 ft, or 8 m
    for a German pump, or 22 ft through a dry hydrant. The pump's is its capacity at the effective
    lift and its net pressure. The lesser governs. This is this project's model.
    """

    def __init__(self, draft: Draft, department: Department, units: Units) -> None:
        self.draft = draft
        self.basis = basis_of(Layout(fluid=Fluid(temperature=draft.temperature)), department, units)
        self.rig = department.rig
        if draft.rating:
            self.rig = self.rig._replace(rating=draft.rating, curve=None, rated_pressure=None)
        size = suction_sizes.match(draft.suction)
        assert size, "the field reads only sizes that match"
        self.size = size
        self.pipe = draft.dry_hydrant and pipe_loss(draft.dry_hydrant, _USUAL_FLOW, self.basis)
        self.most_head = formulas.DRY_HYDRANT_MOST if self.pipe else self.rig.standard.most_head
        self.for_altitude = formulas.altitude_lift(draft.altitude.value) if draft.altitude else 0.0
        self.for_temperature = (
            formulas.temperature_lift(draft.temperature.value) if draft.temperature else 0.0
        )
        self.effective_lift = draft.lift.value + self.for_altitude + self.for_temperature

    def with_draft(self, draft: Draft) -> "DraftLimits":
        return DraftLimits(draft, self.basis.department, self.basis.units)

    def hose_loss(self, flow: float) -> float:
        return formulas.suction_loss(self.size.k, flow, self.draft.abreast)

    def pipe_loss(self, flow: float) -> float:
        if not (self.pipe and flow):
            return 0.0
        return float(self.pipe.law.loss(flow)) / weight_gradient(self.basis.liquid.density)

    def loss(self, flow: float) -> float:
        return self.hose_loss(flow) + self.pipe_loss(flow)

    def suction_pressure(self, flow: float) -> float:
        """What the draft adds to the net pressure. It goes by the real lift."""
        return lift_pressure(self.draft.lift.value + self.loss(flow))

    def net_pressure(self, flow: float) -> float | None:
        pressure = self.draft.pressure
        return pressure.value + self.suction_pressure(flow) if pressure else None

    def flow_at_head(self, head: float) -> float:
        """The flow at which the effective lift and the losses add up to `head`."""
        spare = round(head - self.effective_lift, 9)
        return highest_flow(lambda flow: self.loss(flow) < spare, _BEYOND_ANY_SUCTION)

    @cached_property
    def suction_limit(self) -> float:
        if self.rig.is_lift_too_high(self.effective_lift):
            return 0.0
        return self.flow_at_head(self.most_head)

    @property
    def lacks_second_line(self) -> bool:
        """Whether the pump is rated through two 6 in lines, and has less suction than that."""
        rig = self.rig
        if not (rig.rating and rig.rating.value > MOST_ON_ONE_SUCTION and rig.standard == AMERICAN):
            return False
        return not suction_sizes.equals_two_6_in(self.size, self.draft.abreast)

    @cached_property
    def pump_limit(self) -> float | None:
        """None for a pump that is not known. With no pressure given, the pump is at its best."""

        def is_within(flow: float) -> bool:
            net = self.net_pressure(flow) or 0.0
            return flow <= pump_capacity(self.rig, net, self.effective_lift)

        if not self.rig.most_flow:
            return None
        most = MOST_ON_ONE_SUCTION if self.lacks_second_line else self.rig.most_flow
        return highest_flow(is_within, most)

    @property
    def can_add_line(self) -> bool:
        """A dry hydrant is taken to have one connection for each line that is already on it."""
        return self.draft.abreast < MOST_LINES and not self.pipe

    @property
    def available(self) -> float:
        return min(self.suction_limit, math.inf if self.pump_limit is None else self.pump_limit)

    @property
    def limited_by(self) -> str:
        if not self.suction_limit:
            return "lift"
        return "pump" if self.available < self.suction_limit else "suction"

    def warn(self, flow: float, remarks: Remarks) -> None:
        """Warn of too high a lift, or else of too much flow. Abroad, note the American figures."""
        units = self.basis.units
        wanted, most = (units.show("flow", each, 0) for each in (flow, self.available))
        # The flow that the headline shows is rounded, and asking for it must not be a fault.
        is_as_shown = units["flow"].coarse(flow) == units["flow"].coarse(self.available)
        is_over = flow > self.available + _NOISE and not is_as_shown
        if self.limited_by == "lift":
            is_raised = self.effective_lift > self.draft.lift.value
            name = "An effective lift" if is_raised else "A lift"
            warn_high_lift(f"{name} of {units.show('length', self.effective_lift)}", remarks)
        elif is_over and self.limited_by == "suction":
            remarks.warn(
                "over-supply",
                f"{wanted} is more than the suction gives: the pump will cavitate above {most}.",
                self._fix(flow),
            )
        elif is_over:
            remarks.warn(
                "over-pump-capacity",
                f"{wanted} is more than the pump gives from this draft: {most}.",
                self._fix(flow),
            )
        for note in self.basis.department.region.fallback_notes(self._american_figures()):
            remarks.note(note)

    def _fix(self, flow: float) -> str:
        if self.can_add_line:
            wider = self.with_draft(self.draft._replace(abreast=self.draft.abreast + 1))
            if wider.available >= flow and wider.pump_limit is None:
                return "Flow less, or add a suction line if the pump is big enough."
            if wider.available >= flow:
                return "Flow less, or add a suction line."
        return "Flow less, or bring in another engine."

    def _american_figures(self) -> list[str]:
        names = ["the suction's loss"]
        if self.draft.altitude or self.draft.temperature:
            names.append("the effective lift")
        if self.pipe:
            names.append("the dry hydrant's bore and limits")
        elif self.rig.standard == AMERICAN:
            names.append(f"the {self.basis.units.show('length', self.most_head)} limit")
        if self.rig.most_flow and self.rig.standard == AMERICAN:
            names.append("the pump's share for lift" if self.rig.curve else "the pump's curve")
        return names


class DraftResult(NamedTuple):
    limits: DraftLimits
    flow: float  # that the loss and net pressure are for: the one wanted, or else all there is
    notes: tuple[str, ...]
    warnings: tuple[ResultWarning, ...]


def work_draft(draft: Draft, department: Department, units: Units) -> DraftResult:
    limits, remarks = DraftLimits(draft, department, units), Remarks()
    flow = draft.flow.value if draft.flow else limits.available
    limits.warn(flow, remarks)
    if isinstance(draft.lift, Bare) and draft.lift.value < _LEAST_LIKELY_LIFT:
        remarks.doubt(f"{draft.lift} is very little, from the water's surface up to the pump")
    if draft.pressure:
        check_pressure(draft.pressure.value, limits.basis, remarks)
        if draft.pressure.value < _LEAST_LIKELY_PRESSURE:
            remarks.doubt(
                f"{draft.pressure} is very low for a pump pressure",
                "Check it and its unit: the pump gives less at a higher one.",
            )
    if limits.pump_limit is None:
        remarks.note("The pump may give less than the suction. Give its rating.")
    elif not draft.pressure:
        remarks.note("The pump is taken at its best. Give its pressure: a high one gives less.")
    if limits.lacks_second_line:
        remarks.note(
            f"A pump this large is rated on 2 × {units.show('bore', 6, 0)} suction. On less, "
            f"no more than {units.show('flow', MOST_ON_ONE_SUCTION, 0)} is counted on."
        )
    if limits.size.factor != 1:
        remarks.note(
            f"{draft.suction} suction is worked from the figure for "
            f"{UNIT['in'].show(limits.size.inches)}, raised for its smaller bore."
        )
    remarks.note(
        f"Each suction line is taken as {units.show('length', 20, 0)} with a clean strainer "
        "(unconfirmed), and the pump as in good order."
    )
    return DraftResult(limits, flow, remarks.notes, remarks.warnings)
