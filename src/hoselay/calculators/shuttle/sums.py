"""The flow that a tender shuttle sustains."""

import math
from typing import NamedTuple

from hoselay.calculators.shuttle.inputs import Shuttle
from hoselay.hydraulics import supply
from hoselay.units import UNIT, Units


class ShuttleResult(NamedTuple):
    shuttle: Shuttle
    miles: float | None  # None where the travel time is given
    travel: float  # minutes, there and back
    round_trip: float
    flows: tuple[float, ...]
    tenders_needed: int | None
    notes: tuple[str, ...]

    @property
    def flow(self) -> float:
        return sum(self.flows)


def shuttle(plan: Shuttle, units: Units) -> ShuttleResult:
    """Each tender gives 0.9 × gallons / (fill + dump + travel minutes) gpm.

    Unless it is given, each way takes 0.65 + 1.7 × miles minutes, at 35 mph. There is no queueing.
    Source: Firehouse, "Water Shuttle Operations".
    """
    if plan.travel:
        miles, travel = None, 2 * plan.travel.value
        notes = ["Tenders are taken to deliver nine tenths of each load."]
    else:
        assert plan.distance
        miles = UNIT["mi"].of(plan.distance.value)
        travel = 2 * supply.trip_minutes(miles)
        speed = "35 mph" if units["length"].symbol == "ft" else "56 km/h"
        notes = [f"Tenders are taken to drive at {speed}, and to deliver nine tenths of each load."]
    round_trip = plan.fill.value + plan.dump.value + travel
    flows = tuple(supply.tender_flow(tank.value, round_trip) for tank in plan.tender)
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
    """How many tenders give `wanted`: the listed ones in order, then more of average size."""
    for count in range(1, len(flows)):
        if sum(flows[:count]) >= wanted - 1e-9:
            return count
    return max(len(flows), math.ceil(wanted / sum(flows) * len(flows) - 1e-9))
