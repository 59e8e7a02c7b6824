"""What the set-up questions share. Each answer is saved as it is given, so Esc loses nothing."""

from collections import defaultdict
from collections.abc import Awaitable, Callable, Sequence
from typing import Any

from hoselay.catalog.department import Department
from hoselay.catalog.rigs import Rig
from hoselay.store import department as department_file
from hoselay.tui.page import Page
from hoselay.workspace import Workspace

# A question returns True to go on to the next, and False to go back to the one before.
Question = Callable[["Progress"], Awaitable[bool]]


class Progress:
    def __init__(self, page: Page[Any]) -> None:
        self.page = page
        self.rig_name = ""  # the one being set up; blank until it has been saved
        # What was typed or ticked in a question that was left by Esc.
        self.drafts = defaultdict[str, dict[str, str]](dict)
        self.ticks: dict[tuple[str, str], set[str]] = {}

    @property
    def workspace(self) -> Workspace:
        workspace = self.page.workspace
        return workspace.on_rig(self.rig_name) if self.rig_name else workspace

    @property
    def department(self) -> Department:
        return self.workspace.department

    @property
    def rig(self) -> Rig:
        return self.department.rig if self.rig_name else Rig(standard=self.department.region.pump)

    def edit(self, change: Callable[[str], str]) -> None:
        """Change the department file's text, and save it."""
        workspace = self.page.workspace
        with workspace.home.locked():
            was = department_file.read_text(workspace.home)
            if (text := change(was)) != was:
                department_file.save(workspace.home, text, was)
        workspace.reload()

    def save(self, key: str, record: Any, name: str | None = None) -> None:
        self.edit(lambda text: department_file.edited(text, key, record, name))
        self.page.update()

    def save_rig(self, **changes: Any) -> None:
        self.save("rig", self.rig._replace(**changes), self.rig_name)

    async def ask_in_turn(self, questions: Sequence[Question]) -> bool:
        """Return True after the last question, or False if Esc goes back past the first."""
        at = 0
        while 0 <= at < len(questions):
            at += 1 if await questions[at](self) else -1
        return at > 0
