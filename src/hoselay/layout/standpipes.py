"""Edits that put a posted pressure on a standpipe, and a reducing valve at its outlet."""

from hoselay.errors import InputError
from hoselay.layout import edits
from hoselay.layout.model import Layout
from hoselay.layout.steps import Floor, Hose, Pipe, ReducingValve, Rise, Step, is_standpipe
from hoselay.units import Quantity

_StepAddress = tuple[str, int]  # a line's name, and an index in its run


def _path(layout: Layout, name: str) -> list[tuple[_StepAddress, Step]]:
    """Every step from the pump to the end of a line, with its place."""
    line = layout.line(name)
    before = _path(layout, line.feeder) if line.feeder else []
    return before + [((name, index), step) for index, step in enumerate(line.run)]


def _splice(layout: Layout, place: _StepAddress, drop: int, *new: Step) -> Layout:
    return edits.splice_steps(layout, place[0], (place[1],), drop, *new)


def with_posted(layout: Layout, name: str, posted: Quantity) -> Layout:
    """The layout with a posted pressure on the standpipe that feeds a line."""
    for place, step in _path(layout, name):
        if is_standpipe(step):
            return _splice(layout, place, 1, step._replace(posted=posted))
    raise InputError(
        'A posted pressure needs its standpipe. Type "standpipe" before it. '
        'For sprinklers, type "fdc" in place of "posted".'
    )


def with_valve(layout: Layout, name: str, valve: ReducingValve) -> Layout:
    """The layout with a valve at the outlet that feeds a line, in place of any on its way."""
    path = _path(layout, name)
    for place, step in reversed(path):
        if isinstance(step, ReducingValve):
            return _splice(layout, place, 1, valve)
    if _riser_at(path) is None:
        raise InputError("A reducing valve needs its standpipe, and this lay has none.")
    return _insert_valve(layout, name, valve)


def with_valves_at_outlets(layout: Layout) -> Layout:
    """Move each typed valve to where it is in a building: after the height, before the hose."""
    typed = [
        (line.name, step)
        for line in layout.lines
        for step in line.run
        if isinstance(step, ReducingValve) and _riser_at(_path(layout, line.name)) is not None
    ]
    for name, valve in typed:
        layout = _splice(layout, (name, layout.line(name).run.index(valve)), 1)
    for name, valve in typed:
        layout = _insert_valve(layout, name, valve)
    return layout


def _riser_at(path: list[tuple[_StepAddress, Step]]) -> int | None:
    """The index of the standpipe, or else of the first pipe."""
    standpipes = [index for index, (_, step) in enumerate(path) if is_standpipe(step)]
    pipes = [index for index, (_, step) in enumerate(path) if isinstance(step, Pipe)]
    return next(iter(standpipes or pipes), None)


def _has_height_beyond(layout: Layout, name: str) -> bool:
    return any(
        any(isinstance(step, Floor | Rise) for step in line.run)
        or _has_height_beyond(layout, line.name)
        for line in layout.lines
        if line.feeder == name
    )


def _insert_valve(layout: Layout, name: str, valve: ReducingValve) -> Layout:
    path = _path(layout, name)
    riser = _riser_at(path) or 0
    hose = next((n for n in range(riser, len(path)) if isinstance(path[n][1], Hose)), None)
    if hose is None and _has_height_beyond(layout, name):  # each crew has its own outlet
        for branch in [line.name for line in layout.lines if line.feeder == name]:
            layout = _insert_valve(layout, branch, valve)
        return layout
    before = [step for _, step in path[:hose]]
    if other := next((step for step in before if isinstance(step, ReducingValve)), None):
        if other != valve:
            raise InputError("That gives one outlet two reducing valves. Take one out.")
        return layout
    line, at = (name, edits.end_of(layout.line(name))) if hose is None else path[hose][0]
    is_high = any(isinstance(step, Floor) for step in before) or any(
        isinstance(step, Rise) for step in before[riser:]
    )
    run = layout.line(line).run
    heights = [n for n in range(at, len(run)) if isinstance(run[n], Floor | Rise)]
    if heights and not is_high:  # a height typed last is still the riser's
        return _splice(
            _splice(layout, (line, heights[0]), 1), (line, at), 0, run[heights[0]], valve
        )
    if not is_high and _has_height_beyond(layout, line):
        raise InputError("Give the valve's floor before it: the standpipe, the floor, the valve.")
    return _splice(layout, (line, at), 0, valve)
