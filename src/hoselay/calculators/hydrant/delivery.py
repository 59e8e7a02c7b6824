"""What a hydrant delivers through its hose, and by the neighbouring choices."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from hoselay.calculators import american_figures
from hoselay.calculators.hydrant.sums import HydrantResult, Supply
from hoselay.catalog.department import Department
from hoselay.catalog.hose import hose_label
from hoselay.doubts.amounts import hose_typos
from hoselay.errors import within
from hoselay.hydraulics.supply import highest_flow
from hoselay.layout.model import Layout
from hoselay.layout.steps import MOST_PATHS, Hose
from hoselay.solve.network.build import basis_of
from hoselay.solve.network.hose_loss import hose_loss
from hoselay.solve.network.parts import gradient
from hoselay.solve.network.terms import Basis
from hoselay.solve.remarks import Remarks
from hoselay.solve.water_source import pump_capacity
from hoselay.units import Units

_SMALLEST_SUPPLY = 2.4  # inches: takes in 2½ in and 65 mm


class Boosted(NamedTuple):
    """What an engine at the hydrant sends down the same hose."""

    flow: float
    pressure: float  # that it pumps


class Delivery:
    """A hydrant's supply through hose, in psi, gpm and ft.

    The flow is the most for which residual − friction − height leaves the target pressure at the
    far end. The main itself is never drawn below the target, even downhill.
    """

    def __init__(self, supply: Supply, step: Hose, rise: float, basis: Basis) -> None:
        self.supply, self.step, self.rise, self.basis = supply, step, rise, basis
        with within("hose"):
            self.hose = basis.department.hose(step.hose)
        self.height = rise * gradient(basis)

    def friction(self, flow: float) -> float:
        return float(hose_loss(self.step, flow, self.basis).law.loss(flow)) if flow else 0.0

    def need(self, flow: float) -> float:
        """The pressure needed where the hose begins."""
        return self.supply.target + self.friction(flow) + self.height

    @cached_property
    def flow(self) -> float:
        supply = self.supply
        return highest_flow(lambda gpm: self.need(gpm) <= supply.pressure_at(gpm), supply.available)

    def neighbours(self) -> Iterator["Delivery"]:
        """One more line, then the nearest sizes of the rig's or the region's hose."""
        step, size, department = self.step, self.hose.size, self.basis.department
        steps = [step._replace(abreast=step.abreast + 1)] if step.abreast < MOST_PATHS else []
        names = [hose.name for hose in department.carried_hoses]
        if not (department.rig.hose or department.region.hoses):
            names = [name for name in names if department.hose(name).size.unit == size.unit]
        inches = {name: department.hose(name).size.value for name in names}
        ordered = sorted(inches, key=inches.__getitem__)
        smaller = [name for name in ordered if _SMALLEST_SUPPLY <= inches[name] < size.value]
        larger = [name for name in ordered if inches[name] > size.value]
        steps += [step._replace(hose=name) for name in (*smaller[-2:], *larger[:2])]
        others = (Delivery(self.supply, each, self.rise, self.basis) for each in steps)
        return (other for other in others if other.held <= other.hose.max_pressure)

    @property
    def held(self) -> float:
        """The most that the hose holds, with the flow stopped."""
        return self.supply.static - min(self.height, 0)

    @property
    def limit(self) -> float:
        """The most that an engine may pump into this hose, as in a relay."""
        limits = [self.hose.max_pressure, self.basis.rules.max_pressure.value]
        if usual := self.basis.department.region.relay.pressure:
            limits.append(usual.value)
        return min(limits)

    @cached_property
    def boosted(self) -> Boosted:
        """With an engine like this rig. If its pump is not known, only the hose is a limit."""
        basis, supply = self.basis, self.supply
        most = min(self.limit, self.hose.max_pressure + min(self.height, 0))

        def is_within(flow: float) -> bool:
            need = self.need(flow)
            capacity = pump_capacity(basis.department.rig, need - supply.pressure_at(flow))
            return need <= most and flow <= capacity

        flow = highest_flow(is_within, supply.available)
        return Boosted(flow, self.need(flow))

    def american_figures(self) -> Iterator[str]:
        yield from american_figures.of_hose(self.hose)
        if (rig := self.basis.department.rig).most_flow:
            yield from american_figures.of_limit(self.limit, self.hose, self.basis)
            yield from american_figures.of_pump(rig)

    def remark(self, remarks: Remarks) -> None:
        units, supply = self.basis.units, self.supply
        target = units.show("pressure", supply.target)
        for typo in hose_typos(self.step, self.basis.department):
            remarks.doubt(typo.why)
        if not self.flow:
            remarks.warn(
                "over-supply",
                f"The rise takes {units.show('pressure', self.height)}, so no water arrives at "
                f"{target}.",
                "Check the rise, or put an engine at the hydrant."
                if self.boosted.flow
                else "Check the rise. One engine cannot pump that high, so plan a relay.",
            )
        elif self.flow == supply.available:
            remarks.note(f"The hose would carry more, but that draws the main below {target}.")
        if (most := self.basis.department.rig.most_flow) and self.flow > most:
            remarks.note(f"This rig's pump can use {units.show('flow', most, 0)} of it.")
        if self.held > self.hose.max_pressure:
            remarks.warn(
                "over-hose-pressure",
                f"With the flow stopped, {hose_label(self.hose.name)} hose holds "
                f"{units.show('pressure', self.held)}, over its "
                f"{units.show('pressure', self.hose.max_pressure)} limit.",
                "Check the figures, or use a relief valve or stronger hose.",
            )
        remarks.note("Loss in the hydrant's outlet and the intake valve is not counted.")


def delivery_of(result: HydrantResult, department: Department, units: Units) -> Delivery | None:
    """None where no hose is given."""
    test = result.test
    if not (result.supply and test.hose and test.length):
        return None
    step, rise = Hose(test.hose, test.length, test.abreast), test.rise.value if test.rise else 0.0
    return Delivery(result.supply, step, rise, basis_of(Layout(), department, units))
