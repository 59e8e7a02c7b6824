"""Changes that would let a draft give more, each one calculated."""

import math
from collections.abc import Iterator

from hoselay.calculators.draft.inputs import Draft
from hoselay.calculators.draft.suction_sizes import match, sizes_in
from hoselay.calculators.draft.sums import DraftLimits
from hoselay.catalog import pipes
from hoselay.numerals import rounded
from hoselay.solve.gauge import gauge_step
from hoselay.units import Quantity, Unit

_WORTH_DOING = 1.01  # a gain of 1 %
_LOWER_BY = {"ft": 3, "m": 1}
_EASED_BY = 25.0  # psi
_LEAST_USEFUL_PRESSURE = 75.0  # psi


def remedies(limits: DraftLimits) -> list[tuple[str, float]]:
    """Each change that helps, with the flow then available, best first."""
    flows = [(words, limits.with_draft(draft).available) for words, draft in _changes(limits)]
    helpful = [each for each in flows if each[1] > limits.available * _WORTH_DOING]
    return sorted(helpful, key=lambda each: -each[1])


def _changes(limits: DraftLimits) -> Iterator[tuple[str, Draft]]:
    draft, units = limits.draft, limits.basis.units
    if limits.can_add_line:
        yield f"{draft.abreast + 1} suction lines", draft._replace(abreast=draft.abreast + 1)
    for size in sizes_in(draft.suction.unit.symbol):
        if (row := match(size)) and row.inches > limits.size.inches:
            yield f"{size.unit.show(size.value)} suction", draft._replace(suction=size)
    for feet in _lower_lifts(draft.lift, limits.rig.rated_lift):
        words = f"A lift of {units.show('length', feet)}"
        yield words, draft._replace(lift=_as_shown(feet, units["length"]))
    step = gauge_step(limits.basis).value
    eased = draft.pressure.value - _EASED_BY if draft.pressure else 0.0
    psi = math.floor(round(eased / step, 9)) * step
    if _LEAST_USEFUL_PRESSURE <= psi <= limits.basis.rules.max_pressure.value:
        words = f"Pumping at {units.show('pressure', psi)}, if the lines allow"
        yield words, draft._replace(pressure=_as_shown(psi, units["pressure"]))
    if (pipe := limits.pipe) and draft.pipe_size:
        sizes = pipes.sizes_of(pipe.material, dn=draft.pipe_size.is_dn)
        larger = [size for size in sizes if pipes.bore_of(pipe.material, size) > pipe.bore]
        if larger:
            yield f"A dry hydrant of {larger[0].label} pipe", draft._replace(pipe_size=larger[0])


def _as_shown(value: float, unit: Unit) -> Quantity:
    """A remedy is worked for the rounded figure that its words give."""
    return Quantity(float(rounded(unit.of(value), unit.places)), unit)


def _lower_lifts(lift: Quantity, rated: float) -> list[float]:
    """One small step down, and the lift that the pump is rated at if that is well below it."""
    unit = lift.unit
    step = _LOWER_BY[unit.symbol] / unit.scale if unit.symbol in _LOWER_BY else _LOWER_BY["ft"]
    lower = lift.value - step
    lifts = [lower] if lower >= step else []
    if lower > rated + 1:
        lifts.append(rated)
    return lifts
