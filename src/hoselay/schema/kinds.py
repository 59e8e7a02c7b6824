"""Records that are members of a union, such as the kinds of step."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

RecordType = TypeVar("RecordType", bound=type)


class Title(NamedTuple):
    """How a kind of record is listed in a menu."""

    text: str
    about: str


_TITLES: dict[type, Title] = {}


def distinct(record_type: RecordType) -> RecordType:
    """Make a NamedTuple equal only to records of its own class.

    Plain NamedTuples compare as tuples, so Fog(150, 100) would equal Deliver(150, 100).
    """
    cls: Any = record_type
    cls.__eq__, cls.__ne__, cls.__hash__ = _equal, _not_equal, _hash
    return record_type


def record_kind(text: str, about: str) -> Callable[[RecordType], RecordType]:
    """Give a NamedTuple its menu title, and make it `distinct`."""

    def decorate(record_type: RecordType) -> RecordType:
        _TITLES[record_type] = Title(text, about)
        record_type.__doc__ = f"{text}: {about}."
        return distinct(record_type)

    return decorate


def title_of(record_type: type) -> Title:
    return _TITLES[record_type]


def _equal(record: tuple[object, ...], other: object) -> bool:
    return type(record) is type(other) and tuple.__eq__(record, other)


def _not_equal(record: tuple[object, ...], other: object) -> bool:
    return not _equal(record, other)


def _hash(record: tuple[object, ...]) -> int:
    return hash((type(record), *record))
