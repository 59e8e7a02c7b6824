"""Units, and the parser for quantities.

Inside hoselay a plain float is in the US unit of its kind (psi, gpm, ft, in), as in the formulas.
"""

import re
from collections.abc import Mapping
from typing import Literal, NamedTuple

from hoselay.errors import IncompleteError, InputError, either, quoted
from hoselay.numerals import NUMBER, exact, figures, inches, read_number, rounded, tidy

Kind = Literal[
    "length", "bore", "flow", "pressure", "temperature", "reaction", "velocity", "volume",
    "density", "viscosity", "gradient", "time", "coefficient", "k_factor",
]  # fmt: skip

M_PER_FT = 0.3048
L_PER_GAL = 3.785411784
US_GAL_PER_IMPERIAL = 1.20095
N_PER_LBF = 4.4482216152605
KPA_PER_PSI = N_PER_LBF / 0.0254**2 / 1000
KG_M3_PER_LB_FT3 = 0.45359237 / M_PER_FT**3


class Unit(NamedTuple):
    """A unit: a US value times `scale`, plus `offset`, is the number in this unit."""

    symbol: str
    kind: Kind
    scale: float = 1.0
    places: int = 1  # decimals worth showing
    spellings: str = ""
    offset: float = 0.0

    def of(self, value: float) -> float:
        return value * self.scale + self.offset

    def coarse(self, value: float) -> str:
        """Format a US value in this unit, with no symbol and one decimal fewer than `show`."""
        number = self.of(value)
        return rounded(number, max(self.places - 1, 0)) if abs(number) >= 10 else figures(number, 2)

    def show(self, value: float, places: int | None = None) -> str:
        """Format a US value in this unit, with its symbol."""
        number = self.of(value)
        if self.symbol == "in":
            return f"{inches(round(number, 9))} in"
        if places is None and 0 < abs(number) < 1:
            return f"{figures(number, 2)} {self.symbol}"
        return f"{rounded(number, self.places if places is None else places)} {self.symbol}"


_ALL = (
    Unit("ft", "length", 1, 1, "' feet foot"),
    Unit("m", "length", M_PER_FT, 1, "metre metres meter meters"),
    Unit("yd", "length", 1 / 3, 1, "yds yard yards"),
    Unit("mi", "length", 1 / 5280, 2, "mile miles"),
    Unit("km", "length", M_PER_FT / 1000, 2, "kilometre kilometres kilometer kilometers"),
    Unit("in", "bore", 1, 3, "\" '' inch inches"),
    Unit("mm", "bore", 25.4, 1, "millimetre millimetres millimeter millimeters"),
    Unit("cm", "bore", 2.54, 2, "centimetre centimetres centimeter centimeters"),
    Unit("gpm", "flow", 1, 1, "gal/min usgpm"),
    Unit("igpm", "flow", 1 / US_GAL_PER_IMPERIAL, 1, "impgpm"),
    Unit("L/min", "flow", L_PER_GAL, 0, "lpm l/m"),
    Unit("L/s", "flow", L_PER_GAL / 60, 2, "lps"),
    Unit("m³/s", "flow", L_PER_GAL / 60_000, 4),
    Unit("m³/h", "flow", L_PER_GAL * 0.06, 1, "m3/hr"),
    Unit("ft³/s", "flow", 231 / 1728 / 60, 3, "cfs"),
    Unit("psi", "pressure", 1, 1, "psig lb/in2"),
    Unit("kPa", "pressure", KPA_PER_PSI, 0),
    Unit("bar", "pressure", KPA_PER_PSI / 100, 2, "bars"),
    Unit("MPa", "pressure", KPA_PER_PSI / 1000, 3),
    Unit("Pa", "pressure", KPA_PER_PSI * 1000, 0),
    Unit("°F", "temperature", 1, 1, "f degf fahrenheit"),
    Unit("°C", "temperature", 5 / 9, 1, "c degc celsius", -160 / 9),
    Unit("lbf", "reaction", 1, 0),
    Unit("N", "reaction", N_PER_LBF, 0),
    Unit("ft/s", "velocity", 1, 1, "fps"),
    Unit("m/s", "velocity", M_PER_FT, 2),
    Unit("gal", "volume", 1, 1, "gallon gallons"),
    Unit("imp gal", "volume", 1 / US_GAL_PER_IMPERIAL, 1, "igal imperialgallons impgallons"),
    Unit("m³", "volume", L_PER_GAL / 1000, 2),
    Unit("ft³", "volume", 231 / 1728, 1),
    Unit("L", "volume", L_PER_GAL, 0, "litre litres liter liters"),
    Unit("lb/ft3", "density", 1, 2),
    Unit("kg/m3", "density", KG_M3_PER_LB_FT3, 1),
    Unit("cP", "viscosity", 1, 3, "mpas centipoise"),
    Unit("Pa s", "viscosity", 0.001, 6, "pa.s pa*s pa-s"),
    Unit("psi/ft", "gradient", 1, 3),
    Unit("kPa/m", "gradient", KPA_PER_PSI / M_PER_FT, 2),
    Unit("bar/m", "gradient", KPA_PER_PSI / M_PER_FT / 100, 4),
    Unit("min", "time", 1, 1, "mins minute minutes"),
    Unit("h", "time", 1 / 60, 2, "hr hrs hour hours"),
    Unit("s", "time", 60, 0, "sec secs second seconds"),
    Unit("(US)", "coefficient", 1, 3, "us"),
    Unit("(metric)", "coefficient", KPA_PER_PSI / L_PER_GAL**2 / M_PER_FT, 3, "metric"),
    Unit("gpm/√psi", "k_factor", 1, 2),
    Unit("L/min/√kPa", "k_factor", L_PER_GAL / KPA_PER_PSI**0.5, 2),
    Unit("L/min/√bar", "k_factor", L_PER_GAL / (KPA_PER_PSI / 100) ** 0.5, 1),
)
_COUNTED_IN_THOUSANDS = ("ft", "m", "gpm", "L/min", "gal", "L", "kPa")  # so 1.000 may be 1000
_RATIOS: dict[tuple[Kind, Kind], Kind] = {
    ("pressure", "length"): "gradient",
    ("volume", "time"): "flow",
    ("length", "time"): "velocity",
}
_FEET_AND_INCHES = (
    r"(?i)([-+]?[0-9]{1,5}) *(?:'|ft\.?|feet|foot)[ -]*"
    rf"""((?![-+]){NUMBER}) *(?:"|''|in\.?|inch|inches)"""
)
_SPACED_THOUSANDS = re.compile(
    r"[-+]?[1-9][0-9]{0,2}(?: 0[0-9]{2}(?![0-9/])|(?: [0-9]{3})+(?= *[A-Za-z]))"
)
UNIT = {unit.symbol: unit for unit in _ALL}
_SPELLED = {
    spelling: unit
    for unit in _ALL
    for spelling in (
        unit.symbol.lower().replace("³", "3").replace(" ", ""),
        *unit.spellings.split(),
    )
}


class Quantity(NamedTuple):
    """An amount that remembers the unit it was typed in."""

    number: float
    unit: Unit

    @property
    def value(self) -> float:
        """The amount in the US unit of its kind."""
        return (self.number - self.unit.offset) / self.unit.scale

    def to(self, unit: Unit) -> "Quantity":
        return self if unit == self.unit else Quantity(unit.of(self.value), unit)

    def __str__(self) -> str:
        """Return text that parses back to exactly this quantity."""
        if self.unit.symbol == "in" and self.number < 10:
            return f"{inches(self.number, glyphs=False)} in"
        return f"{exact(self.number)} {self.unit.symbol}"

    def __repr__(self) -> str:
        return f"<{self}>"


class Bare(Quantity):
    """A quantity typed without its unit. It compares as a Quantity, but is checked for typos."""

    __slots__ = ()


class Units:
    """A system of units: what bare numbers mean, and what answers are shown in."""

    def __init__(self, name: str, bare: Mapping[Kind, Unit], display: Mapping[Kind, Unit]) -> None:
        self.name = name
        self.bare = bare
        self.shown = {**bare, **display}

    def displaying(self, display: Mapping[Kind, Unit]) -> "Units":
        """Return this system with some other display units. Bare numbers are unaffected."""
        return Units(self.name, self.bare, display)

    def __getitem__(self, kind: Kind) -> Unit:
        return self.shown[kind]

    def show(self, kind: Kind, value: float, places: int | None = None) -> str:
        return self.shown[kind].show(value, places)

    @property
    def hundred(self) -> float:
        """The length in feet of 100 display units: 100 ft, or 100 m."""
        return 100 / self.shown["length"].scale

    def quantity(self, kind: Kind, number: float) -> Quantity:
        """Return a bare number as a quantity in this system's unit."""
        return Quantity(float(number), self.bare[kind])

    def __repr__(self) -> str:
        return f"<{self.name} units>"


def _system(name: str, symbols: str) -> Units:
    units = [UNIT[symbol] for symbol in f"{symbols} cP min".split()]
    return Units(name, {unit.kind: unit for unit in units}, {})


US = _system("us", "ft in gpm psi °F lbf ft/s gal lb/ft3 psi/ft (US) gpm/√psi")
METRIC = _system("metric", "m mm L/min kPa °C N m/s L kg/m3 kPa/m (metric) L/min/√kPa")
BAR = _system("bar", "m mm L/min bar °C N m/s L kg/m3 bar/m (metric) L/min/√bar")
SYSTEMS = {system.name: system for system in (US, METRIC, BAR)}


def symbols_of(kind: Kind) -> list[str]:
    return [unit.symbol for unit in _ALL if unit.kind == kind]


def find_unit(text: str) -> Unit | None:
    """Look up a unit by its spelling, in any letter case. Ratios such as psi/m are accepted."""
    spelling = tidy(text).lower().replace(" per ", "/").replace(" ", "").lstrip("-").rstrip(".")
    if spelling in _SPELLED or spelling.count("/") != 1:
        return _SPELLED.get(spelling)
    top, bottom = (_SPELLED.get(part) for part in spelling.split("/"))
    if not (top and bottom) or (kind := _RATIOS.get((top.kind, bottom.kind))) is None:
        return None
    per_second = 60 if kind == "velocity" else 1  # times are in minutes
    return Unit(f"{top.symbol}/{bottom.symbol}", kind, top.scale / bottom.scale * per_second, 3)


def _as_kind(unit: Unit, kind: Kind) -> Unit:
    """Convert a length unit to a bore unit or back: lengths are stored in feet, bores in inches."""
    if {unit.kind, kind} != {"length", "bore"}:
        return unit
    return unit._replace(kind=kind, scale=unit.scale * (12 if kind == "length" else 1 / 12))


def read_unit(text: str, kind: Kind) -> Unit:
    unit = find_unit(text)
    if unit and (unit := _as_kind(unit, kind)).kind == kind:
        return unit
    symbols = symbols_of(kind)
    if unit:
        raise InputError(f"{unit.symbol} measures {unit.kind}, not {kind}. Use {either(symbols)}.")
    # The nearest spelling is not offered: it is often another unit, and so another amount.
    raise InputError(f"Unknown unit {quoted(text)}. Use {either(symbols)}.")


def _feet_and_inches(feet: str, inches: float, kind: Kind) -> Quantity:
    if inches >= 12:
        raise InputError(f"{exact(inches)} in is a foot or more. Give feet, and then under 12 in.")
    total = (abs(int(feet)) + inches / 12) * (-1 if feet[0] == "-" else 1)
    return Quantity(total, UNIT["ft"]) if kind == "length" else Quantity(12 * total, UNIT["in"])


def read_quantity(text: str, kind: Kind, units: Units) -> Quantity:
    """Parse a number and its unit. A number with no unit takes its unit from `units`.

    >>> read_quantity("304,8 m", "length", US).value, read_quantity("2½", "bore", US)
    (1000.0, <2-1/2 in>)
    """
    text = tidy(text).strip()
    has_feet = kind in ("length", "bore") and ("'" in text or "f" in text.lower())
    if has_feet and (both := re.fullmatch(_FEET_AND_INCHES, text[:80])):
        return _feet_and_inches(both[1], read_number(both[2]), kind)
    if grouped := _SPACED_THOUSANDS.match(text[:80]):
        text = grouped.group().replace(" ", "") + text[grouped.end() :]
    match = re.match(NUMBER, text[:80])
    rest = text[match.end() :].strip() if match else ""
    if not match or re.match(r"[-.,/ ]*(?:[0-9]|$)", rest or "bare"):
        problem = InputError if text else IncompleteError
        symbol = units.bare[kind].symbol
        raise problem(f"{quoted(text)} is not an amount. Write one number, in {symbol}.")
    unit = read_unit(rest, kind) if rest else units.bare[kind]
    if unit.symbol in _COUNTED_IN_THOUSANDS and re.fullmatch(r"[1-9]\.[0-9][05]0", match.group()):
        whole, decimal = match.group().replace(".", ""), exact(float(match.group()))
        raise InputError(
            f"{quoted(match.group())} can be read two ways. Write {whole} or {decimal}."
        )
    return (Quantity if rest else Bare)(read_number(match.group()), unit)
