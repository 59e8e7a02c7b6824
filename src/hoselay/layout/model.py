"""A layout: a tree of lines, each a run of steps."""

import datetime
from collections.abc import Mapping
from typing import Annotated, NamedTuple

from hoselay.catalog.department import SYSTEM, Department
from hoselay.catalog.fluids import Fluid
from hoselay.catalog.rules import Rules
from hoselay.errors import InputError
from hoselay.layout.steps import Step
from hoselay.schema.lists import Names
from hoselay.schema.records import FieldSpec
from hoselay.schema.values import NAME, PRESSURE, Amount, Choice, Day, Flag, Text
from hoselay.units import Quantity

TEST, CHART = "test", "chart"
_SOURCE = FieldSpec(
    Choice(TEST, CHART), "From", "A flow test, or your pump chart.", key="from", since=3
)


class Line(NamedTuple):
    name: Annotated[str, FieldSpec(NAME, "Name", "What the crew calls this line.")]
    feeder: Annotated[
        str | None,
        FieldSpec(NAME, "From", "The line that feeds it. Blank is the pump.", key="from"),
    ] = None
    closed: Annotated[bool, FieldSpec(Flag(), "Closed", "Shuts it, and all that it feeds.")] = False
    run: tuple[Step, ...] = ()


class Tested(NamedTuple):
    """The department's own pressure for exactly this layout, from a flow test or its chart."""

    pressure: Annotated[
        Quantity,
        FieldSpec(PRESSURE, "Pump pressure", "The one that gives the right flow."),
    ]
    on: Annotated[
        datetime.date | None, FieldSpec(Day(), "Date", "If you know it. Such as 2026-05-01.")
    ] = None
    lay: Annotated[
        str, FieldSpec(Text(40), "Lay", "The fingerprint of the lay that was tested.")
    ] = ""
    nozzles: Annotated[
        str, FieldSpec(Text(40), "Nozzles", "The fingerprint of its named nozzles.")
    ] = ""
    source: Annotated[str, _SOURCE] = TEST


class CarriedTest(NamedTuple):
    """A flow test of some discharges, kept when they were changed or joined to others."""

    lines: Annotated[
        tuple[str, ...], FieldSpec(Names(NAME), "Lines", "The discharges that were tested.")
    ]
    pressure: Annotated[Quantity, FieldSpec(PRESSURE, "Tested pressure", "What the test showed.")]
    on: Annotated[datetime.date | None, FieldSpec(Day(), "Tested on")] = None
    lay: Annotated[str, FieldSpec(Text(40), "Lay", "Their fingerprint when tested.")] = ""
    changed_to: Annotated[
        str, FieldSpec(Text(40), "Changed to", "Their fingerprint after the change.")
    ] = ""
    difference: Annotated[
        Quantity | None,
        FieldSpec(
            Amount("pressure", -1e14, 1e14), "Difference", "What the change adds, calculated."
        ),
    ] = None
    source: Annotated[str, _SOURCE] = TEST
    as_tested: tuple[Line, ...] = ()  # the discharge and its branches, if they have since changed

    def check(self) -> None:
        if not self.lines:
            raise InputError('Give a list of names, like ["Crosslay"].', keys=("lines",))

    @property
    def values_since(self) -> int:
        return 3 if self.as_tested else 2

    @property
    def is_by_difference(self) -> bool:
        """Whether it is a change as format 2 saved it, with a figure for the tested lay."""
        return bool(self.changed_to) and not self.as_tested

    def of_unchanged_lay(self) -> "CarriedTest":
        return self._replace(changed_to="", difference=None, as_tested=())

    @property
    def added(self) -> float:
        return self.difference.value if self.difference else 0.0

    def renamed(self, names: Mapping[str, str]) -> "CarriedTest":
        return self._replace(lines=tuple(names.get(name, name) for name in self.lines))


class Layout(NamedTuple):
    name: Annotated[str, FieldSpec(NAME, "Name", "What it is listed as.")] = ""
    notes: Annotated[
        str, FieldSpec(Text(10_000, one_line=False), "Notes", "Shown with its answer.")
    ] = ""
    units: Annotated[
        str, FieldSpec(SYSTEM, "File's units", "What bare numbers in its file mean.", more=True)
    ] = "us"
    lines: tuple[Line, ...] = ()
    fluid: Fluid = Fluid()
    rules: Rules = Rules()
    tested: Tested | None = None
    carried: tuple[CarriedTest, ...] = ()  # they count only while `tested` does not fit

    def line(self, name: str) -> Line:
        return next(line for line in self.lines if line.name == name)

    def ground_floor(self, department: Department) -> int:
        """The ground floor's number in this layout."""
        own = self.rules.ground_floor
        return department.rules.ground_floor if own is None else own
