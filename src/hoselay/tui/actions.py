"""A thing that can be done, described once for its keys, the key bar, the help and the menu."""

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
    "less_than_sign": "<",
    "greater_than_sign": ">",
    "ctrl+up": "Ctrl+↑",
    "ctrl+down": "Ctrl+↓",
    "pageup": "PgUp",
    "pagedown": "PgDn",
    "delete": "Del",
    "left": "←",
    "right": "→",
    "up": "↑",
    "down": "↓",
    "shift+up": "Shift+↑",
    "shift+down": "Shift+↓",
}


class Action(NamedTuple):
    name: str  # This is the Textual action that does it.
    title: str
    about: str
    keys: str = ""  # The first key is the one shown.
    on_bar: bool = True
    word: str = ""  # Typing this at the quick line does it.
    group: str = ""  # This is its heading in the Tools menu.
    other_words: tuple[str, ...] = ()  # Typing one of these does it too.

    @property
    def words(self) -> tuple[str, ...]:
        return (self.word, *self.other_words)

    @property
    def key_names(self) -> list[str]:
        keys = [
            key for key in self.keys.split() if key not in ("add", "subtract", "multiply", "ctrl+p")
        ]
        return [_KEY_NAMES.get(key, key if len(key) == 1 else key.title()) for key in keys]


def bindings(actions: Iterable[Action]) -> list[BindingType]:
    return [Binding(_with_capitals(x.keys), x.name, show=False) for x in actions if x.keys]


def moved_key(keys: str, news: str) -> Action:
    """An old key that now only says where its job went. Bind it, but leave it out of the menu."""
    return Action(f"app.tell({news!r})", "", "", keys)


def _with_capitals(keys: str) -> str:
    """Return the keys as Textual lists them. Each letter works with Caps Lock or Shift too."""
    letters = [key for key in keys.split() if len(key) == 1 and key.isalpha()]
    return ",".join([*keys.split(), *map(str.upper, letters), *(f"shift+{x}" for x in letters)])


HELP = Action(
    "app.help",
    "Help",
    "Explain what is in focus, and list the keys",
    "f1 question_mark",
    word="help",
)
BACK = Action("back", "Back", "Go back", "escape")
MENU = Action(
    "menu",
    "Menu",
    "List all that can be done here",
    "asterisk f9 multiply ctrl+p",
    word="menu",
)
QUIT = Action("app.quit", "Quit", "Leave hoselay", "f10", word="quit")
EVERYWHERE = (
    Action(
        "app.next_theme", "Theme", "Switch between dark, sunlight and night", "f7", False, "theme"
    ),
    Action(
        "app.next_units",
        "Units",
        "Switch between US (psi), metric (kPa) and bar",
        "f8",
        False,
        "units",
    ),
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
WEAK_STREAM = Action(
    "weak_stream",
    "Weak stream",
    "Find out why a crew has too little water",
    word="weak",
    other_words=("kink", "burst", "low pressure", "weak stream"),
)
CHECK_LAPTOP = Action(
    "app.check_laptop",
    "Check this laptop",
    "Try its answers, its data folder, its screen and its keys",
    word="selftest",
)
# Brackets need AltGr on many keyboards, so the floor keys have an arrow too.
ADJUST = (
    Action("adjust(-1, 0)", "Drop a length", "Take one length out of the line", "left", False),
    Action("adjust(1, 0)", "Add a length", "Put one more length in the line", "right", False),
    Action(
        "adjust(0, -1)",
        "Down a floor",
        "Take the nozzle down a floor",
        "left_square_bracket shift+down",
        False,
    ),
    Action(
        "adjust(0, 1)",
        "Up a floor",
        "Take the nozzle up a floor",
        "right_square_bracket shift+up",
        False,
    ),
)
