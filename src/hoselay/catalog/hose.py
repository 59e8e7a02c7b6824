"""Hose types, and parsing and printing their names."""

import re
from collections.abc import Mapping
from functools import cache
from typing import Annotated, NamedTuple

from hoselay.catalog import titles
from hoselay.catalog.card import ENTRIES, PER, Card
from hoselay.catalog.tables import BUILT_IN, DEPARTMENT, table
from hoselay.errors import InputError, quoted
from hoselay.numerals import NUMBER, exact, inches
from hoselay.schema.lists import Point
from hoselay.schema.records import FieldSpec
from hoselay.schema.values import (
    COEFFICIENT,
    PRESSURE,
    Amount,
    Listed,
    as_text,
    fold,
)
from hoselay.units import METRIC, UNIT, US, Quantity, Units, find_unit, read_quantity

SIZE = Amount("bore", 0.25, 12)
SECTION = Amount("length", 5, 1000)


class HoseType(NamedTuple):
    name: str
    size: Quantity
    c: Quantity  # with a card, only an estimate
    max_pressure: float
    section: Quantity  # one length
    usual_flow: float
    use: str = ""
    underwriters: float | None = None
    condensed: float | None = None
    origin: str = BUILT_IN  # of its coefficient or card
    doubt: str = ""  # why its coefficient is less sure than the others
    card: Card | None = None


class OwnHose(NamedTuple):
    """A department's change to a built-in hose, or a hose of its own."""

    c: Annotated[
        Quantity | None,
        FieldSpec(COEFFICIENT, "Coefficient", "The C in C × Q² × L, from a flow test."),
    ] = None
    size: Annotated[Quantity | None, FieldSpec(SIZE, "Size", "The inside diameter.")] = None
    max_pressure: Annotated[
        Quantity | None, FieldSpec(PRESSURE, "Max pressure", "Its highest working pressure.")
    ] = None
    section: Annotated[
        Quantity | None, FieldSpec(SECTION, "One length", "How long one length is.")
    ] = None
    card: Annotated[
        tuple[Point, ...] | None,
        FieldSpec(
            ENTRIES,
            "Friction card",
            "In place of a coefficient. Flow:loss.",
            example="Such as {example.card}.",
            since=2,
        ),
    ] = None
    per: Annotated[
        Quantity | None,
        FieldSpec(PER, "Card is per", "The length that the card's losses are for.", since=2),
    ] = None

    @property
    def friction_card(self) -> Card | None:
        return Card(self.per, self.card) if self.per and self.card else None

    def check(self) -> None:
        if self.card and self.c:
            raise InputError(
                'A hose has a coefficient, "c", or a "card", not both. Remove one.', keys=("c",)
            )
        if self.card and not self.per:
            raise InputError(
                'The card needs "per": the length that its losses are for, such as 100 ft or 30 m.',
                keys=("per",),
            )
        if self.per and not self.card:
            raise InputError(
                '"per" is the length that a card is for. Give the "card" too, or remove "per".',
                keys=("per",),
            )
        if card := self.friction_card:
            card.check()


class HoseName(Listed):
    """Parses a hose's size or name to its standard spelling: `1.75`, `45 mm`, `B 75`, `red`."""

    def __init__(self) -> None:
        super().__init__("hose", titles.HOSES)

    def read(self, raw: object, units: Units) -> str:
        typed = fold(as_text(raw, "a hose size or name"))
        text = typed.removesuffix("ldh").strip() or typed
        if german := re.fullmatch(r"([bc])[ -]?([0-9]{2})", text):
            return f"{german[1].upper()} {german[2]}"
        number = re.match(NUMBER, text[:80])
        rest = text[number.end() :] if number else ""
        if not number or (re.search("[a-z]", rest) and not find_unit(rest)):
            return super().read(text, units)
        size = in_inches_or_mm(read_quantity(text, "bore", units))
        if not rest and size.number <= SIZE.high:
            size = Quantity(size.number, UNIT["in"])  # too small to be millimetres
        elif not rest and f"{exact(size.number)} mm" in built_in() and size.value > SIZE.high:
            raise InputError(
                f"No hose is {size}. "
                f'Did you mean "{exact(size.number)} mm"? For a nozzle, add "at" and its pressure.'
            )
        SIZE.check(size)
        return exact(size.number) if size.unit.symbol == "in" else str(size)


HOSE_NAME = HoseName()


def in_inches_or_mm(size: Quantity) -> Quantity:
    """Convert a size to inches or millimetres, the units that hose and pipe are named in."""
    if size.unit.symbol in ("in", "mm"):
        return size
    unit = UNIT["in" if size.unit.symbol in ("ft", "yd") else "mm"]
    return Quantity(round(unit.of(size.value), 6), unit)


def size_in_name(name: str) -> Quantity | None:
    found = re.fullmatch(r"([0-9]+(?:\.[0-9]+)?)( mm)?", name)
    return Quantity(float(found[1]), UNIT["mm" if found[2] else "in"]) if found else None


def hose_label(name: str, *, short: bool = False) -> str:
    """Format a hose's name for display: 1¾ in."""
    size = size_in_name(name)
    if size and size.unit.symbol == "in":
        return inches(size.number) + (" in" if not short else "" if size.number % 1 else '"')
    return titles.HOSES.of(name)


def unlisted(name: str, size: Quantity, c: Quantity, origin: str) -> HoseType:
    """Build a hose type from a size and coefficient, with the usual limits for that size.

    The pressure limits are common department limits. The usual flow is this project's estimate: 42
    d² gpm, with d in inches, to the nearest 10 and at least 5.
    """
    figures = table("hose")
    is_supply = size.value >= figures["supply_from_inches"]
    section = (100 if is_supply else 50) if size.unit.symbol == "in" else (30 if is_supply else 15)
    return HoseType(
        name=name,
        size=size,
        c=c,
        max_pressure=figures["supply_limit" if is_supply else "attack_limit"],
        section=(US if size.unit.symbol == "in" else METRIC).quantity("length", section),
        usual_flow=max(5, round(size.value**2 * 42, -1)),  # about 17 ft/s
        origin=origin,
    )


@cache
def built_in() -> dict[str, HoseType]:
    hoses = {}
    for units in (US, METRIC):
        for name, row in table("hose")[units.name].items():
            size = units.quantity("bore", row.get("size") or float(name))
            hose = unlisted(name, size, units.quantity("coefficient", row["c"]), BUILT_IN)
            hoses[name] = hose._replace(
                section=units.quantity("length", row.get("section", hose.section.number)),
                usual_flow=row["gpm"],
                use=row["use"],
                underwriters=row.get("underwriters"),
                condensed=row.get("condensed"),
                doubt=row.get("doubt", ""),
            )
    return hoses


class ModernFigures(NamedTuple):
    """The US coefficients that makers give for one size of hose."""

    least: float
    median: float
    most: float


def modern_figures(name: str) -> ModernFigures | None:
    row = table("hose")["modern"].get(name)
    return ModernFigures(*row) if row else None


def textbook_coefficient(size: Quantity) -> float:
    """The US coefficient of the nearest built-in size, scaled by the fifth power of the bore."""
    near = min(built_in().values(), key=lambda hose: abs(hose.size.value - size.value))
    return near.c.value * (near.size.value / size.value) ** 5


def with_own(name: str, own: OwnHose, usual: Mapping[str, HoseType] | None = None) -> HoseType:
    """Return the hose with the department's figures applied over the `usual` or built-in ones."""
    hose, card = (usual or built_in()).get(name), own.friction_card
    c = card.coefficient if card else own.c
    if hose is None:
        size = own.size or size_in_name(name)
        if c is None or size is None:
            missing = "c" if c is None else "size"
            other = ' Or give its "card".' if c is None else ""
            raise InputError(
                f'{quoted(name)} is not a built-in hose, so it needs its "{missing}".{other}',
                keys=(missing,),
            )
        hose = unlisted(name, size, c, DEPARTMENT)._replace(use="the department's own")
    if c is not None:
        hose = hose._replace(c=c, card=card, origin=DEPARTMENT, doubt="")
    if card:
        card.check_against(textbook_coefficient(own.size or hose.size))
    return hose._replace(
        size=own.size or hose.size,
        max_pressure=own.max_pressure.value if own.max_pressure else hose.max_pressure,
        section=own.section or hose.section,
    )
