"""What a crew can hold, and when its stream is too weak."""

import math

from hoselay.catalog.hose import HoseType
from hoselay.catalog.tables import table
from hoselay.solve.network.demand import Demand
from hoselay.solve.network.terms import Basis
from hoselay.solve.remarks import Remarks
from hoselay.solve.result import LineResult

OFF_DESIGN = 0.1
_ONE_GAUGE_STEP = 7.5  # psi. Rounding the pump up must not itself raise a warning.


def most_reaction(demand: Demand, hoses: tuple[HoseType, ...]) -> float:
    """The most reaction that can be held, in lbf, at the end of these hoses."""
    if demand.mounted:
        return math.inf
    usual = table("nozzles")
    is_small = any(hose.size.value <= usual["small_hose_inches"] for hose in hoses)
    return float(usual["small_hose_lbf" if is_small else "large_hose_lbf"])


def is_short(flow: float, wanted: float) -> bool:
    """Whether a stream is weak. Uses flow, since an automatic nozzle holds its pressure."""
    return flow**2 < (1 - OFF_DESIGN) * wanted**2


def check_outlet(
    demand: Demand, line: LineResult, most_lbf: float, basis: Basis, remarks: Remarks
) -> None:
    units, more = basis.units, "" if line.is_limited else remarks.for_too_little
    if not line.flow:
        remarks.warn("dry-nozzle", "No water reaches the nozzle.", more)
        return
    pressure = demand.pressure_at(line.flow)
    gets = f"{units.show('flow', line.flow)} at {units.show('pressure', pressure)}"
    wants = f"{units.show('flow', demand.flow)} at {units.show('pressure', demand.rated)}"
    fix = "Keep the flow within the nozzle's range." if line.flow == demand.flow else ""
    if is_short(line.flow, max(demand.flow, demand.low)):
        fault = f"The nozzle gets {gets}, short of {wants}."
        remarks.warn("under-pressure", fault, fix or more)
    elif pressure > demand.rated + max(OFF_DESIGN * demand.rated, _ONE_GAUGE_STEP):
        fault = f"The nozzle gets {gets}, over {wants}."
        remarks.warn("over-pressure", fault, fix or "Gate it down, or pump less.")
    if line.reaction and line.reaction > most_lbf:
        remarks.warn(
            "high-reaction",
            f"{units.show('reaction', line.reaction)} of reaction is too much to hold by hand.",
            "Use less flow, or a monitor.",
        )
