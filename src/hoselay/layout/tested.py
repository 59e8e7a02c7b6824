"""Whether a flow test still describes its layout.

The mark is stored in users' files, so what goes into it must never change for an existing lay.
"""

import zlib

from hoselay.catalog.pipes import Size
from hoselay.layout.model import Layout
from hoselay.layout.tree import walk
from hoselay.schema.records import given
from hoselay.units import Quantity


def mark_of(layout: Layout) -> str:
    """A short mark of the lay itself, the same in any units, and blind to names and notes."""
    lines = [(node.depth, node.line.closed, node.line.run) for node in walk(layout)]
    return f"{zlib.crc32(_spelled((tuple(lines), layout.fluid)).encode()):08x}"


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


def stamped(layout: Layout) -> Layout:
    """The layout with its test, if that has no mark yet, tied to the lay as it now stands."""
    if layout.tested is None or layout.tested.lay:
        return layout
    return layout._replace(tested=layout.tested._replace(lay=mark_of(layout)))


def is_stale(layout: Layout) -> bool:
    return layout.tested is not None and layout.tested.lay not in ("", mark_of(layout))
