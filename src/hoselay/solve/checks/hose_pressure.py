"""Whether a hose can hold its pressure when the nozzle is shut."""

import math
from typing import NamedTuple

from hoselay.catalog.hose import HoseType, hose_label
from hoselay.catalog.tables import table
from hoselay.solve.network.sized_line import SizedLine
from hoselay.solve.network.terms import Basis, sourced
from hoselay.solve.remarks import Remarks

_NOISE = 1e-5  # psi


class ShutLine(NamedTuple):
    """A line with every nozzle shut, as its branches find it."""

    shut_pressure: float  # at its end, with every nozzle shut
    hoses: tuple[HoseType, ...] = ()  # its last


def check_hose(
    line: SizedLine, start: ShutLine, is_given: bool, basis: Basis, remarks: Remarks
) -> ShutLine:
    """With its nozzle shut, a hose holds the pump's pressure and the whole descent."""
    pressure, hoses = start.shut_pressure, start.hoses
    worst: tuple[float, float, str] = (_NOISE, 0.0, "")
    for part in line.parts:
        pressure -= part.height
        hoses = part.hoses or (() if part.law.curves else hoses)  # pipe ends the hose before it
        for hose in hoses if part.hoses or part.height else ():
            worst = max(worst, (pressure - hose.max_pressure, pressure, hose.name))
    excess, held, name = worst
    if name:
        unit, has_valve = basis.units["pressure"], any(x.cap < math.inf for x in line.parts)
        limit = f"{unit.coarse(held - excess)} {unit.symbol} limit"
        remarks.warn(
            "over-hose-pressure",
            f"{hose_label(name)} hose holds {unit.coarse(held)} {unit.symbol} with the "
            f"nozzle shut, over its {sourced(limit, _limit_origin(name, basis))}.",
            _hose_advice(is_given, line.need > held - excess and not has_valve),
        )
    return ShutLine(pressure, hoses)


def _limit_origin(name: str, basis: Basis) -> str:
    """Abroad, a hose's limit is the American one unless the region or department has its own."""
    department, usual = basis.department, table("hose")
    hose, own = department.hoses.get(name), department.own_hoses.get(name)
    is_usual = not hose or hose.max_pressure in (usual["attack_limit"], usual["supply_limit"])
    return department.region.fallback if is_usual and not (own and own.max_pressure) else ""


def _hose_advice(is_given: bool, is_needed: bool) -> str:
    """`is_needed` says that the line itself needs more than its hose's limit."""
    if is_needed:
        return "Use hose with a higher limit, or a second pump along the lay."
    if is_given:
        return "Lower the pressure, or fit a relief valve."
    return "Fit a relief valve, or use hose with a higher limit."
