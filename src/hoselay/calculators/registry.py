"""A calculator, described once: the command line makes flags of its fields, and the app a form."""

from collections.abc import Callable, Mapping
from importlib import import_module
from typing import NamedTuple

from hoselay.catalog.department import Department
from hoselay.report.rows import Report
from hoselay.schema.records import Field, Table
from hoselay.units import Units

# Each is a module beside this one, with a TOOL in it.
TOOLS = {
    "pipe": "the loss in one pipe",
    "hydrant": "the water that a hydrant has to give",
    "relay": "engines for a relay, and where they stand",
    "shuttle": "the flow that tenders keep up",
    "fit": "a hose coefficient from flow tests",
}


class Worked(NamedTuple):
    report: Report
    data: Table
    readings: tuple[tuple[str, str], ...] = ()  # for a doubtful field: its key, and each text


class Tool(NamedTuple):
    title: str
    fields: tuple[Field, ...]
    work: Callable[[Mapping[str, object], Department, Units], Worked]
    examples: tuple[str, ...]


def load(name: str) -> Tool:
    tool: Tool = import_module(
        f"hoselay.calculators.{name.replace('fit', 'hose_test')}.report"
    ).TOOL
    return tool
