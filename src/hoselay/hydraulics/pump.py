"""A fire pump's capacity, from its rated flow or its curve."""

from collections.abc import Sequence
from itertools import pairwise

from hoselay.hydraulics.fluid import interpolate

HIGHEST_LIFT = 22.5  # feet, for a good pump at sea level
PRIMING_LIFT = 25.0  # feet: a pump in good order primes this far, at 22 inHg


def lift_pressure(feet: float) -> float:
    """Return what drafting adds to net pump pressure: (lift + suction loss) / 2.3, in psi.

    Lift and suction loss are in feet. Lift is at most `PRIMING_LIFT`. Source: NWCG, Firefighter
    Math, 3.5.

    >>> round(lift_pressure(23))
    10
    """
    return feet / 2.3


def share_at_pressure(net_psi: float) -> float:
    """Return the share of its rated flow, 0 to 1, that a pump gives at a net pressure in psi.

    100 % up to 150 psi, 70 % at 200 and 50 % at 250, interpolated. The last slope is extended to 0
    at 375 psi. Source: NWCG, Firefighter Math, 3.5.

    >>> share_at_pressure(150), share_at_pressure(200), share_at_pressure(225)
    (1.0, 0.7, 0.6)
    """
    return interpolate(net_psi, [150, 200, 250, 375], [1.0, 0.7, 0.5, 0.0])


def share_at_lift(feet: float) -> float:
    """Return the share of its rated flow, 0 to 1, that a pump gives at a lift in feet.

    100 % up to 10 ft, 70 % at 15 and 60 % at 20, interpolated. The last slope is extended to
    `PRIMING_LIFT`. Source: NWCG, Firefighter Math, 3.5.

    >>> share_at_lift(10), share_at_lift(15)
    (1.0, 0.7)
    """
    return interpolate(feet, [10, 15, 20, PRIMING_LIFT], [1.0, 0.7, 0.6, 0.5])


def flow_on_curve(net_psi: float, curve: Sequence[tuple[float, float]]) -> float:
    """Return the most gpm that a pump gives at a net pressure, from its maker's curve.

    The curve is (gpm, psi) points in rising order of flow, read in straight lines. It gives nothing
    above its first pressure, and no more than its last flow.

    >>> curve = [(0, 380), (40, 250), (80, 100)]
    >>> flow_on_curve(175, curve), flow_on_curve(50, curve), flow_on_curve(400, curve)
    (60.0, 80, 0.0)
    """
    if net_psi <= curve[-1][1]:
        return curve[-1][0]
    for (flow, psi), (next_flow, next_psi) in pairwise(curve):
        if psi >= net_psi > next_psi:
            return flow + (next_flow - flow) * (psi - net_psi) / (psi - next_psi)
    return 0.0
