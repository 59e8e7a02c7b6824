"""Keeps a layout the same lay when the department changes region."""

from hoselay.catalog.department import Department
from hoselay.catalog.outlets import Automatic, Fog, Tip, rated_pressure
from hoselay.layout.combine import renumbered
from hoselay.layout.edits import path_to
from hoselay.layout.flow_test import is_stale, tests_of, with_fingerprints, with_marked_tests
from hoselay.layout.model import Layout, Line
from hoselay.layout.steps import Eductor, Floor, Nozzle, Step, is_mounted
from hoselay.units import US


def kept_in_region(layout: Layout, old: Department, new: Department) -> Layout:
    """The layout, with whatever the old region filled in and the new one would not written out."""
    was = layout.ground_floor(old)
    # A numbering that the layout chose for itself is left alone.
    ground = new.rules.ground_floor if was == old.rules.ground_floor else was

    def rewrite(lines: tuple[Line, ...]) -> tuple[Line, ...]:
        whole = layout._replace(lines=lines)
        return tuple(renumbered(_spelled_out(x, whole, old, new), was, ground) for x in lines)

    kept = layout._replace(lines=rewrite(layout.lines))
    if was != ground and any(isinstance(step, Floor) for x in layout.lines for step in x.run):
        # With its numbering in its own file, it means the same on a laptop in either region.
        kept = kept._replace(rules=layout.rules._replace(ground_floor=ground))
    fitting, stale = tests_of(layout, old)
    if layout.tested and not is_stale(layout, old):
        if not is_stale(kept, new):
            return kept
        unmarked = layout.tested._replace(lay="", nozzles="")
        return with_fingerprints(kept._replace(tested=unmarked, carried=()), new)
    if not fitting:
        return kept
    fitting = [test._replace(as_tested=rewrite(test.as_tested)) for test in fitting]
    return with_marked_tests(kept, fitting, stale, new)


def _spelled_out(line: Line, layout: Layout, old: Department, new: Department) -> Line:
    mounted = is_mounted(path_to(layout, line.name), old)
    return line._replace(run=tuple(_step(step, mounted, old, new) for step in line.run))


def _step(step: Step, mounted: bool, old: Department, new: Department) -> Step:
    if isinstance(step, Eductor) and not step.inlet:
        inlet = old.region.usual_eductor_inlet
        return step if inlet == new.region.usual_eductor_inlet else step._replace(inlet=inlet)
    outlet = old.nozzles.get(step.nozzle) if isinstance(step, Nozzle) else step
    if not isinstance(outlet, Tip | Fog | Automatic):
        return step
    was, now = (rated_pressure(outlet, mounted, x.region.nozzle_pressures) for x in (old, new))
    if was != now:
        pressure = US.quantity("pressure", was).to(old.system["pressure"])
        return outlet._replace(pressure=pressure._replace(number=round(pressure.number, 6)))
    # One of the department's own nozzles may be changing too, and that is meant.
    is_regional = isinstance(step, Nozzle) and step.nozzle not in old.own_nozzles
    if isinstance(step, Nozzle) and is_regional and new.nozzles.get(step.nozzle) != outlet:
        return outlet
    return step
