"""What a column holds, by its heading. The words are in catalog/data/headings.toml."""

import re
import unicodedata
from functools import cache, lru_cache
from typing import NamedTuple

from hoselay.catalog.tables import table
from hoselay.numerals import NUMBER, tidy
from hoselay.schema.values import fold
from hoselay.spreadsheets.sheet import Cells
from hoselay.units import Unit, find_unit

_BY_UNIT = {"flow": "flow", "length": "length", "bore": "hose", "pressure": "any_pressure"}
_HOSE_SIZE = re.compile(rf"""(?:[bc][ -]?)?{NUMBER} ?(?:"|''|in\.?|inch|mm)?(?: hose| line)?""")
_LONGEST = 60


class Heading(NamedTuple):
    text: str
    role: str = ""  # a key of the table of headings; blank if it is none of them
    unit: Unit | None = None


@cache
def _roles() -> dict[str, str]:
    lists = table("headings")
    return {word: role for role in lists if role != "rig_words" for word in lists[role]}


def _role(words: str) -> str:
    plain = unicodedata.normalize("NFKD", words).encode("ascii", "ignore").decode()
    parts = re.findall("[a-z0-9]+", plain)
    run_together = {word.replace(" ", ""): role for word, role in _roles().items()}
    return run_together.get("".join(parts), "")


def unit_in(text: str) -> Unit | None:
    """The unit of a cell that holds nothing else."""
    unit = find_unit(text.strip("()[] ").removeprefix("in "))
    return unit if unit and unit.kind in _BY_UNIT else None


@lru_cache(maxsize=4096)  # A text file is searched for headings once with each separator.
def read_heading(text: str) -> Heading:
    """
    >>> [(x.role, x.unit.symbol) for x in map(read_heading, ("Pump (bar)", "GPM", "Nozzle PSI"))]
    [('pressure', 'bar'), ('flow', 'gpm'), ('nozzle_pressure', 'psi')]
    """
    words = fold(text[: _LONGEST + 1].replace("_", " ")).strip("*:# ")
    if not words or len(text) > _LONGEST:
        return Heading(text)
    if unit := unit_in(words):
        return Heading(text, _BY_UNIT[unit.kind], unit)
    for gap in re.finditer(r"[ ,(\[/]+", words):
        name, rest = words[: gap.start()], words[gap.end() :]
        unit, role = unit_in(rest), _role(name)
        if role and unit:
            if unit.kind == "pressure":
                by_pressure = {"nozzle": "nozzle_pressure", "tip": "nozzle_pressure"}
                role = (by_pressure | {"name": "pressure", "rig": "pressure"}).get(role, role)
            elif role in ("hose", "lay", "name", "nozzle") and unit.kind in ("length", "flow"):
                role = unit.kind
            return Heading(text, role, unit)
        if role and "(" in gap[0] and not _role(words):
            return Heading(text, role, unit_in(rest.rpartition("(")[2].rpartition(",")[2]))
    return Heading(text, _role(words))


def is_lay_heading(cells: Cells) -> bool:
    """Whether the row heads a table with a row for each lay."""
    roles = {read_heading(cell).role for cell in cells}
    ends = {"nozzle", "tip", "flow", "pressure", "any_pressure"}
    return bool(roles & {"lay", "hose", "length"} and roles & ends) and not is_card_heading(cells)


def is_hose_size(text: str) -> bool:
    return bool(_HOSE_SIZE.fullmatch(fold(text[:_LONGEST].partition("(")[0])))


def flow_heading(text: str) -> Heading | None:
    """A friction table's may also say what length the losses are for."""
    heading = read_heading(re.sub(r"(?i),? *\bper [0-9].*", "", text[:_LONGEST]))
    return heading if heading.role == "flow" else None


def is_card_heading(cells: Cells) -> bool:
    """Whether the row has a flow and sizes of hose, and nothing else that a lay has."""
    filled = [cell for cell in cells if cell]
    if not any(map(flow_heading, filled)):
        return False
    roles = {read_heading(cell).role for cell in filled}
    has_sizes = any(is_hose_size(x) or re.match(r"[0-9]+[-/]", tidy(x)) for x in filled)
    return has_sizes and not roles & {"nozzle", "tip", "length", "lay", "pressure"}


def heading_score(cells: Cells) -> int:
    """How many headings the row has, if it heads a table."""
    if is_card_heading(cells):
        return 1 + sum(map(is_hose_size, cells))
    return sum(bool(read_heading(cell).role) for cell in cells) if is_lay_heading(cells) else 0


def with_unit(text: str, unit: Unit | None) -> str:
    """A heading's unit goes to each cell under it that holds only figures."""
    is_bare = re.fullmatch(rf"(?:{NUMBER}(?: ?[-/] ?| to | ))?{NUMBER}", tidy(text[:_LONGEST]))
    return f"{text} {unit.symbol}" if unit and is_bare else text
