"""The list of presets, and how a change to the department would change their pressures."""

from hoselay.catalog.department import Department
from hoselay.layout.describe import gist
from hoselay.report import json_output, tested_pressure
from hoselay.report.pressure import listed
from hoselay.report.rows import Row, fixed, gauge
from hoselay.report.typeset import fit
from hoselay.schema.records import Table
from hoselay.solve.result import Result
from hoselay.store.preset import Preset
from hoselay.workspace import Workspace

Answered = tuple[Preset, Result | str]


def preset_rows(answers: list[Answered]) -> list[Row]:
    width = min(max((len(preset.name) for preset, _ in answers), default=0), 40) + 2
    rows = []
    for preset, result in answers:
        name = fit(preset.name, max(width, len(preset.name) + 2))
        if isinstance(result, str):
            rows += [Row(name, value="no answer"), Row(result, indent=4)]
            continue
        tags = [tested_pressure.tag(result)] if result.tests else []
        tags += [warning.code for warning in result.warnings]
        lay = ", ".join(
            [gist(result.layout, result.basis.department, result.units), *dict.fromkeys(tags)]
        )
        rows.append(Row(name + lay, value=listed(result)))
    return rows


def preset_data(preset: Preset, result: Result | str) -> Table:
    about = {"name": preset.name, "standard": preset.is_standard, "file": str(preset.path)}
    if isinstance(result, str):
        return about | dict.fromkeys(("pump_pressure", "set_pressure", "flow")) | {"error": result}
    return json_output.answer(result) | about | {"error": None}


def _setting(result: Result) -> str:
    return listed(result) if result.is_over_limit else gauge(result.set_pressure)


def pressure_changes(
    workspace: Workspace, department: Department, skip: frozenset[str] = frozenset()
) -> list[Row]:
    """Return a row for each preset whose pressure would change under another department file."""
    before, after = (
        workspace.with_department(workspace.department),
        workspace.with_department(department),
    )
    unit, rows = before.units["pressure"], []
    for preset in workspace.listed:
        if preset.name in skip:
            continue
        old, new = before.answer(preset), after.answer(preset)
        if isinstance(new, str) and not isinstance(old, str):
            rows.append(Row(f"{preset.name} will have no answer. {new}", tone="warning"))
        elif isinstance(new, Result) and isinstance(old, str):
            rows.append(Row(preset.name, value=f"no answer → {_setting(new)}"))
        elif isinstance(new, Result) and isinstance(old, Result):
            change = fixed(new.need - old.need, unit)
            if float(change) or listed(new) != listed(old):
                settings = f"{_setting(old)} → {_setting(new)}"
                by = f"{'' if change[0] == '-' else '+'}{change}"
                rows.append(
                    Row(
                        f"{preset.name} ({tested_pressure.tag(new)})" if new.tests else preset.name,
                        value=f"{settings} ({by})",
                    )
                )
    if not rows:
        return [Row("No preset's pressure changes.")]
    return [Row(f"These pressures change, in {unit.symbol}:", tone="title"), *rows]
