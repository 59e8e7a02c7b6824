"""The kinds of question. To ask one, yield it from a part: see `engine`.

A `topic` says what a question asks for, whatever its wording. The builder remembers answers by it.

For a question that a new page answers, add a type here with what the page shows, list it in
`Question`, and give it a case in `tui.pages.question_screens`. The page replies None for Esc.
"""

from collections.abc import Callable, Generator, Mapping, Sequence
from types import MappingProxyType
from typing import Any, NamedTuple

from hoselay.interview.option import Option
from hoselay.layout.model import Layout
from hoselay.layout.steps import Step
from hoselay.report.rows import Report, Row
from hoselay.schema.values import Value

_EMPTY: Mapping[Any, Any] = MappingProxyType({})


class Pick(NamedTuple):
    topic: str
    prompt: str
    options: Sequence[Option[Any]]
    default: Any = None
    must_choose: bool = False  # Nothing is marked, so that one Enter too many chooses nothing.
    refused: Mapping[Any, str] = _EMPTY  # It says why an option cannot be taken here.
    short: Mapping[Any, str] = _EMPTY  # It gives an option's text for a narrow list.
    rows: Sequence[Row] = ()  # A dialog shows these above the options.
    read: Callable[[str], Any] | None = None  # It gives the answer for a typed size, or raises.


class Type(NamedTuple):
    """A typed answer."""

    topic: str
    prompt: str
    value: Value
    default: Any = None  # With None, something must be typed.
    step: float = 0  # An arrow adds this, if the answer is a number.
    about: str = ""
    start: Any = None  # The arrows step from this, if there is no default.
    is_optional: bool = False  # With nothing typed and no default, the answer is None.


class Count(NamedTuple):
    topic: str
    prompt: str
    options: Sequence[Option[str]]
    default: Any = ()


class Confirm(NamedTuple):
    """A check on the answer before it. Esc means no."""

    prompt: str
    yes: str
    no: str
    rows: Sequence[Row]


class Tick(NamedTuple):
    """Any number of the options. `ticked` is changed in place, so that Esc loses no tick."""

    prompt: str
    options: Sequence[Option[str]]
    ticked: set[str]
    rows: Sequence[Row]


class Name(NamedTuple):
    prompt: str
    accept: Callable[[str], str]  # It reads what was typed, or raises.
    draft: dict[str, str]  # Its "name" is offered, and then holds what was typed.
    about: str


class Fill(NamedTuple):
    """A record, from a page with a form and a preview."""

    prompt: str
    kind: Any
    default: Any
    preview: Callable[[Any], Report]  # It raises if the record cannot be accepted.
    form: Mapping[str, Any]  # These are the keyword arguments of `RecordPage`.


class FillStep(NamedTuple):
    """A step, from a page with a form and the answer for the lay that `placed` puts it in."""

    topic: str
    prompt: str
    kind: Any
    default: Step | None
    placed: Callable[[Any], Layout]
    form: Mapping[str, Any] = _EMPTY


class EditLines(NamedTuple):
    """A rig's table of lines. Its page saves them, after a preview."""

    rig: str


class Finished(NamedTuple):
    """Nothing more needs asking. In the builder, any answer starts another discharge."""


Question = Pick | Type | Count | Confirm | Tick | Name | Fill | FillStep | EditLines | Finished
Asking = Generator[Question, Any, Any]
