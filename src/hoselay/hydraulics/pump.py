"""A fire pump's capacity, from its rated flow or its curve."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from hoselay.hydraulics.fluid import interpolate

_METRE = 1 / 0.3048  # feet
_BAR = 14.503773773  # psi
MOST_ON_ONE_SUCTION = 1500.0  # gpm: a larger American pump is rated through two 6 in lines


class PumpStandard(NamedTuple):
    """How a country's pumps are rated, in psi, gpm and ft.

    Between the points of each table it interpolates. The last point of `pressures` only extends the
    slope before it.
    """

    rated_pressure: float  # net
    pressures: tuple[tuple[float, float], ...]  # times the rated pressure, and share of the flow
    rated_lifts: tuple[tuple[float, float], ...]  # rated flow, and the lift that it is rated at
    lifts: tuple[tuple[float, float], ...]  # feet above the rated lift, and share of the flow
    highest_lift: float  # no flow is promised above it
    most_head: float  # lift and suction loss together
    priming_lift: float

    def share_at_pressure(self, net_psi: float, rated_psi: float) -> float:
        """Return the share of its rated flow, 0 to 1, that a pump gives at a net pressure.

        Scaling the American table to another rated pressure is this project's model.

        >>> [round(AMERICAN.share_at_pressure(psi, 150), 3) for psi in (150, 200, 225)]
        [1.0, 0.7, 0.6]
        >>> GERMAN.share_at_pressure(120, 100)
        0.5
        """
        return interpolate(net_psi / rated_psi, *zip(*self.pressures, strict=True))

    def rated_lift(self, rated_gpm: float) -> float:
        """Return the highest lift at which a pump gives its whole rated flow.

        >>> AMERICAN.rated_lift(1500), AMERICAN.rated_lift(1750), AMERICAN.rated_lift(2000)
        (10.0, 8.0, 6.0)
        """
        return interpolate(rated_gpm, *zip(*self.rated_lifts, strict=True))

    def share_at_lift(self, feet: float, rated_gpm: float) -> float:
        """Return the share of its rated flow, 0 to 1, that a pump gives at a lift.

        Moving the American table down for a pump rated at under 10 ft is this project's model.

        >>> AMERICAN.share_at_lift(15, 1500), AMERICAN.share_at_lift(11, 2000)
        (0.7, 0.7)
        >>> round(GERMAN.share_at_lift(7.5 / 0.3048, 264), 3)
        0.5
        """
        return interpolate(feet - self.rated_lift(rated_gpm), *zip(*self.lifts, strict=True))


# The shares are from NWCG, Firefighter Math, 3.5. The rated lifts are from Fire Apparatus,
# "Maximizing Pump Capacity While Drafting: The Twin Tube Setup".
AMERICAN = PumpStandard(
    rated_pressure=150.0,
    pressures=((1.0, 1.0), (200 / 150, 0.7), (250 / 150, 0.5), (375 / 150, 0.0)),
    rated_lifts=((1500.0, 10.0), (1750.0, 8.0), (2000.0, 6.0)),
    lifts=((0.0, 1.0), (5.0, 0.7), (10.0, 0.6), (20.0, 0.4)),  # the last extends the slope
    highest_lift=22.5,  # for a good pump at sea level
    most_head=22.5,
    priming_lift=25.0,  # a pump in good order primes this far, at 22 inHg
)
# The lifts are from Feuerwehr Vockenhausen. The pressures are from EN 1028, at second hand.
GERMAN = PumpStandard(
    rated_pressure=10 * _BAR,
    pressures=((1.0, 1.0), (1.2, 0.5), (1.4, 0.0)),
    rated_lifts=((0.0, 3 * _METRE),),
    lifts=((0.0, 1.0), (4.5 * _METRE, 0.5), (5 * _METRE, 0.0)),  # none is counted on at 8 m
    highest_lift=7.5 * _METRE,
    most_head=8 * _METRE,
    priming_lift=8 * _METRE,
)
STANDARDS = {"american": AMERICAN, "german": GERMAN}


def lift_pressure(feet: float) -> float:
    """Return what drafting adds to net pump pressure: (lift + suction loss) / 2.3, in psi.

    Lift and suction loss are in feet. Source: NWCG, Firefighter Math, 3.5.

    >>> round(lift_pressure(23))
    10
    """
    return feet / 2.3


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
