"""Keys shown on screen. A tap on one runs its action, as the key would."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from hoselay.report.rows import Tone
from hoselay.report.typeset import cells, fit
from hoselay.tui.actions import ADJUST, MENU, Action
from hoselay.tui.widgets.text import TextLine, TextView


class _Button(NamedTuple):
    key: str
    title: str
    action: str = ""  # This is empty for text that takes no tap.

    @property
    def width(self) -> int:
        return cells(self.key + self.title)


def _button(action: Action, title: str = "") -> _Button:
    return _Button(f" {action.key_names[0]}", f" {title or action.title} ", action.name)


class _Buttons(TextView):
    # A key has the first tone, and its title the second.
    TONES: tuple[Tone, Tone] = ("title", "plain")

    def rows(self, width: int) -> list[list[_Button]]:
        raise NotImplementedError

    def line_count(self, width: int) -> int:
        return len(self.rows(width))

    def lines(self, width: int, height: int) -> Iterable[TextLine]:
        for row in self.rows(width):
            yield tuple(
                (self.for_console(text), tone if button.action else "muted")
                for button in row
                for text, tone in zip(button[:2], self.TONES, strict=True)
            )

    def handle_tap(self, x: int, y: int) -> None:
        rows = self.rows(self.size.width)
        for button in rows[y] if y < len(rows) else ():
            if 0 <= x < button.width and button.action:
                # Queued on the screen, where a key's action runs too.
                self.screen.call_later(self.screen.run_action, button.action)
            x -= button.width


class KeyBar(_Buttons):
    """As many keys as fit, and always the last. If any are left out, the menu's key is shown."""

    def __init__(self, actions: Sequence[Action]) -> None:
        super().__init__()
        self._actions = actions

    def rows(self, width: int) -> list[list[_Button]]:
        shown = [each for each in self._actions if each.on_bar and each.keys]
        buttons = [_button(each) for each in shown]
        if _fit(buttons, width):
            return [buttons]
        menus = [_button(each, "More") for each in self._actions if each.name == MENU.name]
        buttons = [each for each in buttons if each.action != MENU.name] + menus
        while len(buttons) > 2 and not _fit(buttons, width):
            del buttons[-2 - len(menus)]
        return [buttons]


def _fit(buttons: Iterable[_Button], width: int) -> bool:
    return sum(each.width for each in buttons) - 1 <= width  # The last space may be cut.


class KeyList(_Buttons):
    """Keys that the key bar has no room for, on as many rows as they need."""

    TONES = ("strong", "muted")

    def __init__(self, actions: Iterable[Action], classes: str = "") -> None:
        super().__init__(classes=f"fitted {classes}")
        self._buttons = [_button(each) for each in actions]

    def rows(self, width: int) -> list[list[_Button]]:
        rows: list[list[_Button]] = []
        for button in self._buttons:
            if not rows or not _fit([*rows[-1], button], width):
                rows.append([])
            rows[-1].append(button)
        return rows


class Rule(_Buttons):
    """A line across the screen, with a caption, and offers that take a tap."""

    TONES = ("muted", "strong")

    def __init__(self) -> None:
        super().__init__()
        self._caption, self._offers = "", list[_Button]()

    def show(self, caption: str, offers: Sequence[tuple[str, str]] = ()) -> None:
        """Each offer is its words, and its action."""
        self._caption = caption
        self._offers = [_Button("─", f" {words} ", action) for words, action in offers]
        self.redraw()

    def rows(self, width: int) -> list[list[_Button]]:
        caption, offers = self.for_console(self._caption), list(self._offers)
        while offers[1:] and cells(caption) + 3 + sum(each.width for each in offers) > width:
            offers.pop()
        room = width - sum(each.width for each in offers) - 3
        if cells(caption) > room:
            caption = fit(caption.rpartition(",")[0] or caption, room).rstrip()
        row = [_Button(f"─ {caption} " if caption else "", ""), *offers]
        return [[*row, _Button("─" * (width - sum(each.width for each in row)), "")]]


class Steppers(_Buttons):
    """Pairs of buttons that take something down and up: by default, length and floor."""

    TAPS_REPEAT = True
    TONES = ("key", "button")
    LENGTH_AND_FLOOR = (
        ("Length", ADJUST[0]._replace(title="Drop"), ADJUST[1]._replace(title="Add")),
        ("Floor", ADJUST[2]._replace(title="Down"), ADJUST[3]._replace(title="Up")),
    )

    def __init__(
        self, pairs: Sequence[tuple[str, Action, Action]] = LENGTH_AND_FLOOR, classes: str = ""
    ) -> None:
        super().__init__(classes=classes)
        self._pairs, self._is_shown = pairs, True
        self.styles.height = len(pairs)

    def show(self, is_shown: bool) -> None:
        """Hidden, it keeps its room, so that nothing moves under a finger."""
        if is_shown != self._is_shown:
            self._is_shown = is_shown
            self.redraw()

    def rows(self, width: int) -> list[list[_Button]]:
        if not self._is_shown:
            return []
        margin = "  " if width > 26 else " "
        label_width = max(cells(label) for label, _, _ in self._pairs) + 1
        each = min((width - len(margin) - label_width - 1) // 2, 14)

        def padded_button(action: Action) -> _Button:
            button = _button(action)
            return button._replace(title=button.title.rstrip().ljust(each - cells(button.key)))

        return [
            [
                _Button(margin, label.ljust(label_width)),
                padded_button(down),
                _Button("", " "),
                padded_button(up),
            ]
            for label, down, up in self._pairs
        ]
