"""The solver's results. Plain floats are in US units."""

import math
from typing import Literal

from hoselay.catalog.department import Department
from hoselay.catalog.fluids import Liquid
from hoselay.catalog.rules import RulesInForce
from hoselay.layout.model import CarriedTest, Layout, Tested
from hoselay.layout.steps import Step
from hoselay.layout.tree import Node
from hoselay.named_tuple import NamedTuple
from hoselay.solve.remarks import ResultWarning
from hoselay.solve.water_source import TANK, Source
from hoselay.units import Quantity, Units

TermKind = Literal["outlet", "branch", "friction", "appliances", "elevation", "crest", "valve"]


class Basis(NamedTuple):
    """The inputs to a calculation, other than the lines."""

    department: Department
    rules: RulesInForce
    liquid: Liquid
    units: Units


class Term(NamedTuple):
    """One row of the working. A line's terms add up to its inlet pressure."""

    kind: TermKind
    label: str
    what: str
    working: str
    pressure: float
    step: Step | None = None
    details: tuple[str, ...] = ()
    path_flows: tuple[float, ...] = ()
    back_pressure: float | None = None
    concentrate: float | None = None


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
    test_offset: float = 0.0  # what a flow test adds to the calculated inlet pressure
    gauge: Gauge | None = None
    is_limited: bool = False  # by a reducing valve that is set too low
    posted_need: float = -math.inf  # the least inlet pressure that gives every posted pressure

    @property
    def gate_pressure(self) -> float:
        """The pressure to set at its inlet."""
        return self.inlet_pressure + self.test_offset

    @property
    def gate_reading(self) -> float:
        """What the gauge at its gate should read. A standpipe's branch is gated at its outlet."""
        if self.gauge and self.node.depth:
            return self.gauge.pressure + self.test_offset
        return self.gate_pressure

    @property
    def name(self) -> str:
        return self.node.line.name

    def total(self, kind: TermKind) -> float:
        return sum((term.pressure for term in self.terms if term.kind == kind), 0.0)


class AppliedTest(NamedTuple):
    """One discharge's pressure, corrected by a flow test."""

    line: str
    test: CarriedTest
    calculated: float
    need: float
    setting: Quantity

    @property
    def offset(self) -> float:
        return self.need - self.calculated


class Result(NamedTuple):
    layout: Layout
    basis: Basis
    is_given: bool  # the pump pressure was given, and the flows follow from it
    pump_pressure: float
    set_pressure: Quantity
    tested: Tested | None  # the flow test, where it was of this very layout
    flow: float
    governing: str
    lines: tuple[LineResult, ...]  # in the order that water meets them
    notes: tuple[str, ...]
    warnings: tuple[ResultWarning, ...]
    tests: tuple[AppliedTest, ...] = ()  # that one or carried ones, by discharge
    source: Source = TANK
    changes: tuple[str, ...] = ()  # how the layout differs from its preset, in words

    @property
    def need(self) -> float:
        """The pump pressure with flow tests counted, before rounding."""
        return max(x.gate_pressure for x in self.lines if x.is_open and not x.node.depth)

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


def sourced(text: str, origin: str) -> str:
    """The working, with the source of its figure if that is not built in."""
    return f"{text} ({origin})".strip() if origin else text
