"""The questions that make one step."""

from typing import Any

from hoselay.catalog import pipes
from hoselay.catalog.hose import HoseType
from hoselay.catalog.outlets import NOZZLE_PRESSURE, TIP, Automatic, Fog, Tip, outlet_kinds
from hoselay.catalog.tables import table
from hoselay.layout.describe import format_quantity
from hoselay.layout.steps import Hose, Nozzle, Pipe
from hoselay.schema.records import FieldSpec, fields_of, title_of
from hoselay.schema.values import LENGTH, NOZZLE_FLOW
from hoselay.solve.demand import demand_of
from hoselay.solve.result import Basis
from hoselay.tui.builder.questions import Asking, Count, Pick, Type, amount, short_list
from hoselay.tui.widgets.catalog_options import choices
from hoselay.tui.widgets.dialogs import Option
from hoselay.units import US, Quantity

_COMMON_TIPS = (0.875, 0.9375, 1.125, 1.25, 1, 1.375, 1.5, 1.75, 2)
_COMMON_PIPES = (4, 6, 2.5, 3, 2, 8, 5, 1.5)
# What a question starts at, in US units: by the kind of step, and the field.
_STARTS = {
    ("rise", "rise"): 20,
    ("floor", "floor"): 3,
    ("eductor", "eductor"): 95,
    ("fdc", "fdc"): 150,
    ("sprinkler_head", "pressure"): 7,
    ("deliver", "deliver"): 1000,
    ("deliver", "pressure"): 20,
}
_PROMPTS = {"appliance": "Which appliance?", "floor": "To which floor?", "rise": "How far up?"}


def _ask_of(kind: Any, key: str) -> FieldSpec:
    return next(field.spec for field in fields_of(kind) if field.key == key)


def _from_catalog(prompt: str, ask: FieldSpec, basis: Basis) -> Asking:
    return short_list(prompt, choices(ask.value, basis.department, basis.units))


def any_step(kind: Any, basis: Basis) -> Asking:
    """Any kind of step, by asking for each field that it must have."""
    values, step_key = [], fields_of(kind)[0].key
    for field in fields_of(kind):
        ask, prompt = field.spec, _PROMPTS.get(field.key, f"{field.spec.label}?")
        if field.required and ask.value.section:
            values.append((yield from _from_catalog(prompt, ask, basis)))
        elif field.required:
            start = _STARTS.get((step_key, field.key))
            values.append((yield amount(basis.units, prompt, ask.value, start, ask.help)))
    return kind(*values)


def hose(basis: Basis, usual: Quantity | int) -> Asking:
    """`usual` is the length to start at, or a number of lengths."""
    name = yield from _from_catalog("Which hose?", _ask_of(Hose, "hose"), basis)
    section = basis.department.hose(name).section
    start = section._replace(number=section.number * usual) if isinstance(usual, int) else usual
    about = f"One length is {format_quantity(section)}."
    return Hose(
        name, (yield Type("How long?", LENGTH, start, section.to(start.unit).number, about))
    )


def pipe(basis: Basis) -> Asking:
    """A pipe, as yet without its fittings."""
    material = yield from _from_catalog("Which material?", _ask_of(Pipe, "pipe"), basis)
    size = bore = None
    if pipes.material(material).bores:
        value = _ask_of(Pipe, "size").value
        listed = choices(value, basis.department, basis.units, material)
        sizes = [Option(value.read(each.value, basis.units), *each[1:]) for each in listed]
        sizes.sort(key=lambda each: [*_COMMON_PIPES, each.value.nominal].index(each.value.nominal))
        size = yield from short_list("Which size?", sizes)
    else:
        bore = yield amount(basis.units, "What is its bore?", _ask_of(Pipe, "bore").value, 4)
    return Pipe(material, (yield amount(basis.units, "How long?", LENGTH)), size, bore=bore)


def fittings(basis: Basis) -> Count:
    listed = choices(_ask_of(Pipe, "fittings").value, basis.department, basis.units)
    return Count("Which fittings?", listed)


def outlet(basis: Basis, on: HoseType | None, mounted: bool) -> Asking:
    """An outlet. A nozzle comes without its pressure, which is the next question."""
    kinds = dict.fromkeys([Fog, Tip, Automatic, Nozzle, *outlet_kinds().values()])
    kind = yield Pick("Which nozzle?", [Option(each, *title_of(each)) for each in kinds])
    if kind is Tip:
        return Tip((yield from _tip(basis, on, mounted)))
    if kind not in (Fog, Automatic):
        return (yield from any_step(kind, basis))
    flow = on.usual_flow if on else 500 if mounted else 150
    about = "The nozzle's rating, or the flow wanted."
    return kind((yield amount(basis.units, "What flow?", NOZZLE_FLOW, flow, about)))


def nozzle_pressure(nozzle: Tip | Fog | Automatic, basis: Basis, mounted: bool) -> Type:
    usual = demand_of(nozzle, mounted, basis).pressure
    about = "" if isinstance(nozzle, Tip) else "100, 75 and 50 psi are common."
    return amount(basis.units, "At what nozzle pressure?", NOZZLE_PRESSURE, usual, about)


def _tip(basis: Basis, on: HoseType | None, mounted: bool) -> Asking:
    usual, units = table("nozzles"), basis.units
    is_small = on and on.size.value <= usual["small_hose_inches"]
    first = 1.375 if mounted else 0.875 if is_small else 1.125
    options: list[Option[Any]] = []
    for inches in dict.fromkeys([first, *_COMMON_TIPS, *usual["tips"]]):
        size = US.quantity("bore", inches)
        demand = demand_of(Tip(size), mounted, basis)
        about = f"{units.show('flow', demand.flow)} · at {units.show('pressure', demand.pressure)}"
        options.append(Option(size, format_quantity(size, units), about))
    size = yield from short_list("Which tip?", [*options, Option("other", "Another size")])
    return (yield amount(units, "What size of tip?", TIP)) if size == "other" else size
