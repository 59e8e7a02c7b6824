"""Help: first for whatever is in focus, then the keys of its page."""

from typing import Any

from textual import events
from textual.app import ComposeResult

from hoselay.report.rows import Report, Row
from hoselay.tui.actions import BACK, CHECK_LAPTOP, QUIT, Action, bindings
from hoselay.tui.page import Page
from hoselay.tui.widgets.report_view import ReportView

_LAYS = {
    "+2 floor 3": "the marked preset, 2 lengths longer, on floor 3",
    "200 1.75 150 at 100": "200 ft of 1¾, fog nozzle, 150 gpm at 100 psi",
    "200 1 3/4 tip 15/16": "smooth bore; tip 1 1/8@60 for another pressure",
    "4x50 1.75 auto 150@75": "four lengths, automatic nozzle",
    "300 2.5 up 40 tip 1-1/8": "uphill; also down 40, or floor 3",
    "dual 200 3 monitor tip 1.5": "two lines side by side, and an appliance",
    "200 2.5 wye ... and ...": "and starts the next branch",
    "crosslay 1 plus ...": "plus starts another discharge",
    "dual 100 3 fdc 150": "a sprinkler connection",
    "1000 5 deliver 1000@20": "a supply line",
    "eductor 95 200 1.75 95@100": "a foam line",
    "120 4 steel 2 gate valves ...": "pipe, with its fittings",
    "60m 45mm 475lpm@700kpa": "any number can take a unit",
}
_CHECK = CHECK_LAPTOP._replace(keys="k")
_IN_ANY_REGION = ("+2 floor 3", "60m 45mm 475lpm@700kpa")


def quick_line_help(regional: dict[str, str]) -> list[Row]:
    """`regional` lays take the place of the American ones."""
    lays = _LAYS
    if regional:
        change, with_units = ({lay: _LAYS[lay]} for lay in _IN_ANY_REGION)
        lays = {**change, **regional, "... plus ...": "plus starts another discharge", **with_units}
    return [
        Row(
            "Pick a preset with ↑↓, or by typing its first letters. ← → drop and add a length, "
            "and [ ] go down and up a floor. Or type a lay, as below. Other wording is read "
            "back as a guess. "
            "Space charges a preset, or shuts it. Enter lists what else can be done; Esc clears. "
            "In the list, "
            "! marks a warning and ^ a pin."
        ),
        Row(),
        *(Row(f"{lay:29} {meaning}") for lay, meaning in lays.items()),
        Row(),
        Row(
            "The built-in figures are textbook values. Check them by flow test. "
            "Department procedure governs.",
            tone="strong",
        ),
    ]


def _key_row(action: Action, with_word: bool) -> Row:
    typed = f' Or type "{action.word}".' if with_word and action.word else ""
    return Row(f"{action.about}.{typed}", " ".join(action.key_names) or "* menu")


class HelpPage(Page[None]):
    BINDINGS = bindings([_CHECK])

    def __init__(self, about: Page[Any]) -> None:
        super().__init__(f"Help · {about.heading}")
        keys = [_key_row(action, about.TAKES_COMMAND_WORDS) for action in about.available_actions()]
        folder = Row(
            f"Your presets and department are kept in {about.workspace.home.folder}", tone="muted"
        )
        rows = [*about.explain(), Row(), Row("Keys", tone="title"), *keys, Row(), folder]
        self.report_view = ReportView(Report(rows), classes="padded")

    def available_actions(self) -> list[Action]:
        read_on = Action("turn_page(1)", "Read on", "Scroll down", "pagedown")
        return [read_on, _CHECK, BACK, QUIT]

    def body(self) -> ComposeResult:
        yield self.report_view

    def on_key(self, event: events.Key) -> None:
        if event.key in ("up", "down"):
            self.report_view.turn(lines=1 if event.key == "down" else -1)
        elif event.key == "enter":
            self.leave()
