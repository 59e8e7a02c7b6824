"""The steps of a line. The first field of each names its kind in a file.

The outlets are in `catalog.outlets`, because a department's named nozzles are made of them.
"""

from collections.abc import Iterable
from functools import cache
from typing import Annotated, Any, NamedTuple, TypeGuard, get_args

from hoselay.catalog import titles
from hoselay.catalog.appliances import APPLIANCE_NAME, LOSS
from hoselay.catalog.department import Department
from hoselay.catalog.hose import HOSE_NAME, size_in_name
from hoselay.catalog.outlets import NOZZLE_NAME, Outlet, by_key, outlet_kinds, read_one_of
from hoselay.catalog.pipes import FITTING_COUNTS, MATERIAL_NAME, NominalSize, Size
from hoselay.catalog.rules import HOSE_METHOD
from hoselay.catalog.tables import table
from hoselay.errors import IncompleteError, InputError, within
from hoselay.schema.kinds import record_kind
from hoselay.schema.lists import Counted
from hoselay.schema.records import FieldSpec, Table, fold_keys, write_record
from hoselay.schema.values import (
    COEFFICIENT,
    HEIGHT,
    LENGTH,
    NOZZLE_FLOW,
    PRESSURE,
    Amount,
    Choice,
    ChoiceOr,
    Number,
    Value,
)
from hoselay.units import Quantity, Units

MOST_PATHS = 8
ABREAST = Number(1, MOST_PATHS, whole=True)
PERCENT = Number(0.1, 10, counts="%")
STOREY = Number(-20, 200, whole=True)


class Storey(Number):
    """A floor's number, where the ground floor's number is known."""

    def __init__(self, ground_floor: int) -> None:
        super().__init__(STOREY.low, STOREY.high, whole=True)
        self.ground_floor = ground_floor

    def check(self, number: float) -> float:
        if number == 0 and self.ground_floor == 1:
            raise InputError("There is no floor 0. The ground floor is 1, the first basement -1.")
        return super().check(number)


@record_kind("Hose", "a length of one size, or equal lines side by side")
class Hose(NamedTuple):
    hose: Annotated[
        str, FieldSpec(HOSE_NAME, "Hose", "Its size or name.", example="Such as {example.hose}.")
    ]
    length: Annotated[
        Quantity,
        FieldSpec(
            LENGTH, "Length", "How much is laid.", example="Such as {example.length} {unit}."
        ),
    ]
    abreast: Annotated[
        int, FieldSpec(ABREAST, "Side by side", "How many equal lines share the flow.", key="count")
    ] = 1
    c: Annotated[
        Quantity | None,
        FieldSpec(COEFFICIENT, "Coefficient", "Its own C, in place of the catalog's.", more=True),
    ] = None
    method: Annotated[
        str | None, FieldSpec(HOSE_METHOD, "Method", "In place of the rules' method.", more=True)
    ] = None


@record_kind("Pipe", "a run of one material and size, with its fittings")
class Pipe(NamedTuple):
    material: Annotated[
        str,
        FieldSpec(MATERIAL_NAME, "Material", "What it is made of, such as steel.", key="pipe"),
    ]
    length: Annotated[Quantity, FieldSpec(LENGTH, "Length", "The straight length.")]
    size: Annotated[
        Size | None, FieldSpec(NominalSize(), "Size", "The nominal size, such as 4 or DN100.")
    ] = None
    fittings: Annotated[
        Counted, FieldSpec(FITTING_COUNTS, "Fittings", "Such as 4 x 90° elbow, gate valve.")
    ] = ()
    bore: Annotated[
        Quantity | None,
        FieldSpec(
            Amount("bore", 0.47, 72), "Bore", "The real bore, in place of a size.", more=True
        ),
    ] = None
    k: Annotated[
        float | None,
        FieldSpec(Number(0, 1000), "Sum of K", "K factors of other fittings.", more=True),
    ] = None
    allowance: Annotated[
        float | None,
        FieldSpec(Number(0, 500, counts="%"), "Allowance, %", "Added to the length.", more=True),
    ] = None
    c: Annotated[
        float | None,
        FieldSpec(
            Number(20, 170), "Own C", "Hazen-Williams C, in place of the material's.", more=True
        ),
    ] = None
    roughness: Annotated[
        Quantity | None,
        FieldSpec(Amount("bore", 0, 4), "Roughness", "In place of the material's.", more=True),
    ] = None
    age: Annotated[
        float | None,
        FieldSpec(Number(0, 300, counts="years"), "Age, years", "Up to 30.", more=True),
    ] = None
    method: Annotated[
        str,
        FieldSpec(
            Choice("auto", "hazen-williams", "darcy-weisbach", titles=titles.METHODS),
            "Method",
            "auto takes Hazen-Williams where it holds.",
            more=True,
        ),
    ] = "auto"
    friction_factor: Annotated[
        str | float | None,
        FieldSpec(
            ChoiceOr(
                Choice("colebrook", "swamee-jain", "blasius", titles=titles.METHODS),
                Number(0.001, 10),
            ),
            "Friction factor",
            "For Darcy-Weisbach: a formula, or Darcy's f itself.",
            more=True,
        ),
    ] = None

    def check(self) -> None:
        if self.size and self.bore:
            raise InputError("Give the pipe a size or a bore, not both.", keys=("bore",))
        if not (self.size or self.bore):
            raise IncompleteError("The pipe needs its size, or else its bore.", keys=("size",))


@record_kind("Appliance", "a wye, standpipe, monitor or the like")
class Appliance(NamedTuple):
    appliance: Annotated[str, FieldSpec(APPLIANCE_NAME, "Appliance", "Its name, such as wye.")]
    loss: Annotated[Quantity | None, FieldSpec(LOSS, "Loss", "In place of the usual loss.")] = None
    posted: Annotated[
        Quantity | None,
        FieldSpec(
            PRESSURE, "Posted", "For a standpipe: the pressure on its connection's sign.", since=2
        ),
    ] = None

    def check(self) -> None:
        if self.posted and self.appliance != "standpipe":
            raise InputError(
                "Only a standpipe has a posted pressure. Take it out.", keys=("posted",)
            )


@record_kind("Reducing valve", "at a standpipe's outlet, after its floor")
class ReducingValve(NamedTuple):
    setting: Annotated[
        Quantity,
        FieldSpec(
            PRESSURE, "Setting", "Its outlet pressure when flowing.", key="reducing_valve", since=2
        ),
    ]


@record_kind("Climb or descent", "by its height")
class Rise(NamedTuple):
    rise: Annotated[Quantity, FieldSpec(HEIGHT, "Rise", "The height gained. Negative is downhill.")]


@record_kind("Floor", "up or down to a floor of a building")
class Floor(NamedTuple):
    floor: Annotated[
        int, FieldSpec(STOREY, "Floor", "The floor's number. -1 is the first basement.")
    ]

    @property
    def values_since(self) -> int:
        return 2 if self.floor == 0 else 1

    def level(self, ground_floor: int) -> int:
        """Storeys above the ground floor, whose number is given."""
        return self.floor - ground_floor if self.floor > 0 else self.floor


def floor_at(level: int, ground_floor: int) -> Floor:
    """The floor that is `level` storeys above the ground floor."""
    return Floor(int(STOREY.check(level + ground_floor if level >= 0 else level)))


Conduit = Hose | Pipe
Paths = tuple[tuple[Conduit, ...], ...]


class PathList(Value):
    """The paths of a parallel step. It is not typed: an editor shows each step on its own."""

    asked_as = "paths"

    def read(self, raw: object, units: Units) -> Paths:
        if not isinstance(raw, list) or not 2 <= len(raw) <= MOST_PATHS:
            raise InputError(f"Give 2 to {MOST_PATHS} paths, like [[{{ ... }}], [{{ ... }}]].")
        paths = []
        for index, path in enumerate(raw):
            with within(index, place=f"path {index + 1}"):
                if not isinstance(path, list) or not 0 < len(path) <= 20:
                    raise InputError("A path is a list of 1 to 20 steps, in [ ].")
                paths.append(tuple(self._conduit(n, step, units) for n, step in enumerate(path)))
        return tuple(paths)

    def _conduit(self, index: int, raw: object, units: Units) -> Conduit:
        with within(index):
            if fold_keys(raw).keys() & (step_kinds().keys() - {"hose", "pipe"}):
                raise InputError("A path holds only hose and pipe. Put this after the parallel.")
            conduit: Conduit = read_one_of(by_key(Hose, Pipe), raw, units)
        return conduit

    def write(self, value: Paths, units: Units) -> list[list[Table]]:
        return [[write_record(step, units) for step in path] for path in value]


@record_kind("Parallel lines", "unequal hoses or pipes that share both ends")
class Parallel(NamedTuple):
    paths: Annotated[Paths, FieldSpec(PathList(), "Paths", key="parallel")]


@record_kind("Foam eductor", "in line, by its rated flow")
class Eductor(NamedTuple):
    flow: Annotated[
        Quantity,
        FieldSpec(
            NOZZLE_FLOW,
            "Rated flow",
            "On its label.",
            key="eductor",
            example="Such as {example.eductor} {unit}.",
        ),
    ]
    percent: Annotated[
        float | None, FieldSpec(PERCENT, "Concentrate, %", "The foam setting: 3 % unless given.")
    ] = None
    inlet: Annotated[
        Quantity | None,
        FieldSpec(PRESSURE, "Inlet pressure", "The pressure it needs at its inlet."),
    ] = None


@record_kind("Named nozzle", "one from the catalog, or the department's own")
class Nozzle(NamedTuple):
    nozzle: Annotated[str, FieldSpec(NOZZLE_NAME, "Nozzle", "Its name.")]


# What may come before the outlet.
InlineStep = Hose | Pipe | Appliance | Rise | Floor | Parallel | Eductor | ReducingValve
Step = InlineStep | Nozzle | Outlet


@cache
def step_kinds() -> dict[str, Any]:
    """Every kind of step, by its key in a file."""
    kinds = by_key(*get_args(InlineStep)) | outlet_kinds() | by_key(Nozzle)
    # The valve goes last, so that both common nozzles have a digit in a menu.
    return dict(sorted(kinds.items(), key=lambda pair: pair[1] is ReducingValve))


def is_outlet(step: Step) -> TypeGuard[Outlet | Nozzle]:
    return isinstance(step, Outlet | Nozzle)


def is_standpipe(step: object) -> TypeGuard[Appliance]:
    return isinstance(step, Appliance) and step.appliance == "standpipe"


def is_mounted(steps: Iterable[Step], department: Department, mounted: bool = False) -> bool:
    """Whether a monitor or aerial holds the nozzle after these steps, listed from the pump.

    A nozzle on small hose beyond one is hand-held, while 3 in hose runs up a ladder to its pipe.
    `mounted` is the answer before the first step.
    """
    for step in steps:
        if isinstance(step, Appliance) and step.appliance in department.appliances:
            mounted = mounted or department.appliance(step.appliance).mounted
        elif isinstance(step, Parallel):
            mounted = all(is_mounted(path, department, mounted) for path in step.paths)
        elif isinstance(step, Hose):
            mounted = mounted and _feeds_master_stream(step, department)
    return mounted


def _feeds_master_stream(hose: Hose, department: Department) -> bool:
    known = department.hoses.get(hose.hose)
    size = known.size if known else size_in_name(hose.hose)
    return size is not None and size.value >= table("hose")["master_stream_from_inches"]


def read_step(raw: object, units: Units) -> Step:
    step: Step = read_one_of(step_kinds(), raw, units)
    return step
