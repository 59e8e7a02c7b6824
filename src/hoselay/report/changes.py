"""What a change to the department or its presets will do, before it is made."""

from collections.abc import Iterator, Sequence

from hoselay.catalog.department import read_department
from hoselay.catalog.rigs import name_on_rig
from hoselay.errors import either
from hoselay.report import tested_pressure
from hoselay.report.pressure import listed
from hoselay.report.rows import Row, gauge
from hoselay.solve.gates import gate_settings
from hoselay.solve.result import Result
from hoselay.store import department_change
from hoselay.workspace import Workspace

NOTHING_MOVES = Row("No preset's pressure changes.")


def change_rows(before: Workspace, after: Workspace) -> list[Row]:
    """Every pressure that will move, and every preset that will leave a rig."""
    was, now = _lists(before), _lists(after)
    in_use = {name for lists in (was, now) for names in lists.values() for name in names}
    new = {preset.name: preset for preset in after.presets}
    moves = [
        row
        for old in before.presets
        if old.name in new and (old.name in in_use or not old.is_standard)
        for row in _moves(old.name, before.answer(old), after.answer(new[old.name]))
    ]
    for old in before.presets:
        for rig in (rig for rig, names in was.items() if old.name in names):
            if (own := name_on_rig(old.name, rig)) in now.get(rig, ()) and own not in was[rig]:
                moves += _moves(own, before.answer(old), after.answer(new[own]))
    unit = after.units["pressure"].symbol
    in_unit = f", in {unit}" if unit == before.units["pressure"].symbol else ""
    rows = [Row(f"These pressures change{in_unit}:", tone="title"), *moves] if moves else []
    return [*_departures(was, now), *(rows or [NOTHING_MOVES])]


def _lists(workspace: Workspace) -> dict[str, list[str]]:
    """The names that each rig lists."""
    rigs = workspace.department.rigs
    return {
        name: [preset.name for preset in (workspace.on_rig(name) if name else workspace).listed]
        for name in rigs or [""]
    }


def _departures(was: dict[str, list[str]], now: dict[str, list[str]]) -> Iterator[Row]:
    for rig, names in was.items():
        if rig and rig not in now:
            yield Row(f"{rig} will no longer be a rig.", tone="strong")
            continue
        # A laptop with no rig yet goes on the first one.
        kept = set(now.get(rig, next(iter(now.values()))))
        if gone := [name for name in names if not {name, name_on_rig(name, rig)} & kept]:
            yield Row(f"{either(gone, 'and')} will leave {rig or 'the list'}.", tone="strong")


def _moves(name: str, old: Result | str, new: Result | str) -> Iterator[Row]:
    if isinstance(new, str):
        if isinstance(old, Result):
            yield Row(f"{name} will have no answer. {new}", tone="warning")
        return
    if isinstance(old, str):
        yield Row(name, value=f"no answer → {listed(new)}")
        return
    name = f"{name} ({tested_pressure.tag(new)})" if new.tests else name
    if listed(new) != listed(old):
        is_same_unit = old.set_pressure.unit == new.set_pressure.unit
        show = _setting if is_same_unit else listed
        yield Row(name, value=f"{show(old)} → {show(new)}")
        if not is_same_unit:
            return
    if old.is_over_limit or new.is_over_limit:
        return
    were, will_be = ({line: gauge(at) for line, at in gate_settings(x).items()} for x in (old, new))
    for line in new.lines:
        settings = [each.get(line.name, "full") for each in (were, will_be)]
        if settings[0] != settings[1]:
            yield Row(f"{name}: gate {line.name}", value=" → ".join(settings))


def _setting(result: Result) -> str:
    return listed(result) if result.is_over_limit else gauge(result.set_pressure)


def region_rows(names: Sequence[str]) -> list[Row]:
    """Say which of the user's presets are written again for a new region."""
    if not names:
        return []
    return [Row(f"{either(names, 'and')} will keep the same nozzle pressure and height.")]


def department_change_rows(workspace: Workspace, text: str) -> list[Row]:
    """What saving this text as the department's file will do."""
    department = read_department(text)
    kept = department_change.presets_for_region(workspace.home, department)
    after = workspace.after(department, {preset.path: new for preset, new in kept.items()})
    return [*region_rows([preset.name for preset in kept]), *change_rows(workspace, after)]
