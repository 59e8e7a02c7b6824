"""The commands that work on stored layouts: list, save and check."""

from pathlib import Path

from hoselay.catalog.department import read_department
from hoselay.cli import console
from hoselay.cli.console import Parser
from hoselay.cli.layouts import add_what, lay_of
from hoselay.errors import ExistsError, HoselayError, quoted
from hoselay.report import doubts, json_output, preset_list, pressure
from hoselay.report.rows import Report, warning_rows
from hoselay.schema.records import Table
from hoselay.solve.result import Result
from hoselay.store import department as department_file
from hoselay.store import files
from hoselay.store.preset import Preset
from hoselay.workspace import LoadedLayout, Workspace


def list_presets(parser: Parser, words: list[str]) -> int:
    console.add_answer_flags(parser)
    console.add_rig(parser)
    console.add_examples(parser, ("", "--units bar --json"))
    options = parser.parse_args(words)
    workspace = console.workspace(options)
    answers = list(workspace.answers(workspace.listed))
    if options.json:
        console.show_json([preset_list.preset_data(*answer) for answer in answers])
    else:
        console.show(Report(preset_list.preset_rows(answers)))
    return 0


def save(parser: Parser, words: list[str]) -> int:
    parser.add_argument("name", metavar="NAME", help="what to call it")
    add_what(parser)
    parser.add_argument("--force", action="store_true", help="replace a preset of that name")
    console.add_examples(parser, ('"Long lay" 300 2.5 up 40 tip 1-1/8',))
    options = parser.parse_intermixed_args(words)
    workspace = console.workspace(options)
    lay = lay_of(workspace, options)
    try:
        preset = workspace.save(options.name, lay, replace=options.force)
    except ExistsError as error:
        error.cause += " Use another name, or --force to replace it."
        raise
    result = workspace.answer(preset, lay.readings)
    if options.json:
        console.show_json(preset_list.preset_data(preset, result))
    else:
        console.say(f"Saved {quoted(preset.name)} in {preset.path}")
        console.show(Report(preset_list.preset_rows([(preset, result)])))
        if lay.readings:
            console.show(doubts.of_lay(lay, workspace))
            console.say("\nIt is saved as typed. To change that, save it again with --force.")
    return 0


def check(parser: Parser, words: list[str]) -> int:
    parser.add_argument("files", nargs="+", metavar="FILE", help="layout files, or department.toml")
    console.add_answer_flags(parser)
    console.add_examples(parser, ("presets/05-courtyard-lay.toml",))
    options = parser.parse_intermixed_args(words)
    workspace = console.workspace(options)
    checked: dict[Path, Result | None] = {}
    faults: dict[str, None] = {}
    for path in map(Path, options.files):
        try:
            checked[path] = _checked(workspace, path)
        except HoselayError as error:
            faults[str(error)] = None
    if faults:
        raise HoselayError("\n".join(faults))
    if options.json:
        console.show_json([_check_data(path, result) for path, result in checked.items()])
        return 0
    for path, result in checked.items():
        setting = f", {pressure.listed(result)}" if result else ""
        console.say(f"{path}: ok{setting}")
        if result and result.warnings:
            console.show(Report(warning_rows(result.warnings)))
    return 0


def _checked(workspace: Workspace, path: Path) -> Result | None:
    if department_file.is_department_file(path):
        read_department(files.read_text(path), str(path))
        return None
    preset = Preset(path)
    return workspace.needed(LoadedLayout(preset.layout, preset))


def _check_data(path: Path, result: Result | None) -> Table:
    return {"file": str(path), **(json_output.answer(result) if result else {})}


COMMANDS = {"list": list_presets, "save": save, "check": check}
