"""The flow that a shuttle of tenders keeps up."""

import math
from typing import Annotated, NamedTuple

from hoselay.errors import InputError
from hoselay.hydraulics import supply
from hoselay.schema.lists import Series
from hoselay.schema.records import FieldSpec
from hoselay.schema.values import NOZZLE_FLOW, VOLUME, Amount
from hoselay.units import UNIT, Quantity

_MINUTES = Amount("time", 0.1, 120)
_NEAREST = 100  # feet: less than this is surely miles typed without their unit


class Shuttle(NamedTuple):
    tender: Annotated[
        tuple[Quantity, ...],
        FieldSpec(
            Series(Amount("volume", 50, VOLUME.high), example="3000 2000"),
            "Tenders",
            "Each tender's tank: 3000 3000 2000.",
        ),
    ]
    distance: Annotated[
        Quantity,
        FieldSpec(
            Amount("length", 0.01, 528_000), "Distance", "One way, to the fill site: 2 mi, or 3 km."
        ),
    ]
    fill: Annotated[Quantity, FieldSpec(_MINUTES, "Fill time", "Minutes at the fill site.")]
    dump: Annotated[Quantity, FieldSpec(_MINUTES, "Dump time", "Minutes at the dump site.")]
    flow: Annotated[
        Quantity | None,
        FieldSpec(NOZZLE_FLOW, "Flow wanted", "To learn how many tenders it takes."),
    ] = None

    def check(self) -> None:
        if self.distance.value < _NEAREST:
            far = f"{self.distance.number:g} {'mi' if self.distance.unit.symbol == 'ft' else 'km'}"
            cause = f'{self.distance} is too near for a shuttle. Did you mean "{far}"?'
            raise InputError(cause, keys=("distance",))


class ShuttleResult(NamedTuple):
    shuttle: Shuttle
    miles: float
    travel: float  # minutes, there and back
    round_trip: float
    flows: tuple[float, ...]
    tenders_needed: int | None
    notes: tuple[str, ...]

    @property
    def flow(self) -> float:
        return sum(self.flows)


def shuttle(plan: Shuttle) -> ShuttleResult:
    miles = UNIT["mi"].of(plan.distance.value)
    travel = 2 * supply.trip_minutes(miles)
    round_trip = plan.fill.value + plan.dump.value + travel
    flows = tuple(supply.tender_flow(tank.value, round_trip) for tank in plan.tender)
    notes = ["Tenders are taken to drive at 35 mph, and to deliver nine tenths of each load."]
    needed = None
    if plan.flow:
        needed = _tenders_for(plan.flow.value, flows)
        if needed > len(flows) and len(set(flows)) > 1:
            notes.append("Each further tender is taken to be of the average size.")
    at_once = math.ceil(
        max(needed or 0, len(flows)) * max(plan.fill.value, plan.dump.value) / round_trip - 1e-9
    )
    if at_once > 1:
        site = "fill" if plan.fill.value >= plan.dump.value else "dump"
        notes.append(f"The {site} site must serve {at_once} at once, or they queue and flow less.")
    return ShuttleResult(plan, miles, travel, round_trip, flows, needed, tuple(notes))


def _tenders_for(wanted: float, flows: tuple[float, ...]) -> int:
    """The listed tenders in their order, and then as many more of the average as it takes."""
    for count in range(1, len(flows)):
        if sum(flows[:count]) >= wanted - 1e-9:
            return count
    return max(len(flows), math.ceil(wanted / sum(flows) * len(flows) - 1e-9))
