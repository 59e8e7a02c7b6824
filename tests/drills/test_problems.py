import re

import pytest
from pytest import approx

from hoselay.catalog import regions
from hoselay.catalog.hose import hose_label
from hoselay.drills.equipment import equipment_of
from hoselay.drills.kinds import KINDS
from hoselay.drills.problems import Problems
from hoselay.layout.steps import Appliance, Floor, Hose, Rise
from hoselay.workspace import Workspace

BRUSH = '[rig."Brush 2"]\nhose = ["1"]\npresets = ["Booster line"]\n'


@pytest.mark.parametrize("region", regions.NAMES)
def test_each_lay_gives_its_answer_through_pdp_with_no_warning(region, department, cli):
    department(f'region = "{region}"')
    problems = cli.json("drill --count 40 --seed 3")["problems"]
    assert len({each["question"] for each in problems}) == len({x["lay"] for x in problems}) == 40
    for problem in problems:
        answer = cli.json("pdp", problem["lay"])
        assert (answer["pump_pressure"], answer["warnings"]) == (approx(problem["answer"]), [])


@pytest.mark.parametrize("level", [1, 2, 3])
@pytest.mark.parametrize("region", regions.NAMES)
def test_no_common_mistake_is_within_the_tolerance(region, level, department, cli):
    department(f'region = "{region}"')
    found = cli.json(f"drill --level {level} --count 10 --seed 2")
    within = {"us": 5, "metric": 35, "bar": 0.35}[found["units"]]
    for problem in found["problems"]:
        passing = {
            x["name"]
            for x in problem["mistakes"]
            if abs(x["pressure"] - problem["answer"]) < within
        }
        assert passing <= {"floor-miscounted", "whole-flow"}
        assert "length-left-out" in [x["name"] for x in problem["mistakes"]]


@pytest.mark.parametrize("flags", ["", "--units bar", "--units us"])
@pytest.mark.parametrize("region", regions.NAMES)
def test_no_figure_is_left_unrounded(region, flags, department, cli):
    department(f'region = "{region}"')
    printed = cli.ok(f"drill --count 20 --seed 4 {flags}")
    problems = cli.json(f"drill --count 20 --seed 4 {flags}")["problems"]
    assert not re.findall(r"\d+\.\d{6,}", " ".join([printed, *(x["lay"] for x in problems)]))


def test_a_ladder_pipe_on_large_hose_is_not_taken_for_a_hand_line(department, home, cli):
    cli.ok("save Ladder 200 3 ladder pipe 100 3 up 75 tip 1-1/4")
    department('[rig.Truck]\npresets = ["Ladder"]\n')
    equipment = equipment_of(Workspace(home))
    assert not equipment.hand_lines
    assert [mount for mount, _ in equipment.master_streams] == [Appliance("aerial")]


def says(question, number, unit):
    found = re.findall(rf"([\d.]+) {re.escape(unit.symbol)}", question)
    return approx(abs(number), rel=0.01) in map(float, found)


@pytest.mark.parametrize("region", regions.NAMES)
def test_the_wording_states_every_fact_that_the_answer_depends_on(region, department, home):
    department(f'region = "{region}"')
    for problem in Problems(Workspace(home), 5).take(40):
        question, result = problem.question, problem.result
        flow, pressure = result.units["flow"], result.units["pressure"]
        for line in result.lines:
            for term in line.terms:
                match term.step:
                    case Hose(name, length, abreast):
                        assert f"{length} of {hose_label(name)} hose" in question
                        assert (abreast == 1) or "two lines side by side" in question
                    case Floor(floor):
                        assert f"floor {floor} (the pump is on floor" in question
                    case Rise(rise):
                        assert says(question, rise.number, rise.unit)
                        assert ("above" if rise.number > 0 else "below") in question
                    case Appliance(name):
                        assert name in question
                        assert says(question, pressure.of(term.pressure), pressure) or (
                            not term.pressure and "no loss" in question
                        )
                    case _:
                        assert term.kind in ("outlet", "branch"), question
            if not line.node.branches:
                assert says(question, flow.of(line.flow), flow)
                assert says(question, pressure.of(line.nozzle_pressure), pressure)


def test_a_seed_gives_the_same_problems_and_another_seed_others(cli):
    first, again, other = (cli.json(f"drill --seed {seed}")["problems"] for seed in (7, 7, 8))
    assert first == again != other


@pytest.mark.parametrize("level", [1, 2, 3])
def test_a_level_has_each_of_its_kinds_and_no_others(level, home):
    kinds = {problem.kind for problem in Problems(Workspace(home), 1, level).take(20)}
    assert kinds == {kind for kind in KINDS if kind.level == level}


def test_problems_use_only_the_rigs_hose_and_its_own_figures(department, cli):
    department(f'{BRUSH}[hose."1"]\nc = 100\n')
    for problem in cli.json("drill --level 1 --count 5 --seed 1")["problems"]:
        feet = int(problem["lay"].split()[0])
        assert problem["answer"] == approx(100 + 100 * 0.3**2 * feet / 100)
        assert problem["question"].startswith("Brush 2, pull Booster line")
    # 200 to 400 ft. At 150 ft, leaving out the length is only 4.5 psi out.
    assert "only 5 different problems" in cli.refusal("drill --level 1 --count 6")


def test_a_flow_tested_lay_is_never_marked_by_sums(department, home, cli):
    department('[rig.One]\npresets = ["Red"]\n')
    home.presets.mkdir()
    (home.presets / "red.toml").write_text(
        'name = "Red"\n[[line]]\nrun = [{hose = "1.75", length = 200}, {fog = 150}]\n'
        "[tested]\npressure = 150\n",
        encoding="utf-8",
    )
    problems = cli.json("drill --level 1 --count 5")["problems"]
    assert not [x for x in problems if x["lay"].startswith("200") or "Red" in x["question"]]


def test_a_rig_with_nothing_to_drill_on_says_so(department, cli):
    department('[rig."Tender 4"]\npresets = ["Supply line"]\n')
    assert "Tender 4 has nothing to drill on" in cli.refusal("drill")


def test_missed_kinds_come_more_often(home):
    problems = Problems(Workspace(home), 2)
    kinds = [problems.next({"hill": 11}).kind.name for _ in range(60)]
    assert kinds.count("hill") > 25  # 11 in 18 is 37; unweighted, it would be 7


def test_no_booster_line_is_fed_by_large_hose(cli):
    lays = [each["lay"] for each in cli.json("drill --count 100 --level 3 --seed 1")["problems"]]
    trunks = {lay.split()[1] for lay in lays if re.search(r"wye \d+ 1 ", lay)}
    assert trunks and trunks <= {"1.5", "1.75"}
