"""Friction loss in hose by the Q methods. Q is gpm / 100 and L is feet / 100."""


def square_law(coefficient: float, gpm: float, feet: float) -> float:
    """Return hose friction loss by the coefficient method: C Q² L, in psi.

    Q is gpm / 100 and L is feet / 100. For water. Condensed Q is the same equation, with its own
    factor as C. Sources: frictionlosscalculator.com and the City of Rohnert Park's pump operator
    training material; for condensed Q, the Montgomery County Fire and Rescue Service hydraulics
    reference, 2019.

    >>> square_law(15.5, 150, 200)
    69.75
    """
    return coefficient * (gpm / 100) ** 2 * feet / 100


def underwriters_linear_term(gpm: float) -> float:
    """Return b in the Underwriters' formula: loss in psi = (2Q² + bQ) L × factor.

    b is 1 from 100 gpm up, and ½ below. Source: Fire Engineering, "Determining Engine Pressures
    Doesn't Have to Be a Problem".

    >>> underwriters_linear_term(250), underwriters_linear_term(60)
    (1.0, 0.5)
    """
    return 1.0 if round(gpm, 9) >= 100 else 0.5
