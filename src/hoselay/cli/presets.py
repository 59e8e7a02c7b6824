"""The commands that work on stored layouts: list and save."""

from hoselay.cli import console, flags
from hoselay.cli.flags import Parser
from hoselay.cli.layouts import add_what, lay_of
from hoselay.errors import ExistsError, quoted
from hoselay.loading import save_lay
from hoselay.report import doubts, preset_list
from hoselay.report.rows import Report, note_rows, warning_rows
from hoselay.solve.remarks import department_warnings


def list_presets(parser: Parser, words: list[str]) -> int:
    flags.add_answer_flags(parser)
    flags.add_rig(parser)
    flags.add_examples(parser, ("", "--units bar --json"))
    options = parser.parse_args(words)
    workspace = flags.workspace(options)
    answers = list(workspace.answers(workspace.listed))
    if options.json:
        console.show_json([preset_list.preset_data(*answer) for answer in answers])
    else:
        department = workspace.department
        warnings = warning_rows(department_warnings(department))
        notes = [
            *department.file_notes,
            *department.rig_notes,
            *(x for preset, _ in answers for x in preset.file_notes),
        ]
        console.show(Report([*warnings, *preset_list.preset_rows(answers), *note_rows(notes)]))
    return 0


def save(parser: Parser, words: list[str]) -> int:
    parser.add_argument("name", metavar="NAME", help="what to call it")
    add_what(parser)
    parser.add_argument("--force", action="store_true", help="replace a preset of that name")
    flags.add_examples(
        parser,
        ('"Long lay" 300 2.5 up 40 tip 1-1/8',),
        ('"Uphill" {example.stretch} up {example.height} tip {example.tip}',),
    )
    options = parser.parse_intermixed_args(words)
    workspace = flags.workspace(options)
    lay = lay_of(workspace, options)
    try:
        preset = save_lay(workspace, options.name, lay, replace=options.force)
    except ExistsError as error:
        error.cause += " Use another name, or --force to replace it."
        raise
    result = workspace.answer(preset, lay)
    if options.json:
        console.show_json(preset_list.preset_data(preset, result))
    else:
        console.say(f"Saved {quoted(preset.name)} in {preset.path}")
        console.show(Report(preset_list.preset_rows([(preset, result)])))
        if lay.guess:
            console.say(f"Its words were taken to mean: {lay.guess.short_form}")
        if lay.doubt:
            console.show(doubts.of_lay(lay.doubt, workspace))
            console.say("\nIt is saved as typed. To change that, save it again with --force.")
    return 0


COMMANDS = {"list": list_presets, "save": save}
