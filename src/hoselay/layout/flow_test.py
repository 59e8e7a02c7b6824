"""Whether a flow test still describes its layout.

The mark is stored in users' files, so what goes into it must never change for an existing lay.
"""

import zlib
from collections.abc import Iterable, Sequence

from hoselay.catalog.department import Department
from hoselay.catalog.pipes import Size
from hoselay.layout.model import CarriedTest, Layout, Line
from hoselay.layout.steps import Nozzle
from hoselay.layout.tree import Node, walk
from hoselay.schema.records import given
from hoselay.units import Quantity


def fingerprint(layout: Layout) -> str:
    """A short mark of the lay itself, the same in any units, and blind to names and notes."""
    return _lines_mark(walk(layout), layout)


def _lines_mark(nodes: Iterable[Node], layout: Layout) -> str:
    lines = [(node.depth, node.line.closed, node.line.run) for node in nodes]
    return _mark((tuple(lines), layout.fluid))


def _nozzles_mark(lines: Iterable[Line], department: Department) -> str:
    """A named nozzle can change while the layout's own file does not."""
    names = {step.nozzle for line in lines for step in line.run if isinstance(step, Nozzle)}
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
    nozzles = tested.nozzles or (_nozzles_mark(layout.lines, department) if department else "")
    return layout._replace(
        tested=tested._replace(lay=tested.lay or fingerprint(layout), nozzles=nozzles)
    )


def is_stale(layout: Layout, department: Department) -> bool:
    if (tested := layout.tested) is None:
        return False
    is_same_lay = tested.lay in ("", fingerprint(layout))
    return not (is_same_lay and tested.nozzles in ("", _nozzles_mark(layout.lines, department)))


class DischargeFingerprints:
    """Marks of some of a layout's discharges, with all that they feed and their named nozzles."""

    def __init__(self, layout: Layout, department: Department) -> None:
        self._layout, self._department = layout, department
        self._nodes: dict[str, list[Node]] = {}
        members: list[Node] = []
        for node in walk(layout):
            members = members if node.depth else self._nodes.setdefault(node.line.name, [])
            members.append(node)

    def of(self, names: Sequence[str]) -> str:
        """Blank, if one of them is not a discharge."""
        if not all(name in self._nodes for name in names):
            return ""
        nodes = [node for name in names for node in self._nodes[name]]
        nozzles = _nozzles_mark((node.line for node in nodes), self._department)
        return _lines_mark(nodes, self._layout) + nozzles


def tests_of(layout: Layout, department: Department) -> tuple[list[CarriedTest], list[CarriedTest]]:
    """Every test that the layout holds, in one form: those that fit it, and those gone stale."""
    if not (layout.tested or layout.carried):
        return [], []
    marks = DischargeFingerprints(layout, department)
    if tested := layout.tested:
        names = tuple(line.name for line in layout.lines if line.feeder is None)
        whole = CarriedTest(names, tested.pressure, tested.on)
        if not is_stale(layout, department):
            return [whole._replace(lay=marks.of(names))], []
        if not layout.carried:
            return [], [whole]
    fitting, stale = [], []
    for test in layout.carried:
        mark = marks.of(test.lines)
        if mark and mark == test.lay:
            fitting.append(test._replace(changed_to="", difference=None))
        elif mark and mark == test.changed_to:
            fitting.append(test)
        else:
            stale.append(test)
    return fitting, stale
