"""The liquid in the line, and its density and viscosity at a temperature."""

from functools import lru_cache
from math import exp, log
from typing import Annotated, NamedTuple

from hoselay.catalog import titles
from hoselay.catalog.tables import table
from hoselay.errors import InputError, quoted
from hoselay.hydraulics.fluid import interpolate
from hoselay.schema.records import FieldSpec
from hoselay.schema.values import Amount, Choice, keyword
from hoselay.units import KG_M3_PER_LB_FT3, UNIT, Quantity, Units

_ROOM = 68.0
_LIGHTEST_LIQUID = 25  # lb/ft³; liquid propane is 31
_LIQUIDS_ONLY = "hoselay is for liquids only: a gas needs compressible-flow equations."


class _FluidName(Choice):
    def read(self, raw: object, units: Units) -> str:
        if keyword(str(raw)) in table("fluids")["gases"]:
            raise InputError(f"{quoted(raw)} is a gas. {_LIQUIDS_ONLY}")
        return super().read(raw, units)


class _Density(Amount):
    def check(self, amount: Quantity) -> Quantity:
        if 0 < amount.value < _LIGHTEST_LIQUID:
            raise InputError(f"{amount} is as light as a gas. {_LIQUIDS_ONLY}")
        return super().check(amount)


class Fluid(NamedTuple):
    """A fluid as a layout gives it: water at 68 °F unless it says otherwise."""

    name: Annotated[
        str | None,
        FieldSpec(
            _FluidName("water", "seawater", "glycol", "light-oil", titles=titles.FLUIDS),
            "Fluid",
            "Water unless given.",
        ),
    ] = None
    temperature: Annotated[
        Quantity | None,
        FieldSpec(Amount("temperature", -459, 2000), "Temperature", "68 °F (20 °C) unless given."),
    ] = None
    density: Annotated[
        Quantity | None,
        FieldSpec(_Density("density", _LIGHTEST_LIQUID, 900), "Density", "For a fluid not listed."),
    ] = None
    viscosity: Annotated[
        Quantity | None,
        FieldSpec(Amount("viscosity", 0.05, 1e6), "Viscosity", "For a fluid not listed."),
    ] = None

    def check(self) -> None:
        liquid(self)


class Liquid(NamedTuple):
    """A fluid's properties, in °F, lb/ft³ and cP."""

    name: str
    temperature: float
    density: float
    viscosity: float
    caveat: str = ""

    @property
    def title(self) -> str:
        return titles.FLUIDS.of(self.name)

    @property
    def is_water(self) -> bool:
        return self.name == "water"


@lru_cache(maxsize=64)
def liquid(fluid: Fluid) -> Liquid:
    """Return a fluid's density (lb/ft³) and viscosity (cP) at its temperature.

    Water, 32 to under 212 °F, is interpolated in a table from IAPWS-95. Seawater has the same
    range, and is scaled from its 68 °F figures as water is. 35 % glycol, 10 to 200 °F, is from
    CoolProp, with the logarithm of its viscosity interpolated. Light oil, −40 to 250 °F, is a rough
    estimate: viscosity = its 68 °F value × exp(−k (°F − 68)).
    """
    temperature = fluid.temperature or Quantity(_ROOM, UNIT["°F"])
    degrees = round(temperature.value, 9)
    if fluid.density or fluid.viscosity:
        if fluid.name:
            raise InputError("Give a fluid's name, or its density and viscosity.", keys=("name",))
        if not (fluid.density and fluid.viscosity):
            missing = "viscosity" if fluid.density else "density"
            raise InputError(f"A fluid of your own needs its {missing} too.", keys=(missing,))
        return Liquid("the given fluid", degrees, fluid.density.value, fluid.viscosity.value)
    name = fluid.name or "water"
    _check_temperature(name, degrees, temperature)
    row = table("fluids")[name]
    if name == "glycol":
        logs = [log(viscosity) for viscosity in row["centipoise"]]
        viscosity = exp(interpolate(degrees, row["fahrenheit"], logs))
        return Liquid(name, degrees, row["lb_ft3"], viscosity)
    if name == "light-oil":
        viscosity = row["centipoise"] * exp(-row["fall_per_degree"] * (degrees - _ROOM))
        caveat = "The oil's viscosity is a rough estimate. Give the real one if you know it."
        return Liquid(name, degrees, row["lb_ft3"], viscosity, caveat)
    density, viscosity = _water(degrees)
    if name == "seawater":
        room_density, room_viscosity = _water(_ROOM)
        density *= row["lb_ft3"] / room_density
        viscosity *= row["centipoise"] / room_viscosity
    return Liquid(name, degrees, density, viscosity)


def _water(degrees: float) -> tuple[float, float]:
    """Return water's density (lb/ft³) and viscosity (cP) at a temperature in °F."""
    row = table("fluids")["water"]
    celsius = UNIT["°C"].of(degrees)
    density = interpolate(celsius, row["celsius"], row["kg_m3"]) / KG_M3_PER_LB_FT3
    return density, interpolate(celsius, row["celsius"], row["centipoise"])


def _check_temperature(name: str, degrees: float, typed: Quantity) -> None:
    row = table("fluids")[name]
    low, *_, high = row.get("fahrenheit", (32, 212))
    if (name == "water" and degrees < low) or degrees <= row.get("freezes", -1000):
        problem = f"{name} is frozen"
    elif name in ("water", "seawater") and degrees >= high:
        problem = f"{name} boils"
    elif name == "seawater" and degrees < low:
        problem = "seawater is frozen, or nearly"
    elif not low <= degrees <= high:
        problem = f"there are no figures for {titles.FLUIDS.of(name)}"
    else:
        return
    span = f"{typed.unit.show(low)} and {typed.unit.show(high)}"
    raise InputError(f"At {typed} {problem}. Give one between {span}.", keys=("temperature",))
