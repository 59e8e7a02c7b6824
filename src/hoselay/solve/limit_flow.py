"""What one discharge flows at a given pressure, its gates open, without numpy."""

import math
from collections.abc import Iterable

from hoselay.solve.network import Network
from hoselay.solve.sized_line import SizedLine

_HALVINGS = 24
_MOST_WORK = 150_000  # evaluations of a square law
_CURVE_WORK = 15


def flow_at(
    network: Network, discharge: SizedLine, pressure: float, offset: float = 0.0
) -> float | None:
    """None if it would take too long: each level of branches multiplies the work.

    `offset` is the loss that a flow test found at the design flow, beyond the calculated one.
    """
    if _work(network, discharge) > _MOST_WORK:
        return None
    return _flow(network, discharge, pressure, offset)


def _branches(network: Network, line: SizedLine) -> Iterable[SizedLine]:
    return (network.lines[each] for each in line.node.branches if network.lines[each].is_open)


def _work(network: Network, line: SizedLine) -> int:
    own = 1 + sum(_CURVE_WORK if part.law.curves else 1 for part in line.parts)
    return _HALVINGS * (own + sum(_work(network, each) for each in _branches(network, line)))


def _flow(network: Network, line: SizedLine, inlet: float, offset: float = 0.0) -> float:
    def is_too_much(flow: float) -> bool:
        pressure = inlet - offset * (flow / line.flow) ** 2
        for part in line.parts:
            if part.crest and pressure < 0:  # hose does not siphon
                return True
            pressure = min(pressure - part.law.loss(flow) - part.height, part.cap)
        if line.demand:
            return line.demand.pressure_at(flow) > pressure
        return flow > sum(_flow(network, each, pressure) for each in _branches(network, line))

    # By halving the logarithm, since a lay that is far over the limit flows next to nothing.
    low, high = line.flow / 1e5, line.flow * 100
    if is_too_much(low):
        return 0.0
    for _ in range(_HALVINGS):
        middle = math.sqrt(low * high)
        low, high = (low, middle) if is_too_much(middle) else (middle, high)
    return low
