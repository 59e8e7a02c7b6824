"""The readings from a flow test of hose."""

from typing import Annotated, NamedTuple

from hoselay.catalog.outlets import TIP
from hoselay.errors import IncompleteError
from hoselay.schema.lists import Series
from hoselay.schema.records import FieldSpec
from hoselay.schema.values import (
    HEIGHT,
    LENGTH,
    NOZZLE_FLOW,
    PRESSURE,
    PRESSURE_OR_NONE,
)
from hoselay.units import Quantity


class FlowTest(NamedTuple):
    length: Annotated[Quantity, FieldSpec(LENGTH, "Length", "Of the hose between the gauges.")]
    reading: Annotated[
        tuple[tuple[Quantity, Quantity], ...],
        FieldSpec(
            Series(NOZZLE_FLOW, PRESSURE, example="150:27"),
            "Flow:loss",
            "Readings of FLOW:LOSS, such as 150:27 in gpm and psi, or 400:1.5bar.",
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
            raise IncompleteError("Give a reading, as FLOW:LOSS.", keys=("reading",))
