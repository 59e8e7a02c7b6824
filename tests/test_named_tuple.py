"""The standard NamedTuple is the oracle."""

import copy
import typing

import pytest

from hoselay import named_tuple


def define(base):
    class Hose(base):
        """A hose."""

        size: float
        length: int = 50
        count: int = 1

        @property
        def total(self):
            return self.length * self.count

    return Hose


def matched(kind):
    match kind(1.75, count=3):
        case kind(size, length, count):
            return size, length, count


@pytest.mark.parametrize(
    "use",
    [
        lambda kind: repr(kind(1.75)),
        lambda kind: kind(count=4, size=2.5).total,
        lambda kind: repr(kind(1.75)._replace(length=100)),
        lambda kind: kind(1.75, 100)._asdict(),
        lambda kind: (kind._fields, kind._field_defaults, kind.__annotations__, kind.__doc__),
        lambda kind: (kind(1) == (1, 50, 1), hash(kind(1))),
        lambda kind: repr(copy.deepcopy(kind(3))),
        matched,
    ],
)
def test_it_does_what_the_standard_one_does(use):
    assert use(define(named_tuple.NamedTuple)) == use(define(typing.NamedTuple))


@pytest.mark.parametrize(
    "misuse",
    [
        lambda kind: kind(),
        lambda kind: kind(1, 2, 3, 4),
        lambda kind: kind(1, colour=2),
        lambda kind: kind(1)._replace(colour=2),
        lambda kind: setattr(kind(1), "size", 2),
        lambda kind: setattr(kind(1), "colour", 2),
    ],
)
def test_it_refuses_what_the_standard_one_refuses(misuse):
    for base in (typing.NamedTuple, named_tuple.NamedTuple):
        with pytest.raises((TypeError, ValueError, AttributeError)):
            misuse(define(base))
