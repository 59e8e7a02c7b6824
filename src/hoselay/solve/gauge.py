"""From a calculated pressure to the one that the operator sets."""

import math

from hoselay.solve.network.terms import Basis
from hoselay.units import UNIT, Quantity

_NOISE = 1e-9
_LIMIT_NOISE = 1e-6  # psi
_KPA_FOR_PSI = 10  # gauges are marked in 5 psi or in 50 kPa, never in 34.47 kPa


def gauge_step(basis: Basis) -> Quantity:
    step, shown = basis.rules.round_to, basis.units["pressure"]
    if step.unit.symbol == "psi" and shown.symbol != "psi":
        step = Quantity(step.number * _KPA_FOR_PSI, UNIT["kPa"])
    elif step.unit.symbol != "psi" and shown.symbol == "psi":
        step = Quantity(step.to(UNIT["kPa"]).number / _KPA_FOR_PSI, shown)
    return Quantity(round(step.to(shown).number, 9), shown)


def is_over(setting: Quantity, limit: Quantity) -> bool:
    return setting.value > limit.value + _LIMIT_NOISE


def set_pressure(psi: float, basis: Basis, at_least: float = 0.0) -> Quantity:
    """The pressure rounded as the rules say, in the answer's unit, and never below `at_least`."""
    step = gauge_step(basis)
    steps = step.unit.of(psi) / step.number
    if basis.rules.rounding == "up":
        count = math.ceil(steps - _NOISE)
    else:
        count = math.floor(steps + 0.5 + _NOISE)
    fewest = math.ceil(step.unit.of(max(at_least, 0)) / step.number - _NOISE)
    return step._replace(number=round(max(count, fewest) * step.number, 9))
