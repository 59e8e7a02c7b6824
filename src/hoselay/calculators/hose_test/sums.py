"""A hose's coefficient from flow tests, by least squares."""

from typing import NamedTuple

from hoselay.calculators.hose_test.inputs import FlowTest
from hoselay.catalog.department import Department
from hoselay.errors import InputError
from hoselay.hydraulics.hose import square_law
from hoselay.hydraulics.nozzle import tip_flow
from hoselay.layout.model import Layout
from hoselay.numerals import figures
from hoselay.schema.values import (
    COEFFICIENT,
)
from hoselay.solve.network.build import basis_of
from hoselay.solve.network.parts import gradient
from hoselay.solve.remarks import ResultWarning
from hoselay.units import US, Quantity, Units

_DISAGREES = 0.15  # how far a reading's own coefficient may be from the median


class GaugeReading(NamedTuple):
    flow: float
    loss: float
    fitted: float
    disagrees: bool

    @property
    def error(self) -> float:
        return self.loss - self.fitted


class Fit(NamedTuple):
    test: FlowTest
    c: Quantity
    readings: tuple[GaugeReading, ...]
    warnings: tuple[ResultWarning, ...]


def fit(test: FlowTest, department: Department, units: Units) -> Fit:
    """The least-squares C in psi = C × (gpm / 100)² × ft / 100, refused outside any hose's range.

    Sources of the equation: frictionlosscalculator.com, and the City of Rohnert Park's pump
    operator training material.
    """
    import numpy as np  # It is slow to import, and the form opens without it.

    flows, losses = zip(*_measured(test, department, units), strict=True)
    per_c = np.array([square_law(1, flow, test.length.value) for flow in flows])

    def least_squares(kept: list[bool]) -> float:
        return float(np.linalg.lstsq(per_c[kept, None], np.array(losses)[kept], rcond=None)[0][0])

    c = least_squares([True] * len(flows))
    # The median, unlike the fit, is not skewed by one bad reading.
    own = np.array(losses) / per_c
    off = np.abs(own / np.median(own) - 1) > _DISAGREES / (2 if len(own) == 2 else 1)
    readings = tuple(map(GaugeReading, flows, losses, (c * per_c).tolist(), off.tolist()))
    rest = 0.0 if off.all() else least_squares((~off).tolist())
    without = f", which gives {figures(units['coefficient'].of(rest))}" if rest else ""
    warnings = tuple(
        ResultWarning(
            "reading-disagrees",
            f"Reading {number}, at {units.show('flow', reading.flow)}, disagrees with the rest. "
            f"Take it again, or leave it out{without}.",
        )
        for number, reading in enumerate(readings, 1)
        if reading.disagrees
    )
    if not COEFFICIENT.low <= c <= COEFFICIENT.high:
        raise InputError(
            "No real hose has that friction loss. Check the length, readings and units."
        )
    return Fit(test, US.quantity("coefficient", c).to(units["coefficient"]), readings, warnings)


def _measured(test: FlowTest, department: Department, units: Units) -> list[tuple[float, float]]:
    """Each reading as gpm and psi of friction, with the elevation taken out.

    A smooth-bore tip of d inches flows 29.7 d² √psi gpm. Source: Montgomery County Fire and Rescue
    Service, driver training hydraulics reference, 2019.
    """
    readings = [(flow.value, loss.value) for flow, loss in test.reading]
    for first, second, tip, pitot in test.gauges:
        readings.append((tip_flow(tip.value, pitot.value), first.value - second.value))
    height = test.rise.value * gradient(basis_of(Layout(), department, units)) if test.rise else 0
    for index, (_, loss) in enumerate(readings):
        if loss <= height:
            raise InputError(
                f"Reading {index + 1} shows no friction. Give the gauge nearer the pump first.",
                keys=("reading" if index < len(test.reading) else "gauges",),
            )
    return [(flow, loss - height) for flow, loss in readings]
