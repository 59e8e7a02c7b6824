"""A layout drawn in characters: one line as a row, and several as a tree. It may be unfinished."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from hoselay.catalog.department import Department
from hoselay.layout.describe import brief, implied_pressure, with_its_nozzle
from hoselay.layout.model import Layout
from hoselay.layout.steps import Step, is_outlet
from hoselay.layout.tree import Node, walk
from hoselay.report.rows import Row, Tone
from hoselay.report.typeset import cells, fit, wrap
from hoselay.units import Units

_GAP = "  "


class Figures(NamedTuple):
    """What a result adds to one line of the diagram."""

    flow: str = ""
    gate: str = ""
    outlet: str = ""  # replaces the text of its last step
    tone: Tone = "plain"


class _Branch(NamedTuple):
    fork: str  # the tree's lines before its name
    rails: str  # the same, before its other rows
    name: str
    links: tuple[str, ...]
    figures: Figures

    def spelled(self, spell: Callable[[str], str]) -> "_Branch":
        flow, gate = spell(self.figures.flow), spell(self.figures.gate)
        return _Branch(
            *(spell(self.fork), spell(self.rails), spell(self.name)),
            links=tuple(map(spell, self.links)),
            figures=self.figures._replace(flow=flow, gate=gate),
        )


class _Chain(NamedTuple):
    links: tuple[str, ...]

    def lines(self, width: int, spell: Callable[[str], str]) -> Iterator[tuple[str, Tone]]:
        for line in _packed([*map(spell, self.links)], width, hanging=len("PUMP ")):
            yield line, "plain"


class _Tree(NamedTuple):
    branches: tuple[_Branch, ...]

    def lines(self, width: int, spell: Callable[[str], str]) -> Iterator[tuple[str, Tone]]:
        """One row for each line if all fit; otherwise each line's steps go under its name."""
        branches = [branch.spelled(spell) for branch in self.branches]
        heads = _in_columns(branches)
        head_width = max(map(cells, heads))
        whole = [
            fit(head, head_width) + _GAP + " ".join(branch.links)
            for head, branch in zip(heads, branches, strict=True)
        ]
        yield "PUMP", "plain"
        if max(map(cells, whole)) <= width:
            yield from zip(whole, (branch.figures.tone for branch in branches), strict=True)
            return
        for head, branch in zip(heads, branches, strict=True):
            fork, rails = (_shortened(each, width // 2) for each in (branch.fork, branch.rails))
            room = max(width - len(rails), 4)
            if head_width <= width and rails == branch.rails:
                yield head, branch.figures.tone
            else:
                words = [branch.name, branch.figures.flow, branch.figures.gate]
                for n, text in enumerate(_packed([*filter(None, words)], room, gap=_GAP)):
                    yield (rails if n else fork) + text, branch.figures.tone
            yield from ((rails + text, "plain") for text in _packed(branch.links, room))


def _shortened(rails: str, most: int) -> str:
    """A very deep tree loses its outer rails, to leave room for the words."""
    return rails if len(rails) <= most else ".." + rails[-max(most - 2, 2) :]


def _in_columns(branches: Sequence[_Branch]) -> list[str]:
    """Each line's name, flow and gate, lined up."""
    names = max(cells(branch.fork + branch.name) for branch in branches)
    flows = max(len(branch.figures.flow) for branch in branches)
    return [
        _GAP.join(
            [fit(each.fork + each.name, names)]
            + ([each.figures.flow.rjust(flows)] if flows else [])
            + [each.figures.gate]
        ).rstrip()
        for each in branches
    ]


def _packed(parts: Sequence[str], width: int, *, gap: str = " ", hanging: int = 0) -> list[str]:
    """Join the parts into lines. A part is split only if it is wider than a line."""
    lines: list[str] = []
    for part in parts:
        if lines and cells(lines[-1] + gap + part) <= width:
            lines[-1] += gap + part
        else:
            margin = " " * min(hanging, max(width - cells(part), 0)) if lines else ""
            lines += [margin + text for text in wrap(part, max(width - len(margin), 1))]
    return lines


def _links(node: Node, units: Units, outlet: str) -> list[str]:
    return [
        f"══> {outlet or brief(step, units)}" if is_outlet(step) else f"══ {brief(step, units)}"
        for step in node.line.run
    ]


def _branches(nodes: list[Node], units: Units, figures: Mapping[str, Figures]) -> Iterator[_Branch]:
    last_of = {node.feeder: node.position for node in nodes}
    rails: dict[int | None, str] = {None: ""}
    for node in nodes:
        own = figures.get(node.line.name, Figures(gate="shut" if node.line.closed else ""))
        fork, rail = ("└ ", "  ") if last_of[node.feeder] == node.position else ("├ ", "│ ")
        rails[node.position] = rails[node.feeder] + rail
        links = _links(node, units, own.outlet)
        links[:1] = [first.removeprefix("══ ") for first in links[:1]]
        yield _Branch(
            rails[node.feeder] + fork, rails[node.position], node.line.name, tuple(links), own
        )


def diagram(
    layout: Layout, units: Units, figures: Mapping[str, Figures] | None = None
) -> list[Row]:
    """Draw the layout. Without `figures`, by line name, it shows nothing that was calculated."""
    nodes, figures = walk(layout), figures or {}
    if len(nodes) != 1:
        return [Row(drawing=_Tree(tuple(_branches(nodes, units, figures))))] if nodes else []
    line = nodes[0].line
    links = _links(nodes[0], units, figures.get(line.name, Figures()).outlet)
    shut = ["(shut)"] if line.closed else []
    return [Row(drawing=_Chain(("PUMP", *links, *shut)))]


def unsolved_diagram(layout: Layout, department: Department, units: Units) -> list[Row]:
    """For a layout with no result. A nozzle that gives no pressure is shown with its usual one."""
    paths: dict[int | None, tuple[Step, ...]] = {None: ()}
    figures = {}
    for node in walk(layout):
        path = paths[node.position] = paths[node.feeder] + node.line.run
        if node.line.run and (at := implied_pressure(path, department)):
            outlet = with_its_nozzle(brief, path[-1], department, units, at)
            figures[node.line.name] = Figures(
                gate="shut" if node.line.closed else "", outlet=outlet
            )
    return diagram(layout, units, figures)
