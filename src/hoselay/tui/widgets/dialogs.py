"""Short questions, asked at the foot of the screen so that the work stays in view."""

from collections.abc import Callable, Sequence
from typing import ClassVar, TypeVar

from textual import events
from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Horizontal, Vertical
from textual.screen import ModalScreen

from hoselay.errors import HoselayError
from hoselay.interview.option import Option
from hoselay.report.rows import Report, Row, message
from hoselay.report.typeset import cells
from hoselay.tui.actions import Action
from hoselay.tui.widgets.bars import Bar
from hoselay.tui.widgets.keys import KeyBar
from hoselay.tui.widgets.report_view import ReportView
from hoselay.tui.widgets.row_list import Item, RowList
from hoselay.tui.widgets.text import Label
from hoselay.tui.widgets.text_input import TextInput

Reply = TypeVar("Reply")
_EXPLANATION_SHARE = 0.45  # An explanation may take this share of the window, as in app.tcss.
_BARS = 3  # They are the page's title, the dialog's title and its keys.
_DIGITS = tuple("1234567890")  # They are in the keyboard's order.
CHOOSE = Action("accept", "Choose", "Take the highlighted row", "enter")
CANCEL = Action("cancel", "Back", "Close this, and change nothing", "escape")


def numbered(options: Sequence[Option[Reply]]) -> list[Item]:
    width = max((len(each.group) + 1 for each in options if each.group), default=0)
    items = []
    for index, option in enumerate(options):
        is_first = not index or option.group != options[index - 1].group
        digit = f"{_DIGITS[index]}) " if index < len(_DIGITS) else "   "
        group = option.group if is_first else ""
        items.append(Item(group.ljust(width) + digit + option.text, option.about))
    return items


def digit_index(event: events.Key, count: int) -> int | None:
    """The row that a digit key picks, if it picks one."""
    digits = _DIGITS[:count]
    return digits.index(event.character) if event.character in digits else None


class Dialog(ModalScreen[Reply | None]):
    BINDINGS: ClassVar[list[BindingType]] = [
        ("escape", "cancel"),
        ("pagedown", "turn_page(1)"),
        ("pageup", "turn_page(-1)"),
    ]
    KEYS: ClassVar[Sequence[Action]] = (CANCEL,)

    def __init__(self, title: str, rows: Sequence[Row] = ()) -> None:
        super().__init__()
        self._title = title
        self.report_view = ReportView(Report(list(rows)), classes="fitted")

    def compose(self) -> ComposeResult:
        with Vertical():
            yield Bar(self._title, id="heading")
            yield from self.body()
            yield KeyBar(self.KEYS)

    def body(self) -> ComposeResult:
        raise NotImplementedError

    def reply(self, value: Reply | None) -> None:
        if self.is_active:  # A second key may already have been on its way.
            self.dismiss(value)

    def action_cancel(self) -> None:
        self.reply(None)

    def action_turn_page(self, pages: int) -> None:
        self.report_view.turn(pages)


class ListDialog(Dialog[Reply]):
    """A dialog around a list. Descriptions too wide for their rows show under it, one at a time."""

    KEYS: ClassVar[Sequence[Action]] = (CHOOSE, CANCEL)

    def __init__(self, title: str, row_list: RowList, rows: Sequence[Row] = ()) -> None:
        super().__init__(title, rows)
        self.row_list, self.description = row_list, ReportView(id="description")
        self._items: Sequence[Item] = ()

    def show_items(self, items: Sequence[Item], index: int | None) -> None:
        self._items = items
        self.row_list.show_items(items, index)

    def fit_window(self) -> None:
        items, start = self._items, self.row_list.aside_at
        widths = (
            max(start, cells(x.text)) + cells(x.aside + x.value) + 5 for x in items if x.aside
        )
        self.description.display = max(widths, default=0) > self.app.size.width
        if self.description.display:
            items = [item._replace(aside="") for item in items]
        width, height = self.app.size
        explanation = min(self.report_view.line_count(width - 2), int(height * _EXPLANATION_SHARE))
        description = 2 if self.description.display else 0
        self.row_list.most_rows = height - _BARS - explanation - description
        self.row_list.show_items(items, self.row_list.index)
        self.on_row_list_highlighted()

    def on_mount(self) -> None:
        self.fit_window()

    def on_resize(self) -> None:
        self.fit_window()

    def on_row_list_highlighted(self) -> None:
        index = self.row_list.index
        self.description.show(message("" if index is None else self._items[index].aside, "muted"))

    def on_row_list_chosen(self) -> None:
        self.handle_row_tap()

    def handle_row_tap(self) -> None:
        self.action_accept()

    def action_accept(self) -> None:
        raise NotImplementedError


class Menu(ListDialog[Reply]):
    """One of several, by arrows, a digit or a tap."""

    def __init__(
        self,
        title: str,
        options: Sequence[Option[Reply]],
        rows: Sequence[Row] = (),
        start: Reply | None = None,
        *,
        must_choose: bool = False,
        by_digit: bool = True,
    ) -> None:
        """`start` is the value to highlight, if not the first. `must_choose` highlights none."""
        super().__init__(title, RowList(tap_chooses=True, classes="fitted"), rows)
        self.options = options
        self._numbered = len(options) if by_digit else 0
        items = numbered(options) if by_digit else [Item(x.text, x.about) for x in options]
        self.row_list.aside_at = min(max(cells(item.text) for item in items) + 1, 34)
        self.show_items(items, next((n for n, x in enumerate(options) if x.value == start), 0))
        if must_choose:
            self.row_list.index = None

    def body(self) -> ComposeResult:
        yield from (self.report_view, self.row_list, self.description)

    def on_key(self, event: events.Key) -> None:
        if event.key == "enter":
            self.action_accept()
        elif (index := digit_index(event, self._numbered)) is not None:
            self.reply(self.options[index].value)
        else:
            return
        event.stop()

    def action_accept(self) -> None:
        if self.row_list.index is not None:
            self.reply(self.options[self.row_list.index].value)


class Prompt(Dialog[Reply]):
    """A line of text. While `accept` refuses it, the cause shows and the text stays."""

    KEYS = (CHOOSE._replace(title="OK"), Action("clear", "Clear", "", "delete"), CANCEL)

    def __init__(
        self, title: str, accept: Callable[[str], Reply], text: str = "", about: str = ""
    ) -> None:
        super().__init__(title, [Row(about, tone="muted")] if about else ())
        self._accept, self._about = accept, self.report_view.report
        self.text_input = TextInput(text)

    def body(self) -> ComposeResult:
        yield Horizontal(Label(">", "title", classes="prompt"), self.text_input, classes="typing")
        yield self.report_view

    def on_mount(self) -> None:
        self.text_input.select_all()
        self.text_input.call_on_change(lambda: self.report_view.show(self._about))

    def action_clear(self) -> None:
        self.text_input.put("")

    def on_input_submitted(self) -> None:
        self.action_accept()

    def action_accept(self) -> None:
        if not self.is_active:
            return
        try:
            self.reply(self._accept(self.text_input.value))
        except HoselayError as error:
            self.report_view.show(message(str(error)))


def notice(title: str, *rows: Row) -> Menu[bool]:
    return Menu(title, [Option(True, "OK")], rows)


def which(title: str, options: Sequence[Option[Reply]], rows: Sequence[Row] = ()) -> Menu[Reply]:
    """Nothing is highlighted, so that one Enter too many chooses nothing."""
    menu = Menu(title, options, rows)
    menu.row_list.index = None
    return menu


def confirm(
    title: str, yes: str, no: str, rows: Sequence[Row] = (), *, default_yes: bool = False
) -> Menu[bool]:
    """A yes-or-no menu. Enter picks No, unless `default_yes`."""
    menu = Menu(title, [Option(True, yes), Option(False, no)], rows)
    menu.row_list.index = 0 if default_yes else 1
    return menu
