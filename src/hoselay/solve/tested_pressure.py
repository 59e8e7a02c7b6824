"""Applies flow tests to discharges, and carries them over temporary changes to a layout."""

from hoselay.catalog.department import Department
from hoselay.errors import HoselayError
from hoselay.layout.flow_test import DischargeFingerprints, is_stale, tests_of
from hoselay.layout.model import CarriedTest, Layout
from hoselay.named_tuple import NamedTuple
from hoselay.solve.gauge import set_pressure
from hoselay.solve.line_results import NOISE
from hoselay.solve.network import Network, build_network
from hoselay.solve.remarks import Remarks
from hoselay.solve.result import AppliedTest
from hoselay.solve.sized_line import SizedLine
from hoselay.units import US, Quantity

_DOUBTFUL_SHARE = 0.5  # of the calculated pressure
_DOUBTFUL_PSI = 20


class Needs(NamedTuple):
    """What a layout's lines need once its flow tests are counted, by their positions."""

    tests: dict[int, AppliedTest]  # for the discharges that have one
    pressures: dict[int, float]  # at the start of every line


def keep_test(original: Layout, changed: Layout, department: Department) -> Layout:
    """`changed`, with each flow test that fitted `original` carried over to it.

    Call it after any edits that keep the discharges' names. Edits that lead back to the tested
    lay give the plain test again.
    """
    if changed.tested and not is_stale(changed, department):
        return changed._replace(carried=())
    fitting, stale = tests_of(original, department)
    if not fitting:
        return changed
    try:
        before, after = (
            build_network(original, department, US),
            build_network(changed, department, US),
        )
    except HoselayError:
        return changed  # it has no answer, and will say why
    old, new = _discharges(before), _discharges(after)
    was, now = (
        DischargeFingerprints(original, department),
        DischargeFingerprints(changed, department),
    )
    carried = []
    for test in fitting:
        for name in (line.node.line.name for line in _settled_by(test, old)):
            if name in new:
                lay = was.of([name]) if test.lines[1:] else test.lay
                kept = test._replace(lines=(name,), lay=lay, changed_to="", difference=None)
                if (mark := now.of([name])) != lay:
                    psi = round(test.added + new[name].need - old[name].need, 9) + 0.0
                    kept = kept._replace(changed_to=mark, difference=US.quantity("pressure", psi))
                carried.append(kept)
    carried += [test for test in stale if new.keys() & test.lines]
    return changed._replace(tested=changed.tested if carried else None, carried=tuple(carried))


def _discharges(network: Network) -> dict[str, SizedLine]:
    return {line.node.line.name: line for line in network.lines.values() if not line.node.depth}


def _settled_by(test: CarriedTest, discharges: dict[str, SizedLine]) -> list[SizedLine]:
    """A test of several discharges measured the hardest. For the rest it is an upper bound."""
    lines = [discharges[name] for name in test.lines]
    lines = [line for line in lines if line.is_open] or lines
    least = min(max(line.need for line in lines), test.pressure.value + test.added)
    return [line for line in lines if line.need > least - NOISE]


def needs_of(network: Network, remarks: Remarks) -> Needs:
    pressures = {position: line.need for position, line in network.lines.items()}
    fitting, stale = tests_of(network.layout, network.basis.department)
    for test in stale:
        remarks.line = test.lines[0] if test.lay and len(network.discharges) > 1 else ""
        remarks.warn(
            "stale-test",
            f"The lay has changed or been added to since it was tested at {test.pressure}, so "
            "this pressure is calculated.",
            "Test it again, or undo the change.",
        )
    tests: dict[int, AppliedTest] = {}
    if fitting:
        discharges, losses = _discharges(network), _losses(network)
        for test in fitting:
            for line in _settled_by(test, discharges):
                if line.is_open:
                    remarks.line = line.node.line.name if len(discharges) > 1 else ""
                    position = line.node.position
                    tests[position] = _applied(test, line, losses[position], network, remarks)
        pressures |= _shared_out(tests, losses, network)
    remarks.line = ""
    return Needs(tests, pressures)


def _losses(network: Network) -> dict[int, float]:
    """What friction and appliances take from each line's start to its hardest outlet."""
    losses: dict[int, float] = {}
    for position, line in reversed(network.lines.items()):
        beyond = (
            losses[branch]
            for branch in line.node.branches
            if network.lines[branch].governing == line.governing
        )
        losses[position] = sum(part.law.loss(line.flow) for part in line.parts) + next(beyond, 0.0)
    return losses


def _applied(
    test: CarriedTest, line: SizedLine, loss: float, network: Network, remarks: Remarks
) -> AppliedTest:
    units, calculated = network.basis.units, line.need - test.added
    if abs(test.pressure.value - calculated) > max(_DOUBTFUL_SHARE * calculated, _DOUBTFUL_PSI):
        remarks.warn(
            "doubtful-test",
            f"The tested {test.pressure} is far from the calculated "
            f"{units.show('pressure', calculated)}.",
            "Check the figure, or test it again.",
        )
    need = test.pressure.value + round(test.added, 6)
    if test.changed_to and need < line.need - loss:
        # A test that beat the book did so by less friction, and a short lay has little to save.
        need = line.need - loss
        remarks.warn(
            "doubtful-test",
            f"This lay is too unlike the one tested at {test.pressure}: the pressure allows "
            f"nothing for friction.",
            f"Calculated, it needs {units.show('pressure', line.need)}.",
        )
    setting = _setting(test, need, network)
    if min(need, test.pressure.value) < line.posted_need - NOISE:
        # A test below the posted pressure says nothing of how much a harder lay may save.
        is_below = test.pressure.value < line.posted_need - NOISE and test.changed_to
        need = max(need, line.need if is_below else line.posted_need)
        setting = set_pressure(need, network.basis, line.posted_need)
        remarks.note("A flow test never takes the connection below its posted pressure.")
    elif setting.value < line.posted_need - NOISE:
        setting = set_pressure(need, network.basis, line.posted_need)
    return AppliedTest(line.node.line.name, test, line.need, need, setting)


def _setting(test: CarriedTest, need: float, network: Network) -> Quantity:
    """A tested pressure is not rounded, so rounding must not carry a change past it."""
    tested = test.pressure.to(network.basis.units["pressure"])
    if abs(need - test.pressure.value) < NOISE:
        return tested
    pick = max if need > test.pressure.value else min
    return pick(tested, set_pressure(need, network.basis), key=lambda each: each.value)


def _shared_out(
    tests: dict[int, AppliedTest], losses: dict[int, float], network: Network
) -> dict[int, float]:
    """Each branch of a tested discharge takes the test's offset in proportion to its losses."""
    pressures: dict[int, float] = {}
    root = 0
    for position, line in network.lines.items():
        root = root if line.node.depth else position
        if not (test := tests.get(root)):
            continue
        if line.node.feeder is None:
            pressures[position] = test.need
            continue
        share = min(losses[position] / losses[root], 1) if losses[root] else 0
        by_descent = max(line.need - network.lines[line.node.feeder].need, 0)
        most = pressures[line.node.feeder] + by_descent
        pressures[position] = max(min(line.need + share * test.offset, most), line.posted_need, 0)
    return pressures
