"""Short questions, asked at the foot of the screen so that the work stays in view."""

from collections.abc import Callable, Sequence
from typing import ClassVar, Generic, NamedTuple, TypeVar

from textual import events
from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Horizontal, Vertical
from textual.screen import ModalScreen

from hoselay.errors import HoselayError
from hoselay.report.rows import Report, Row, message
from hoselay.tui.widgets.bars import Bar
from hoselay.tui.widgets.report_view import ReportView
from hoselay.tui.widgets.row_list import Item, RowList
from hoselay.tui.widgets.text import Label
from hoselay.tui.widgets.text_input import TextInput

Reply = TypeVar("Reply")


class Option(NamedTuple, Generic[Reply]):
    value: Reply
    text: str
    about: str = ""


def numbered(options: Sequence[Option[Reply]]) -> list[Item]:
    return [
        Item((f"{n}) " if n < 10 else "   ") + each.text, each.about)
        for n, each in enumerate(options, 1)
    ]


def digit_index(event: events.Key, count: int) -> int | None:
    """The row that a digit key picks, if it picks one."""
    is_digit = event.character is not None and event.character in "123456789"
    return index if is_digit and (index := int(event.character or 0) - 1) < count else None


class Dialog(ModalScreen[Reply | None]):
    BINDINGS: ClassVar[list[BindingType]] = [
        ("escape", "cancel"),
        ("pagedown", "turn_page(1)"),
        ("pageup", "turn_page(-1)"),
    ]
    KEYS = ""

    def __init__(self, title: str, rows: Sequence[Row] = ()) -> None:
        super().__init__(classes="-explained" if rows else "")
        self._title = title
        self.report_view = ReportView(Report(list(rows)), classes="fitted")

    def compose(self) -> ComposeResult:
        with Vertical():
            yield Bar(self._title, id="heading")
            yield from self.body()
            yield Bar(self.KEYS)

    def body(self) -> ComposeResult:
        raise NotImplementedError

    def reply(self, value: Reply | None) -> None:
        if self.is_active:  # a second key may already have been on its way
            self.dismiss(value)

    def action_cancel(self) -> None:
        self.reply(None)

    def action_turn_page(self, pages: int) -> None:
        self.report_view.turn(pages)


class Menu(Dialog[Reply]):
    """One of several, by arrows or a digit."""

    KEYS = "↑↓ or a digit, Enter to choose   Esc Back"

    def __init__(
        self, title: str, options: Sequence[Option[Reply]], rows: Sequence[Row] = ()
    ) -> None:
        super().__init__(title, rows)
        self.options = options
        self.row_list = RowList(classes="fitted")
        self.row_list.aside_at = min(max(len(option.text) for option in options) + 4, 34)
        self.row_list.show_items(numbered(options))

    def body(self) -> ComposeResult:
        yield from (self.report_view, self.row_list)

    def on_key(self, event: events.Key) -> None:
        index = (
            self.row_list.index if event.key == "enter" else digit_index(event, len(self.options))
        )
        if index is not None:
            event.stop()
            self.reply(self.options[index].value)
        elif event.key in ("up", "down"):
            self.row_list.move(1 if event.key == "down" else -1)


class Prompt(Dialog[Reply]):
    """A line of text. While `accept` refuses it, the cause shows and the text stays."""

    KEYS = "Enter OK   Del Clear   Esc Back"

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
        self.text_input.when_typed(lambda: self.report_view.show(self._about))

    def on_input_submitted(self) -> None:
        if not self.is_active:
            return
        try:
            self.reply(self._accept(self.text_input.value))
        except HoselayError as error:
            self.report_view.show(message(str(error)))


def notice(title: str, *rows: Row) -> Menu[bool]:
    return Menu(title, [Option(True, "OK")], rows)


def which(title: str, options: Sequence[Option[Reply]], rows: Sequence[Row] = ()) -> Menu[Reply]:
    """Nothing is marked, so that one Enter too many chooses nothing."""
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
