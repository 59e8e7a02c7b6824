"""Build the alternative quick lines to offer when the typed one is in doubt."""

from hoselay.catalog.tables import table
from hoselay.doubts.lays import doubt_of
from hoselay.errors import InputError
from hoselay.layout.describe import format_quantity
from hoselay.layout.model import Layout
from hoselay.named_tuple import NamedTuple
from hoselay.quickline.reader import Discharge, Reader


class Reading(NamedTuple):
    typed: str  # a quick line that gives this layout and raises no doubt
    layout: Layout


class Readings(NamedTuple):
    why: str
    choices: tuple[Reading, ...]  # the likeliest first, and the lay as typed last


def readings_of(parts: list[Discharge], reader: Reader) -> Readings | None:
    found = [_texts(part, reader) for part in parts]
    why = next((why for why, _ in found if why), "")
    if not why:
        return None
    options = [texts for _, texts in found]
    likelier = [
        " plus ".join(each[min(rank, len(each) - 2)] for each in options)
        for rank in range(max(map(len, options)) - 1)
    ]
    choices = []
    for line in dict.fromkeys([*likelier, " plus ".join(each[-1] for each in options)]):
        try:
            choices.append(Reading(line, reader.layout(line)))
        except InputError:  # spelled out, it has grown too long to type
            continue
    return Readings(why, tuple(choices)) if choices[1:] else None


def _texts(part: Discharge, reader: Reader) -> tuple[str, list[str]]:
    """Return why a part is in doubt (or ""), and its likelier texts followed by its own."""
    department, units = reader.department, reader.units
    doubt = part.wording and doubt_of(part.layout, department, units, part.wording)
    if not (doubt or part.doubt):
        return _short_addition(part) or ("", [part.text, part.text])
    from hoselay.quickline.writer import quick_line  # an ordinary lay never needs it

    def text(layout: Layout) -> str:
        return quick_line(layout, department, units) or part.text

    if doubt and not part.doubt:
        return doubt.why, [*map(text, doubt.likelier), text(doubt.as_typed)]
    return part.doubt[0], [*part.doubt[1:], text(doubt.as_typed if doubt else part.layout)]


def _short_addition(part: Discharge) -> tuple[str, list[str]] | None:
    """Doubt a very short addition: +10 is more likely +100 than ten feet."""
    for back, more in part.additions:
        end = len(part.text) + back
        if abs(more.value) < table("usual")["hose"]["short_supply_ft"] * 0.98 or (
            more.unit.symbol == "ft" and abs(more.number) < 50 and more.number % 25
        ):
            before, after = part.text[:end], part.text[end:]
            texts = [f"{before}0{after}", f"{before}{more.unit.symbol}{after}"]
            return (
                f"{format_quantity(more._replace(number=abs(more.number)))} is less than a length",
                texts,
            )
    return None
