"""What is shown in place of PUMP AT: a guess at some prose, or each reading of a doubt."""

from collections.abc import Callable, Sequence
from itertools import zip_longest
from typing import NamedTuple

from hoselay.catalog.department import Department
from hoselay.catalog.outlets import Automatic, Fog, Tip, usual_pressure
from hoselay.doubts.amounts import find_typo, with_explicit_units
from hoselay.doubts.doubt import Doubt, Meant
from hoselay.doubts.feed import places
from hoselay.layout.describe import brief, describe, with_its_nozzle
from hoselay.layout.model import Layout
from hoselay.layout.steps import Step, is_outlet
from hoselay.quickline.typed_lay import Guess, Reading
from hoselay.report import pressure
from hoselay.report.diagram import unsolved_diagram
from hoselay.report.rows import Report, Row, note_rows, warning_rows
from hoselay.solve.result import Result
from hoselay.units import Units
from hoselay.workspace import LoadedLayout, Workspace

QUESTION = "WHICH DO YOU MEAN?"
GUESS = "IF YOU MEAN"


class StepReading(NamedTuple):
    step: Step
    words: str
    brief: str


def report(
    doubt: Doubt[Meant],
    answer_and_rows: Callable[[Meant], tuple[str, Sequence[Row]]],
    keys: Sequence[str] = (),
) -> Report:
    """Each reading with its answer. In the app, `keys` are the keys that pick them."""
    rows = [Row(QUESTION, tone="title"), Row(f"{doubt.why}.", tone="warning")]
    for title, reading, key in zip_longest(doubt.titles, doubt.readings, keys):
        answer, about = answer_and_rows(reading)
        heading = f"{title}: press {key}" if key else title
        rows += [Row(), Row(heading, value=answer, tone="strong"), *about]
    return Report(rows)


def of_lay(doubt: Doubt[Reading], workspace: Workspace, keys: Sequence[str] = ()) -> Report:
    def answer_and_rows(reading: Reading) -> tuple[str, list[Row]]:
        diagram = unsolved_diagram(reading.layout, workspace.department, workspace.units)
        typed = Row(f"Type: {reading.typed}", tone="muted")
        return workspace.pressure_text(reading.layout), [*diagram, typed]

    return report(doubt, answer_and_rows, keys)


def step_doubt(
    step: Step, layout: Layout, department: Department, units: Units
) -> Doubt[StepReading] | None:
    """The doubt about a step that is in the layout, as a form or the builder asks it."""
    feed = next((each.feed for each in places(layout, department) if each.step is step), None)
    if not (feed and (doubt := find_typo(step, feed, department, units))):
        return None

    def reading(each: Step) -> StepReading:
        at = None
        if isinstance(each, Tip | Fog | Automatic) and not each.pressure:
            at = usual_pressure(each, feed.mounted, department.region.nozzle_pressures)
        return StepReading(
            with_explicit_units(each), describe(each, units, at), brief(each, units, at)
        )

    return doubt.map(reading)


def of_step(
    doubt: Doubt[StepReading], placed: Callable[[Step], Layout], workspace: Workspace
) -> Report:
    return report(doubt, lambda x: (workspace.pressure_text(placed(x.step)), [Row(x.words)]))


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
            with_its_nozzle(
                describe,
                step,
                result.basis.department,
                units,
                line.nozzle_pressure if is_outlet(step) else None,
            ),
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
    if lay.doubt:
        return of_lay(lay.doubt, workspace)
    if lay.guess:
        return of_guess(lay.guess, result, "To confirm it, type it as above.")
    return pressure.report(result)
