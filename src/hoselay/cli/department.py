"""The commands for a whole department: chart, export and import."""

import sys

from hoselay.chart.output import USUAL_STEM, write_chart
from hoselay.cli import console, flags
from hoselay.cli.chart_import import plan_chart
from hoselay.cli.flags import Parser
from hoselay.documents.formats import PAPER
from hoselay.errors import ExistsError, InputError
from hoselay.numerals import counted
from hoselay.report import json_output
from hoselay.report.import_plan import plan_rows
from hoselay.report.rows import Report, note_rows, warning_rows
from hoselay.report.typeset import as_text
from hoselay.spreadsheets.files import is_spreadsheet
from hoselay.store import archive, import_journal, importing
from hoselay.typed_paths import file_to_read, file_to_write


def chart(parser: Parser, words: list[str]) -> int:
    about = "the file to write, ending in .pdf, .html, .csv or .txt; or its folder"
    parser.add_argument("-o", "--output", required=True, metavar="FILE", help=about)
    about = "for PDF and HTML; unless given, Letter with US units and A4 with others"
    parser.add_argument("--paper", type=str.lower, choices=PAPER.choices, help=about)
    about = "for a CSV: semicolons between cells, and decimal commas"
    parser.add_argument("--semicolon", action="store_true", help=about)
    flags.add_answer_flags(parser)
    flags.add_rig(parser, "only this rig's page; every rig's unless given")
    flags.add_examples(parser, ("-o chart.pdf", "-o chart.pdf --paper a4 --units bar"))
    options = parser.parse_args(words)
    workspace = flags.workspace(options)
    path = file_to_write(options.output, USUAL_STEM + (".csv" if options.semicolon else ".pdf"))
    rigs, presets, unanswered, warnings = write_chart(
        workspace, path, options.paper, semicolon=options.semicolon
    )
    notes = workspace.department.file_notes
    if options.json:
        console.show_json(
            {
                "file": str(path),
                "presets": len(presets),
                "unanswered": unanswered,
                "rigs": rigs,
                "revision": json_output.revision(workspace.revision),
                **json_output.remarks(notes, warnings),
            }
        )
        return 0
    on_rigs = f" on {len(rigs)} rigs" if len(rigs) > 1 else ""
    console.say(f"Wrote {path}, with {counted(len(presets), 'preset')}{on_rigs}.")
    for name in unanswered:
        console.say(f"WARNING: {name} has no answer, and the chart says so. See: hoselay list")
    if remarks := [*warning_rows(warnings), *note_rows(notes)]:
        console.show(Report(remarks))
    return 0


def export(parser: Parser, words: list[str]) -> int:
    parser.add_argument("file", metavar="FILE", help="the zip to write, or its folder")
    flags.add_examples(parser, ("station.zip",))
    options = parser.parse_args(words)
    path = file_to_write(options.file, archive.USUAL_NAME)
    console.say(f"Wrote {path}: {archive.export(flags.workspace(options).home, path)}.")
    return 0


def import_(parser: Parser, words: list[str]) -> int:
    what = parser.add_mutually_exclusive_group(required=True)
    what.add_argument(
        "file",
        nargs="?",
        type=file_to_read,
        metavar="FILE",
        help="your chart as .csv or .xlsx, an export, or a layout file",
    )
    what.add_argument("--undo", action="store_true", help="put back what the last import changed")
    parser.add_argument("--force", action="store_true", help="replace without asking")
    about = "the rig that a chart's lines are for; it is added if it is new"
    parser.add_argument("--rig", dest="for_rig", metavar="NAME", help=about)
    parser.add_argument("--sheet", metavar="NAME", help="only this sheet of a workbook")
    about = "make the coefficient that a chart implies each hose's own"
    parser.add_argument("--medians", action="store_true", help=about)
    flags.add_examples(parser, ('chart.xlsx --rig "Engine 7"', "station.zip", "--undo"))
    options = parser.parse_args(words)
    workspace = flags.workspace(options)
    if options.undo:
        import_journal.undo(workspace.home)
        console.say(
            f"The last import is undone. Files it replaced are kept in {workspace.home.removed}"
        )
        return 0
    if is_spreadsheet(options.file):
        plan, rows = plan_chart(
            workspace, options.file, options.for_rig, options.sheet, takes_medians=options.medians
        )
    elif options.for_rig or options.sheet or options.medians:
        raise InputError(
            "--rig, --sheet and --medians are for a .csv or .xlsx file. Leave them out."
        )
    else:
        plan, rows = importing.plan(workspace.home, options.file), []
    summary = as_text(Report([*rows, *plan_rows(plan, workspace)]))
    is_asked = plan.replaces and not options.force
    if is_asked and not _confirm(summary):
        raise ExistsError(
            "Nothing was imported, since it would replace something. To replace it, add --force."
        )
    importing.apply(workspace.home, plan)
    if not is_asked:
        console.say(summary)
    if not plan.is_empty:
        console.say("Imported. To go back: hoselay import --undo")
    return 0


def _confirm(summary: str) -> bool:
    console.say(summary, sys.stderr)
    if not console.has_keyboard():
        return False
    print("Go ahead? [y/N] ", end="", file=sys.stderr, flush=True)
    return sys.stdin.readline().strip().lower() in ("y", "yes")


COMMANDS = {"chart": chart, "export": export, "import": import_}
