"""The most that a lay may be pumped at, which depends on its job, its hose and its appliances."""

from collections.abc import Iterator, Sequence
from itertools import takewhile

from hoselay.catalog.outlets import Fdc
from hoselay.catalog.tables import DEPARTMENT, LAYOUT, table
from hoselay.layout.steps import Appliance, is_standpipe
from hoselay.solve.checks.standpipes import is_held_back
from hoselay.solve.gauge import is_over
from hoselay.solve.network.build import Network
from hoselay.solve.network.parts import Part
from hoselay.solve.network.sized_line import SizedLine
from hoselay.solve.network.terms import Basis, sourced
from hoselay.solve.remarks import Remarks
from hoselay.solve.result import Limit
from hoselay.units import US, Quantity

ANOTHER_LINES_LIMIT = "The limit is another line's. Shut that line, or supply it from another pump."
_LARGEST_REEL = 1.0  # in
_HIGH_PRESSURE = "It needs high-pressure hose, or pumps in series."


def usual_limit(basis: Basis) -> Limit:
    origin = basis.rules.origins["max_pressure"] or basis.department.region.fallback
    return Limit(basis.rules.max_pressure, origin)


def strictest(limits: Sequence[Limit]) -> Limit:
    return min(limits, key=lambda limit: limit.pressure.value)


def pump_limit(network: Network) -> Limit:
    """A gate holds nothing back once its nozzle is shut, so every open line limits the pump."""
    return strictest([limit_of(line, network) for line in network.discharges])


def limit_of(discharge: SizedLine, network: Network) -> Limit:
    basis, limit = network.basis, usual_limit(network.basis)
    paths = [(x, network.parts_to(x)) for x in network.family(discharge) if x.demand]
    if limit.origin not in (DEPARTMENT, LAYOUT):
        allowed = min(max(_into_building(*path), _on_own_hose(path[1], basis)) for path in paths)
        if allowed > limit.pressure.value:
            limit = Limit(US.quantity("pressure", allowed), basis.department.region.fallback)
            if all(_on_own_hose(parts, basis) >= allowed for _, parts in paths):
                limit = limit._replace(origin=DEPARTMENT)
    return strictest([limit, *(x for _, parts in paths for x in _appliance_limits(parts, basis))])


def _into_building(outlet: SizedLine, parts: list[Part]) -> float:
    """The limit of the hose up to a building's connection, or 0 for any other lay."""
    outside = list(takewhile(lambda part: not is_standpipe(part.step), parts))
    if outside == parts and not (outlet.demand and isinstance(outlet.demand.outlet, Fdc)):
        return 0.0
    figures = table("hose")
    limits = (hose.max_pressure for part in outside for hose in part.hoses)
    return float(min(min(limits, default=figures["attack_limit"]), figures["connection_limit"]))


def _on_own_hose(parts: list[Part], basis: Basis) -> float:
    """The lowest limit of the hose, if the department gave every one of them. Otherwise 0."""
    own = basis.department.own_hoses
    hoses = [hose for part in parts for hose in part.hoses]
    if all(hose.name in own and own[hose.name].max_pressure for hose in hoses):
        return min((hose.max_pressure for hose in hoses), default=0.0)
    return 0.0


def _heights_of_appliances(parts: list[Part], basis: Basis) -> Iterator[tuple[str, float]]:
    """Each appliance's name, and its height above the pump in psi."""
    height = 0.0
    for part in parts:
        height += part.height
        if isinstance(part.step, Appliance) and part.step.appliance in basis.department.appliances:
            yield part.step.appliance, height


def _appliance_limits(parts: list[Part], basis: Basis) -> Iterator[Limit]:
    """With the nozzle shut there is no friction, so only height lowers the pump's pressure."""
    for name, height in _heights_of_appliances(parts, basis):
        appliance = basis.department.appliance(name)
        if most := appliance.max_pressure:
            at_pump = US.quantity("pressure", most.value + height) if height else most
            yield Limit(at_pump, appliance.limit_origin, name)


def warn_over_limit(
    pressure: float, limit: Limit, basis: Basis, fix: str, remarks: Remarks
) -> None:
    units = basis.units
    whose = f"the {limit.appliance}'s" if limit.appliance else "the"
    most = sourced(f"{units.show('pressure', limit.pressure.value)} limit", limit.origin)
    remarks.warn(
        "over-max-pressure", f"{units.show('pressure', pressure)} is over {whose} {most}.", fix
    )


def check_limit(setting: Quantity, network: Network, is_given: bool, remarks: Remarks) -> Limit:
    """Warn if the pump is over the lay's limit, and note a high pressure that is within it."""
    basis, limit = network.basis, pump_limit(network)
    if is_over(setting, limit.pressure):
        fix = "Pump less." if is_given else advice(network.hardest, limit, network)
        warn_over_limit(setting.value, limit, basis, fix, remarks)
        return limit
    units, usual = basis.units, basis.rules.max_pressure
    if is_over(setting, usual):
        most = sourced(units.show("pressure", limit.pressure.value), limit.origin)
        remarks.caution(
            f"This is high-pressure pumping: over the usual {units.show('pressure', usual.value)}, "
            f"and within this lay's {most}."
        )
    for outlet in (line for line in network.lines.values() if line.is_open and line.demand):
        for name, height in _heights_of_appliances(network.parts_to(outlet), basis):
            normal = basis.department.appliance(name).usual_pressure
            if normal and is_over(US.quantity("pressure", setting.value - height), normal):
                remarks.caution(
                    f"A {name} is normally charged to {units.show('pressure', normal.value)} "
                    f"({basis.department.region.origin}), and this gives it more."
                )
    return limit


def advice(discharge: SizedLine, limit: Limit, network: Network) -> str:
    """What to do about a discharge that needs more than the limit, by the cause."""
    most, own = limit.pressure.value, limit_of(discharge, network)
    if most < own.pressure.value and discharge.need <= own.pressure.value:
        return ANOTHER_LINES_LIMIT
    outlet = network.lines[discharge.governing]
    parts = network.parts_to(outlet)
    is_connection = outlet.demand and isinstance(outlet.demand.outlet, Fdc)
    is_by_sign = any(x.posted >= most for x in parts) or (is_connection and outlet.end_need >= most)
    if limit.appliance and is_by_sign:
        return f"Check the sign, and give this {limit.appliance}'s own limit in Department."
    if is_by_sign:
        return f"Check the sign. {_HIGH_PRESSURE}"
    if is_held_back(network, discharge):
        return "The reducing valve would not pass that much, so see to the valve first."
    if limit.appliance:
        return f"The {limit.appliance} may be given no more. Flow less, or use a lower outlet."
    height = sum(part.height for part in parts)
    if height > discharge.need - outlet.end_need - height:
        shown = network.basis.units.show("pressure", height)
        return f"The height alone takes {shown}. {_HIGH_PRESSURE}"
    sizes = [hose.size.value for part in parts for hose in part.hoses]
    if sizes and max(sizes) <= _LARGEST_REEL and limit.origin not in (DEPARTMENT, LAYOUT):
        return "Flow less. If this is high-pressure hose, give its own limit in Department."
    return "Use larger hose, a second line, less flow or a relay."
