"""Facts: the separate things that a quick line states, before they are put in order."""

from typing import Generic, Literal, NamedTuple, TypeVar

from hoselay.errors import Span
from hoselay.layout.steps import Appliance, Floor, ReducingValve, Rise
from hoselay.quickline.prose.tokens import Mark
from hoselay.units import Quantity

Kind = TypeVar("Kind", covariant=True)
Stated = TypeVar("Stated", covariant=True)
Style = Literal["fog", "auto", "tip", "fdc", "sprinklers", "deliver", "residual"]
OUTLET_KINDS = ("tip", "flow", "pressure", "k", "named", "style")


class FactOf(NamedTuple, Generic[Kind, Stated]):
    """One fact. Testing its `kind` tells mypy the type of its `value`."""

    kind: Kind
    value: Stated
    span: Span
    before: frozenset[Mark] = frozenset()  # the roles of the words skipped on each side
    after: frozenset[Mark] = frozenset()

    @property
    def around(self) -> frozenset[Mark]:
        return self.before | self.after


class TypedHose:
    """One hose or pipe. Its parts may be typed in any order, so they are filled in as they come."""

    def __init__(self, span: Span) -> None:
        self.span = span
        self.size = ""  # as typed, or a name in the catalog
        self.size_span = span
        self.length: Quantity | None = None
        self.lengths = 0  # as in "4 lengths"
        self.count = 0  # of lines, or of the length
        self.counts: Literal["", "abreast", "lines", "lengths", "times"] = ""
        self.c: Quantity | None = None
        self.material = ""
        self.fittings: dict[str, int] = {}
        self.marks: set[Mark] = set()  # the roles of the words skipped within and after it

    @property
    def has_length(self) -> bool:
        return bool(self.length or self.lengths)

    @property
    def is_whole(self) -> bool:
        return bool(self.size) and self.has_length


class TypedEductor(NamedTuple):
    flow: Quantity | None
    percent: float | None
    inlet: Quantity | None


OutletAmount = Literal["tip", "flow", "pressure", "k"]
HoseFact = FactOf[Literal["hose"], TypedHose]
# A described appliance is one given by another word for it, and may repeat one already named.
ApplianceFact = FactOf[Literal["appliance", "described"], Appliance]
AppliancePressureFact = FactOf[Literal["loss", "posted"], Quantity]
AmountFact = FactOf[OutletAmount, Quantity]
NamedFact = FactOf[Literal["named"], str]
StyleFact = FactOf[Literal["style"], Style]
Fact = (
    HoseFact
    | ApplianceFact
    | AmountFact
    | NamedFact
    | StyleFact
    | FactOf[Literal["more"], Quantity | int]  # hose to add or drop: a distance, or lengths
    | AppliancePressureFact
    | FactOf[Literal["valve"], ReducingValve]
    | FactOf[Literal["height"], Rise | Floor]
    | FactOf[Literal["eductor"], TypedEductor]
    | FactOf[Literal["foam"], float | None]  # its percentage
    | FactOf[Literal["and", "split", "fed"], None]
)


def appliance_name(fact: Fact) -> str:
    """The name of the appliance that a fact states, or "" for any other fact."""
    return fact.value.appliance if fact.kind in ("appliance", "described") else ""
