"""Layouts to and from TOML. docs/layout-files.md describes the format."""

import math

import tomli_w

from hoselay.catalog.fluids import Fluid
from hoselay.catalog.rules import Rules
from hoselay.errors import InputError, StoreError, within
from hoselay.layout.flow_test import with_fingerprints
from hoselay.layout.model import CarriedTest, Layout, Line, Tested
from hoselay.layout.steps import read_step
from hoselay.layout.tree import check_size, line_error_context, walk, with_feeders_spelled
from hoselay.schema import toml_files
from hoselay.schema.records import Table, fold_keys, format_of, read_record, write_record
from hoselay.units import SYSTEMS, US, Quantity, Units

_HEADING = ("name", "notes", "units")
_TABLES = {"fluid": Fluid, "rules": Rules, "tested": Tested}
_CARRIED = "carried_test"


def loads(text: str, source: str = "") -> Layout:
    """The layout in a file's text. It may be unfinished."""
    with toml_files.error_location(source, text):
        return from_table(toml_files.parse(text))


def from_table(document: object) -> Layout:
    top = fold_keys(document, ["format", *_HEADING, "line", *_TABLES, _CARRIED])
    layout = read_record(Layout, {key: top[key] for key in _HEADING if key in top}, US)
    units = SYSTEMS[layout.units]
    tables: Table = {}
    for key, kind in _TABLES.items():
        if key in top:
            with within(key, place=f"[{key}]"):
                tables[key] = read_record(kind, top[key], units)
    layout = layout._replace(lines=_read_lines(top.get("line", []), units), **tables)
    layout = layout._replace(carried=_read_carried(top.get(_CARRIED, []), units))
    return with_fingerprints(with_feeders_spelled(layout))


def _read_carried(raw: object, units: Units) -> tuple[CarriedTest, ...]:
    if not isinstance(raw, list):
        raise InputError(f"Start each with [[{_CARRIED}]], in double brackets.", keys=(_CARRIED,))
    tests = []
    for index, table in enumerate(raw):
        with within(_CARRIED, index, place=f"[[{_CARRIED}]]"):
            keys = fold_keys(table)
            as_tested = _read_lines(keys.pop("line", []), units)
            test = read_record(CarriedTest, keys, units, as_tested=as_tested)
            if as_tested and [
                node.position for node in walk(Layout(lines=as_tested)) if not node.depth
            ] != [0]:
                raise InputError(
                    "Its lines must be one discharge, and then the lines that it feeds."
                )
            tests.append(test)
    return tuple(tests)


def _read_lines(raw: object, units: Units) -> tuple[Line, ...]:
    if not isinstance(raw, list):
        raise InputError("Start each line with [[line]], in double brackets.", keys=("line",))
    check_size(len(raw), 0)
    lines = []
    steps = 0
    for position, entry in enumerate(raw):
        with within("line", position):
            table = {"name": f"Line {position + 1}"} | fold_keys(
                entry, ["name", "from", "closed", "run"]
            )
            run = table.pop("run", [])
            line = read_record(Line, table, units)
        with line_error_context(position, line.name), within("run"):
            if not isinstance(run, list):
                raise InputError("A run is a list of steps: run = [{ ... }, { ... }].")
            steps += sum(map(_steps_in, run))
            check_size(0, steps)
            read = []
            for index, step in enumerate(run):
                with within(index, place=f"step {index + 1}"):
                    read.append(read_step(step, units))
        lines.append(line._replace(run=tuple(read)))
    return tuple(lines)


def _steps_in(raw: object) -> int:
    """A quick count of steps, before the slow read. Only `parallel` holds a list of lists."""
    lists = (
        [each for each in raw.values() if isinstance(each, list)] if isinstance(raw, dict) else []
    )
    return sum(len(path) for paths in lists for path in paths if isinstance(path, list)) or 1


def to_table(layout: Layout) -> Table:
    units = SYSTEMS[layout.units]
    document = {"format": format_of(layout), **write_record(layout, units), "units": layout.units}
    document["line"] = _line_tables(layout.lines, units)
    for key in _TABLES:
        record = getattr(layout, key)
        if record and (table := write_record(record, units)):
            document[key] = table
    if layout.carried:
        document[_CARRIED] = [_carried_table(test, units) for test in layout.carried]
    return document


def _line_tables(lines: tuple[Line, ...], units: Units) -> list[Table]:
    return [
        write_record(line, units) | {"run": [write_record(step, units) for step in line.run]}
        for line in lines
    ]


def _carried_table(test: CarriedTest, units: Units) -> Table:
    table = write_record(test, units)
    return table | {"line": _line_tables(test.as_tested, units)} if test.as_tested else table


def dumps(layout: Layout) -> str:
    """The layout as a file's text, one step to a row."""
    document = to_table(layout)
    lines = document.pop("line")
    tables = {key: document.pop(key) for key in _TABLES if key in document}
    carried = document.pop(_CARRIED, [])
    parts = [tomli_w.dumps(document), *(_line_text("line", line) for line in lines)]
    parts += [tomli_w.dumps({key: table}) for key, table in tables.items()]
    for test in carried:
        as_tested = test.pop("line", [])
        parts.append(f"[[{_CARRIED}]]\n{tomli_w.dumps(test)}")
        parts += [_line_text(f"{_CARRIED}.line", line) for line in as_tested]
    return "\n".join(parts)


def _line_text(key: str, line: Table) -> str:
    run = "".join(f"    {_inline(step)},\n" for step in line.pop("run"))
    return f"[[{key}]]\n{tomli_w.dumps(line)}run = [\n{run}]\n"


def dumps_checked(layout: Layout) -> str:
    """As `dumps`, but raises unless the text reads back as the same layout."""
    text = toml_files.within_limit(dumps(layout))
    try:
        read_back = from_table(toml_files.parse(text))
    except InputError as error:
        raise StoreError(f"Not saved, because the file would not open again. {error}") from error
    if not _equivalent(read_back, with_fingerprints(with_feeders_spelled(layout))):
        raise StoreError(
            "Not saved, because the file would open as a different lay. "
            "This is a fault in hoselay: please report it."
        )
    return text


def _equivalent(one: object, other: object) -> bool:
    """Equal but for units, since a coefficient is converted to its file's."""
    if isinstance(one, Quantity) and isinstance(other, Quantity):
        return one.unit.kind == other.unit.kind and math.isclose(one.value, other.value)
    if isinstance(one, tuple) and isinstance(other, tuple):
        is_same_shape = type(one) is type(other) and len(one) == len(other)
        return is_same_shape and all(map(_equivalent, one, other))
    return one == other


def _inline(step: Table) -> str:
    # tomli-w gives a long step a table of its own, unless it lies in a list of lists.
    rows = tomli_w.dumps({"run": [[step]]}).splitlines()[2:-2]
    return " ".join(row.strip() for row in rows).replace("[ ", "[").replace(", ]", "]")[:-1]
