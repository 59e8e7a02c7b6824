"""Whether a flow test still describes its layout.

The mark is stored in users' files, so what goes into it must never change for an existing lay.
"""

import zlib

from hoselay.catalog.department import Department
from hoselay.catalog.pipes import Size
from hoselay.layout.model import Layout
from hoselay.layout.steps import Nozzle
from hoselay.layout.tree import walk
from hoselay.schema.records import given
from hoselay.units import Quantity


def mark_of(layout: Layout) -> str:
    """A short mark of the lay itself, the same in any units, and blind to names and notes."""
    lines = [(node.depth, node.line.closed, node.line.run) for node in walk(layout)]
    return _mark((tuple(lines), layout.fluid))


def _nozzles_mark(layout: Layout, department: Department) -> str:
    """A named nozzle can change while the layout's own file does not."""
    names = {step.nozzle for line in layout.lines for step in line.run if isinstance(step, Nozzle)}
    return _mark(tuple(department.nozzles.get(name) for name in sorted(names))) if names else ""


def _mark(value: object) -> str:
    return f"{zlib.crc32(_spelled(value).encode()):08x}"


def _spelled(value: object) -> str:
    if isinstance(value, Quantity):
        return f"{value.value:.6g}"
    if isinstance(value, Size):
        return f"{value.nominal or value.number:.6g}"
    if hasattr(value, "_fields"):
        return "{" + ",".join(sorted(f"{f.key}={_spelled(x)}" for f, x in given(value))) + "}"
    if isinstance(value, tuple):
        return "[" + ",".join(map(_spelled, value)) + "]"
    return f"{value:.6g}" if isinstance(value, float) else str(value)


def stamped(layout: Layout, department: Department | None = None) -> Layout:
    """The layout with its test, if that has no marks yet, tied to the lay as it now stands."""
    if (tested := layout.tested) is None:
        return layout
    nozzles = tested.nozzles or (_nozzles_mark(layout, department) if department else "")
    return layout._replace(
        tested=tested._replace(lay=tested.lay or mark_of(layout), nozzles=nozzles)
    )


def is_stale(layout: Layout, department: Department) -> bool:
    if (tested := layout.tested) is None:
        return False
    is_same_lay = tested.lay in ("", mark_of(layout))
    return not (is_same_lay and tested.nozzles in ("", _nozzles_mark(layout, department)))
