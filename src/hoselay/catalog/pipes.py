"""Pipe materials, their real bores, and fittings."""

import re
from functools import cache
from typing import NamedTuple

from hoselay.catalog import titles
from hoselay.catalog.hose import in_inches_or_mm
from hoselay.catalog.tables import table
from hoselay.errors import InputError, either, unknown
from hoselay.numerals import exact, inches
from hoselay.schema.lists import Counts
from hoselay.schema.values import Listed, Value, as_text, fold
from hoselay.units import Units, read_quantity

MATERIAL_NAME = Listed("material", titles.MATERIALS)
FITTING_COUNTS = Counts("fitting", titles.FITTINGS)


class Material(NamedTuple):
    name: str
    c: float
    aged: tuple[float, ...]  # C at 10, 20 and 30 years, where that is known
    roughness: float  # inches
    series: str  # the standard that its bores follow
    bores: dict[float, float]  # by nominal size
    fastest: float

    @property
    def title(self) -> str:
        return titles.MATERIALS.of(self.name)


class Fitting(NamedTuple):
    diameters: float
    feet: dict[float, float]  # the NFPA 13 table, by nominal size


def _by_size(row: list[float]) -> dict[float, float]:
    return {size: x for size, x in zip(table("pipes")["nominal"], row, strict=False) if x}


@cache
def materials() -> dict[str, Material]:
    return {
        name: Material(
            name=name,
            c=row["c"],
            aged=tuple(row.get("aged", ())),
            roughness=row["roughness"] / 25.4,
            series=row.get("bores", ""),
            bores=_by_size(table("pipes")["bores"].get(row.get("bores"), [])),
            fastest=row.get("fastest", 20),
        )
        for name, row in table("pipes")["materials"].items()
    }


@cache
def fittings() -> dict[str, Fitting]:
    rows = table("pipes")["fittings"]
    return {name: Fitting(r["diameters"], _by_size(r.get("feet", []))) for name, r in rows.items()}


def material(name: str) -> Material:
    if name not in materials():
        raise unknown("pipe material", name, map(titles.MATERIALS.of, materials()))
    return materials()[name]


def fitting(name: str) -> Fitting:
    if name not in fittings():
        raise unknown("fitting", name, map(titles.FITTINGS.of, fittings()))
    return fittings()[name]


def safety_factors() -> dict[str, float]:
    """Return the usual safety factors on friction (unconfirmed), by kind of system."""
    return dict(table("pipes")["safety_factors"])


class Size(NamedTuple):
    """A nominal pipe size, in inches or DN. It is not the real bore."""

    number: float
    is_dn: bool = False

    @property
    def nominal(self) -> float | None:
        """The size in nominal inches, if there is such a size."""
        return _by_dn().get(self.number) if self.is_dn else self.number

    @property
    def label(self) -> str:
        return str(self) if self.is_dn else f"{inches(self.number)} in"

    def __str__(self) -> str:
        return f"DN{exact(self.number)}" if self.is_dn else f"{exact(self.number)} in"


def _by_dn() -> dict[float, float]:
    return dict(zip(table("pipes")["dn"], table("pipes")["nominal"], strict=True))


def sizes_of(pipe: Material, *, dn: bool) -> list[Size]:
    return [Size(d if dn else n, dn) for d, n in _by_dn().items() if n in pipe.bores]


def bore_of(pipe: Material, size: Size) -> float:
    if not pipe.bores:
        raise InputError(f"{pipe.title} has no standard sizes. Give its bore instead.")
    if size.nominal not in pipe.bores:
        made = either(known.label.removesuffix(" in") for known in sizes_of(pipe, dn=size.is_dn))
        raise InputError(
            f"{pipe.title} does not come in {size.label}. "
            f"Use {made}{'' if size.is_dn else ' in'}, or give its bore."
        )
    return pipe.bores[size.nominal]


class NominalSize(Value):
    """Parses a nominal size: `4`, `2 1/2 in`, `DN100` or `100 mm`."""

    section = "size"

    def read(self, raw: object, units: Units) -> Size:
        text = fold(as_text(raw, "a pipe size"))
        size = read_quantity(re.sub(r"^dn(.*)|(.*)dn$", r"\1\2 mm", text), "bore", units)
        size = in_inches_or_mm(size)
        if not 0 < size.number < 10_000:
            raise InputError(f"No pipe is {size}. Give a size such as 4 or DN100.")
        is_bare = not re.search("[a-z\"']", text)
        # The smallest DN is 15, so a smaller bare number is inches in any system.
        return Size(size.number, size.unit.symbol == "mm" and not (is_bare and size.number < 15))

    def write(self, value: Size, units: Units) -> object:
        return str(value)
