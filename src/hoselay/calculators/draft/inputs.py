"""A draft's lift, suction, site and pump. The Board shares the fields named in capitals."""

from typing import Annotated, NamedTuple

from hoselay.calculators.draft.suction_sizes import SuctionSize
from hoselay.catalog import pipes, titles
from hoselay.catalog.pipes import NominalSize, Size
from hoselay.errors import IncompleteError, InputError, within
from hoselay.hydraulics.draft import WARMEST_WATER
from hoselay.layout.steps import Pipe
from hoselay.schema.lists import Counted
from hoselay.schema.records import FieldSpec
from hoselay.schema.values import NOZZLE_FLOW, Amount, Number
from hoselay.solve import water_source
from hoselay.units import UNIT, Bare, Quantity

USUAL_PIPE = "pvc"
MOST_LINES = 4


class _WaterTemperature(Amount):
    """Says so when a number with no unit would fit on the other scale."""

    def check(self, amount: Quantity) -> Quantity:
        try:
            return super().check(amount)
        except InputError as error:
            other = "C" if amount.unit.symbol == "°F" else "F"
            meant = Quantity(amount.number, UNIT[f"°{other}"])
            if isinstance(amount, Bare) and self.low <= meant.value <= self.high:
                error.cause += f' Did you mean "{amount.number:g} {other}"?'
            raise


LIFT = water_source.LIFT._replace(help="From the water's surface up to the pump.")
SUCTION = FieldSpec(SuctionSize(), "Suction", "The hard suction's size, such as 6 or 125 mm.")
COUNT = FieldSpec(
    Number(1, MOST_LINES, whole=True),
    "Side by side",
    "How many suction lines are in use.",
    key="count",
)
ALTITUDE = FieldSpec(Amount("length", -1500, 15_000), "Altitude", "Above sea level.")
TEMPERATURE = FieldSpec(
    _WaterTemperature("temperature", 32, WARMEST_WATER), "Temperature", "The water's, if warm."
)
PIPE_SIZE = FieldSpec(NominalSize(), "Pipe size", "A dry hydrant's, such as 6 or DN150.", more=True)
PIPE_LENGTH = FieldSpec(
    Amount("length", 3, 2000), "Pipe length", "A dry hydrant's, strainer to head.", more=True
)
PIPE = FieldSpec(
    pipes.MATERIAL_NAME,
    "Pipe material",
    f"A dry hydrant's: {titles.MATERIALS.of(USUAL_PIPE)} unless given.",
    more=True,
)
FITTINGS = FieldSpec(
    pipes.FITTING_COUNTS, "Pipe fittings", "A dry hydrant's, such as 2 x 90° elbow.", more=True
)


class Draft(NamedTuple):
    lift: Annotated[Quantity, LIFT]
    suction: Annotated[Quantity, SUCTION]
    abreast: Annotated[int, COUNT] = 1
    flow: Annotated[
        Quantity | None, FieldSpec(NOZZLE_FLOW, "Flow wanted", "To learn whether it can be had.")
    ] = None
    pressure: Annotated[
        Quantity | None,
        FieldSpec(Amount("pressure", 5, 600), "Pump pressure", "On the discharge gauge."),
    ] = None
    altitude: Annotated[Quantity | None, ALTITUDE] = None
    temperature: Annotated[Quantity | None, TEMPERATURE] = None
    rating: Annotated[
        Quantity | None,
        FieldSpec(Amount("flow", 10, 10_000), "Pump rating", "In place of this rig's pump."),
    ] = None
    pipe_size: Annotated[Size | None, PIPE_SIZE] = None
    pipe_length: Annotated[Quantity | None, PIPE_LENGTH] = None
    pipe: Annotated[str | None, PIPE] = None
    fittings: Annotated[Counted, FITTINGS] = ()

    @property
    def dry_hydrant(self) -> Pipe | None:
        if not self.pipe_length:
            return None
        return Pipe(self.pipe or USUAL_PIPE, self.pipe_length, self.pipe_size, self.fittings)

    def check(self) -> None:
        water_source.check_lift(self.lift)
        if self.pipe_size or self.pipe_length or self.pipe or self.fittings:
            self._check_dry_hydrant()

    def _check_dry_hydrant(self) -> None:
        if not self.pipe_size:
            raise IncompleteError("Give the dry hydrant's pipe size.", keys=("pipe_size",))
        if not self.pipe_length:
            raise IncompleteError("Give the dry hydrant's pipe length.", keys=("pipe_length",))
        with within("pipe"):
            material = pipes.material(self.pipe or USUAL_PIPE)
        if not material.bores:
            cause = (
                f"There are no listed sizes of {material.title} pipe. Give the nearest material."
            )
            raise InputError(cause, keys=("pipe",))
        with within("pipe_size"):
            pipes.bore_of(material, self.pipe_size)
        with within("fittings"):
            for name, _ in self.fittings:
                pipes.fitting(name)
