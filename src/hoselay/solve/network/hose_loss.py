"""Friction in one hose step: the choice of Q method or card, and its working."""

import math
from itertools import pairwise
from typing import NamedTuple

from hoselay.catalog.card import Card, entry_text
from hoselay.catalog.hose import HoseType, hose_label, textbook_coefficient
from hoselay.catalog.titles import METHODS
from hoselay.hydraulics.hose import card_loss, square_law, underwriters_linear_term
from hoselay.layout.steps import Hose
from hoselay.numerals import figures
from hoselay.solve.network.laws import Law
from hoselay.solve.network.terms import Basis, sourced
from hoselay.solve.remarks import Remarks
from hoselay.units import METRIC, US, Quantity


class HoseLoss(NamedTuple):
    step: Hose
    hose: HoseType
    basis: Basis
    asked: str  # the method that the step or the rules ask for
    method: str  # the one used
    factor: float  # the US coefficient, or the method's factor
    linear_term: float = 0.0

    @property
    def law(self) -> Law:
        feet = self.step.length.value * self.basis.rules.safety_factor
        per_line = 1 / self.step.abreast
        square = square_law(self.factor, per_line, feet)
        if self.method != "underwriters":
            return Law(square)
        return Law(2 * square, self.linear_term * per_line / 100 * self.factor * feet / 100)

    def working(self, flow: float, remarks: Remarks) -> str:
        units = self.basis.units
        is_metric = self.method == "coefficient" and units["pressure"].symbol != "psi"
        worked_in = METRIC if is_metric else US
        q = figures(worked_in["flow"].of(flow / self.step.abreast) / 100)
        length = figures(worked_in["length"].of(self.step.length.value) / 100)
        if self.method == "underwriters":
            linear = q if self.linear_term == 1 else f"{q}/2"
            text = f"(2 × {q}² + {linear}) × {length} × {figures(self.factor)}"
        else:
            text = f"{figures(worked_in['coefficient'].of(self.factor))} × {q}² × {length}"
        text += _safety(self.basis)
        self._remark(remarks)
        if worked_in["pressure"] != units["pressure"]:
            text += f" = {worked_in.show('pressure', self.law.loss(flow))}"
        return sourced(text, self._origin())

    def _origin(self) -> str:
        whose = "its own C" if self.step.c else self.hose.origin and f"{self.hose.origin}'s C"
        if not whose and self.hose.size.unit.symbol == "in":
            whose = self.basis.department.region.fallback
        if self.method != self.asked:
            return f"{whose or 'coefficient'}, not {METHODS.of(self.asked)}"
        if self.method == "coefficient":
            return whose
        origin = "" if self.step.method else self.basis.rules.origins["hose_method"]
        return ", ".join(filter(None, (METHODS.of(self.method), origin)))

    def _remark(self, remarks: Remarks) -> None:
        label = hose_label(self.hose.name)
        if self.method != self.asked:
            own = self.step.c or self.hose.origin
            why = "has its own coefficient" if own else f"has no {METHODS.of(self.asked)} factor"
            remarks.note(f"{label} hose {why}, so it is worked by the coefficient method.")
        if self.hose.doubt and not self.step.c:
            remarks.note(f"The coefficient of {label} hose is {self.hose.doubt}. Flow-test it.")
        _check_fluid(self.basis, "Hose coefficients", remarks)


class CardLoss(NamedTuple):
    step: Hose
    hose: HoseType
    basis: Basis
    asked: str  # the method that the step or the rules ask for
    card: Card

    @property
    def law(self) -> Law:
        scale = self.step.length.value / 100 * self.basis.rules.safety_factor
        entries = [(gpm * self.step.abreast, psi * scale) for gpm, psi in self.card.entries]
        return Law(curves=(lambda flow, _: card_loss(entries, flow),))

    def working(self, flow: float, remarks: Remarks) -> str:
        card, each = self.card, flow / self.step.abreast
        unit = card.points[0][1].unit
        rate = unit.of(card_loss(card.entries, each) * card.per.value / 100)
        length = figures(card.per.unit.of(self.step.length.value))
        text = f"{figures(rate)} {unit.symbol} × {length}/{card.per}{_safety(self.basis)}"
        if unit != self.basis.units["pressure"]:
            text += f" = {unit.show(self.law.loss(flow))}"
        self._remark(remarks)
        whose = f"{self.hose.origin}'s card" if self.hose.origin else "card"
        return sourced(text, f"{whose}: {self._entries_used(each)}")

    def _entries_used(self, flow: float) -> str:
        points = self.card.points
        for point in points:
            if math.isclose(point[0].value, flow):
                return entry_text(point)
        unit = points[0][0].unit
        read_at = f"{figures(unit.of(flow))} {unit.symbol}"
        for lower, higher in pairwise(points):
            if lower[0].value < flow < higher[0].value:
                return f"{read_at} is between {entry_text(lower)} and {entry_text(higher)}"
        side, point = ("below", points[0]) if flow < points[0][0].value else ("above", points[-1])
        return f"{read_at} is {side} the card, so by the square law from {entry_text(point)}"

    def _remark(self, remarks: Remarks) -> None:
        label = hose_label(self.hose.name)
        if self.asked != "coefficient":
            remarks.note(
                f"{label} hose has a friction card, "
                f"which is used in place of {METHODS.of(self.asked)}."
            )
        if self.hose.doubt:
            remarks.note(f"The card for {label} hose is {self.hose.doubt}. Flow-test it.")
        if doubt := self.card.doubt(textbook_coefficient(self.hose.size)):
            remarks.doubt(
                f"The card for {label} hose {doubt}",
                "Check the card in the department's set-up.",
            )
        _check_fluid(self.basis, "Friction cards", remarks)


def _safety(basis: Basis) -> str:
    factor, origin = basis.rules.safety_factor, basis.rules.origins["safety_factor"]
    return "" if factor == 1 else f" × {sourced(f'{factor:g} safety', origin)}"


def _check_fluid(basis: Basis, what: str, remarks: Remarks) -> None:
    if not basis.liquid.is_water:
        remarks.warn(
            "method-range",
            f"{what} hold for water, not {basis.liquid.title}.",
            "Flow-test the hose with this fluid, or enter it as pipe.",
        )


def loss_per_hundred(hose: HoseType, flow: float, basis: Basis, c: Quantity | None = None) -> float:
    """In 100 ft or 100 m, whichever answers are shown in. `c` is a lay's own coefficient."""
    step = Hose(hose.name, US.quantity("length", basis.units.hundred), c=c)
    return float(hose_loss(step, flow, basis).law.loss(flow))


def hose_loss(step: Hose, flow: float, basis: Basis) -> HoseLoss | CardLoss:
    """The hose's loss, by its card or the formula that suits this flow."""
    hose = basis.department.hose(step.hose, step.c)
    asked = step.method or basis.rules.hose_method
    if hose.card and not step.c:
        return CardLoss(step, hose, basis, asked, hose.card)
    factor = {"underwriters": hose.underwriters, "condensed-q": hose.condensed}.get(asked)
    # A tested coefficient is better than any rule of thumb.
    if factor is None or step.c or hose.origin:
        return HoseLoss(step, hose, basis, asked, "coefficient", (step.c or hose.c).value)
    linear_term = underwriters_linear_term(flow / step.abreast)
    return HoseLoss(step, hose, basis, asked, asked, factor, linear_term)
