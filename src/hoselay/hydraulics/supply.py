"""Hydrant flow tests and tender shuttles."""

import math

from hoselay.hydraulics.fluid import interpolate

_HYDRANT_POWER = 0.54
_CLASSES = ((1500, "AA", "light blue"), (1000, "A", "green"), (500, "B", "orange"), (0, "C", "red"))


def pitot_flow(inches: float, psi: float, coefficient: float) -> float:
    """29.84 c d² √p, in gpm, from a hydrant's open outlet.

    >>> round(pitot_flow(2.5, 25, 0.9))
    839
    """
    return 29.84 * coefficient * inches**2 * math.sqrt(psi)


def pumper_outlet_factor(psi: float) -> float:
    """The further factor on a pumper outlet with no flow tube, whose stream has voids.

    >>> pumper_outlet_factor(2), pumper_outlet_factor(25)
    (0.97, 0.83)
    """
    return interpolate(psi, [2, 3, 4, 5, 6, 7], [0.97, 0.92, 0.89, 0.86, 0.84, 0.83])


def flow_at_residual(test_flow: float, static: float, residual: float, target: float) -> float:
    """Q ((static − target) / (static − residual))^0.54.

    >>> round(flow_at_residual(1000, 80, 70, 20))
    2631
    """
    return test_flow * math.pow((static - target) / (static - residual), _HYDRANT_POWER)


def residual_at_flow(test_flow: float, static: float, residual: float, flow: float) -> float:
    """The same curve, read the other way.

    >>> residual_at_flow(1000, 80, 70, 1000)
    70.0
    """
    return static - (static - residual) * math.pow(flow / test_flow, 1 / _HYDRANT_POWER)


def hydrant_class(gpm_at_20_psi: float) -> tuple[str, str]:
    """A hydrant's class, and the colour of its caps.

    >>> hydrant_class(1000), hydrant_class(499)
    (('A', 'green'), ('C', 'red'))
    """
    return next((name, colour) for least, name, colour in _CLASSES if gpm_at_20_psi >= least - 1e-9)


def trip_minutes(miles: float) -> float:
    """0.65 + 1.7 × miles: one way, at 35 mph.

    >>> trip_minutes(2)
    4.05
    """
    return 0.65 + 1.7 * miles


def tender_flow(gallons: float, round_minutes: float) -> float:
    """0.9 × tank / (fill + dump + travel), in gpm: a tenth is spilled or left in the tank.

    >>> tender_flow(3000, 15)
    180.0
    """
    return 0.9 * gallons / round_minutes
