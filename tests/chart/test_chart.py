import csv
import datetime
import re
from html.parser import HTMLParser
from pathlib import Path

import pypdf
import pytest

ODD = ["<b>Rear</b> & side", "=SUM(A1)", "@cmd", "Tip ⅞ and 1⅛"]


@pytest.fixture
def station(cli, department):
    department(
        'name = "Ridge <i>Fire</i>"\n[apparatus]\nname = "Engine 7"\n[hose."1.75"]\nc = 10\n'
    )
    for name in ODD:
        cli.ok("save", name, "200 1.75 150@100")


def pages_of(path):
    return [" ".join(page.extract_text().split()) for page in pypdf.PdfReader(path).pages]


def test_the_pdf_has_the_panel_first_and_the_tables_after(cli, department):
    department('name = "Ridge Fire"\n[apparatus]\nname = "Engine 7"\n')
    cli.ok("chart -o chart.pdf")
    panel, tables = pages_of("chart.pdf")
    assert f"Ridge Fire Engine 7 · {datetime.date.today()}" in panel
    assert "Crosslay 1 200' 1¾, 15/16 tip at 50 psi 185 160 +26 / 50 ft +5" in panel
    for said in (
        "34.9",
        "50 psi 53 82 118 161 185",
        "0.433 psi/ft",
        "Department procedure governs",
    ):
        assert said in tables


def test_names_stay_text_in_a_pdf_and_none_is_a_black_box(station, cli):
    cli.ok("save", "Насос 消防 🚒", "100@100")
    cli.ok("chart -o chart.pdf")
    text = " ".join(pages_of("chart.pdf"))
    for said in (*ODD[:3], "Tip 7/8 and 1-1/8", "Ridge <i>Fire</i>", "[U+1F692]"):
        assert said in text
    assert not {"■", "\0"} & set(text)


@pytest.mark.parametrize(("flags", "width"), [("", 612), ("--paper A4", 595), ("--units bar", 595)])
def test_paper(flags, width, cli):
    cli.ok(f"chart -o chart.pdf {flags}")
    assert round(pypdf.PdfReader("chart.pdf").pages[0].mediabox.width) == width


def test_sixty_presets_break_across_pages_with_the_heading_on_each(cli):
    for n in range(45):
        cli.ok("save", f"Lay {n} end", "courtyard lay")
    cli.ok("chart -o chart.pdf")
    *panels, tables = pages_of("chart.pdf")
    assert len(panels) > 2
    assert all(
        "Pump, psi" in page and page.count(" end ") <= page.count("Right:") for page in panels
    )
    assert re.findall(r"Lay (\d+) end", " ".join(panels)) == [str(n) for n in range(45)]
    assert "Assumptions" in tables


def test_the_web_page_stands_alone_and_names_stay_text(station, cli):
    cli.ok("chart -o chart.HTML")
    tags, texts, parser = set(), [], HTMLParser()
    parser.handle_starttag, parser.handle_data = lambda tag, _: tags.add(tag), texts.append
    parser.feed(Path("chart.HTML").read_text(encoding="utf-8"))
    assert not tags & {"b", "i", "script", "link", "img"}
    assert {*ODD, "145"} <= set(texts)


def test_no_cell_of_the_csv_is_a_formula(station, cli):
    cli.ok("chart -o chart.csv")
    rows = list(csv.reader(Path("chart.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert not [cell for row in rows for cell in row if cell[:1] in set("=+-@")]
    assert {row[0]: row[2:6] for row in rows}["'=SUM(A1)"] == ["150", "145", "11 per 50 ft", "5"]


def test_a_broken_preset_is_charted_as_having_no_answer(cli, home):
    home.presets.mkdir(parents=True)
    (home.presets / "bad.toml").write_text("?", encoding="utf-8")
    assert "bad has no answer" in cli.ok("chart -o chart.txt")
    assert "NO ANSWER" in Path("chart.txt").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("file", "says"), [("chart.doc", ".pdf, .html"), ("none/chart.pdf", "no such")]
)
def test_a_chart_that_cannot_be_written_says_why(file, says, cli):
    assert says in cli.refusal("chart -o", file)
