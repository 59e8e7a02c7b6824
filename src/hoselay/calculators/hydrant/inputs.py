"""The readings from a hydrant flow test. The Board shares the fields named in capitals."""

from typing import Annotated, NamedTuple

from hoselay.catalog.hose import HOSE_NAME
from hoselay.errors import IncompleteError, InputError
from hoselay.layout.steps import ABREAST
from hoselay.schema.records import FieldSpec
from hoselay.schema.values import (
    HEIGHT,
    LENGTH,
    NOZZLE_FLOW,
    PRESSURE_OR_NONE,
    Amount,
    Flag,
    Number,
)
from hoselay.units import Quantity

_ABOVE_ZERO = Amount("pressure", 0.1, 400)
_GAUGE = Amount("pressure", 0, 400)
_SHORTEST_HOSE = 10  # feet
_ROUNDED_OUTLET, _FLOW_TUBE = 0.9, 0.95  # discharge coefficients: NFPA 291, at second hand

STATIC = FieldSpec(_ABOVE_ZERO, "Static", "The gauge with no water flowing.")
RESIDUAL = FieldSpec(
    PRESSURE_OR_NONE, "Residual", "The gauge with water flowing: at the pump, its intake."
)
FLOW = FieldSpec(NOZZLE_FLOW, "Flow", "What flowed when the residual was read.")


def check_drop(static: Quantity, residual: Quantity, key: str) -> None:
    """`key` is that of the residual's field."""
    if residual.value >= static.value:
        cause = "The residual must be below the static pressure. Check both, or flow more water."
        raise InputError(cause, keys=(key,))


class HydrantTest(NamedTuple):
    static: Annotated[Quantity | None, STATIC] = None
    residual: Annotated[Quantity | None, RESIDUAL] = None
    flow: Annotated[Quantity | None, FLOW] = None
    pitot: Annotated[Quantity | None, FieldSpec(_ABOVE_ZERO, "Pitot", "In place of the flow.")] = (
        None
    )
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
        FieldSpec(_GAUGE, "Draw down to", "The least residual: 20 psi (1.4 bar) unless given."),
    ] = None
    hose: Annotated[
        str | None, FieldSpec(HOSE_NAME, "Hose", "The supply line's size, to learn what arrives.")
    ] = None
    length: Annotated[
        Quantity | None, FieldSpec(LENGTH, "Length", "From the hydrant to the pump.")
    ] = None
    abreast: Annotated[
        int,
        FieldSpec(
            ABREAST, "Side by side", "How many equal lines are laid.", key="count", more=True
        ),
    ] = 1
    rise: Annotated[
        Quantity | None,
        FieldSpec(HEIGHT, "Rise", "Up to the pump. Negative is downhill.", more=True),
    ] = None

    @property
    def pitot_coefficient(self) -> float:
        return self.coefficient or (_FLOW_TUBE if self.flow_tube else _ROUNDED_OUTLET)

    def check(self) -> None:
        if self.static and self.residual:
            check_drop(self.static, self.residual, "residual")
        if self.flow and (self.pitot or self.outlet):
            raise InputError("Give a flow or a pitot reading, not both.", keys=("flow",))
        if not (self.static and self.residual) and (self.static or self.residual or not self.pitot):
            missing = "residual" if self.static else "static"
            raise IncompleteError(f"Give the {missing} pressure.", keys=(missing,))
        if not (self.flow or self.pitot):
            raise IncompleteError("Give the flow, or a pitot reading.", keys=("flow",))
        if self.pitot and not self.outlet:
            raise IncompleteError("Give the bore of the outlet.", keys=("outlet",))
        if self.hose or self.length or self.rise or self.abreast > 1:
            self._check_hose()

    def _check_hose(self) -> None:
        if not self.static:
            cause = "Give the static and residual pressures, to learn what the hose delivers."
            raise IncompleteError(cause, keys=("static",))
        if not self.hose:
            raise IncompleteError("Give the size of the hose.", keys=("hose",))
        if not self.length:
            raise IncompleteError("Give the length of the hose.", keys=("length",))
        if self.length.value < _SHORTEST_HOSE:
            cause = f"{self.length} is too short for a supply line. Give its whole length."
            raise InputError(cause, keys=("length",))
        if self.rise and abs(self.rise.value) > self.length.value:
            cause = f"{self.length} of hose cannot climb or fall {self.rise}. Check both."
            raise InputError(cause, keys=("rise",))
