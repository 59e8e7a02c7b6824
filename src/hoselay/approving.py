"""Gather every rig's pressures, to be approved."""

import datetime
from typing import NamedTuple

from hoselay.catalog.approval import Approval, PresetPressures, Revision
from hoselay.catalog.department import UNFINISHED
from hoselay.errors import HoselayError, InputError, quoted
from hoselay.solve.approved import pressures_of
from hoselay.store import approval as approval_file
from hoselay.store.data_folder import DataFolder
from hoselay.store.library import find
from hoselay.units import Units
from hoselay.workspace import Workspace


class Proposal(NamedTuple):
    """The pressures that an approval would record."""

    presets: tuple[PresetPressures, ...]
    units: Units
    last: Approval | None
    fault: str  # why the last approval cannot be read, if it cannot

    @property
    def next_name(self) -> str:
        """The next number; or today's date, where the last revision gives no number to follow."""
        if not (self.last or self.fault):
            return "1"
        number = self.last.revision.number if self.last else None
        return datetime.date.today().isoformat() if number is None else str(number + 1)

    def signed(self, by: str, name: str) -> Approval:
        serial = self.last.revision.serial + 1 if self.last else 1
        gauge, today = self.units["pressure"].symbol, datetime.date.today()
        return Approval(Revision(name, by, today, serial, self.units.name, gauge), self.presets)


def propose(home: DataFolder) -> Proposal:
    """The pressures are in the department's own units, whatever is on show."""
    workspace = Workspace(home)
    department = workspace.department
    if department.missing:
        raise InputError(f"Nothing can be approved. {department.missing}")
    if department.unfinished:
        raise InputError(f"Nothing can be approved. {UNFINISHED} {department.unfinished}")
    approval_file.text_to_replace(home)  # This refuses a newer hoselay's file.
    rigs: dict[str, list[str]] = {}
    for each in workspace.each_rig():
        for preset in each.listed:
            rigs.setdefault(preset.name, []).extend(filter(None, [each.department.rig_name]))
    if not rigs:
        raise InputError("No preset is listed, so there is nothing to approve. Add or restore one.")
    presets = (_pressures(name, workspace)._replace(rigs=tuple(rigs[name])) for name in rigs)
    return Proposal(tuple(presets), workspace.units, workspace.approval, workspace.approval_fault)


def _pressures(name: str, workspace: Workspace) -> PresetPressures:
    preset = find(workspace.presets, name)  # This refuses a name that two files hold.
    assert preset is not None
    try:
        with preset.error_context():
            return pressures_of(preset.layout, workspace.department, workspace.units)
    except HoselayError as error:
        raise InputError(
            f"{quoted(name)} has no pressure to approve. Mend or delete it first. {error}"
        ) from None
