"""How a loss varies with flow, once its formula has been chosen."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from hoselay.hydraulics import Floats
from hoselay.hydraulics.pipe import Log10

# A loss in psi from a flow in gpm. The logarithm is passed in so that only a sweep needs numpy.
LossCurve = Callable[[Floats, Log10], Floats]

_MOST_STEPS = 100
_MOST_HALVINGS = 30
_CLOSE_ENOUGH = 1e-12  # as a share of the loss
_NUDGE = 1e-8  # as a share of the flow, to find a slope
_LEAST_POWER = 1e-4  # of flow that a loss is taken to go with, since Newton divides by the slope


class Law(NamedTuple):
    """square × Q² + linear × Q + any other curves, in psi, with Q in gpm."""

    square: float = 0.0
    linear: float = 0.0
    curves: tuple[LossCurve, ...] = ()

    def loss(self, flow: Floats, log10: Log10 = math.log10) -> Floats:
        loss = (self.square * flow + self.linear) * flow
        for curve in self.curves:
            loss = loss + curve(flow, log10)
        return loss

    def times(self, scale: float) -> "Law":
        if scale == 1:
            return self
        curves = tuple(_scaled(curve, scale) for curve in self.curves)
        return Law(self.square * scale, self.linear * scale, curves)


def _scaled(curve: LossCurve, scale: float) -> LossCurve:
    return lambda flow, log10: curve(flow, log10) * scale


def in_series(laws: Iterable[Law]) -> Law:
    square, linear, curves = 0.0, 0.0, list[LossCurve]()
    for law in laws:
        square, linear = square + law.square, linear + law.linear
        curves += law.curves
    return Law(square, linear, tuple(curves))


def divide(laws: Sequence[Law], flow: Floats, log10: Log10 = math.log10) -> list[Floats]:
    """The flow in each of several paths that share both ends, such that their losses are equal.

    The first guess treats each as a square law. Newton's method then corrects it, in shortened
    steps where need be, since a card has corners and may be level or very steep.
    """

    def losses_at(shares: Sequence[Floats]) -> list[Floats]:
        return [law.loss(share, log10) for law, share in zip(laws, shares, strict=True)]

    flow = flow + 1e-30
    ease = [loss**-0.5 for loss in losses_at([flow / len(laws)] * len(laws))]
    shares = [flow * each / sum(ease) for each in ease]
    for _ in range(_MOST_STEPS):
        losses = losses_at(shares)
        is_unequal = sum(abs(loss - losses[0]) for loss in losses) > _CLOSE_ENOUGH * losses[0]
        if not _any(is_unequal):
            break
        nudged = losses_at([share * (1 + _NUDGE) for share in shares])
        ease = [
            share / ((more - loss) / _NUDGE + _LEAST_POWER * loss)
            for share, loss, more in zip(shares, losses, nudged, strict=True)
        ]
        common = sum(each * loss for each, loss in zip(ease, losses, strict=True)) / sum(ease)
        step = [
            is_unequal * each * (common - loss) for each, loss in zip(ease, losses, strict=True)
        ]
        shares = _stepped(
            shares, step, lambda at, common=common: [x - common for x in losses_at(at)]
        )
    return shares


def _stepped(
    shares: list[Floats], step: list[Floats], excess_at: Callable[..., list[Floats]]
) -> list[Floats]:
    """The shares after as much of the step as is sure to bring them nearer to balance.

    Balance is the minimum of Σ ∫ loss dQ, which is convex. So it has fallen if its slopes along the
    step, half way and at the end, add up to no more than zero.
    """

    def moved(part: Floats) -> list[Floats]:
        return [share + part * change for share, change in zip(shares, step, strict=True)]

    def slope(part: Floats) -> Floats:
        return sum(x * change for x, change in zip(excess_at(moved(part)), step, strict=True))

    # No path may lose all of its flow.
    part = 1 / (1 + sum(abs(change) / share for share, change in zip(shares, step, strict=True)))
    for _ in range(_MOST_HALVINGS):
        is_too_far = slope(part / 2) + slope(part) > 0
        if not _any(is_too_far):
            break
        part = part / (1 + is_too_far)
    return moved(part)


def _any(flags: Floats) -> bool:
    return flags if isinstance(flags, bool) else bool(flags.any())


def in_parallel(laws: Sequence[Law]) -> Law:
    if not any(law.linear or law.curves for law in laws):
        return Law(square=sum(law.square**-0.5 for law in laws) ** -2)
    return Law(curves=(lambda flow, log10: laws[0].loss(divide(laws, flow, log10)[0], log10),))
