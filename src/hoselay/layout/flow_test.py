"""Fingerprints that tell whether a flow test still applies to its layout.

Fingerprints are stored in users' files, so an existing lay's fingerprint must never change.
"""

import zlib
from collections.abc import Iterable, Sequence

from hoselay.catalog.department import Department
from hoselay.catalog.pipes import Size
from hoselay.layout.model import CarriedTest, Layout, Line
from hoselay.layout.steps import Floor, Nozzle
from hoselay.layout.tree import Node, walk
from hoselay.schema.records import given
from hoselay.units import Quantity


def fingerprint(layout: Layout) -> str:
    """Return a short hash of the lay. It is the same in any units, and ignores names and notes."""
    return _hash_lines(walk(layout), layout)


def _hash_lines(nodes: Iterable[Node], layout: Layout) -> str:
    lines = [(node.depth, node.line.closed, node.line.run) for node in nodes]
    has_floors = any(isinstance(step, Floor) for _, _, run in lines for step in run)
    # The layout's own numbering moves its floors. A department's only names the same floors.
    numbering = ("ground floor 0",) if has_floors and layout.rules.ground_floor == 0 else ()
    return _hash((tuple(lines), layout.fluid, *numbering))


def _hash_nozzles(lines: Iterable[Line], department: Department) -> str:
    """Hash the named nozzles in use, which can change while the layout's own file does not."""
    names = {step.nozzle for line in lines for step in line.run if isinstance(step, Nozzle)}
    return _hash(tuple(department.nozzles.get(name) for name in sorted(names))) if names else ""


def _hash(value: object) -> str:
    return f"{zlib.crc32(_canonical_text(value).encode()):08x}"


def _canonical_text(value: object) -> str:
    if isinstance(value, Quantity):
        return f"{value.value:.6g}"
    if isinstance(value, Size):
        return f"{value.nominal or value.number:.6g}"
    if hasattr(value, "_fields"):
        return (
            "{" + ",".join(sorted(f"{f.key}={_canonical_text(x)}" for f, x in given(value))) + "}"
        )
    if isinstance(value, tuple):
        return "[" + ",".join(map(_canonical_text, value)) + "]"
    return f"{value:.6g}" if isinstance(value, float) else str(value)


def with_fingerprints(layout: Layout, department: Department | None = None) -> Layout:
    """Return the layout with its test's missing fingerprints filled in from the current lay."""
    if (tested := layout.tested) is None:
        return layout
    nozzles = tested.nozzles or (_hash_nozzles(layout.lines, department) if department else "")
    return layout._replace(
        tested=tested._replace(lay=tested.lay or fingerprint(layout), nozzles=nozzles)
    )


def is_stale(layout: Layout, department: Department) -> bool:
    if (tested := layout.tested) is None:
        return False
    is_same_lay = tested.lay in ("", fingerprint(layout))
    return not (is_same_lay and tested.nozzles in ("", _hash_nozzles(layout.lines, department)))


class DischargeFingerprints:
    """Computes fingerprints of chosen discharges, including their branches and named nozzles."""

    def __init__(self, layout: Layout, department: Department) -> None:
        self._layout, self._department = layout, department
        self._nodes: dict[str, list[Node]] = {}
        members: list[Node] = []
        for node in walk(layout):
            members = members if node.depth else self._nodes.setdefault(node.line.name, [])
            members.append(node)

    def of(self, names: Sequence[str]) -> str:
        """Return the fingerprint of these discharges, or "" if any name is not a discharge."""
        if not all(name in self._nodes for name in names):
            return ""
        nodes = [node for name in names for node in self._nodes[name]]
        nozzles = _hash_nozzles((node.line for node in nodes), self._department)
        return _hash_lines(nodes, self._layout) + nozzles


def _tested_fingerprint(test: CarriedTest, layout: Layout, department: Department) -> str:
    """The fingerprint of the lines that a changed test was made on."""
    as_tested = layout._replace(lines=test.as_tested)
    return DischargeFingerprints(as_tested, department).of([test.as_tested[0].name])


def _holds_its_lay(test: CarriedTest, layout: Layout, department: Department) -> bool:
    """False if the tested lines were edited in the file, or one of their named nozzles changed."""
    return not test.as_tested or _tested_fingerprint(test, layout, department) == test.lay


def tests_of(layout: Layout, department: Department) -> tuple[list[CarriedTest], list[CarriedTest]]:
    """Return the layout's flow tests as CarriedTests: first the valid ones, then the stale."""
    if not (layout.tested or layout.carried):
        return [], []
    fingerprints = DischargeFingerprints(layout, department)
    if tested := layout.tested:
        names = tuple(line.name for line in layout.lines if line.feeder is None)
        whole = CarriedTest(names, tested.pressure, tested.on, source=tested.source)
        if not is_stale(layout, department):
            return [whole._replace(lay=fingerprints.of(names))], []
        if not layout.carried:
            return [], [whole]
    valid, stale = [], []
    for test in layout.carried:
        current = fingerprints.of(test.lines)
        if current and current == test.lay:
            valid.append(test.of_unchanged_lay())
        elif current and current == test.changed_to and _holds_its_lay(test, layout, department):
            valid.append(test)
        else:
            stale.append(test)
    return valid, stale


def with_marked_tests(
    layout: Layout, fitting: list[CarriedTest], stale: list[CarriedTest], department: Department
) -> Layout:
    """The layout with these tests, after a rewrite that changed its steps but not their meaning."""
    marks = DischargeFingerprints(layout, department)
    marked = []
    for test in fitting:
        if test.as_tested:
            test = test._replace(lay=_tested_fingerprint(test, layout, department))
        mark = marks.of(test.lines)
        marked.append(
            test._replace(changed_to=mark) if test.changed_to else test._replace(lay=mark)
        )
    return layout._replace(carried=(*marked, *stale))
