"""Past the limit there is no pressure to pump; and figures that would mislead are left out."""

import pytest
from pytest import approx

from hoselay.solve.remedies import shortfalls
from tests.driver import running
from tests.helpers import flow_at, pdp, run_python

LONG = "1200 1.75 150@100"


def short_of(text, **options):
    result = pdp(text, **options)
    return shortfalls(result, result.limit)


def test_the_answer_says_what_flows_and_what_would_work(cli):
    text = cli.ok("pdp", LONG)
    assert text.startswith("OVER LIMIT")
    assert "Per 50" not in text
    for said in (
        "flows 104 gpm",  # 150 × √(250 / 518.5)
        "the 1¾ in hose changed to 2½ in, at 155 psi",  # 2 in would need 316
        "a second line beside the 1¾ in hose, at 205 psi",
        "no longer than 400 ft, at 240 psi",
    ):
        assert said in text
    answer = cli.json("pdp", LONG)
    assert (answer["pump_pressure"], answer["set_pressure"]) == (518.5, 520)


@pytest.mark.parametrize(
    "lay",
    [
        "200 1.75 tip 2",
        "1500 1.75 auto 150",
        "600 2.5 wye 900 1.75 up 60 150@100 and 200 1.75 tip 7/8",
        "900 1.75 up 400 200 1.75 down 380 150@100",
        "700 2.5 up 600 tip 1",
    ],
)
def test_the_flow_at_the_limit_is_what_the_flow_solver_gives(lay):
    assert short_of(lay)[0].flow == approx(flow_at(lay, 250).flow, rel=1e-4, abs=1e-3)


def test_only_changes_that_work_are_given():
    assert short_of("700 2.5 up 600 tip 1")[0].remedies == []
    # 3½ in would need 210 psi and 4 in 190, both more than supply hose bears.
    (short,) = short_of("1000 3 deliver 400@155")
    assert short.remedies[0].becomes.hose == "4.5"
    (short,) = short_of("400 1.75 up 280 150@100")  # 50 ft would do, but does not reach
    assert "shorter" not in [remedy.kind for remedy in short.remedies]


def test_a_crew_is_given_only_hose_that_it_can_handle():
    (short,) = short_of("1500 2.5 up 200 tip 1-1/4")  # 3 in would need 266, and 3½ in 192
    assert "larger" not in [remedy.kind for remedy in short.remedies]
    (short,) = short_of("dual 100 3 standpipe floor 37 150 2.5 tip 1-1/8")
    assert [(each.kind, each.becomes.hose) for each in short.remedies] == [("shorter", "2.5")]


@pytest.mark.parametrize(
    "lay", ["standpipe floor 50", "standpipe posted 300", "700 2.5 up 600 tip 1"]
)
def test_where_height_is_the_cause_the_advice_is_high_pressure_hose(cli, lay):
    said = " ".join(warning["message"] for warning in cli.json("pdp", lay)["warnings"])
    assert "high-pressure hose, or pumps in series" in said
    assert "Lower the pressure" not in said and "larger hose" not in said


def test_the_advice_fits_the_cause_and_names_its_hose(cli):
    held = cli.ok("pdp 100 3 standpipe posted 250 floor 30 prv 50 150 1.75 150@100")
    assert "in series" not in held and "second pump" not in held
    assert "run 2 of the 1¾ in hose" in cli.ok("pdp 100 1.75 eductor 95 1000 1.75 95@100")


def test_each_discharge_that_is_over_gets_its_own_changes():
    found = short_of(f"{LONG} plus 100 1.75 150@100 plus 500 1.75 150@100")
    assert [(short.name, len(short.remedies)) for short in found] == [("Line 1", 3), ("Line 3", 3)]


@pytest.mark.parametrize("ending", ["txt", "csv", "html"])
def test_lists_and_charts_give_no_pressure(cli, tmp_path, ending):
    cli.ok("save Long", LONG)
    cli.ok(f"chart -o chart.{ending}")
    for text in (cli.ok("list"), (tmp_path / f"chart.{ending}").read_text(encoding="utf-8")):
        assert "OVER LIMIT" in text
        assert text.count("520") == text.count("520 psi is over") + text.count("holds 520")


async def test_the_first_screen_gives_no_pressure_and_what_if_starts_at_the_limit():
    async with running() as op:
        await op.press("«200 1.75 tip 2»")
        assert (op.number, "OVER LIMIT" in op.text) == (None, True)
        await op.press("tab")
        assert op.number == 250


def test_it_needs_no_numpy():
    lay = "300 2.5 wye 900 1.75 150@100 and 900 1.75 150@100"
    code = f"import sys, hoselay; hoselay.pump_pressure({lay!r}); print('numpy' in sys.modules)"
    assert run_python("-c", code).stdout.strip() == b"False"


@pytest.mark.parametrize(
    "lay",
    [
        "eductor 95 150 1.75 95@100",
        "100 2.5 eductor 190 wye 150 1.75 95@100 and 150 1.75 95@100",
    ],
)
def test_a_foam_line_has_no_figure_for_one_more_length(cli, lay):
    answer = cli.json("pdp", lay)
    assert (answer["per_length"], answer["per_floor"]) == (None, None)
    assert "Per 50" not in cli.ok("pdp", lay)
