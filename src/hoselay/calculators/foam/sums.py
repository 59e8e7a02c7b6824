"""The solution, concentrate and water that a foam attack needs."""

from typing import NamedTuple

from hoselay.calculators.foam.inputs import SPILL_TIME, Foam
from hoselay.hydraulics.needed_flow import foam_supplies
from hoselay.solve.remarks import Remarks, ResultWarning

_SPILL_PERCENTS = (1, 6)
# Less than these, in feet and gpm, may have lost a digit.
_USUAL_LEAST_SIDE, _USUAL_LEAST_FLOW = 9.8, 10


class FoamNeeded(NamedTuple):
    foam: Foam
    solution: float
    concentrate: float
    water: float
    notes: tuple[str, ...]
    warnings: tuple[ResultWarning, ...]


def foam_needed(foam: Foam) -> FoamNeeded:
    """Solution = the spill's area × its fuel's rate, in gpm, unless the flow is given."""
    remarks = Remarks()
    if not foam.flow:
        _check_spill(foam, remarks)
    elif foam.flow.value < _USUAL_LEAST_FLOW:
        fault = f"{foam.flow} is very little for a foam line"
        remarks.doubt(fault, "Check for a missing digit or unit.")
    solution = foam.flow.value if foam.flow else foam.area * foam.rate
    concentrate, water = foam_supplies(solution, foam.percent, foam.minutes.value)
    return FoamNeeded(foam, solution, concentrate, water, remarks.notes, remarks.warnings)


def _check_spill(foam: Foam, remarks: Remarks) -> None:
    remarks.note(
        "The rate is for film-forming foam on a spill, not a tank. "
        "For fluorine-free foam, go by its label."
    )
    if foam.fuel == "polar":
        remarks.note("A polar fuel needs alcohol-resistant foam, at its label's percent for that.")
    for name, side in (("length", foam.length), ("width", foam.width)):
        if side and side.value < _USUAL_LEAST_SIDE:
            fault = f"A {name} of {side} is small for a spill"
            remarks.doubt(fault, "Check for a missing digit or unit.")
    low, high = _SPILL_PERCENTS
    if not low <= foam.percent <= high:
        fault = f"Foam for a spill is usually {low} to {high} %, not {foam.percent:g} %."
        remarks.warn("method-range", fault, "Check the label.")
    if foam.minutes.value < SPILL_TIME.value - 1e-9:
        fault = f"The rate is meant to be kept up for {SPILL_TIME}, not {foam.minutes}."
        remarks.warn("method-range", fault, "Have enough for that before you start.")
