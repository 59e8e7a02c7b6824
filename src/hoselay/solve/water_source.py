"""Where the pump gets its water, and what that does to its capacity."""

import math
from typing import Annotated, NamedTuple

from hoselay.catalog.rigs import Rig
from hoselay.errors import InputError
from hoselay.hydraulics import pump as formulas
from hoselay.schema.records import FieldSpec
from hoselay.schema.values import PRESSURE_OR_NONE, Amount
from hoselay.units import Quantity

INTAKE = FieldSpec(
    PRESSURE_OR_NONE, "Intake now", "From a hydrant or relay: the intake gauge, flowing."
)
LIFT = FieldSpec(Amount("length", 0, 100), "Lift", "From draft: the lift, with any suction loss.")


class Source(NamedTuple):
    """Where the pump gets its water: the tank, unless one of these is given."""

    intake: Annotated[Quantity | None, INTAKE] = None
    lift: Annotated[Quantity | None, LIFT] = None

    def check(self) -> None:
        if self.intake and self.lift:
            raise InputError("Give an intake pressure or a lift, not both.", keys=("lift",))
        if self.lift and self.lift.value > formulas.HIGHEST_LIFT:
            most = self.lift.unit.show(formulas.HIGHEST_LIFT)
            raise InputError(
                f"A good pump lifts {most} at most. Move closer to the water.", keys=("lift",)
            )

    @property
    def name(self) -> str:
        return "its intake" if self.intake else "draft" if self.lift else "no intake pressure"

    def net_pressure(self, discharge: float) -> float:
        if self.lift:
            return discharge + formulas.lift_pressure(self.lift.value)
        return discharge - (self.intake.value if self.intake else 0)

    def capacity(self, rig: Rig, discharge: float) -> float:
        """The most that the rig's pump gives at a discharge pressure. Infinite, if not known."""
        net = self.net_pressure(discharge)
        at_lift = formulas.share_at_lift(self.lift.value) if self.lift else 1
        if rig.curve:
            curve = [(flow.value, pressure.value) for flow, pressure in rig.curve]
            return min(formulas.flow_on_curve(net, curve), curve[-1][0] * at_lift)
        if rig.rating:
            return rig.rating.value * at_lift * formulas.share_at_pressure(net)
        return math.inf


TANK = Source()
