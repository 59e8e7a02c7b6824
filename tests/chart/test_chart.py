import csv
import datetime
import re
from html.parser import HTMLParser
from itertools import takewhile
from pathlib import Path

import pypdf
import pytest

import hoselay

ODD = ["<b>Rear</b> & side", "=SUM(A1)", "@cmd", "Tip ⅞ and 1⅛"]
RIGS = """format = 2
name = "Ridge Fire"
[rig."Engine 7"]
hose = ["1.75", "2.5"]
presets = ["Crosslay 2", "Standpipe"]
[rig."Brush 2"]
presets = ["Booster line"]
"""
TESTED = """name = "Mine"
tested = { pressure = "130 psi" }
[[line]]
name = "Mine"
run = [{ hose = "1.75", length = 200 }, { fog = 150, pressure = 75 }]
"""


@pytest.fixture
def station(cli, department):
    department(
        'name = "Ridge <i>Fire</i>"\n[apparatus]\nname = "Engine 7"\n[hose."1.75"]\nc = 10\n'
    )
    for name in ODD:
        cli.ok("save", name, "200 1.75 150@100")


def rows_of(path, delimiter=","):
    lines = Path(path).read_text(encoding="utf-8-sig").splitlines()
    return list(csv.reader(lines, delimiter=delimiter))


def pages_of(path):
    return [" ".join(page.extract_text().split()) for page in pypdf.PdfReader(path).pages]


@pytest.mark.parametrize(
    "flags", ["", "--paper a4", "--units metric", "--units bar --paper letter"]
)
def test_the_standard_lays_fit_on_one_sheet(flags, cli):
    cli.ok(f"chart -o chart.pdf {flags}")
    front, back = pages_of("chart.pdf")
    assert "Crosslay 1" in front and "Pipe riser" in front
    assert "Assumptions" in back


def test_each_rig_has_a_front_and_a_back_with_only_its_own(cli, department):
    department(RIGS)
    assert cli.json("chart -o chart.pdf") == {
        "file": "chart.pdf",
        "presets": 3,
        "unanswered": [],
        "rigs": ["Engine 7", "Brush 2"],
        "revision": None,
        "notes": [],
        "warnings": [],
    }
    engine, engine_back, brush, brush_back = pages_of("chart.pdf")
    assert engine.startswith("Engine 7") and brush.startswith("Brush 2")
    assert f"Pump pressure in psi · Ridge Fire · {datetime.date.today()}" in engine
    # 75 + 15.5 × 1.5² × (1.5, 2, 2.5, 3, 3.5) = 127.3, 144.8, 162.2, 179.6, 197.1; two floors, 10
    assert "Floor 1 130 145 165 180 200" in engine and "Floor 3 140 155 175 190 210" in engine
    # 50 + 14.1 × 1.5 + 0.8 × 1.33² + 25 = 97.6, and 5 a floor
    assert "Floor 1 Floor 2 Floor 3 Floor 4 Floor 5 100 105 110 115 120" in engine
    # 15.5 × 1.5² = 34.9, and 2 × 1.5² = 4.5
    # The rig does not list 3 in hose, but Standpipe uses it: 0.8 × 1.5² = 1.8
    assert "2½ in C = 2 3 in C = 0.8 fog 150 gpm at 75 psi 150 34.9 4.5 1.8 " in engine_back
    assert "Booster" in brush and "Crosslay" not in brush
    # It lists no hose, so the back has what its lay uses: 150 × 0.3² = 13.5
    assert "gpm 1 in C = 150 fog 30 gpm at 100 psi 30 13.5 For one" in brush_back
    cli.ok("chart -o one.pdf --rig", "brush 2")
    assert pages_of("one.pdf") == [brush, brush_back]


def test_a_cell_over_the_limit_has_no_number_and_a_warned_one_has_a_mark(cli):
    cli.ok("save Long", "350 1.75 150@100")
    cli.ok("chart -o chart.txt")
    text = " ".join(Path("chart.txt").read_text(encoding="utf-8").split())
    # 100 + 34.875 × (3, 3.5, 4, 4.5, 5) = 204.6, 222.1, 239.5, 256.9, 274.4; the limit is 250
    assert "Floor 1 205 [225] 240 OVER OVER" in text
    assert "Floor 4 220 240 OVER OVER OVER" in text
    assert "Floor 1 200 [200] 200* 200* 200*" in text and "* The eductor may draw no foam" in text
    assert "gate to 120 at the wye" in text  # 50 + 15.5 × 1.608² × 1.5 + 8.7 = 118.8


def test_every_cell_is_what_pdp_answers(cli):
    cli.ok("chart -o chart.csv")
    rows = rows_of("chart.csv")
    cells = list(takewhile(any, rows[[row[0] for row in rows].index("Rig") + 1 :]))
    assert len(cells) > 150
    for _, name, line, length, floor, pump, *_ in cells:
        change = f"{length} ft " * bool(length) + f"floor {floor}" * bool(floor)
        shown = hoselay.pump_pressure(f"{name} {line} {change}".strip())
        over = "over-max-pressure" in [each["code"] for each in shown.warnings]
        assert pump == ("OVER LIMIT" if over else f"{shown.set_pressure:g}"), (name, change)


def test_a_flow_test_carries_into_the_grid(cli, home):
    home.presets.mkdir(parents=True)
    (home.presets / "mine.toml").write_text(TESTED, encoding="utf-8")
    cli.ok("chart -o chart.csv")
    pump = {(row[3], row[4]): row[5] for row in rows_of("chart.csv") if row[1] == "Mine"}
    assert (pump["200", "1"], pump["300", "3"]) == ("130", "170")  # 75 + 55 × 1.5 + 10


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


def test_many_presets_take_more_sheets_and_each_has_its_back(cli):
    for n in range(20):
        cli.ok("save", f"Lay {n} end", "crosslay 1")
    cli.ok("chart -o chart.pdf")
    pages = pages_of("chart.pdf")
    assert len(pages) > 2 and len(pages) % 2 == 0
    assert all("Pump pressure in psi" in page for page in pages[::2])
    assert all("Assumptions" in page for page in pages[1::2])
    assert re.findall(r"Lay (\d+) end", " ".join(pages)) == [str(n) for n in range(20)]


def test_the_web_page_stands_alone_and_names_stay_text(station, cli):
    cli.ok("chart -o chart.HTML")
    tags, texts, parser = set(), [], HTMLParser()
    parser.handle_starttag, parser.handle_data = lambda tag, _: tags.add(tag), texts.append
    parser.feed(Path("chart.HTML").read_text(encoding="utf-8"))
    assert not tags & {"b", "i", "script", "link", "img"}
    assert {*ODD, "145"} <= set(texts)


def test_no_cell_of_the_csv_is_a_formula(station, cli):
    cli.ok("chart -o chart.csv")
    rows = rows_of("chart.csv")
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


def test_the_semicolon_form_has_decimal_commas_in_figures_alone(cli):
    cli.ok("save", "Line 2.5", "200 2.5 250@50")
    cli.ok("chart -o chart.csv --semicolon")
    rows = rows_of("chart.csv", ";")
    assert rows[0][6:8] == ["Remarks", "Rig"]
    # 2 × 2.5² = 12.5 for each 100 ft
    assert {row[0]: row[2:6] for row in rows}["Line 2.5"] == ["250", "75", "6,3 per 50 ft", "5"]
    assert ["1¾ in", "15,5"] in [row[:2] for row in rows]
    assert ".csv" in cli.refusal("chart -o chart.pdf --semicolon")


def test_a_friction_card_gives_the_cells_and_is_named_on_the_back(cli, department):
    department(RIGS + '[hose."1.75"]\nper = "100 ft"\ncard = [["150 gpm", "30 psi"]]\n')
    cli.ok("chart -o chart.pdf")
    front, back, *_ = pages_of("chart.pdf")
    assert "Floor 1 120 135 150 165 180" in front  # 75 + 30 × (1.5, 2, 2.5, 3, 3.5)
    assert "1¾ in * card" in back and "150 30.0 4.5" in back
    assert "own coefficient" not in back


def test_floors_are_numbered_as_the_department_numbers_them(cli, department):
    department(RIGS + "[rules]\nground_floor = 0\n")
    cli.ok("chart -o chart.pdf")
    assert "Ground 130 145 165 180 200 Floor 1 135 150 170 185 205" in pages_of("chart.pdf")[0]


OWN = """format = 2
[hose."1.88"]
c = 8
[hose.ourhose]
size = "2.25 in"
c = 3
[nozzle.ourfog]
fog = 160
pressure = 50
[rig.E1]
hose = ["2.5"]
nozzle = "ourfog"
presets = []
"""


def text_of(cli, flags=""):
    cli.ok(f"chart -o chart.txt {flags}")
    return " ".join(Path("chart.txt").read_text(encoding="utf-8").split())


def test_the_back_has_every_hose_in_use_and_nothing_goes_by_its_typed_name(cli, department):
    department(OWN)
    cli.ok("save Front 200 1.88 ourfog")
    cli.ok("save Big 200 ourhose ourfog")
    cli.ok("save Odd 200 2.5 c 1.5 ourfog")
    cli.ok("save Unlisted 200 2.75 c 1 ourfog")
    text = text_of(cli)
    assert "1.88 in * 2¼ in * 2½ in 2½ in * 2¾ in * C = 8 C = 3 C = 2 C = 1.5 C = 1" in text
    assert "fog 160 gpm at 50 psi 160 20.5 7.7 5.1 3.8 2.6" in text  # C × 1.6²
    assert "ourfog" not in text and "ourhose" not in text


def test_gauge_figures_are_whole(cli, home):
    assert "outlet gauge 71 psi, or 76 psi" in text_of(cli)  # 50 + 2 × 2.66² × 1.5 = 71.2
    home.presets.mkdir(parents=True)
    own = TESTED.replace('"130 psi"', '"130 psi", from = "chart"')
    (home.presets / "mine.toml").write_text(own, encoding="utf-8")
    assert "Our own figure; calculated 145." in text_of(cli)
    in_bar = text_of(cli, "--units bar")
    assert "[9]" in in_bar and "at 5.2 bar" in in_bar  # 8.96 and 5.17
    assert "Flow-tested" not in in_bar


def test_a_deck_gun_goes_by_tip_an_aerial_by_height_and_a_wildland_lay_by_trunk_and_rise(cli):
    text = text_of(cli)
    # 80 + 25, at 29.72 × d² × √80
    assert "1⅜ in tip 1½ in tip 1¾ in tip 2 in tip 105 [105] 105 105" in text
    assert "598 gpm 814 gpm 1063 gpm" in text
    # 80 + 25 + 0.433 × 25 = 115.8, and 0.08 × 8.14² = 5.3 for each 100 ft
    assert "400 ft 500 ft Up 25 ft 125 130 135 140 145 Up 50 ft" in text
    # 100 + 150 × 0.2² = 106, 24 × 0.2² × 5 = 4.8 for each 500 ft, and 43.3 for each 100 ft up
    assert "1½ in 500 ft 1000 ft 1500 ft 2000 ft 2500 ft Level 115 120 125 130 130" in text
    assert "Up 100 ft 155 [160] 165 170 175" in text


@pytest.mark.parametrize(
    ("lay", "units", "said"),
    [
        ("aerial up 107 tip 1.5", "us", "Up 50 ft Up 75 ft Up 100 ft Up 107 ft 130 140 150 [155]"),
        ("600 1.5 down 100 20@100", "us", "250 ft 500 ft 600 ft 750 ft 1000 ft Down 100 ft 60"),
        ("300 38 100@700", "metric", "100 m 200 m 300 m 400 m 500 m Level 750 800 [850]"),
        ("monitor tip 32", "metric", "32 mm tip 35 mm tip 38 mm tip 45 mm tip 50 mm tip"),
    ],
)
def test_a_grid_has_round_steps_around_the_lay_as_carried(lay, units, said, cli, department):
    department("format = 2\n[rig.E1]\npresets = []\n")
    cli.ok(f"save Mine {lay} --units {units}")
    assert said in text_of(cli, f"--units {units}")


def test_the_csv_adds_the_other_grids_at_its_end(cli):
    cli.ok("chart -o chart.csv")
    rows = rows_of("chart.csv")
    added = rows[[row[0] for row in rows].index("Pump pressure by tip or rise") + 2 :]
    assert len(added) == 4 + 20 + 20
    lays = {
        "Deck gun": "monitor tip {tip}",
        "Ladder pipe": "{length} 5 aerial up {rise} tip 1.75",
        "Wildland lay": "{length} 1.5 up {rise} 100 1 20@100",
    }
    for _, name, _, length, rise, pump, _, _, _, tip, *_ in added:
        shown = hoselay.pump_pressure(lays[name].format(length=length, rise=rise, tip=tip))
        assert pump == ("OVER LIMIT" if shown.set_pressure > 250 else f"{shown.set_pressure:g}")


def test_on_a_phone_every_rig_and_lay_has_a_link(cli):
    cli.ok("chart -o chart.html")
    page = Path("chart.html").read_text(encoding="utf-8")
    assert "width=device-width" in page and "http" not in page
    links = re.findall('href="#([^"]+)"', page)
    assert len(links) == 15 and set(links) <= set(re.findall('id="([^"]+)"', page))
