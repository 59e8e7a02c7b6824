"""A rig: its pump, its tank, and the hose and presets that it carries."""

from itertools import pairwise
from typing import Annotated, NamedTuple

from hoselay.catalog.hose import HOSE_NAME
from hoselay.catalog.outlets import NOZZLE_NAME
from hoselay.errors import InputError
from hoselay.hydraulics.pump import AMERICAN, PumpStandard
from hoselay.schema.lists import Names, Point, Points
from hoselay.schema.records import FieldSpec
from hoselay.schema.values import NAME, NOZZLE_FLOW, VOLUME, Amount, fold
from hoselay.units import Quantity

RATING = FieldSpec(NOZZLE_FLOW, "Pump rating", "Its rated flow, from its plate.")
RATED_PRESSURE = FieldSpec(
    Amount("pressure", 30, 1500),
    "Rated at",
    "The net pressure on its plate, if not the usual one.",
    since=3,
)
TANK = FieldSpec(VOLUME, "Tank", "The water that it carries.")
CURVE = FieldSpec(
    Points(
        Amount("flow", 0, NOZZLE_FLOW.high), Amount("pressure", 0, 1500), example="0:380 80:100"
    ),
    "Or its curve",
    "For a portable pump: FLOW:PRESSURE, as 0:380 40:250 80:100.",
)


class Apparatus(NamedTuple):
    """The one rig of a department that lists no others. It stays with its laptop."""

    name: Annotated[str | None, FieldSpec(NAME, "Name", "The rig this laptop rides on.")] = None
    rating: Annotated[Quantity | None, RATING] = None
    tank: Annotated[Quantity | None, TANK] = None


class Rig(NamedTuple):
    rating: Annotated[Quantity | None, RATING] = None
    tank: Annotated[Quantity | None, TANK] = None
    curve: Annotated[tuple[Point, ...] | None, CURVE] = None
    hose: Annotated[
        tuple[str, ...] | None,
        FieldSpec(Names(HOSE_NAME), "Hose", "What it carries, with commas. Blank is all."),
    ] = None
    nozzle: Annotated[
        str | None, FieldSpec(NOZZLE_NAME, "Nozzle", "The one that New offers first.")
    ] = None
    presets: Annotated[
        tuple[str, ...] | None,
        FieldSpec(Names(NAME), "Presets", "Its lays, in order. Blank is all."),
    ] = None
    rated_pressure: Annotated[Quantity | None, RATED_PRESSURE] = None
    standard: PumpStandard = AMERICAN  # the region's, which `Department` fills in

    @property
    def values_since(self) -> int:
        return 2  # The [rig] table itself is that new, even when it is empty.

    @property
    def most_flow(self) -> float | None:
        """The pump's flow at its best, if its rating or curve is known."""
        most = self.curve[-1][0] if self.curve else self.rating
        return most.value if most else None

    @property
    def rated_psi(self) -> float:
        return self.rated_pressure.value if self.rated_pressure else self.standard.rated_pressure

    @property
    def rated_lift(self) -> float:
        return self.standard.rated_lift(self.most_flow or 0.0)

    def carries(self, preset: str) -> bool:
        names = self.presets
        return names is None or preset in names or fold(preset) in map(fold, names)

    def share_at_pressure(self, net: float) -> float:
        return self.standard.share_at_pressure(net, self.rated_psi)

    def share_at_lift(self, lift: float) -> float:
        return self.standard.share_at_lift(lift, self.most_flow or 0.0)

    def is_lift_too_high(self, lift: float) -> bool:
        return round(lift - self.standard.highest_lift, 9) > 0

    def check(self) -> None:
        if self.rated_pressure and not self.rating:
            cause = "A rated pressure goes with a rating. Give the rating, or leave this out."
            raise InputError(cause, keys=("rated_pressure",))
        if self.rating and self.curve:
            raise InputError("Give the pump's rating or its curve, not both.", keys=("curve",))
        if self.curve and len(self.curve) < 2:
            raise InputError("A curve needs two points or more.", keys=("curve",))
        for (_, higher), (flow, lower) in pairwise(self.curve or ()):
            if lower.value > higher.value:
                raise InputError(
                    f"The pressure rises to {lower} at {flow}, and a pump's falls as it flows "
                    "more. Give each point as flow, then pressure.",
                    keys=("curve",),
                )
        if self.hose == ():
            raise InputError("List at least one hose, or leave this out.", keys=("hose",))


def name_on_rig(name: str, rig: str) -> str:
    """What a rig's line is saved as, when another rig has a different line of that name."""
    return f"{name}, {rig}"[: NAME.longest - 3]
