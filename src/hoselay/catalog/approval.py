"""An approved revision of the department's pressures: who signed it, when, and what it says."""

import datetime
from typing import Annotated, NamedTuple

from hoselay.catalog.department import SYSTEM
from hoselay.errors import InputError, quoted
from hoselay.schema.lists import Names
from hoselay.schema.records import FieldSpec
from hoselay.schema.values import NAME, Amount, Day, Flag, Number, Text, UnitOf, fold
from hoselay.units import SYSTEMS, UNIT, Quantity, Units

REVISION_NAME = Text(20)
_SETTING = Amount("pressure", 0, 1e14)  # A lay over the limit may need any pressure.
_NOISE = 1e-4  # psi


class Revision(NamedTuple):
    name: Annotated[str, FieldSpec(REVISION_NAME, "Revision", key="revision", since=3)]
    by: Annotated[str, FieldSpec(NAME, "Approved by", since=3)]
    on: Annotated[datetime.date, FieldSpec(Day(), "Approved on", since=3)]
    # This counts the approvals, to put those of one day in order.
    serial: Annotated[int, FieldSpec(Number(1, 1e9, whole=True), "Serial", since=3)]
    # Pressures are rounded for a gauge, so they can be compared only in the same units.
    system: Annotated[str, FieldSpec(SYSTEM, "Units", key="units", since=3)]
    gauge: Annotated[str, FieldSpec(UnitOf("pressure"), "Gauge", since=3)]

    @property
    def units(self) -> Units:
        return SYSTEMS[self.system].displaying({"pressure": UNIT[self.gauge]})

    @property
    def number(self) -> int | None:
        return int(self.name) if self.name.isdecimal() else None

    @property
    def label(self) -> str:
        """As in "rev. 4"."""
        return self.name if fold(self.name).startswith("rev") else f"rev. {self.name}"

    @property
    def signature(self) -> str:
        return f"{self.label}, approved {self.on} by {self.by}"

    def is_older_than(self, other: "Revision") -> bool:
        """A lower number is older whatever its date, since a laptop's clock may be wrong."""
        if self.number is None or other.number is None or self.number == other.number:
            return (self.on, self.serial) < (other.on, other.serial)
        return self.number < other.number or self.on < other.on


class Gate(NamedTuple):
    line: Annotated[str, FieldSpec(NAME, "Line", since=3)]
    pressure: Annotated[Quantity, FieldSpec(_SETTING, "Gate to", since=3)]


class PresetPressures(NamedTuple):
    """What an operator sets for one preset. It is the same on every rig that carries it."""

    name: Annotated[str, FieldSpec(NAME, "Preset", since=3)]
    pump: Annotated[Quantity, FieldSpec(_SETTING, "Pump pressure", since=3)]
    over_limit: Annotated[bool, FieldSpec(Flag(), "Over the limit", since=3)] = False
    rigs: Annotated[tuple[str, ...], FieldSpec(Names(NAME), "Rigs", since=3)] = ()
    lay: Annotated[str, FieldSpec(Text(40), "Lay", "Its fingerprint.", since=3)] = ""
    gates: tuple[Gate, ...] = ()

    @property
    def text(self) -> str:
        """As in "190 psi (gate Left to 120 psi)"."""
        pump = _shown(self.pump)
        if self.over_limit:
            return f"over the limit (needs {pump})"
        gates = ", ".join(f"{gate.line} to {_shown(gate.pressure)}" for gate in self.gates)
        return f"{pump} (gate {gates})" if gates else pump

    def is_set_like(self, other: "PresetPressures") -> bool:
        mine, theirs = ({"": each.pump, **dict(each.gates)} for each in (self, other))
        return (
            self.over_limit == other.over_limit
            and mine.keys() == theirs.keys()
            and all(abs(mine[line].value - theirs[line].value) < _NOISE for line in mine)
        )


def _shown(pressure: Quantity) -> str:
    return pressure.unit.show(pressure.value)


class Approval(NamedTuple):
    revision: Revision
    presets: tuple[PresetPressures, ...]

    def check(self) -> None:
        if not self.presets:
            raise InputError("It lists no preset, so it may have been cut short.")
        seen = set()
        for preset in self.presets:
            if preset.name in seen:
                raise InputError(f"It lists {quoted(preset.name)} twice.")
            seen.add(preset.name)

    def find(self, name: str, lay: str) -> PresetPressures | None:
        """A preset by its name, or else by its lay's fingerprint, since it may be renamed."""
        named = (each for each in self.presets if each.name == name)
        alike = (each for each in self.presets if each.lay == lay)
        return next(named, None) or next(alike, None)
