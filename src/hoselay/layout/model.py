"""A layout: a tree of lines, each a run of steps.

Records are tuples, so `==` cannot tell Fog(150, 100) from Deliver(150, 100).
Compare layouts with `same`.
"""

import datetime
from typing import Annotated, NamedTuple

from hoselay.catalog.department import SYSTEM
from hoselay.catalog.fluids import Fluid
from hoselay.catalog.rules import Rules
from hoselay.layout.steps import Step
from hoselay.schema.records import Ask
from hoselay.schema.values import NAME, PRESSURE, Day, Flag, Text
from hoselay.units import Quantity


class Line(NamedTuple):
    name: Annotated[str, Ask(NAME, "Name", "What the crew calls this line.")]
    feeder: Annotated[
        str | None, Ask(NAME, "From", "The line that feeds it. Blank is the pump.", key="from")
    ] = None
    closed: Annotated[bool, Ask(Flag(), "Closed", "Shuts it, and all that it feeds.")] = False
    run: tuple[Step, ...] = ()


class Tested(NamedTuple):
    """What a flow test of this very lay showed."""

    pressure: Annotated[
        Quantity, Ask(PRESSURE, "Tested pressure", "The pump pressure that gave the right flow.")
    ]
    on: Annotated[
        datetime.date | None, Ask(Day(), "Tested on", "The date, such as 2026-05-01.")
    ] = None
    lay: Annotated[str, Ask(Text(40), "Lay", "The mark of the lay that was tested.")] = ""
    nozzles: Annotated[str, Ask(Text(40), "Nozzles", "The mark of its named nozzles then.")] = ""


class Layout(NamedTuple):
    name: Annotated[str, Ask(NAME, "Name", "What it is listed as.")] = ""
    notes: Annotated[str, Ask(Text(10_000, one_line=False), "Notes", "Shown with its answer.")] = ""
    units: Annotated[
        str, Ask(SYSTEM, "File's units", "What bare numbers in its file mean.", more=True)
    ] = "us"
    lines: tuple[Line, ...] = ()
    fluid: Fluid = Fluid()
    rules: Rules = Rules()
    tested: Tested | None = None

    def line(self, name: str) -> Line:
        return next(line for line in self.lines if line.name == name)


def same(one: Layout | None, other: Layout | None) -> bool:
    return one is other or repr(one) == repr(other)
