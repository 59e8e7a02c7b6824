"""Convert a typed hose or pipe to a layout step."""

from typing import Literal, NamedTuple

from hoselay.catalog import pipes
from hoselay.catalog.hose import HOSE_NAME, HoseType
from hoselay.catalog.tables import table
from hoselay.errors import InputError, pointing
from hoselay.layout.describe import format_quantity
from hoselay.layout.steps import ABREAST, Hose, Pipe
from hoselay.quickline.hoses import length_note, listed_name
from hoselay.quickline.prose.cursor import Cursor
from hoselay.quickline.prose.facts import TypedHose
from hoselay.schema.values import LENGTH
from hoselay.units import Quantity


class CountedConduit(NamedTuple):
    """A hose or pipe step and its count of lines. What they feed decides if they are parallel."""

    step: Hose | Pipe
    lines: int
    counts: Literal["abreast", "lines"]


def to_conduit(typed: TypedHose, cursor: Cursor) -> CountedConduit:
    if not typed.size:
        raise cursor.unfinished(
            f"Which hose? Give its size, as in {cursor.example.stretch}.", typed.span
        )
    if not typed.has_length:
        raise cursor.unfinished(
            f"How long is this hose? Give it as in {cursor.example.stretch}.", typed.span
        )
    if typed.material:
        return _pipe(typed, cursor)
    with pointing(typed.size_span):
        size = typed.size
        name = (
            size
            if size in cursor.department.hoses
            else HOSE_NAME.read(_dn_as_mm(size), cursor.units)
        )
        name = name if typed.c else listed_name(name, cursor.department) or name
        hose = cursor.department.hose(name, typed.c)
    with pointing(typed.span):
        each = _length(typed, hose, cursor)
        in_series = typed.count if _counts_lengths(typed, each, hose) else 1
        length = LENGTH.check(each._replace(number=round(each.number * in_series, 9)))
        lines = int(ABREAST.check(typed.count)) if typed.count and in_series == 1 else 1
    step = Hose(name, length, 1, typed.c)
    if typed.counts == "times" and in_series > 1:
        cursor.counts[step] = in_series
    if size.replace(",", "").replace(".", "").isdigit():
        cursor.bare_sizes.add(name)
    return CountedConduit(step, lines, "abreast" if typed.counts == "abreast" else "lines")


def _dn_as_mm(size: str) -> str:
    return f"{size[3:].removesuffix(' mm')} mm" if size.startswith("dn ") else size


def _longest_section(hose: HoseType) -> float:
    return float(max(hose.section.value, table("usual")["hose"]["longest_section_ft"]) * 1.01)


def _length(typed: TypedHose, hose: HoseType, cursor: Cursor) -> Quantity:
    if typed.length is None:
        cursor.notes[length_note(hose)] = None
    each = typed.length or hose.section
    if not typed.lengths:
        return each
    # "4 lengths, 200 ft" gives the total, and "4 lengths of 50 ft" gives each length.
    is_each = each.value <= _longest_section(hose) and "total" not in typed.marks
    is_said = "times" in typed.marks or (is_each and typed.marks & {"each", "apiece", "of"})
    if typed.length and typed.lengths > 1 and not is_said:
        share = each.value / typed.lengths
        others = [] if is_each else table("usual")["hose"]["sections_ft"]
        if any(abs(share / feet - 1) < 0.02 for feet in (hose.section.value, *others)):
            return each
        if not is_each:
            raise InputError(
                f"{typed.lengths} lengths do not make {format_quantity(each)}. Take one out."
            )
    return each._replace(number=each.number * typed.lengths)


def _counts_lengths(typed: TypedHose, each: Quantity, hose: HoseType) -> bool:
    """Return whether the count means lengths end to end, rather than separate lines."""
    if typed.counts in ("abreast", "lines") or typed.count < 2:
        return False
    if typed.counts == "lengths" or (typed.counts == "times" and "lines" not in typed.marks):
        return True
    if "lines" in typed.marks or typed.lengths or each.value > _longest_section(hose):
        return False
    raise InputError(
        f'Is that {typed.count} lines, or {typed.count} lengths? Add "lines" or "lengths".'
    )


def _pipe(typed: TypedHose, cursor: Cursor) -> CountedConduit:
    with pointing(typed.size_span):
        size = pipes.NominalSize().read(typed.size, cursor.units)
        pipes.bore_of(pipes.material(typed.material), size)
    if (
        typed.length is None
        or typed.c
        or (typed.count > 1 and typed.counts not in ("times", "lengths"))
    ):
        raise InputError(
            f"Give one pipe by its length, size and material, as in {cursor.example.pipe}.",
            span=typed.span,
        )
    with pointing(typed.span):
        number = round(typed.length.number * (typed.count or 1) * (typed.lengths or 1), 9)
        length = LENGTH.check(typed.length._replace(number=number))
    return CountedConduit(
        Pipe(typed.material, length, size, tuple(typed.fittings.items())), 1, "lines"
    )
