"""A worksheet: questions with room to work, then the answer key on pages of its own."""

from collections.abc import Iterator, Sequence

from hoselay.documents.model import (
    Cell,
    CellTable,
    Document,
    Panel,
    PaperSheet,
    Paragraph,
    Side,
    headings,
)
from hoselay.drills.problems import Problem
from hoselay.drills.report import figures_used, right_answer
from hoselay.report import pressure
from hoselay.report.rows import NBSP

_QUESTIONS_ON_A_PAGE = 4
_ANSWERS_ON_A_PAGE = 10
_FOOTER = "For practice only. These are not pressures for a real fire."


def _question(number: int, problem: Problem) -> Panel:
    unit = problem.result.units["pressure"].symbol
    room = [headings("Working", f"Answer, {unit}"), [Cell(notes=("", "")), Cell()]]
    return Panel(f"{number}.", [Paragraph(problem.question), CellTable(room, first_column=4)])


def _working(problem: Problem) -> Iterator[Paragraph]:
    for row in pressure.working(problem.result):
        text = row.text.replace(NBSP, " ")
        if row.label and row.value:
            yield Paragraph(f"{row.value}  {row.label}: {text}", is_bold=row.tone == "strong")
        elif row.tone == "title":
            yield Paragraph(text, is_bold=True)


def _answer(number: int, problem: Problem) -> Panel:
    return Panel(f"{number}. {right_answer(problem)}", list(_working(problem)))


def _in_groups(panels: list[Panel], size: int) -> list[list[Panel]]:
    return [panels[at : at + size] for at in range(0, len(panels), size)]


def worksheet(problems: Sequence[Problem], seed: int) -> Document:
    department = problems[0].result.basis.department
    subtitle = " · ".join(
        filter(None, (department.rig_name, department.identity.name, f"Set {seed}"))
    )
    figures = Panel("Figures", [Paragraph(" ".join(figures_used(problems)))])
    questions = [_question(*each) for each in enumerate(problems, 1)]
    first, *rest = _in_groups(questions, _QUESTIONS_ON_A_PAGE)
    answers = [_answer(*each) for each in enumerate(problems, 1)]
    sides = [
        *(Side("Pump drill", subtitle, group, _FOOTER) for group in ([figures, *first], *rest)),
        *(
            Side("Pump drill: answer key", subtitle, group, _FOOTER, most_columns=2)
            for group in _in_groups(answers, _ANSWERS_ON_A_PAGE)
        ),
    ]
    return Document("Pump drill", [PaperSheet(side) for side in sides])
