"""How a loss varies with flow, once its formula has been chosen."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from hoselay.hydraulics import Floats
from hoselay.hydraulics.pipe import Log10

# A loss in psi from a flow in gpm. The logarithm is passed in so that only a sweep needs numpy.
Curve = Callable[[Floats, Log10], Floats]


class Law(NamedTuple):
    """square × Q² + linear × Q + any other curves, in psi, with Q in gpm."""

    square: float = 0.0
    linear: float = 0.0
    curves: tuple[Curve, ...] = ()

    def loss(self, flow: Floats, log10: Log10 = math.log10) -> Floats:
        loss = (self.square * flow + self.linear) * flow
        for curve in self.curves:
            loss = loss + curve(flow, log10)
        return loss


def in_series(laws: Iterable[Law]) -> Law:
    square, linear, curves = 0.0, 0.0, list[Curve]()
    for law in laws:
        square, linear = square + law.square, linear + law.linear
        curves += law.curves
    return Law(square, linear, tuple(curves))


def divide(laws: Sequence[Law], flow: Floats, log10: Log10 = math.log10) -> list[Floats]:
    """The flow in each of several paths that share both ends, such that their losses are equal.

    Every loss goes with a power of the flow from 1 to 2, so treating each as a square law
    through its present point at least halves the error each time.
    """
    flow = flow + 1e-30
    shares = [flow / len(laws)] * len(laws)
    for _ in range(50):
        ease = [q / law.loss(q, log10) ** 0.5 for law, q in zip(laws, shares, strict=True)]
        scale = flow / sum(ease)
        before, shares = shares, [each * scale for each in ease]
        moved = sum(abs(new - old) for new, old in zip(shares, before, strict=True)) > 1e-13 * flow
        if not (moved if isinstance(moved, bool) else moved.any()):
            break
    return shares


def in_parallel(laws: Sequence[Law]) -> Law:
    if not any(law.linear or law.curves for law in laws):
        return Law(square=sum(law.square**-0.5 for law in laws) ** -2)
    return Law(curves=(lambda flow, log10: laws[0].loss(divide(laws, flow, log10)[0], log10),))
