"""A progressive lay: one trunk, with a lateral at each wye along it.

It is stored as ordinary lines, and known again by its shape. Each stretch of the trunk is a line
that feeds one lateral and the next stretch.
"""

from collections.abc import Collection, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from hoselay.errors import InputError
from hoselay.layout.combine import unused_name
from hoselay.layout.describe import format_quantity
from hoselay.layout.model import Layout, Line
from hoselay.layout.steps import Appliance, Hose, Rise, Step, is_outlet
from hoselay.units import Quantity

MOST_LATERALS = 40  # Each one nests a line deeper, and a layout's depth is limited.
WYE = Appliance("wye")


class Trunk(NamedTuple):
    """The lines of a progressive lay, in order from the pump. Each stretch feeds its lateral."""

    stretches: tuple[Line, ...]
    laterals: tuple[Line, ...]

    @property
    def hose(self) -> Hose:
        """The whole trunk, as one step."""
        return self._hoses[0]._replace(length=self.distances[-1])

    @property
    def distances(self) -> list[Quantity]:
        """From the pump to each lateral."""
        unit = self._hoses[0].length.unit
        lengths = (hose.length.to(unit).number for hose in self._hoses)
        return [Quantity(round(each, 6), unit) for each in accumulate(lengths)]

    @property
    def rise(self) -> Quantity:
        """From the pump to the last lateral."""
        rises = [x.rise for line in self.stretches for x in line.run if isinstance(x, Rise)]
        unit = rises[0].unit if rises else self.hose.length.unit
        return Quantity(round(sum(each.to(unit).number for each in rises), 6), unit)

    @property
    def steps(self) -> list[Step]:
        """The whole trunk's hose, and its rise if it has one."""
        return [self.hose, Rise(self.rise)] if self.rise.number else [self.hose]

    @property
    def flowing(self) -> list[str]:
        """The names of the open laterals, and then of the stretches that end at them."""
        ends = [n for n, line in enumerate(self.laterals) if not line.closed]
        return [lines[n].name for lines in (self.laterals, self.stretches) for n in ends]

    @property
    def _hoses(self) -> list[Hose]:
        return [step for line in self.stretches for step in line.run if isinstance(step, Hose)]

    def up_to(self, lateral: str) -> "Trunk":
        count = [line.name for line in self.laterals].index(lateral) + 1
        return Trunk(self.stretches[:count], self.laterals[:count])


def trunk_of(layout: Layout) -> Trunk | None:
    """None unless the whole layout is one trunk, of one hose, with two laterals or more."""
    stretches: list[Line] = []
    laterals: list[Line] = []
    fed = [line for line in layout.lines if line.feeder is None]
    while len(fed) == 1 and _is_stretch(stretch := fed[0]):
        branches = [line for line in layout.lines if line.feeder == stretch.name]
        ends = [line for line in branches if any(map(is_outlet, line.run))]
        if len(ends) != 1:
            return None
        stretches.append(stretch)
        laterals += ends
        fed = [line for line in branches if line not in ends]
    hoses = {without_length(x) for line in stretches for x in line.run if isinstance(x, Hose)}
    if fed or len(laterals) < 2 or len(hoses) > 1:
        return None
    return Trunk(tuple(stretches), tuple(laterals))


def _is_stretch(line: Line) -> bool:
    return [*map(type, line.run[:-1])] in ([Hose], [Hose, Rise]) and line.run[-1] == WYE


def without_length(hose: Hose) -> Hose:
    """For telling whether two steps are of the same hose."""
    return hose._replace(length=Quantity(0, hose.length.unit))


def spaced(length: Quantity, spacing: Quantity) -> list[Quantity]:
    """Each lateral's distance from the pump. The last is at the trunk's end."""
    gap = spacing.to(length.unit).number
    count = round(length.number / gap, 6)
    if count < 1:
        raise InputError(f"The whole trunk is {format_quantity(length)}. Give no more than that.")
    if count > MOST_LATERALS:
        raise InputError(f"That makes more than {MOST_LATERALS} laterals. Space them wider.")
    along = (Quantity(round(gap * n, 6), length.unit) for n in range(1, MOST_LATERALS) if n < count)
    return [*along, Quantity(*length)]


def lateral_name(distance: Quantity) -> str:
    return f"Lateral {format_quantity(distance)}"


def _stretches(hose: Hose, rise: Quantity, distances: Sequence[Quantity]) -> list[tuple[Step, ...]]:
    """The trunk's steps from each wye to the next, on an even slope."""
    ends = [0.0, *(each.number for each in distances)]
    heights = [*(round(rise.number * end / ends[-1], 1) for end in ends[:-1]), rise.number]
    runs: list[tuple[Step, ...]] = []
    for (start, end), (low, high) in zip(pairwise(ends), pairwise(heights), strict=True):
        laid = hose._replace(length=Quantity(round(end - start, 6), distances[-1].unit))
        climb = [Rise(Quantity(round(high - low, 6), rise.unit))] if high != low else []
        runs.append((laid, *climb, WYE))
    return runs


def with_trunk(
    layout: Layout,
    hose: Hose,
    rise: Quantity,
    lateral: tuple[Step, ...],
    distances: Sequence[Quantity],
    flowing: Collection[Quantity],
) -> Layout:
    """The layout with one more discharge: a trunk, with the same lateral at each distance."""
    lines, feeder = list(layout.lines), None
    for distance, run in zip(distances, _stretches(hose, rise, distances), strict=True):
        taken = [line.name for line in lines]
        name = unused_name(f"Trunk to {format_quantity(distance)}", taken)
        is_shut = distance not in flowing
        lines.append(Line(name, feeder, run=run))
        lines.append(Line(unused_name(lateral_name(distance), taken), name, is_shut, lateral))
        feeder = name
    return layout._replace(lines=tuple(lines))


def resized(layout: Layout, trunk: Trunk, length: Quantity, rise: Quantity) -> Layout:
    """The lay with another length and rise. Its open laterals keep their place from the far end."""
    shift = length.to(trunk.hose.length.unit).number - trunk.hose.length.number
    kept = [n for n, line in enumerate(trunk.laterals) if not line.closed]
    distances = [trunk.distances[n] for n in kept]
    distances = [each._replace(number=round(each.number + shift, 6)) for each in distances]
    if distances[0].number <= 0:
        raise InputError("The trunk is too short for the laterals that flow.")
    lines: list[Line] = []
    feeder = None
    for n, run in zip(kept, _stretches(trunk.hose, rise, distances), strict=True):
        # The discharge keeps its name, which a flow test goes by.
        name = trunk.stretches[n if feeder else 0].name
        lines += [Line(name, feeder, run=run), trunk.laterals[n]._replace(feeder=name)]
        feeder = name
    return layout._replace(lines=tuple(lines))
