"""Whether an answer is right, and if not, which mistake it shows."""

from typing import NamedTuple

from hoselay.drills.mistakes import Mistake, mistakes_in, without_length
from hoselay.solve.gauge import set_pressure
from hoselay.solve.result import Result
from hoselay.units import UNIT, Quantity, Units

_NOISE = 1e-6
# A storey is within the tolerance, and so is the friction in the lines that feed most standpipes.
_TOO_SLIGHT_TO_MARK = ("floor-miscounted", "whole-flow")


class Verdict(NamedTuple):
    is_right: bool
    mistake: Mistake | None  # only if no other one fits


def tolerance(units: Units) -> Quantity:
    unit = units["pressure"]
    if unit.symbol == "psi":
        return Quantity(5, unit)
    return Quantity(round(Quantity(35, UNIT["kPa"]).to(unit).number, 6), unit)


def _agrees(answer: float, needed: float, result: Result) -> bool:
    """Whether an answer is near a pressure, or near that pressure rounded for the gauge."""
    within = tolerance(result.units).value + _NOISE
    on_gauge = set_pressure(needed, result.basis).value
    return abs(answer - needed) <= within or abs(answer - on_gauge) <= within


def mark(result: Result, answer: Quantity) -> Verdict:
    if _agrees(answer.value, result.pump_pressure, result):
        return Verdict(True, None)
    fitting = {x.name: x for x in mistakes_in(result) if _agrees(answer.value, x.pressure, result)}
    return Verdict(False, next(iter(fitting.values())) if len(fitting) == 1 else None)


def passes_a_mistake(result: Result) -> bool:
    """Whether a usual mistake would be marked right, as worked or as rounded for the gauge."""
    wrong = [x.pressure for x in mistakes_in(result) if x.name not in _TOO_SLIGHT_TO_MARK]
    # On 100 ft of hose this one changes nothing, and so is not among those listed.
    wrong.append(without_length(result))
    wrong += [set_pressure(pressure, result.basis).value for pressure in wrong]
    return any(_agrees(pressure, result.pump_pressure, result) for pressure in wrong)
