"""Friction loss in hose by the Q methods. Q is gpm / 100 and L is feet / 100."""

from collections.abc import Sequence
from itertools import pairwise

from hoselay.hydraulics import Floats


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


def card_loss(entries: Sequence[tuple[float, float]], flow: Floats) -> Floats:
    """Return the loss that a friction card gives, in the units of its (flow, loss) entries.

    Between entries, p = p₀ + (p₁ − p₀)(Q − Q₀) / (Q₁ − Q₀). Outside them, p = pₙ (Q / Qₙ)² from the
    nearest. Flows must rise. This way of reading a card is the project's own choice.

    >>> [card_loss([(100, 20), (200, 50)], gpm) for gpm in (50, 150, 400)]
    [5.0, 35.0, 200.0]
    """
    # Each piece is multiplied by whether it applies, so that `flow` may be an array.
    (first, least), (last, most) = entries[0], entries[-1]
    loss = ((flow < first) * (least / first**2) + (flow >= last) * (most / last**2)) * flow**2
    for (q0, p0), (q1, p1) in pairwise(entries):
        loss = loss + ((q0 <= flow) & (flow < q1)) * (p0 + (p1 - p0) / (q1 - q0) * (flow - q0))
    return loss


def underwriters_linear_term(gpm: float) -> float:
    """Return b in the Underwriters' formula: loss in psi = (2Q² + bQ) L × factor.

    b is 1 from 100 gpm up, and ½ below. Source: Fire Engineering, "Determining Engine Pressures
    Doesn't Have to Be a Problem".

    >>> underwriters_linear_term(250), underwriters_linear_term(60)
    (1.0, 0.5)
    """
    return 1.0 if round(gpm, 9) >= 100 else 0.5
