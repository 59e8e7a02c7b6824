"""The list of presets."""

from hoselay.layout.describe import gist
from hoselay.report import json_output, tested_pressure
from hoselay.report.pressure import listed
from hoselay.report.rows import Row
from hoselay.report.typeset import fit
from hoselay.schema.records import Table
from hoselay.solve.result import Result
from hoselay.store.preset import Preset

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
