"""Regions: each country's figures, which lie between the built-in ones and a department's.

A region is one file in data/regions, read only when a department names it.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import Literal, NamedTuple

from hoselay.catalog import appliances, hose, outlets
from hoselay.catalog.appliances import ApplianceType
from hoselay.catalog.hose import HoseType, OwnHose
from hoselay.catalog.outlets import Automatic, Fog, NozzlePressures, Outlet, Tip
from hoselay.catalog.rules import Rules
from hoselay.catalog.tables import BUILT_IN, table
from hoselay.errors import either
from hoselay.hydraulics.pump import STANDARDS
from hoselay.schema.records import Table, read_record
from hoselay.units import SYSTEMS, US, Kind, Quantity, read_quantity

DEFAULT = "us"  # it changes none of the built-in figures
NAMES = {
    "us": "United States",
    "canada": "Canada",
    "australia": "Australia",
    "uk": "United Kingdom",
    "germany": "Germany",
    "france": "France",
}


class RelayDefaults(NamedTuple):
    pressure: Quantity | None  # the most that each engine pumps
    intake: Quantity | None
    flow: Quantity | None  # where the builder's question starts


class Region:
    """A parsed region file. It holds only what differs from the built-in figures."""

    def __init__(self, name: str, data: Table) -> None:
        self.name, self.title, self._data = name, NAMES[name], data
        self.origin = self.title if data else BUILT_IN  # how the working names it
        self.fallback = "American figure" if data else BUILT_IN  # and names a built-in figure
        self.units: str = data.get("units", "us")
        self.rules = read_record(Rules, data.get("rules", {}), SYSTEMS[self.units])
        self.section = self._amount(data, "section", "length")  # of hose named in millimetres
        self.hoses = {key: self._hose(key, row) for key, row in data.get("hose", {}).items()}
        self.hose: tuple[str, ...] = tuple(self.hoses or table("hose")["us"])  # commonest first
        self.nozzles: dict[str, Outlet] = {
            key: outlets.read_one_of(outlets.outlet_kinds(), row, SYSTEMS[self.units])
            for key, row in data.get("nozzle", {}).items()
        }
        self.tips = [self._quantity(size, "bore") for size in data.get("tips", ())]
        self.nozzle_pressures = self._nozzle_pressures(data.get("nozzle_pressure", {}))
        self.appliances = appliances.built_in() | {
            key: self._appliance(key, row) for key, row in data.get("appliance", {}).items()
        }
        self.eductor_inlet = self._amount(data.get("eductor", {}), "inlet", "pressure")
        self.pump = STANDARDS[data.get("pump", "american")]
        self.has_hydrant_classes = name in ("us", "canada")  # they are North American
        relay = data.get("relay", {})
        self.relay = RelayDefaults(
            self._amount(relay, "pressure", "pressure"),
            self._amount(relay, "intake", "pressure"),
            self._amount(relay, "flow", "flow"),
        )
        # Each local word of the quick line, with its role and the catalog's name for it.
        self.words: dict[str, list[str]] = data.get("words", {})
        self.examples: dict[str, str] = data.get("examples", {})  # quick lines, and their meaning

    def _quantity(self, text: str, kind: Kind) -> Quantity:
        return read_quantity(text, kind, SYSTEMS[self.units])

    def _amount(self, row: Table, key: str, kind: Kind) -> Quantity | None:
        return self._quantity(row[key], kind) if key in row else None

    def _hose(self, name: str, row: Table) -> HoseType:
        figures = {key: row[key] for key in row if key in OwnHose._fields}
        own = read_record(OwnHose, figures, SYSTEMS[self.units])
        kind = hose.with_own(name, own._replace(section=own.section or self.section))
        if own.c or own.card:
            kind = kind._replace(origin=self.origin, doubt=row.get("doubt", ""))
        flow = self._amount(row, "flow", "flow")
        return kind._replace(
            use=row.get("use", kind.use), usual_flow=flow.value if flow else kind.usual_flow
        )

    def _appliance(self, name: str, row: Table) -> ApplianceType:
        return appliances.built_in()[name]._replace(
            max_pressure=self._amount(row, "max_pressure", "pressure"),
            limit_origin=self.origin,
            usual_pressure=self._amount(row, "usual_pressure", "pressure"),
        )

    def _nozzle_pressures(self, row: Table) -> NozzlePressures:
        return NozzlePressures(
            self._amount(row, "fog", "pressure"),
            self._amount(row, "hand_tip", "pressure"),
            self._amount(row, "master_tip", "pressure"),
            tuple(
                (self._quantity(size, "bore"), self._quantity(pressure, "pressure"))
                for size, pressure in row.get("by_tip", ())
            ),
        )

    @property
    def usual_eductor_inlet(self) -> Quantity:
        """The region's own figure, or else the built-in one."""
        return self.eductor_inlet or US.quantity("pressure", table("nozzles")["eductor_inlet_psi"])

    def with_section(self, kind: HoseType) -> HoseType:
        """A hose that the region does not list, in the region's length if it is metric."""
        is_sized_in_mm = kind.size.unit.symbol == "mm" and not kind.name[0].isalpha()
        return kind._replace(section=self.section) if self.section and is_sized_in_mm else kind

    def fallback_notes(self, names: Sequence[str]) -> tuple[str, ...]:
        """Outside the United States, one note that names the American figures in an answer."""
        if not (self.fallback and names):
            return ()
        label = self.fallback if len(names) == 1 else f"{self.fallback}s"
        return (f"{label}: {either(names, 'and')}.",)

    def pressure_origin(self, nozzle: Tip | Fog | Automatic, mounted: bool) -> str:
        """Where the pressure of a nozzle that gives none comes from."""
        return self.origin if self.nozzle_pressures.of(nozzle, mounted) else self.fallback


@cache
def region(name: str) -> Region:
    return Region(name, {} if name == DEFAULT else table(f"regions/{name}"))


def _titles_with(what: str, name: str) -> Iterator[str]:
    for key, title in NAMES.items():
        if key != DEFAULT and name in table(f"regions/{key}").get(what, {}):
            yield title


def hint(what: Literal["hose", "nozzle"], name: str) -> str:
    """A sentence for an error, if a hose or nozzle that is unknown here is some region's."""
    titles = " or ".join(_titles_with(what, name))
    return f" This {what} comes with the region {titles}." if titles else ""
