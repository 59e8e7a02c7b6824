"""Where a pump's curve meets a lay: the highest pressure that the pump can hold on it."""

from typing import NamedTuple

import numpy as np

from hoselay.errors import InputError
from hoselay.schema.values import PRESSURE
from hoselay.solve.flow.solver import sweep
from hoselay.solve.network.build import AllShutError, Network
from hoselay.solve.water_source import Source
from hoselay.units import Quantity

# Each pass narrows the range to one of its slices, so six leave under a millionth of a psi.
_PASSES, _SLICES = 6, 64
_NEAR = 1e-3  # gpm


class FullThrottle(NamedTuple):
    pressure: Quantity
    note: str


def full_throttle(network: Network, source: Source) -> FullThrottle:
    """For a rig that has a curve. The lay takes more as pressure rises, and the pump gives less."""
    rig, units = network.basis.department.rig, network.basis.units
    assert rig.curve
    if not network.discharges:
        raise AllShutError
    # Net pressure differs from the discharge's by a fixed amount, which this takes back out.
    highest = rig.curve[0][1].value - source.net_pressure(0)
    low, high, flow = PRESSURE.low, max(highest, PRESSURE.low), 0.0
    for _ in range(_PASSES):
        pressures = np.linspace(low, high, _SLICES + 1).tolist()
        flows = sweep(network, np.array(pressures)).total.tolist()
        held = [n for n, each in enumerate(flows) if each <= source.capacity(rig, pressures[n])]
        if not held:
            raise InputError(
                "This lay takes more than the pump gives at any pressure. "
                "Use a smaller nozzle, or shut a line."
            )
        low, high, flow = (
            pressures[held[-1]],
            pressures[min(held[-1] + 1, _SLICES)],
            flows[held[-1]],
        )
    if flow < _NEAR:
        raise InputError(
            f"No water reaches a nozzle, even at the pump's best of {units.show('pressure', low)}. "
            "Lessen the height, or add a pump along the lay."
        )
    point = f"{units.show('flow', flow)} at {units.show('pressure', low)}"
    return FullThrottle(
        Quantity(units["pressure"].of(low), units["pressure"]), _note(point, flow, network, source)
    )


def _note(point: str, flow: float, network: Network, source: Source) -> str:
    """Nothing is counted on beyond either end of the curve, so an answer there says so."""
    rig, units = network.basis.department.rig, network.basis.units
    assert rig.curve
    first, last = rig.curve[0][0].value, rig.curve[-1][0].value
    most = source.capacity(rig, PRESSURE.low)
    if flow > most - _NEAR and most < last - _NEAR:
        return f"At full throttle the lift holds the pump to {point}."
    if flow > last - _NEAR:
        return (
            f"The pump's curve ends before it meets this lay, so its last flow is used: {point}. "
            "It may give more."
        )
    if flow < first - _NEAR:
        return (
            f"The pump's curve starts at {units.show('flow', first)}, more than this lay takes, so "
            f"its first pressure is used: {point}. It may give more."
        )
    return f"At full throttle the pump's curve meets this lay: {point}."
