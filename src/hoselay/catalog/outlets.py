"""The outlets that a line can end in. The first field of each names its kind in a file."""

from collections.abc import Mapping
from functools import cache
from typing import Annotated, Any, NamedTuple

from hoselay.catalog import titles
from hoselay.catalog.tables import table
from hoselay.errors import InputError, either, unknown, within
from hoselay.schema.kinds import record_kind
from hoselay.schema.lists import Range
from hoselay.schema.records import FieldSpec, fields_of, fold_keys, read_record
from hoselay.schema.values import (
    FLOW,
    NOZZLE_FLOW,
    PRESSURE,
    PRESSURE_OR_NONE,
    Amount,
    Factor,
    Listed,
)
from hoselay.units import US, Quantity, Units

NOZZLE_NAME = Listed("nozzle", titles.NOZZLES)
TIP = Amount("bore", 1 / 16, 6)
K_FACTOR = Factor("k_factor", 0.1, 2000)
# No nozzle works below 14 psi, so less is a typing error: 7 meant as bar, or a missing digit.
NOZZLE_PRESSURE = Amount("pressure", 14, PRESSURE.high)
_FOG_PRESSURE = FieldSpec(NOZZLE_PRESSURE, "Pressure", "The pressure it is rated at.")


@record_kind("Smooth bore", "a solid stream, by the size of its tip")
class Tip(NamedTuple):
    tip: Annotated[
        Quantity, FieldSpec(TIP, "Tip", "The size of the tip.", example="Such as {example.tip}.")
    ]
    pressure: Annotated[
        Quantity | None,
        FieldSpec(
            NOZZLE_PRESSURE,
            "Pressure",
            "Unless given, the usual one for a handline or a master stream.",
        ),
    ] = None
    flow: Annotated[
        Quantity | None,
        FieldSpec(
            NOZZLE_FLOW, "Flow", "Only if your chart's flow replaces the formula's.", more=True
        ),
    ] = None


@record_kind("Fog nozzle", "fixed or selectable gallonage")
class Fog(NamedTuple):
    flow: Annotated[Quantity, FieldSpec(NOZZLE_FLOW, "Flow", "The flow it is rated at.", key="fog")]
    pressure: Annotated[Quantity | None, _FOG_PRESSURE] = None


@record_kind("Automatic nozzle", "holds its pressure as the flow changes")
class Automatic(NamedTuple):
    flow: Annotated[Quantity, FieldSpec(NOZZLE_FLOW, "Flow", "The flow you want.", key="automatic")]
    pressure: Annotated[Quantity | None, _FOG_PRESSURE] = None
    range: Annotated[
        tuple[Quantity, Quantity] | None,
        FieldSpec(
            Range(NOZZLE_FLOW),
            "Range",
            "The flows it regulates.",
            example="Such as {example.flow_range}.",
        ),
    ] = None


@record_kind("Building connection", "a sprinkler system, held at its posted pressure")
class Fdc(NamedTuple):
    pressure: Annotated[
        Quantity,
        FieldSpec(
            NOZZLE_PRESSURE,
            "Pressure",
            "The posted pressure.",
            key="fdc",
            example="If none is posted, {example.connection} {unit}.",
        ),
    ]
    flow: Annotated[Quantity | None, FieldSpec(FLOW, "Flow", "What the sprinklers draw.")] = None


@record_kind("Sprinkler head", "by its K factor")
class SprinklerHead(NamedTuple):
    k: Annotated[
        Quantity,
        FieldSpec(K_FACTOR, "K factor", "Flow = K √pressure.", key="sprinkler_head"),
    ]
    pressure: Annotated[Quantity, FieldSpec(PRESSURE, "Pressure", "The pressure it must get.")]


@record_kind("Delivery", "the next engine's intake, or any other demand")
class Deliver(NamedTuple):
    flow: Annotated[Quantity, FieldSpec(FLOW, "Flow", "The flow to deliver.", key="deliver")]
    pressure: Annotated[
        Quantity,
        FieldSpec(
            PRESSURE_OR_NONE,
            "Pressure",
            "0 is an open end.",
            example="{example.intake} {unit} is usual at an intake.",
        ),
    ]


Outlet = Tip | Fog | Automatic | Fdc | SprinklerHead | Deliver


class NozzlePressures(NamedTuple):
    """A region's pressures for nozzles that give none. None leaves the built-in one."""

    fog: Quantity | None = None
    hand_tip: Quantity | None = None
    master_tip: Quantity | None = None
    by_tip: tuple[tuple[Quantity, Quantity], ...] = ()  # sizes, smallest first, and pressures

    def of(self, nozzle: Tip | Fog | Automatic, mounted: bool) -> Quantity | None:
        """A tip between two listed sizes takes the larger one's pressure."""
        if not isinstance(nozzle, Tip):
            return self.fog
        if self.by_tip:
            fitting = (at for size, at in self.by_tip if nozzle.tip.value <= size.value + 1e-6)
            return next(fitting, self.by_tip[-1][1])
        return self.master_tip if _is_master(nozzle, mounted) else self.hand_tip


def _is_master(tip: Tip, mounted: bool) -> bool:
    return mounted or tip.tip.value > table("nozzles")["largest_handline_tip"]


def usual_pressure(
    nozzle: Tip | Fog | Automatic, mounted: bool, regional: NozzlePressures
) -> float:
    """In psi, for a nozzle that gives none. `mounted` says that a monitor or aerial holds it."""
    if pressure := regional.of(nozzle, mounted):
        return pressure.value
    usual = table("nozzles")
    if not isinstance(nozzle, Tip):
        return float(usual["fog_psi"])
    return float(usual["master_psi" if _is_master(nozzle, mounted) else "handline_psi"])


def rated_pressure(outlet: Outlet, mounted: bool, regional: NozzlePressures) -> float:
    """In psi: the outlet's own pressure, or else the usual one."""
    if isinstance(outlet, Tip | Fog | Automatic):
        own = outlet.pressure
        return own.value if own else usual_pressure(outlet, mounted, regional)
    return outlet.pressure.value


def by_key(*kinds: type) -> dict[str, Any]:
    return {fields_of(kind)[0].key: kind for kind in kinds}


@cache
def outlet_kinds() -> dict[str, Any]:
    return by_key(Fog, Tip, Automatic, Fdc, SprinklerHead, Deliver)


def read_one_of(kinds: Mapping[str, Any], raw: object, units: Units) -> Any:
    """Parse a table as the record type that one of its keys names."""
    keys = fold_keys(raw)
    named = [key for key in keys if key in kinds]
    if len(named) > 1:
        raise InputError(f"{either(named, 'and')} are separate steps. Give each its own {{ }}.")
    if not named:
        others = {field.key for kind in kinds.values() for field in fields_of(kind)}
        for stray in keys.keys() - others:
            with within(stray):
                raise unknown("key", stray, [*kinds, *sorted(others - kinds.keys())])
        raise InputError(f"This does not say what it is. Start it with {either(kinds)}.")
    return read_record(kinds[named[0]], raw, units)


@cache
def built_in() -> dict[str, Outlet]:
    rows = table("nozzles")["named"]
    return {name: read_one_of(outlet_kinds(), row, US) for name, row in rows.items()}
