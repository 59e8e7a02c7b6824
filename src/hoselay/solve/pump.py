"""The pump's own limits: its highest and lowest pressures, and its capacity at a net pressure."""

from typing import Annotated, NamedTuple

from hoselay.errors import InputError
from hoselay.hydraulics import pump as formulas
from hoselay.schema.records import Ask
from hoselay.schema.values import PRESSURE_OR_NONE, Amount
from hoselay.solve.gauge import gauge_step
from hoselay.solve.remarks import Remarks
from hoselay.solve.result import Basis
from hoselay.units import Quantity

_NOISE = 1e-6
INTAKE = Ask(PRESSURE_OR_NONE, "Intake now", "From a hydrant or relay: the intake gauge, flowing.")
LIFT = Ask(Amount("length", 0, 100), "Lift", "From draft: the lift, with any suction loss.")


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

    def capacity(self, rating: float, discharge: float) -> float:
        """The most that a pump of this rating gives at a discharge pressure."""
        at_lift = formulas.share_at_lift(self.lift.value) if self.lift else 1
        return rating * at_lift * formulas.share_at_pressure(self.net_pressure(discharge))


TANK = Source()


def check_pump(
    pressure: float, flow: float, source: Source, basis: Basis, remarks: Remarks
) -> None:
    units, most = basis.units, basis.rules.max_pressure.value
    if pressure > most + _NOISE:
        remarks.warn(
            "over-max-pressure",
            f"{units.show('pressure', pressure)} is over the {units.show('pressure', most)} limit. "
            "Use larger hose, a second line, less flow or a relay.",
        )
    # Half a step allows for a pressure that was rounded down to the gauge's nearest mark.
    if source.intake and source.intake.value > pressure + gauge_step(basis).value / 2 + _NOISE:
        remarks.warn(
            "high-intake",
            f"The intake's {units.show('pressure', source.intake.value)} is above the "
            f"{units.show('pressure', pressure)} wanted, and passes through even at idle. "
            "Gate the discharge down, with water flowing.",
        )
    rating = basis.department.apparatus.rating
    if rating and flow > (capacity := source.capacity(rating.value, pressure)) + _NOISE:
        remarks.warn(
            "over-pump-capacity",
            f"{units.show('flow', flow, 0)} is more than the pump gives: "
            f"{units.show('flow', capacity, 0)} at "
            f"{units.show('pressure', source.net_pressure(pressure))} net, from {source.name}. "
            "Flow less, or bring in another engine.",
        )
