"""A layout as a tree of lines, and checks on its structure."""

from collections.abc import Iterator
from contextlib import AbstractContextManager
from typing import NamedTuple

from hoselay.errors import IncompleteError, InputError, either, quoted, unknown, within
from hoselay.layout.model import Layout, Line
from hoselay.layout.steps import Parallel, Step, is_outlet

MOST_LINES = 1000
MOST_STEPS = 10_000
DEEPEST = 50


class Node(NamedTuple):
    """A line with its feeder and branches, each identified by its index in the layout."""

    position: int
    line: Line
    feeder: int | None
    branches: tuple[int, ...]
    depth: int

    def error_context(self) -> AbstractContextManager[None]:
        return line_error_context(self.position, self.line.name)


def line_error_context(position: int, name: str) -> AbstractContextManager[None]:
    return within("line", position, place=quoted(name))


def check_size(lines: int, steps: int) -> None:
    if lines > MOST_LINES:
        raise InputError(f"A layout holds at most {MOST_LINES:,} lines. Split it in two.")
    if steps > MOST_STEPS:
        raise InputError(f"A layout holds at most {MOST_STEPS:,} steps. Split it in two.")


def steps_in(step: Step) -> int:
    return sum(map(len, step.paths)) if isinstance(step, Parallel) else 1


def walk(layout: Layout) -> list[Node]:
    """Every line, depth first: each feeder, then all that it feeds."""
    lines = layout.lines
    check_size(len(lines), sum(steps_in(step) for line in lines for step in line.run))
    feeders = list(_feeders(lines))
    fed: dict[int | None, list[int]] = {}
    for position, feeder in enumerate(feeders):
        fed.setdefault(feeder, []).append(position)
    nodes: list[Node] = []
    waiting = [(position, 0) for position in reversed(fed.get(None, []))]
    while waiting:
        position, depth = waiting.pop()
        if depth >= DEEPEST:
            raise InputError(f"Lines branch more than {DEEPEST} deep. Join some into one line.")
        branches = tuple(fed.get(position, ()))
        nodes.append(Node(position, lines[position], feeders[position], branches, depth))
        waiting += [(branch, depth + 1) for branch in reversed(branches)]
    if len(nodes) < len(lines):
        raise _loop(lines, feeders, {node.position for node in nodes})
    return nodes


def _feeders(lines: tuple[Line, ...]) -> Iterator[int | None]:
    positions: dict[str, int] = {}
    for position, line in enumerate(lines):
        if positions.setdefault(line.name.casefold(), position) != position:
            cause = f"Two lines are called {quoted(line.name)}. Give each its own name."
            raise InputError(cause, keys=("line", position, "name"))
    for position, line in enumerate(lines):
        if line.feeder is not None and line.feeder.casefold() not in positions:
            with line_error_context(position, line.name), within("from", place="from"):
                raise unknown("line", line.feeder, [other.name for other in lines])
        yield None if line.feeder is None else positions[line.feeder.casefold()]


def _loop(lines: tuple[Line, ...], feeders: list[int | None], reached: set[int]) -> InputError:
    position: int | None = next(n for n in range(len(lines)) if n not in reached)
    trail: dict[int, str] = {}
    while position is not None and position not in trail:
        trail[position] = quoted(lines[position].name)
        position = feeders[position]
    start = list(trail).index(position or 0)
    names = list(trail.values())[start : start + 6]
    cause = f"{either(names, 'and')} {'feed each other' if names[1:] else 'feeds itself'}"
    fix = 'Take "from" off the one that starts at the pump.'
    return InputError(f"{cause}. {fix}", keys=("line", position or 0, "from"))


def with_feeders_spelled(layout: Layout) -> Layout:
    """The layout with each `from`, which may be in any letter case, spelled as its feeder is."""
    lines = list(layout.lines)
    for node in walk(layout):
        if node.feeder is not None:
            lines[node.position] = node.line._replace(feeder=lines[node.feeder].name)
    return layout._replace(lines=tuple(lines))


def walk_finished(layout: Layout) -> list[Node]:
    """As `walk`, for a layout in which every line ends in an outlet or feeds others."""
    if not layout.lines:
        raise IncompleteError("The layout has no lines. Add a [[line]] with its run.")
    nodes = walk(layout)
    for node in nodes:
        run = node.line.run
        outlets = [index for index, step in enumerate(run) if is_outlet(step)]
        with node.error_context():
            if outlets and outlets[0] < len(run) - 1:
                cause = "A step follows its nozzle. Move the nozzle to the end of the line."
                raise InputError(cause, keys=("run", outlets[0] + 1))
            if outlets and node.branches:
                raise InputError("It ends in a nozzle, yet feeds other lines. Take one away.")
            if not outlets and not node.branches:
                raise IncompleteError("It has no nozzle. End it in one, or feed a line from it.")
    return nodes


def family(layout: Layout, name: str) -> list[Line]:
    """A line, and then all that it feeds."""
    members: dict[int, Line] = {}
    for node in walk(layout):
        if node.line.name == name or node.feeder in members:
            members[node.position] = node.line
    return list(members.values())
