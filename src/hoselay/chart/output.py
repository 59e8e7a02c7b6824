"""Write the chart in the format that the file's ending names."""

import datetime
from pathlib import Path
from typing import NamedTuple

from hoselay.chart import back, front, spreadsheet
from hoselay.chart.lays import Lay, RigChart, Unanswered, check_size, rig_chart
from hoselay.documents.csv import write_csv
from hoselay.documents.formats import ending_of, render, usual_paper
from hoselay.documents.model import Document, PaperSheet, Side
from hoselay.errors import InputError
from hoselay.report.rig import revision_label
from hoselay.solve.remarks import ResultWarning, department_warnings
from hoselay.store import files
from hoselay.version import __version__
from hoselay.workspace import Workspace

USUAL_STEM = "pump-chart"
_VERSION = f"hoselay {__version__}"


class Written(NamedTuple):
    """The names on a chart. A preset that several rigs carry is named once."""

    rigs: list[str]
    presets: list[str]
    unanswered: list[str]
    warnings: tuple[ResultWarning, ...]  # about the chart as a whole


def write_chart(
    workspace: Workspace, path: Path, paper: str | None = None, *, semicolon: bool = False
) -> Written:
    """Write every rig's chart. Paper defaults to Letter with US units, and to A4 otherwise."""
    ending = ending_of(path, "a chart", (".pdf", ".html", ".csv", ".txt"))
    if semicolon and ending != ".csv":
        raise InputError("Semicolons are for a spreadsheet. End the file's name in .csv.")
    check_size(rigs := workspace.each_rig())
    charts = [rig_chart(each) for each in rigs]
    lays = [lay for chart in charts for lay in chart.lays]
    if not lays:
        raise InputError("No preset is listed, so the chart would be empty. Add or restore one.")
    date = datetime.date.today().isoformat()
    if ending == ".csv":
        rows = spreadsheet.rows(charts, date, [_VERSION, _revision(workspace, lays)])
        files.write(path, write_csv(rows, semicolon=semicolon))
    else:
        title = workspace.department.identity.name or "Pump chart"
        document = Document(title, [_sheet(chart, date) for chart in charts], has_index=True)
        files.write(path, render(document, ending, paper or usual_paper(workspace.units)))
    return Written(
        [name for chart in charts if (name := chart.workspace.department.rig_name)],
        list(dict.fromkeys(lay.name for lay in lays)),
        list(dict.fromkeys(lay.name for lay in lays if isinstance(lay, Unanswered))),
        (
            *department_warnings(workspace.department),
            *workspace.against_approval(lay.name for lay in lays).warnings,
        ),
    )


def _revision(workspace: Workspace, lays: list[Lay | Unanswered]) -> str:
    """The revision in force, and whether these lays are still as it approved them."""
    if not (revision := workspace.revision):
        return revision_label(workspace)
    is_changed = workspace.against_approval(lay.name for lay in lays).warnings or any(
        isinstance(lay, Unanswered) for lay in lays
    )
    return revision.signature + (", but CHANGED SINCE" if is_changed else "")


def _sheet(chart: RigChart, date: str) -> PaperSheet:
    department, unit = chart.workspace.department, chart.workspace.units["pressure"]
    names = [name for name in (department.rig_name, department.identity.name) if name]
    title, *owner = names or ["Pump chart"]

    revision = _revision(chart.workspace, chart.lays)
    dates = [revision, f"printed {date}"] if revision else [date]

    def subtitle(what: str) -> str:
        return " · ".join([what, *owner, *dates])

    pressures = subtitle(f"Pump pressure in {unit.symbol}")
    made_by = f"Made with {_VERSION}."
    return PaperSheet(
        Side(
            title, pressures, front.panels(chart), f"{front.key(chart)} {made_by}", most_columns=3
        ),
        Side(title, subtitle("Hose and assumptions"), back.panels(chart), made_by),
    )
