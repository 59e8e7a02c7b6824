"""A spill or a flow of foam solution, with the concentrate's strength and the time."""

from typing import Annotated, NamedTuple

from hoselay.calculators.percentage import Percentage
from hoselay.errors import InputError, MissingFieldError
from hoselay.layout.steps import PERCENT
from hoselay.schema.records import FieldSpec
from hoselay.schema.values import NOZZLE_FLOW, Amount, Choice
from hoselay.units import US, Quantity

# For film-forming foam on a spill, in gpm/ft² and minutes. Sources: docs/formulas.md.
RATES = {"hydrocarbon": 0.1, "polar": 0.2}
SPILL_TIME = US.quantity("time", 15)
USUAL_FUEL = "hydrocarbon"
_SIDE = Amount("length", 1, 3000)


class Foam(NamedTuple):
    length: Annotated[Quantity | None, FieldSpec(_SIDE, "Length", "Of the spill.")] = None
    width: Annotated[Quantity | None, FieldSpec(_SIDE, "Width", "Of the spill.")] = None
    fuel: Annotated[
        str | None,
        FieldSpec(
            Choice(*RATES), "Fuel", "Diesel and gasoline are hydrocarbons. Alcohols are polar."
        ),
    ] = None
    percent: Annotated[
        float,
        FieldSpec(
            Percentage(PERCENT.low, PERCENT.high),
            "Percent",
            "From the concentrate's label: 3 is 3 %.",
        ),
    ] = 3
    minutes: Annotated[
        Quantity, FieldSpec(Amount("time", 0.5, 600), "Minutes", "How long the foam must flow.")
    ] = SPILL_TIME
    flow: Annotated[
        Quantity | None,
        FieldSpec(NOZZLE_FLOW, "Or a flow", "Of foam solution, in place of a spill."),
    ] = None

    def check(self) -> None:
        if self.flow and (self.length or self.width or self.fuel):
            raise InputError("Give a spill's size and fuel, or a flow, not both.", keys=("flow",))
        if not (self.flow or self.length):
            raise MissingFieldError("length", "Give the spill's length and width, or else a flow.")
        if not (self.flow or self.width):
            raise MissingFieldError("width", "Give the spill's width too.")

    @property
    def area(self) -> float:
        """The spill's, in ft². It is 0 where a flow is given instead."""
        return self.length.value * self.width.value if self.length and self.width else 0

    @property
    def rate(self) -> float:
        return RATES[self.fuel or USUAL_FUEL]
