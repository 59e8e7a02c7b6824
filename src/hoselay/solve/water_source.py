"""Where the pump gets its water, and what that does to its capacity."""

import math
from typing import Annotated, NamedTuple

from hoselay.catalog.rigs import Rig
from hoselay.errors import InputError
from hoselay.hydraulics import pump as formulas
from hoselay.schema.records import FieldSpec
from hoselay.schema.values import PRESSURE_OR_NONE, Amount
from hoselay.units import UNIT, Bare, Quantity

INTAKE = FieldSpec(
    PRESSURE_OR_NONE, "Intake now", "From a hydrant or relay: the intake gauge, flowing."
)
LIFT = FieldSpec(Amount("length", 0, 100), "Lift", "From draft: the lift, with any suction loss.")


def check_lift(lift: Quantity) -> None:
    """Refuse a lift that no pump can prime."""
    # The region is not known here, so a lift in metres is given the German pump's longer reach.
    # Each pump's own, lower limit is then warned of.
    standard = formulas.AMERICAN if lift.unit.symbol == "ft" else formulas.GERMAN
    if round(lift.value - standard.priming_lift, 9) <= 0:
        return
    most = lift.unit.show(standard.priming_lift)
    cause = f"A good pump lifts {most} at most. Move closer to the water."
    if isinstance(lift, Bare) and lift.number <= formulas.AMERICAN.priming_lift:
        cause += f' If you meant feet, write "{Quantity(lift.number, UNIT["ft"])}".'
    raise InputError(cause, keys=("lift",))


def pump_capacity(rig: Rig, net: float, lift: float = 0.0) -> float:
    """The most that the rig's pump gives at a net pressure and a lift. Infinite, if not known."""
    at_lift = rig.share_at_lift(lift)
    if rig.curve:
        curve = [(flow.value, pressure.value) for flow, pressure in rig.curve]
        return min(formulas.flow_on_curve(net, curve), curve[-1][0] * at_lift)
    if rig.rating:
        return rig.rating.value * at_lift * rig.share_at_pressure(net)
    return math.inf


class Source(NamedTuple):
    """Where the pump gets its water: the tank, unless one of these is given."""

    intake: Annotated[Quantity | None, INTAKE] = None
    lift: Annotated[Quantity | None, LIFT] = None

    def check(self) -> None:
        if self.intake and self.lift:
            raise InputError("Give an intake pressure or a lift, not both.", keys=("lift",))
        if self.lift:
            check_lift(self.lift)

    def is_too_high_for(self, rig: Rig) -> bool:
        return self.lift is not None and rig.is_lift_too_high(self.lift.value)

    @property
    def name(self) -> str:
        return "its intake" if self.intake else "draft" if self.lift else "no intake pressure"

    def net_pressure(self, discharge: float) -> float:
        if self.lift:
            return discharge + formulas.lift_pressure(self.lift.value)
        return discharge - (self.intake.value if self.intake else 0)

    def capacity(self, rig: Rig, discharge: float) -> float:
        """The most that the rig's pump gives at a discharge pressure. Infinite, if not known."""
        return pump_capacity(rig, self.net_pressure(discharge), self.lift.value if self.lift else 0)


TANK = Source()
