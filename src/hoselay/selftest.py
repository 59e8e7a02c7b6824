"""Checks that hoselay works on this laptop: known answers, the data folder, and a PDF."""

import math
import os
import platform
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

from hoselay.calculators import registry
from hoselay.catalog.department import Department
from hoselay.catalog.tables import table
from hoselay.chart.output import write_chart
from hoselay.errors import HoselayError, printable
from hoselay.numerals import counted, figures
from hoselay.quickline.typed_lay import parse
from hoselay.report import json_output
from hoselay.report.rows import Row
from hoselay.schema.records import Table
from hoselay.schema.values import PRESSURE
from hoselay.solve.required_pressure import solve_pressure
from hoselay.store import files
from hoselay.store.data_folder import DataFolder
from hoselay.units import US
from hoselay.version import __version__
from hoselay.workspace import Workspace

_CLOSE_ENOUGH = 5e-4  # The figures by hand have four digits or more.
_TITLES = {"pdp": "Pump pressure", "flow": "Flow at a pressure"}


class Check(NamedTuple):
    title: str
    passed: str  # This says what was tried.
    faults: list[str]


def run_checks(home: DataFolder) -> list[Check]:
    checks = []
    for name, cases in table("known_answers").items():
        faults = [x for case in cases for x in _faults(case[0], partial(_compare, name, *case))]
        title = _TITLES.get(name) or registry.find(name).title
        checks.append(Check(title, counted(len(cases), "answer"), faults))
    folder = printable(str(home.folder))
    scratch, own_files = partial(_use_scratch_file, home), partial(_read_own_files, home)
    return [
        *checks,
        Check("Data folder", f"wrote and read in {folder}", [*_faults(folder, scratch)]),
        Check("Your department", "every preset answers", [*_faults("Your files", own_files)]),
        Check("PDF", "made a pump chart", [*_faults("A pump chart", _make_pdf)]),
    ]


def _faults(what: str, attempt: Callable[[], str]) -> Iterator[str]:
    try:
        fault = attempt()
    except HoselayError as error:
        fault = str(error)
    except Exception as error:  # noqa: BLE001 - A damaged install can raise anything.
        fault = f"{type(error).__name__}: {error}. Install hoselay again."
    if fault:
        yield f"{what}: {fault}"


def _answer(name: str, question: str) -> Table:
    # Only the textbook's figures are known by hand, so the department's are left out.
    textbook, (first, *rest) = Department(), question.split("; ")
    if name == "pdp":
        return json_output.answer(solve_pressure(parse(first, textbook, US), textbook, US))
    if name == "flow":
        from hoselay.solve.actual_flow import solve_flow  # It loads numpy, which may be broken.

        lay, pressure = parse(first, textbook, US), PRESSURE.read(rest[0], US)
        return json_output.answer(solve_flow(lay, pressure, textbook, US))
    typed = dict(field.split(maxsplit=1) for field in (first, *rest))
    return registry.load(name).calculate(typed, textbook, US).data


def _compare(name: str, question: str, key: str, right: float, arithmetic: str) -> str:
    given = _answer(name, question)[key]
    if math.isclose(given, right, rel_tol=_CLOSE_ENOUGH):
        return ""
    return f"gave {figures(given, 5)}, and {arithmetic} is {right}. Do not use this copy."


def _use_scratch_file(home: DataFolder) -> str:
    path, text = home.folder / f".selftest-{os.getpid()}.tmp", "Véhicule 7, 1¾ in\n"
    with home.locked():
        files.write(path, text)
        try:
            return "" if files.read_text(path) == text else "a file did not read back as written."
        finally:
            files.remove(path)


def _read_own_files(home: DataFolder) -> str:
    workspace = Workspace(home)
    department = workspace.department
    errors = [x for _, x in workspace.answers(workspace.listed) if isinstance(x, str)]
    rig = f'{department.rig_fault}. In the app, type "rig".' if department.rig_fault else ""
    return " ".join(filter(None, [department.missing, rig, workspace.approval_fault, *errors[:3]]))


def _make_pdf() -> str:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "chart.pdf")
        write_chart(Workspace(DataFolder(folder)), path)
        pdf = path.read_bytes()
    return "" if pdf.startswith(b"%PDF") and b"%%EOF" in pdf[-16:] else "it is not a whole PDF."


def verdict(checks: list[Check]) -> Row:
    copy = f"hoselay {__version__}, Python {platform.python_version()}, {platform.system()}"
    if failed := sum(bool(check.faults) for check in checks):
        return Row(f"FAILED: {failed} of {len(checks)} checks. {copy}", tone="warning")
    return Row(f"PASSED: all {len(checks)} checks. {copy}", tone="strong")


def check_rows(checks: list[Check]) -> Iterator[Row]:
    for title, passed, faults in checks:
        if faults:
            yield Row(title, "FAILED", tone="warning")
            yield from (Row(fault, indent=10) for fault in faults)
        else:
            yield Row(f"{title}: {passed}", "ok")
