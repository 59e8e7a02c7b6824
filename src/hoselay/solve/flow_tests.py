"""Calibrates a layout's network by its flow tests, and keeps those tests through changes."""

from collections.abc import Callable, Hashable, Iterator
from contextlib import suppress

from hoselay.catalog.department import Department
from hoselay.errors import HoselayError
from hoselay.layout.flow_test import DischargeFingerprints, is_stale, tests_of
from hoselay.layout.model import CHART, CarriedTest, Layout, Line
from hoselay.layout.steps import Appliance, Eductor, Hose, Parallel, Pipe, is_standpipe
from hoselay.layout.tree import family
from hoselay.solve.checks.standpipes import is_held_back
from hoselay.solve.gauge import set_pressure
from hoselay.solve.network.build import Network, build_network
from hoselay.solve.network.calibration import UNTESTED, Calibration, equipment_of
from hoselay.solve.network.sized_line import SizedLine
from hoselay.solve.remarks import Remarks
from hoselay.solve.result import AppliedTest
from hoselay.units import US, Quantity, Units

_NOISE = 1e-5  # psi
_CLOSE_ENOUGH = 1e-10  # psi
_MOST_STEPS = 50
_LEAST_K = 1e-3
_DOUBTFUL_K = 1 / 3  # the best modern hose loses 0.43 of the textbook's figure
_DOUBTFUL_SHARE = 0.5  # of the calculated pressure
_DOUBTFUL_PSI = 20


def calibrated_network(
    layout: Layout, department: Department, units: Units, remarks: Remarks | None = None
) -> tuple[Network, tuple[AppliedTest, ...]]:
    """The network that every answer about this layout uses, and the tests that shaped it."""
    remarks = remarks or Remarks()
    plain = build_network(layout, department, units)
    fitting, stale = tests_of(layout, department)
    has_several = len(plain.discharges) > 1
    for test in stale:
        remarks.line = test.lines[0] if test.lay and has_several else ""
        remarks.warn(
            "stale-test",
            f"The lay has changed or been added to since {_origin(test)}, so "
            "this pressure is calculated.",
            "Enter its pressure again, or undo the change."
            if test.source == CHART
            else "Test it again, or undo the change.",
        )
    applied = []
    for test in fitting:
        for line in _measured_by(test, plain):
            name = line.node.line.name
            remarks.line = name if has_several else ""
            if line.is_open and (calibration := _calibration(test, name, plain, remarks)):
                applied.append(AppliedTest(name, test, calibration, line.need))
    remarks.line = ""
    if not applied:
        return plain, ()
    calibrations = {each.line: each.calibration for each in applied}
    return build_network(layout, department, units, calibrations), tuple(applied)


def _origin(test: CarriedTest) -> str:
    if test.source == CHART:
        return f"your chart gave it {test.pressure}"
    return f"it was tested at {test.pressure}"


def _figure(test: CarriedTest) -> str:
    return (
        f"Your chart's {test.pressure}" if test.source == CHART else f"The tested {test.pressure}"
    )


def _check_it(test: CarriedTest) -> str:
    if test.source == CHART:
        return "Check the figure and its unit, and the lay."
    return "Check the figure, or test it again."


def _measured_by(test: CarriedTest, plain: Network) -> list[SizedLine]:
    """A test of several discharges measured the hardest. For the rest it is an upper bound."""
    lines = [plain.line(name) for name in test.lines]
    lines = [line for line in lines if line.is_open] or lines
    least = min(max(line.need for line in lines), test.pressure.value + test.added)
    return [line for line in lines if line.need > least - _NOISE]


def _calibration(
    test: CarriedTest, name: str, plain: Network, remarks: Remarks
) -> Calibration | None:
    """What the test shows about one discharge. None if it cannot be believed."""
    department, units = plain.basis.department, plain.basis.units
    lines = test.as_tested or tuple(family(plain.layout, name))
    tested = build_network(plain.layout._replace(lines=lines), department, units)
    line, pressure = tested.line(lines[0].name), test.pressure.value + test.added
    calculated = units.show("pressure", line.need - test.added)
    if test.is_by_difference and pressure < line.need - _NOISE:
        remarks.warn(
            "stale-test",
            f"This pressure was worked from a test at {test.pressure} of another lay, which the "
            "file does not hold, and it may be too low.",
            "Test this lay, or make the change to the tested preset again and save it.",
        )
    if pressure > line.need - _NOISE:
        calibration = Calibration(plumbing=max(pressure - line.need, 0), plumbing_flow=line.flow)
    elif scaled := _scaled_to(pressure, tested):
        calibration = scaled
    elif line.posted_need > pressure:
        remarks.caution(
            f"{_figure(test)} would leave the connection under its posted pressure, "
            "so it is not used."
        )
        return None
    else:
        remarks.warn(
            "doubtful-test",
            f"{_figure(test)} leaves nothing for friction, so it is not used, and "
            "this pressure is calculated.",
            _check_it(test),
        )
        return None
    calibrated = build_network(tested.layout, department, units, {lines[0].name: calibration})
    if is_held_back(calibrated, calibrated.line(lines[0].name)):
        remarks.warn(
            "doubtful-test",
            f"{_figure(test)} is not used: the reducing valve cannot pass the right flow.",
            "Check the valve's setting, and the figure.",
        )
        return None
    gap = abs(pressure - line.need)
    is_far = gap > _DOUBTFUL_SHARE * (line.need - test.added) or calibration.k < _DOUBTFUL_K
    if is_far and gap > _DOUBTFUL_PSI:
        remarks.warn(
            "doubtful-test",
            f"{_figure(test)} is far from the calculated {calculated}.",
            _check_it(test),
        )
    return calibration._replace(source="your chart") if test.source == CHART else calibration


def _scaled_to(pressure: float, tested: Network) -> Calibration | None:
    """The k at which the tested lay needs just this pressure, if there is one."""
    # The test was of the nozzle's flow, and a sign at the connection has no part in that.
    layout = tested.layout._replace(lines=tuple(map(_without_posted, tested.layout.lines)))
    name, equipment = layout.lines[0].name, frozenset(_equipment(tested))

    def excess(k: float) -> float:
        calibrations = {name: Calibration(k, equipment)}
        network = build_network(layout, tested.basis.department, tested.basis.units, calibrations)
        return network.line(name).need - pressure

    k = _root_below_one(excess)
    return None if k is None else Calibration(k, equipment)


def _root_below_one(excess: Callable[[float], float]) -> float | None:
    """By the secant method. A lay's need is convex in k, so it never steps past the root."""
    last, k = 1.0, 0.999
    if (last_excess := excess(last)) < 0:
        return None
    for _ in range(_MOST_STEPS):
        now = excess(k)
        if abs(now) < _CLOSE_ENOUGH:
            break
        if abs(now - last_excess) < _CLOSE_ENOUGH:
            return k if abs(now) < _NOISE else None
        last, last_excess, k = k, now, k - now * (k - last) / (now - last_excess)
        if k < _LEAST_K:
            return None
    return k


def _without_posted(line: Line) -> Line:
    run = (step._replace(posted=None) if is_standpipe(step) else step for step in line.run)
    return line._replace(run=tuple(run))


def _equipment(tested: Network) -> Iterator[Hashable]:
    """Whatever lost pressure in the test."""
    for line in tested.lines.values():
        for part in line.parts:
            if not (line.is_open and part.law.loss(line.flow)):
                continue
            if isinstance(part.step, Parallel):
                yield from (equipment_of(step) for path in part.step.paths for step in path)
            elif isinstance(part.step, Hose | Pipe | Appliance | Eductor):
                yield equipment_of(part.step)


def setting_for(line: SizedLine, applied: AppliedTest | None, network: Network) -> Quantity:
    """A tested pressure is set as it is, and rounding never carries a change past it."""
    rounded = set_pressure(line.need, network.basis, line.posted_need)
    if applied is None:
        return rounded
    tested = applied.test.pressure.to(network.basis.units["pressure"])
    if abs(line.need - tested.value) < _NOISE:
        return tested
    pick = max if line.need > tested.value else min
    return pick(tested, rounded, key=lambda each: each.value)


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
    was, now = (DischargeFingerprints(each, department) for each in (original, changed))
    carried = []
    with suppress(HoselayError):  # a lay with no answer will say why
        plain = build_network(original, department, US)
        for test in fitting:
            for name in (line.node.line.name for line in _measured_by(test, plain)):
                lay = was.of([name]) if test.lines[1:] else test.lay
                if mark := now.of([name]):
                    one = test._replace(lines=(name,), lay=lay)
                    carried.append(_carried(one, mark, plain, changed))
        carried += [test for test in stale if any(now.of([name]) for name in test.lines)]
        return changed._replace(tested=changed.tested if carried else None, carried=tuple(carried))
    return changed


def _carried(test: CarriedTest, mark: str, plain: Network, changed: Layout) -> CarriedTest:
    """The test of one discharge, whose fingerprint is now `mark`."""
    (name,) = test.lines
    if mark == test.lay:
        return test.of_unchanged_lay()
    if not test.is_by_difference:
        as_tested = test.as_tested or tuple(family(plain.layout, name))
        return test._replace(changed_to=mark, as_tested=as_tested)
    calibration = _calibration(test, name, plain, Remarks()) or UNTESTED
    if not calibration.plumbing_flow:
        return test  # its pressure may be too low already, so it goes stale at the next change
    network = build_network(changed, plain.basis.department, US, {name: calibration})
    difference = round(network.line(name).need - test.pressure.value, 9) + 0.0
    return test._replace(changed_to=mark, difference=US.quantity("pressure", difference))
