"""The solver's results. Plain floats are in US units."""

import math
from typing import NamedTuple

from hoselay.catalog.approval import Revision
from hoselay.catalog.department import Department
from hoselay.layout.model import CarriedTest, Layout, Tested
from hoselay.layout.tree import Node
from hoselay.solve.network.calibration import Calibration
from hoselay.solve.network.terms import Basis, Term, TermKind
from hoselay.solve.remarks import ResultWarning
from hoselay.solve.water_source import TANK, Source
from hoselay.units import Quantity, Units


class Limit(NamedTuple):
    """The most that the pump may be set to."""

    pressure: Quantity
    origin: str
    appliance: str = ""  # the one whose limit it is, if any


class Gauge(NamedTuple):
    """What a crew's hose needs at a standpipe's outlet."""

    pressure: float
    from_below: float | None  # hooked up one floor lower; None where that does not apply
    most: float = math.inf  # the setting of a reducing valve before it


class LineResult(NamedTuple):
    node: Node
    is_open: bool
    flow: float = 0.0
    design_flow: float = 0.0
    inlet_pressure: float = 0.0
    gated: bool = False
    nozzle_pressure: float | None = None  # None for a line that feeds others
    reaction: float | None = None
    crew: str = ""  # who can hold the nozzle
    terms: tuple[Term, ...] = ()
    gauge: Gauge | None = None
    limited_flow: float | None = None  # all that it gets, from a reducing valve that is set too low
    setting: Quantity | None = None  # a discharge's pressure, as it is set on the gauge
    posted_need: float = -math.inf  # the least inlet pressure that gives every posted pressure

    @property
    def is_limited(self) -> bool:
        return self.limited_flow is not None

    @property
    def gate_reading(self) -> float:
        """What the gauge at its gate should read. A standpipe's branch is gated at its outlet."""
        if self.gauge and self.node.depth:
            return self.gauge.pressure
        return self.inlet_pressure

    @property
    def name(self) -> str:
        return self.node.line.name

    def total(self, kind: TermKind) -> float:
        return sum((term.pressure for term in self.terms if term.kind == kind), 0.0)


class AppliedTest(NamedTuple):
    """A flow test, and what it showed about one discharge."""

    line: str
    test: CarriedTest
    calibration: Calibration
    calculated: float  # what the discharge, as it is now, would need without the test


class Result(NamedTuple):
    layout: Layout
    basis: Basis
    is_given: bool  # the pump pressure was given, and the flows follow from it
    pump_pressure: float  # by calculation alone, whatever a flow test showed
    set_pressure: Quantity
    limit: Limit
    tested: Tested | None  # the flow test, where it was of this very layout
    flow: float
    governing: str
    lines: tuple[LineResult, ...]  # in the order that water meets them
    notes: tuple[str, ...]
    warnings: tuple[ResultWarning, ...]
    tests: tuple[AppliedTest, ...] = ()  # one for each discharge that a test calibrates
    source: Source = TANK
    changes: tuple[str, ...] = ()  # how the layout differs from its preset, in words
    made_from: tuple[str, ...] = ()  # the names of the presets in it
    revision: Revision | None = None  # the one in force
    on_curve: str = ""  # the note that says so, if the pump's curve set the pressure

    @property
    def need(self) -> float:
        """The pump pressure with flow tests counted, before rounding."""
        return max(x.inlet_pressure for x in self.lines if x.is_open and not x.node.depth)

    @property
    def calibrations(self) -> dict[str, Calibration]:
        return {each.line: each.calibration for each in self.tests}

    @property
    def is_over_limit(self) -> bool:
        """Whether `set_pressure` is one that must not be shown as a pressure to pump."""
        return not self.is_given and any(each.code == "over-max-pressure" for each in self.warnings)

    @property
    def units(self) -> Units:
        return self.basis.units

    @property
    def outlets(self) -> list[LineResult]:
        """The open lines that end in an outlet."""
        return [line for line in self.lines if line.is_open and not line.node.branches]

    @property
    def tank_minutes(self) -> float | None:
        return tank_minutes(self.basis.department, self.flow)


def tank_minutes(department: Department, flow: float) -> float | None:
    tank = department.rig.tank
    return tank.value / flow if tank and flow else None
