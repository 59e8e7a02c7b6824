"""Convert the facts about a nozzle to a layout step."""

import math
from collections.abc import Iterable
from typing import Any

from hoselay.catalog.outlets import (
    NOZZLE_PRESSURE,
    TIP,
    Automatic,
    Deliver,
    Fdc,
    Fog,
    Outlet,
    SprinklerHead,
    Tip,
)
from hoselay.catalog.tables import table
from hoselay.errors import InputError
from hoselay.hydraulics.nozzle import tip_flow
from hoselay.layout.describe import format_quantity
from hoselay.layout.steps import Nozzle
from hoselay.quickline.prose.cursor import Cursor
from hoselay.quickline.prose.facts import OUTLET_KINDS, Fact, pointing
from hoselay.schema.values import NOZZLE_FLOW, PRESSURE, Amount
from hoselay.units import US, Quantity

_NOZZLE_STYLES = {"fog", "auto", "tip"}


class TypedOutlet:
    """Collects one line's facts about its outlet."""

    def __init__(self, facts: Iterable[Fact], cursor: Cursor) -> None:
        self.cursor, self.example = cursor, cursor.example
        self.facts: dict[str, Fact] = {}
        self.styles: dict[str, Fact] = {}
        self.marks: set[str] = set()
        added = (0, 0)  # the latest hose that extends the line
        for fact in facts:
            added = fact.span if fact.kind == "hose" and "then" in fact.before else added
            self.marks |= fact.around
            if fact.kind == "style":
                self.styles[fact.value] = fact
            elif fact.kind in OUTLET_KINDS:
                first = self.facts.setdefault(fact.kind, fact)
                is_other = first.value != fact.value and "combination" not in (
                    first.value,
                    fact.value,
                )
                if is_other or (first.span < added < fact.span and fact.kind != "flow"):
                    what = fact.kind.replace("named", "nozzle")
                    why = (
                        f'is a second {what} for one line. Take one out, or add a line with "and".'
                    )
                    raise cursor.refuse(why, fact.span)

    @property
    def is_stated(self) -> bool:
        return bool(self.facts or self.styles)

    def value(self, kind: str, limits: Amount | None = None) -> Any:
        if (fact := self.facts.get(kind)) is None:
            return None
        with pointing(fact.span):
            return limits.check(fact.value) if limits else fact.value

    def scale_flow(self, factor: float) -> None:
        """Multiply the flow, to convert between the flow of each line and the total."""
        fact = self.facts["flow"]
        self.facts["flow"] = fact._replace(
            value=fact.value._replace(number=fact.value.number * factor)
        )

    def _missing_error(self, wanted: str) -> InputError:
        last = max(fact.span for fact in (*self.facts.values(), *self.styles.values()))
        return self.cursor.unfinished(wanted, last)

    def _allow_only(self, kinds: str, what: str) -> None:
        for kind, fact in (self.facts | {f"{k}-style": f for k, f in self.styles.items()}).items():
            if kind not in kinds.split():
                raise self.cursor.refuse(
                    f"does not go with {what}. Take one of them out.", fact.span
                )

    def step(self, *, mounted: bool, on_small_hose: bool = False) -> Outlet | Nozzle:
        styles = self.styles.keys()
        if "k" in self.facts:
            self._allow_only("k pressure", "a sprinkler head")
            return SprinklerHead(
                self.value("k"), self._required_pressure(PRESSURE, f"head {self.example.head}")
            )
        if styles & {"fdc", "sprinklers"}:
            self._allow_only(
                "flow pressure fdc-style sprinklers-style residual-style deliver-style",
                "a building's connection",
            )
            usual = US.quantity("pressure", table("nozzles")["fdc_psi"])
            return Fdc(self.value("pressure", NOZZLE_PRESSURE) or usual, self.value("flow"))
        if self._is_delivery(mounted):
            self._allow_only("flow pressure deliver-style residual-style", "a supply line's intake")
            if on_small_hose and "deliver" not in styles and "supply" not in self.marks:
                why = 'is not a nozzle pressure. Give one, or say "deliver" for a supply line.'
                raise self.cursor.refuse(why, self.styles["residual"].span)
            if "flow" not in self.facts:
                raise self._missing_error(f"What flow? Give it as in {self.example.delivery}.")
            return Deliver(self.value("flow"), self._required_pressure(None, self.example.delivery))
        if "tip" in self.facts or "tip" in styles:
            return self._tip(mounted)
        return self._fog()

    def _required_pressure(self, limits: Amount | None, example: str) -> Quantity:
        pressure: Quantity | None = self.value("pressure", limits)
        if pressure is None:
            raise self._missing_error(f"At what pressure? Give it as in {example}.")
        return pressure

    def _is_delivery(self, mounted: bool) -> bool:
        has_nozzle = self.styles.keys() & _NOZZLE_STYLES or self.facts.keys() & {"tip", "named"}
        if "residual" in self.styles or ("deliver" in self.styles and not has_nozzle):
            return True
        if has_nozzle or mounted or "nozzle" in self.marks or "supply" not in self.marks:
            return False
        pressure = self.value("pressure")
        return pressure is None or pressure.value < table("usual")["psi"]["intake"][-1]

    def _tip(self, mounted: bool) -> Tip:
        self._allow_only("tip flow pressure named tip-style deliver-style", "a smooth bore")
        if self.value("named") not in (None, "forestry", "low-pressure"):
            self._allow_only("tip flow pressure tip-style", "a smooth bore")
        size, flow = self.value("tip"), self.value("flow", NOZZLE_FLOW)
        pressure, usual = self.value("pressure", NOZZLE_PRESSURE), table("nozzles")
        if size is None and flow is None:
            raise self._missing_error(f"Which tip? Give its size, as in tip {self.example.tip}.")
        is_master = mounted or (
            size.value > usual["largest_handline_tip"]
            if size
            else flow.value > table("usual")["nozzle"]["most_by_hand_gpm"] + 1
        )
        regional = self.cursor.department.region.nozzle_pressures
        if size is None and regional.by_tip and not pressure:
            raise self._missing_error(
                f"Which tip? Its size sets its pressure, as in tip {self.example.tip}."
            )
        at = (
            pressure
            or (regional.of(Tip(size), mounted) if size else None)
            or (regional.master_tip if is_master else regional.hand_tip)
            or US.quantity("pressure", usual["master_psi" if is_master else "handline_psi"])
        )
        if size is None:
            bore = US.quantity("bore", math.sqrt(flow.value / tip_flow(1, at.value))).to(
                self.cursor.units.bare["bore"]
            )
            with pointing(self.facts["flow"].span):
                return Tip(TIP.check(bore._replace(number=float(f"{bore.number:.3g}"))), at, flow)
        flows = tip_flow(size.value, at.value)
        if flow and abs(flow.value / flows - 1) > table("usual")["nozzle"]["tip_flow_within"]:
            gives = f"{flow.unit.show(flows, 0)} at {format_quantity(at)}"
            tip = format_quantity(size)
            why = f"does not agree with a {tip} tip: that flows {gives}. Take one out."
            raise self.cursor.refuse(why, self.facts["flow"].span)
        return Tip(size, pressure)

    def _fog(self) -> Outlet | Nozzle:
        flow, name = self.value("flow", NOZZLE_FLOW), self.value("named")
        pressure = self.value("pressure", NOZZLE_PRESSURE)
        if name and not (flow or pressure):
            return Nozzle(name)
        if name:
            named = self.cursor.department.nozzle(name)
            if not isinstance(named, Fog | Automatic):
                self._allow_only("named", f"the nozzle called {name}")
            # A general name, such as "combination", says nothing sure of the flow.
            is_own = bool(self.cursor.department.nozzle_origin(name))
            flow = flow or (getattr(named, "flow", None) if is_own else None)
            is_vague = name == "low-pressure" and not is_own  # 50 psi to some, and 75 to others
            pressure = pressure or (
                self._required_pressure(None, f"{self.example.flow} at {self.example.low_pressure}")
                if is_vague
                else named.pressure
            )
        if flow is None:
            raise self._missing_error(f"What flow? Give it as in {self.example.fog}.")
        return Automatic(flow, pressure) if "auto" in self.styles else Fog(flow, pressure)
