"""Kinds of appliance."""

from collections.abc import Mapping
from functools import cache
from typing import Annotated, NamedTuple

from hoselay.catalog.tables import BUILT_IN, DEPARTMENT, table
from hoselay.errors import InputError, quoted
from hoselay.schema.records import FieldSpec
from hoselay.schema.values import FLOW, PRESSURE, Amount, Flag, Listed
from hoselay.units import Quantity, Units

LOSS = Amount("pressure", 0, 300)
OTHER_NAMES = {
    "gated-wye": "wye",
    "deck-gun": "monitor",
    "portable-monitor": "monitor",
    "ladder-pipe": "aerial",
}


class _ApplianceName(Listed):
    def read(self, raw: object, units: Units) -> str:
        name = super().read(raw, units)
        return OTHER_NAMES.get(name, name)


APPLIANCE_NAME = _ApplianceName("appliance")


class ApplianceType(NamedTuple):
    name: str
    loss: float
    from_flow: float = 0  # no loss below this flow
    at: float | None = None  # the flow that `loss` was measured at; it scales with flow squared
    splits: bool = False
    mounted: bool = False
    use: str = "the department's own"
    origin: str = BUILT_IN  # of its loss
    max_pressure: Quantity | None = None
    limit_origin: str = BUILT_IN
    usual_pressure: Quantity | None = None  # what it is normally charged to


class OwnAppliance(NamedTuple):
    """A department's change to a built-in appliance, or one of its own."""

    loss: Annotated[Quantity | None, FieldSpec(LOSS, "Loss", "The pressure lost in it.")] = None
    at: Annotated[
        Quantity | None,
        FieldSpec(FLOW, "At a flow of", "If given, the loss goes with the square of the flow."),
    ] = None
    splits: Annotated[
        bool | None, FieldSpec(Flag(), "Splits line", "Yes if lines branch from it, as from a wye.")
    ] = None
    mounted: Annotated[
        bool | None,
        FieldSpec(Flag(), "Holds nozzle", "Yes if it holds the nozzle, as a monitor does."),
    ] = None
    max_pressure: Annotated[
        Quantity | None,
        FieldSpec(PRESSURE, "Max pressure", "The most that it may be given.", since=3),
    ] = None

    @property
    def values_since(self) -> int:
        return 1 if self.loss else 3  # Earlier formats required a loss.

    def check(self) -> None:
        if self.at and not self.loss:
            raise InputError(
                '"at" is the flow that a loss is for. Give the "loss" too.', keys=("loss",)
            )


@cache
def built_in() -> dict[str, ApplianceType]:
    return {name: ApplianceType(name, **row) for name, row in table("appliances").items()}


def with_own(name: str, own: OwnAppliance, usual: Mapping[str, ApplianceType]) -> ApplianceType:
    """Return the appliance with the department's figures applied over the `usual` ones."""
    if name not in usual and own.loss is None:
        raise InputError(
            f'{quoted(name)} is not a built-in appliance, so it needs its "loss".', keys=("loss",)
        )
    kind = usual.get(name, ApplianceType(name, 0))
    if own.loss:
        at = own.at.value if own.at else None
        kind = kind._replace(loss=own.loss.value, from_flow=0, at=at, origin=DEPARTMENT)
    if own.max_pressure:
        kind = kind._replace(max_pressure=own.max_pressure, limit_origin=DEPARTMENT)
    return kind._replace(
        splits=kind.splits if own.splits is None else own.splits,
        mounted=kind.mounted if own.mounted is None else own.mounted,
    )
