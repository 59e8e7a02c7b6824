"""A layout sized for its design flows. Both kinds of answer start from here."""

from collections.abc import Mapping
from contextlib import nullcontext
from typing import NamedTuple

from hoselay.catalog.department import Department
from hoselay.catalog.fluids import liquid
from hoselay.catalog.tables import LAYOUT
from hoselay.errors import InputError, within
from hoselay.layout.model import Layout
from hoselay.layout.steps import InlineStep, Pipe, Step
from hoselay.layout.tree import walk_finished
from hoselay.schema.records import fields_of
from hoselay.solve.network import parts
from hoselay.solve.network.calibration import UNTESTED, Calibration
from hoselay.solve.network.demand import demand_of
from hoselay.solve.network.sized_line import SizedLine, Upstream, size_line
from hoselay.solve.network.sprinklers import with_heads_balanced
from hoselay.solve.network.terms import Basis
from hoselay.units import Units


class AllShutError(InputError):
    def __init__(self) -> None:
        super().__init__("Every line is shut, so nothing flows. Open a line.")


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

    def line(self, name: str) -> SizedLine:
        return next(line for line in self.lines.values() if line.node.line.name == name)

    def family(self, line: SizedLine) -> list[SizedLine]:
        """A line, and then the open lines that it feeds."""
        branches = (self.lines[position] for position in line.node.branches)
        return [line, *(each for x in branches if x.is_open for each in self.family(x))]

    def discharge_of(self, line: SizedLine) -> SizedLine:
        feeder = line.node.feeder
        return (
            self.lines[line.node.position]
            if feeder is None
            else self.discharge_of(self.lines[feeder])
        )

    def parts_to(self, line: SizedLine) -> list[parts.Part]:
        """Every part from the pump to the end of a line."""
        before = [] if line.node.feeder is None else self.parts_to(self.lines[line.node.feeder])
        return [*before, *line.parts]


def basis_of(layout: Layout, department: Department, units: Units) -> Basis:
    return Basis(
        department, department.rules.under(layout.rules, LAYOUT), liquid(layout.fluid), units
    )


def build_network(
    layout: Layout,
    department: Department,
    units: Units,
    calibrations: Mapping[str, Calibration] | None = None,
) -> Network:
    """Closed lines are sized too, so that a fault in one is found before it is opened.

    `calibrations` are by the name of the discharge.
    """
    basis = basis_of(layout, department, units)
    nodes = walk_finished(layout)
    starts: dict[int, Upstream] = {}
    for node in nodes:
        if node.feeder is None:
            calibration = (calibrations or {}).get(node.line.name, UNTESTED)
            starts[node.position] = Upstream(calibration=calibration)
        if node.branches:
            starts |= dict.fromkeys(node.branches, starts[node.position].after(node, basis))
    sized: dict[int, SizedLine] = {}
    for node in reversed(nodes):
        start = starts[node.position]
        with node.error_context():
            line = size_line(node, start, [sized[each] for each in node.branches], basis)
            # Heads are balanced once, from the last place where their pressure can be set.
            if not line.only_heads and any(sized[each].only_heads for each in node.branches):
                sized |= with_heads_balanced(line, node.branches, sized, basis)
                line = size_line(node, start, [sized[each] for each in node.branches], basis)
        sized[node.position] = line
    for node in nodes:
        if node.feeder is None and sized[node.position].only_heads:  # the panel can gate it
            sized |= with_heads_balanced(None, [node.position], sized, basis)
    return Network(layout, basis, dict(reversed(sized.items())))


def try_step(step: Step, layout: Layout, department: Department, units: Units) -> None:
    """Raise what is wrong with one step, even if the layout around it is unfinished."""
    basis = basis_of(layout, department, units)
    with within(fields_of(type(step))[0].key) if not isinstance(step, Pipe) else nullcontext():
        if isinstance(step, InlineStep):
            parts.build_part(step, 100.0, 0, basis, UNTESTED)
        else:
            demand_of(step, False, basis)
