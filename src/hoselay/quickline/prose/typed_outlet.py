"""Convert the facts about a nozzle to a layout step."""

from collections.abc import Iterable

from hoselay.catalog.outlets import (
    NOZZLE_PRESSURE,
    Automatic,
    Deliver,
    Fdc,
    Fog,
    Outlet,
    SprinklerHead,
    Tip,
)
from hoselay.catalog.tables import table
from hoselay.errors import InputError, pointing
from hoselay.hydraulics.nozzle import tip_flow
from hoselay.layout.describe import format_quantity
from hoselay.layout.steps import Nozzle
from hoselay.quickline.nozzles import tip_flowing
from hoselay.quickline.prose.cursor import Cursor
from hoselay.quickline.prose.facts import (
    AmountFact,
    Fact,
    NamedFact,
    OutletAmount,
    Style,
    StyleFact,
)
from hoselay.quickline.prose.tokens import Mark
from hoselay.schema.values import NOZZLE_FLOW, PRESSURE, Amount
from hoselay.units import US, Quantity

_NOZZLE_STYLES = {"fog", "auto", "tip"}


class TypedOutlet:
    """Collects one line's facts about its outlet."""

    def __init__(self, facts: Iterable[Fact], cursor: Cursor) -> None:
        self.cursor, self.example = cursor, cursor.example
        self.amounts: dict[OutletAmount, AmountFact] = {}
        self.styles: dict[Style, StyleFact] = {}
        self.named: NamedFact | None = None
        self.marks: set[Mark] = set()
        self._added = (0, 0)  # the latest hose that extends the line
        for fact in facts:
            self.marks |= fact.around
            if fact.kind == "hose" and "then" in fact.before:
                self._added = fact.span
            elif fact.kind == "style":
                self.styles[fact.value] = fact
            elif fact.kind == "named":
                self.named = self.named or fact
                self._check_is_the_same(self.named, fact)
            elif fact.kind in ("tip", "flow", "pressure", "k"):
                self._check_is_the_same(self.amounts.setdefault(fact.kind, fact), fact)

    def _check_is_the_same(self, first: Fact, fact: Fact) -> None:
        is_other = first.value != fact.value and "combination" not in (first.value, fact.value)
        if is_other or (first.span < self._added < fact.span and fact.kind != "flow"):
            what = fact.kind.replace("named", "nozzle")
            why = f'is a second {what} for one line. Take one out, or add a line with "and".'
            raise self.cursor.refuse(why, fact.span)

    @property
    def facts(self) -> list[Fact]:
        return [*self.amounts.values(), *filter(None, [self.named]), *self.styles.values()]

    @property
    def kinds(self) -> set[str]:
        """The kinds of fact that are stated, other than styles."""
        return {fact.kind for fact in self.facts if fact.kind != "style"}

    def amount(self, kind: OutletAmount, limits: Amount | None = None) -> Quantity | None:
        if (fact := self.amounts.get(kind)) is None:
            return None
        with pointing(fact.span):
            return limits.check(fact.value) if limits else fact.value

    def scale_flow(self, factor: float) -> None:
        """Multiply the flow, to convert between the flow of each line and the total."""
        fact = self.amounts["flow"]
        flow = fact.value._replace(number=round(fact.value.number * factor, 9))
        self.amounts["flow"] = fact._replace(value=flow)

    def _missing_error(self, wanted: str) -> InputError:
        last = max(fact.span for fact in self.facts)
        return self.cursor.unfinished(wanted, last)

    def _allow_only(self, kinds: str, what: str) -> None:
        for fact in self.facts:
            kind = f"{fact.value}-style" if fact.kind == "style" else fact.kind
            if kind not in kinds.split():
                raise self.cursor.refuse(
                    f"does not go with {what}. Take one of them out.", fact.span
                )

    def step(self, *, mounted: bool, on_small_hose: bool = False) -> Outlet | Nozzle:
        styles = self.styles.keys()
        if k := self.amount("k"):
            self._allow_only("k pressure", "a sprinkler head")
            return SprinklerHead(k, self._required_pressure(PRESSURE, f"head {self.example.head}"))
        if styles & {"fdc", "sprinklers"}:
            self._allow_only(
                "flow pressure fdc-style sprinklers-style residual-style deliver-style",
                "a building's connection",
            )
            usual = US.quantity("pressure", table("nozzles")["fdc_psi"])
            return Fdc(self.amount("pressure", NOZZLE_PRESSURE) or usual, self.amount("flow"))
        if self._is_delivery(mounted):
            self._allow_only("flow pressure deliver-style residual-style", "a supply line's intake")
            if on_small_hose and "deliver" not in styles and "supply" not in self.marks:
                why = 'is not a nozzle pressure. Give one, or say "deliver" for a supply line.'
                raise self.cursor.refuse(why, self.styles["residual"].span)
            if not (flow := self.amount("flow")):
                raise self._missing_error(f"What flow? Give it as in {self.example.delivery}.")
            return Deliver(flow, self._required_pressure(None, self.example.delivery))
        if "tip" in self.kinds or ("tip" in styles and not self._is_any_nozzle()):
            return self._tip(mounted)
        return self._fog()

    def _is_any_nozzle(self) -> bool:
        """Whether "tip", with only a flow, is taken to mean a fog nozzle."""
        word = self.cursor.text_at(self.styles["tip"].span).lower()
        is_vague = word == "tip" and self.kinds == {"flow"} and len(self.styles) == 1
        return is_vague and self.cursor.is_other_reading(
            '"tip" could be a smooth bore, or any nozzle'
        )

    def _required_pressure(self, limits: Amount | None, example: str) -> Quantity:
        pressure = self.amount("pressure", limits)
        if pressure is None:
            raise self._missing_error(f"At what pressure? Give it as in {example}.")
        return pressure

    def _is_delivery(self, mounted: bool) -> bool:
        has_nozzle = self.styles.keys() & _NOZZLE_STYLES or self.kinds & {"tip", "named"}
        if "residual" in self.styles or ("deliver" in self.styles and not has_nozzle):
            return True
        if has_nozzle or mounted or "nozzle" in self.marks or "supply" not in self.marks:
            return False
        pressure = self.amount("pressure")
        return pressure is None or pressure.value < table("usual")["psi"]["intake"][-1]

    def _tip(self, mounted: bool) -> Tip:
        self._allow_only("tip flow pressure named tip-style deliver-style", "a smooth bore")
        if (self.named and self.named.value) not in (None, "forestry", "low-pressure"):
            self._allow_only("tip flow pressure tip-style", "a smooth bore")
        size, flow = self.amount("tip"), self.amount("flow", NOZZLE_FLOW)
        pressure, usual = self.amount("pressure", NOZZLE_PRESSURE), table("nozzles")
        if size:
            is_master = mounted or size.value > usual["largest_handline_tip"]
        elif flow:
            is_master = mounted or flow.value > table("usual")["nozzle"]["most_by_hand_gpm"] + 1
        else:
            raise self._missing_error(f"Which tip? Give its size, as in tip {self.example.tip}.")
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
            with pointing(self.amounts["flow"].span):
                return tip_flowing(self.amounts["flow"].value, at, self.cursor.units)
        flows = tip_flow(size.value, at.value)
        if flow and abs(flow.value / flows - 1) > table("usual")["nozzle"]["tip_flow_within"]:
            gives = f"{flow.unit.show(flows, 0)} at {format_quantity(at)}"
            tip = format_quantity(size)
            why = f"does not agree with a {tip} tip: that flows {gives}. Take one out."
            raise self.cursor.refuse(why, self.amounts["flow"].span)
        return Tip(size, pressure)

    def _fog(self) -> Outlet | Nozzle:
        flow, name = self.amount("flow", NOZZLE_FLOW), (self.named and self.named.value)
        pressure = self.amount("pressure", NOZZLE_PRESSURE)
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
