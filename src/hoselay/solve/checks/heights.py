"""Height that is counted twice, or not at all, on the way from the pump to an outlet."""

from typing import NamedTuple, assert_never

from hoselay.catalog.outlets import Fdc
from hoselay.layout.steps import (
    Appliance,
    Eductor,
    Floor,
    Hose,
    Parallel,
    Pipe,
    ReducingValve,
    Rise,
    Step,
)
from hoselay.solve.network.demand import Demand
from hoselay.solve.network.parts import Part
from hoselay.solve.network.sized_line import SizedLine
from hoselay.solve.network.terms import Basis
from hoselay.solve.remarks import Remarks

STOREY_FEET = 10.0  # the least that a storey climbs, for telling whether hose can reach
_VALVE_PIPE = 10.0  # ft: up to this much pipe is an outlet's valve, not a riser
_STEEP = 0.5  # a pipe that climbs this share of its length is a riser
# A rise and a floor are one climb when the smaller is this share of the larger. A small extra is a
# second climb, such as the stairs above the outlet, and that is likelier along hose.
_SAME_ON_RISER = 1 / 3
_SAME_ON_HOSE = 1 / 2
_NO_HEIGHT = {
    "standpipe": (
        "The standpipe has no floor or rise, so no height is counted.",
        'Give the floor, or "floor {ground_floor}" if it is level.',
    ),
    "aerial": (
        "The aerial has no rise, so no height is counted.",
        'Give the rise, or "up 0" if it is level.',
    ),
}


class Climb(NamedTuple):
    """Totals from the pump to a point. Heights are in psi, and lengths in feet."""

    appliance: str = ""  # a standpipe or aerial: its loss leaves out its height
    has_height: bool = False
    floors: float = 0.0
    riser_rise: float = 0.0
    hose_rise: float = 0.0  # beyond a standpipe or riser
    after_hose: bool = False
    pipe: float = 0.0  # since the last hose
    allowance: float = 0.0  # a standpipe's loss, since the last hose
    doubled_allowance: float = 0.0
    laid: float = 0.0  # all the hose and pipe
    rise_feet: float = 0.0


def length_of(step: Step | None) -> float:
    """How many feet of hose or pipe a step lays along the way."""
    if isinstance(step, Parallel):
        return max(sum(each.length.value for each in path) for path in step.paths)
    return step.length.value if isinstance(step, Hose | Pipe) else 0.0


def climb_after(line: SizedLine, climb: Climb) -> Climb:
    for part in line.parts:
        climb = _after(part, line.flow, climb)._replace(laid=climb.laid + length_of(part.step))
        if climb.allowance and climb.pipe > _VALVE_PIPE:
            climb = climb._replace(doubled_allowance=climb.allowance)
    return climb


def _after(part: Part, flow: float, climb: Climb) -> Climb:
    step = part.step
    match step:
        case Appliance(appliance="standpipe"):
            # Level pipe straight from the pump is a main that leads to the building.
            pipe = climb.pipe if climb.after_hose or climb.riser_rise else 0.0
            return climb._replace(appliance="standpipe", allowance=part.law.loss(flow), pipe=pipe)
        case Appliance(appliance="aerial"):
            return climb._replace(appliance="aerial")
        case Pipe():
            return climb._replace(pipe=climb.pipe + step.length.value)
        case Floor():
            return climb._replace(has_height=True, floors=climb.floors + part.height)
        case Rise():
            return _after_rise(step.rise.value, part.height, climb)
        case Hose() | Parallel():
            if part.hoses and (climb.pipe or climb.allowance or not climb.after_hose):
                return climb._replace(after_hose=True, pipe=0.0, allowance=0.0)
            return climb
        case Appliance() | Eductor() | ReducingValve():
            return climb
    assert_never(step)


def _after_rise(feet: float, height: float, climb: Climb) -> Climb:
    climb = climb._replace(rise_feet=climb.rise_feet + feet)
    if feet >= 0 or climb.appliance:  # a descent on the way there is not the appliance's height
        climb = climb._replace(has_height=True)
    if climb.allowance or (climb.pipe and abs(feet) >= _STEEP * climb.pipe):
        return climb._replace(riser_rise=climb.riser_rise + height)
    if climb.appliance or climb.riser_rise:
        return climb._replace(hose_rise=climb.hose_rise + height)
    return climb


def check_height(climb: Climb, demand: Demand, basis: Basis, remarks: Remarks) -> None:
    """Warn of missing or doubled height. `climb` runs from the pump to the outlet."""
    units = basis.units
    is_posted = isinstance(demand.outlet, Fdc)  # a posted pressure includes the height
    if climb.appliance and not (climb.has_height or is_posted):
        cause, fix = _NO_HEIGHT[climb.appliance]
        remarks.warn("no-height", cause, fix.format(ground_floor=basis.rules.ground_floor))
    feet = abs(climb.rise_feet + climb.floors / basis.rules.floor.value * STOREY_FEET)
    if 0 < climb.laid < round(feet, 6) and not (climb.appliance or _repeated_rise(climb)):
        remarks.warn(
            "hose-too-short",
            f"{units.show('length', climb.laid, 0)} is laid, which cannot reach a height of "
            f"{'about ' if climb.floors else ''}{units.show('length', feet, 0)}.",
            "Check both, or add hose.",
        )
    if rise := _repeated_rise(climb):
        remarks.warn(
            "height-twice",
            f"The rise ({units.show('pressure', rise)}) and the floor "
            f"({units.show('pressure', climb.floors)}) look like one climb, counted twice.",
            "If so, take one of them out.",
        )
    if climb.doubled_allowance:
        remarks.warn(
            "height-twice",
            f"The standpipe's {units.show('pressure', climb.doubled_allowance)} allows for its "
            "piping, and the pipe is counted too.",
            "Take out the standpipe or the pipe.",
        )


def _repeated_rise(climb: Climb) -> float:
    """The rise that the floor counts again, or 0."""
    for rise, share in ((climb.riser_rise, _SAME_ON_RISER), (climb.hose_rise, _SAME_ON_HOSE)):
        if climb.floors and share <= rise / climb.floors <= 1 / share:
            return rise
    return 0.0
