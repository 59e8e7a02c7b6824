"""The weight of a fluid, and reading between the rows of a table."""

from collections.abc import Sequence
from itertools import pairwise


def weight_gradient(density: float) -> float:
    """The pressure of one foot of a fluid, in psi, from its density in lb/ft³.

    >>> round(weight_gradient(62.32), 3)
    0.433
    """
    return density / 144


def interpolate(x: float, xs: Sequence[float], ys: Sequence[float]) -> float:
    """The value at x on straight lines through the points, held level beyond their ends.

    >>> interpolate(15, [0, 10, 20], [120, 100, 80])
    90.0
    """
    for (x0, y0), (x1, y1) in pairwise(zip(xs, ys, strict=True)):
        if x <= x1:
            return y0 + (y1 - y0) * max(x - x0, 0) / (x1 - x0)
    return ys[-1]
