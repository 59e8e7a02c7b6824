"""Write the chart in the format that the file's extension names."""

import datetime
from pathlib import Path

from hoselay.chart.content import Chart, chart
from hoselay.chart.html import write_html
from hoselay.chart.text import write_csv, write_text
from hoselay.errors import InputError, quoted
from hoselay.schema.values import Choice
from hoselay.store import files
from hoselay.workspace import Workspace

PAPER = Choice("letter", "a4")
_WRITERS = {".html": write_html, ".htm": write_html, ".csv": write_csv, ".txt": write_text}


def check_ending(path: Path) -> None:
    if path.suffix.lower() not in (".pdf", *_WRITERS):
        raise InputError(
            f"{quoted(path.name)} is not a chart's file name. End it in .pdf, .html, .csv or .txt."
        )


def write_chart(workspace: Workspace, path: Path, paper: str | None = None) -> Chart:
    """Write the chart. PDF paper defaults to Letter with US units, and to A4 otherwise."""
    check_ending(path)
    content = chart(workspace, datetime.date.today())
    if writer := _WRITERS.get(path.suffix.lower()):
        files.write(path, writer(content))
    else:
        from hoselay.chart.pdf import write_pdf

        files.write(
            path, write_pdf(content, paper or ("letter" if workspace.units.name == "us" else "a4"))
        )
    return content
