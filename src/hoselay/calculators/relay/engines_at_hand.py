"""A relay for a given number of engines: even pressures, and the most that they can flow."""

from bisect import bisect_left
from collections.abc import Callable

import numpy as np

from hoselay.calculators.relay.inputs import TOLERANCE, Relay
from hoselay.calculators.relay.sums import RelayPlan, Route, checked_route, plan_on
from hoselay.catalog.department import Department
from hoselay.errors import InputError
from hoselay.schema.values import NOZZLE_FLOW
from hoselay.solve.remarks import Message, ResultWarning
from hoselay.units import US, Quantity, Units

_LEAST_FLOW = US.quantity("flow", 10)  # less is no relay


def plan_with_engines(relay: Relay, department: Department, units: Units) -> RelayPlan:
    """The plan at the flow wanted. With too few engines, or no flow, it is at their most."""
    assert relay.engines
    engines = _Engines(relay, relay.engines, department, units)
    fewest = engines.fewest(relay.flow) if relay.flow else None
    if relay.flow and fewest and fewest <= relay.engines:
        notes = ("The engines are spaced for even pressures, each at a coupling.",)
        spare = (f"{_counted(fewest)} could do it.",) * (fewest < relay.engines)
        return engines.plan(relay.flow)._replace(notes=notes + spare)
    plan = engines.plan_for_most()
    if not relay.flow:
        return plan
    takes = f"{_counted(fewest)}, " if fewest else ""
    message = Message(
        f"{_counted(relay.engines)} cannot give {relay.flow}: this plan is for {plan.relay.flow}.",
        f"The full flow takes {takes}larger hose or a second line.",
    )
    return plan._replace(warnings=(ResultWarning("too-few-engines", message), *plan.warnings))


def _counted(engines: int) -> str:
    return f"{engines} engine{'s' * (engines > 1)}"


class _Engines:
    """These engines on this route, at any flow."""

    def __init__(self, relay: Relay, count: int, department: Department, units: Units) -> None:
        self.relay, self.count, self.department, self.units = relay, count, department, units
        # What fails even at the least flow is a fault in the input, so it is raised here.
        self._least = min(relay.flow or _LEAST_FLOW, _LEAST_FLOW, key=lambda flow: flow.value)
        lengths = self._route(self._least).last
        if lengths < count:
            raise InputError(
                f"{relay.distance} is too short for {_counted(count)}: each needs a length. "
                "Check the distance and its unit, or use fewer.",
                keys=("engines",),
            )

    def _route(self, flow: Quantity) -> Route:
        return checked_route(self.relay._replace(flow=flow), self.department, self.units)

    def fewest(self, flow: Quantity) -> int | None:
        """How many engines the flow takes, or None if no number would do."""
        try:
            return len(self._route(flow).stations()) - 1
        except InputError:
            return None

    def plan(self, flow: Quantity) -> RelayPlan:
        route = self._route(flow)
        return plan_on(route, _even_stations(route, self.count))

    def plan_for_most(self) -> RelayPlan:
        """The plan at the most that the hose allows, and the rig's pump if that is known."""
        for_height = len(self._route(self._least).stations()) - 1
        if for_height > self.count:
            least = self.units.show("flow", self._least.value)
            raise InputError(
                f"This route takes {_counted(for_height)} even for {least}. "
                "Use more engines, or check the heights and the hose.",
                keys=("engines",),
            )
        flow = self._most(NOZZLE_FLOW.high, self._is_too_much_for_hose)
        note = "The hose's pressure limits this flow."
        if not self.department.rig.most_flow:
            note += " No pump rating is set, so check that each pump can give it."
        elif self._is_too_much_for_pump(flow):
            flow = self._most(flow.value, self._is_too_much_for_pump)
            note = "The pumps limit this flow, if each is like this rig's."
        return self.plan(flow)._replace(
            is_most=True, notes=(f"{note} The source must give it too.",)
        )

    def _is_too_much_for_hose(self, flow: Quantity) -> bool:
        fewest = self.fewest(flow)
        return fewest is None or fewest > self.count

    def _is_too_much_for_pump(self, flow: Quantity) -> bool:
        return any(code == "over-pump-capacity" for code, _ in self.plan(flow).warnings)

    def _most(self, limit: float, is_too_much: Callable[[Quantity], bool]) -> Quantity:
        """The largest flow that is not too much, in the steps that a headline shows."""
        unit = self.units["flow"]
        per_unit = 10 ** max(unit.places - 1, 0)
        least, most = (int(unit.of(flow) * per_unit) for flow in (self._least.value, limit))
        steps = range(least + 1, most + 1)
        more = bisect_left(steps, True, key=lambda n: is_too_much(Quantity(n / per_unit, unit)))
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
            f"This route has no places for exactly {_counted(count)}. Leave the number out.",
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
