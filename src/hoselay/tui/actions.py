"""A thing that can be done, described once for its keys, the key bar, the help and the palette."""

from collections.abc import Iterable
from typing import NamedTuple

from textual.binding import Binding, BindingType

_KEY_NAMES = {
    "escape": "Esc",
    "question_mark": "?",
    "asterisk": "*",
    "plus": "+",
    "minus": "-",
    "left_square_bracket": "[",
    "right_square_bracket": "]",
    "pageup": "PgUp",
    "pagedown": "PgDn",
    "delete": "Del",
}


class Action(NamedTuple):
    name: str  # the Textual action that does it
    title: str
    about: str
    keys: str = ""  # the first is the one shown
    on_bar: bool = True
    word: str = ""  # does it when typed at the quick line

    @property
    def key_names(self) -> list[str]:
        keys = [key for key in self.keys.split() if key not in ("add", "subtract", "multiply")]
        return [_KEY_NAMES.get(key, key if len(key) == 1 else key.title()) for key in keys]


def bindings(actions: Iterable[Action]) -> list[BindingType]:
    return [
        Binding(",".join(each.keys.split()), each.name, show=False) for each in actions if each.keys
    ]


HELP = Action(
    "app.help",
    "Help",
    "Explain what is in focus, and list the keys",
    "f1 question_mark",
    word="help",
)
BACK = Action("back", "Back", "Go back", "escape")
MENU = Action(
    "app.command_palette",
    "Menu",
    "List all that can be done here",
    "asterisk f9 multiply",
    word="menu",
)
QUIT = Action("app.quit", "Quit", "Leave hoselay", "f10", word="quit")
EVERYWHERE = (
    Action(
        "app.next_theme", "Theme", "Switch between dark, sunlight and night", "f7", False, "theme"
    ),
    Action("app.next_units", "Units", "Switch between US, metric and bar", "f8", False, "units"),
    Action(
        "app.toggle_ascii",
        "Plain characters",
        "Draw in ASCII, for an old console",
        "",
        False,
        "ascii",
    ),
    Action("turn_page(1)", "Read on", "Scroll the answer down", "pagedown", False),
    Action("turn_page(-1)", "Read back", "Scroll the answer up", "pageup", False),
)
SAVE = Action("save", "Save", "Save this as a preset", "f6", word="save")
WHAT_IF = Action(
    "what_if", "What if", "See what flows at other pump pressures", "tab", word="whatif"
)
