"""A standpipe's outlets: what each crew's gauge must read, and what a reducing valve allows."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Mapping
from types import MappingProxyType
from typing import NamedTuple

from hoselay.catalog.outlets import Fdc
from hoselay.catalog.tables import table
from hoselay.layout.steps import Floor, Pipe, ReducingValve, Rise, is_standpipe
from hoselay.solve.flow.without_numpy import ungated_flows
from hoselay.solve.gauge import gauge_step
from hoselay.solve.network.build import Network
from hoselay.solve.network.parts import Part
from hoselay.solve.network.sized_line import SizedLine, with_need
from hoselay.solve.remarks import Remarks
from hoselay.solve.result import Gauge

_NOISE = 1e-5  # psi
_STEEP = 0.5  # a pipe that climbs this share of its length is a riser
_HAVE_OLD_OUTLETS = ("us", "canada")


class Riser(NamedTuple):
    """The state at a point, from the steps between it and the pump."""

    is_standpipe: bool = False
    is_posted: bool = False
    setting: float = math.inf  # of the lowest reducing valve
    limited_flows: Mapping[int, float] = MappingProxyType({})  # beyond a valve set too low
    is_inside: bool = False  # the next hose starts at an outlet
    has_outlet: bool = False  # some hose so far started at one
    has_height: bool = False  # so that any later height is the crew's own climb
    is_upstairs: bool = True
    pipe: float = 0.0  # ft since the last hose

    @property
    def has_valve(self) -> bool:
        return self.setting < math.inf

    def after(self, part: Part) -> "Riser":
        step = part.step
        if is_standpipe(step):
            return self._replace(is_standpipe=True, is_posted=bool(step.posted), is_inside=True)
        if isinstance(step, ReducingValve):
            return self._replace(setting=min(self.setting, part.cap), has_height=True)
        if isinstance(step, Pipe):
            return self._replace(pipe=self.pipe + step.length.value)
        if isinstance(step, Floor):
            is_inside = self.is_inside or (self.pipe > 0 and part.height > 0)
            is_upstairs = part.height > 0 or (self.has_height and step.floor > 1)
            return self._replace(is_inside=is_inside, has_height=True, is_upstairs=is_upstairs)
        if isinstance(step, Rise):
            is_steep = step.rise.value >= max(_STEEP * self.pipe, _usual("least_riser_ft"))
            if self.is_inside or (self.pipe and is_steep):
                return self._replace(is_inside=True, has_height=True)
        if part.hoses:
            has_outlet = self.has_outlet or self.is_inside
            return self._replace(is_inside=False, has_outlet=has_outlet, pipe=0.0)
        return self


def _usual(key: str) -> float:
    return float(table("usual")["standpipe"][key])


def check_standpipe(
    network: Network, line: SizedLine, riser: Riser, is_given: bool, remarks: Remarks
) -> tuple[Riser, Gauge | None]:
    """The state at the line's end, and its gauge if its hose starts at an outlet."""
    gauge = None
    for index, part in enumerate(line.parts):
        if isinstance(part.step, ReducingValve):
            pack = list(_beyond(network, line, index + 1))
            if (need := _need(network, pack)) > part.cap + _NOISE:
                _warn_of_valve(network, pack, need, part.cap, remarks)
                riser = riser._replace(limited_flows=ungated_flows(pack, part.cap))
        if part.hoses and riser.is_inside and gauge is None:
            pack = list(_beyond(network, line, index, skips_height=not riser.has_height))
            climbs = any(each.height for member in pack for each in member.parts)
            need, floor = _need(network, pack), network.basis.rules.floor.value
            from_below = need + floor if riser.is_upstairs and not climbs else None
            gauge = Gauge(need, from_below, riser.setting)
            if not (riser.has_valve or is_given):
                _note_old_outlet(network, pack, need, remarks)
        riser = riser.after(part)
    if line.demand:
        _check_sign(riser, isinstance(line.demand.outlet, Fdc), remarks)
    return riser, gauge


def _check_sign(riser: Riser, is_connection: bool, remarks: Remarks) -> None:
    if riser.is_standpipe and riser.has_valve and not riser.is_posted:
        remarks.warn(
            "valve-without-posted",
            "A reducing valve is set against the building's own pump, so without the pressure "
            "posted at the connection this is a guess.",
            'Read the sign, and add "posted" with its figure.',
        )
        return
    is_riser = riser.is_standpipe or riser.has_outlet
    if is_riser and not riser.has_valve:
        remarks.caution("This assumes a standpipe with no pressure-reducing valves.")
    if (is_riser or riser.has_valve or is_connection) and not riser.is_posted:
        remarks.caution("A pressure posted at the connection governs.")


def is_held_back(network: Network, discharge: SizedLine) -> bool:
    """Whether some reducing valve on this discharge passes less than its crew needs."""
    return any(
        _need(network, list(_beyond(network, line, index + 1))) > part.cap + _NOISE
        for line in network.family(discharge)
        for index, part in enumerate(line.parts)
        if isinstance(part.step, ReducingValve)
    )


def _beyond(
    network: Network, line: SizedLine, start: int, *, skips_height: bool = False
) -> Iterator[SizedLine]:
    """The line from one of its parts on, and then the open lines that it feeds.

    `skips_height` leaves out the first height: it is the riser's, though given after the hose.
    """
    parts = list(line.parts[start:])
    heights = [index for index, part in enumerate(parts) if isinstance(part.step, Floor | Rise)]
    if skips_height and heights:
        del parts[heights[0]]
    yield line._replace(parts=tuple(parts))
    for branch in (network.lines[each] for each in line.node.branches):
        if branch.is_open:
            yield from _beyond(network, branch, 0, skips_height=skips_height and not heights)


def _need(network: Network, pack: list[SizedLine]) -> float:
    needs: dict[int, float] = {}
    for line in reversed(pack):
        end = max((needs[n] for n in line.node.branches if n in needs), default=line.end_need)
        needs[line.node.position] = with_need(line.parts, line.flow, end, network.basis)[1]
    return needs[pack[0].node.position]


def _streams(network: Network, pack: list[SizedLine], pressure: float) -> str:
    """What each nozzle gets from this pressure at the start of the pack."""
    flows, units, streams = ungated_flows(pack, pressure), network.basis.units, []
    for line in pack:
        if line.demand:
            flow = flows[line.node.position]
            at = units.show("pressure", line.demand.pressure_at(flow))
            stream = f"{units.show('flow', flow)} at {at}" if flow else "no water"
            streams.append(f"{stream} on {line.node.line.name}" if len(pack) > 1 else stream)
    return "; ".join(streams)


def _warn_of_valve(
    network: Network, pack: list[SizedLine], need: float, setting: float, remarks: Remarks
) -> None:
    units = network.basis.units
    least = units.show("pressure", _least_useful(network, network.discharge_of(pack[0])))
    nozzle = max(line.demand.pressure for line in pack if line.demand)
    fix = "larger or shorter hose" if nozzle < setting else "a low-pressure nozzle on large hose"
    remarks.warn(
        "valve-limits",
        f"The reducing valve gives {units.show('pressure', setting)} of the "
        f"{units.show('pressure', need)} needed, so the crew gets at most "
        f"{_streams(network, pack, setting)}. That takes {least} at the pump.",
        f"More pump pressure will not help. Use {fix}, or another outlet.",
    )


def _least_useful(network: Network, discharge: SizedLine) -> float:
    """The lowest mark on the pump's gauge that gives every crew all that it can get."""
    lines, step = network.family(discharge), gauge_step(network.basis).value
    best = ungated_flows(lines, discharge.need)
    wanted = {x.node.position: min(x.flow, best[x.node.position]) for x in lines if x.demand}

    def is_enough(marks: int) -> bool:
        flows = ungated_flows(lines, marks * step)
        return all(flows[position] >= flow * (1 - 1e-6) for position, flow in wanted.items())

    fewest = math.ceil(max(discharge.posted_need, 0) / step - _NOISE)
    most = max(math.ceil(discharge.need / step), fewest)
    return (fewest + bisect_left(range(fewest, most), True, key=is_enough)) * step


def _note_old_outlet(
    network: Network, pack: list[SizedLine], need: float, remarks: Remarks
) -> None:
    old, basis = _usual("old_outlet_psi"), network.basis
    if need > old + _NOISE and basis.department.region.name in _HAVE_OLD_OUTLETS:
        remarks.note(
            f"An old {basis.units.show('pressure', old)} outlet, on the building's own supply, "
            f"would give only {_streams(network, pack, old)}."
        )
