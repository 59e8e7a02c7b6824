"""An answer on screen: its number, large, above rows that scroll."""

from collections.abc import Callable, Iterable
from functools import partial
from itertools import zip_longest

from hoselay.errors import HoselayError, IncompleteError
from hoselay.layout.laterals import trunk_of
from hoselay.layout.model import Layout
from hoselay.report import pressure, profile_plot
from hoselay.report.diagram import unsolved_diagram
from hoselay.report.digits import large
from hoselay.report.rows import Headline, ProfileSlot, Report, Row, Tone
from hoselay.report.typeset import cells, fit, typeset, wrap_amounts
from hoselay.solve.result import Result
from hoselay.tui.widgets.debounce import Debounce
from hoselay.tui.widgets.text import Piece, TextLine, TextView
from hoselay.workspace import LoadedLayout, Workspace

# Each pair is the least window height, and the digits' scale from there up.
_DIGIT_SCALES = ((46, 4), (36, 3), (22, 2), (0, 1))
_PROFILE_FROM = (70, 26)  # The profile needs this many columns and rows.
_PROFILE_ROWS = (10, 26)  # These are its least and greatest heights.
_TWO_COLUMNS_FROM = 130  # A view this wide has room for two columns.
_WIDEST_TEXT = 110  # Longer lines are hard to read.
_TO_SET: Tone = "big"
_TRIAL: Tone = "trial"
_STRONG: Tone = "strong"


def error_row(error: HoselayError, text: str = "") -> Row:
    """Return the error as a row: a warning, unless the input is only unfinished."""
    return Row(
        text or str(error), tone="plain" if isinstance(error, IncompleteError) else "warning"
    )


def _room(head: list[TextLine], body: list[TextLine], height: int) -> tuple[int, int]:
    """How many scrolling lines show, and the furthest that they scroll."""
    room = max(height - len(head), 1)
    count = len(body)
    # Blank lines at the end are not worth scrolling to.
    while count and not any(text for text, _ in body[count - 1]):
        count -= 1
    return room, max(count - room, 0)


def _in_two_columns(lines: list[TextLine], width: int) -> list[TextLine]:
    """Split the lines at the blank one nearest their middle. Each column is this wide."""
    blanks = [n for n, line in enumerate(lines) if n and not line[0][0]]
    if not blanks:
        return lines
    split = min(blanks, key=lambda n: abs(2 * n - len(lines)))
    blank: TextLine = (("", "plain"),)
    pairs = zip_longest(lines[:split], lines[split:], fillvalue=blank)
    return [((fit(text, width), tone), *right) for ((text, tone),), right in pairs]


class ReportView(TextView):
    TAPS_REPEAT = True

    def __init__(
        self, report: Report | None = None, *, id: str | None = None, classes: str = ""
    ) -> None:
        super().__init__(id=id, classes=classes)
        self.report = report or Report([])
        # Only the pressure to set now is drawn in full size, and in the accent colour.
        self.shows_pump_pressure = False
        self._top = 0
        self._laid_out: tuple[object, list[TextLine], list[TextLine]] = (None, [], [])

    def show(self, report: Report, *, keep_place: bool = False) -> None:
        if report != self.report:
            self.report, self._laid_out = report, (None, [], [])
            self._top = self._top if keep_place else 0
            self.redraw()

    def show_error(self, error: HoselayError, rows: list[Row] | None = None) -> None:
        """Show the error in place of a number."""
        self.show(Report([error_row(error), *(rows or [])]))

    def _lay_out(self, width: int, height: int = 0) -> tuple[list[TextLine], list[TextLine]]:
        """The lines that stay put, and those that scroll."""
        scale = next(scale for rows, scale in _DIGIT_SCALES if self.app.size.height >= rows)
        has_room = width >= _PROFILE_FROM[0] and height >= _PROFILE_FROM[1]
        slot = self.report.profile if has_room else None
        shape = (width, self.in_ascii, scale, slot and height)
        if shape != self._laid_out[0]:
            top, rows = self.report.headline, self.report.rows
            head = self._headline(top, width, scale) if top else []
            if slot:
                body = self._with_profile(slot, width, height - len(head))
            else:
                body = self._typeset(rows, width)
            self._laid_out = (shape, head, body)
        return self._laid_out[1:]

    def _typeset(self, rows: list[Row], width: int) -> list[TextLine]:
        pieces = typeset(rows, min(width, _WIDEST_TEXT), in_ascii=self.in_ascii)
        return [(piece,) for piece in pieces]

    def _with_profile(self, slot: ProfileSlot, width: int, height: int) -> list[TextLine]:
        """The rows, and then a plot if they leave room for one."""
        rows, (least, most) = self.report.rows, _PROFILE_ROWS
        above = self._typeset(rows[: slot.working_from], width)
        below = self._typeset(rows[slot.working_from :], width)
        room = height - len(above) - 1
        if room - len(below) < least and width >= _TWO_COLUMNS_FROM:
            half = width // 2
            below = _in_two_columns(self._typeset(rows[slot.working_from :], half - 3), half)
        spare = min(room - len(below), most)
        if spare < least:
            return [*above, *below]
        return [*above, *below, (), *profile_plot.plot(slot.result, width, spare, self.for_console)]

    def _headline(self, top: Headline, width: int, scale: int) -> list[TextLine]:
        if not self.shows_pump_pressure and top.label in pressure.LABELS_TO_SET:
            top = top._replace(label="WOULD NEED")
        scale, tone = (scale, _TO_SET) if self.shows_pump_pressure else (1, _TRIAL)
        beside = [self.for_console(text) for text in (top.label, top.unit, *top.asides)]
        room = width - max(map(cells, beside)) - 2
        digits = large(top.number, room, scale=scale, in_ascii=self.in_ascii)
        words = [f"{beside[0]} {top.number} {beside[1]}".strip(), *beside[2:]]
        if not top.number:
            rows = [Row(top.label, tone="warning"), *(Row(x, tone="strong") for x in top.asides)]
            return [(piece,) for piece in typeset(rows, width, in_ascii=self.in_ascii)]
        room = width - len(digits[0]) - 2 if len(digits) > 1 else width
        details: list[Piece] = [
            (part, "warning" if text == top.alarm else "strong")
            for text in filter(None, (*top.details[:1], top.alarm, *top.details[1:]))
            for part in wrap_amounts(self.for_console(text), room)
        ]
        if len(digits) == 1:
            first: Tone = "title" if self.shows_pump_pressure else "strong"
            return [*(((text, first),) for text in words), *((piece,) for piece in details)]
        # The number is spelled out beside its drawing too, where there is room.
        if cells(words[0]) + len(digits[0]) + 2 > width:
            words = [beside[0], f"{top.number} {beside[1]}", *beside[2:]]
        pieces: list[Piece] = [*((word, _STRONG) for word in words), *details]
        lines: list[TextLine] = [
            (((row or "").ljust(len(digits[0]) + 2), tone), piece or ("", "plain"))
            for row, piece in zip_longest(digits, pieces)
        ]
        return [*lines, ()] if len(digits) > 3 and self.report.rows else lines

    def line_count(self, width: int) -> int:
        return sum(map(len, self._lay_out(width)))

    def lines(self, width: int, height: int) -> Iterable[TextLine]:
        head, body = self._lay_out(width, height)
        room, furthest = _room(head, body, height)
        top = min(self._top, furthest)
        shown = body[top : top + room]
        if top:
            shown[0] = ((self.for_console("▲ PgUp"), "title"),)
        if top < furthest:
            shown[-1] = ((self.for_console(f"▼ {furthest - top + 1} more lines: PgDn"), "title"),)
        return [*head, *shown]

    def turn(self, pages: int = 0, lines: int = 0) -> None:
        room, furthest = _room(*self._lay_out(*self.size), self.size.height)
        self._top = max(
            min(min(self._top, furthest) + pages * max(room - 2, 1) + lines, furthest), 0
        )
        self.redraw()

    def scroll_by_lines(self, lines: int) -> None:
        self.turn(lines=lines)

    def handle_tap(self, x: int, y: int) -> None:
        """A tap on either row that tells of more lines turns the page that way."""
        head, _ = self._lay_out(*self.size)
        if y == self.size.height - 1:
            self.turn(1)
        elif y == len(head):
            self.turn(-1)


class AnswerView(ReportView):
    """A layout's answer. Its slower parts follow once the keys have stopped."""

    def __init__(self, *, classes: str = "") -> None:
        super().__init__(classes=classes)
        self._result: Result | None = None
        # A page may put more around each report. It is given the result too, if there is one.
        self.frame: Callable[[Report, Result | None], Report] = lambda report, _: report
        self._when_keys_stop = Debounce(self)

    def show(self, report: Report, *, keep_place: bool = False) -> None:
        self._result = None
        self._when_keys_stop.cancel()
        super().show(self.frame(report, None), keep_place=keep_place)

    def _show_answer(self, report: Report, result: Result, *, keep_place: bool = False) -> None:
        super().show(self.frame(report, result), keep_place=keep_place)

    def show_result(self, result: Result, *, is_being_typed: bool = False) -> None:
        self._when_keys_stop.cancel()
        self._show_answer(pressure.report(result, is_brief=is_being_typed), result)
        self._result = result
        # A progressive lay's answer keeps to one screen, and leaves its wyes to What if.
        has_wye = any(x.node.branches[1:] for x in result.lines) and not trunk_of(result.layout)
        if has_wye and not result.is_over_limit:
            work = partial(self.run_worker, partial(self._solve_wye, result), thread=True)
            self._when_keys_stop.call(work)
        elif is_being_typed:
            self._when_keys_stop.call(partial(self._complete, result, []))

    def show_layout(self, layout: Layout, workspace: Workspace) -> None:
        """Show its answer; or its diagram, and why it has no answer yet."""
        try:
            self.show_result(workspace.solve_needed(LoadedLayout(layout)), is_being_typed=True)
        except HoselayError as error:
            if isinstance(error, IncompleteError) and not layout.lines:
                error = IncompleteError("There is no line yet.")
            rows = unsolved_diagram(layout, workspace.department, workspace.units)
            self.show_error(error, [Row(), *rows])

    def _solve_wye(self, result: Result) -> None:
        # This imports numpy, which the first frame must not wait for.
        from hoselay.report.what_if import wye_rows

        try:
            rows = wye_rows(result)
        except HoselayError as error:
            rows = [Row(f"Beyond the wye: {error}", tone="muted")]
        self.call_later(self._complete, result, rows)

    def _complete(self, result: Result, rows: list[Row]) -> None:
        if result is self._result:
            self._show_answer(pressure.report(result, rows), result, keep_place=True)
