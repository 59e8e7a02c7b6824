"""The list of calculators. Commands, the Tools menu and quick-line words are made from it.

Every start imports this module, so it imports a calculator's package only in `load`.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Literal, NamedTuple, get_args

if TYPE_CHECKING:
    from hoselay.calculators.calculator import Calculator

MenuGroup = Literal["water", "pipe", "department"]  # in the menu's order


class Listing(NamedTuple):
    name: str  # the command, and the word typed at the quick line
    package: str  # in hoselay.calculators
    title: str
    description: str
    group: MenuGroup


CALCULATORS = [
    Listing("pipe", "pipe", "Pipe", "The loss in one pipe", "pipe"),
    Listing("hydrant", "hydrant", "Hydrant", "The water that a hydrant has to give", "water"),
    Listing("draft", "draft", "Draft", "What a pump can draw from open water", "water"),
    Listing("relay", "relay", "Relay", "Engines for a relay, and where they stand", "water"),
    Listing("shuttle", "shuttle", "Tender shuttle", "The flow that tenders keep up", "water"),
    Listing("fire-flow", "fire_flow", "Needed flow", "How much water a fire needs", "water"),
    Listing("foam", "foam", "Foam", "Solution, concentrate and water for a spill", "water"),
    Listing("fit", "hose_test", "Hose test", "A hose coefficient from readings", "department"),
]


def in_menu_order() -> list[Listing]:
    return sorted(CALCULATORS, key=lambda each: get_args(MenuGroup).index(each.group))


def find(name: str) -> Listing:
    return {each.name: each for each in CALCULATORS}[name]


def load(name: str) -> "Calculator":
    calculator: Calculator = import_module(f"hoselay.calculators.{find(name).package}").CALCULATOR
    return calculator
