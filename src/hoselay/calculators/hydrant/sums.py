"""The water that a hydrant has to give, from a flow test."""

from typing import Annotated, NamedTuple

from hoselay.errors import IncompleteError, InputError
from hoselay.hydraulics import supply
from hoselay.schema.records import FieldSpec
from hoselay.schema.values import NOZZLE_FLOW, Amount, Flag, Number
from hoselay.solve.remarks import ResultWarning
from hoselay.units import Quantity, Units

RATED_RESIDUAL = 20.0
STATIC = Amount("pressure", 0.1, 400)
_GAUGE = Amount("pressure", 0, 400)
_PUMPER_OUTLET = 3.9  # inches: 4 in, and its metric twin of 100 mm
_LEAST_DROP = 0.1
_ROUNDED_OUTLET, _FLOW_TUBE = 0.9, 0.95


class HydrantTest(NamedTuple):
    static: Annotated[Quantity | None, FieldSpec(STATIC, "Static", "With no water flowing.")] = None
    residual: Annotated[
        Quantity | None, FieldSpec(_GAUGE, "Residual", "With the test flowing.")
    ] = None
    flow: Annotated[
        Quantity | None,
        FieldSpec(NOZZLE_FLOW, "Test flow", "Or give a pitot reading and its outlet."),
    ] = None
    pitot: Annotated[Quantity | None, FieldSpec(STATIC, "Pitot", "In place of the flow.")] = None
    outlet: Annotated[
        Quantity | None,
        FieldSpec(Amount("bore", 0.5, 8), "Outlet", "The bore that the pitot was in."),
    ] = None
    coefficient: Annotated[
        float | None,
        FieldSpec(
            Number(0.5, 1),
            "Coefficient",
            "0.9 rounded (unless given), 0.8 square, 0.7 projecting.",
            more=True,
        ),
    ] = None
    flow_tube: Annotated[
        bool,
        FieldSpec(
            Flag(), "Flow tube", "Whether one was on. It makes the coefficient 0.95.", more=True
        ),
    ] = False
    target: Annotated[
        Quantity | None,
        FieldSpec(_GAUGE, "Draw down to", "The least residual: 20 psi unless given."),
    ] = None

    @property
    def pitot_coefficient(self) -> float:
        return self.coefficient or (_FLOW_TUBE if self.flow_tube else _ROUNDED_OUTLET)

    def check(self) -> None:
        if self.static and self.residual and self.residual.value >= self.static.value:
            cause = (
                "The residual must be below the static pressure. Check both, or flow more water."
            )
            raise InputError(cause, keys=("residual",))
        if self.flow and (self.pitot or self.outlet):
            raise InputError("Give a test flow or a pitot reading, not both.", keys=("flow",))
        if not (self.static and self.residual) and (self.static or self.residual or not self.pitot):
            missing = "residual" if self.static else "static"
            raise IncompleteError(f"Give the {missing} pressure.", keys=(missing,))
        if not (self.flow or self.pitot):
            raise IncompleteError("Give the test flow, or a pitot reading.", keys=("flow",))
        if self.pitot and not self.outlet:
            raise IncompleteError("Give the bore of the outlet, such as 2.5 in.", keys=("outlet",))


class Supply(NamedTuple):
    """A main's curve of pressure against flow."""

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
        """Class and colour, which go by the flow at 20 psi whatever the target."""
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
