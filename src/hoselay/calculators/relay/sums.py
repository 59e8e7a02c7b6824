"""A relay: the fewest engines for a route, where each stands, and what each pumps."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from hoselay.calculators import american_figures
from hoselay.calculators.relay.inputs import TOLERANCE, Relay
from hoselay.catalog.department import Department
from hoselay.catalog.hose import hose_label, textbook_coefficient
from hoselay.catalog.outlets import Deliver
from hoselay.catalog.rigs import Rig
from hoselay.catalog.tables import table
from hoselay.errors import InputError, within
from hoselay.hydraulics.fluid import interpolate
from hoselay.hydraulics.supply import highest_flow
from hoselay.layout.model import Layout, Line
from hoselay.layout.steps import Hose, Rise, Step
from hoselay.numerals import figures
from hoselay.schema.values import PRESSURE
from hoselay.solve.gauge import gauge_step, set_pressure
from hoselay.solve.network.build import basis_of
from hoselay.solve.network.hose_loss import hose_loss
from hoselay.solve.network.parts import gradient
from hoselay.solve.network.terms import Basis
from hoselay.solve.remarks import Remarks, ResultWarning
from hoselay.solve.required_pressure import solve_pressure
from hoselay.solve.result import Result
from hoselay.solve.water_source import TANK, Source, pump_capacity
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
    pump_net: float | None  # the most at which the pump gives the flow, if that shortens any leg
    first_ceiling: float
    max_first_leg: float
    american: tuple[str, ...]  # the American figures that the plan rests on
    notes: tuple[str, ...] = ()
    is_most: bool = False  # `relay.flow` is the most that the engines at hand can give

    def height_at(self, distance: float) -> float:
        return interpolate(distance, *zip(*self.relay.points, strict=True))


class Route:
    """Which legs can be pumped. An engine can stand at any coupling: stations 0, 1, 2 and so on."""

    def __init__(self, relay: Relay, basis: Basis, rig: Rig) -> None:
        assert relay.flow
        self.relay, self.flow, self.basis, self.rig = relay, relay.flow, basis, rig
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
        self.limit = relay.max_pressure.value if relay.max_pressure else limit
        intake = relay.intake or usual.intake
        self.intake = intake.value if intake else USUAL_INTAKE
        self.pump_net = _highest_net(rig, relay.flow.value)
        # The first engine has no intake pressure to help it.
        self.first_ceiling = min(self.limit, self._mark_below(self.pump_net))
        self.ceiling = min(self.limit, self._mark_below(self.pump_net + self.intake))
        self.per_foot: float = hose_loss(self.hose_step(1), relay.flow.value, basis).law.loss(
            relay.flow.value
        )
        stations = {round(n * self.section, 6): n for n in range(self.last + 1)}
        distances, heights = zip(*relay.points, strict=True)
        self._bends = {round(x, 6) for x in distances}
        places = sorted({*stations, *self._bends})
        self.places = [(x, interpolate(x, distances, heights), stations.get(x)) for x in places]
        self.descends = any(after < before for before, after in pairwise(heights))
        self._results: dict[tuple[tuple[Step, ...], Source], Result] = {}
        self.index = {n: index for index, (_, _, n) in enumerate(self.places) if n is not None}

    def _mark_below(self, psi: float) -> float:
        """Pressures are set at the gauge's marks, so a pump must give the flow at the mark."""
        step = gauge_step(self.basis).value
        return math.floor(psi / step + TOLERANCE) * step if math.isfinite(psi) else psi

    def ceiling_at(self, station: int) -> float:
        return self.ceiling if station else self.first_ceiling

    def level_lengths(self, ceiling: float) -> int:
        """How many lengths one engine can pump on the level."""
        return math.floor((ceiling - self.intake) / (self.per_foot * self.section) + TOLERANCE)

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
        rate, ceiling = gradient(self.basis), self.ceiling_at(station)
        for x, height, end in places:
            need = self.intake + self.per_foot * (x - start) + rate * (height - ground)
            if need > ceiling + TOLERANCE:
                return
            if end is not None:
                yield end, need

    def _reach_over_hills(self, station: int) -> Iterator[tuple[int, float]]:
        places = self.places[self.index[station] :]
        start, ground, _ = places[0]
        rate, crest = gradient(self.basis), self.basis.rules.crest_pressure.value
        ceiling, hose_limit = self.ceiling_at(station), max(self.hose.max_pressure, self.ceiling)
        crest_need, dip = -math.inf, 0.0
        for (x0, h0, _), (x1, h1, end) in pairwise(places):
            if h1 < h0 - TOLERANCE and x0 > start:
                crest_need = max(
                    crest_need, crest + self.per_foot * (x0 - start) + rate * (h0 - ground)
                )
            dip = max(dip, rate * (ground - h1))
            if crest_need > ceiling + TOLERANCE or dip > hose_limit:
                return
            need = max(
                crest_need, self.intake + self.per_foot * (x1 - start) + rate * (h1 - ground)
            )
            if end is not None and need <= ceiling + TOLERANCE:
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
        setting = min(result.set_pressure.value, self.ceiling_at(first))
        start, length = first * self.section, (last - first) * self.section
        shown = US.quantity("pressure", setting).to(result.set_pressure.unit)
        return Leg(start, length, places[-1][1] - places[0][1], result, shown)

    def _solved(self, run: tuple[Step, ...], source: Source) -> Result:
        """Legs on an even slope are alike, so each is solved once."""
        if (run, source) not in self._results:
            basis = self.basis
            layout = Layout(units=basis.units.name, lines=(Line("Leg", run=run),))
            self._results[run, source] = solve_pressure(
                layout, basis.department, basis.units, source
            )
        return self._results[run, source]


def _highest_net(rig: Rig, flow: float) -> float:
    """The highest net pressure at which the pump gives the flow. Infinite, if it is not known."""
    if not rig.most_flow:
        return math.inf
    return highest_flow(lambda net: pump_capacity(rig, net) >= flow - 1e-9, PRESSURE.high)


def plan_relay(relay: Relay, department: Department, units: Units) -> RelayPlan:
    """The fewest engines, each as far along the route as it can be.

    Each pumps friction + elevation + the next intake, in psi, up to its ceiling: the lesser of the
    pressure limit and the most at which the rig's pump gives the flow. So a level leg is
    (ceiling − intake) / loss per length, rounded down. Friction and elevation come from the layout
    solver, whose sources are in docs/formulas.md.
    """
    route = checked_route(relay, department, units, department.rig)
    return plan_on(route, route.stations())


def checked_route(relay: Relay, department: Department, units: Units, rig: Rig) -> Route:
    route = Route(relay, basis_of(Layout(), department, units), rig)
    if route.intake >= route.limit:
        cause = (
            f"The intake pressure must be below the {units.show('pressure', route.limit)} pumped."
        )
        raise InputError(f"{cause} Lower it.", keys=("intake",))
    if rig.most_flow and route.flow.value > rig.most_flow + 1e-9:
        raise InputError(
            f"No number of engines can relay {relay.flow}: it all passes through each pump, and "
            f"this rig's gives {units.show('flow', rig.most_flow, 0)} at most. "
            "Flow less, or share it between separate relays.",
            keys=("flow",),
        )
    if route.level_lengths(route.limit) < 1:
        loss = route.per_foot * route.section
        raise InputError(
            f"{hose_label(relay.hose)} hose cannot carry {relay.flow} for even one length: that "
            f"loses {units.show('pressure', loss)}. Use larger hose, a second line or less flow.",
            keys=("flow",),
        )
    if route.level_lengths(route.first_ceiling) < 1:
        raise InputError(
            f"No number of engines can relay {relay.flow} in this hose: this rig's pump gives it "
            f"only up to {units.show('pressure', route.pump_net)}, which is too little for one "
            "length and the next intake. Flow less.",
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
        max_leg=route.level_lengths(route.ceiling) * route.section,
        legs=legs,
        lengths=route.last * route.relay.abreast,
        warnings=_warnings(route, legs),
        pump_net=route.pump_net if route.first_ceiling < route.limit else None,
        first_ceiling=route.first_ceiling,
        max_first_leg=route.level_lengths(route.first_ceiling) * route.section,
        american=tuple(_american_figures(route)),
        notes=(_pump_note(route, legs),),
    )


def _pump_note(route: Route, legs: tuple[Leg, ...]) -> str:
    if route.basis.department.rig.most_flow:
        return (
            "Each pump is taken to be like this rig's. The first has no intake pressure and no "
            "lift: from open water, check it with Draft."
        )
    highest = route.basis.units.show("pressure", max(leg.set_pressure.value for leg in legs))
    return f"No pump rating is set, so check that each pump gives {route.flow} at {highest}."


def _american_figures(route: Route) -> Iterator[str]:
    relay, department, units = route.relay, route.basis.department, route.basis.units
    if not (relay.intake or department.region.relay.intake):
        yield f"the {units.show('pressure', route.intake)} intake"
    if not relay.max_pressure:
        yield from american_figures.of_limit(route.limit, route.hose, route.basis)
    if route.descends and not department.rules.origins["crest_pressure"]:
        yield "the pressure at a crest"
    if not relay.c:
        yield from american_figures.of_hose(route.hose)
    yield from american_figures.of_pump(route.rig)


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
        remarks.doubt(
            f"A coefficient of {figures(c.number)} is far from this hose's usual "
            f"{figures(c.unit.of(usual), 3)}",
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
