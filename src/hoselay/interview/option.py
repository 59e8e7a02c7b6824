"""One row of a list to pick from."""

from typing import Generic, NamedTuple, TypeVar

Reply = TypeVar("Reply")


class Option(NamedTuple, Generic[Reply]):
    value: Reply
    text: str
    about: str = ""
    group: str = ""  # It is named in a column to the left, beside its first option.
