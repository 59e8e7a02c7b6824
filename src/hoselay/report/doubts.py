"""What is shown in place of PUMP AT: a guess at some prose, or each reading of a doubt."""

from collections.abc import Sequence
from typing import NamedTuple

from hoselay.layout.describe import describe
from hoselay.layout.model import Layout
from hoselay.layout.steps import is_outlet
from hoselay.quickline.typed_lay import Guess
from hoselay.report import pressure
from hoselay.report.diagram import unsolved_diagram
from hoselay.report.rows import Report, Row, note_rows, warning_rows
from hoselay.solve.result import Result
from hoselay.workspace import LoadedLayout, Workspace

QUESTION = "WHICH DO YOU MEAN?"
GUESS = "IF YOU MEAN"


class Choice(NamedTuple):
    """One possible meaning of what was typed, ready to show."""

    answer: str
    about: Sequence[Row]
    typed: str = ""


def titles(count: int, *, ends_as_typed: bool = True) -> list[str]:
    return ["Probably", *["Or"] * (count - 2), "As typed" if ends_as_typed else "Or"][-count:]


def report(
    why: str, choices: Sequence[Choice], keys: Sequence[str] = (), *, ends_as_typed: bool = True
) -> Report:
    """Build the "which do you mean?" report. In the app, `keys` are the keys that pick each."""
    rows = [Row(QUESTION, tone="title"), Row(f"{why}.", tone="warning")]
    for index, (title, choice) in enumerate(
        zip(titles(len(choices), ends_as_typed=ends_as_typed), choices, strict=True)
    ):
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
    return report(lay.readings.why, choices, keys, ends_as_typed=lay.readings.ends_as_typed)


def of_guess(guess: Guess, result: Result, how_to_accept: str) -> Report:
    """The lay as it was read, and only then its pressure, in ordinary type."""
    units, flow = result.units, result.units.show("flow", result.flow, 0)
    setting = pressure.listed(result)
    if result.is_given:
        answer = f"at {setting} it flows {flow}"
    elif result.is_over_limit:
        answer = "it is OVER the pressure LIMIT"
    else:
        answer = f"it needs {setting}, for {flow}"
    steps = [
        Row(
            describe(step, units, line.nozzle_pressure if is_outlet(step) else None),
            indent=2,
            tone="strong",
        )
        for line in result.lines
        for step in line.node.line.run
    ]
    if len(result.lines) > 1:
        steps = list(unsolved_diagram(result.layout, result.basis.department, units))
    rows = [
        Row(f"{GUESS} {guess.short_form}", tone="title"),
        *steps,
        *([Row(f"Skipped: {', '.join(guess.skipped)}", tone="warning")] if guess.skipped else []),
        Row(f"Then {answer}. {how_to_accept}"),
        *warning_rows(each for each in result.warnings if each.code != "guessed-wording"),
        *pressure.working(result),
        *note_rows(result.notes),
    ]
    return Report(rows)


def answer(lay: LoadedLayout, result: Result, workspace: Workspace) -> Report:
    """The usual pressure report, unless the input is a guess or in doubt."""
    if lay.readings:
        return of_lay(lay, workspace)
    if lay.guess:
        return of_guess(lay.guess, result, "To confirm it, type it as above.")
    return pressure.report(result)
