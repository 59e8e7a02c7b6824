"""The readings from a flow test of hose."""

from typing import Annotated, NamedTuple

from hoselay.catalog.outlets import TIP
from hoselay.errors import IncompleteError, InputError
from hoselay.hydraulics.nozzle import tip_flow
from hoselay.schema.lists import Series
from hoselay.schema.records import FieldSpec
from hoselay.schema.values import (
    HEIGHT,
    LENGTH,
    NOZZLE_FLOW,
    PRESSURE,
    PRESSURE_OR_NONE,
)
from hoselay.units import US, Quantity

_LENGTH = FieldSpec(LENGTH, "Length", "Of the hose between the gauges.")
_RISE = FieldSpec(HEIGHT, "Rise", "Of the second gauge above the first.", more=True)
_READING = {
    "first": FieldSpec(PRESSURE, "First gauge", "The one nearer the pump."),
    "second": FieldSpec(PRESSURE_OR_NONE, "Second gauge", "If the first is the loss itself, 0."),
    "flow": FieldSpec(NOZZLE_FLOW, "Flow", "From a flow meter. With none, give the tip and pitot."),
    "tip": FieldSpec(TIP, "Or tip", "The size of the smooth bore."),
    "pitot": FieldSpec(PRESSURE, "and pitot", "The pitot gauge, in the stream."),
}


def _spec(name: str, number: int) -> FieldSpec:
    """A field of one reading. Those after the first wait behind "more"."""
    spec = _READING[name]
    return spec._replace(label=f"{number}. {spec.label}", more=number > 1)


class FlowTest(NamedTuple):
    """The command's flags."""

    length: Annotated[Quantity, _LENGTH]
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
    rise: Annotated[Quantity | None, _RISE] = None

    def check(self) -> None:
        if not (self.reading or self.gauges):
            raise IncompleteError("Give a reading, as FLOW:LOSS.", keys=("reading",))


class HoseTestForm(NamedTuple):
    """The same in the app, with a field for each number of up to three readings."""

    length: Annotated[Quantity, _LENGTH]
    first_1: Annotated[Quantity | None, _spec("first", 1)] = None
    second_1: Annotated[Quantity | None, _spec("second", 1)] = None
    flow_1: Annotated[Quantity | None, _spec("flow", 1)] = None
    tip_1: Annotated[Quantity | None, _spec("tip", 1)] = None
    pitot_1: Annotated[Quantity | None, _spec("pitot", 1)] = None
    first_2: Annotated[Quantity | None, _spec("first", 2)] = None
    second_2: Annotated[Quantity | None, _spec("second", 2)] = None
    flow_2: Annotated[Quantity | None, _spec("flow", 2)] = None
    tip_2: Annotated[Quantity | None, _spec("tip", 2)] = None
    pitot_2: Annotated[Quantity | None, _spec("pitot", 2)] = None
    first_3: Annotated[Quantity | None, _spec("first", 3)] = None
    second_3: Annotated[Quantity | None, _spec("second", 3)] = None
    flow_3: Annotated[Quantity | None, _spec("flow", 3)] = None
    tip_3: Annotated[Quantity | None, _spec("tip", 3)] = None
    pitot_3: Annotated[Quantity | None, _spec("pitot", 3)] = None
    rise: Annotated[Quantity | None, _RISE] = None

    def check(self) -> None:
        self.as_flow_test()

    def as_flow_test(self) -> FlowTest:
        given = [n for n in (1, 2, 3) if any(getattr(self, f"{x}_{n}") for x in _READING)]
        readings = tuple(self._reading(n) for n in range(1, max(given, default=1) + 1))
        return FlowTest(self.length, readings, rise=self.rise)

    def _reading(self, number: int) -> tuple[Quantity, Quantity]:
        """Its flow and its loss."""
        values = {name: getattr(self, f"{name}_{number}") for name in _READING}
        first, second, flow, tip, pitot = values.values()
        if flow and (tip or pitot):
            cause = "Give the flow, or the tip and pitot, not both."
            raise InputError(cause, keys=(f"flow_{number}",))
        for name in ("first", "second", *(("tip", "pitot") if tip or pitot else ("flow",))):
            if values[name] is None:
                raise IncompleteError(_READING[name].help, keys=(f"{name}_{number}",))
        return (
            flow or US.quantity("flow", tip_flow(tip.value, pitot.value)),
            US.quantity("pressure", first.value - second.value),
        )
