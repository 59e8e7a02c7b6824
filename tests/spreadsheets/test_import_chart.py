"""`hoselay import`, given a department's spreadsheet."""

import datetime
import tomllib
import zipfile
from pathlib import Path

import openpyxl
import pytest
from pytest import approx

from hoselay.store import department as department_file

HEAD = "Line,Hose,Length,Nozzle,GPM,NP,PDP\n"
CHART = f"""Mill Creek Fire,,,,,,
Engine 4 pump chart,,,,,,Checked in May
{HEAD}Front,"1 3/4\"\"",200',Fog,150,50,86
Side,1.75,150,Fog,200,50,98

Short,1¾,100,Fog,100,75,83
Big line,2.5,200,1-1/4 tip,300,50,95
Monitor,-,-,"1 3/8\"\"",500,80,100
Pump slowly in frost,,,,,,
"""
PRESSURES = {"Front": 86, "Side": 98, "Short": 83, "Big line": 95, "Monitor": 100}


def csv(text, encoding="utf-8", name="chart.csv"):
    Path(name).write_bytes(text.encode(encoding))
    return name


def workbook(sheets, merged=()):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
        for cells in merged:
            sheet.merge_cells(cells)
    book.save("chart.xlsx")
    return "chart.xlsx"


def listed(cli, *flags):
    return {each["name"]: each["set_pressure"] for each in cli.json("list", *flags)}


def words(text):
    return " ".join(text.split())


def test_a_chart_goes_in_with_its_own_pressures_and_can_be_undone(cli, home):
    before = listed(cli)
    said = words(cli.ok("import", csv(CHART)))
    assert listed(cli) == PRESSURES
    assert "Engine 4, a new rig" in said
    assert 'Row 10 was not used: "Pump slowly in frost"' in said
    assert "300 gpm is rounded. The tip flows 328 gpm" in said  # 29.7 × 1.25² × √50
    tested = tomllib.loads((home.presets / "front.toml").read_text("utf-8"))["tested"]
    assert (tested["from"], "on" in tested) == ("chart", False)
    assert "all of it already" in cli.ok("import chart.csv")
    cli.ok("import --undo")
    assert listed(cli) == before


def test_the_median_is_only_offered_until_it_is_asked_for(cli):
    # 36 / (1.5² × 2), 48 / (2² × 1.5) and 8 / 1 are each 8.
    assert "1¾ in hose could take C 8, from 3 lines" in cli.ok("import", csv(CHART))
    assert cli.json("pdp 300 1.75 100@50")["pump_pressure"] == approx(50 + 15.5 * 3)
    cli.ok("import chart.csv --medians")
    assert cli.json("pdp 300 1.75 100@50")["pump_pressure"] == approx(50 + 8 * 3)
    assert listed(cli) == PRESSURES


def test_the_median_allows_for_the_departments_safety_factor(cli, department):
    department("[rules]\nsafety_factor = 1.25\n")
    cli.ok("import --medians", csv(CHART))
    assert cli.json("pdp 200 1.75 150@50")["pump_pressure"] == approx(86)


def test_a_row_that_disagrees_is_pointed_out(cli):
    said = words(cli.ok("import", csv(CHART.replace(",98", ",128"))))
    assert said.count("disagrees") == 1
    assert "30 psi over what their median, C 8, gives" in said


@pytest.mark.parametrize(
    "text",
    [
        "PDP;Nozzle;Length (ft);Hose size;Discharge\n86;150@50;200;1,75;Front",
        "Line\tHose\tLength\tNozzle\tPump pressure\nFront\t1 3/4\"\t200'\t150 at 50\t86 psi",
        "sep=|\nName|Hose|Length|Flow|Nozzle PSI|Pump PSI\nFront|1-3/4|200|150|50|86",
        "Line,Hose,Length,Flow,NP,Pressure\n,in,ft,gpm,psi,psi\nFront,1.75,200,150,50,86",
        "Line,Lay,Flow,EP\nFront,200' of 1.75 w/ 150 @ 50 fog,150 gpm,86",
        "Line,Lay,GPM,NP,EP\nFront,200' of 1 3/4\",150,50,86",
        "Line,Hose,Nozzle,GPM,NP,EP\nFront,200 ft of 1.75 in,fog,150,50,86",
        "Line,Hose,Length,Nozzle,GPM,NP,EP\nFront,1.75,200,Combination,150,50,86\nTotal,,200,,150,,86",
        ",Hose,Length,Nozzle,PDP\nFront,1.75,２００,150/50,86",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_one_line_however_it_is_laid_out(cli, text, encoding):
    cli.ok("import", csv(text, encoding))
    answer = cli.json("pdp front +2")
    assert (answer["set_pressure"], answer["flow"]) == (105, 150)  # 50 + 36 × 300/200 = 104


def test_a_metric_chart_keeps_its_units_and_accents(cli):
    text = "Ligne;Tuyau (mm);Len (m);Débit (L/min);NP (bar);Pompe (bar)\nÉtage;4.5E1;40;400;6;7,5"
    cli.ok("import", csv(text, "cp1252"))
    assert listed(cli, "--units", "bar")["Étage"] == approx(7.5)


@pytest.mark.parametrize(
    ("row", "said"),
    [
        ("A,1.75,200,Fog,150,50,85-90", '"85-90": That is two figures, and only one can be used'),
        ("A,1.75,200,Fog,150,50,110/130", "Did you mean 130 or 110?"),
        ("A,1.75,150/200,Fog,150,50,90", 'length "150/200": That is two figures'),
        ("A,1.75,200,Fog,150-200,50,90", "Did you mean Fog 200 at 50 or Fog 150 at 50?"),
        ("A,1.75,200,8-Jul,,50,90", "Did you mean tip 7/8 at 50?"),
        ("A,2.5,200,1/1/2008,,,80", "Did you mean tip 1-1/8?"),
        ("A,1/3/2004,200,Fog,150,50,90", "Did you mean 1-3/4"),
        ("A,1.75,20,Fog,150,50,60", "20 ft is very short"),
        ("A,1.75,200,Fog,50,150,190", "150 psi is an unusual nozzle pressure"),
        ("A,1.75,200,Fog,150,50,12", "12 psi leaves nothing for friction"),
        ("A,1.75,200,Fog,150,50,1200", "Did you mean 120 psi"),
        ("A,1.75,200,7/8,95,50,120", "The nozzle flows 161 gpm, but the chart gives 95 gpm"),
        ("A,1.75,200,150@50,150,75,120", "but the chart gives 75 psi"),
        ("A,1.75,200,Fog,,,90", "What flow?"),
        ("A,,,Fog,350,100,130", "No hose size and length"),
        ("A,1.6,200,Fog,150,50,90", "Unknown hose"),
        ("A,1.75,200,Fog,150,50,=B2+5", "hoselay runs none"),
        ("A,1.75,200,Fog,150,50,90,5", '"5" has no heading'),
        ("Good,1.75,200,Fog,150,50,99", 'Another line is called "Good"'),
    ],
)
def test_an_unread_cell_is_named_and_nothing_is_imported(cli, home, row, said):
    refusal = cli.refusal("import", csv(f"{HEAD}Good,1.75,200,Fog,150,50,90\n\n{row}"))
    assert "Row 4" in refusal
    assert said in refusal
    assert not list(home.folder.rglob("*.toml"))


def test_a_height_in_a_column_that_is_not_read_is_not_passed_over(cli):
    text = "Line,Hose,Length,Nozzle,Elevation\nA,1.75,200,150@50,0\nB,1.75,200,150@50,20"
    assert 'Row 3, "B"' in (refusal := cli.refusal("import", csv(text)))
    assert "Row 2" not in refusal


def test_a_blank_pressure_is_calculated(cli):
    assert "A: 120 psi, calculated" in cli.ok("import", csv(f"{HEAD}A,1.75,200,Fog,150,50,"))


TWO_RIGS = (
    f"ENGINE 3\n{HEAD}Crosslay,1.75,200,Fog,150,50,90\nRear,2.5,200,Fog,250,50,75\n\n"
    "TANKER 9 (3000 gal)\nCrosslay,1.75,150,Fog,150,50,80\nRear,2.5,200,Fog,250,50,75\n"
)


def test_two_rigs_share_only_the_lines_that_are_the_same(cli):
    cli.ok("import", csv(TWO_RIGS))
    assert listed(cli) == {"Crosslay": 90, "Rear": 75}
    assert listed(cli, "--rig", "tanker 9") == {"Crosslay, Tanker 9": 80, "Rear": 75}
    assert "all of it already" in cli.ok("import chart.csv")
    assert "--force" in cli.refusal("import", csv(TWO_RIGS.replace(",80", ",85")))
    cli.ok("import chart.csv --force")
    assert listed(cli, "--rig", "tanker 9") == {"Crosslay, Tanker 9": 85, "Rear": 75}
    assert listed(cli)["Crosslay"] == 90


def test_rig_names_one_charts_rig_or_picks_one_of_several(cli, department):
    department('[rig.One]\npresets = ["Deck gun"]\n')
    cli.ok("import --rig Spare", csv(CHART))
    assert (listed(cli, "--rig", "spare"), list(listed(cli))) == (PRESSURES, ["Deck gun"])
    assert "Engine 3 and Tanker 9" in cli.refusal("import --rig One", csv(TWO_RIGS))
    assert "Engine 3 were left out" in cli.ok("import chart.csv --rig", "tanker 9")
    cli.ok("import --rig one", csv(f"{HEAD}A,1.75,200,Fog,150,50,90"))
    assert list(listed(cli)) == ["A", "Deck gun"]


def test_an_apparatus_keeps_its_tank_as_it_becomes_a_rig(cli, department, home):
    department('[apparatus]\nname = "Engine 4"\ntank = 750\n')
    cli.ok("import", csv(CHART))
    assert cli.json("pdp front")["tank_minutes"] == approx(5)
    cli.ok("import --undo")
    assert "rig" not in tomllib.loads(department_file.read_text(home))


CARD = 'Loss per 100 ft\nGPM,"1¾""",2.5,Remarks\n100,12,,low\n200,40,8,\n300,,18,\n'


def test_a_friction_table_gives_cards(cli):
    assert '"Remarks" was not used' in cli.ok("import", csv(CARD))
    assert cli.json("pdp 150 1.75 200@50")["pump_pressure"] == approx(50 + 40 * 1.5)
    cli.ok("import --force", csv("2.5,GPM per 50 ft\n5,200\n10,300"))
    assert cli.json("pdp 200 2.5 300@50")["pump_pressure"] == approx(50 + 10 * 4)


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("Loss per 100 ft", "Loss", "what one length the losses are for"),
        (",40,", ",35-40,", 'Row 4, column 2 "35-40": That is two figures'),
        (",40,", ",4,", "The card falls"),
    ],
)
def test_a_friction_table_is_never_guessed_at(cli, old, new, said):
    assert said in cli.refusal("import", csv(CARD.replace(old, new)))


TITLES = ["Line", "Hose", "Length", "Tip", "PDP"]


def test_a_workbook_with_merged_cells_and_a_sheet_for_each_rig(cli):
    rows = [TITLES, ["Rear", 2.5, 150, 1.125, 75], [None, None, 200, None, None]]
    sheets = {"Engine 1": rows, "Engine 2": [TITLES, ["A", 1.75, 200, 0.875, 95]], "Notes": [["x"]]}
    file = workbook(sheets, merged=["A2:A3", "E2:E3"])
    assert "Unknown sheet" in cli.refusal("import --sheet 3", file)
    cli.ok("import", file, "--sheet", "engine 1")
    assert listed(cli) == {"Rear 150": 75, "Rear 200": 75}
    assert '"Notes" is hidden, or has no chart' in cli.ok("import", file)
    assert listed(cli, "--rig", "engine 2") == {"A": 95}


def test_a_workbooks_date_and_unsaved_formula_are_not_read_as_figures(cli):
    rows = [TITLES, ["A", 1.75, 200, datetime.date(2025, 7, 8), 95], ["B", 2.5, 200, 1, "=50+25"]]
    refusal = cli.refusal("import", workbook({"Ours": rows}))
    assert 'Ours, row 2, "A", nozzle "2025-07-08": That is a date' in refusal
    assert "tip 7/8" in refusal
    assert 'pressure "=50+25"' in refusal


def test_files_past_the_limits_or_of_other_kinds_are_refused(cli):
    assert "1 MB" in cli.refusal("import", csv("x" * 1_100_000))
    assert "2,000 rows" in cli.refusal("import", csv(HEAD + "a\n" * 2000))
    assert "200 lines" in cli.refusal("import", csv(HEAD + "A,1.75,200,Fog,150,50,90\n" * 201))
    assert "No chart was found" in cli.refusal("import", csv("a,b\n1,2"))
    assert "Save it as .xlsx" in cli.refusal("import", csv("x", name="old.xls"))
    for text, said in (("0" * 11_000_000, "10 MB"), ("0", "damaged")):
        with zipfile.ZipFile("big.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr("xl/workbook.xml", text)
        assert said in cli.refusal("import big.xlsx")


SHARED_REAR = (
    "Engine 1\nLine,Hose,Length,Nozzle,PDP\nFront,1.75,200,150@75,135\nRear,2.5,200,250@50,{}\n\n"
    "Tanker 2\nLine,Hose,Length,Nozzle,PDP\nFront,1.5,150,125@100,150\nRear,2.5,200,250@50,80\n"
    "Reel,1,150,30@100,125\n"
)


def test_a_lines_name_means_this_rigs_and_another_rigs_says_so(cli):
    cli.ok("import", csv(SHARED_REAR.format(80)))
    assert cli.json("pdp front --rig", "Tanker 2")["set_pressure"] == 150
    assert cli.json("pdp front +50 --rig", "Tanker 2")["set_pressure"] == 170  # 100 + 50 × 4 / 3
    assert cli.json("pdp front --rig", "Engine 1")["set_pressure"] == 135
    assert "not on Engine 1" in cli.ok("pdp reel --rig", "Engine 1").splitlines()[0]


def test_a_corrected_line_that_was_shared_replaces_the_old_one_on_its_rig(cli):
    cli.ok("import", csv(SHARED_REAR.format(80)))
    said = " ".join(cli.ok("import --force", csv(SHARED_REAR.format(90))).split())
    assert "Rear, Engine 1 (chart) 80 → 90" in said and "will leave" not in said
    for rig, rear in (("Engine 1", 90), ("Tanker 2", 80)):
        listed = cli.json("list --rig", rig)
        assert [x["set_pressure"] for x in listed if x["name"].startswith("Rear")] == [rear]


def test_a_calculated_line_is_previewed_with_the_median_that_is_taken(cli):
    rows = "A,1.75,200,Fog,150,75,120\nB,1.75,100,Fog,150,75,97.5\nC,1.75,300,Fog,150,75,\n"
    assert "C: 145 psi, calculated" in cli.ok("import --medians", csv(HEAD + rows))  # C is 10.
    assert cli.json("pdp preset C")["set_pressure"] == 145


def test_a_fog_pressure_that_is_assumed_and_a_title_with_figures_are_pointed_out(cli):
    chart = "All fog is 75 psi\nLine,Hose,Length,Nozzle,GPM,PDP\nRed,1.75,200,Fog,150,145\n"
    said = " ".join(cli.ok("import", csv(chart)).split())
    assert "so 100 psi is taken" in said and 'not used: "All fog is 75 psi"' in said


def test_a_hidden_row_is_left_out_and_said(cli):
    rows = [HEAD.strip().split(","), *([x, 1.75, 200, "Fog", 150, 75, 140] for x in ("Old", "New"))]
    book = openpyxl.load_workbook(path := workbook({"Engine 1": rows}))
    book.active.row_dimensions[2].hidden = True
    book.save(path)
    assert "row 2 is hidden" in cli.ok("import", path)
    assert [each["name"] for each in cli.json("list")] == ["New"]


def test_the_chart_does_not_contradict_the_departments_figure_for_each_tip(cli):
    cli.ok("import", csv(f"Engine 1\n{HEAD}Gun,-,-,1 3/8,500,80,90\nGun,-,-,2,1060,80,120\n"))
    cli.ok("chart -o chart.txt")
    front = Path("chart.txt").read_text(encoding="utf-8").partition("Hose and assumptions")[0]
    assert "[90]" in front and "[120]" in front and "1¾" not in front


def test_a_blank_is_no_hose(cli):
    assert "not a name" in cli.refusal("fit --length 200 --reading 150:27 --save", " ")
