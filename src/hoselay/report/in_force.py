"""What a blank field stands for, and where that figure comes from.

Each record with such fields registers one function here, and every form of it then shows them.
"""

from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import partial
from typing import Any, NamedTuple

from hoselay.catalog import pipes, regions
from hoselay.catalog.appliances import ApplianceType, OwnAppliance
from hoselay.catalog.department import Department, Display, Identity
from hoselay.catalog.fluids import Fluid, liquid
from hoselay.catalog.hose import HoseType, OwnHose, built_in, size_in_name, unlisted
from hoselay.catalog.outlets import Automatic, Fdc, Fog, Tip, usual_pressure
from hoselay.catalog.rules import Rules, RulesInForce
from hoselay.catalog.tables import BUILT_IN, DEPARTMENT, table
from hoselay.errors import HoselayError
from hoselay.layout.model import Layout, Line
from hoselay.layout.steps import Appliance, Eductor, Hose, Pipe
from hoselay.numerals import figures
from hoselay.report.rows import Row
from hoselay.schema.records import Field, fields_of
from hoselay.schema.values import Factor
from hoselay.solve.gauge import gauge_step
from hoselay.solve.network.build import basis_of
from hoselay.units import US, Kind, Quantity, Units


class InForce(NamedTuple):
    value: Any  # as the field would hold it, or else words
    origin: str | None = BUILT_IN  # None where the words need no source

    def text(self, field: Field, units: Units) -> str:
        """The value, in the unit that a bare number typed in its place would have."""
        value = self.value
        if isinstance(value, Quantity) and isinstance(field.spec.value, Factor):
            return figures(value.to(units.bare[value.unit.kind]).number)
        if isinstance(value, Quantity) and value.unit == units.bare[value.unit.kind]:
            return f"{figures(value.number)} {value.unit.symbol}"
        if isinstance(value, Quantity):
            return _amount(value.unit.kind, value.value, units)
        return (
            field.spec.value.titles.of(value)
            if isinstance(value, str)
            else field.spec.value.text(value, units)
        )

    def with_origin(self, field: Field, units: Units) -> str:
        origin = "" if self.origin is None else f", {self.origin or 'built in'}"
        return self.text(field, units) + origin


class Inherited(NamedTuple):
    """What a record inherits from: everything in force, less the record itself."""

    department: Department
    rules: RulesInForce | None  # None for a step whose layout is not known yet
    name: str = ""  # of the department's hose or appliance that the record describes

    @classmethod
    def of(cls, department: Department, name: str = "") -> "Inherited":
        return cls(department, department.rules, name)


OtherFields = Callable[
    [str], Any
]  # another field's value by attribute; None if blank or unreadable
Blanks = Mapping[str, InForce]  # by attribute
Finder = Callable[[OtherFields, Inherited, Units], Blanks]
_FINDERS: dict[type, Finder] = {}


def blanks_for(*record_types: type) -> Callable[[Finder], Finder]:
    """Register the function that says what these records' blank fields stand for."""

    def register(finder: Finder) -> Finder:
        _FINDERS.update(dict.fromkeys(record_types, finder))
        return finder

    return register


def in_force(record_type: type, typed: OtherFields, inherited: Inherited, units: Units) -> Blanks:
    with suppress(HoselayError):  # a half-typed name has no figures
        if finder := _FINDERS.get(record_type):
            return finder(typed, inherited, units)
    return {}


def record_rows(record: Any, origin: str, inherited: Inherited, units: Units) -> list[Row]:
    """A row for each of the record's fields: its own value, from `origin`, or the one in force."""
    blanks, rows = in_force(type(record), partial(getattr, record), inherited, units), []
    for field in fields_of(type(record)):
        own = getattr(record, field.attribute)
        value = blanks.get(field.attribute) if own is None else InForce(own, origin)
        said = value.with_origin(field, units) if value else "not given"
        rows.append(Row(f"{field.spec.label}: {said}", tone="plain" if own is None else "strong"))
    return rows


def hose_figures(name: str, department: Department) -> dict[str, InForce]:
    hose = department.hose(name)
    own = department.own_hoses.get(name, OwnHose())
    plain = built_in().get(name) or unlisted(name, hose.size, hose.c, BUILT_IN)

    def origin(key: str) -> str:
        if getattr(own, key):
            return DEPARTMENT
        return BUILT_IN if getattr(hose, key) == getattr(plain, key) else department.region.origin

    limits = {
        key: InForce(getattr(_as_own(hose), key), origin(key))
        for key in ("size", "max_pressure", "section")
    }
    return limits | _friction(hose)


def _friction(hose: HoseType) -> dict[str, InForce]:
    if not hose.card:
        return {"c": InForce(hose.c, hose.origin)}
    return {
        "c": InForce("by its card", hose.origin),
        "card": InForce(hose.card.points, hose.origin),
    }


def _as_own(hose: HoseType) -> OwnHose:
    return OwnHose(hose.c, hose.size, US.quantity("pressure", hose.max_pressure), hose.section)


def _amount(kind: Kind, value: float, units: Units) -> str:
    unit = units.bare[kind]
    return f"{_number(kind, value, units)} {unit.symbol}"


def _number(kind: Kind, value: float, units: Units) -> str:
    """A pressure converted from psi has no fourth figure worth showing."""
    count = 3 if kind == "pressure" and units.name != "us" else 4
    return figures(units.bare[kind].of(value), count)


def _usual(kind: Kind, key: str) -> InForce:
    return InForce(US.quantity(kind, table("nozzles")[key]))


@blanks_for(Rules)
def _rules(typed: OtherFields, inherited: Inherited, units: Units) -> Blanks:
    if not (rules := inherited.rules):
        return {}
    basis = basis_of(Layout(), inherited.department, units)._replace(rules=rules)
    rules = rules._replace(round_to=gauge_step(basis))
    return {key: InForce(getattr(rules, key), origin) for key, origin in rules.origins.items()}


@blanks_for(Identity)
def _identity(typed: OtherFields, inherited: Inherited, units: Units) -> Blanks:
    named = regions.region(typed("region") or regions.DEFAULT)
    return {"units": InForce(named.units, named.origin), "region": InForce(regions.DEFAULT)}


@blanks_for(Display)
def _display(typed: OtherFields, inherited: Inherited, units: Units) -> Blanks:
    system = inherited.department.system
    origin = f"{'US' if system is US else system.name} units"
    return {kind: InForce(unit.symbol, origin) for kind, unit in system.shown.items()}


@blanks_for(OwnHose)
def _own_hose(typed: OtherFields, inherited: Inherited, units: Units) -> Blanks:
    if inherited.name in inherited.department.hoses:
        blanks = hose_figures(inherited.name, inherited.department)
        if typed("card"):
            return blanks | {"c": InForce("by its card", None)}
        return blanks | ({"card": InForce("by its coefficient", None)} if typed("c") else {})
    if not (size := typed("size") or size_in_name(inherited.name)):
        return {}
    plain, region = (
        unlisted(inherited.name, size, typed("c"), BUILT_IN),
        inherited.department.region,
    )
    hose = _as_own(region.with_section(plain))
    return {
        "size": InForce(size, "by its name"),
        "max_pressure": InForce(hose.max_pressure),
        "section": InForce(
            hose.section, BUILT_IN if hose.section == plain.section else region.origin
        ),
    }


@blanks_for(OwnAppliance)
def _own_appliance(typed: OtherFields, inherited: Inherited, units: Units) -> Blanks:
    blanks = {"at": InForce("any flow", None), "max_pressure": InForce("no limit", None)}
    if known := inherited.department.appliances.get(inherited.name):
        if known.max_pressure:
            blanks["max_pressure"] = InForce(known.max_pressure, known.limit_origin)
        blanks["loss"] = _appliance_loss(known, units)
        return blanks | {k: InForce(getattr(known, k), known.origin) for k in ("splits", "mounted")}
    return blanks | dict.fromkeys(("splits", "mounted"), InForce(False, None))


@blanks_for(Hose)
def _hose(typed: OtherFields, inherited: Inherited, units: Units) -> Blanks:
    blanks = {}
    if rules := inherited.rules:
        blanks["method"] = InForce(rules.hose_method, rules.origins["hose_method"])
    if hose := inherited.department.hoses.get(typed("hose")):
        blanks["c"] = _friction(hose)["c"]
        if hose.card and not typed("c"):
            blanks["method"] = blanks["c"]
    return blanks


@blanks_for(Pipe)
def _pipe(typed: OtherFields, inherited: Inherited, units: Units) -> Blanks:
    blanks = {"friction_factor": InForce("colebrook")}
    if not (material := pipes.materials().get(typed("material"))):
        return blanks
    return blanks | {
        "c": InForce("by its age", None) if typed("age") else InForce(material.c),
        "roughness": InForce(US.quantity("bore", material.roughness)),
    }


@blanks_for(Appliance)
def _appliance(typed: OtherFields, inherited: Inherited, units: Units) -> Blanks:
    if not (known := inherited.department.appliances.get(typed("appliance"))):
        return {}
    return {"loss": _appliance_loss(known, units)}


def _appliance_loss(known: ApplianceType, units: Units) -> InForce:
    loss = ("up to " if known.from_flow else "") + _amount("pressure", known.loss, units)
    at = f" at {_amount('flow', known.at, units)}" if known.at else ""
    return InForce(loss + at, known.origin)


@blanks_for(Tip)
def _tip(typed: OtherFields, inherited: Inherited, units: Units) -> Blanks:
    region = inherited.department.region
    if region.nozzle_pressures.by_tip and not typed("tip"):
        return {"pressure": InForce("by its size", region.origin)}
    tip = Tip(typed("tip") or US.quantity("bore", 1))
    held, mounted = (usual_pressure(tip, each, region.nozzle_pressures) for each in (False, True))
    origin = region.pressure_origin(tip, False)
    if held == mounted:
        return {"pressure": InForce(US.quantity("pressure", held), origin)}
    on_a_mount = _number("pressure", mounted, units)
    if (mounted_origin := region.pressure_origin(tip, True)) != origin:
        origin = f"{origin}; mounted, {mounted_origin}"
    by_hand = _amount("pressure", held, units)
    return {"pressure": InForce(f"{by_hand} ({on_a_mount} mounted)", origin)}


@blanks_for(Fog, Automatic)
def _fog(typed: OtherFields, inherited: Inherited, units: Units) -> Blanks:
    region = inherited.department.region
    fog = region.nozzle_pressures.fog
    return {"pressure": InForce(fog, region.origin) if fog else _usual("pressure", "fog_psi")}


@blanks_for(Fdc)
def _connection(typed: OtherFields, inherited: Inherited, units: Units) -> Blanks:
    return {"flow": _usual("flow", "fdc_gpm")}


@blanks_for(Eductor)
def _eductor(typed: OtherFields, inherited: Inherited, units: Units) -> Blanks:
    region = inherited.department.region
    return {
        "percent": InForce(table("nozzles")["eductor_percent"]),
        "inlet": InForce(region.eductor_inlet, region.origin)
        if region.eductor_inlet
        else _usual("pressure", "eductor_inlet_psi"),
    }


@blanks_for(Fluid)
def _fluid(typed: OtherFields, inherited: Inherited, units: Units) -> Blanks:
    usual = liquid(Fluid())
    blanks = {"temperature": InForce(US.quantity("temperature", usual.temperature))}
    if typed("density") or typed("viscosity"):
        return blanks
    return blanks | {"name": InForce(usual.name)}


@blanks_for(Line)
def _line(typed: OtherFields, inherited: Inherited, units: Units) -> Blanks:
    return {"feeder": InForce("the pump", None)}
