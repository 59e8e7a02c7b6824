"""A shuttle's tenders, distance and times."""

from typing import Annotated, NamedTuple

from hoselay.errors import InputError, MissingFieldError
from hoselay.schema.lists import Series
from hoselay.schema.records import FieldSpec
from hoselay.schema.values import NOZZLE_FLOW, VOLUME, Amount
from hoselay.units import Quantity

_MINUTES = Amount("time", 0.1, 120)
_SHORTEST = 100  # feet: anything less is taken for miles typed with no unit


class Shuttle(NamedTuple):
    tender: Annotated[
        tuple[Quantity, ...],
        FieldSpec(
            Series(Amount("volume", 50, VOLUME.high), example="3000 2000"),
            "Tenders",
            "Each tender's tank: 3000 3000 2000.",
        ),
    ]
    fill: Annotated[Quantity, FieldSpec(_MINUTES, "Fill time", "Minutes at the fill site.")]
    dump: Annotated[Quantity, FieldSpec(_MINUTES, "Dump time", "Minutes at the dump site.")]
    distance: Annotated[
        Quantity | None,
        FieldSpec(
            Amount("length", 0.01, 528_000), "Distance", "One way, to the fill site: 2 mi, or 3 km."
        ),
    ] = None
    flow: Annotated[
        Quantity | None,
        FieldSpec(NOZZLE_FLOW, "Flow wanted", "To learn how many tenders it takes."),
    ] = None
    travel: Annotated[
        Quantity | None,
        FieldSpec(
            Amount("time", 0.5, 120), "Travel time", "Minutes one way, in place of a distance."
        ),
    ] = None

    def check(self) -> None:
        if self.distance and self.travel:
            raise InputError("Give a distance or a travel time, not both.", keys=("travel",))
        if not (self.distance or self.travel):
            raise MissingFieldError(
                "distance", "One way, as 2 mi or 3 km. Or give the travel time."
            )
        if self.distance and self.distance.value < _SHORTEST:
            far = f"{self.distance.number:g} {'mi' if self.distance.unit.symbol == 'ft' else 'km'}"
            cause = f'{self.distance} is too near for a shuttle. Did you mean "{far}"?'
            raise InputError(cause, keys=("distance",))
