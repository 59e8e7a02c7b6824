"""A burning building's size, exposures and construction."""

from typing import Annotated, NamedTuple

from hoselay.calculators.percentage import Percentage
from hoselay.errors import InputError, either, quoted
from hoselay.schema.records import FieldSpec
from hoselay.schema.values import Amount, Number, Value, as_text, fold
from hoselay.units import Quantity, Units

CONSTRUCTION_FACTORS = {"I": 0.5, "II": 0.75, "III": 1.0, "IV": 0.75, "V": 1.5}
_SIDE = Amount("length", 3, 3000)
_LOWEST_STOREY = 6.5  # feet


class _ConstructionType(Value):
    """A type of construction, as a Roman numeral or a digit."""

    choices = tuple(CONSTRUCTION_FACTORS)

    def read(self, raw: object, units: Units) -> str:
        word = fold(as_text(raw, "a type")).removeprefix("type").strip(" -").upper()
        for number, numeral in enumerate(self.choices, 1):
            if word in (numeral, str(number)):
                return numeral
        raise InputError(
            f"{quoted(raw)} is not a type of construction. Use {either(self.choices)}."
        )


class Building(NamedTuple):
    length: Annotated[Quantity, FieldSpec(_SIDE, "Length", "Of the building.")]
    width: Annotated[Quantity, FieldSpec(_SIDE, "Width", "Of the building.")]
    floors: Annotated[
        int, FieldSpec(Number(1, 100, whole=True), "Floors", "How many floors are burning.")
    ] = 1
    # From 2, since 1 may mean all of it.
    involved: Annotated[
        float | None,
        FieldSpec(Percentage(2, 100), "Involved", "Percent of those floors: 25 is a quarter."),
    ] = None
    exposures: Annotated[
        int,
        FieldSpec(Number(0, 9, whole=True), "Exposures", "How many other buildings it threatens."),
    ] = 0
    height: Annotated[
        Quantity | None,
        FieldSpec(
            Amount("length", _LOWEST_STOREY, 1500),
            "Height",
            "Of the whole building, for the Iowa flow and the total water.",
        ),
    ] = None
    hazard: Annotated[
        int | None,
        FieldSpec(
            Number(3, 7, whole=True), "Hazard", "For the total water: 3 (severe) to 7 (dwellings)."
        ),
    ] = None
    construction: Annotated[
        str | None,
        FieldSpec(
            _ConstructionType(),
            "Construction",
            "For the total water: I fire-resistive, II noncombustible, III ordinary, "
            "IV heavy timber, V wood frame.",
        ),
    ] = None

    @property
    def percent_involved(self) -> float:
        return self.involved or 100

    def check(self) -> None:
        if self.height and self.height.value < _LOWEST_STOREY * self.floors - 1e-6:
            cause = f"{self.height} is too low for {self.floors} floors."
            raise InputError(f"{cause} Give the whole building's height.", keys=("height",))
