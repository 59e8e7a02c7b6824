"""The chart as one self-contained HTML page."""

from collections.abc import Iterable
from html import escape

from hoselay.chart.content import Chart, ChartRow, Grid

_STYLE = """
body { font: 10pt/1.25 Arial, Helvetica, sans-serif; color: #000; background: #fff;
       max-width: 190mm; margin: 1em auto; }
h1 { font-size: 18pt; margin: 0; }
h2 { font-size: 11pt; margin: 1.2em 0 0.3em; }
table { border-collapse: collapse; width: 100%; }
tr { break-inside: avoid; }
th, td { border-bottom: 1px solid #000; padding: 3px 5px; text-align: right; }
thead th { border-bottom-width: 2px; white-space: nowrap; }
.words { text-align: left; overflow-wrap: anywhere; }
.name { font-size: 12pt; width: 22%; }
.pressure { font-size: 24pt; font-weight: bold; line-height: 1; }
.remark { font-size: 8pt; font-style: italic; }
.tight { white-space: nowrap; }
.tables { break-before: page; }
.tables th, .tables td { border: 1px solid #000; font-size: 8pt; padding: 3px; }
@page { margin: 12mm; }
"""


def _cells(tag: str, texts: Iterable[str], style: str = "tight") -> str:
    return "".join(f'<{tag} class="{style}">{escape(text)}</{tag}>' for text in texts)


def _preset_row(entry: ChartRow) -> str:
    lay = _cells("div", entry.lay, "lay") + _cells("div", entry.remarks, "remark")
    return (
        f'<tr>{_cells("th", [entry.name], "words name")}<td class="words">{lay}</td>'
        f"{_cells('td', [entry.flow])}{_cells('td', [entry.pressure], 'pressure')}"
        f"{_cells('td', [entry.per_length, entry.per_floor])}</tr>"
    )


def _grid(grid: Grid) -> str:
    body = "\n".join(
        f"<tr>{_cells('th', row[:1])}{_cells('td', row[1:])}</tr>" for row in grid.rows[1:]
    )
    head = f"<thead><tr>{_cells('th', grid.rows[0])}</tr></thead>"
    return f"<h2>{escape(grid.title)}</h2>\n<table>{head}<tbody>\n{body}\n</tbody></table>"


def write_html(chart: Chart) -> bytes:
    headings = _cells("th", chart.headings[:2], "words") + _cells("th", chart.headings[2:])
    parts = [
        '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
        f"<title>{escape(chart.title)}</title>\n<style>{_STYLE}</style>\n</head>\n<body>",
        f"<h1>{escape(chart.title)}</h1>\n<p>{escape(chart.subtitle)}</p>",
        f"<table><thead><tr>{headings}</tr></thead><tbody>",
        *map(_preset_row, chart.entries),
        '</tbody></table>\n<div class="tables">',
        *map(_grid, chart.grids),
        f"<h2>Assumptions</h2>\n<ul>{_cells('li', chart.assumptions, 'words')}</ul>",
        "</div>\n</body>\n</html>\n",
    ]
    return "\n".join(parts).encode("utf-8")
