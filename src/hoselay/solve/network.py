"""A layout sized for its design flows. Both kinds of answer start from here."""

from contextlib import nullcontext
from typing import NamedTuple

from hoselay.catalog.department import Department
from hoselay.catalog.fluids import liquid
from hoselay.catalog.tables import LAYOUT
from hoselay.errors import InputError, within
from hoselay.layout.model import Layout
from hoselay.layout.steps import (
    Appliance,
    Eductor,
    Floor,
    Hose,
    Parallel,
    Pipe,
    Rise,
    Step,
    is_outlet,
)
from hoselay.layout.tree import Node, walk_finished
from hoselay.schema.records import fields_of
from hoselay.solve import parts
from hoselay.solve.demand import Demand, demand_of
from hoselay.solve.parts import Part
from hoselay.solve.result import Basis
from hoselay.units import Units


class AllShutError(InputError):
    def __init__(self) -> None:
        super().__init__("Every line is shut, so nothing flows. Open a line.")


class SizedLine(NamedTuple):
    node: Node
    is_open: bool  # water can reach an outlet through it
    flow: float
    parts: tuple[Part, ...]
    demand: Demand | None
    end_need: float
    need: float  # at its start
    governing: int  # the outlet's line that sets its need


class Network(NamedTuple):
    layout: Layout
    basis: Basis
    lines: dict[int, SizedLine]  # by position, in the order that water meets them

    @property
    def discharges(self) -> list[SizedLine]:
        return [line for line in self.lines.values() if line.is_open and line.node.feeder is None]

    @property
    def flow(self) -> float:
        return sum(line.flow for line in self.discharges)

    @property
    def hardest(self) -> SizedLine:
        """The discharge that sets the pump."""
        if not self.discharges:
            raise AllShutError
        return max(self.discharges, key=lambda line: line.need)


class _Upstream(NamedTuple):
    """What the water has met on its way to a place."""

    closed: bool = False
    level: int = 0
    mounted: bool = False
    left_pump: bool = False


def basis_of(layout: Layout, department: Department, units: Units) -> Basis:
    return Basis(
        department, department.rules.under(layout.rules, LAYOUT), liquid(layout.fluid), units
    )


def size(layout: Layout, department: Department, units: Units) -> Network:
    """Closed lines are sized too, so that a fault in one is found before it is opened."""
    basis = basis_of(layout, department, units)
    nodes = walk_finished(layout)
    ends: dict[int | None, _Upstream] = {None: _Upstream()}
    for node in nodes:
        ends[node.position] = _after(node, ends[node.feeder], department)
    sized: dict[int, SizedLine] = {}
    for node in reversed(nodes):
        branches = [sized[position] for position in node.branches]
        with node.blamed():
            sized[node.position] = _size_line(
                node, ends[node.feeder], ends[node.position], branches, basis
            )
    return Network(layout, basis, dict(reversed(sized.items())))


def try_step(step: Step, layout: Layout, department: Department, units: Units) -> None:
    """Raise what is wrong with one step, even if the layout around it is unfinished."""
    basis = basis_of(layout, department, units)
    with within(fields_of(type(step))[0].key) if not isinstance(step, Pipe) else nullcontext():
        if is_outlet(step):
            demand_of(step, False, basis)
        else:
            parts.size(step, 100.0, 0, basis)


def _after(node: Node, start: _Upstream, department: Department) -> _Upstream:
    _, level, mounted, left_pump = start
    for step in node.line.run:
        if isinstance(step, Floor):
            level = step.level
        elif isinstance(step, Appliance) and step.appliance in department.appliances:
            mounted = mounted or department.appliance(step.appliance).mounted
        left_pump = left_pump or _leads_away(step)
    return _Upstream(start.closed or node.line.closed, level, mounted, left_pump)


def _leads_away(step: object) -> bool:
    return isinstance(step, Hose | Pipe | Parallel | Rise | Floor)


def _size_line(
    node: Node, start: _Upstream, end: _Upstream, branches: list[SizedLine], basis: Basis
) -> SizedLine:
    run, demand = node.line.run, None
    if run and is_outlet(outlet := run[-1]):
        with within("run", len(run) - 1, place=f"step {len(run)}"):
            demand = demand_of(outlet, end.mounted, basis)
        is_open, flow, end_need, governing = (
            not end.closed,
            demand.flow,
            demand.pressure,
            node.position,
        )
        run = run[:-1]
    else:
        flowing = [branch for branch in branches if branch.is_open]
        hardest = max(flowing or branches, key=lambda branch: branch.need)
        is_open, flow = bool(flowing), sum(branch.flow for branch in flowing or branches)
        end_need, governing = hardest.need, hardest.governing
    sized: list[Part] = []
    level = start.level
    for index, step in enumerate(run):
        with within("run", index, place=f"step {index + 1}"):
            sized.append(parts.size(step, flow, level, basis))
        level = step.level if isinstance(step, Floor) else level
    _mark_crests(sized, start.left_pump)
    need = end_need
    for index, part in reversed(list(enumerate(sized))):
        if isinstance(part.step, Eductor):
            sized[index] = part = parts.eductor(part.step, flow, need, basis)
        need += part.law.loss(flow) + part.height
        if part.crest:
            need = max(need, basis.rules.crest_pressure.value)
    return SizedLine(node, is_open, flow, tuple(sized), demand, end_need, need, governing)


def _mark_crests(sized: list[Part], left_pump: bool) -> None:
    for index, part in enumerate(sized):
        if part.height >= 0:
            continue
        # A rise is spread along the hose or pipe before it, so the descent begins where that does.
        is_spread = index > 0 and isinstance(sized[index - 1].step, Hose | Pipe | Parallel)
        top = index - 1 if is_spread and isinstance(part.step, Rise) else index
        if left_pump or any(_leads_away(before.step) for before in sized[:top]):
            sized[top] = sized[top]._replace(crest=True)
