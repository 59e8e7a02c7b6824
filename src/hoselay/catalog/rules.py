"""Calculation rules. A layout's override the department's, which override the built-in ones."""

from functools import cache
from typing import Annotated, Any, NamedTuple

from hoselay.catalog import titles
from hoselay.catalog.tables import BUILT_IN, table
from hoselay.schema.records import FieldSpec, given, read_record
from hoselay.schema.values import PRESSURE, Amount, Choice, ChoiceOr, Number
from hoselay.units import US, Quantity

HOSE_METHOD = Choice("coefficient", "underwriters", "condensed-q", titles=titles.METHODS)


class SafetyFactor(Number):
    section = "safety_factor"


class Rules(NamedTuple):
    """The rules that one department or layout sets. None leaves a rule as it was."""

    hose_method: Annotated[
        str | None, FieldSpec(HOSE_METHOD, "Hose method", "Which of the three Q methods to use.")
    ] = None
    elevation: Annotated[
        str | Quantity | None,
        FieldSpec(
            ChoiceOr(Choice("exact"), Amount("gradient", 0.2, 1)),
            "Elevation",
            "exact uses the fluid's weight; or give a rate, such as 0.5 psi/ft.",
        ),
    ] = None
    floor: Annotated[
        Quantity | None, FieldSpec(Amount("pressure", 1, 20), "Each floor", "What one storey adds.")
    ] = None
    ground_floor: Annotated[
        int | None,
        FieldSpec(
            Number(0, 1, whole=True), "Ground floor", "The ground floor's number: 1, or 0.", since=2
        ),
    ] = None
    round_to: Annotated[
        Quantity | None,
        FieldSpec(Amount("pressure", 0.01, 50), "Round to", "The step to round pump pressure to."),
    ] = None
    rounding: Annotated[
        str | None, FieldSpec(Choice("up", "nearest"), "Rounding", "Up, or to the nearest step.")
    ] = None
    max_pressure: Annotated[
        Quantity | None,
        FieldSpec(PRESSURE, "Pump limit", "The highest pump pressure allowed, for any lay."),
    ] = None
    crest_pressure: Annotated[
        Quantity | None,
        FieldSpec(
            Amount("pressure", 0, 100), "At a crest", "The least pressure where a descent begins."
        ),
    ] = None
    safety_factor: Annotated[
        float | None,
        FieldSpec(SafetyFactor(1, 3), "Safety factor", "Multiplies every friction loss."),
    ] = None
    fittings: Annotated[
        str | None,
        FieldSpec(
            Choice("diameters", "nfpa13", titles=titles.METHODS),
            "Fittings by",
            "Which table gives fittings' lengths.",
        ),
    ] = None


class RulesInForce(NamedTuple):
    """Every rule's value, and who set it."""

    hose_method: str
    elevation: str | Quantity
    floor: Quantity
    ground_floor: int
    round_to: Quantity
    rounding: str
    max_pressure: Quantity
    crest_pressure: Quantity
    safety_factor: float
    fittings: str
    origins: dict[str, str]

    def under(self, rules: Rules, origin: str) -> "RulesInForce":
        """Return these rules overridden by `rules`, recording `origin` for each one changed."""
        changes: dict[str, Any] = {field.attribute: value for field, value in given(rules)}
        return self._replace(**changes, origins=self.origins | dict.fromkeys(changes, origin))


@cache
def built_in() -> RulesInForce:
    values: dict[str, Any] = read_record(Rules, table("rules"), US)._asdict()
    return RulesInForce(**values, origins=dict.fromkeys(values, BUILT_IN))
