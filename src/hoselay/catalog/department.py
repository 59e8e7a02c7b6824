"""A department's own figures, merged over the built-in ones. Every calculation uses one."""

from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Annotated, Any, Literal, NamedTuple, TypeVar

from hoselay.catalog import appliances, hose, outlets, regions, rules, titles
from hoselay.catalog.appliances import ApplianceType, OwnAppliance
from hoselay.catalog.hose import HOSE_NAME, HoseType, OwnHose
from hoselay.catalog.outlets import Outlet
from hoselay.catalog.rigs import Apparatus, Rig
from hoselay.catalog.rules import Rules, RulesInForce
from hoselay.catalog.tables import BUILT_IN, DEPARTMENT
from hoselay.errors import InputError, either, quoted, unknown, within
from hoselay.schema import toml_files
from hoselay.schema.records import FieldSpec, Table, fold_keys, format_of, given, read_record
from hoselay.schema.values import NAME, Choice, Titles, UnitOf, fold
from hoselay.units import SYSTEMS, UNIT, US, Quantity, Units

Item = TypeVar("Item")
_NOMINAL_SPREAD = 0.035  # one hose is sold as 44 mm or 45, and as 63, 64 or 65
SYSTEM = Choice(*SYSTEMS, titles=Titles({"us": "US"}))
REGION = Choice(*regions.NAMES, titles=Titles(regions.NAMES))


class Identity(NamedTuple):
    name: Annotated[
        str | None, FieldSpec(NAME, "Name", "Printed at the top of the pump chart.")
    ] = None
    units: Annotated[
        str | None, FieldSpec(SYSTEM, "Units", "For answers, and numbers typed with no unit.")
    ] = None
    region: Annotated[
        str | None,
        FieldSpec(
            REGION, "Region", "Gives units, hose, nozzles, floors and standard lays.", since=2
        ),
    ] = None


class Display(NamedTuple):
    """Units that answers are shown in, where habits are mixed."""

    length: Annotated[str | None, FieldSpec(UnitOf("length"), "Length")] = None
    pressure: Annotated[str | None, FieldSpec(UnitOf("pressure"), "Pressure")] = None
    flow: Annotated[str | None, FieldSpec(UnitOf("flow"), "Flow")] = None
    bore: Annotated[str | None, FieldSpec(UnitOf("bore"), "Bore")] = None
    volume: Annotated[str | None, FieldSpec(UnitOf("volume"), "Volume")] = None
    reaction: Annotated[str | None, FieldSpec(UnitOf("reaction"), "Reaction")] = None
    velocity: Annotated[str | None, FieldSpec(UnitOf("velocity"), "Velocity")] = None
    temperature: Annotated[str | None, FieldSpec(UnitOf("temperature"), "Temperature")] = None


# The tables of a department file that hold one record each.
SECTIONS: dict[str, Any] = {"display": Display, "apparatus": Apparatus, "rules": Rules}
# The tables that hold named entries, each with the parser for its names.
LISTS = {
    "hose": HOSE_NAME,
    "nozzle": outlets.NOZZLE_NAME,
    "appliance": appliances.APPLIANCE_NAME,
    "rig": NAME,
}
UNNAMED_RIG = "This rig"
MOST_RIGS = 500  # for work on every rig at once; a file with more still gives answers
UNFINISHED = "An import or save was cut short, so old and new figures may be mixed."


class Department:
    """A parsed department file. With no file, it holds the built-in figures."""

    missing = ""  # why the built-in figures stand in for the department's, if they do
    unfinished = ""  # what to do about a change to the files that is half made, if one is
    file_notes: tuple[str, ...] = ()  # what was assumed in reading the file
    rig_fault = ""  # why the first rig stands in for this laptop's, if it does

    def __init__(self, document: Table | None = None) -> None:
        top = fold_keys(document or {}, ["format", *Identity._fields, *SECTIONS, *LISTS])
        self.identity = read_record(Identity, {k: top[k] for k in top if k in Identity._fields}, US)
        self.region = regions.region(self.identity.region or regions.DEFAULT)
        self.system = SYSTEMS[self.identity.units or self.region.units]
        self.display: Display = self._section(top, "display")
        self.apparatus: Apparatus = self._section(top, "apparatus")
        self.own_rules: Rules = self._section(top, "rules")
        self.own_hoses = self._list(top, "hose", self._read_hose)
        self.own_nozzles: dict[str, Outlet] = self._list(
            top,
            "nozzle",
            lambda _, raw: outlets.read_one_of(outlets.outlet_kinds(), raw, self.system),
        )
        self.own_appliances = self._list(top, "appliance", self._read_appliance)
        self.own_rigs = self._list(top, "rig", self._read_rig)
        self.rig_name = next(iter(self.rigs), "")  # see `on_rig`

    def _section(self, top: Table, key: str) -> Any:
        with within(key, place=f"[{key}]"):
            return read_record(SECTIONS[key], top.get(key, {}), self.system)

    def _list(self, top: Table, key: str, read: Callable[[str, object], Item]) -> dict[str, Item]:
        entries: dict[str, Item] = {}
        seen: set[str] = set()
        if not isinstance(top.get(key, {}), Mapping):
            raise InputError(f'Give each {key} a table of its own: [{key}."name"].', keys=(key,))
        for spelling, raw in top.get(key, {}).items():
            with within(key, spelling, place=f"{key} {quoted(spelling)}"):
                name = LISTS[key].read(spelling, self.system)
                if fold(name) in seen:
                    raise InputError(f"This {key} is given twice. Keep one.")
                seen.add(fold(name))
                entries[name] = read(name, raw)
        return entries

    def _read_hose(self, name: str, raw: object) -> OwnHose:
        for key, inner in raw.items() if isinstance(raw, dict) else ():
            if key.isdigit() and isinstance(inner, dict):
                raise InputError(
                    f'A size with a decimal point goes in quotes: [hose."{name}.{key}"].'
                )
        own = read_record(OwnHose, raw, self.system)
        self.with_own_hose(name, own)
        return own

    @cached_property
    def usual_hoses(self) -> dict[str, HoseType]:
        """Every hose as it is before the department's own figures."""
        built_in = {name: self.region.with_section(x) for name, x in hose.built_in().items()}
        return built_in | self.region.hoses

    def with_own_hose(self, name: str, own: OwnHose) -> HoseType:
        """The hose with these figures applied over the region's and the built-in ones."""
        kind = hose.with_own(name, own, self.usual_hoses)
        return kind if own.section or name in self.usual_hoses else self.region.with_section(kind)

    def _read_appliance(self, name: str, raw: object) -> OwnAppliance:
        own = read_record(OwnAppliance, raw, self.system)
        self.with_own_appliance(name, own)
        return own

    def with_own_appliance(self, name: str, own: OwnAppliance) -> ApplianceType:
        """The appliance with these figures applied over the region's and the built-in ones."""
        return appliances.with_own(name, own, self.region.appliances)

    def _read_rig(self, _: str, raw: object) -> Rig:
        rig = read_record(Rig, raw, self.system, standard=self.region.pump)
        self.check_rig(rig)
        return rig

    def check_rig(self, rig: Rig) -> None:
        """Raise if the rig lists a hose or nozzle that the department does not have."""
        with within("hose", place="hose"):
            for name in rig.hose or ():
                self.hose(name)
        with within("nozzle", place="nozzle"):
            if rig.nozzle:
                self.nozzle(rig.nozzle)

    @property
    def format(self) -> int:
        """The oldest file format that has all the keys in use."""
        entries = (entry for each in self.lists.values() for entry in each.values())
        return format_of(self.identity, *self.sections.values(), *entries)

    @cached_property
    def rigs(self) -> dict[str, Rig]:
        """Every rig by name. An [apparatus] counts as the first, unless a rig has its name."""
        name, rating, tank = self.apparatus
        if self.apparatus == Apparatus() or fold(name or "") in map(fold, self.own_rigs):
            return self.own_rigs
        name = name or (UNNAMED_RIG if self.own_rigs else "")
        return {name: Rig(rating, tank, standard=self.region.pump)} | self.own_rigs

    @property
    def rig(self) -> Rig:
        """The rig that answers are for."""
        return self.rigs.get(self.rig_name, Rig(standard=self.region.pump))

    @property
    def rig_notes(self) -> tuple[str, ...]:
        if not self.rig_fault:
            return ()
        return (
            f"{self.rig_fault}, so the lines, pump and tank are those of {self.rig_name}. "
            'In the app, type "rig" to choose.',
        )

    def find_rig(self, name: str) -> str | None:
        """The rig's name as the department spells it."""
        if name in self.rigs:
            return name
        return next((each for each in self.rigs if fold(each) == fold(name)), None)

    def check_rig_count(self, adding: int = 0) -> None:
        """Raise if there are too many rigs to work through."""
        if (count := len(self.own_rigs) + adding) > MOST_RIGS:
            raise InputError(
                f"{count:,} rigs are over the limit of {MOST_RIGS}. "
                "Give each district a department file of its own."
            )

    def on_rig(self, name: str) -> "Department":
        """This department, answering for another of its rigs."""
        if (found := self.find_rig(name)) is None:
            if any(self.rigs):
                raise unknown("rig", name, self.rigs)
            raise InputError('No rigs are set up. Open hoselay and type "setup", or name no rig.')
        other = Department.__new__(Department)
        vars(other).update(vars(self), rig_name=found, rig_fault="")
        return other

    @property
    def local_hoses(self) -> list[str]:
        """Names of the region's hose and the department's own; with no region, of every hose."""
        return list({**self.region.hoses, **self.own_hoses} if self.region.hoses else self.hoses)

    @property
    def carried_hoses(self) -> list[HoseType]:
        """The current rig's hose, or all the local hose if it lists none."""
        return [self.hoses[name] for name in self.rig.hose or self.local_hoses]

    @property
    def sections(self) -> dict[str, Any]:
        return {"display": self.display, "apparatus": self.apparatus, "rules": self.own_rules}

    @property
    def lists(self) -> dict[str, Mapping[str, Any]]:
        return {
            "hose": self.own_hoses,
            "nozzle": self.own_nozzles,
            "appliance": self.own_appliances,
            "rig": self.own_rigs,
        }

    @cached_property
    def units(self) -> Units:
        """The department's unit system, with its [display] overrides applied."""
        shown = [UNIT[symbol] for _, symbol in given(self.display)]
        return self.system.displaying({unit.kind: unit for unit in shown})

    @cached_property
    def rules(self) -> RulesInForce:
        regional = rules.built_in().under(self.region.rules, self.region.origin)
        return regional.under(self.own_rules, DEPARTMENT)

    @cached_property
    def hoses(self) -> dict[str, HoseType]:
        own = {name: self.with_own_hose(name, entry) for name, entry in self.own_hoses.items()}
        return self.usual_hoses | own

    @cached_property
    def appliances(self) -> dict[str, ApplianceType]:
        own = {name: self.with_own_appliance(name, x) for name, x in self.own_appliances.items()}
        return self.region.appliances | own

    @cached_property
    def nozzles(self) -> dict[str, Outlet]:
        return outlets.built_in() | self.region.nozzles | self.own_nozzles

    def nozzle_origin(self, name: str) -> str:
        if name in self.own_nozzles:
            return DEPARTMENT
        return self.region.origin if name in self.region.nozzles else BUILT_IN

    def hose(self, name: str, c: Quantity | None = None) -> HoseType:
        """Look up a hose by name. An unlisted size is accepted if its coefficient `c` is given."""
        if name in self.hoses:
            return self.hoses[name]
        size = hose.size_in_name(name)
        if size is None:
            raise _unknown("hose", name, dict.fromkeys(self.local_hoses))
        if c is not None:
            return self.region.with_section(hose.unlisted(name, size, c, ""))
        alike = [known for known in self.hoses.values() if known.size.unit == size.unit]
        near = min(alike, key=lambda known: abs(known.size.value - size.value))
        is_same_hose = abs(near.size.value / size.value - 1) < _NOMINAL_SPREAD
        offered = [self.hoses[each] for each in self.local_hoses] if self.region.hoses else alike
        listed = either(
            titles.HOSES.of(known.name)
            for known in sorted(offered, key=lambda known: known.size.value)
        )
        fix = (
            f'Did you mean "{titles.HOSES.of(near.name)}"?'
            if is_same_hose
            else f"The sizes listed are {listed}."
        )
        raise InputError(
            f'Unknown hose "{hose.hose_label(name)}". {fix} Another size needs its coefficient, c.'
            + regions.hint("hose", name)
        )

    def appliance(self, name: str) -> ApplianceType:
        if name not in self.appliances:
            raise unknown("appliance", name, self.appliances)
        return self.appliances[name]

    def nozzle(self, name: str) -> Outlet:
        if name not in self.nozzles:
            raise _unknown("nozzle", name, self.nozzles)
        return self.nozzles[name]


def _unknown(what: Literal["hose", "nozzle"], name: str, known: Mapping[str, Any]) -> InputError:
    error = unknown(what, name, map((titles.HOSES if what == "hose" else titles.NOZZLES).of, known))
    error.cause += regions.hint(what, name)
    return error


def read_department(text: str, source: str = "") -> Department:
    with toml_files.error_location(source, text):
        return Department(toml_files.parse(text))
