"""A document as one self-contained HTML file, which prints on the same pages as the PDF."""

from html import escape

from hoselay.documents.model import Document
from hoselay.documents.pages import (
    GAP,
    LEADING,
    MARGIN,
    PAPERS,
    FittedCell,
    FittedPanel,
    FittedTable,
    PaperPage,
    PlacedText,
    paginate,
)

_STYLE = f"""
* {{ margin: 0; padding: 0; box-sizing: border-box; }}
body {{ font-family: Helvetica, Arial, "Liberation Sans", sans-serif; line-height: {LEADING};
       color: #000; background: #fff; overflow-wrap: anywhere;
       -webkit-print-color-adjust: exact; print-color-adjust: exact; }}
article {{ display: flex; flex-direction: column; margin: 0 auto; }}
article + article {{ break-before: page; }}
footer {{ margin-top: auto; }}
.row {{ display: flex; gap: {GAP}pt; margin-top: {GAP - 1.5}pt; break-inside: avoid; }}
section {{ display: flex; flex-direction: column; border-top: 1.5pt solid; }}
header {{ display: flex; justify-content: space-between; align-items: baseline; }}
header p {{ flex: none; max-width: 50%; }}
table {{ border-collapse: collapse; table-layout: fixed; width: 100%; }}
th, td {{ border: 0.5pt solid #000; text-align: center; font-weight: normal; }}
td > :first-child {{ white-space: nowrap; }}
th {{ background: #ebebeb; }}
.shaded {{ background: #bfbfbf; }}
.highlight {{ background: #000; color: #fff; }}
.bold {{ font-weight: bold; }}
@media screen {{
  body {{ background: #777; }}
  article {{ box-sizing: content-box; padding: {MARGIN}pt; margin: 12pt auto; background: #fff; }}
}}
"""


def _text(text: PlacedText, tag: str = "p") -> str:
    style = f'style="font-size:{text.size:.2f}pt"' + (' class="bold"' if text.is_bold else "")
    return f"<{tag} {style}><bdi>{escape(text.text)}</bdi></{tag}>"


def _cell(cell: FittedCell) -> str:
    tag = "th" if cell.style == "heading" else "td"
    return f'<{tag} class="{cell.style}">{"".join(map(_text, cell.texts))}</{tag}>'


def _table(table: FittedTable) -> str:
    columns = "".join(f'<col style="width:{x / sum(table.widths):.2%}">' for x in table.widths)
    rows = "\n".join(
        f'<tr style="height:{height:.2f}pt">{"".join(map(_cell, row))}</tr>'
        for row, height in zip(table.rows, table.heights, strict=True)
    )
    return f"<table>{columns}\n{rows}</table>"


def _panel(panel: FittedPanel) -> str:
    blocks = "\n".join(_text(x) if isinstance(x, PlacedText) else _table(x) for x in panel.blocks)
    return (
        f'<section style="width:{panel.width:.2f}pt;gap:{panel.gap:.2f}pt">'
        f"<header>{_text(panel.heading, 'h2')}{_text(panel.aside)}</header>\n{blocks}</section>"
    )


def _page(page: PaperPage | None) -> str:
    if page is None:
        return "<article></article>"
    rows = "\n".join(f'<div class="row">{"".join(map(_panel, row))}</div>' for row in page.rows)
    top = _text(page.title, "h1") + _text(page.subtitle)
    return f"<article>{top}\n{rows}\n{_text(page.footer, 'footer')}</article>"


def write_html(document: Document, paper: str) -> bytes:
    width, height = (each - 2 * MARGIN for each in PAPERS[paper])
    # The bottom margin is narrow so that a font a little larger than planned spills no page.
    size = (
        f"@page {{ size: {paper}; margin: {MARGIN}pt {MARGIN}pt {MARGIN / 3}pt; }}\n"
        f"article {{ width: {width:.0f}pt; min-height: {height:.0f}pt; }}"
    )
    parts = [
        '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
        f"<title>{escape(document.title)}</title>\n<style>{_STYLE}{size}</style>\n</head>\n<body>",
        *map(_page, paginate(document, paper)),
        "</body>\n</html>\n",
    ]
    return "\n".join(parts).encode("utf-8")
