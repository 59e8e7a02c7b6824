"""Hose called by its letter alone, as B and C are in Germany."""

from hoselay.catalog.department import Department
from hoselay.schema.values import fold


def hoses_lettered(letter: str, department: Department) -> list[str]:
    """The hoses that a letter may mean here, narrowest first. Those carried rule out the others."""
    start = f"{letter.strip().upper()} "
    is_regional = any(name.startswith(start) for name in department.region.hoses)
    if not is_regional or fold(letter) in department.hoses:
        return []
    names = [name for name in department.local_hoses if name.startswith(start)]
    names.sort(key=lambda name: department.hose(name).size.value)
    on_this_rig = [name for name in names if name in (department.rig.hose or ())]
    # A rig that lists no hose carries all of it.
    on_any_rig = [
        name
        for name in names
        if any(name in (rig.hose or names) for rig in department.rigs.values())
    ]
    return on_this_rig or on_any_rig or names
