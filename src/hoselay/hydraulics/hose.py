"""Friction loss in hose by the Q methods. Q is gpm / 100 and L is feet / 100."""


def square_law(coefficient: float, gpm: float, feet: float) -> float:
    """C Q² L, in psi: the coefficient method, and condensed Q with its factor for C.

    >>> square_law(15.5, 150, 200)
    69.75
    """
    return coefficient * (gpm / 100) ** 2 * feet / 100


def underwriters_linear_term(gpm: float) -> float:
    """The b in the Underwriters' (2Q² + bQ) L × factor: 1, or ½ below 100 gpm.

    >>> underwriters_linear_term(250), underwriters_linear_term(60)
    (1.0, 0.5)
    """
    return 1.0 if round(gpm, 9) >= 100 else 0.5
