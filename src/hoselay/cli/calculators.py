"""The calculators as commands. Their flags are made from their fields."""

import argparse
import csv
import sys
from functools import partial

from hoselay.calculators import registry
from hoselay.calculators.calculator import Calculator, Typed
from hoselay.calculators.rig_lines import rig_lines
from hoselay.catalog.department import Department
from hoselay.catalog.examples import examples
from hoselay.cli import console, flags
from hoselay.cli.flags import Parser
from hoselay.errors import HoselayError, InputError, either
from hoselay.quickline.hoses import hoses_lettered
from hoselay.report.changes import department_change_rows
from hoselay.report.rows import Row
from hoselay.report.typeset import plain
from hoselay.schema.lists import Counts, Series
from hoselay.schema.records import Field, Table
from hoselay.schema.values import Flag
from hoselay.store import department as department_file
from hoselay.store.data_folder import DataFolder
from hoselay.workspace import Workspace


def _add_field_flag(parser: Parser, field: Field) -> None:
    flag, value = f"--{field.key}".replace("_", "-"), field.spec.value
    about = field.spec.help.replace("%", "%%")
    if isinstance(value, Flag):
        parser.add_argument(flag, action="store_const", const="yes", help=about)
    elif isinstance(value, Counts):
        spellings = flag.removesuffix("s"), flag
        parser.add_argument(
            *spellings, dest=field.key, action="extend", nargs="+", metavar="NAME=N", help=about
        )
    elif isinstance(value, Series):
        parser.add_argument(flag, action="extend", nargs="+", metavar="ENTRY", help=about)
    else:
        about += f" ({either(value.choices)})" if value.choices else ""
        last_word = field.key.rpartition("_")[2].upper()
        parser.add_argument(flag, required=field.required, metavar=last_word, help=about)


def _add_flags(parser: Parser, calculator: Calculator) -> None:
    for field in calculator.fields:
        _add_field_flag(parser, field)
    flags.add_answer_flags(parser)
    if calculator.uses_rig:
        flags.add_rig(parser)
    if calculator.has_csv:
        parser.add_argument(
            "--csv", action="store_true", help="print a heading and a row, for a spreadsheet"
        )
    if calculator.saves_coefficient:
        parser.add_argument(
            "--save", metavar="HOSE", help="save it for the hose of this size or name"
        )
        parser.add_argument("--size", help="with --save, the size of a hose that has a name")


def _examples(calculator: Calculator) -> list[str]:
    try:
        return calculator.examples_for(department_file.load(DataFolder()))
    except HoselayError:  # help must work even when the department's file does not
        return list(calculator.examples)


def _hose_named(typed: str, key: str, department: Department) -> str:
    """The hose that a letter stands for, or else the text as it was typed."""
    names = hoses_lettered(typed, department)
    if names[1:]:
        raise InputError(f"{typed} could be {either(names)}. Give one.", keys=(key,))
    return names[0] if names else typed


def _typed(calculator: Calculator, options: argparse.Namespace, department: Department) -> Typed:
    typed = {}
    for field in calculator.fields:
        if (given := getattr(options, field.key)) is not None:
            if field.spec.value.section == "hose":
                given = _hose_named(given, field.key, department)
            typed[field.key] = " ".join(given) if isinstance(field.spec.value, Counts) else given
    return calculator.adjust_flags(typed)


def _write_csv(table: Table) -> None:
    flat = table | {
        "notes": " ".join(table["notes"]),
        "warnings": " ".join(warning["message"] for warning in table["warnings"]),
    }
    cells = [plain(cell) if isinstance(cell, str) else cell for cell in flat.values()]
    with console.writing_output():
        csv.writer(sys.stdout, lineterminator="\n").writerows([flat.keys(), cells])


def run(name: str, parser: Parser, words: list[str]) -> int:
    calculator = registry.load(name)
    _add_flags(parser, calculator)
    if {"-h", "--help"} & set(words):
        flags.add_examples(parser, _examples(calculator))
    options = parser.parse_args(words)
    workspace = flags.workspace(options)
    department, units = workspace.department, workspace.units
    with flags.as_flags():
        calculation = calculator.calculate(
            _typed(calculator, options, department), department, units
        )
    if calculator.saves_coefficient:
        calculation.report.rows.extend(_save_coefficient(calculation.data, options, workspace))
    if options.json:
        console.show_json(calculation.data)
    elif calculator.has_csv and options.csv:
        _write_csv(calculation.data)
    else:
        report = calculation.report
        if calculation.with_lines:
            report = calculation.with_lines(rig_lines(workspace))
        report.rows.extend(calculation.comparisons() if calculation.comparisons else ())
        console.show(report)
    return 0


def _save_coefficient(fit: Table, options: argparse.Namespace, workspace: Workspace) -> list[Row]:
    if not options.save:
        hose = examples(workspace.department, workspace.units).hose
        return [Row(f"To keep it, add --save and the hose, as in --save {hose}.")]
    if fit["warnings"]:
        raise InputError(f"Not saved. {fit['warnings'][0]['message']}")
    was = department_file.read_text(workspace.home)
    text = department_file.with_coefficient(
        was, options.save, options.size, fit["c"], workspace.units
    )
    changes = department_change_rows(workspace, text)
    department_file.save(workspace.home, text, was)
    return [Row("Saved for the department."), *changes]


COMMANDS = {each.name: partial(run, each.name) for each in registry.CALCULATORS}
