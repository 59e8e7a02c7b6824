"""The sizes of hard suction, and the loss figure for each."""

from typing import NamedTuple

from hoselay.catalog.hose import in_inches_or_mm
from hoselay.catalog.tables import table
from hoselay.errors import InputError, either
from hoselay.numerals import inches
from hoselay.schema.values import Amount
from hoselay.units import UNIT, Bare, Quantity, Units

_METRIC_MATCH = 0.04  # 110 mm is 3.8 % under 4½ in
_LARGEST_INCHES = 12


class Match(NamedTuple):
    """The table's row for a suction size."""

    inches: float
    table_k: float
    factor: float  # for a metric hose narrower than the row's

    @property
    def k(self) -> float:
        return self.table_k * self.factor


def _table() -> dict[float, float]:
    return {float(size): k for size, k in table("suction")["k"].items()}


def sizes_in(symbol: str) -> list[Quantity]:
    """The listed sizes in "in" or "mm", smallest first."""
    numbers = table("suction")["metric"]["sizes"] if symbol == "mm" else _table()
    return [Quantity(float(number), UNIT[symbol]) for number in numbers]


def match(size: Quantity) -> Match | None:
    """A size in inches must be listed. One in mm takes the row within 4 % of it.

    Its loss is then raised by the fifth power of the ratio of bores, and never lowered.
    """
    nearest = min(_table(), key=lambda listed: abs(listed - size.value))
    if abs(size.value / nearest - 1) > (_METRIC_MATCH if size.unit.symbol == "mm" else 1e-9):
        return None
    return Match(nearest, _table()[nearest], max(round((nearest / size.value) ** 5, 9), 1))


def equals_two_6_in(size: Match, lines: int) -> bool:
    """Whether these lines lose no more than two of 6 in."""
    return size.table_k / lines**2 <= _table()[6] / 2**2


class SuctionSize(Amount):
    """A size of hard suction that has a loss figure."""

    def __init__(self) -> None:
        super().__init__("bore", 0, 0)  # `check` goes by the table

    def read(self, raw: object, units: Units) -> Quantity:
        return in_inches_or_mm(super().read(raw, units))

    def check(self, amount: Quantity) -> Quantity:
        is_bare = isinstance(amount, Bare)
        if is_bare and amount.number <= _LARGEST_INCHES:
            amount = Quantity(amount.number, UNIT["in"])  # too small to be millimetres
        if match(in_inches_or_mm(amount)):
            return amount
        if is_bare and match(metric := Quantity(amount.number, UNIT["mm"])):
            raise InputError(f'No suction hose is {amount}. Did you mean "{metric}"?')
        us = either([inches(size.number) for size in sizes_in("in")])
        mm = either([f"{size.number:g}" for size in sizes_in("mm")])
        raise InputError(f"There is no figure for {amount} suction. Give {us} in; or {mm} mm.")
