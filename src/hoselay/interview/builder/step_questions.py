"""The questions that make one step.

Where a function takes `like`, that is a step whose values the questions start from.
"""

import math
from collections.abc import Sequence
from functools import partial
from typing import Any, assert_never

from hoselay.catalog import pipes
from hoselay.catalog.hose import HoseType
from hoselay.catalog.outlets import (
    NOZZLE_PRESSURE,
    TIP,
    Automatic,
    Fdc,
    Fog,
    Tip,
    outlet_kinds,
    usual_pressure,
)
from hoselay.catalog.tables import table
from hoselay.interview.builder.shorthands import amount, short_list, size_reader
from hoselay.interview.catalog_options import choices, help_of
from hoselay.interview.option import Option
from hoselay.interview.questions import Asking, Count, Pick, Type
from hoselay.layout.describe import format_quantity
from hoselay.layout.steps import Appliance, Hose, Nozzle, Pipe, ReducingValve, Step
from hoselay.schema.kinds import title_of
from hoselay.schema.records import FieldSpec, fields_of
from hoselay.schema.values import LENGTH, NOZZLE_FLOW, PRESSURE, Listed
from hoselay.solve.network.demand import demand_of
from hoselay.solve.network.terms import Basis
from hoselay.units import METRIC, UNIT, US, Quantity

_OTHER = object()
# Each is the tips that have a digit, and the one that is marked, in inches.
_FORESTRY_TIPS = (0.1875, 0.25, 0.3125, 0.375, 0.5, 0.625, 0.75, 0.875), 0.375
_ATTACK_TIPS = (0.875, 0.9375, 1, 1.125, 1.25, 1.375, 1.5, 1.75), 0.875
_BIG_LINE_TIPS = _ATTACK_TIPS[0], 1.125
_MASTER_TIPS = (1, 1.125, 1.25, 1.375, 1.5, 1.625, 1.75, 2), 1.375
_FORESTRY_HOSE_INCHES = 1.0
_SAME_SIZE = 1 / 3  # in
_COMMON_FOG_PRESSURES = {"psi": (100, 75, 50), "kPa": (700, 500, 350), "bar": (7, 5, 3.5)}
_COMMON_PIPES = (4, 6, 2.5, 3, 2, 8, 5, 1.5)
# A question starts at these, in US units. Each key is a kind of step and one of its fields.
_STARTS = {
    "eductor.eductor": 95,
    "fdc.fdc": 150,
    "sprinkler_head.sprinkler_head": 5.6,
    "sprinkler_head.pressure": 7,
    "deliver.deliver": 1000,
    "deliver.pressure": 20,
}
_PROMPTS = {"fdc.fdc": "What pressure is posted?"}


def _spec_of(kind: Any, key: str) -> FieldSpec:
    return next(field.spec for field in fields_of(kind) if field.key == key)


def _options(spec: FieldSpec, basis: Basis) -> list[Option[Any]]:
    """A field's choices, each with the value that the record holds for it."""
    listed = choices(spec.value, basis.department, basis.units)
    if isinstance(spec.value, Listed):  # The catalog's names are already in standard spelling.
        return listed
    return [each._replace(value=spec.value.read(each.value, basis.units)) for each in listed]


def any_value(
    topic: str, prompt: str, spec: FieldSpec, basis: Basis, start: float | None = None
) -> Asking:
    """The value of any field. `start` is a number's default, in US units."""
    value, asked_as = spec.value, spec.value.asked_as
    about = help_of(spec, basis.department, basis.units)
    typed = Type(f"{topic}.typed", prompt, value, about=about)
    match asked_as:
        case "choice":
            return (yield from short_list(topic, prompt, _options(spec, basis)))
        case "choice-or-text":
            options = [*_options(spec, basis), Option(_OTHER, "Type a number")]
            choice = yield from short_list(topic, prompt, options)
            return (yield typed) if choice is _OTHER else choice
        case "amount" | "number":
            return (yield amount(basis.units, topic, prompt, value, start, about))
        case "counts":
            return (yield Count(topic, prompt, choices(value, basis.department, basis.units)))
        case "text":
            return (yield typed)
        case "paths":
            first = yield from hose(basis, 4)
            return (first,), ((yield from hose(basis, first.length)),)
    assert_never(asked_as)


def any_step(kind: Any, basis: Basis, like: Any = None) -> Asking:
    """Any kind of step, by asking for each required field."""
    values, step_key = {}, fields_of(kind)[0].key
    for field in fields_of(kind):
        if field.required:
            topic = f"{step_key}.{field.key}"
            prompt = _PROMPTS.get(topic, f"{field.spec.label}?")
            start = _regional_start(topic, basis) or _STARTS.get(topic)
            if isinstance(like, kind) and field.spec.value.asked_as == "amount":
                about = help_of(field.spec, basis.department, basis.units)
                question = amount(basis.units, topic, prompt, field.spec.value, start, about)
                answer = yield _starting_at(question, getattr(like, field.attribute))
            else:
                answer = yield from any_value(topic, prompt, field.spec, basis, start)
            values[field.attribute] = answer
    return kind(**values)


def _regional_start(topic: str, basis: Basis) -> float | None:
    region = basis.department.region
    if topic == "eductor.eductor" and region.hoses:
        return region.hoses[region.hose[0]].usual_flow
    start = {"deliver.deliver": region.relay.flow, "deliver.pressure": region.relay.intake}.get(
        topic
    )
    return start.value if start else None


def _starting_at(question: Type, default: Quantity | None) -> Type:
    """The question with another default, and its step in that default's unit."""
    if default is None:
        return question
    step = question.step
    if isinstance(question.default, Quantity):
        step = question.default._replace(number=step).to(default.unit).number
    return question._replace(default=default, step=step)


def hose(basis: Basis, usual: Quantity | int, like: Hose | None = None) -> Asking:
    """`usual` is the length to start at, or a number of lengths."""
    options = _options(_spec_of(Hose, "hose"), basis)
    name = yield from _which_hose("hose.size", "Which hose?", options, like and like.hose, basis)
    section, usual = basis.department.hose(name).section, like.length if like else usual
    start = section._replace(number=section.number * usual) if isinstance(usual, int) else usual
    return Hose(name, (yield hose_length("hose.length", "How long?", name, start, basis)))


def hose_near(topic: str, prompt: str, inches: float, basis: Basis) -> Asking:
    """A hose's name. The first that is offered is of about this size, and on the rig."""
    department, options = basis.department, _options(_spec_of(Hose, "hose"), basis)
    nearest = min(
        (each for each in options if each.value in (department.rig.hose or department.hoses)),
        key=lambda each: round(abs(department.hose(each.value).size.value - inches) / _SAME_SIZE),
    )
    options.sort(key=lambda each: each is not nearest)
    return (yield from _which_hose(topic, prompt, options, nearest.value, basis))


def _which_hose(
    topic: str, prompt: str, options: list[Option[Any]], default: Any, basis: Basis
) -> Asking:
    rows = len(basis.department.carried_hoses) + 1  # Other hose is under "More...".
    read = size_reader(options, _spec_of(Hose, "hose").value, basis.units)
    return (yield from short_list(topic, prompt, options, default, rows, read))


def hose_length(topic: str, prompt: str, name: str, start: Quantity, basis: Basis) -> Type:
    section = basis.department.hose(name).section
    step, about = section.to(start.unit).number, f"One length is {format_quantity(section)}."
    return Type(topic, prompt, LENGTH, start, step, about)


def pipe(basis: Basis, like: Pipe | None = None) -> Asking:
    """A pipe without its fittings, which are the next question."""
    units, materials = basis.units, _options(_spec_of(Pipe, "pipe"), basis)
    material = yield from short_list(
        "pipe.material", "Which material?", materials, like and like.material
    )
    size = bore = None
    if pipes.material(material).bores:
        value = _spec_of(Pipe, "size").value
        listed = choices(value, basis.department, units, material)
        sizes = [Option(value.read(each.value, units), *each[1:]) for each in listed]
        sizes.sort(key=lambda each: [*_COMMON_PIPES, each.value.nominal].index(each.value.nominal))
        read = size_reader(sizes, value, units)
        size = yield from short_list(
            "pipe.size", "Which size?", sizes, like and like.size, read=read
        )
    else:
        question = amount(units, "pipe.bore", "What is its bore?", _spec_of(Pipe, "bore").value, 4)
        bore = yield _starting_at(question, like.bore if like else None)
    question = amount(units, "pipe.length", "How long?", LENGTH)
    return Pipe(
        material, (yield _starting_at(question, like.length if like else None)), size, bore=bore
    )


def fittings(basis: Basis, like: Pipe | None = None) -> Count:
    listed = choices(_spec_of(Pipe, "fittings").value, basis.department, basis.units)
    return Count("pipe.fittings", "Which fittings?", listed, like.fittings if like else ())


def appliance(basis: Basis, like: Appliance | None = None) -> Asking:
    """Any but a standpipe, which has questions of its own."""
    listed = _options(_spec_of(Appliance, "appliance"), basis)
    options = [each for each in listed if each.value != "standpipe"]
    return Appliance(
        (yield from short_list("appliance", "Which appliance?", options, like and like.appliance))
    )


def _optional_pressure(topic: str, prompt: str, start: float, about: str, basis: Basis) -> Type:
    question = amount(basis.units, topic, prompt, PRESSURE, start, about)
    return question._replace(default=None, start=question.default, is_optional=True)


def standpipe(basis: Basis) -> Asking:
    about = "On the sign at the connection. Enter alone, or 0, if there is none."
    prompt = "What pressure is posted?"
    posted = yield _optional_pressure("standpipe.posted", prompt, 150, about, basis)
    return Appliance("standpipe", posted=posted)


def reducing_valve(basis: Basis) -> Asking:
    """Gives None if there is no valve."""
    about = "Its outlet pressure when flowing. Enter alone, or 0, if none is known."
    prompt = "What is the reducing valve set to?"
    setting = yield _optional_pressure("standpipe.valve", prompt, 100, about, basis)
    return ReducingValve(setting) if setting else None


def outlet(
    basis: Basis, on: HoseType | None, mounted: bool, like: Step | None, wanted: Quantity | None
) -> Asking:
    """Any outlet but a building's connection. A nozzle's pressure is the next question.

    `wanted` is the flow to start at, in place of the hose's usual one.
    """
    kinds = dict.fromkeys([Fog, Tip, Automatic, Nozzle, *outlet_kinds().values()])
    options = [Option(each, *title_of(each)) for each in kinds if each is not Fdc]
    kind = yield Pick("outlet", "Which nozzle?", options, type(like))
    same: Any = like if isinstance(like, kind) else None
    if kind is Nozzle:
        names = _options(_spec_of(Nozzle, "nozzle"), basis)
        return Nozzle(
            (yield from short_list("nozzle.name", "Which one?", names, same and same.nozzle))
        )
    if kind is Tip:
        return Tip((yield from _tip(basis, on, mounted, same, wanted)), same and same.pressure)
    if kind not in (Fog, Automatic):
        return (yield from any_step(kind, basis, same))
    flow = on.usual_flow if on else 500 if mounted else 150
    about = "The nozzle's rating, or the flow wanted."
    question = amount(basis.units, "nozzle.flow", "What flow?", NOZZLE_FLOW, flow, about)
    return kind(
        (yield _starting_at(question, same.flow if same else wanted)), same and same.pressure
    )


def nozzle_pressure(nozzle: Tip | Fog | Automatic, basis: Basis, mounted: bool) -> Type:
    """It starts at the nozzle's own pressure, if that has one."""
    region, unit = basis.department.region, basis.units.bare["pressure"]
    regional = region.nozzle_pressures
    if isinstance(nozzle, Tip):
        about = ""
    elif regional.fog:
        about = f"{region.title}: {unit.show(regional.fog.value)} is usual."
    else:
        high, middle, low = _COMMON_FOG_PRESSURES[unit.symbol]
        about = f"{high}, {middle} and {low} {unit.symbol} are common."
    usual, prompt = usual_pressure(nozzle, mounted, regional), "At what nozzle pressure?"
    question = amount(basis.units, "nozzle.pressure", prompt, NOZZLE_PRESSURE, usual, about)
    return _starting_at(question, nozzle.pressure or regional.of(nozzle, mounted))


def _tip_sizes(basis: Basis, on: HoseType | None, mounted: bool) -> tuple[list[Quantity], Quantity]:
    """The common tips in order of size, then the others in order; and the usual one."""
    usual, region = table("nozzles"), basis.department.region
    if region.tips:
        return sorted(region.tips, key=lambda size: size.value), region.tips[0]
    bore = on.size.value if on else math.inf
    common: Sequence[float]
    if mounted:
        common, first = _MASTER_TIPS
    elif bore <= _FORESTRY_HOSE_INCHES:
        common, first = _FORESTRY_TIPS
    else:
        common, first = _ATTACK_TIPS if bore <= usual["small_hose_inches"] else _BIG_LINE_TIPS

    def named(inches: float) -> Quantity:
        size = US.quantity("bore", inches)
        if region.hoses:  # A region with its own hose names its tips in millimetres.
            return METRIC.quantity("bore", round(size.to(UNIT["mm"]).number))
        return size

    return [*dict.fromkeys(map(named, [*common, *usual["tips"]]))], named(first)


def _tip(
    basis: Basis, on: HoseType | None, mounted: bool, like: Tip | None, wanted: Quantity | None
) -> Asking:
    units = basis.units
    sizes, usual = _tip_sizes(basis, on, mounted)
    demands = {x: demand_of(Tip(x, like.pressure if like else None), mounted, basis) for x in sizes}
    options: list[Option[Any]] = []
    for size, demand in demands.items():
        about = f"{units.show('flow', demand.flow)} at {units.show('pressure', demand.pressure)}"
        options.append(Option(size, format_quantity(size, units), about))
    marked: Any = usual
    if like:
        marked = like.tip if like.tip in sizes else _OTHER
    elif wanted:
        marked = min(sizes, key=lambda size: abs(demands[size].flow - wanted.value))
    options.append(Option(_OTHER, "Another size"))
    read = partial(TIP.read, units=units)
    size = yield from short_list("tip", "Which tip?", options, marked, read=read)
    if size is not _OTHER:
        return size
    question = amount(units, "tip.typed", "What size of tip?", TIP)
    return (yield _starting_at(question, like.tip if like else None))
