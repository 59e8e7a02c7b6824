"""Write the chart in the format that the file's ending names."""

import datetime
from pathlib import Path
from typing import NamedTuple

from hoselay.chart import back, front, spreadsheet
from hoselay.chart.lays import RigChart, Unanswered, rig_chart
from hoselay.documents.csv import write_csv
from hoselay.documents.formats import ending_of, render, usual_paper
from hoselay.documents.model import Document, Sheet, Side
from hoselay.errors import InputError
from hoselay.store import files
from hoselay.workspace import Workspace


class Written(NamedTuple):
    """The names on a chart. A preset that several rigs carry is named once."""

    rigs: list[str]
    presets: list[str]
    unanswered: list[str]


def write_chart(
    workspace: Workspace, path: Path, paper: str | None = None, *, semicolon: bool = False
) -> Written:
    """Write every rig's chart. Paper defaults to Letter with US units, and to A4 otherwise."""
    ending = ending_of(path, "a chart", (".pdf", ".html", ".csv", ".txt"))
    if semicolon and ending != ".csv":
        raise InputError("Semicolons are for a spreadsheet. End the file's name in .csv.")
    charts = [rig_chart(each) for each in workspace.each_rig()]
    lays = [lay for chart in charts for lay in chart.lays]
    if not lays:
        raise InputError("No preset is listed, so the chart would be empty. Add or restore one.")
    date = datetime.date.today().isoformat()
    if ending == ".csv":
        files.write(path, write_csv(spreadsheet.rows(charts, date), semicolon=semicolon))
    else:
        title = workspace.department.identity.name or "Pump chart"
        document = Document(title, [_sheet(chart, date) for chart in charts])
        files.write(path, render(document, ending, paper or usual_paper(workspace.units)))
    return Written(
        [name for chart in charts if (name := chart.workspace.department.rig_name)],
        list(dict.fromkeys(lay.name for lay in lays)),
        list(dict.fromkeys(lay.name for lay in lays if isinstance(lay, Unanswered))),
    )


def _sheet(chart: RigChart, date: str) -> Sheet:
    department, unit = chart.workspace.department, chart.workspace.units["pressure"]
    names = [name for name in (department.rig_name, department.identity.name) if name]
    title, *owner = names or ["Pump chart"]

    def subtitle(what: str) -> str:
        return " · ".join([what, *owner, date])

    pressures = subtitle(f"Pump pressure in {unit.symbol}")
    return Sheet(
        Side(title, pressures, front.panels(chart), front.key(chart), most_columns=3),
        Side(title, subtitle("Hose and assumptions"), back.panels(chart)),
    )
