"""A friction card: a hose's loss at a few flows, as a department teaches it."""

from itertools import pairwise
from typing import NamedTuple

from hoselay.errors import InputError
from hoselay.hydraulics.hose import square_law
from hoselay.numerals import figures
from hoselay.schema.lists import Point, Points
from hoselay.schema.values import NOZZLE_FLOW, PRESSURE_OR_NONE, Amount
from hoselay.units import METRIC, US, Quantity

ENTRIES = Points(NOZZLE_FLOW, PRESSURE_OR_NONE, example="100:20 150:35")
PER = Amount("length", 5, 3300)

# Each is a ratio of coefficients. Unlined hose loses about four times the textbook figure.
_REFUSED, _DOUBTED, _UNEVEN = 10, 5, 4
_ROUNDING = 2  # psi per 100 ft: cards round the small losses of large hose up


class Card(NamedTuple):
    per: Quantity  # the length that the losses are for
    points: tuple[Point, ...]  # flow and loss, in rising order of flow

    @property
    def entries(self) -> list[tuple[float, float]]:
        """Each flow in gpm, and its loss in psi per 100 ft."""
        return [(flow.value, loss.value * 100 / self.per.value) for flow, loss in self.points]

    @property
    def coefficient(self) -> Quantity:
        """The C that agrees with the middle entry. For estimates only."""
        c = US.quantity("coefficient", _coefficient(*self.entries[len(self.points) // 2]))
        return c if self.points[0][1].unit.symbol == "psi" else c.to(METRIC["coefficient"])

    def check(self) -> None:
        """Raise if a loss is zero, or falls as flow rises. A level stretch is allowed."""
        for point in self.points:
            if point[1].value <= 0:
                raise InputError(
                    f"The card has {entry_text(point)}, but all flowing hose loses something. "
                    "Leave that entry out.",
                    keys=("card",),
                )
        for lower, higher in pairwise(self.points):
            if higher[1].value < lower[1].value * (1 - 1e-9):
                raise InputError(
                    f"The card falls from {entry_text(lower)} to {entry_text(higher)}, but more "
                    "flow never loses less. Check both entries: flow first, then loss.",
                    keys=("card",),
                )

    def check_against(self, textbook: float) -> None:
        """Raise if an entry is far from what the US coefficient `textbook` gives."""
        if cause := self._far_from(textbook, _REFUSED):
            raise InputError(
                f"The card {cause}. Check its digits and units, the length it is per, "
                "and that each entry is flow, then loss.",
                keys=("card",),
            )

    def doubt(self, textbook: float) -> str:
        """Why the card may be mistyped, as words to follow "The card". Blank if it looks right."""
        for (lower, low), (higher, high) in pairwise(zip(self.points, self.entries, strict=True)):
            expected = square_law(_coefficient(*low), high[0], 100)
            if low[1] > _ROUNDING and _is_far(high[1], expected, _UNEVEN):
                return f"goes from {entry_text(lower)} to {entry_text(higher)}, unlike any hose"
        return self._far_from(textbook, _DOUBTED)

    def _far_from(self, textbook: float, times: float) -> str:
        for point, (flow, loss) in zip(self.points, self.entries, strict=True):
            if _is_far(loss, square_law(textbook, flow, 100), times):
                unit, usual = point[1].unit, square_law(textbook, flow, self.per.value)
                return (
                    f"has {entry_text(point)} per {self.per}, where hose of this size "
                    f"loses about {figures(unit.of(usual), 2)} {unit.symbol}"
                )
        return ""


def entry_text(point: Point) -> str:
    return f"{point[1]} at {point[0]}"


def _coefficient(gpm: float, psi: float) -> float:
    return psi / square_law(1, gpm, 100)


def _is_far(loss: float, expected: float, times: float) -> bool:
    low, high = sorted((loss, expected))
    return high > low * times * (1 + 1e-9) and high > _ROUNDING
