"""Hydrant flow tests and tender shuttles."""

import math
from collections.abc import Callable

from hoselay.hydraulics.fluid import interpolate

_HYDRANT_POWER = 0.54
_HALVINGS = 50
_CLASSES = ((1500, "AA", "light blue"), (1000, "A", "green"), (500, "B", "orange"), (0, "C", "red"))


def highest_flow(is_within: Callable[[float], bool], most: float) -> float:
    """Return the highest flow up to `most` that is within a limit, by bisection. 0 if none is.

    Every flow below one that is within the limit must be within it too.

    >>> round(highest_flow(lambda gpm: gpm**2 <= 90_000, 1000))
    300
    """
    if is_within(most):
        return most
    low, high = 0.0, most
    for _ in range(_HALVINGS):
        flow = (low + high) / 2
        low, high = (flow, high) if is_within(flow) else (low, flow)
    return low


def pitot_flow(inches: float, psi: float, coefficient: float) -> float:
    """Return the flow from a hydrant's open outlet: 29.84 c d² √p, in gpm.

    d is the outlet in inches, p the pitot reading in psi, and c the outlet's coefficient, usually
    0.7 to 0.9. Source: NFPA 291, at second hand.

    >>> round(pitot_flow(2.5, 25, 0.9))
    839
    """
    return 29.84 * coefficient * inches**2 * math.sqrt(psi)


def pumper_outlet_factor(psi: float) -> float:
    """Return the extra factor on pitot flow for a pumper outlet, whose stream has voids.

    For outlets from 4 in up with no flow tube. It falls from 0.97 at a pitot reading of 2 psi to
    0.83 from 7 psi. Source: NFPA 291, at second hand.

    >>> pumper_outlet_factor(2), pumper_outlet_factor(25)
    (0.97, 0.83)
    """
    return interpolate(psi, [2, 3, 4, 5, 6, 7], [0.97, 0.92, 0.89, 0.86, 0.84, 0.83])


def flow_at_residual(test_flow: float, static: float, residual: float, target: float) -> float:
    """Return a hydrant's flow at a target residual pressure, in gpm.

    Flow = test flow × ((static − target) / (static − residual))^0.54, with pressures in psi. The
    residual and the target must be below static, and a test drop of under 10 % is unreliable.
    Source: the usual hydrant flow-test formula, given in docs/formulas.md.

    >>> round(flow_at_residual(1000, 80, 70, 20))
    2631
    """
    return test_flow * math.pow((static - target) / (static - residual), _HYDRANT_POWER)


def residual_at_flow(test_flow: float, static: float, residual: float, flow: float) -> float:
    """Return a hydrant's residual pressure at a flow in gpm, in psi.

    Pressure = static − (static − residual) × (flow / test flow)^(1/0.54). This is the inverse of
    `flow_at_residual`, and has the same range and source.

    >>> residual_at_flow(1000, 80, 70, 1000)
    70.0
    """
    return static - (static - residual) * math.pow(flow / test_flow, 1 / _HYDRANT_POWER)


def hydrant_class(gpm_at_20_psi: float) -> tuple[str, str]:
    """Return a hydrant's class and cap colour, from its flow in gpm at 20 psi.

    AA from 1,500 gpm, A from 1,000, B from 500, and C below. Source: NFPA 291, at second hand.

    >>> hydrant_class(1000), hydrant_class(499)
    (('A', 'green'), ('C', 'red'))
    """
    return next((name, colour) for least, name, colour in _CLASSES if gpm_at_20_psi >= least - 1e-9)


def trip_minutes(miles: float) -> float:
    """Return a tender's one-way travel time: 0.65 + 1.7 × miles, in minutes.

    Assumes 35 mph. Source: Firehouse, "Water Shuttle Operations".

    >>> trip_minutes(2)
    4.05
    """
    return 0.65 + 1.7 * miles


def tender_flow(gallons: float, round_minutes: float) -> float:
    """Return the flow that one tender sustains: 0.9 × tank / (fill + dump + travel), in gpm.

    The tank is in gallons and the times in minutes. A tenth of the load is spilled or left in the
    tank. Assumes no queueing. Source: Firehouse, "Water Shuttle Operations".

    >>> tender_flow(3000, 15)
    180.0
    """
    return 0.9 * gallons / round_minutes
