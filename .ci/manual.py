# /// script
# dependencies = ["markdown-it-py>=3"]
# ///
"""Write the whole manual as one web page that needs no network: manual.py FILE.html

One file, with its pictures inside, can be searched with Ctrl+F, printed or sent on.
"""

import base64
import html
import mimetypes
import re
import sys
from pathlib import Path

from markdown_it import MarkdownIt
from markdown_it.token import Token

ROOT = Path(__file__).resolve().parent.parent
MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table")
PAGE = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>hoselay: the manual</title>
<style>
body {{ font: 17px/1.5 system-ui, sans-serif; max-width: 54em; margin: auto; padding: 1em; }}
nav {{ columns: 14em; }}
nav a {{ display: block; padding: .2em 0; }}
section {{ border-top: 3px solid #900; margin-top: 2.5em; break-before: page; }}
img {{ max-width: 100%; }}
pre, code {{ font: 15px/1.3 Consolas, monospace; background: #f1f1f1; }}
pre {{ padding: .7em; overflow-x: auto; }}
table {{ border-collapse: collapse; display: block; overflow-x: auto; margin: 1em 0; }}
th, td {{ border: 1px solid #bbb; padding: .3em .6em; text-align: left; vertical-align: top; }}
</style>
<nav id="contents">{contents}</nav>
{sections}
</html>
"""


class Manual:
    def __init__(self, root: Path) -> None:
        self.root = root.resolve()
        self.titles: dict[Path, str] = {}
        self.data_files: set[Path] = set()  # The manual links to these, so they go at its end.

    def pages(self) -> list[Path]:
        """The README, then the rest in the order of the tables that it ends with."""
        readme = self.root / "README.md"
        text = read(readme)
        docs = sorted((self.root / "docs").glob("*.md"))
        return [readme, *sorted(docs, key=lambda path: text.rfind(f"(docs/{path.name})"))]

    def anchor(self, path: Path, heading: str = "") -> str:
        return path.relative_to(self.root).as_posix() + (f":{heading}" if heading else "")

    def link(self, page: Path, target: str) -> str:
        if re.match("https?:", target):
            return target
        name, _, heading = target.partition("#")
        path = (page.parent / name).resolve() if name else page
        if path.suffix != ".md":
            self.data_files.add(path)
        return "#" + self.anchor(path, heading)

    def point_inward(self, page: Path, token: Token) -> None:
        if token.type == "link_open":
            token.attrSet("href", self.link(page, str(token.attrGet("href"))))
        elif token.type == "image":
            picture = page.parent / str(token.attrGet("src"))
            encoded = base64.b64encode(picture.read_bytes()).decode("ascii")
            token.attrSet("src", f"data:{mimetypes.types_map[picture.suffix]};base64,{encoded}")

    def page(self, path: Path) -> str:
        tokens = MARKDOWN.parse(read(path))
        for index, token in enumerate(tokens):
            if token.type == "heading_open":
                title = tokens[index + 1].content
                self.titles.setdefault(path, title)
                as_on_github = re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-")
                token.attrSet("id", self.anchor(path, as_on_github))
            for child in token.children or ():
                self.point_inward(path, child)
        return self.section(path, MARKDOWN.renderer.render(tokens, MARKDOWN.options, {}))

    def data_file(self, path: Path) -> str:
        if path.is_dir():
            links = (f'<li><a href="#{self.anchor(x)}">{x.name}</a></li>' for x in tables_in(path))
            body = f"<ul>{''.join(links)}</ul>"
        else:
            body = f"<pre>{html.escape(read(path))}</pre>"
        return self.section(path, f"<h1>{path.name}</h1>{body}")

    def section(self, path: Path, body: str) -> str:
        back = '<p><a href="#contents">Contents</a></p>'
        return f'<section id="{self.anchor(path)}">\n{body}{back}</section>\n'

    def as_html(self) -> str:
        sections = [self.page(path) for path in self.pages()]
        inside = {table for path in self.data_files for table in tables_in(path)}
        sections += map(self.data_file, sorted(self.data_files | inside))
        contents = (
            f'<a href="#{self.anchor(path)}">{html.escape(title)}</a>'
            for path, title in self.titles.items()
        )
        return PAGE.format(contents="".join(contents), sections="".join(sections))


def tables_in(folder: Path) -> list[Path]:
    return sorted(folder.rglob("*.toml"))


def read(path: Path) -> str:
    return path.read_text(encoding="utf-8")


if __name__ == "__main__":
    Path(sys.argv[1]).write_text(Manual(ROOT).as_html(), encoding="utf-8")
