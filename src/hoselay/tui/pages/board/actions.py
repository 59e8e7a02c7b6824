"""What can be done on the Board, and the two menus that list it."""

from hoselay.board.lines import BoardRow
from hoselay.interview.option import Option
from hoselay.tui.actions import ADJUST, SAVE, WEAK_STREAM, WHAT_IF, Action
from hoselay.tui.widgets.dialogs import Menu, which

_ADD = Action("add", "Add", "Put a preset or a typed lay on the Board", "a insert")
_LINE_MENU = Action("line_menu", "Line", "Open the highlighted line's menu", "enter")
_TOGGLE = Action("toggle_line", "Open/shut", "Open or shut the highlighted line", "space")
_UNDO = Action("undo", "Undo", "Undo the last change", "u ctrl+z")
_REDO = Action("redo", "Redo", "Do it again after all", "y ctrl+y", False)
_SHORTEN = ADJUST[0]._replace(keys=f"{ADJUST[0].keys} minus subtract")
_LENGTHEN = ADJUST[1]._replace(keys=f"{ADJUST[1].keys} plus add")
_WATER = Action("water", "Water", "Give the intake's pressures, or the lift", "h", False)
_TANK = Action("tank", "Tank", "Give the size of the tank", "t", False)
_REMOVE = Action("remove", "Remove", "Take this discharge off the Board", "d delete", False)
_CLEAR = Action("clear", "Clear", "Take everything off the Board", "c", False)
_WHAT_IF = WHAT_IF._replace(on_bar=False)
_SAVE = SAVE._replace(keys="f6 s", about="Save the whole Board as a preset", on_bar=False)
_NOZZLE = Action("change_line('nozzle')", "Nozzle", "Put another nozzle on this line", "n", False)
_HOSE = Action("change_line('hose')", "Hose", "Change this line's hose", "", False)
_WEAK = WEAK_STREAM._replace(keys="w", on_bar=False)
_BOARD_MENU = Action("board_menu", "The Board", "Add, hydrant, tank, save or clear")

OFF_BAR = (_WEAK, _WATER, _TANK, _REMOVE, _CLEAR, _WHAT_IF, _SAVE)
BOARD_ACTIONS = (
    _ADD,
    _TOGGLE,
    _UNDO,
    _LINE_MENU,
    _LENGTHEN,
    _SHORTEN,
    *ADJUST[2:],
    *OFF_BAR,
    _NOZZLE,
    _HOSE,
    _REDO,
)


def _menu(title: str, actions: list[Action]) -> Menu[str]:
    return which(title, [Option(each.name, each.title, each.about) for each in actions])


def line_menu(row: BoardRow) -> Menu[str]:
    toggle = _TOGGLE._replace(title="Open it" if row.is_closed else "Shut it", about="")
    steps = [each._replace(about="") for each in (_LENGTHEN, _SHORTEN, ADJUST[3], ADJUST[2])]
    title = f"{row.key.lay}: {row.title}" if row.depth else row.title
    return _menu(title, [toggle, *steps, _REMOVE, _WEAK, _NOZZLE, _HOSE, _BOARD_MENU])


def board_menu() -> Menu[str]:
    return _menu("The Board", [_ADD, _WATER, _TANK, _SAVE, _CLEAR, _UNDO, _REDO, _WHAT_IF])
