"""The Python API, offered from `hoselay` itself. docs/scripting.md describes it.

`what` is a layout file, a preset's name or a quick line. `units` is "us", "metric" or "bar", and
the department's unless given. `home` is the data folder. Every refusal is a `HoselayError`.
"""

import copy
import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from hoselay.loading import load_lay, pressure_to_flow_at, save_lay
from hoselay.report import doubts, json_output
from hoselay.report.typeset import as_text
from hoselay.solve.result import Result
from hoselay.store.data_folder import DataFolder
from hoselay.workspace import LoadedLayout, Workspace

What = str | os.PathLike[str]


@dataclass(frozen=True, kw_only=True)
class Answer:
    """An answer, in the units asked for. `str(answer)` is its working."""

    units: str
    pump_pressure: float
    set_pressure: float
    flow: float
    governing: str
    notes: list[str]
    warnings: list[dict[str, str]]
    lines: list[dict[str, Any]] = field(repr=False)
    _table: dict[str, Any] = field(repr=False)
    _text: str = field(repr=False)

    def as_dict(self) -> dict[str, Any]:
        """All of the answer, as `--json` prints it."""
        return copy.deepcopy(self._table)

    def __str__(self) -> str:
        return self._text


def _answer(result: Result, lay: LoadedLayout, workspace: Workspace) -> Answer:
    table = json_output.answer(result)
    named = {key: table[key] for key in Answer.__annotations__ if key in table}
    return Answer(**named, _table=table, _text=as_text(doubts.answer(lay, result, workspace)))


def _workspace(home: What | None, units: str | None) -> Workspace:
    workspace = Workspace(DataFolder(home), units)
    workspace.without_mixed_units()
    return workspace


def pump_pressure(what: What, *, units: str | None = None, home: What | None = None) -> Answer:
    """The pump pressure that gives every outlet its own pressure and flow."""
    workspace = _workspace(home, units)
    lay = load_lay(workspace, what)
    return _answer(workspace.solve_needed(lay), lay, workspace)


def flow(
    what: What, at: float | str | None = None, *, units: str | None = None, home: What | None = None
) -> Answer:
    """What really flows at a pump pressure, such as 150 or "10 bar", with every gate open.

    On a rig with a pump curve `at` may be left out, for where the curve meets the lay.
    """
    workspace = _workspace(home, units)
    pumped = pressure_to_flow_at(workspace, at, "at")
    lay = load_lay(workspace, what)
    return _answer(workspace.solve_flow(lay, pumped), lay, workspace)


def save(
    name: str,
    what: What,
    *,
    force: bool = False,
    units: str | None = None,
    home: What | None = None,
) -> Path:
    """Store a preset, and give its file. Only `force` replaces one of the same name."""
    workspace = _workspace(home, units)
    return save_lay(workspace, name, load_lay(workspace, what), replace=force).path


def preset_names(*, home: What | None = None) -> list[str]:
    """The presets, in the order that the app lists them."""
    return [preset.name for preset in Workspace(DataFolder(home)).listed]
