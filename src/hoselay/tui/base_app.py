"""The state that all pages share. It is apart from `app`, which imports the pages."""

from textual.app import App

from hoselay.units import Units
from hoselay.workspace import Workspace


class BaseApp(App[None]):
    def __init__(self, workspace: Workspace, *, in_ascii: bool) -> None:
        super().__init__()
        self.workspace = workspace
        self.in_ascii = in_ascii
        # This keeps what was typed into each calculator when it was closed, and in which units.
        self.calculator_texts: dict[str, tuple[dict[str, str], Units]] = {}
