"""Static pressure of a fluid, and linear interpolation in a table."""

from collections.abc import Sequence
from itertools import pairwise


def weight_gradient(density: float) -> float:
    """Return the pressure of a one-foot column of fluid: density / 144, in psi/ft.

    Density is in lb/ft³. Holds for any liquid. Source: hydrostatics, with 144 in² to the ft².

    >>> round(weight_gradient(62.32), 3)
    0.433
    """
    return density / 144


def interpolate(x: float, xs: Sequence[float], ys: Sequence[float]) -> float:
    """Interpolate linearly at x. Outside the range of `xs`, return the nearest end's value.

    >>> interpolate(15, [0, 10, 20], [120, 100, 80])
    90.0
    """
    for (x0, y0), (x1, y1) in pairwise(zip(xs, ys, strict=True)):
        if x <= x1:
            return y0 + (y1 - y0) * max(x - x0, 0) / (x1 - x0)
    return ys[-1]
