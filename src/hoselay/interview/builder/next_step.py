"""The builder's main question: what comes next on this line?"""

from collections.abc import Sequence
from itertools import takewhile
from typing import Any

from hoselay.catalog.outlets import Fdc
from hoselay.interview.builder.height_questions import Height, height_after
from hoselay.interview.option import Option
from hoselay.interview.questions import Pick
from hoselay.layout.steps import (
    Appliance,
    Floor,
    Hose,
    Nozzle,
    Parallel,
    Pipe,
    Step,
    is_outlet,
    is_standpipe,
)

BUILDING = Option("building", "A building's standpipe or sprinklers", "fed at its connection")
# A choice keeps its digit wherever it is offered, but for the first question at the pump.
_NEXT: list[Option[Any]] = [
    Option(Nozzle, "A nozzle", "or another outlet, which ends the line"),
    Option(Hose, "Hose", "a length of one size"),
    Option("wye", "A wye", "splits the line in two"),
    BUILDING,
    Option(Appliance, "Monitor or aerial", "or a siamese, manifold or reducer"),
    Option("height", "A floor or a climb", "if the line changes height here"),
    Option(Pipe, "Pipe", "a main or a riser, with its fittings"),
    Option("more", "Foam, and more...", "an eductor; advanced settings for hose and pipe"),
]
_TWIN = Option("twin", "A second line beside it", "the same again, or another size or length")
WILDLAND = Option("wildland", "A wildland lay", "a trunk, with laterals along it")
_SHORT = {BUILDING.value: "Standpipe or sprinklers"}
_AT_THE_PUMP = (Hose, Pipe, Appliance, "more")
_PIPING_TWICE = "The standpipe's usual loss allows for its pipe. Use one or the other."


def _since_hose(path: Sequence[Step]) -> list[Step]:
    def has_no_hose(step: Step) -> bool:
        if isinstance(step, Parallel):
            return all(has_no_hose(each) for side in step.paths for each in side)
        return not isinstance(step, Hose)

    return list(takewhile(has_no_hose, reversed(path)))


def side_by_side(step: Step) -> int:
    """How many lines a step lays. Any but hose and parallel lines counts as one."""
    if isinstance(step, Parallel):
        return sum(side_by_side(path[0]) for path in step.paths)
    return step.abreast if isinstance(step, Hose) else 1


def last_conduit(run: Sequence[Step]) -> int | None:
    """The index of the hose or pipe that a run ends in, if only heights follow it."""
    index = max((n for n, step in enumerate(run) if not isinstance(step, Height)), default=None)
    return index if index is not None and isinstance(run[index], Hose | Pipe | Parallel) else None


def at_the_pump() -> Pick:
    by_value = {option.value: option for option in _NEXT}
    options = [*(by_value[value] for value in _AT_THE_PUMP), WILDLAND]
    return Pick("first", "What leaves the pump?", options)


def what_next(path: Sequence[Step], run: Sequence[Step], default: Any, last: str | None) -> Pick:
    """`path` runs from the pump, and ends with `run`. `last` names the branch before this one."""
    options = list(_NEXT)
    refused: dict[Any, str] = {}
    if last and not run:
        options.append(Option("same", "Same as the last", f"a copy of {last}, at its height"))
        default = "same"
    elif (index := last_conduit(run)) is not None:
        is_several = side_by_side(run[index]) > 1
        options.append(_TWIN._replace(text="Another beside them") if is_several else _TWIN)
    if any(map(is_standpipe, path)):
        refused[BUILDING.value] = "This line is fed by a standpipe already."
    if any(map(is_standpipe, _since_hose(path))):
        refused[Pipe] = _PIPING_TWICE
    return Pick("next", "What comes next?", options, default, refused=refused, short=_SHORT)


def which_system(path: Sequence[Step], like: Step | None) -> Pick:
    options: list[Option[Any]] = [
        Option(Appliance, "A standpipe", "with the usual loss for its piping"),
        Option(Fdc, "Sprinklers", "held at their posted pressure"),
        Option(Pipe, "A standpipe, as pipe", "if you know its size, length and fittings"),
    ]
    refused: dict[Any, str] = {}
    # A main is level pipe that runs straight from the pump.
    is_main = all(isinstance(step, Pipe) for step in path)
    if not is_main and any(isinstance(step, Pipe) for step in _since_hose(path)):
        refused[Appliance] = _PIPING_TWICE
    if isinstance(height_after(path), Floor):
        refused[Fdc] = "The posted pressure includes the floors. Go back and take the floor out."
    return Pick("building", "Which system?", options, type(like), refused=refused)


def choice_for(steps: Sequence[Step], has_height: bool) -> Any:
    """The choice that leads to the first of these steps."""
    step = steps[0]
    if isinstance(step, Height):
        is_asked_at_end = not has_height and len(steps) > 1 and is_outlet(steps[1])
        return choice_for(steps[1:], has_height) if is_asked_at_end else "height"
    if isinstance(step, Fdc) or is_standpipe(step):
        return BUILDING.value
    if isinstance(step, Appliance) and step.appliance == "wye":
        return "wye"
    if isinstance(step, Hose | Pipe | Appliance):
        return type(step)
    return Nozzle if is_outlet(step) else Hose if isinstance(step, Parallel) else "more"
