"""Which of a hose's, a limit's or a pump's figures are American, for the note given abroad."""

from collections.abc import Iterator

from hoselay.catalog.hose import HoseType
from hoselay.catalog.rigs import Rig
from hoselay.hydraulics.pump import AMERICAN
from hoselay.report.in_force import hose_figures
from hoselay.solve.network.terms import Basis


def of_hose(hose: HoseType) -> Iterator[str]:
    """The built-in coefficients of metric hose are not American."""
    if not hose.origin and hose.size.unit.symbol == "in":
        yield "the hose's coefficient"


def of_limit(limit: float, hose: HoseType, basis: Basis) -> Iterator[str]:
    """Name the pressure limit that governs, unless the region or the department set it."""
    department = basis.department
    local = []
    if pressure := department.region.relay.pressure:
        local.append(pressure.value)
    if basis.rules.origins["max_pressure"]:
        local.append(basis.rules.max_pressure.value)
    if hose.name in department.hoses and hose_figures(hose.name, department)["max_pressure"].origin:
        local.append(hose.max_pressure)
    if limit not in local:
        yield f"the {basis.units.show('pressure', limit)} limit"


def of_pump(rig: Rig) -> Iterator[str]:
    if rig.rating and rig.standard == AMERICAN:
        yield "the pump's curve"
