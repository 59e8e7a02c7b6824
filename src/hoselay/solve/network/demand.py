"""An outlet's design flow and pressure, and its pressure at any other flow."""

from typing import NamedTuple, assert_never

from hoselay.catalog import titles
from hoselay.catalog.outlets import (
    Automatic,
    Deliver,
    Fdc,
    Fog,
    Outlet,
    SprinklerHead,
    Tip,
    rated_pressure,
)
from hoselay.catalog.tables import table
from hoselay.hydraulics import nozzle as formulas
from hoselay.layout.describe import describe, format_quantity
from hoselay.layout.steps import Nozzle
from hoselay.solve.network.terms import Basis, Term, sourced
from hoselay.solve.remarks import Remarks
from hoselay.units import METRIC

_CREWS = ("one firefighter", "two firefighters", "three firefighters")
_HEADS_NOTE = "Sprinkler heads cannot be gated, so a head with pressure to spare flows more."
_SPARE = 1e-4  # psi


class Demand(NamedTuple):
    """An outlet as an orifice: it passes from `low` to `high` gpm at its `rated` pressure.

    The two differ only for an automatic nozzle.
    """

    step: Outlet | Nozzle
    outlet: Outlet
    flow: float
    rated: float
    low: float
    high: float
    mounted: bool
    assumed: str = ""

    @property
    def pressure(self) -> float:
        return self.pressure_at(self.flow)

    @property
    def is_head(self) -> bool:
        return isinstance(self.outlet, SprinklerHead)

    def passing(self, flow: float) -> "Demand":
        """The same fixed orifice, with this as its design flow."""
        return self._replace(flow=flow, rated=self.pressure_at(flow), low=flow, high=flow)

    def pressure_at(self, flow: float) -> float:
        return self.rated * (flow / min(max(flow, self.low), self.high)) ** 2

    def reaction(self, flow: float) -> float | None:
        if isinstance(self.outlet, Tip):
            return formulas.tip_reaction(self.outlet.tip.value, self.pressure_at(flow))
        if isinstance(self.outlet, Fog | Automatic):
            return formulas.fog_reaction(flow, self.pressure_at(flow))
        return None

    def crew(self, reaction: float | None) -> str:
        if not reaction:
            return ""
        if self.mounted:
            return "held by its mount"
        limits = zip(table("nozzles")["crew_lbf"], _CREWS, strict=True)
        return next((crew for most, crew in limits if reaction < most + 0.5), "brace it")

    def term(self, flow: float, basis: Basis, remarks: Remarks) -> Term:
        if self.assumed:
            remarks.note(self.assumed)
        what = describe(self.outlet, basis.units, None if self.outlet.pressure else self.rated)
        if isinstance(self.outlet, Tip | Fog | Automatic) and not self.outlet.pressure:
            what = sourced(what, basis.department.region.pressure_origin(self.outlet, self.mounted))
        if isinstance(self.step, Nozzle):
            department = basis.department
            origin = department.nozzle_origin(self.step.nozzle) or department.region.fallback
            if self.step.nozzle in titles.OFFERED_NOZZLES:
                what = sourced(what, origin)
            else:
                what = f"{sourced(titles.NOZZLES.of(self.step.nozzle), origin)}: {what}"
        working = basis.units.show("flow", flow)
        if flow != self.flow:
            working = f"now {working}"
        elif getattr(self.outlet, "flow", None):
            working = ""
        elif (
            isinstance(self.outlet, SprinklerHead)
            and self.rated > self.outlet.pressure.value + _SPARE
        ):
            working = f"gets {working} at {basis.units.show('pressure', self.rated)}"
            remarks.note(_HEADS_NOTE)
        label = "Nozzle" if isinstance(self.outlet, Tip | Fog | Automatic) else "Outlet"
        return Term("outlet", label, what, working, self.pressure_at(flow), self.step)


def demand_of(step: Outlet | Nozzle, mounted: bool, basis: Basis) -> Demand:
    """`mounted` says that a monitor or aerial holds the outlet."""
    outlet = basis.department.nozzle(step.nozzle) if isinstance(step, Nozzle) else step
    usual, units = table("nozzles"), basis.units
    pressure = rated_pressure(outlet, mounted, basis.department.region.nozzle_pressures)
    assumed, fallback = "", basis.department.region.fallback
    match outlet:
        case Tip():
            flow = formulas.tip_flow(outlet.tip.value, pressure)
            if outlet.flow:
                assumed = (
                    f"The {format_quantity(outlet.tip)} tip is taken at "
                    f"{format_quantity(outlet.flow)}, as given; "
                    f"the formula gives {units.show('flow', flow)}."
                )
                flow = outlet.flow.value
        case Fdc():
            flow = outlet.flow.value if outlet.flow else usual["fdc_gpm"]
            if not outlet.flow:
                draws = sourced(units.show("flow", flow), fallback)
                assumed = f"The building connection is taken to draw {draws}."
        case SprinklerHead():
            flow = formulas.sprinkler_flow(outlet.k.value, pressure)
            if outlet.k.unit == METRIC["k_factor"]:
                assumed = (
                    "K is taken per √kPa. The K stamped on a head is per √bar: ten times that."
                )
        case Fog() | Automatic() | Deliver():
            flow = outlet.flow.value
        case _:
            assert_never(outlet)
    low = high = flow
    if isinstance(outlet, Automatic) and outlet.range:
        low, high = (end.value for end in outlet.range)
    elif isinstance(outlet, Automatic):
        small, large = usual["automatic_ranges"]
        low, high = small if flow <= small[1] else large
        low, high = min(low, flow), max(high, flow)
        assumed = (
            f"The automatic nozzle is taken to hold its pressure from {units.show('flow', low)} "
            f"to {sourced(units.show('flow', high), fallback)}."
        )
    return Demand(step, outlet, flow, pressure, low, high, mounted, assumed)
