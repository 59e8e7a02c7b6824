"""How much water or foam a fire needs."""


def nfa_flow(square_feet: float, exposures: int, share: float) -> float:
    """Return the National Fire Academy's flow: area / 3 × (1 + exposures / 4) × share, in gpm.

    The area is of all floors, in ft², and `share` is the part involved, from 0 to 1. It is meant
    for interior attack, up to half involved and about 1,000 gpm. Source: Firefighter Nation,
    "Simple Ways to Determine Your Fire Flow Requirements".

    >>> nfa_flow(30 * 40, 0, 0.25), nfa_flow(30 * 40, 1, 0.25)
    (100.0, 125.0)
    """
    return square_feet / 3 * (1 + exposures / 4) * share


def iowa_flow(cubic_feet: float) -> float:
    """Return the Iowa rate of flow: volume / 100, in gpm.

    The volume is of the largest open space, in ft³, and the space must be unventilated.
    Source: Fire Engineering, "Redefining Needed Fire Flow for Structure Fire Fighting".

    >>> iowa_flow(30 * 40 * 10)
    120.0
    """
    return cubic_feet / 100


def rural_water(cubic_feet: float, hazard: int, construction: float, is_exposed: bool) -> float:
    """Return the water for a building with no hydrants: volume / hazard × construction, in gal.

    The volume is in ft³, the hazard 3 (severe) to 7 (dwellings), and the construction factor 0.5
    to 1.5. An exposure adds a half. See `least_rural_water`. Source: NFPA 1142, at second hand.

    >>> rural_water(14_000, 7, 1.5, False), rural_water(14_000, 7, 1.5, True)
    (3000.0, 4500.0)
    """
    return cubic_feet / hazard * construction * (1.5 if is_exposed else 1)


def least_rural_water(is_exposed: bool) -> float:
    """Return the minimum for `rural_water`, in gal. Source: NFPA 1142, at second hand."""
    return 3000 if is_exposed else 2000


def foam_supplies(gpm: float, percent: float, minutes: float) -> tuple[float, float]:
    """Return the concentrate and the water in a flow of foam solution, in gal.

    Concentrate = flow × minutes × percent / 100, and water is the rest. It holds at any flow.
    Source: the definition of a concentrate's percentage.

    >>> foam_supplies(200, 3, 15)
    (90.0, 2910.0)
    """
    concentrate = gpm * minutes * percent / 100
    return concentrate, gpm * minutes - concentrate
