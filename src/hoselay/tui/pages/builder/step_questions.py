"""The questions that make one step."""

from typing import Any, assert_never

from hoselay.catalog import pipes
from hoselay.catalog.hose import HoseType
from hoselay.catalog.outlets import NOZZLE_PRESSURE, TIP, Automatic, Fog, Tip, outlet_kinds
from hoselay.catalog.tables import table
from hoselay.layout.describe import format_quantity
from hoselay.layout.steps import Hose, Nozzle, Pipe
from hoselay.schema.kinds import title_of
from hoselay.schema.records import FieldSpec, fields_of
from hoselay.schema.values import LENGTH, NOZZLE_FLOW, Listed
from hoselay.solve.demand import demand_of
from hoselay.solve.result import Basis
from hoselay.tui.pages.builder.questions import Asking, Count, Pick, Type, amount, short_list
from hoselay.tui.widgets.catalog_options import choices
from hoselay.tui.widgets.dialogs import Option
from hoselay.units import US, Quantity

_OTHER = object()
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


def _spec_of(kind: Any, key: str) -> FieldSpec:
    return next(field.spec for field in fields_of(kind) if field.key == key)


def _options(spec: FieldSpec, basis: Basis) -> list[Option[Any]]:
    """A field's choices, each with the value that the record holds for it."""
    listed = choices(spec.value, basis.department, basis.units)
    if isinstance(spec.value, Listed):  # the catalog's names are already in standard spelling
        return listed
    return [each._replace(value=spec.value.read(each.value, basis.units)) for each in listed]


def _pick(prompt: str, spec: FieldSpec, basis: Basis) -> Asking:
    return short_list(prompt, _options(spec, basis))


def any_value(prompt: str, spec: FieldSpec, basis: Basis, start: float | None = None) -> Asking:
    """The value of any field. `start` is a number's default, in US units."""
    value, asked_as = spec.value, spec.value.asked_as
    typed = Type(prompt, value, about=spec.help)
    match asked_as:
        case "choice":
            return (yield from _pick(prompt, spec, basis))
        case "choice-or-text":
            options = [*_options(spec, basis), Option(_OTHER, "Type a number")]
            choice = yield from short_list(prompt, options)
            return (yield typed) if choice is _OTHER else choice
        case "amount" | "number":
            return (yield amount(basis.units, prompt, value, start, spec.help))
        case "counts":
            return (yield Count(prompt, choices(value, basis.department, basis.units)))
        case "text":
            return (yield typed)
        case "paths":
            first = yield from hose(basis, 4)
            return (first,), ((yield from hose(basis, first.length)),)
    assert_never(asked_as)


def any_step(kind: Any, basis: Basis) -> Asking:
    """Any kind of step, by asking for each required field."""
    values, step_key = {}, fields_of(kind)[0].key
    for field in fields_of(kind):
        if field.required:
            prompt = _PROMPTS.get(field.key, f"{field.spec.label}?")
            start = _STARTS.get((step_key, field.key))
            values[field.attribute] = yield from any_value(prompt, field.spec, basis, start)
    return kind(**values)


def hose(basis: Basis, usual: Quantity | int) -> Asking:
    """`usual` is the length to start at, or a number of lengths."""
    name = yield from _pick("Which hose?", _spec_of(Hose, "hose"), basis)
    section = basis.department.hose(name).section
    start = section._replace(number=section.number * usual) if isinstance(usual, int) else usual
    about = f"One length is {format_quantity(section)}."
    return Hose(
        name, (yield Type("How long?", LENGTH, start, section.to(start.unit).number, about))
    )


def pipe(basis: Basis) -> Asking:
    """A pipe without its fittings, which are the next question."""
    material = yield from _pick("Which material?", _spec_of(Pipe, "pipe"), basis)
    size = bore = None
    if pipes.material(material).bores:
        value = _spec_of(Pipe, "size").value
        listed = choices(value, basis.department, basis.units, material)
        sizes = [Option(value.read(each.value, basis.units), *each[1:]) for each in listed]
        sizes.sort(key=lambda each: [*_COMMON_PIPES, each.value.nominal].index(each.value.nominal))
        size = yield from short_list("Which size?", sizes)
    else:
        bore = yield amount(basis.units, "What is its bore?", _spec_of(Pipe, "bore").value, 4)
    return Pipe(material, (yield amount(basis.units, "How long?", LENGTH)), size, bore=bore)


def fittings(basis: Basis) -> Count:
    listed = choices(_spec_of(Pipe, "fittings").value, basis.department, basis.units)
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
    size = yield from short_list("Which tip?", [*options, Option(_OTHER, "Another size")])
    return (yield amount(units, "What size of tip?", TIP)) if size is _OTHER else size
