"""Compare a preset's pressures with those of the revision in force."""

from hoselay.catalog.approval import Approval, Gate, PresetPressures
from hoselay.catalog.department import Department
from hoselay.layout.flow_test import fingerprint
from hoselay.layout.model import Layout
from hoselay.solve.gates import gate_settings
from hoselay.solve.remarks import Remarks
from hoselay.solve.required_pressure import solve_pressure
from hoselay.units import Units

CHANGED = "changed-since-approval"
_FIX = "Have it put back, or approved again."


def pressures_of(preset: Layout, department: Department, units: Units) -> PresetPressures:
    result = solve_pressure(preset, department, units)
    return PresetPressures(
        preset.name,
        result.set_pressure,
        result.is_over_limit,
        lay=fingerprint(preset),
        gates=tuple(Gate(*each) for each in gate_settings(result).items()),
    )


def compare(preset: Layout, department: Department, approval: Approval, remarks: Remarks) -> None:
    """Remark on a preset as it is saved, in the units that it was approved in."""
    name, label = preset.name, approval.revision.label
    now = pressures_of(preset, department, approval.revision.units)
    approved = approval.find(name, now.lay)
    if approved is None:
        remarks.warn(CHANGED, f"{name} is not in {label}.", "Have it approved.")
    elif not now.is_set_like(approved):
        under = "" if approved.name == name else f" as {approved.name}"
        fault = (
            f"{name} was approved{under} at {approved.text} in {label}. "
            f"As saved, it is now {now.text}."
        )
        remarks.warn(CHANGED, fault, _FIX)
    elif approved.name != name:
        remarks.note(f"{name} was approved as {approved.name}, in {label}.")
