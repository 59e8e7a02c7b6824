import pytest
from pytest import approx

from hoselay.catalog.department import Apparatus, Identity, read_department
from hoselay.catalog.hose import OwnHose
from hoselay.catalog.outlets import Tip
from hoselay.catalog.rules import Rules
from hoselay.errors import InputError, StoreError
from hoselay.store import department as department_file
from hoselay.units import US
from tests.helpers import ROOT, file_of, pdp

EXAMPLE = (ROOT / "tests" / "samples" / "format-1" / "department.toml").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("lay", "psi", "says"),
    [
        ("200 1.75 150@100", 145, "department's C"),
        ("100 red lowfog", 50 + 7.2 * 1.6**2, "lowfog (department)"),
        ("up 100 100@100", 150, "(department)"),
        ("blitz 250@100", 105.5, "22 psi at 500 gpm (department)"),
        ("blitz tip 1", 80 + 22 * (29.7 * 80**0.5 / 500) ** 2, "blitz"),
    ],
)
def test_the_departments_values_reach_the_answer_and_say_so(lay, psi, says, department, cli):
    department(EXAMPLE)
    answer = cli.json(f"pdp {lay}")
    assert (answer["pump_pressure"], answer["tank_minutes"]) == approx((psi, 750 / answer["flow"]))
    assert says in " ".join(cli.ok(f"pdp {lay}").split())


def test_values_layer_from_department_to_layout_to_step():
    text = file_of(
        "hose = 1.75, length = 100, c = 5",
        "rise = 100",
        "fog = 100",
        tail="[rules]\nelevation = 0.4",
    )
    result = pdp(text, department=EXAMPLE)
    assert result.pump_pressure == approx(145)
    assert [term.working.partition("(")[2] for term in result.lines[0].terms[1:]] == [
        "its own C)",
        "this layout)",
    ]


def test_a_changed_wye_always_loses_its_figure():
    assert pdp("wye 100@100", department='[appliance.wye]\nloss = "5 psi"').pump_pressure == 105


def test_its_units_are_those_of_bare_numbers_and_answers(department, cli):
    department('units = "bar"')
    assert cli.json("pdp 60 45 475@7")["set_pressure"] == 10.5
    assert cli.json("pdp 200 1.75 150@100 --units us")["set_pressure"] == 170


def test_mixed_units_change_what_is_shown_and_not_what_is_meant(department, cli):
    department(EXAMPLE)
    assert "200 ft (61 m)" in cli.ok("pdp 200 1.75 150@100")
    assert cli.json("pdp 200 1.75 150@100")["section"] == 50


@pytest.mark.parametrize(
    ("old", "new", "line", "says"),
    [
        ("c = 10", "c = ten", 18, "quotes"),
        ("c = 7.2", "c = -7.2", 22, "more than zero"),
        ("c = 7.2", "", 20, 'needs its "c"'),
        ("elevation", "elevaton", 15, '"elevation"'),
        ('[hose."1.75"]', "[hose.1.75]", 17, '[hose."1.75"]'),
        ("[apparatus]", "[aparatus]", 9, '"apparatus"'),
        ("pressure = 50", 'pressure = "50 gpm"', 28, "not pressure"),
        ('length = "m"', 'length = "psi"', 7, "not length"),
    ],
)
def test_a_broken_file_stops_every_calculation_with_its_line(old, new, line, says, department, cli):
    department(EXAMPLE.replace(old, new))
    for command in (
        "pdp crosslay 1",
        "list",
        "chart -o c.txt",
        "hydrant --pitot 9 --outlet 2",
        "pdp 90@90 --units us",
    ):
        message = cli.refusal(command)
        assert f"department.toml: line {line}:" in message
        assert says in message


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_the_file_is_read_as_people_save_it(encoding, home, cli):
    home.folder.mkdir()
    text = EXAMPLE.upper().replace("1.75", "1¾ in").replace(" = ", "\u00a0= ").replace("\n", "\r\n")
    (home.folder / "Department.toml.txt").write_bytes(
        text.replace("TRUE", "true").replace("FALSE", "false").encode(encoding)
    )
    assert cli.json("pdp 200 1.75 lowfog")["pump_pressure"] == approx(50 + 10 * 1.6**2 * 2)


def test_an_edit_touches_only_what_it_changes():
    edited = department_file.with_record(
        EXAMPLE, "hose", OwnHose(US.quantity("coefficient", 6)), "1.75"
    )
    assert edited == EXAMPLE.replace("c = 10", "c = 6")
    apparatus = read_department(EXAMPLE).apparatus._replace(name="Engine 9")
    assert department_file.with_record(EXAMPLE, "apparatus", apparatus) == EXAMPLE.replace(
        "Engine 7", "Engine 9"
    )


def test_entries_are_added_changed_in_kind_and_removed():
    text = department_file.with_record(EXAMPLE, "nozzle", Tip(US.quantity("bore", 1)), "lowfog")
    text = department_file.with_record(text, "hose", OwnHose(US.quantity("coefficient", 1)), "2.5")
    text = department_file.with_record(text, "hose", None, "red")
    text = department_file.with_record(
        department_file.with_record(text, "rules", Rules()), "apparatus", Apparatus()
    )
    after = read_department(text)
    assert (list(after.own_hoses), type(after.nozzle("lowfog")), after.rules.elevation) == (
        ["1.75", "2.5"],
        Tip,
        "exact",
    )
    assert "# flow-tested in May" in text


def test_changing_the_units_changes_no_figures_meaning():
    text = department_file.with_record(EXAMPLE, "", Identity("Metric now", "bar"))
    assert pdp("200 1.75 100 red lowfog", department=text).pump_pressure == approx(
        50 + (20 + 7.2) * 1.6**2
    )
    assert read_department(text).apparatus.tank.value == 750


def test_a_file_that_changed_meanwhile_is_not_written_over(home, department):
    department(EXAMPLE)
    with pytest.raises(StoreError, match="changed on disk"):
        department_file.save(home, 'name = "Mine"', was="")


def test_a_fitted_coefficient_saved_for_a_hose_moves_its_pressure(cli):
    assert cli.json("pdp 200 1.75 150@75")["pump_pressure"] == 144.75
    cli.ok("fit --length 200 --reading 150:27 --save 1.75")
    assert cli.json("pdp 200 1.75 150@75")["pump_pressure"] == approx(102)


def test_a_reading_typed_backwards_is_not_saved(cli):
    assert "usually near 15.5" in cli.refusal("fit --length 200 --reading 27:150 --save 1.75")


def test_an_appliances_other_name_changes_that_appliance():
    own = '[appliance."gated wye"]\nloss = 5\n[appliance."Deck gun"]\nloss = 10'
    assert pdp("100 2.5 wye 100@100 and 100@100", department=own).pump_pressure == 113
    assert pdp("deck gun tip 1", department=own).pump_pressure == 90


@pytest.mark.parametrize("file", ["department.txt", "department (1).toml"])
def test_a_misnamed_file_is_pointed_out(file, home, cli):
    home.folder.mkdir()
    (home.folder / file).write_text(EXAMPLE, encoding="utf-8")
    assert "Rename it department.toml" in cli.refusal("pdp crosslay 1")


def test_a_test_goes_stale_when_its_named_nozzle_changes(department, cli, tmp_path):
    department(EXAMPLE)
    text = file_of('nozzle = "lowfog"', tail="[tested]\npressure = 55")
    (tmp_path / "lay.toml").write_text(text, encoding="utf-8")
    assert cli.json("save Mine lay.toml")["set_pressure"] == 55
    department(EXAMPLE.replace("pressure = 50", "pressure = 60"))
    assert [warning["code"] for warning in cli.json("pdp mine")["warnings"]] == ["stale-test"]


@pytest.mark.parametrize(
    ("text", "change"),
    [
        ("rules.floor = 6\nrules.round_to = 10\n", ("rules", Rules())),
        (
            "hose.2.c = 7\nrules.floor = 6\nhose.4.c = 1\nrules.round_to = 10\n",
            ("hose", OwnHose(US.quantity("coefficient", 1)), "3"),
        ),
    ],
)
def test_an_edit_that_would_garble_dotted_keys_is_refused(text, change):
    with pytest.raises(InputError, match="by hand"):
        department_file.with_record(text, *change)
