"""A relay for a given number of engines: even pressures, and the most that they can flow."""

from bisect import bisect_left
from collections.abc import Iterator

import numpy as np

from hoselay.calculators.relay.inputs import TOLERANCE, Relay
from hoselay.calculators.relay.sums import RelayPlan, Route, checked_route, plan_on
from hoselay.catalog.department import Department
from hoselay.catalog.hose import hose_label
from hoselay.catalog.rigs import Rig
from hoselay.errors import InputError, either
from hoselay.layout.steps import MOST_PATHS
from hoselay.numerals import counted
from hoselay.schema.values import NOZZLE_FLOW
from hoselay.solve.remarks import Message, ResultWarning
from hoselay.units import US, Quantity, Units

_LEAST_FLOW = US.quantity("flow", 10)  # less is no relay
_LARGEST_PUMP = US.quantity("flow", 2000)  # the largest that there are figures for


def plan_with_engines(relay: Relay, department: Department, units: Units) -> RelayPlan:
    """The plan at the flow wanted. With too few engines, or no flow, it is at their most."""
    assert relay.engines
    engines = _Engines(relay, relay.engines, department, units, department.rig)
    fewest = engines.fewest(relay.flow) if relay.flow else None
    if relay.flow and fewest and fewest <= relay.engines:
        plan = engines.plan(relay.flow)
        notes = ["The engines are spaced for even pressures, each at a coupling."]
        if fewest < relay.engines:
            notes.append(f"{counted(fewest, 'engine')} could do it.")
        return plan._replace(notes=(*notes, *plan.notes))
    plan = _plan_for_most(engines)
    if not relay.flow:
        return plan
    message = Message(
        f"{counted(relay.engines, 'engine')} cannot give {relay.flow}: "
        f"this plan is for {plan.relay.flow}.",
        _fix(engines, relay.flow),
    )
    return plan._replace(warnings=(ResultWarning("too-few-engines", message), *plan.warnings))


def _plan_for_most(engines: "_Engines") -> RelayPlan:
    """The plan at the most that the hose and the pumps allow."""
    flow = engines.with_rig(Rig()).most_flow()
    note = "The hose's pressure limits this flow."
    if engines.rig.most_flow:
        by_pumps = "The pumps limit this flow."
    else:
        # Short hose would carry more than any pump gives.
        engines = engines.with_rig(Rig(_LARGEST_PUMP))
        rating = engines.units.show("flow", _LARGEST_PUMP.value, 0)
        by_pumps = f"The pumps limit this flow, even if each is rated at {rating}."
    if engines.is_too_much(flow):
        flow, note = engines.most_flow(), by_pumps
    plan = engines.plan(flow)
    return plan._replace(is_most=True, notes=(f"{note} The source must give it too.", *plan.notes))


def _fix(engines: "_Engines", flow: Quantity) -> str:
    """Only the changes that are found to give the whole flow."""
    most = engines.rig.most_flow
    if most and flow.value > most + 1e-9:
        gives = engines.units.show("flow", most, 0)
        return f"No number of engines can: this rig's pump gives {gives} at most."
    if not most and flow.value > _LARGEST_PUMP.value:
        return "Share the flow between separate relays."
    fewest = engines.fewest(flow)
    ways = [counted(fewest, "engine")] if fewest else []
    ways += _better_lays(engines, flow)
    if not ways:
        return "No number of engines can, in this hose."
    return f"The full flow takes {either(ways)}."


def _better_lays(engines: "_Engines", flow: Quantity) -> Iterator[str]:
    """One more line, and the next hose that is large enough, if each gives the flow."""
    relay, department = engines.relay, engines.department

    def works(other: Relay) -> bool:
        try:
            _Engines(other, engines.count, department, engines.units, engines.rig).plan(flow)
        except InputError:
            return False
        return True

    if relay.abreast < MOST_PATHS and works(relay._replace(abreast=relay.abreast + 1)):
        yield f"{relay.abreast + 1} lines side by side"
    size = department.hose(relay.hose, relay.c).size
    for hose in sorted(department.carried_hoses, key=lambda hose: hose.size.value):
        is_larger = hose.size.unit == size.unit and hose.size.value > size.value
        if is_larger and works(relay._replace(hose=hose.name, c=None)):
            yield f"{hose_label(hose.name)} hose"
            return


class _Engines:
    """These engines on this route, at any flow."""

    def __init__(
        self, relay: Relay, count: int, department: Department, units: Units, rig: Rig
    ) -> None:
        self.rig = rig
        self.relay, self.count, self.department, self.units = relay, count, department, units
        # What fails even at the least flow is a fault in the input, so it is raised here.
        self._least = min(relay.flow or _LEAST_FLOW, _LEAST_FLOW, key=lambda flow: flow.value)
        lengths = self._route(self._least).last
        if lengths < count:
            raise InputError(
                f"{relay.distance} is too short for {counted(count, 'engine')}: "
                "each needs a length. Check the distance and its unit, or use fewer.",
                keys=("engines",),
            )

    def with_rig(self, rig: Rig) -> "_Engines":
        return _Engines(self.relay, self.count, self.department, self.units, rig)

    def _route(self, flow: Quantity) -> Route:
        return checked_route(self.relay._replace(flow=flow), self.department, self.units, self.rig)

    def fewest(self, flow: Quantity) -> int | None:
        """How many engines the flow takes, or None if no number would do."""
        try:
            return len(self._route(flow).stations()) - 1
        except InputError:
            return None

    def plan(self, flow: Quantity) -> RelayPlan:
        route = self._route(flow)
        return plan_on(route, _even_stations(route, self.count))

    def is_too_much(self, flow: Quantity) -> bool:
        fewest = self.fewest(flow)
        return fewest is None or fewest > self.count

    def most_flow(self) -> Quantity:
        """The largest flow that is not too much, in the steps that a headline shows."""
        for_height = len(self._route(self._least).stations()) - 1
        if for_height > self.count:
            trickle = self.units.show("flow", self._least.value)
            raise InputError(
                f"This route takes {counted(for_height, 'engine')} even for {trickle}. "
                "Use more engines, or check the heights and the hose.",
                keys=("engines",),
            )
        unit = self.units["flow"]
        per_unit = 10 ** max(unit.places - 1, 0)
        limits = self._least.value, NOZZLE_FLOW.high
        least, most = (int(unit.of(flow) * per_unit) for flow in limits)
        steps = range(least + 1, most + 1)
        more = bisect_left(
            steps, True, key=lambda n: self.is_too_much(Quantity(n / per_unit, unit))
        )
        return Quantity((least + more) / per_unit, unit) if more else self._least


def _even_stations(route: Route, count: int) -> list[int]:
    """The stations for `count` legs whose highest pressure is lowest; of those, the most even."""
    needs = np.full((route.last + 1, route.last + 1), np.inf)  # by first and last station
    for first in range(route.last):
        for last, need in route.reach(first):
            needs[first, last] = need
    highest = needs[:, -1]  # from each station to the end, with one more leg at each pass
    for _ in range(count - 1):
        highest = np.maximum(needs, highest).min(axis=1)
    if highest[0] == np.inf:
        raise InputError(
            f"This route has no places for exactly {counted(count, 'engine')}. "
            "Leave the number out.",
            keys=("engines",),
        )
    # The sum of squares is least where the pressures are nearest to each other.
    squares = np.where(needs <= highest[0] + TOLERANCE, needs**2, np.inf)
    rests = [squares[:, -1]]
    for _ in range(count - 2):
        rests.append((squares + rests[-1]).min(axis=1))
    stations = [0]
    for rest in reversed(rests[: count - 1]):
        totals = squares[stations[-1]] + rest
        stations.append(int(np.flatnonzero(totals <= totals.min() + TOLERANCE)[-1]))
    return [*stations, route.last]
