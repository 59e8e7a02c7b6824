"""The order of the set-up questions."""

from hoselay.interview.option import Option
from hoselay.interview.questions import Asking, EditLines, Finished, Pick
from hoselay.interview.setup import department_questions, hose_questions
from hoselay.interview.setup.progress import Progress

_CHART, _ADD, _FINISH = range(3)


def _ask_what_next(progress: Progress) -> Asking:
    """Choose the rig that the later parts ask about, or finish. The first rig needs no choosing."""
    department = progress.laptop.department
    if not department.own_rigs:
        progress.rig_name = department.rig_name
        return
    options: list[Option[int | str]] = [
        Option(_CHART, "Write the pump chart", "and finish"),
        Option(_ADD, "Add a rig"),
        Option(_FINISH, "Finish"),
    ]
    options += [Option(name, f"Change {name}") for name in department.rigs]
    choice = yield Pick("next", "What next?", options)
    if choice in (_CHART, _FINISH):
        progress.wants_chart = choice == _CHART
        yield Finished()
    progress.rig_name = "" if choice == _ADD else choice


def _ask_lines(progress: Progress) -> Asking:
    yield EditLines(progress.rig_name)


PARTS = (
    department_questions.ask_region,
    department_questions.ask_name,
    _ask_what_next,
    department_questions.ask_pump,
    _ask_lines,
    hose_questions.ask_hose,
    hose_questions.ask_friction,
    _ask_what_next,
)
