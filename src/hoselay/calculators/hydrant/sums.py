"""A hydrant's available flow and class, from a flow test."""

from typing import NamedTuple

from hoselay.calculators.hydrant.inputs import HydrantTest
from hoselay.errors import InputError
from hoselay.hydraulics import supply
from hoselay.solve.remarks import ResultWarning
from hoselay.units import Units

RATED_RESIDUAL = 20.0
_PUMPER_OUTLET = 3.9  # inches: takes in both 4 in and 100 mm
_LEAST_DROP = 0.1


class Supply(NamedTuple):
    """A water main's curve of pressure against flow, in psi and gpm.

    flow = test flow × ((static − pressure) / (static − residual))^0.54, for pressures from zero
    to static. A drop of under 10 % is too small to trust. Source: NFPA 291, at second hand.
    """

    static: float
    residual: float
    test_flow: float
    target: float = RATED_RESIDUAL

    def flow_at(self, pressure: float) -> float:
        return supply.flow_at_residual(self.test_flow, self.static, self.residual, pressure)

    def pressure_at(self, flow: float) -> float:
        return supply.residual_at_flow(self.test_flow, self.static, self.residual, flow)

    @property
    def available(self) -> float:
        return self.flow_at(self.target)

    @property
    def drop(self) -> float:
        return (self.static - self.residual) / self.static

    @property
    def rating(self) -> tuple[str, str]:
        """Class and colour, by the flow at 20 psi whatever the target (NFPA 291, second hand)."""
        return supply.hydrant_class(self.flow_at(min(RATED_RESIDUAL, self.static)))

    @property
    def warnings(self) -> tuple[ResultWarning, ...]:
        if round(self.drop, 9) >= _LEAST_DROP:
            return ()
        message = (
            f"The pressure dropped only {self.drop:.1%}, too little to trust this figure. "
            "Flow more water, until it drops a tenth or more."
        )
        return (ResultWarning("small-drop", message),)


class HydrantResult(NamedTuple):
    test: HydrantTest
    test_flow: float
    pumper_factor: float
    supply: Supply | None  # None for a pitot reading alone


def hydrant(test: HydrantTest, units: Units) -> HydrantResult:
    """The test flow and, given static and residual pressures, the main's curve.

    A pitot reading gives gpm = 29.84 c d² √psi, with d in inches. An outlet from 4 in up with no
    flow tube takes a further factor of 0.97 to 0.83. Source: NFPA 291, at second hand.
    """
    test.check()
    flow, factor = test.flow.value if test.flow else 0.0, 1.0
    if test.pitot and test.outlet:
        if test.outlet.value >= _PUMPER_OUTLET and not test.flow_tube:
            factor = supply.pumper_outlet_factor(test.pitot.value)
        flow = (
            supply.pitot_flow(test.outlet.value, test.pitot.value, test.pitot_coefficient) * factor
        )
    if not (test.static and test.residual):
        return HydrantResult(test, flow, factor, None)
    target = test.target.value if test.target else RATED_RESIDUAL
    if test.static.value <= target + 1e-9:
        raise InputError(
            f"A static pressure of {test.static} is not above {units.show('pressure', target)}, "
            "so there is no water to be had at that. Check it, or use another hydrant.",
            keys=("static",),
        )
    return HydrantResult(
        test, flow, factor, Supply(test.static.value, test.residual.value, flow, target)
    )
