"""Friction in one pipe step: the choice of method, fittings, age, and the working."""

import math
from typing import NamedTuple

from hoselay.catalog import pipes
from hoselay.catalog.pipes import Material
from hoselay.catalog.titles import FITTINGS, METHODS
from hoselay.errors import InputError, within
from hoselay.hydraulics import Floats
from hoselay.hydraulics import pipe as formulas
from hoselay.hydraulics.fluid import interpolate
from hoselay.hydraulics.pipe import HAZEN_WILLIAMS_POWER, LAMINAR_BELOW, TURBULENT_FROM, Log10
from hoselay.layout.steps import Pipe
from hoselay.numerals import figures
from hoselay.solve.network.laws import Law
from hoselay.solve.network.terms import Basis, sourced
from hoselay.solve.remarks import Remarks

HAZEN_WILLIAMS, DARCY_WEISBACH = "hazen-williams", "darcy-weisbach"
_AGES = (0, 10, 20, 30)
_ROUGHEST = 0.1  # of the bore
_MOODY_CHART_ENDS = 0.05
_WORN_OUT_C = 90


class PipeLoss(NamedTuple):
    step: Pipe
    material: Material
    basis: Basis
    bore: float
    roughness: float
    c: float  # allowing for age
    method: str
    why: str
    laminar: bool  # at the flow for which the formula was chosen
    feeds_heads: bool = False  # sprinkler pipe is worked by Hazen-Williams at any size

    def velocity(self, flow: Floats) -> Floats:
        return formulas.velocity(flow, self.bore)

    def reynolds(self, flow: Floats) -> Floats:
        liquid = self.basis.liquid
        return formulas.reynolds(self.velocity(flow), self.bore, liquid.density, liquid.viscosity)

    def velocity_pressure(self, flow: Floats) -> Floats:
        return formulas.velocity_pressure(self.velocity(flow), self.basis.liquid.density)

    @property
    def formula(self) -> str:
        """Where Darcy's f comes from."""
        asked = self.step.friction_factor or "colebrook"
        return "given" if not isinstance(asked, str) else "laminar" if self.laminar else asked

    def friction_factor(self, flow: Floats, log10: Log10 = math.log10) -> Floats:
        if self.formula == "given":
            return self.step.friction_factor
        reynolds = self.reynolds(flow) + 1e-60
        if self.laminar:
            return 64 / reynolds
        # The larger of the two, for arrays too: turbulent formulas mean nothing at a trickle.
        reynolds = (reynolds + LAMINAR_BELOW + abs(reynolds - LAMINAR_BELOW)) / 2
        return formulas.FRICTION_FACTORS[self.formula](reynolds, self.roughness / self.bore, log10)

    @property
    def age_factor(self) -> float:
        if self.method == HAZEN_WILLIAMS or self.laminar or not self.step.age:
            return 1.0
        return math.pow(self.material.c / self.c, HAZEN_WILLIAMS_POWER)

    def per_foot(self, flow: Floats, log10: Log10 = math.log10) -> Floats:
        """The loss in one foot of straight pipe."""
        if self.method == HAZEN_WILLIAMS:
            return formulas.hazen_williams(flow, self.c, self.bore)
        factor = self.friction_factor(flow, log10) * self.age_factor
        return factor * 12 / self.bore * self.velocity_pressure(flow)

    def table_feet(self, name: str) -> float | None:
        """A fitting's entry in the NFPA 13 table, where the rules ask for it and it has one."""
        nominal = self.step.size.nominal if self.step.size else None
        if self.basis.rules.fittings != "nfpa13" or nominal is None:
            return None
        return pipes.fitting(name).feet.get(nominal)

    def fitting_feet(self, name: str) -> float:
        """One fitting's equivalent length, in feet."""
        feet = self.table_feet(name)
        if feet is None or self.step.size is None:
            return pipes.fitting(name).diameters * self.bore / 12
        schedule_40 = pipes.bore_of(pipes.material("steel"), self.step.size)
        c = self.c if self.method == HAZEN_WILLIAMS else self.material.c
        return (
            feet * math.pow(c / 120, HAZEN_WILLIAMS_POWER) * math.pow(self.bore / schedule_40, 4.87)
        )

    @property
    def fittings_feet(self) -> float:
        return sum(count * self.fitting_feet(name) for name, count in self.step.fittings)

    @property
    def feet(self) -> float:
        """The straight length, with its allowance and its fittings' equivalent length."""
        return self.step.length.value * (1 + (self.step.allowance or 0) / 100) + self.fittings_feet

    @property
    def law(self) -> Law:
        safety = self.basis.rules.safety_factor
        feet = self.feet * safety
        square = (self.step.k or 0) * self.velocity_pressure(1.0) * safety
        return Law(square, curves=(lambda flow, log10: self.per_foot(flow, log10) * feet,))

    def by_other_method(self, flow: float) -> "PipeLoss | None":
        """For water, the same pipe by the other method: the two differ by about a quarter."""
        if not self.basis.liquid.is_water:
            return None
        other = DARCY_WEISBACH if self.method == HAZEN_WILLIAMS else HAZEN_WILLIAMS
        return self._replace(method=other)

    def working(self, flow: float, remarks: Remarks) -> str:
        units, rules = self.basis.units, self.basis.rules
        per_unit = units["pressure"].of(self.per_foot(flow)) / units["length"].scale
        text = f"{figures(per_unit)} × {units.show('length', self.feet)}"
        if self.step.k:
            text += (
                f" + K {self.step.k:g} × "
                f"{figures(units['pressure'].of(self.velocity_pressure(flow)))}"
            )
        if rules.safety_factor != 1:
            safety = sourced(f"{rules.safety_factor:g} safety", rules.origins["safety_factor"])
            text = f"({text}) × {safety}"
        self.remark(flow, remarks)
        return text

    def details(self, flow: float) -> tuple[str, ...]:
        """A line of text naming the method, with the other method's loss."""
        units = self.basis.units
        text = f"{METHODS.of(self.method)}, "
        if self.method == HAZEN_WILLIAMS:
            text += f"C {figures(self.c)}"
        else:
            text += f"f {figures(self.friction_factor(flow), 3)}"
            text += f" × {figures(self.age_factor, 3)} for age" if self.age_factor != 1 else ""
        text += f", {units.show('velocity', self.velocity(flow))}"
        if other := self.by_other_method(flow):
            loss = units.show("pressure", other.law.loss(flow))
            text += f"; {METHODS.of(other.method)} gives {loss}"
        return (text,)

    def remark(self, flow: float, remarks: Remarks) -> None:
        units = self.basis.units
        if (speed := self.velocity(flow)) > self.material.fastest:
            remarks.warn(
                "high-velocity",
                f"{units.show('velocity', speed)} in {self.material.title} pipe is over "
                f"{units.show('velocity', self.material.fastest)}.",
                "Use a larger pipe or less flow.",
            )
        if problem := self._out_of_range(flow):
            remarks.warn("method-range", *problem)
        if self.c < _WORN_OUT_C:
            remarks.note(f"A pipe with C {figures(self.c, 3)} is due for replacement.")
        if self.basis.liquid.caveat:
            remarks.note(self.basis.liquid.caveat)
        if formulas.regime(self.reynolds(flow)) == "transitional" and not self.laminar:
            remarks.note("The flow is transitional. It is worked as turbulent, which errs high.")
        for unused in self._unused():
            remarks.note(unused)

    def _unused(self) -> list[str]:
        step, notes = self.step, []
        if self.method == HAZEN_WILLIAMS and (step.roughness or step.friction_factor):
            notes.append("Hazen-Williams does not use a roughness or a friction factor.")
        if self.method == DARCY_WEISBACH and step.c and not step.age:
            notes.append("Darcy-Weisbach does not use the given C. Choose Hazen-Williams for it.")
        if step.age and (step.c or not _has_ageing(step, self.material)):
            notes.append(f"The given {'C' if step.c else 'roughness'} is taken to allow for age.")
        elif step.age:
            notes.append("The figures for age are pessimistic and unconfirmed.")
        if self.basis.rules.fittings == "nfpa13":
            lacking = [
                FITTINGS.of(name) for name, _ in step.fittings if self.table_feet(name) is None
            ]
            notes += [
                f"The NFPA 13 table has no {x} for this pipe: diameters used." for x in lacking
            ]
        return notes

    def _out_of_range(self, flow: float) -> tuple[str, str] | None:
        """The fault and its fix, if the formula does not hold at this flow."""
        reynolds, roughness = self.reynolds(flow), self.roughness / self.bore
        if self.method == HAZEN_WILLIAMS:
            why = _against_hazen_williams(self.basis, self.bore, reynolds, self.feeds_heads)
            return (f"Hazen-Williams does not hold: {why}.", "Use Darcy-Weisbach.") if why else None
        if self.laminar and reynolds >= LAMINAR_BELOW and self.formula == "laminar":
            return "The flow is no longer laminar, so it loses more.", "Work it again at this flow."
        if self.formula == "blasius":
            smooth = formulas.colebrook(max(reynolds, LAMINAR_BELOW), 0)
            rough = formulas.colebrook(max(reynolds, LAMINAR_BELOW), roughness) > 1.05 * smooth
            if rough or reynolds > 100_000:
                return "Blasius holds for smooth pipe up to Re 100,000.", "Use Colebrook."
        if self.formula in ("colebrook", "swamee-jain") and roughness > _MOODY_CHART_ENDS:
            return "The pipe is rougher than the formula covers.", "Measure its loss."
        return None


def _against_hazen_williams(basis: Basis, bore: float, reynolds: float, feeds_heads: bool) -> str:
    units = basis.units
    if not basis.liquid.is_water:
        return "the fluid is not water"
    if not 40 <= basis.liquid.temperature <= 75:
        low, high = (units.show("temperature", degrees) for degrees in (40, 75))
        return f"the water is outside {low} to {high}"
    if round(bore, 9) < 2 and not feeds_heads:
        return f"the bore is under {units.show('bore', 2)}"
    return "the flow is not turbulent" if reynolds < TURBULENT_FROM else ""


def _has_ageing(step: Pipe, material: Material) -> bool:
    return bool(material.aged) and (step.age or 0) <= _AGES[-1]


def _c_at_age(step: Pipe, material: Material) -> float:
    if step.c or not step.age:
        return step.c or material.c
    if _has_ageing(step, material):
        return interpolate(step.age, _AGES, (material.c, *material.aged))
    if step.roughness and step.method != HAZEN_WILLIAMS:
        return material.c
    lack = f"past {_AGES[-1]} years" if material.aged else f"for {material.title}"
    fix = "Give its c instead." if step.method == HAZEN_WILLIAMS else "Give its c or roughness."
    raise InputError(f"There are no figures for age {lack}. {fix}", keys=("age",))


def _choose(
    step: Pipe, basis: Basis, bore: float, reynolds: float, feeds_heads: bool
) -> tuple[str, str]:
    if step.method != "auto":
        return step.method, "as asked"
    if step.friction_factor:
        return DARCY_WEISBACH, "a friction factor is given"
    if step.roughness and not step.c:
        return DARCY_WEISBACH, "a roughness is given"
    if why := _against_hazen_williams(basis, bore, reynolds, feeds_heads):
        return DARCY_WEISBACH, why
    return (
        HAZEN_WILLIAMS,
        "it feeds sprinkler heads" if feeds_heads else "cool, turbulent water in a large bore",
    )


def pipe_loss(step: Pipe, flow: float, basis: Basis, feeds_heads: bool = False) -> PipeLoss:
    """The pipe's loss, by the formula that suits this flow."""
    step.check()
    with within("pipe"):
        material = pipes.material(step.material)
    with within("size"):
        bore = pipes.bore_of(material, step.size) if step.size else 0.0
    bore = step.bore.value if step.bore else bore
    with within("fittings"):
        for name, _ in step.fittings:
            pipes.fitting(name)
    roughness = step.roughness.value if step.roughness else material.roughness
    if roughness > _ROUGHEST * bore:
        raise InputError(
            f"A roughness of {step.roughness} is too near the bore of "
            f"{basis.units.show('bore', bore)}. Check its unit: steel's is 0.045 mm.",
            keys=("roughness",),
        )
    liquid = basis.liquid
    speed = formulas.velocity(flow, bore)
    reynolds = formulas.reynolds(speed, bore, liquid.density, liquid.viscosity)
    method, why = _choose(step, basis, bore, reynolds, feeds_heads)
    c = _c_at_age(step, material)
    return PipeLoss(
        step,
        material,
        basis,
        bore,
        roughness,
        c,
        method,
        why,
        reynolds < LAMINAR_BELOW,
        feeds_heads,
    )
