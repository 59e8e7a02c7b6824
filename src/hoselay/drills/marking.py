"""Whether an answer is right, and if not, which mistake it shows."""

from hoselay.drills.mistakes import Mistake
from hoselay.drills.problems import Problem
from hoselay.named_tuple import NamedTuple
from hoselay.solve.gauge import set_pressure
from hoselay.units import UNIT, Quantity, Units

_NOISE = 1e-6


class Mark(NamedTuple):
    is_right: bool
    mistake: Mistake | None  # only if no other one fits


def tolerance(units: Units) -> Quantity:
    unit = units["pressure"]
    return Quantity(5, unit) if unit.symbol == "psi" else Quantity(35, UNIT["kPa"]).to(unit)


def mark(problem: Problem, answer: Quantity) -> Mark:
    result = problem.result
    within = tolerance(result.units).value + _NOISE

    def off_by(needed: float) -> float:
        """From the pressure needed, or from that rounded for the gauge."""
        return min(
            abs(answer.value - x) for x in (needed, set_pressure(needed, result.basis).value)
        )

    if off_by(result.pump_pressure) <= within:
        return Mark(True, None)
    fitting = {each.name: each for each in problem.mistakes if off_by(each.pressure) <= within}
    return Mark(False, next(iter(fitting.values())) if len(fitting) == 1 else None)
