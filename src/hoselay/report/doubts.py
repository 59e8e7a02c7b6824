"""The report for a suspected typing error: each possible lay with its pressure."""

from collections.abc import Sequence

from hoselay.layout.model import Layout
from hoselay.named_tuple import NamedTuple
from hoselay.report import pressure
from hoselay.report.diagram import unsolved_diagram
from hoselay.report.rows import Report, Row
from hoselay.solve.result import Result
from hoselay.workspace import LoadedLayout, Workspace

QUESTION = "WHICH DO YOU MEAN?"


class Choice(NamedTuple):
    """One possible meaning of what was typed, ready to show."""

    answer: str
    about: Sequence[Row]
    typed: str = ""


def titles(count: int) -> list[str]:
    return ["Probably", *["Or"] * (count - 2), "As typed"][-count:]


def report(why: str, choices: Sequence[Choice], keys: Sequence[str] = ()) -> Report:
    """Build the "which do you mean?" report. In the app, `keys` are the keys that pick each."""
    rows = [Row(QUESTION, tone="title"), Row(f"{why}.", tone="warning")]
    for index, (title, choice) in enumerate(zip(titles(len(choices)), choices, strict=True)):
        key = f": press {keys[index]}" if keys else ""
        rows += [Row(), Row(title + key, value=choice.answer, tone="strong"), *choice.about]
        rows += [Row(f"Type: {choice.typed}", tone="muted")] if choice.typed else []
    return Report(rows)


def choice_of(layout: Layout, workspace: Workspace, typed: str = "") -> Choice:
    return Choice(
        workspace.pressure_text(layout),
        unsolved_diagram(layout, workspace.department, workspace.units),
        typed,
    )


def of_lay(lay: LoadedLayout, workspace: Workspace, keys: Sequence[str] = ()) -> Report:
    assert lay.readings
    choices = [choice_of(each.layout, workspace, each.typed) for each in lay.readings.choices]
    return report(lay.readings.why, choices, keys)


def answer(lay: LoadedLayout, result: Result, workspace: Workspace) -> Report:
    """Return the usual pressure report, or the choices if the input is in doubt."""
    return of_lay(lay, workspace) if lay.readings else pressure.report(result)
