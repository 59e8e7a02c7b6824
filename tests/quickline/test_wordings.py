"""Lays as people word them.

`wordings.tsv` is model-written, after public training material, each row with its meaning in the
shortest form. Wordings that are not understood stay in it, since they must be refused.
`tricky-wordings.tsv` is model-written to trip the reader. A row with no meaning must be refused.
"""

import csv
import re

import pytest
from pytest import approx

import hoselay
from hoselay.errors import HoselayError
from tests.helpers import ROOT


def rows(name):
    with (ROOT / "tests" / "quickline" / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


def answer_without_a_doubt(row):
    try:
        answer = hoselay.pump_pressure(row["typed"], units=row["units"])
    except HoselayError:
        return None
    is_doubted = any(each["code"] == "doubtful-input" for each in answer.warnings)
    return None if is_doubted else [answer.pump_pressure, answer.flow]


def test_nine_in_ten_are_understood_and_none_is_misread():
    answers = [(row, answer_without_a_doubt(row)) for row in rows("wordings.tsv")]
    for row, answer in answers:
        meant = hoselay.pump_pressure(row["means"], units=row["units"])
        assert answer in (None, approx([meant.pump_pressure, meant.flow], rel=0.003)), row["typed"]
    assert sum(answer is not None for _, answer in answers) > 0.9 * len(answers)


@pytest.mark.parametrize("row", rows("tricky-wordings.tsv"), ids=lambda row: row["typed"])
def test_a_tricky_wording_is_read_right_or_asked_about_or_refused(row):
    try:
        answer = hoselay.pump_pressure(row["typed"], units=row["units"])
    except HoselayError:
        assert not row["means"], "it was understood before"
        return
    assert row["means"] and "PUMP AT" not in str(answer)
    offered = re.search(r'(?:you mean|to mean) "(.*?)"', answer.warnings[0]["message"])[1]
    first, meant = (hoselay.pump_pressure(x, units=row["units"]) for x in (offered, row["means"]))
    assert (first.pump_pressure, first.flow) == approx((meant.pump_pressure, meant.flow))


def test_a_guess_leads_the_text_and_keeps_its_number_for_a_script(cli):
    words = "crosslay 1 extended 100 ft"
    first, *rest = cli.ok("pdp", words).splitlines()
    assert first == "IF YOU MEAN crosslay 1 +100"
    assert "Skipped: extended" in rest and not any("PUMP AT" in row for row in rest)
    assert cli.ok("flow --at 150", words).startswith("IF YOU MEAN")
    answer = cli.json("pdp", words)
    assert (answer["set_pressure"], answer["warnings"][0]["code"]) == (210, "guessed-wording")
    assert "crosslay 1 +100" in cli.ok("save Longer", words)


def test_a_wording_with_no_one_meaning_gives_no_confident_number():
    assert [
        row["typed"] for row in rows("unclear-wordings.tsv") if answer_without_a_doubt(row)
    ] == []


@pytest.mark.parametrize(
    ("text", "not_offered"),
    [
        ("200 1.75 tow 150@100", '"to"'),
        ("200 1.75 sector 150@100", '"cast-iron"'),
        ("200 1.75 150 ukgpm", '"gpm"'),
        ("200 110 mm 150@100", 'Did you mean "100 mm"'),
        ("200 1.75 150", "Which hose"),
    ],
)
def test_a_suggestion_does_not_lead_to_another_meaning(text, not_offered, cli):
    assert not_offered not in cli.refusal("pdp", text).replace(text, "")


def test_a_departments_own_name_comes_before_a_trade_word(department, cli):
    department("[hose.red]\nsize = 1.88\nc = 7\n[appliance.blitz]\nloss = 12")
    answer = cli.json("pdp 200 red line blitz 150@100")
    assert answer["pump_pressure"] == approx(100 + 7 * 2.25 * 2 + 12)


@pytest.mark.parametrize("name", ["Engine 2 has", "truck 3 pulls a", "crew 2", "Company 4:"])
def test_a_companys_number_is_not_a_count_of_lines(name, cli):
    answer = cli.json("pdp", f"{name} 200 ft 1.75 attack line 150@100")
    assert (answer["flow"], answer["pump_pressure"]) == (150, approx(100 + 15.5 * 1.5**2 * 2))
