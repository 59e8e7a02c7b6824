"""What a crew can hold, and when its stream is too weak."""

import math

from hoselay.catalog.hose import HoseType
from hoselay.catalog.tables import table
from hoselay.solve.network.demand import Demand

OFF_DESIGN = 0.1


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
