"""What both readers know about hose: its names, its lengths, and how lines of it are counted."""

from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache

from hoselay.catalog.department import Department
from hoselay.catalog.hose import HOSE_NAME, HoseType, hose_label, size_in_name
from hoselay.errors import InputError
from hoselay.layout.describe import format_quantity
from hoselay.layout.steps import Eductor, Floor, Hose, ReducingValve, Rise, Step
from hoselay.schema.values import LENGTH, Number, fold
from hoselay.units import Quantity, Units

COUNT = Number(1, 1000, whole=True)
SMALLEST_LENGTH = 10  # A smaller number with a sign counts lengths.
ABREAST_COUNTS = {"dual": 2, "twin": 2, "double": 2, "triple": 3, "quad": 4}
MOST_FLOW_FOR_EACH = 1.45  # of a hose's usual flow, past which it may be the total of several lines


def listed_name(name: str, department: Department) -> str | None:
    """The catalog's name for a hose, such as B 75 for 75 mm."""
    if name in department.hoses:
        return name
    size = size_in_name(name)
    return next((each.name for each in department.hoses.values() if each.size == size), None)


@lru_cache(maxsize=256)  # The prose reader tries each number as a hose several times.
def hose_of_size(size: str, department: Department, units: Units) -> str | None:
    with suppress(InputError):
        return listed_name(HOSE_NAME.read(size, units), department)
    return None


def lengths_of(hose: HoseType, count: int) -> Quantity:
    """How long this many lengths are. A negative count gives a negative length."""
    length = LENGTH.check(hose.section._replace(number=hose.section.number * abs(count)))
    return length if count > 0 else length._replace(number=-length.number)


def length_note(hose: HoseType) -> str:
    return (
        f"One length of {hose_label(hose.name)} hose is taken as {format_quantity(hose.section)}."
    )


def lengthened(hose: Hose, more: Quantity) -> Hose:
    number = round(hose.length.number + more.to(hose.length.unit).number, 6)
    if number <= 0:
        raise InputError(f"There is only {format_quantity(hose.length)} of hose. Take off less.")
    return hose._replace(length=LENGTH.check(Quantity(number, hose.length.unit)))


def last_equipment(run: Sequence[Step]) -> Step | None:
    """The last step that lines could branch from."""
    passed = Rise | Floor | Eductor | ReducingValve
    return next((step for step in reversed(run) if not isinstance(step, passed)), None)


def hoses_lettered(letter: str, department: Department) -> list[str]:
    """The hoses that a letter may mean here, narrowest first. Those carried rule out the others."""
    start = f"{letter.strip().upper()} "
    is_regional = any(name.startswith(start) for name in department.region.hoses)
    if not is_regional or fold(letter) in department.hoses:
        return []
    names = [name for name in department.local_hoses if name.startswith(start)]
    names.sort(key=lambda name: department.hose(name).size.value)
    on_this_rig = [name for name in names if name in (department.rig.hose or ())]
    # A rig that lists no hose carries all of it.
    on_any_rig = [
        name
        for name in names
        if any(name in (rig.hose or names) for rig in department.rigs.values())
    ]
    return on_this_rig or on_any_rig or names
