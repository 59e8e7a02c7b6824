"""What a rig has to make problems from: hand lines, master streams and the hose that feeds them."""

from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from hoselay.catalog.department import Department
from hoselay.catalog.hose import HoseType
from hoselay.catalog.outlets import Automatic, Fog, Tip
from hoselay.errors import HoselayError
from hoselay.layout import edits
from hoselay.layout.model import Layout, Line
from hoselay.layout.steps import Appliance, Eductor, Floor, Hose, Nozzle, Rise, Step, is_mounted
from hoselay.solve.result import Result
from hoselay.workspace import LoadedLayout, Workspace

_FEEDER_INCHES = 2.4  # hose at least this large feeds a wye, a monitor or a standpipe
_SUPPLY_INCHES = 3.5  # and at least this large is too large for a wye or a standpipe
_MOST_REDUCED = 2.1  # nobody wyes 3 in hose down to booster lines
_SUITS = (0.6, 1.4)  # a nozzle's flow, as a share of the hose's usual flow


class HandLine(NamedTuple):
    hose: HoseType
    nozzle: Step


class Preconnect(NamedTuple):
    """A preset that is one hose and a nozzle."""

    name: str
    feet: float


class Equipment(NamedTuple):
    department: Department
    hand_lines: list[HandLine]
    master_streams: list[tuple[Appliance, Step]]  # a monitor or an aerial, and its nozzle
    hoses: list[HoseType]
    preconnects: dict[tuple[str, Step], Preconnect]  # by hose and nozzle
    tested: set[tuple[Step, ...]]  # lays whose pressure is known by a flow test, not by sums

    @property
    def feeders(self) -> list[HoseType]:
        return [hose for hose in self.hoses if hose.size.value >= _FEEDER_INCHES]

    def trunks(self, line: HandLine) -> list[HoseType]:
        """The hose that could feed this line through a wye or a reducer."""
        size = line.hose.size.value
        largest = min(size * _MOST_REDUCED, _SUPPLY_INCHES)
        return [x for x in self.hoses if size + 0.35 < x.size.value < largest]

    def preconnect_in(self, run: tuple[Step, ...]) -> Preconnect | None:
        """The preconnect that these steps are, with any length and height."""
        match [step for step in run if not isinstance(step, Floor | Rise)]:
            case [Hose(name), nozzle]:
                return self.preconnects.get((name, nozzle))
        return None

    @property
    def standpipe_feeders(self) -> list[HoseType]:
        return [hose for hose in self.feeders if hose.size.value < _SUPPLY_INCHES]


def equipment_of(workspace: Workspace) -> Equipment:
    department = workspace.department
    found = Equipment(department, [], [], [], {}, set())
    names = dict.fromkeys(department.rig.hose or ())
    for _, result in workspace.answers(workspace.listed):
        if not isinstance(result, str) and result.basis.liquid.is_water:
            _take_from(result, found)
            steps = (step for line in result.layout.lines for step in line.run)
            used = (x.hose for x in steps if isinstance(x, Hose) and x.hose in department.hoses)
            names |= {} if department.rig.hose else dict.fromkeys(used)
    found.hoses.extend(department.hoses[name] for name in names)
    lines = [x for x in found.hand_lines if x.hose.name in names]
    return found._replace(
        hand_lines=list(dict.fromkeys([*lines, *_with_usual_nozzle(found, workspace)])),
        master_streams=list(dict.fromkeys(found.master_streams)),
    )


def _take_from(result: Result, found: Equipment) -> None:
    layout, department = result.layout, found.department
    for line in layout.lines:
        path, nozzle = edits.path_to(layout, line.name), line.run[-1] if line.run else None
        outlet = department.nozzle(nozzle.nozzle) if isinstance(nozzle, Nozzle) else nozzle
        if not nozzle or not isinstance(outlet, Tip | Fog | Automatic):
            continue
        if any(isinstance(step, Eductor) for step in path):
            continue
        laid = [step for step in path if isinstance(step, Hose | Appliance)]
        if is_mounted(path, department):
            mounts = [x for x in laid if isinstance(x, Appliance) and is_mounted([x], department)]
            found.master_streams.append((mounts[-1], nozzle))
        elif laid and isinstance(laid[-1], Hose) and not laid[-1].c:
            found.hand_lines.append(HandLine(department.hose(laid[-1].hose), nozzle))
    if len(layout.lines) == 1 and result.tests:
        found.tested.add(layout.lines[0].run)
    elif len(layout.lines) == 1 and result.basis.rules == department.rules:
        match layout.lines[0].run:
            case (Hose(name, length, 1, None, None), nozzle):
                found.preconnects.setdefault((name, nozzle), Preconnect(layout.name, length.value))


def _with_usual_nozzle(found: Equipment, workspace: Workspace) -> Iterator[HandLine]:
    """The rig's usual nozzle, on each of its hoses that suits that flow."""
    if not (name := found.department.rig.nozzle):
        return
    for hose in found.hoses:
        layout = Layout(lines=(Line("Line", run=(Hose(hose.name, hose.section), Nozzle(name))),))
        with suppress(HoselayError):
            (line,) = workspace.solve_needed(LoadedLayout(layout)).lines
            if line.reaction and _SUITS[0] <= line.flow / hose.usual_flow <= _SUITS[1]:
                yield HandLine(hose, Nozzle(name))
