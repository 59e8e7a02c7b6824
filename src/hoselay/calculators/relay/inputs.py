"""A relay's route, hose and flow."""

from itertools import pairwise
from typing import Annotated, NamedTuple

from hoselay.catalog.hose import HOSE_NAME, SECTION
from hoselay.errors import InputError, MissingFieldError
from hoselay.layout.steps import ABREAST
from hoselay.schema.lists import Series
from hoselay.schema.records import FieldSpec
from hoselay.schema.values import COEFFICIENT, HEIGHT, LENGTH, NOZZLE_FLOW, PRESSURE, Amount, Number
from hoselay.units import Quantity

TOLERANCE = 1e-7  # for floating-point error, in ft or psi
_FLOW_HELP = "What the attack engine must get. Or give the engines, to find the most."
_POINT = Series(Amount("length", 0, 50_000), Amount("length", -10_000, 20_000), example="1500:80")


class Relay(NamedTuple):
    distance: Annotated[
        Quantity, FieldSpec(LENGTH, "Distance", "From the water to the attack engine.")
    ]
    hose: Annotated[str, FieldSpec(HOSE_NAME, "Hose", "Its size or name, as in a lay.")]
    flow: Annotated[Quantity | None, FieldSpec(NOZZLE_FLOW, "Flow", _FLOW_HELP)] = None
    rise: Annotated[
        Quantity | None, FieldSpec(HEIGHT, "Rise", "Over the whole route, on an even slope.")
    ] = None
    profile: Annotated[
        tuple[tuple[Quantity, Quantity], ...],
        FieldSpec(
            _POINT, "Profile", "In place of a rise, DISTANCE:HEIGHT points: 1500:80 3000:20."
        ),
    ] = ()
    abreast: Annotated[
        int, FieldSpec(ABREAST, "Side by side", "How many equal lines are laid.", key="count")
    ] = 1
    engines: Annotated[
        int | None,
        FieldSpec(
            Number(1, 30, whole=True), "Engines", "How many are at hand, besides the attack engine."
        ),
    ] = None
    max_pressure: Annotated[
        Quantity | None,
        FieldSpec(
            PRESSURE,
            "Pump at most",
            "Unless given, the hose's, rules' or region's limit.",
            more=True,
        ),
    ] = None
    intake: Annotated[
        Quantity | None,
        FieldSpec(
            Amount("pressure", 0, 150),
            "Each intake",
            "Unless given, the region's, or else 20 psi (1.4 bar).",
            more=True,
        ),
    ] = None
    section: Annotated[
        Quantity | None, FieldSpec(SECTION, "One length", "The hose's own unless given.", more=True)
    ] = None
    c: Annotated[
        Quantity | None,
        FieldSpec(
            COEFFICIENT, "Coefficient", "The hose's C, in place of the catalog's.", more=True
        ),
    ] = None

    def check(self) -> None:
        if not (self.flow or self.engines):
            raise MissingFieldError("flow", _FLOW_HELP)
        if self.rise and self.profile:
            raise InputError("Give a rise or a profile, not both.", keys=("profile",))
        for (near, _), (far, _) in pairwise(self.profile):
            if far.value <= near.value:
                cause = (
                    f"The profile is out of order: {far} follows {near}. List it from the water."
                )
                raise InputError(cause, keys=("profile",))
        if self.profile and self.profile[-1][0].value > self.distance.value + TOLERANCE:
            cause = f"The profile runs past the distance of {self.distance}. Shorten it."
            raise InputError(cause, keys=("profile",))
        for (x0, h0), (x1, h1) in pairwise(self.points):
            if abs(h1 - h0) > x1 - x0:
                cause = (
                    "The route climbs or falls more than its length. Give heights from its start."
                )
                raise InputError(cause, keys=("profile" if self.profile else "rise",))

    @property
    def points(self) -> list[tuple[float, float]]:
        """The route as distances and heights, from its start."""
        points = [(far.value, height.value) for far, height in self.profile]
        points = points or [(self.distance.value, self.rise.value if self.rise else 0.0)]
        return points if points[0][0] == 0 else [(0.0, 0.0), *points]
