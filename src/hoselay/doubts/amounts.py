"""Typing errors in one step's numbers: a dropped digit, two values swapped, the wrong unit."""

from collections.abc import Iterable, Iterator
from typing import Any, TypeGuard, assert_never

from hoselay.catalog.department import Department
from hoselay.catalog.hose import HoseType, hose_label
from hoselay.catalog.outlets import Automatic, Deliver, Fdc, Fog, SprinklerHead, Tip
from hoselay.catalog.tables import table
from hoselay.doubts.doubt import Doubt
from hoselay.doubts.feed import Feed, UsualRange
from hoselay.hydraulics.nozzle import tip_flow
from hoselay.layout.describe import format_quantity
from hoselay.layout.steps import (
    Appliance,
    Eductor,
    Floor,
    Hose,
    Nozzle,
    Parallel,
    Pipe,
    ReducingValve,
    Rise,
    Step,
    floor_at,
)
from hoselay.numerals import exact, figures
from hoselay.units import SYSTEMS, UNIT, Bare, Quantity, Units

_FEW_STOREYS = (-2, -1, 1, 2, 3, 4)
_ROUND = 25  # a guessed digit must give a multiple of this


def find_typo(step: Step, feed: Feed, department: Department, units: Units) -> Doubt[Step] | None:
    """Return the first suspected typing error in a step that has a likely correction."""
    slips: Iterable[Doubt[Step]] = ()
    match step:
        case Hose():
            slips = hose_typos(step, department)
        case Rise():
            slips = _rise(step, feed, department)
        case Fog() | Automatic():
            slips = (*_swapped(step, feed), *_low_flow(step, feed, units), *_pressure(step, feed))
        case Tip():
            slips = (*_small_tip(step, feed), *_pressure(step, feed))
        case Deliver():
            slips = (*_low_flow(step, feed, units), *_low_pressure(step, "pressure", "intake"))
        case Fdc():
            slips = _low_pressure(step, "pressure", "connection")
        case Eductor():
            slips = _low_pressure(step, "inlet", "eductor")
        case Appliance():
            slips = _low_pressure(step, "posted", "connection")
        case ReducingValve():
            slips = (*_low_pressure(step, "setting", "valve"), *_high_setting(step))
        case Pipe() | Floor() | Parallel() | Nozzle() | SprinklerHead():
            pass
        case _:
            assert_never(step)
    return next((slip for slip in slips if slip.likelier), None)


def with_explicit_units(step: Step) -> Step:
    """Return the step with its bare numbers marked as having units, so they are not doubted."""
    values: list[Any] = [Quantity(*each) if isinstance(each, Bare) else each for each in step]
    return type(step)(*values)


def _is_bare(amount: Quantity | None) -> TypeGuard[Quantity]:
    return isinstance(amount, Bare)


def _times(amount: Quantity, factor: float) -> Quantity:
    return Quantity(round(amount.number * factor, 9), amount.unit)


def with_a_digit(amount: Quantity, usual: UsualRange) -> list[Quantity]:
    """Return the likeliest usual amount made by adding one digit, as a list of one or none."""
    if usual.holds((tenfold := _times(amount, 10)).value):
        return [tenfold]
    if amount.number % 1 and usual.holds((hundredfold := _times(amount, 100)).value):
        return [hundredfold]
    digits = exact(amount.number)
    places = range(len(digits) + 1) if digits.isdigit() and len(digits) < 3 else ()
    numbers = {int(f"{digits[:at]}{new}{digits[at:]}") for at in places for new in range(1, 10)}
    near = [Quantity(float(number), amount.unit) for number in numbers if number % _ROUND == 0]
    near = [each for each in near if usual.holds(each.value)]
    return sorted(near, key=lambda each: (abs(each.value - usual.usual), each.number))[:1]


def _in_other_units(amount: Quantity, usual: UsualRange) -> list[Quantity]:
    meanings = (each.quantity(amount.unit.kind, amount.number) for each in SYSTEMS.values())
    return [each for each in dict.fromkeys(meanings) if usual.holds(each.value)]


def hose_typos(step: Hose, department: Department) -> Iterator[Doubt[Step]]:
    hose, usual, length = department.hose(step.hose, step.c), table("usual")["hose"], step.length
    if _is_bare(length) and _is_odd_length(length, hose):
        most = usual["most_supply_lengths" if _is_supply(hose) else "most_lengths"]
        is_count = length.number % 1 == 0 and length.number <= most
        tenfold = _times(length, 10)
        likely = [_times(hose.section, length.number)] if is_count else []
        if not _is_odd_length(tenfold, hose):
            likely.append(tenfold)
        likelier = tuple(step._replace(length=each) for each in dict.fromkeys(likely))
        yield Doubt(
            f"{format_quantity(length)} is very short for {hose_label(step.hose)} hose",
            likelier,
            step,
        )
    if _is_bare(length) and (near := whole_lengths_near(length, hose)):
        why = f"No whole lengths of {hose_label(step.hose)} hose make {format_quantity(length)}"
        yield Doubt(why, tuple(step._replace(length=each) for each in near), step)
    if _is_bare(step.c):
        listed = _listed_coefficient(hose, department)
        low, high = (listed * share for share in usual["coefficient"])
        if not low <= step.c.value <= high:
            shifted = (_times(step.c, factor) for factor in (10, 0.1, 100))
            yield Doubt(
                f"A coefficient of {figures(step.c.number)} is far from this hose's usual "
                f"{figures(step.c.unit.of(listed), 3)}",
                tuple(step._replace(c=c) for c in shifted if low <= c.value <= high)[:1],
                step,
            )


def whole_lengths_near(length: Quantity, hose: HoseType) -> list[Quantity]:
    """The likeliest lengths one key away, if no whole lengths add up to this one."""
    section = hose.section.to(length.unit).number
    shortest = table("usual")["hose"]["shortest_piece"].get(length.unit.symbol)
    is_near_whole = abs(length.number / section - max(round(length.number / section), 1)) < 0.04
    if not shortest or length.number % shortest == 0 or (is_near_whole and section % shortest):
        return []
    step = shortest if section % shortest else section
    digits = exact(length.number)
    changed = (f"{digits[:at]}{new}{digits[at + 1 :]}" for at in range(len(digits)) for new in "05")
    dropped = (digits[:at] + digits[at + 1 :] for at in range(len(digits)))
    numbers = [float(each or 0) for each in (*changed, *dropped) if each != "."]
    if length.number < step:
        numbers.insert(0, length.number * 10)
    numbers.append(max(round(length.number / step), 1) * step)
    whole = dict.fromkeys(each for each in numbers if each and each % step == 0)
    return [Quantity(each, length.unit) for each in whole][:2]


def _is_supply(hose: HoseType) -> bool:
    return bool(hose.size.value >= table("hose")["supply_from_inches"])


def _is_odd_length(length: Quantity, hose: HoseType) -> bool:
    usual: dict[str, float] = table("usual")["hose"]
    feet = round(length.value, 6)
    if not _is_supply(hose):
        # 15 m is a little under 50 ft.
        return feet < 0.98 * min(usual["shortest_ft"], hose.section.value)
    if length.unit.symbol != "ft":
        return feet < 0.98 * usual["short_supply_ft"]
    return feet < usual["longest_section_ft"] and feet % usual["short_supply_ft"] != 0


def _listed_coefficient(hose: HoseType, department: Department) -> float:
    """Return the catalog's coefficient. For an unlisted size, scale the nearest size's by 1/d⁵."""
    near = department.hoses.get(hose.name) or min(
        department.hoses.values(), key=lambda known: abs(known.size.value - hose.size.value)
    )
    return near.c.value * (near.size.value / hose.size.value) ** 5


def _rise(step: Rise, feed: Feed, department: Department) -> Iterator[Doubt[Step]]:
    storeys = step.rise.number
    if _is_bare(step.rise) and step.rise.unit.symbol == "ft" and storeys in _FEW_STOREYS:
        height = format_quantity(step.rise._replace(number=abs(storeys)))
        floor = floor_at(int(storeys), department.rules.ground_floor)
        yield Doubt(f"{height} is hardly a height, and may be a count of floors", (floor,), step)
    if _is_bare(step.rise) and abs(step.rise.value) / 10 <= feed.reach < abs(step.rise.value):
        height = format_quantity(step.rise._replace(number=abs(step.rise.number)))
        yield Doubt(
            f"{height} is further than the hose reaches", (Rise(_times(step.rise, 0.1)),), step
        )


def _nozzle_pressures() -> UsualRange:
    least, most = table("usual")["nozzle"]["psi"]
    return UsualRange(least, table("nozzles")["fog_psi"], most)


def _is_listed_pressure(pressure: Quantity, key: str) -> bool:
    return any(
        abs(Quantity(number, UNIT[symbol]).value / pressure.value - 1) < 0.02
        for symbol, numbers in table("usual")["nozzle"][key].items()
        for number in numbers
        if key == "rated" or symbol == pressure.unit.symbol
    )


def _swap(flow: Quantity, pressure: Quantity) -> dict[str, Any]:
    return {
        "flow": Quantity(pressure.number, flow.unit),
        "pressure": Quantity(flow.number, pressure.unit),
    }


def _swapped(step: Fog | Automatic, feed: Feed) -> Iterator[Doubt[Step]]:
    if not (_is_bare(step.flow) and _is_bare(step.pressure)):
        return
    if _is_listed_pressure(step.pressure, "rated") or _is_listed_pressure(
        step.pressure, "also_seen"
    ):
        return
    swap = _swap(step.flow, step.pressure)
    if _is_listed_pressure(swap["pressure"], "rated") and (
        feed.flows is None or feed.flows.holds(swap["flow"].value)
    ):
        yield Doubt(
            f"{format_quantity(step.pressure)} is an unusual nozzle pressure",
            (step._replace(**swap),),
            step,
        )


def _low_flow(step: Fog | Automatic | Deliver, feed: Feed, units: Units) -> Iterator[Doubt[Step]]:
    flows = feed.flows
    if not (flows and _is_bare(step.flow) and step.flow.value < flows.least):
        return
    likelier: list[Step] = [step._replace(flow=each) for each in with_a_digit(step.flow, flows)]
    if _is_bare(step.pressure) and flows.holds(
        (swap := _swap(step.flow, step.pressure))["flow"].value
    ):
        is_usual = (
            _usual_pressures("intake").holds(swap["pressure"].value)
            if isinstance(step, Deliver)
            else _is_listed_pressure(swap["pressure"], "rated")
        )
        if is_usual:
            likelier.append(step._replace(**swap))
    if isinstance(step, Fog):
        tip = Tip(units.quantity("bore", step.flow.number), step.pressure)
        pressure = step.pressure.value if step.pressure else table("nozzles")["handline_psi"]
        likelier = [tip] * flows.holds(tip_flow(tip.tip.value, pressure)) + likelier
    yield Doubt(
        f"{format_quantity(step.flow)} is very low for {_feed_label(feed)}",
        tuple(likelier[:2]),
        step,
    )


def far_figure(step: Step, feed: Feed) -> Doubt[Step] | None:
    """A nozzle's figure that is doubted even if there is no likelier one to offer."""
    if (
        isinstance(step, Tip | Fog | Automatic)
        and _is_bare(step.pressure)
        and step.pressure.value > _nozzle_pressures().most
    ):
        return Doubt(f"{format_quantity(step.pressure)} is high for a nozzle", (), step)
    if not (isinstance(step, Fog | Automatic) and feed.flows) or feed.mounted:
        return None
    flows, flow = feed.flows, step.flow
    least, most = table("usual")["hose"]["far_flow"]
    if flow.value < min(flows.usual * least, flows.least):
        likely, way = with_a_digit(flow, flows), "low"
    elif flow.value > flows.usual * most:
        likely, way = [x for x in [_times(flow, 0.1)] if flows.holds(x.value)], "high"
    else:
        return None
    why = f"{format_quantity(flow)} is very {way} for {_feed_label(feed)}"
    return Doubt(why, tuple(step._replace(flow=each) for each in likely), step)


def _feed_label(feed: Feed) -> str:
    return f"{hose_label(feed.hose.name)} hose" if feed.hose and not feed.mounted else "a monitor"


def _small_tip(step: Tip, feed: Feed) -> Iterator[Doubt[Step]]:
    flows, psi = feed.flows, table("nozzles")["master_psi" if feed.mounted else "handline_psi"]
    if not (flows and _is_bare(step.tip) and tip_flow(step.tip.value, psi) < flows.least):
        return
    size = step.tip.number
    # 1-1/8 without its 1, 15/16 without its 1, or 20 mm without its 0.
    numbers = (size + 1, size + 10 / 16) if step.tip.unit.symbol == "in" else (size * 10,)
    sizes = [Quantity(number, step.tip.unit) for number in numbers]
    fitting = [each for each in sizes if flows.holds(tip_flow(each.value, psi))]
    if step.tip.unit.symbol == "in" and size * 16 % 2 == 0:
        fitting = [each for each in fitting if each.number == size + 1]
    likelier = tuple(step._replace(tip=each) for each in fitting[:1])
    yield Doubt(
        f"A {format_quantity(step.tip)} tip is small for {_feed_label(feed)}", likelier, step
    )


def _pressure(step: Tip | Fog | Automatic, feed: Feed) -> Iterator[Doubt[Step]]:
    usual, pressure = _nozzle_pressures(), step.pressure
    if not _is_bare(pressure) or usual.holds(pressure.value):
        return
    is_low = pressure.value < usual.least
    is_metric = feed.hose is not None and feed.hose.size.unit.symbol == "mm"
    likely: list[Quantity | None] = [
        each for each in _in_other_units(pressure, usual) if is_metric or each.unit.symbol == "psi"
    ]
    may_supply = (
        feed.hose and feed.hose.size.value >= table("usual")["nozzle"]["supplies_from_inches"]
    )
    if is_low and not likely and (feed.mounted or isinstance(step, Tip) or not may_supply):
        likely = [None]  # the nozzle's standard pressure
    why = f"{format_quantity(pressure)} is {'low' if is_low else 'high'} for a nozzle"
    yield Doubt(why, tuple(step._replace(pressure=each) for each in likely), step)


def _usual_pressures(what: str) -> UsualRange:
    _, least, most = table("usual")["psi"][what]
    return UsualRange(least, (least + most) / 2, most)


def _high_setting(step: ReducingValve) -> Iterator[Doubt[Step]]:
    if _is_bare(step.setting) and _usual_pressures("valve").holds(step.setting.value / 10):
        likelier = (ReducingValve(_times(step.setting, 0.1)),)
        yield Doubt(f"{format_quantity(step.setting)} is high at the valve", likelier, step)


def _low_pressure(
    step: Deliver | Fdc | Eductor | Appliance | ReducingValve, field: str, what: str
) -> Iterator[Doubt[Step]]:
    pressure = getattr(step, field)
    if _is_bare(pressure) and 0 < pressure.value < table("usual")["psi"][what][0]:
        is_metric = pressure.unit.symbol != "psi"
        likely = _in_other_units(pressure, _usual_pressures(what)) * is_metric
        likely = likely or with_a_digit(pressure, _usual_pressures(what))
        changes: list[dict[str, Any]] = [{field: each} for each in likely]
        likelier = tuple(step._replace(**change) for change in changes)
        yield Doubt(f"{format_quantity(pressure)} is low at the {what}", likelier, step)


def as_miles_or_km(distance: Quantity) -> Quantity | None:
    """Return a relay distance in miles or kilometres, if it is too short to be feet or metres."""
    if _is_bare(distance) and distance.value < table("usual")["relay"]["shortest_ft"]:
        return Quantity(distance.number, UNIT["mi" if distance.unit.symbol == "ft" else "km"])
    return None
