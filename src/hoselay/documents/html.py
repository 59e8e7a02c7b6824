"""A document as one self-contained HTML file.

It prints on the same pages as the PDF. On a narrow screen it is one column, with an index.
"""

from collections.abc import Iterator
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

_LEAST_IN_AN_INDEX = 3  # panels
_MOST_LARGE_COLUMNS = 6  # on a phone; a table with more has smaller type
_STYLE = f"""
* {{ margin: 0; padding: 0; box-sizing: border-box; }}
body {{ font-family: Helvetica, Arial, "Liberation Sans", sans-serif; line-height: {LEADING};
       color: #000; background: #fff; overflow-wrap: anywhere;
       -webkit-text-size-adjust: 100%; text-size-adjust: 100%;
       -webkit-print-color-adjust: exact; print-color-adjust: exact; }}
h1, h2, p, footer {{ font-size: var(--size); }}
article {{ display: flex; flex-direction: column; margin: 0 auto;
          width: var(--page-width); min-height: var(--page-height); }}
article + article {{ break-before: page; }}
nav, .to-index {{ display: none; }}
footer {{ margin-top: auto; }}
.row {{ display: flex; gap: {GAP}pt; margin-top: {GAP - 1.5}pt; break-inside: avoid; }}
section {{ display: flex; flex-direction: column; border-top: 1.5pt solid;
          width: var(--width); gap: var(--gap); }}
header {{ display: flex; justify-content: space-between; align-items: baseline; }}
header p {{ flex: none; max-width: 50%; }}
table {{ border-collapse: collapse; table-layout: fixed; width: 100%; }}
col {{ width: var(--share); }}
tr {{ height: var(--height); }}
th, td {{ border: 0.5pt solid #000; text-align: center; font-weight: normal; }}
td > :first-child {{ white-space: nowrap; }}
th {{ background: #ebebeb; }}
.shaded {{ background: #bfbfbf; }}
.highlight {{ outline: var(--box) solid; outline-offset: calc(-1 * var(--box)); }}
.bold {{ font-weight: bold; }}
@media screen and (min-width: 860px) {{
  body {{ background: #777; }}
  article {{ box-sizing: content-box; padding: {MARGIN}pt; margin: 12pt auto; background: #fff; }}
}}
@media screen and (max-width: 859.9px) {{
  body {{ max-width: 40rem; margin: 0 auto; padding: 0 0.5rem 4rem; line-height: 1.3; }}
  article {{ width: auto; min-height: 0; padding: 1rem 0; }}
  article.for-paper {{ display: none; }}
  h1 {{ font-size: 1.75rem; }}
  h2 {{ font-size: 1.35rem; }}
  p, footer {{ font-size: 1rem; }}
  footer {{ margin-top: 1.25rem; }}
  nav {{ display: grid; grid-template-columns: 1fr 1fr; gap: 0.4rem; margin-top: 0.75rem; }}
  nav a, .to-index {{ padding: 0.75rem 0.5rem; border: 1px solid; border-radius: 0.3rem;
                     color: inherit; background: #ebebeb; font-weight: bold;
                     text-align: center; text-decoration: none; }}
  .to-index {{ display: block; margin-top: 0.75rem; }}
  .row {{ display: block; margin: 0; }}
  section {{ width: auto; gap: 0.4rem; margin-top: 1.5rem; padding-top: 0.3rem; }}
  .table {{ overflow-x: auto; }}
  table {{ table-layout: auto; overflow-wrap: normal; }}
  tr {{ height: auto; }}
  th, td {{ padding: 0.4rem 0.15rem; }}
  td {{ height: 2.75rem; }}
  th p, td p {{ font-size: 0.85rem; }}
  td > :first-child {{ font-size: 1.25rem; }}
  .wide th p {{ font-size: 0.75rem; }}
  .wide td > :first-child {{ font-size: 0.95rem; }}
  th:first-child {{ position: sticky; left: 0; }}
  .highlight {{ --box: 3px; }}
}}
"""


def _text(text: PlacedText, tag: str = "p") -> str:
    style = f'style="--size:{text.size:.2f}pt"' + (' class="bold"' if text.is_bold else "")
    return f"<{tag} {style}><bdi>{escape(text.text)}</bdi></{tag}>"


def _cell(cell: FittedCell) -> str:
    tag = "th" if cell.style == "heading" else "td"
    return f'<{tag} class="{cell.style}">{"".join(map(_text, cell.texts))}</{tag}>'


def _table(table: FittedTable) -> str:
    columns = "".join(f'<col style="--share:{x / sum(table.widths):.2%}">' for x in table.widths)
    rows = "\n".join(
        f'<tr style="--height:{height:.2f}pt">{"".join(map(_cell, row))}</tr>'
        for row, height in zip(table.rows, table.heights, strict=True)
    )
    kind = "table wide" if len(table.widths) > _MOST_LARGE_COLUMNS else "table"
    box = f'style="--box:{table.box:.2f}pt"'
    return f'<div class="{kind}"><table {box}>{columns}\n{rows}</table></div>'


def _panel(panel: FittedPanel, anchor: str) -> str:
    blocks = "\n".join(_text(x) if isinstance(x, PlacedText) else _table(x) for x in panel.blocks)
    return (
        f'<section id="{anchor}" style="--width:{panel.width:.2f}pt;--gap:{panel.gap:.2f}pt">'
        f"<header>{_text(panel.heading, 'h2')}{_text(panel.aside)}</header>\n{blocks}</section>"
    )


def _index(links: dict[str, str]) -> str:
    items = (f'<a href="#{anchor}"><bdi>{escape(text)}</bdi></a>' for anchor, text in links.items())
    return f"<nav>{''.join(items)}</nav>"


def _page(page: PaperPage, anchor: str, has_index: bool) -> str:
    rows, links = [], dict[str, str]()
    for down, row in enumerate(page.rows):
        panels = {f"{anchor}-{down}-{across}": panel for across, panel in enumerate(row)}
        links |= {name: panel.heading.text for name, panel in panels.items()}
        rows.append(f'<div class="row">{"".join(_panel(x, n) for n, x in panels.items())}</div>')
    index = _index(links) if has_index and len({*links.values()}) >= _LEAST_IN_AN_INDEX else ""
    to_index = '<a class="to-index" href="#">Top</a>' if has_index else ""
    top = _text(page.title, "h1") + _text(page.subtitle) + index
    return "\n".join([top, *rows, _text(page.footer, "footer"), to_index])


def _pages(document: Document, paper: str) -> Iterator[str]:
    """Only paper needs a blank page, or the same back behind each of several fronts."""
    pages = paginate(document, paper)
    if document.has_index:
        titles: dict[str, str] = {}
        for number, page in enumerate(pages):
            if page and page.title.text not in titles.values():
                titles[f"page-{number}"] = page.title.text
        if len(titles) > 1:
            yield _index(titles)
    for number, page in enumerate(pages):
        is_for_paper = page is None or any(page is later for later in pages[number + 1 :])
        anchor, kind = f"page-{number}", ' class="for-paper"' if is_for_paper else ""
        content = _page(page, anchor, document.has_index) if page else ""
        yield f'<article id="{anchor}"{kind}>{content}</article>'


def write_html(document: Document, paper: str) -> bytes:
    width, height = (each - 2 * MARGIN for each in PAPERS[paper])
    # The bottom margin is narrow so that a font a little larger than planned spills no page.
    size = (
        f"@page {{ size: {paper}; margin: {MARGIN}pt {MARGIN}pt {MARGIN / 3}pt; }}\n"
        f"body {{ --page-width: {width:.0f}pt; --page-height: {height:.0f}pt; }}"
    )
    parts = [
        '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{escape(document.title)}</title>\n<style>{_STYLE}{size}</style>\n</head>\n<body>",
        *_pages(document, paper),
        "</body>\n</html>\n",
    ]
    return "\n".join(parts).encode("utf-8")
