"""A relay: the fewest engines for a route, where each stands, and what each pumps."""

import math
from collections.abc import Iterator
from itertools import pairwise

from hoselay.calculators.relay.inputs import TOLERANCE, Relay
from hoselay.catalog.department import Department
from hoselay.catalog.hose import hose_label, textbook_coefficient
from hoselay.catalog.outlets import Deliver
from hoselay.catalog.tables import table
from hoselay.errors import InputError, within
from hoselay.hydraulics.fluid import interpolate
from hoselay.layout.model import Layout, Line
from hoselay.layout.steps import Hose, Rise, Step
from hoselay.named_tuple import NamedTuple
from hoselay.numerals import figures
from hoselay.solve.gauge import set_pressure
from hoselay.solve.hose_loss import hose_loss
from hoselay.solve.network import basis_of
from hoselay.solve.parts import gradient
from hoselay.solve.pump import check_pump
from hoselay.solve.remarks import Remarks, ResultWarning
from hoselay.solve.required_pressure import required
from hoselay.solve.result import Basis, Result
from hoselay.solve.water_source import TANK, Source
from hoselay.units import US, Quantity, Units

USUAL_INTAKE = 20.0
_MOST_LENGTHS = 1100


class Leg(NamedTuple):
    start: float
    length: float
    rise: float
    result: Result
    set_pressure: Quantity


class RelayPlan(NamedTuple):
    relay: Relay
    section: float
    section_loss: float
    ceiling: float
    intake: float
    max_leg: float  # on the level
    legs: tuple[Leg, ...]
    lengths: int  # of hose, in all
    warnings: tuple[ResultWarning, ...]
    notes: tuple[str, ...] = ()
    is_most: bool = False  # `relay.flow` is the most that the engines at hand can give

    def height_at(self, distance: float) -> float:
        return interpolate(distance, *zip(*self.relay.points, strict=True))


class Route:
    """Which legs can be pumped. An engine can stand at any coupling: stations 0, 1, 2 and so on."""

    def __init__(self, relay: Relay, basis: Basis) -> None:
        assert relay.flow
        self.relay, self.flow, self.basis = relay, relay.flow, basis
        with within("hose"):
            self.hose = basis.department.hose(relay.hose, relay.c)
        self.section = (relay.section or self.hose.section).value
        self.last = math.ceil(relay.distance.value / self.section - TOLERANCE)
        if self.last > _MOST_LENGTHS:
            raise InputError(
                "That is too many lengths for one relay. Use a shuttle.", keys=("distance",)
            )
        limit = min(self.hose.max_pressure, basis.rules.max_pressure.value)
        usual = basis.department.region.relay
        limit = min(limit, usual.pressure.value) if usual.pressure else limit
        self.ceiling = relay.max_pressure.value if relay.max_pressure else limit
        intake = relay.intake or usual.intake
        self.intake = intake.value if intake else USUAL_INTAKE
        self.per_foot: float = hose_loss(self.hose_step(1), relay.flow.value, basis).law.loss(
            relay.flow.value
        )
        stations = {round(n * self.section, 6): n for n in range(self.last + 1)}
        distances, heights = zip(*relay.points, strict=True)
        self._bends = {round(x, 6) for x in distances}
        places = sorted({*stations, *self._bends})
        self.places = [(x, interpolate(x, distances, heights), stations.get(x)) for x in places]
        self.descends = any(after < before for before, after in pairwise(heights))
        self._results: dict[tuple[Step, ...], Result] = {}
        self.index = {n: index for index, (_, _, n) in enumerate(self.places) if n is not None}

    @property
    def level_lengths(self) -> int:
        """How many lengths one engine can pump on the level."""
        return math.floor((self.ceiling - self.intake) / (self.per_foot * self.section) + TOLERANCE)

    def hose_step(self, feet: float) -> Hose:
        return Hose(self.relay.hose, self._length(feet), self.relay.abreast, self.relay.c)

    def _length(self, feet: float) -> Quantity:
        return US.quantity("length", feet).to(self.basis.units["length"])

    def reach(self, station: int) -> Iterator[tuple[int, float]]:
        """Every station that an engine at this one can supply, with the pressure that it takes."""
        return self._reach_over_hills(station) if self.descends else self._reach_uphill(station)

    def _reach_uphill(self, station: int) -> Iterator[tuple[int, float]]:
        """With no crest or dip, the need only grows along the route."""
        (start, ground, _), *places = self.places[self.index[station] :]
        rate = gradient(self.basis)
        for x, height, end in places:
            need = self.intake + self.per_foot * (x - start) + rate * (height - ground)
            if need > self.ceiling + TOLERANCE:
                return
            if end is not None:
                yield end, need

    def _reach_over_hills(self, station: int) -> Iterator[tuple[int, float]]:
        places = self.places[self.index[station] :]
        start, ground, _ = places[0]
        rate, crest = gradient(self.basis), self.basis.rules.crest_pressure.value
        hose_limit = max(self.hose.max_pressure, self.ceiling)
        crest_need, dip = -math.inf, 0.0
        for (x0, h0, _), (x1, h1, end) in pairwise(places):
            if h1 < h0 - TOLERANCE and x0 > start:
                crest_need = max(
                    crest_need, crest + self.per_foot * (x0 - start) + rate * (h0 - ground)
                )
            dip = max(dip, rate * (ground - h1))
            if crest_need > self.ceiling + TOLERANCE or dip > hose_limit:
                return
            need = max(
                crest_need, self.intake + self.per_foot * (x1 - start) + rate * (h1 - ground)
            )
            if end is not None and need <= self.ceiling + TOLERANCE:
                held = set_pressure(need, self.basis).value + dip if dip else 0
                if held <= hose_limit + TOLERANCE:
                    yield end, need

    def stations(self) -> list[int]:
        """The fewest engines. A greedy search can fail at a dip, so descents try every station."""
        stations = [0]
        while not self.descends and (furthest := max(self.reach(stations[-1]), default=None)):
            stations.append(furthest[0])
        if stations[-1] == self.last:
            return stations
        best: dict[int, tuple[int, int]] = {self.last: (0, 0)}
        for station in reversed(range(self.last)):
            if ends := [(best[end][0] + 1, -end) for end, _ in self.reach(station) if end in best]:
                best[station] = min(ends)
        if 0 not in best:
            raise InputError(
                "Part of the route is too steep for this hose at this flow, even with an engine at "
                "every coupling. Use larger hose, less flow or shorter lengths."
            )
        stations = [0]
        while stations[-1] != self.last:
            stations.append(-best[stations[-1]][1])
        return stations

    def leg(self, first: int, last: int) -> Leg:
        """One leg, solved as an ordinary layout so that it agrees with `hoselay pdp`."""
        places = self.places[self.index[first] : self.index[last] + 1]
        corners = [places[0], *(x for x in places[1:-1] if x[0] in self._bends), places[-1]]
        run: list[Step] = []
        for (x0, h0, _), (x1, h1, _) in pairwise(corners):
            run.append(self.hose_step(x1 - x0))
            run += [Rise(self._length(round(h1 - h0, 9)))] if abs(h1 - h0) > TOLERANCE else []
        intake = US.quantity("pressure", self.intake).to(self.basis.units["pressure"])
        result = self._solved((*run, Deliver(self.flow, intake)), Source(intake) if first else TANK)
        setting = min(result.set_pressure.value, self.ceiling)
        start, length = first * self.section, (last - first) * self.section
        shown = US.quantity("pressure", setting).to(result.set_pressure.unit)
        return Leg(start, length, places[-1][1] - places[0][1], result, shown)

    def _solved(self, run: tuple[Step, ...], source: Source) -> Result:
        """Legs on an even slope are alike, but for what the first engine's pump can give."""
        like, remarks = self._results.get(run), Remarks()
        if like and like.source != source and not like.warnings:
            check_pump(like.set_pressure.value, like.flow, source, self.basis, remarks)
            like = None if remarks.warnings else like._replace(source=source)
        if not like or like.source != source:
            layout = Layout(units=self.basis.units.name, lines=(Line("Leg", run=run),))
            like = required(layout, self.basis.department, self.basis.units, source)
        self._results[run] = like
        return like


def plan_relay(relay: Relay, department: Department, units: Units) -> RelayPlan:
    """The fewest engines, each as far along the route as it can be.

    Each pumps friction + elevation + the next intake, in psi, up to the ceiling. So a level leg is
    (ceiling − intake) / loss per length, rounded down. Friction and elevation come from the layout
    solver, whose sources are in docs/formulas.md.
    """
    route = checked_route(relay, department, units)
    return plan_on(route, route.stations())


def checked_route(relay: Relay, department: Department, units: Units) -> Route:
    route = Route(relay, basis_of(Layout(), department, units))
    if route.intake >= route.ceiling:
        cause = (
            f"The intake pressure must be below the {units.show('pressure', route.ceiling)} pumped."
        )
        raise InputError(f"{cause} Lower it.", keys=("intake",))
    if route.level_lengths < 1:
        loss = route.per_foot * route.section
        raise InputError(
            f"{hose_label(relay.hose)} hose cannot carry {relay.flow} for even one length: that "
            f"loses {units.show('pressure', loss)}. Use larger hose, a second line or less flow.",
            keys=("flow",),
        )
    return route


def plan_on(route: Route, stations: list[int]) -> RelayPlan:
    legs = tuple(route.leg(first, last) for first, last in pairwise(stations))
    return RelayPlan(
        relay=route.relay,
        section=route.section,
        section_loss=route.per_foot * route.section,
        ceiling=route.ceiling,
        intake=route.intake,
        max_leg=route.level_lengths * route.section,
        legs=legs,
        lengths=route.last * route.relay.abreast,
        warnings=_warnings(route, legs),
    )


def _warnings(route: Route, legs: tuple[Leg, ...]) -> tuple[ResultWarning, ...]:
    remarks = Remarks()
    if route.relay.c:
        _check_coefficient(route.relay.c, route, remarks)
    _check_descent(route, remarks)
    # Rounding up can pass a limit that the plan keeps to, since no engine is set above the ceiling.
    within_limit = {
        "over-hose-pressure": route.ceiling <= route.hose.max_pressure + TOLERANCE,
        "over-max-pressure": route.ceiling <= route.basis.rules.max_pressure.value + TOLERANCE,
    }
    for number, leg in enumerate(legs, 1):
        remarks.line = f"Engine {number}"
        is_gravity_fed = any(code == "gravity-fed" for code, _ in leg.result.warnings)
        for code, message in leg.result.warnings:
            is_repeat = code == "high-intake" and is_gravity_fed  # both say to gate
            if not (within_limit.get(code) or is_repeat):
                remarks.warn(code, message)
    return remarks.warnings


def _check_coefficient(c: Quantity, route: Route, remarks: Remarks) -> None:
    listed = route.basis.department.hoses.get(route.hose.name)
    usual = listed.c.value if listed else textbook_coefficient(route.hose.size)
    low, high = table("usual")["hose"]["coefficient"]
    if not low <= c.value / usual <= high:
        remarks.warn(
            "doubtful-input",
            f"A coefficient of {figures(c.number)} is far from this hose's usual "
            f"{figures(c.unit.of(usual), 3)}.",
            "Check its decimal point and its units.",
        )


def _check_descent(route: Route, remarks: Remarks) -> None:
    """With the flow stopped, pressure passes through each pump, so the legs' descents add up."""
    top, drop, lowest = -math.inf, 0.0, 0.0
    for distance, height, _ in route.places:
        top = max(top, height)
        if top - height > drop + TOLERANCE:
            drop, lowest = top - height, distance
    units, held = route.basis.units, drop * gradient(route.basis)
    if held > route.hose.max_pressure + TOLERANCE:
        unit = units["pressure"]
        remarks.warn(
            "over-hose-pressure",
            f"If the flow stops, the engines pass the whole {units.show('length', drop)} descent "
            f"on: {hose_label(route.hose.name)} hose holds {unit.coarse(held)} {unit.symbol} at "
            f"{units.show('length', lowest)} even with the pumps idle, over its "
            f"{unit.coarse(route.hose.max_pressure)} {unit.symbol} limit.",
            "Set a relief valve at each intake, and shut down from the top first.",
        )
