"""Drafting: the loss in hard suction, and what thin air and warm water add to the lift."""

from hoselay.hydraulics.fluid import interpolate

WARMEST_WATER = 110  # °F, where the maker's table ends
DRY_HYDRANT_DESIGN, DRY_HYDRANT_MOST = 20.0, 22.0  # feet in all: USDA NRCS, form NE-ENG-76


def suction_loss(k: float, gpm: float, lines: int = 1) -> float:
    """Return the loss in hard suction: k × (gpm / lines / 1000)², in feet of water.

    k is the loss at 1,000 gpm, for 20 ft of hose with its strainer (unconfirmed). The lines are
    equal. Source: fitted within 2 % to the table in Hale's pump manuals.

    >>> suction_loss(3.38, 1000), suction_loss(3.38, 1000, lines=2)
    (3.38, 0.845)
    """
    return k * (gpm / lines / 1000) ** 2


def altitude_lift(feet: float) -> float:
    """Return what altitude adds to the lift: 1.1 ft for each 1,000 ft above 2,000.

    Source: Hale's pump manuals.

    >>> round(altitude_lift(5000), 1), altitude_lift(1500)
    (3.3, 0.0)
    """
    return 1.1 * max(feet - 2000, 0) / 1000


def temperature_lift(fahrenheit: float) -> float:
    """Return what warm water adds to the lift, in feet.

    None up to 60 °F, rising to 2.5 ft at `WARMEST_WATER`, interpolated. Source: Hale's pump
    manuals.

    >>> temperature_lift(50), temperature_lift(80)
    (0.0, 0.6)
    """
    degrees = [60, 70, 80, 90, 100, WARMEST_WATER]
    return interpolate(fahrenheit, degrees, [0, 0.3, 0.6, 1.1, 1.7, 2.5])
