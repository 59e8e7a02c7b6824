"""What is on the Board: its lays, and its water supply."""

import re
from collections.abc import Container
from typing import Annotated, NamedTuple

from hoselay.calculators.draft import inputs as draft_fields
from hoselay.calculators.draft.inputs import Draft
from hoselay.calculators.hydrant import inputs as hydrant_fields
from hoselay.calculators.hydrant.sums import RATED_RESIDUAL, Supply
from hoselay.catalog.pipes import Size
from hoselay.errors import IncompleteError, InputError
from hoselay.layout.model import Layout
from hoselay.schema.lists import Counted
from hoselay.schema.records import fields_of, given
from hoselay.solve.water_source import Source
from hoselay.units import US, Quantity

_GAUGE_KEYS = ("static", "intake", "flow", "lift")
_DRAFT_FIELDS = [name for name in Draft._fields if name not in ("flow", "pressure", "rating")]
_LIFT = draft_fields.LIFT._replace(
    help=f"{draft_fields.LIFT.help} With no suction size, add the suction's loss."
)
# These are the calculators that share fields with `Water`: each key of theirs, and its key here.
CALCULATOR_KEYS = {
    "hydrant": {"static": "static", "residual": "intake", "flow": "flow"},
    "draft": {x.key: x.key for x in fields_of(Draft) if x.attribute in _DRAFT_FIELDS},
}


class Water(NamedTuple):
    """The Board's water supply, as the operator last read it. Blank is the tank."""

    static: Annotated[Quantity | None, hydrant_fields.STATIC] = None
    intake: Annotated[Quantity | None, hydrant_fields.RESIDUAL] = None
    flow: Annotated[Quantity | None, hydrant_fields.FLOW] = None
    lift: Annotated[Quantity | None, _LIFT] = None
    suction: Annotated[Quantity | None, draft_fields.SUCTION._replace(since=2)] = None
    abreast: Annotated[int, draft_fields.COUNT._replace(more=True, since=2)] = 1
    altitude: Annotated[Quantity | None, draft_fields.ALTITUDE._replace(more=True, since=2)] = None
    temperature: Annotated[
        Quantity | None, draft_fields.TEMPERATURE._replace(more=True, since=2)
    ] = None
    pipe_size: Annotated[Size | None, draft_fields.PIPE_SIZE._replace(since=2)] = None
    pipe_length: Annotated[Quantity | None, draft_fields.PIPE_LENGTH._replace(since=2)] = None
    pipe: Annotated[str | None, draft_fields.PIPE._replace(since=2)] = None
    fittings: Annotated[Counted, draft_fields.FITTINGS._replace(since=2)] = ()

    @property
    def is_given(self) -> bool:
        return bool(self.intake or self.lift)

    @property
    def draft(self) -> Draft | None:
        """None unless both the lift and the suction are given."""
        if not (self.lift and self.suction):
            return None
        return Draft(**{name: getattr(self, name) for name in _DRAFT_FIELDS})

    def check(self) -> None:
        Source(self.intake, self.lift).check()
        if draft := self.draft:
            draft.check()
        elif any(field.key not in _GAUGE_KEYS for field, _ in given(self)):
            missing = "suction" if self.lift else "lift"
            cause = f"Give the {missing} too, or clear the other fields for a draft."
            raise IncompleteError(cause, keys=(missing,))
        if not self.static:
            return
        if self.static.value <= RATED_RESIDUAL:
            cause = "That static pressure is too low to supply water. Check it, or leave it blank."
            raise InputError(cause, keys=("static",))
        if not (self.intake and self.flow):
            missing = "flow" if self.intake else "intake"
            cause = "Give the intake's residual with a line flowing, and that flow."
            raise IncompleteError(cause, keys=(missing,))
        hydrant_fields.check_drop(self.static, self.intake, "intake")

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

    def lay(self, name: str) -> Layout | None:
        return next((lay for lay in self.lays if lay.name == name), None)

    def made_from(self, presets: Container[str]) -> tuple[str, ...]:
        """The presets that its lays came from. Only their names tie them together."""
        names = []
        for lay in self.lays:
            # A second copy has a number after its name, and "plus" names each discharge.
            own = [name for name in (lay.name, re.sub(r" \d+$", "", lay.name)) if name in presets]
            discharges = [line.name for line in lay.lines if line.feeder is None]
            names += own[:1] or [name for name in discharges if discharges[1:] and name in presets]
        return tuple(names)
