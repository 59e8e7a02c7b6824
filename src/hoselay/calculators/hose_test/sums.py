"""A hose's coefficient from flow tests, by least squares."""

from typing import Annotated, NamedTuple

from hoselay.catalog.department import Department
from hoselay.catalog.outlets import TIP
from hoselay.errors import IncompleteError, InputError
from hoselay.hydraulics.hose import square_law
from hoselay.hydraulics.nozzle import tip_flow
from hoselay.layout.model import Layout
from hoselay.numerals import figures
from hoselay.schema.lists import Series
from hoselay.schema.records import FieldSpec
from hoselay.schema.values import (
    COEFFICIENT,
    HEIGHT,
    LENGTH,
    NOZZLE_FLOW,
    PRESSURE,
    PRESSURE_OR_NONE,
)
from hoselay.solve.network import basis_of
from hoselay.solve.parts import gradient
from hoselay.solve.remarks import ResultWarning
from hoselay.units import US, Quantity, Units

_DISAGREES = 0.15


class FlowTest(NamedTuple):
    length: Annotated[Quantity, FieldSpec(LENGTH, "Length", "Of the hose between the gauges.")]
    reading: Annotated[
        tuple[tuple[Quantity, Quantity], ...],
        FieldSpec(
            Series(NOZZLE_FLOW, PRESSURE, example="150:27"),
            "Flow:loss",
            "Readings of FLOW:LOSS, such as 125:19 150:27.",
        ),
    ] = ()
    gauges: Annotated[
        tuple[tuple[Quantity, Quantity, Quantity, Quantity], ...],
        FieldSpec(
            Series(PRESSURE, PRESSURE_OR_NONE, TIP, PRESSURE, example="95:60:7/8:50"),
            "Gauges",
            "Readings of FIRST GAUGE:SECOND GAUGE:TIP:PITOT, such as 95:60:1-1/8:50.",
        ),
    ] = ()
    rise: Annotated[
        Quantity | None,
        FieldSpec(HEIGHT, "Rise", "Of the second gauge above the first.", more=True),
    ] = None

    def check(self) -> None:
        if not (self.reading or self.gauges):
            raise IncompleteError(
                "Give a reading of flow and loss, as in 150:27.", keys=("reading",)
            )


class Reading(NamedTuple):
    flow: float
    loss: float
    fitted: float
    disagrees: bool

    @property
    def error(self) -> float:
        return self.loss - self.fitted


class Fit(NamedTuple):
    c: Quantity
    readings: tuple[Reading, ...]
    warnings: tuple[ResultWarning, ...]


def fit(test: FlowTest, department: Department, units: Units) -> Fit:
    import numpy as np

    flows, losses = zip(*_measured(test, department, units), strict=True)
    per_c = np.array([square_law(1, flow, test.length.value) for flow in flows])

    def least_squares(kept: list[bool]) -> float:
        return float(np.linalg.lstsq(per_c[kept, None], np.array(losses)[kept], rcond=None)[0][0])

    c = least_squares([True] * len(flows))
    # The median, unlike the fit, is not dragged along by the reading at fault.
    own = np.array(losses) / per_c
    off = np.abs(own / np.median(own) - 1) > _DISAGREES / (2 if len(own) == 2 else 1)
    readings = tuple(map(Reading, flows, losses, (c * per_c).tolist(), off.tolist()))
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
        raise InputError("No hose loses like that. Check the length, the readings and their units.")
    return Fit(US.quantity("coefficient", c).to(units["coefficient"]), readings, warnings)


def _measured(test: FlowTest, department: Department, units: Units) -> list[tuple[float, float]]:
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
