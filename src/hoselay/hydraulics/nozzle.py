"""Flow and reaction of nozzles and sprinkler heads."""

from math import sqrt


def tip_flow(inches: float, psi: float) -> float:
    """Return a smooth bore's flow: 29.7 d² √p, in gpm.

    d is the tip in inches and p the nozzle pressure in psi, from 0 up. For water. Source:
    Montgomery County Fire and Rescue Service hydraulics reference, 2019.

    >>> round(tip_flow(15 / 16, 50), 1)
    184.6
    """
    return 29.7 * inches**2 * sqrt(psi)


def tip_reaction(inches: float, psi: float) -> float:
    """Return a smooth bore's nozzle reaction: 1.57 d² p, in lbf.

    d is the tip in inches and p the nozzle pressure in psi, from 0 up. Source: Montgomery County
    Fire and Rescue Service hydraulics reference, 2019.

    >>> round(tip_reaction(15 / 16, 50))
    69
    """
    return 1.57 * inches**2 * psi


def fog_reaction(gpm: float, psi: float) -> float:
    """Return a fog or automatic nozzle's reaction: 0.0505 Q √p, in lbf.

    Q is in gpm and p is the nozzle pressure in psi, from 0 up. Source: Montgomery County Fire and
    Rescue Service hydraulics reference, 2019.

    >>> round(fog_reaction(150, 100), 2)
    75.75
    """
    return 0.0505 * gpm * sqrt(psi)


def sprinkler_flow(k_factor: float, psi: float) -> float:
    """Return a sprinkler head's flow: K √p, in gpm.

    K is in gpm/√psi and p in psi, from 0 up. Source: the definition of a head's K factor.

    >>> sprinkler_flow(5.6, 25)
    28.0
    """
    return k_factor * sqrt(psi)
