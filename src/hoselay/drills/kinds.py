"""The kinds of problem. Each makes a random lay from a rig's equipment."""

from collections.abc import Callable, Sequence
from random import Random
from typing import NamedTuple, TypeVar

from hoselay.catalog.hose import HoseType
from hoselay.drills.equipment import Equipment, HandLine
from hoselay.layout.model import Line
from hoselay.layout.steps import Appliance, Floor, Hose, Rise, Step
from hoselay.units import UNIT, Quantity

Item = TypeVar("Item")
Lines = tuple[Line, ...]
_INTERIOR_INCHES = 1.4
# Friction is given per 100 m, so a lay must be well past that to show a length left out.
_LONGEST_METRES = 240


class NoEquipmentError(Exception):
    """The rig has nothing for a part of this lay."""


class Chooser:
    """The random choices for one lay."""

    def __init__(self, random: Random, equipment: Equipment) -> None:
        self.random, self.equipment = random, equipment

    def one_of(self, items: Sequence[Item]) -> Item:
        if not items:
            raise NoEquipmentError
        # Only `random()` is promised to give the same numbers in every version of Python.
        return items[int(self.random.random() * len(items))]

    def between(self, least: int, most: int) -> int:
        return self.one_of(range(least, most + 1))

    def hose(self, hose: HoseType, least: int, most: int, abreast: int = 1) -> Hose:
        """So many whole lengths of a hose."""
        length = hose.section._replace(number=hose.section.number * self.between(least, most))
        return Hose(hose.name, length, abreast)

    def hand_line(self) -> HandLine:
        return self.one_of(self.equipment.hand_lines)

    def interior_line(self) -> HandLine:
        """One that is large enough to take into a building."""
        lines = self.equipment.hand_lines
        return self.one_of([line for line in lines if line.hose.size.value >= _INTERIOR_INCHES])

    def stretch(self, line: HandLine, *heights: Step, most: int = 6) -> tuple[Step, ...]:
        return (self.hose(line.hose, 2, most), *heights, line.nozzle)

    def floor(self, least: int, most: int) -> Floor:
        """A floor that is so many storeys up."""
        return Floor(self.between(least, most) + self.equipment.department.rules.ground_floor)

    def rise(self, hose: HoseType, least: int, most: int) -> Rise:
        """So many tens of feet, or about that in metres."""
        is_metric = hose.section.unit.symbol == "m"
        count = self.between(least, most) or 1
        return Rise(
            Quantity(count * (3.0 if is_metric else 10.0), UNIT["m" if is_metric else "ft"])
        )


def _one(*run: Step) -> Lines:
    return (Line("Line", run=run),)


def _single(choose: Chooser) -> Lines:
    line = choose.hand_line()
    section = line.hose.section
    most = max(8, int(_LONGEST_METRES / section.number)) if section.unit.symbol == "m" else 8
    return _one(*choose.stretch(line, most=most))


def _floors(choose: Chooser) -> Lines:
    return _one(*choose.stretch(choose.interior_line(), choose.floor(1, 4), most=7))


def _hill(choose: Chooser) -> Lines:
    line = choose.hand_line()
    return _one(choose.hose(line.hose, 3, 8), choose.rise(line.hose, -3, 6), line.nozzle)


def _extended(choose: Chooser) -> Lines:
    line = choose.hand_line()
    trunk = choose.one_of(choose.equipment.trunks(line))
    return _one(choose.hose(trunk, 2, 8), *choose.stretch(line, most=4))


def _master_stream(choose: Chooser) -> Lines:
    mount, nozzle = choose.one_of(choose.equipment.master_streams)
    hose = choose.one_of(choose.equipment.feeders)
    abreast = 2 if hose in choose.equipment.standpipe_feeders else 1
    heights = [choose.rise(hose, 4, 8)] if mount.appliance == "aerial" else []
    return _one(choose.hose(hose, 1, 6, abreast), mount, *heights, nozzle)


def _wye(choose: Chooser) -> Lines:
    first = choose.hand_line()
    second = choose.one_of([x for x in choose.equipment.hand_lines if x.hose == first.hose])
    trunk = choose.hose(choose.one_of(choose.equipment.trunks(first)), 2, 6)
    return (
        Line("Trunk", run=(trunk, Appliance("wye"))),
        Line("A", "Trunk", run=choose.stretch(first, most=4)),
        Line("B", "Trunk", run=choose.stretch(second, most=4)),
    )


def _standpipe(choose: Chooser) -> Lines:
    supply = choose.hose(choose.one_of(choose.equipment.standpipe_feeders), 1, 4, abreast=2)
    line = choose.interior_line()
    pack = choose.hose(line.hose, 2, 4)
    return _one(supply, Appliance("standpipe"), choose.floor(3, 13), pack, line.nozzle)


def _discharges(choose: Chooser) -> Lines:
    first, second = choose.hand_line(), choose.hand_line()
    heights = [choose.floor(1, 2)] if second.hose.size.value >= _INTERIOR_INCHES else []
    return Line("A", run=choose.stretch(first)), Line("B", run=choose.stretch(second, *heights))


class ProblemKind(NamedTuple):
    name: str  # as stored in the record of results
    title: str
    level: int
    make: Callable[[Chooser], Lines]


KINDS = (
    ProblemKind("single", "One line", 1, _single),
    ProblemKind("floors", "Up the stairs", 2, _floors),
    ProblemKind("hill", "Uphill and down", 2, _hill),
    ProblemKind("extended", "Two sizes of hose", 2, _extended),
    ProblemKind("master-stream", "Master streams", 2, _master_stream),
    ProblemKind("wye", "Wyes", 3, _wye),
    ProblemKind("standpipe", "Standpipes", 3, _standpipe),
    ProblemKind("discharges", "Two discharges", 3, _discharges),
)
LEVELS = (1, 2, 3)
