"""The check command: read layout and department files, and say what is wrong with them."""

import glob
import os
from pathlib import Path
from typing import NamedTuple

from hoselay.catalog.department import read_department
from hoselay.cli import console, flags
from hoselay.cli.flags import Parser
from hoselay.errors import HoselayError, InputError, nearest, printable, quoted
from hoselay.report import json_output, pressure
from hoselay.report.rows import Report, note_rows, warning_rows
from hoselay.schema.records import Table
from hoselay.schema.toml_files import encoding_notes
from hoselay.solve.remarks import ResultWarning
from hoselay.solve.result import Result
from hoselay.store import department as department_file
from hoselay.store import files
from hoselay.store.data_folder import DataFolder
from hoselay.store.library import Library, unknown_presets
from hoselay.store.preset import Preset
from hoselay.workspace import LoadedLayout, Workspace


class _Checked(NamedTuple):
    notes: tuple[str, ...]  # about reading the file
    warnings: tuple[ResultWarning, ...]
    result: Result | None = None


def check(parser: Parser, words: list[str]) -> int:
    parser.add_argument("files", nargs="+", metavar="FILE", help="layout files, or department.toml")
    flags.add_answer_flags(parser)
    flags.add_examples(parser, ("presets/05-courtyard-lay.toml", "presets/*.toml"))
    options = parser.parse_intermixed_args(words)
    workspace = flags.workspace(options)
    checked: dict[Path, _Checked] = {}
    faults: dict[str, None] = {}
    for path in (path for word in options.files for path in _expanded(word)):
        try:
            is_department = department_file.is_department_file(path)
            checked[path] = (_department if is_department else _layout)(workspace, path)
        except HoselayError as error:
            faults[str(error)] = None
    if faults:
        raise HoselayError("\n".join(faults))
    if options.json:
        console.show_json([_data(path, each) for path, each in checked.items()])
        return 0
    for path, (notes, warnings, result) in checked.items():
        console.say(f"{path}: ok{f', {pressure.listed(result)}' if result else ''}")
        if rows := [*warning_rows(warnings), *note_rows(notes)]:
            console.show(Report(rows))
    return 0


def _expanded(word: str) -> list[Path]:
    """Expand * and ?, which Windows' shells leave to the program."""
    if os.path.lexists(word) or not {"*", "?"} & set(word):
        return [Path(word)]
    if not (found := glob.glob(word.replace("[", "[[]"))):  # noqa: PTH207 - it may be absolute
        raise InputError(f"No file matches {printable(word)}. Check the folder and the name.")
    return [Path(each) for each in sorted(found)]


def _layout(workspace: Workspace, path: Path) -> _Checked:
    preset = Preset(path)
    result = workspace.solve_needed(LoadedLayout(preset.layout, preset))
    return _Checked((*workspace.department.file_notes, *preset.file_notes), result.warnings, result)


def _department(workspace: Workspace, path: Path) -> _Checked:
    if not (text := files.read_text(path)):
        raise InputError(f"{path} is empty. Import it again, set it up, or delete it.")
    department = read_department(text, str(path))
    beside = DataFolder(path.absolute().parent)  # it may be another laptop's data folder
    library = Library(beside) if beside.presets.is_dir() else workspace.library
    presets = library.presets_after(department.region.name, {})
    warnings = []
    for rig_name, rig in department.own_rigs.items():
        for name in unknown_presets(presets, rig):
            near = nearest(name, (preset.name for preset in presets))
            fix = f"Did you mean {quoted(near)}?" if near else "Add it, or take it off the list."
            message = f"{rig_name} lists {quoted(name)}, and no preset is called that. {fix}"
            warnings.append(ResultWarning("unknown-preset", message))
    return _Checked(encoding_notes(text, path.name), tuple(warnings))


def _data(path: Path, checked: _Checked) -> Table:
    notes, warnings, result = checked
    about = json_output.answer(result) if result else json_output.remarks(notes, warnings)
    return {"file": str(path), **about}


COMMANDS = {"check": check}
