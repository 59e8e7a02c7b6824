"""Read a table with a row for each lay, as rows of Our lines."""

import re
from collections.abc import Iterator
from itertools import product

from hoselay.errors import InputError, either, quoted
from hoselay.line_table import cells
from hoselay.line_table.row import CellFault, Correction, LineRow, Origin, cell_text
from hoselay.schema.values import NOZZLE_FLOW, PRESSURE
from hoselay.spreadsheets.blocks import Block
from hoselay.spreadsheets.headings import Heading, with_unit
from hoselay.spreadsheets.sheet import Cells, Sheet
from hoselay.units import Quantity, Units

_DITTO = ('"', "''", "〃", "ditto", "same")
_HAS_PRESSURE = re.compile(r"(?i)@|\bat\b|psi|bar\b|kpa|[0-9]{2} ?/ ?(?!16|32)[0-9]{2}")
_HAS_FIGURE = re.compile(r"[0-9⅛¼⅜½⅝¾⅞]")
_KINDS = {"flow": NOZZLE_FLOW, "nozzle_pressure": PRESSURE}
Texts = dict[str, str]  # a row's cells, by the role of their columns


def _columns(headings: list[Heading]) -> dict[str, int]:
    """The index of the column that has each role."""
    roles = [heading.role for heading in headings]
    for at, role in enumerate(roles):
        if role == "any_pressure":
            is_nozzles = "pressure" in roles or "any_pressure" in roles[at + 1 :]
            roles[at] = "nozzle_pressure" if is_nozzles else "pressure"
    for role in ("hose", "length", "flow", "nozzle_pressure", "pressure", "tip"):
        if roles.count(role) > 1:
            same = [quoted(x.text) for x, its in zip(headings, roles, strict=True) if its == role]
            raise InputError(
                f"The columns {either(same, 'and')} hold the same thing. Keep one, or rename one."
            )
    columns = {role: roles.index(role) for role in roles if role not in ("", "extra")}
    if "lay" in columns and "length" in columns and "hose" in columns:
        columns.setdefault("name", columns.pop("lay"))
    if "hose" in columns and not {"lay", "length"} & columns.keys():
        columns["lay"] = columns.pop("hose")
    first = next(at for at, heading in enumerate(headings) if heading.text)
    if "name" not in columns and (not roles[first] or first > 0):
        columns["name"] = first - 1 if roles[first] else first
    return columns


def column_notes(block: Block) -> Iterator[str]:
    columns = _columns(block.headings)
    unused = [x.text for at, x in enumerate(block.headings) if at not in columns.values()]
    if names := [quoted(text) for text in unused if text]:
        yield f"Columns not used: {either(names, 'and')}."
    if "pressure" not in columns:
        yield 'No column is headed "Pump pressure" or "PDP", so every pressure is calculated.'


def read_lays(sheet: Sheet, block: Block, units: Units) -> Iterator[tuple[str, LineRow]]:
    """Each row, with its rig's name if the sheet gives one."""
    columns, above, last = _columns(block.headings), Texts(), -1
    for at, rig in block.rows:
        texts = {
            role: _with_heading_unit(sheet.rows[at][column], block.headings[column], units)
            for role, column in columns.items()
        }
        texts["rig"] = texts.get("rig") or above.get("rig", "")
        notes = _fill_from_above(texts, above if at == last + 1 else {})
        above, last = texts, at
        row = _row(texts, units)
        faults = (*row.origin.faults, *_unread_figures(sheet.rows[at], block, columns))
        origin = row.origin._replace(place=sheet.place(at), faults=faults, notes=tuple(notes))
        yield texts["rig"] or rig, row._replace(origin=origin)


def _with_heading_unit(text: str, heading: Heading, units: Units) -> str:
    """The usual unit is left off, since only a bare figure is checked for slips."""
    text, unit = text.removeprefix("'"), heading.unit
    if unit is None or (unit == units.bare[unit.kind] and unit.kind != "bore"):
        return text
    return text if cells.sizes_in_date(text) else with_unit(text, unit)


def _fill_from_above(texts: Texts, above: Texts) -> list[str]:
    """A CSV file has a merged cell's text in its first row only."""
    roles = [role for role, text in texts.items() if text.lower() in _DITTO]
    if not texts.get("name"):
        roles.append("name")
    if texts.get("hose") or texts.get("length") or not texts.get("name"):
        roles += [role for role in ("hose", "length") if not texts.get(role)]
    has_hose = not all(cells.is_nothing(texts.get(role, "")) for role in ("hose", "length"))
    if has_hose and not any(texts.get(role) for role in ("nozzle", "tip", "lay", "flow")):
        roles += [x for x in ("nozzle", "tip", "flow", "nozzle_pressure") if not texts.get(x)]
    roles = [role for role in roles if not cells.is_nothing(above.get(role, ""))]
    texts |= {role: above[role] for role in roles}
    taken = [role.replace("_", " ") for role in roles if role != "name"]
    return [f"Taken from the row above: its {either(taken, 'and')}."] if taken else []


def _unread_figures(row: Cells, block: Block, columns: dict[str, int]) -> Iterator[CellFault]:
    last = max(at for at, heading in enumerate(block.headings) if heading.text)
    for at, (heading, text) in enumerate(zip(block.headings, row, strict=True)):
        if heading.role == "extra" and not cells.is_nothing(text) and text != "0":
            cause = (
                f"{quoted(heading.text)} is {quoted(text)} here, and that column is not read. "
                'Put a height or an appliance before the nozzle, as in "floor 3" or "up 20".'
            )
            yield CellFault("nozzle", text, cause, may_stand=True)
        elif at > last and text[:1].isdigit():
            cause = (
                f"{quoted(text)} has no heading. A comma in a figure may have split it, "
                "and moved the cells after it."
            )
            pressure = row[columns["pressure"]] if "pressure" in columns else ""
            yield CellFault("pressure", pressure, cause, may_stand=True)


def _row(texts: Texts, units: Units) -> LineRow:
    """The columns about the nozzle become one cell, as it would be typed."""
    given = {role: text for role, text in texts.items() if not cells.is_nothing(text)}
    if (tip := given.get("tip", "")) and re.fullmatch(r"""[^a-zA-Z@]*(in|mm)?""", tip):
        is_flow = re.fullmatch(r"[6-9][0-9]|[0-9]{3,4}", tip)  # No tip is that many mm.
        given["tip"] = tip if is_flow or cells.sizes_in_date(tip) else f"tip {tip}"
    if cells.sizes_in_date(tip) is not None:
        given.pop("nozzle", None)  # It can only say that this is a smooth bore.
    words = " ".join(given[role] for role in ("lay", "nozzle", "tip") if role in given)
    stated, choices, fault = dict[str, Quantity](), dict[str, list[str]](), None
    for role, value in _KINDS.items():
        text = given.get(role, "")
        choices[role] = cells.two_values(text) or [text]
        try:
            if len(choices[role]) > 1:
                raise InputError(cells.TWO_VALUES)
            if text:
                stated[role] = value.read(text, units)
                choices[role] = [cell_text(stated[role], units)]
        except InputError as error:
            cause = cells.FORMULA if cells.is_formula(text) else str(error)
            fault = CellFault("nozzle", text, f"In its {role.replace('_', ' ')}: {cause}")
    options = [_nozzle(words, flow, at) for flow, at in product(*choices.values())]
    nozzle = options[0]
    if fault:
        nozzle = _nozzle(words, given.get("flow", ""), given.get("nozzle_pressure", ""))
        offers = dict.fromkeys(options if len(options) > 1 else ())
        fault = fault._replace(corrections=tuple(Correction(x, (("nozzle", x),)) for x in offers))
    origin = Origin(
        "", stated.get("flow"), stated.get("nozzle_pressure"), (fault,) if fault else ()
    )
    name, hose, length, pressure = (
        texts.get(x, "") for x in ("name", "hose", "length", "pressure")
    )
    if "lay" in given and not (hose and length):
        hose, length, nozzle = "", "", " ".join(filter(None, (length, hose, nozzle)))
    name = name or " ".join(filter(None, (length, hose, nozzle)))[:80]
    return LineRow(name, hose, length, nozzle, pressure, origin=origin)


def _nozzle(words: str, flow: str, pressure: str) -> str:
    """A flow or a pressure is added only to words that lack one."""
    last_words = re.split(r"(?i)w/|with|,", words)[-1]
    is_bare_hose = re.search(r"""(?i)('|ft|\bm\b).*("|in|mm|\d)( fog)?$""", last_words)
    needs_flow = not _HAS_FIGURE.search(last_words) or (
        is_bare_hose and len(re.findall(r"[0-9][-0-9./]*(?: [0-9]/[0-9])?", words)) < 3
    )
    has_pressure = _HAS_PRESSURE.search(words)
    if flow and needs_flow:
        is_named = re.search(r"(?i)[a-z]{2}$", words) and not words.endswith(("in", "mm"))
        words = f"{words} {flow}" if is_named else f"{words} fog {flow}".strip()
    return f"{words} at {pressure}" if pressure and words and not has_pressure else words
