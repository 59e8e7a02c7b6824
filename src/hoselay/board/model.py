"""What is on the Board: its lays, and its water supply."""

from typing import Annotated, NamedTuple

from hoselay.calculators.hydrant.inputs import STATIC
from hoselay.calculators.hydrant.sums import RATED_RESIDUAL, Supply
from hoselay.errors import IncompleteError, InputError
from hoselay.layout.model import Layout
from hoselay.schema.records import FieldSpec
from hoselay.schema.values import NOZZLE_FLOW
from hoselay.solve.water_source import INTAKE, LIFT, Source
from hoselay.units import US, Quantity


class Water(NamedTuple):
    """The Board's water supply, as the operator last read it. Blank is the tank."""

    static: Annotated[
        Quantity | None, FieldSpec(STATIC, "Static", "The intake gauge before any line was opened.")
    ] = None
    intake: Annotated[Quantity | None, INTAKE] = None
    flow: Annotated[
        Quantity | None,
        FieldSpec(NOZZLE_FLOW, "While flowing", "The flow when the intake was read."),
    ] = None
    lift: Annotated[Quantity | None, LIFT] = None

    def check(self) -> None:
        Source(self.intake, self.lift).check()
        if not self.static:
            return
        if self.static.value <= RATED_RESIDUAL:
            cause = "That static pressure is too low to supply water. Check it, or leave it blank."
            raise InputError(cause, keys=("static",))
        if not (self.intake and self.flow):
            missing = "flow" if self.intake else "intake"
            raise IncompleteError("Give the intake pressure, with a line flowing.", keys=(missing,))
        if self.intake.value >= self.static.value:
            cause = "The intake must read below the static pressure. Check both."
            raise InputError(cause, keys=("intake",))

    @property
    def supply(self) -> Supply | None:
        if self.static and self.intake and self.flow:
            return Supply(self.static.value, self.intake.value, self.flow.value)
        return None

    def source(self, flow: float) -> Source:
        """Return the pump's source at this flow. The intake falls along the hydrant's curve."""
        if self.supply is None:
            return Source(self.intake, self.lift)
        return Source(US.quantity("pressure", max(self.supply.pressure_at(flow), 0)))


class Board(NamedTuple):
    lays: tuple[Layout, ...] = ()
    water: Water = Water()
