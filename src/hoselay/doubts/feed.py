"""The hose or appliance that feeds each step, and the flows that are usual there."""

from collections.abc import Iterator
from typing import NamedTuple

from hoselay.catalog.department import Department
from hoselay.catalog.hose import HoseType
from hoselay.catalog.outlets import Automatic, Fog, Tip
from hoselay.catalog.tables import table
from hoselay.hydraulics.nozzle import tip_flow
from hoselay.layout.model import Layout, Line
from hoselay.layout.steps import Appliance, Hose, Nozzle, Parallel, Pipe, Step, is_mounted
from hoselay.layout.tree import walk


class UsualRange(NamedTuple):
    least: float
    usual: float
    most: float

    def holds(self, value: float) -> bool:
        return self.least <= round(value, 6) <= self.most


class Feed(NamedTuple):
    hose: HoseType | None = None  # the latest, unless pipe came after it
    abreast: int = 1
    mounted: bool = False
    reach: float = 0.0  # how high the hose so far could climb; infinite past a pipe or appliance

    @property
    def flows(self) -> UsualRange | None:
        usual = table("usual")["hose"]
        if self.mounted:
            flows = UsualRange(*table("usual")["nozzle"]["mounted_gpm"])
            if self.hose is None:
                return flows
            carried = self.hose.usual_flow * self.abreast * usual["most_flow_to_a_monitor"]
            return flows._replace(most=min(flows.most, carried))
        if self.hose is None:
            return None
        is_small = self.hose.size.value < usual["small_below_inches"]
        flow, least = (
            self.hose.usual_flow,
            usual["least_flow_if_small" if is_small else "least_flow"],
        )
        return UsualRange(
            flow * least, flow * self.abreast, flow * self.abreast * usual["most_flow"]
        )

    def after(self, step: Step, department: Department) -> "Feed":
        if isinstance(step, Hose):
            hose = department.hose(step.hose, step.c)
            mounted = is_mounted([step], department, self.mounted)
            return Feed(hose, step.abreast, mounted, self.reach + step.length.value)
        if isinstance(step, Pipe | Parallel):
            return Feed(mounted=is_mounted([step], department, self.mounted), reach=float("inf"))
        if isinstance(step, Appliance):
            appliance = department.appliance(step.appliance)
            if not appliance.splits:
                return self._replace(mounted=self.mounted or appliance.mounted, reach=float("inf"))
        return self


class FedStep(NamedTuple):
    line: Line
    at: int
    feed: Feed

    @property
    def step(self) -> Step:
        return self.line.run[self.at]


def places(layout: Layout, department: Department) -> Iterator[FedStep]:
    """Yield every step with its feed, in flow order. The layout may be unfinished."""
    ends: dict[int | None, Feed] = {None: Feed()}
    for node in walk(layout):
        feed = ends[node.feeder]
        for at, step in enumerate(node.line.run):
            yield FedStep(node.line, at, feed)
            feed = feed.after(step, department)
        ends[node.position] = feed


def hand_flow(step: Step, department: Department) -> float | None:
    """Return a hand-held nozzle's approximate flow in gpm, or None for any other step."""
    outlet = department.nozzle(step.nozzle) if isinstance(step, Nozzle) else step
    if isinstance(outlet, Tip):
        flow = tip_flow(outlet.tip.value, table("nozzles")["handline_psi"])
    elif isinstance(outlet, Fog | Automatic):
        flow = outlet.flow.value
    else:
        return None
    return flow if flow <= table("usual")["nozzle"]["most_by_hand_gpm"] else None
