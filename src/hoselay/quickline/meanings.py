"""What else a change to a preset may mean, where one dropped key would make it another."""

from hoselay.catalog.department import Department
from hoselay.catalog.outlets import Automatic, Fdc, Fog, Tip
from hoselay.doubts.amounts import whole_lengths_near
from hoselay.doubts.doubt import Doubt
from hoselay.layout import edits
from hoselay.layout.describe import format_quantity
from hoselay.layout.model import Layout, Line
from hoselay.layout.steps import Appliance, Floor, Hose, Rise, is_mounted, is_standpipe
from hoselay.numerals import figures
from hoselay.quickline.changes import (
    BareNumber,
    Change,
    MoreHose,
    NewLength,
    NewRating,
    Posted,
    outlet_of,
)
from hoselay.quickline.hoses import SMALLEST_LENGTH, lengths_of
from hoselay.units import Bare, Quantity, Units

_HIGHEST_BY_STAIRS = 20  # floors
_HIGHEST_FLOOR = 99
_HIGHEST_AERIAL = 140  # ft
_POSTED_PSI = (80, 350)


def may_be_the_pumps(
    change: Change | BareNumber, lines: list[Line], department: Department
) -> bool:
    """Whether it is a pressure alone on a nozzle, as in "crosslay 2 at 145"."""
    is_only_a_pressure = isinstance(change, NewRating) and change.flow is None
    return (
        is_only_a_pressure
        and len(lines) == 1
        and any(isinstance(outlet_of(line, department), Tip | Fog | Automatic) for line in lines)
    )


def meanings_of(
    change: Change | BareNumber, layout: Layout, line: Line, department: Department, units: Units
) -> Doubt[Change] | None:
    path = edits.path_to(layout, line.name)
    hose = next((step for step in reversed(line.run) if isinstance(step, Hose)), None)
    is_aerial = Appliance("aerial") in path and any(isinstance(step, Rise) for step in path)
    match change:
        case BareNumber(number):
            likely = _of_bare_number(number, layout, line, hose, department, units)
            length = NewLength(units.quantity("length", number))
            as_typed = length if length in likely or not likely else likely[0]
            return Doubt(f"Nothing says what {figures(number)} is", tuple(likely), as_typed)
        case NewLength(Quantity() as length) if is_aerial and length.value <= _HIGHEST_AERIAL:
            why = f"{format_quantity(length)} could be the ladder's height, or its supply hose"
            return Doubt(why, (Rise(length),), change)
        case Rise(drop) if is_aerial and drop.number < 0:
            height = next(step.rise for step in reversed(path) if isinstance(step, Rise))
            lowered = Quantity(round(height.number + drop.to(height.unit).number, 6), height.unit)
            why = "That could lower the ladder, or put its tip below the pump"
            return Doubt(why, (Rise(lowered),), change)
        case NewLength(int(count)) if hose:
            if lengths_of(department.hose(hose.hose, hose.c), count).value <= hose.length.value / 2:
                why = "That many lengths is far less than the line has"
                return Doubt(why, (MoreHose(count),), change)
        case MoreHose(Bare() as more) if hose:
            size = more._replace(number=abs(more.number))
            if near := whole_lengths_near(size, department.hose(hose.hose, hose.c)):
                sign = 1 if more.number > 0 else -1
                likely = [MoreHose(each._replace(number=sign * each.number)) for each in near]
                why = f"No whole lengths make {format_quantity(size)}"
                return Doubt(why, (*likely,), change)
    return None


def _of_bare_number(
    number: float,
    layout: Layout,
    line: Line,
    hose: Hose | None,
    department: Department,
    units: Units,
) -> list[Change]:
    path, likely = edits.path_to(layout, line.name), list[Change]()
    outlet = (
        outlet_of(line, department) if line.name not in (x.feeder for x in layout.lines) else None
    )
    length, pressure = units.quantity("length", number), units.quantity("pressure", number)
    is_a_sign = _POSTED_PSI[0] <= pressure.value <= _POSTED_PSI[1]
    has_standpipe = any(map(is_standpipe, path))
    if has_standpipe and number <= _HIGHEST_FLOOR:
        likely.append(Floor(int(number)))
    if has_standpipe and is_a_sign:
        likely.append(Posted(pressure))
    if isinstance(outlet, Fdc) and is_a_sign:
        likely.append(NewRating(None, pressure))
    is_mounted_high = is_mounted(path, department) and any(isinstance(x, Rise) for x in path)
    if is_mounted_high and length.value <= _HIGHEST_AERIAL:
        likely.append(Rise(length))
    if hose and number < SMALLEST_LENGTH:
        likely.append(MoreHose(int(number)))
    is_handline = isinstance(outlet, Tip | Fog | Automatic) and not is_mounted(path, department)
    is_whole_lengths = hose and not whole_lengths_near(length, department.hose(hose.hose, hose.c))
    if is_handline and not (has_standpipe or is_whole_lengths) and number <= _HIGHEST_BY_STAIRS:
        likely.append(Floor(int(number)))
    if hose and number >= SMALLEST_LENGTH:
        # Few lines are shortened, so a smaller figure has more likely lost its "+".
        more: list[Change] = [MoreHose(length)] if is_whole_lengths else []
        if length.value > hose.length.value:
            return [*likely[:1], NewLength(length), *more]
        return [*[*likely, *more][:2], NewLength(length)]
    return likely[:3]
