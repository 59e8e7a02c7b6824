"""The flow and the water that a building fire needs."""

from typing import NamedTuple

from hoselay.calculators.fire_flow.inputs import CONSTRUCTION_FACTORS, Building
from hoselay.errors import either
from hoselay.hydraulics import needed_flow as formulas
from hoselay.solve.remarks import Remarks, ResultWarning
from hoselay.units import Units

_MOST_INVOLVED, _MOST_FLOW = 50, 1000  # the NFA formula's range, in percent and gpm
# Less than these, in feet and percent, may have lost a digit.
_USUAL_LEAST_SIDE, _USUAL_LEAST_INVOLVED = 9.8, 10


class NeededFlow(NamedTuple):
    building: Building
    nfa: float
    cubic_feet: float | None
    iowa: float | None
    water_by_size: float | None  # before the minimum is applied
    water: float | None
    notes: tuple[str, ...]
    warnings: tuple[ResultWarning, ...]


def needed_flow(building: Building, units: Units) -> NeededFlow:
    """Each formula in `hydraulics.needed_flow` for which the inputs are given."""
    remarks, area = Remarks(), building.length.value * building.width.value
    nfa = formulas.nfa_flow(
        area * building.floors, building.exposures, building.percent_involved / 100
    )
    _check_for_typos(building, remarks)
    _check_range(building, nfa, units, remarks)
    cubic_feet = iowa = by_size = water = None
    if building.height:
        cubic_feet = area * building.height.value
        iowa = formulas.iowa_flow(cubic_feet)
        remarks.note("The Iowa flow takes the building as one open space, not yet ventilated.")
    if cubic_feet and building.hazard and building.construction:
        factor, is_exposed = CONSTRUCTION_FACTORS[building.construction], building.exposures > 0
        by_size = formulas.rural_water(cubic_feet, building.hazard, factor, is_exposed)
        water = max(by_size, formulas.least_rural_water(is_exposed))
        remarks.note("The water is the least to plan for where there are no hydrants.")
    elif building.hazard or building.construction:
        lacking = [x for x in ("height", "hazard", "construction") if not getattr(building, x)]
        remarks.note(f"For the total water, give the {either(lacking, 'and')} too.")
    return NeededFlow(
        building, nfa, cubic_feet, iowa, by_size, water, remarks.notes, remarks.warnings
    )


def _check_for_typos(building: Building, remarks: Remarks) -> None:
    fix = "Check for a missing digit or unit."
    for name, side in (("length", building.length), ("width", building.width)):
        if side.value < _USUAL_LEAST_SIDE:
            remarks.doubt(f"A {name} of {side} is small for a building", fix)
    if building.involved and building.involved < _USUAL_LEAST_INVOLVED:
        remarks.doubt(f"{building.involved:g} % involved is very little", fix)


def _check_range(building: Building, flow: float, units: Units, remarks: Remarks) -> None:
    limits = []
    if not building.involved:
        remarks.caution(
            "All of it is taken to be burning, so this is a rough guide: the NFA formula is for "
            f"interior attack, up to {_MOST_INVOLVED} % involved. Give the percent if it is less."
        )
    elif building.involved > _MOST_INVOLVED:
        limits.append(f"{_MOST_INVOLVED} % involved")
    if flow > _MOST_FLOW + 1e-6:
        limits.append(f"about {units.show('flow', _MOST_FLOW)}")
    if limits:
        remarks.warn(
            "method-range",
            f"The NFA formula is for interior attack, up to {either(limits, 'and')}.",
            "Take this as a rough guide.",
        )
