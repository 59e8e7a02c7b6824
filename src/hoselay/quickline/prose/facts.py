"""Facts: the separate things that a quick line states, before they are put in order."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, Literal

from hoselay.errors import HoselayError, Span
from hoselay.named_tuple import NamedTuple
from hoselay.units import Quantity

FactKind = Literal[
    "hose",  # a TypedHose
    "more",  # hose to add or drop: a Quantity, or a number of lengths
    "appliance",  # an Appliance, by its own name
    "described",  # an Appliance, by a synonym; it may repeat one already named
    "loss",
    "posted",  # a standpipe's posted pressure
    "valve",  # a ReducingValve
    "height",  # a Rise or a Floor
    "eductor",  # a TypedEductor
    "foam",  # its percentage, or None
    "tip", "flow", "pressure", "k", "named",
    "style",  # of outlet: fog, auto, tip, fdc, sprinklers, deliver or residual
    "and", "split", "fed",
]  # fmt: skip
OUTLET_KINDS = ("tip", "flow", "pressure", "k", "named", "style")


class Fact(NamedTuple):
    kind: FactKind
    value: Any
    span: Span
    before: frozenset[str] = frozenset()  # the roles of the words skipped on each side
    after: frozenset[str] = frozenset()

    @property
    def around(self) -> frozenset[str]:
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
        self.marks: set[str] = set()  # the roles of the words skipped within and after it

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


@contextmanager
def pointing(span: Span) -> Iterator[None]:
    """Attach this span to any error raised in the block that has none."""
    try:
        yield
    except HoselayError as error:
        error.span = error.span or span
        raise
