"""Flow and reaction of nozzles (Montgomery County Fire and Rescue hydraulics reference, 2019)."""

from math import sqrt


def tip_flow(inches: float, psi: float) -> float:
    """29.7 d² √p, in gpm, from a smooth bore.

    >>> round(tip_flow(15 / 16, 50), 1)
    184.6
    """
    return 29.7 * inches**2 * sqrt(psi)


def tip_reaction(inches: float, psi: float) -> float:
    """1.57 d² p, in lbf, from a smooth bore.

    >>> round(tip_reaction(15 / 16, 50))
    69
    """
    return 1.57 * inches**2 * psi


def fog_reaction(gpm: float, psi: float) -> float:
    """0.0505 Q √p, in lbf, from a fog nozzle.

    >>> round(fog_reaction(150, 100), 2)
    75.75
    """
    return 0.0505 * gpm * sqrt(psi)


def sprinkler_flow(k_factor: float, psi: float) -> float:
    """K √p, in gpm.

    >>> sprinkler_flow(5.6, 25)
    28.0
    """
    return k_factor * sqrt(psi)
