"""The calculators as commands. Their flags are made from their fields."""

import argparse
import csv
import sys
from functools import partial

from hoselay.calculators import registry as tools
from hoselay.catalog.department import read_department
from hoselay.cli import console
from hoselay.cli.console import Parser
from hoselay.errors import InputError, either
from hoselay.report.preset_list import moves
from hoselay.report.rows import Row
from hoselay.report.typeset import plain
from hoselay.schema.lists import Counts, Series
from hoselay.schema.records import Field, Table
from hoselay.schema.values import Flag
from hoselay.store import department as department_file
from hoselay.workspace import Workspace

_FITTINGS_TABLES = ("diameters", "nfpa13")


def _add_flag(parser: Parser, field: Field) -> None:
    flag, value = f"--{field.key}".replace("_", "-"), field.spec.value
    about = field.spec.help.replace("%", "%%")
    if isinstance(value, Flag):
        parser.add_argument(flag, action="store_const", const="yes", help=about)
    elif isinstance(value, Counts):
        flags = flag.removesuffix("s"), flag
        parser.add_argument(
            *flags, dest=field.key, action="extend", nargs="+", metavar="NAME=N", help=about
        )
    elif isinstance(value, Series):
        parser.add_argument(flag, action="extend", nargs="+", metavar="ENTRY", help=about)
    else:
        about += f" ({either(value.choices)})" if value.choices else ""
        parser.add_argument(
            flag, required=field.required, metavar=field.key.upper()[:8], help=about
        )


def _typed(tool: tools.Tool, options: argparse.Namespace) -> Table:
    typed = {f.key: text for f in tool.fields if (text := getattr(options, f.key)) is not None}
    # A layout file calls both the counted list and the rule "fittings", so the flag takes either.
    for word in typed.pop("fittings", []):
        if word.lower() in _FITTINGS_TABLES:
            typed["fittings_by"] = word
        else:
            typed["fittings"] = f"{typed.get('fittings', '')} {word}"
    return typed


def _write_csv(table: Table) -> None:
    flat = table | {
        "notes": " ".join(table["notes"]),
        "warnings": " ".join(warning["message"] for warning in table["warnings"]),
    }
    cells = [plain(cell) if isinstance(cell, str) else cell for cell in flat.values()]
    csv.writer(sys.stdout, lineterminator="\n").writerows([flat.keys(), cells])


def run(name: str, parser: Parser, words: list[str]) -> int:
    tool = tools.load(name)
    for field in tool.fields:
        _add_flag(parser, field)
    console.add_answer_flags(parser)
    console.add_examples(parser, tool.examples)
    if name == "pipe":
        parser.add_argument(
            "--csv", action="store_true", help="print a heading and a row, for a spreadsheet"
        )
    if name == "fit":
        parser.add_argument(
            "--save", metavar="HOSE", help="keep it as the department's, such as 1.75"
        )
        parser.add_argument("--size", help="with --save, the size of a hose that has a name")
    options = parser.parse_args(words)
    workspace = console.workspace(options)
    department, units = workspace.department, workspace.units
    with console.as_flags():
        worked = tool.work(_typed(tool, options), department, units)
    if name == "fit":
        worked.report.rows.extend(_keep_coefficient(worked.data, options, workspace))
    if options.json:
        console.show_json(worked.data)
    elif getattr(options, "csv", False):
        _write_csv(worked.data)
    else:
        console.show(worked.report)
    return 0


def _keep_coefficient(fit: Table, options: argparse.Namespace, workspace: Workspace) -> list[Row]:
    if not options.save:
        return [Row("To keep it, add --save and the hose, as in --save 1.75.")]
    if fit["warnings"]:
        raise InputError(f"Not saved. {fit['warnings'][0]['message']}")
    was = department_file.read_text(workspace.home)
    text = department_file.with_coefficient(
        was, options.save, options.size, fit["c"], workspace.units
    )
    department_file.save(workspace.home, text, was)
    return [Row("Saved for the department."), *moves(workspace, read_department(text))]


COMMANDS = {name: partial(run, name) for name in tools.TOOLS}
