"""The pipe calculator's fields, gathered from a pipe step, its flow, its fluid and two rules."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated, NamedTuple

from hoselay.calculators.calculator import Typed
from hoselay.catalog.fluids import Fluid
from hoselay.catalog.rules import Rules
from hoselay.errors import HoselayError, MissingFieldError
from hoselay.layout.steps import Pipe
from hoselay.schema.records import Field, FieldSpec, Record, fields_of, read_record
from hoselay.schema.values import FLOW, HEIGHT
from hoselay.units import Quantity, Units

# The keys that differ between a layout file and this calculator.
_RENAMED: dict[tuple[type, str], str] = {
    (Pipe, "pipe"): "material",
    (Fluid, "name"): "fluid",
    (Rules, "fittings"): "fittings_by",
}
_RULES_ASKED = ("fittings_by", "safety_factor")
_SHOWN_FIRST = ("material", "size", "length", "flow", "rise", "fittings")
_FITTINGS_TABLES = ("diameters", "nfpa13")


class FlowAndRise(NamedTuple):
    flow: Annotated[Quantity, FieldSpec(FLOW, "Flow", "The flow through it.")]
    rise: Annotated[
        Quantity | None, FieldSpec(HEIGHT, "Rise", "The height gained. Negative is downhill.")
    ] = None


class PipeInputs(NamedTuple):
    step: Pipe
    conditions: FlowAndRise
    fluid: Fluid
    rules: Rules


def fields() -> tuple[Field, ...]:
    by_key = _by_key(Pipe) | _by_key(FlowAndRise) | _by_key(Fluid) | _by_key(Rules)
    keys = [*_SHOWN_FIRST, *(key for key in by_key if key not in _SHOWN_FIRST)]
    return tuple(
        by_key[key]._replace(key=key, spec=by_key[key].spec._replace(more=key not in _SHOWN_FIRST))
        for key in keys
    )


def read(typed: Typed, units: Units) -> PipeInputs:
    def record(record_type: type[Record]) -> Record:
        raw = {field.key: typed[key] for key, field in _by_key(record_type).items() if key in typed}
        with renaming_keys(record_type):
            return read_record(record_type, raw, units)

    return PipeInputs(record(Pipe), record(FlowAndRise), record(Fluid), record(Rules))


def split_fittings(flags: Typed) -> Typed:
    """A layout file calls both the list and the rule "fittings", so `--fittings` takes either."""
    split = dict(flags)
    for word in re.sub(r"(?i)nfpa +13", "nfpa13", str(split.pop("fittings", ""))).split():
        if word.lower() in _FITTINGS_TABLES:
            split["fittings_by"] = word
        else:
            split["fittings"] = f"{split.get('fittings', '')} {word}"
    return split


@contextmanager
def renaming_keys(record_type: type) -> Iterator[None]:
    """Make an error about one of the record's fields use this calculator's key for that field."""
    try:
        yield
    except HoselayError as error:
        if error.keys and (key := _RENAMED.get((record_type, str(error.keys[0])))):
            if isinstance(error, MissingFieldError):
                raise MissingFieldError(key, error.hint) from None
            error.keys, error.places = (key,), (key,) if error.places else ()
        raise


def _by_key(record_type: type) -> dict[str, Field]:
    """The record's fields that this calculator asks for, by its own keys."""
    renamed = {_RENAMED.get((record_type, f.key), f.key): f for f in fields_of(record_type)}
    return {key: f for key, f in renamed.items() if record_type is not Rules or key in _RULES_ASKED}
