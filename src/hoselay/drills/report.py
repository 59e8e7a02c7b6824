"""A drill as rows and as JSON. Nothing here may look like a pressure to pump."""

from collections import Counter
from collections.abc import Iterable, Sequence
from statistics import median
from typing import NamedTuple

from hoselay.chart.reference import friction_and_height, hose_figure, hose_heading
from hoselay.drills.kinds import KINDS
from hoselay.drills.marking import Verdict, tolerance
from hoselay.drills.problems import Problem
from hoselay.drills.record import Attempt
from hoselay.layout.steps import Hose
from hoselay.report import json_output, pressure
from hoselay.report.diagram import unsolved_diagram
from hoselay.report.rows import NBSP, Row, Tone, gauge, minutes_and_seconds, warning_rows
from hoselay.schema.records import Table
from hoselay.units import Quantity, Units

_LATEST = 10  # results of a kind that its progress shows


class AnsweredProblem(NamedTuple):
    problem: Problem
    answer: Quantity
    mark: Verdict
    seconds: int


def picture(problem: Problem) -> list[Row]:
    result = problem.result
    return unsolved_diagram(result.layout, result.basis.department, result.units)


def right_answer(problem: Problem) -> str:
    result = problem.result
    needed, setting = result.units.show("pressure", result.pump_pressure), result.set_pressure
    on_gauge = f"{gauge(setting)} {setting.unit.symbol}"
    return needed if needed == on_gauge else f"{needed}, or {on_gauge} on the gauge"


def _time(seconds: float) -> str:
    return minutes_and_seconds(seconds / 60)


def verdict(answered: AnsweredProblem) -> list[Row]:
    problem, answer, (is_right, mistake), seconds = answered
    said = f"{'RIGHT' if is_right else 'WRONG'}. You said {answer}"
    return [
        Row(f"{said}, in {_time(seconds)}.", tone="title" if is_right else "warning"),
        *([Row(mistake.explanation, tone="warning")] if mistake else []),
        Row(f"The answer is {right_answer(problem)}.", tone="strong"),
    ]


def solution(answered: AnsweredProblem) -> list[Row]:
    result = answered.problem.result
    return [*verdict(answered), *warning_rows(result.warnings), *pressure.working(result)]


def summary(answers: Sequence[AnsweredProblem]) -> list[Row]:
    right, usual = sum(x.mark.is_right for x in answers), median(x.seconds for x in answers)
    rows = [Row(f"{right} of {len(answers)} right. Usual time: {_time(usual)}.", tone="title")]
    for number, (problem, answer, mark, _) in enumerate(answers, 1):
        setting = problem.result.set_pressure
        words = "right" if mark.is_right else f"{answer}, not {gauge(setting)}"
        tone: Tone = "plain" if mark.is_right else "warning"
        rows.append(Row(f"{number:2}. {problem.kind.title}: {words}", tone=tone))
    made = Counter(x.mark.mistake.explanation for x in answers if x.mark.mistake)
    return [
        *rows,
        *(Row(f"{count} × {words}", tone="strong") for words, count in made.most_common()),
    ]


def progress(attempts: Sequence[Attempt]) -> list[Row]:
    rows = [Row(f"Your latest {_LATEST} of each kind: + is right, and x wrong.", tone="muted")]
    for kind in KINDS:
        latest = [each for each in attempts if each.kind == kind.name][-_LATEST:]
        marks = "".join("+" if each.right else "x" for each in latest)
        score = (
            f"{marks.count('+'):2} of {len(latest):<2} {_time(median(x.seconds for x in latest))}"
            if latest
            else "none yet"
        )
        rows.append(Row(f"{kind.title:18}{marks:{_LATEST + 1}}{score}".replace(" ", NBSP)))
    return [*rows, Row("Kinds that you missed lately come up more often.", tone="muted")]


def figures_used(problems: Iterable[Problem]) -> list[str]:
    """The department's figures that these problems need, which an operator should know."""
    results = [problem.result for problem in problems]
    basis, units = results[0].basis, results[0].units
    steps = (step for result in results for line in result.layout.lines for step in line.run)
    names = dict.fromkeys(step.hose for step in steps if isinstance(step, Hose))
    hoses = sorted(map(basis.department.hose, names), key=lambda hose: hose.size.value)
    listed = "; ".join(f"{hose_heading(hose)}, {hose_figure(hose, units)}" for hose in hoses)
    return [
        *(f"WARNING: {warning.message}" for warning in results[0].warnings),
        f"Hose: {listed}.",
        *friction_and_height(basis, hoses),
        f"An answer within {tolerance(units)} is right.",
    ]


def data(problems: Sequence[Problem], seed: int, units: Units) -> Table:
    def number(psi: float) -> float | None:
        return json_output.number(units, "pressure", psi)

    rows = [
        {
            "question": problem.question,
            "lay": problem.lay,
            "answer": number(problem.result.pump_pressure),
            "mistakes": [
                {"name": x.name, "pressure": number(x.pressure)} for x in problem.mistakes
            ],
        }
        for problem in problems
    ]
    warnings = dict.fromkeys(each for problem in problems for each in problem.result.warnings)
    return {
        "units": units.name,
        "seed": seed,
        "problems": rows,
        **json_output.remarks((), tuple(warnings)),
    }
