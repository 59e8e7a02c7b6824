"""Static pressure of a fluid, and linear interpolation in a table."""

from bisect import bisect_left
from collections.abc import Sequence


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
    after = bisect_left(xs, x, 1)
    if after == len(xs):
        return ys[-1]
    x0, y0 = xs[after - 1], ys[after - 1]
    return y0 + (ys[after] - y0) * max(x - x0, 0) / (xs[after] - x0)
