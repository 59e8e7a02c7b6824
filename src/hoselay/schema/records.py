"""Reading and writing a record: a NamedTuple whose fields are annotated with `FieldSpec`.

A record may have a `check` method, for validation across fields, and a `values_since` property,
for a value that is newer than its key.
"""

from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any, NamedTuple, TypeVar

from hoselay.errors import InputError, MissingFieldError, quoted, unknown, within
from hoselay.schema.values import Value, keyword
from hoselay.units import Units

Record = TypeVar("Record")
Table = dict[str, Any]


class FieldSpec(NamedTuple):
    """A field's type, label and help, shared by files, flags and forms."""

    value: Value
    label: str
    help: str = ""
    key: str = ""  # its name in files and flags, where that is not the attribute's
    more: bool = False  # a form keeps it behind "more"
    example: str = ""  # a sentence after the help, with {example.…} and {unit} filled in on screen
    since: int = 1  # the file format that brought the key in


class Field(NamedTuple):
    attribute: str
    key: str
    spec: FieldSpec
    required: bool
    default: Any
    record_type: type  # the one that declares it


def fields_of(record_type: Any) -> tuple[Field, ...]:
    return _fields_of(record_type)


@cache
def _fields_of(record_type: Any) -> tuple[Field, ...]:
    defaults = record_type._field_defaults
    return tuple(
        Field(name, spec.key or name, spec, name not in defaults, defaults.get(name), record_type)
        for name, hint in record_type.__annotations__.items()
        for spec in getattr(hint, "__metadata__", ())
    )


def fold_keys(raw: object, known: Iterable[str] | None = None) -> Table:
    """A TOML table with its keys in standard spelling, all of them `known` if that is given."""
    if not isinstance(raw, Mapping):
        raise InputError("This must be a table of keys and values, like { key = value }.")
    table: Table = {}
    for spelling, value in raw.items():
        key = keyword(spelling).replace("-", "_")
        with within(spelling):
            if known is not None and key not in known:
                raise unknown("key", spelling, known)
            if key in table:
                raise InputError(f"The key {quoted(spelling)} is given twice. Keep one.")
        table[key] = value
    return table


def read_field(field: Field, raw: object, units: Units) -> Any:
    with within(field.key, place=field.key):
        return field.spec.value.read(raw, units)


def read_record(record_type: type[Record], raw: object, units: Units, **rest: Any) -> Record:
    """A record from a table of TOML values or typed text. `rest` fills fields with no spec."""
    fields = {field.key: field for field in fields_of(record_type)}
    table = fold_keys(raw, fields)
    values = {fields[k].attribute: read_field(fields[k], v, units) for k, v in table.items()}
    for field in fields.values():
        if field.required and field.attribute not in values:
            raise MissingFieldError(field.key, field.spec.help)
    record = record_type(**values, **rest)
    if check := getattr(record, "check", None):
        check()
    return record


def given(record: object) -> Iterable[tuple[Field, Any]]:
    """The fields that are required or differ from their defaults, with their values."""
    for field in fields_of(type(record)):
        value = getattr(record, field.attribute)
        if field.required or value != field.default:
            yield field, value


def write_record(record: object, units: Units) -> Table:
    """The record as a TOML table."""
    return {field.key: field.spec.value.write(value, units) for field, value in given(record)}


def record_texts(record: object, units: Units) -> dict[str, str]:
    """The record as text for a form's fields."""
    return {field.key: field.spec.value.text(value, units) for field, value in given(record)}


def format_of(*values: object) -> int:
    """The oldest file format that can hold these records, and all that is inside them."""
    formats = [1]
    for value in values:
        if hasattr(value, "_field_defaults"):
            formats += [field.spec.since for field, _ in given(value)]
            formats.append(getattr(value, "values_since", 1))
        if isinstance(value, tuple):
            formats.append(format_of(*value))
    return max(formats)
