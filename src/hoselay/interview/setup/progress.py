"""What the set-up questions share. Each answer is saved as it is given, so Esc loses nothing."""

from collections import defaultdict
from collections.abc import Callable
from typing import Any

from hoselay.catalog.department import Department
from hoselay.catalog.rigs import Rig
from hoselay.store import department as department_file
from hoselay.workspace import Workspace


class Progress:
    def __init__(self, laptop: Workspace) -> None:
        self.laptop = laptop  # It stays on this laptop's rig, whichever rig is being set up.
        self.rig_name = ""  # The rig being set up has no name until it is saved.
        self.hose_name = ""  # This is the hose whose friction is being asked about.
        self.wants_chart = False
        # These hold what was typed or ticked in a question that was left by Esc.
        self.drafts = defaultdict[str, dict[str, str]](dict)
        self.ticks: dict[tuple[str, str], set[str]] = {}

    @property
    def workspace(self) -> Workspace:
        return self.laptop.on_rig(self.rig_name) if self.rig_name else self.laptop

    @property
    def department(self) -> Department:
        return self.workspace.department

    @property
    def rig(self) -> Rig:
        return self.department.rig if self.rig_name else Rig(standard=self.department.region.pump)

    def edit(self, change: Callable[[str], str]) -> None:
        """Change the department file's text, and save it."""
        workspace = self.laptop
        with workspace.home.locked():
            was = department_file.read_text(workspace.home)
            if (text := change(was)) != was:
                department_file.save(workspace.home, text, was)
        workspace.reload()

    def save(self, key: str, record: Any, name: str | None = None) -> None:
        self.edit(lambda text: department_file.with_record(text, key, record, name))

    def save_rig(self, **changes: Any) -> None:
        self.save("rig", self.rig._replace(**changes), self.rig_name)
