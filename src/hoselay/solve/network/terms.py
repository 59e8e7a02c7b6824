"""What a calculation rests on, and the rows of its working."""

from typing import Literal, NamedTuple

from hoselay.catalog.department import Department
from hoselay.catalog.fluids import Liquid
from hoselay.catalog.rules import RulesInForce
from hoselay.layout.steps import Step
from hoselay.units import Units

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


def sourced(text: str, origin: str) -> str:
    """The working, with the source of its figure if that is not built in."""
    return f"{text} ({origin})".strip() if origin else text
