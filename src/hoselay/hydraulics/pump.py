"""What a fire pump can give, against its rating (NWCG, Firefighter Math, 3.5)."""

from hoselay.hydraulics.fluid import interpolate

HIGHEST_LIFT = 22.5  # feet, for a good pump at sea level


def lift_pressure(feet: float) -> float:
    """What drafting adds to net pump pressure: (lift + suction loss) / 2.3, in psi.

    >>> round(lift_pressure(23))
    10
    """
    return feet / 2.3


def share_at_pressure(net_psi: float) -> float:
    """All of the rating up to 150 psi net, 70 % at 200, 50 % at 250, and on down that slope.

    >>> share_at_pressure(150), share_at_pressure(200), share_at_pressure(225)
    (1.0, 0.7, 0.6)
    """
    return interpolate(net_psi, [150, 200, 250, 375], [1.0, 0.7, 0.5, 0.0])


def share_at_lift(feet: float) -> float:
    """All of the rating up to 10 ft of lift, 70 % at 15, 60 % at 20, and on down that slope.

    >>> share_at_lift(10), share_at_lift(15)
    (1.0, 0.7)
    """
    return interpolate(feet, [10, 15, 20, HIGHEST_LIFT], [1.0, 0.7, 0.6, 0.55])
