"""The questions about the whole department, and a rig's name, pump and tank."""

from typing import Annotated, NamedTuple

from hoselay.catalog import regions
from hoselay.catalog.rigs import CURVE, RATED_PRESSURE, RATING, TANK, Apparatus, Rig
from hoselay.errors import InputError, quoted
from hoselay.interview.option import Option
from hoselay.interview.questions import Asking, Confirm, Fill, Name, Pick
from hoselay.interview.setup.progress import Progress
from hoselay.report.changes import department_change_rows
from hoselay.report.rig import pump_rows
from hoselay.report.rows import Report, Row
from hoselay.schema.lists import Point
from hoselay.schema.records import FieldSpec, record_texts
from hoselay.schema.values import NAME
from hoselay.store import department as department_file
from hoselay.store import department_change, rigs, settings
from hoselay.units import Quantity
from hoselay.workspace import Workspace


def ask_region(progress: Progress) -> Asking:
    options = [Option(name, title) for name, title in regions.NAMES.items()]
    rows = [Row("It gives the units, hose, nozzles, floor numbering and standard lays.")]
    old = progress.department.region.name
    name = yield Pick("region", "Where is the department?", options, old, rows=rows)
    if name == old:
        return None
    workspace, was = progress.laptop, department_file.read_text(progress.laptop.home)
    identity = progress.department.identity._replace(
        region=None if name == regions.DEFAULT else name, units=None
    )
    text = department_change.without_regional_names(workspace.home, was)
    text = department_file.with_record(text, "", identity)
    if progress.department.own_rigs or workspace.library.own():
        rows = [
            Row("Each rig's hose and standard lays must then be picked again.", tone="warning"),
            *department_change_rows(Workspace(workspace.home), text),
        ]
        title = f"Change the region to {regions.NAMES[name]}?"
        if not (yield Confirm(title, "Change it", "Leave it", rows)):
            return ask_region
    department_change.save(workspace.home, text, was)
    progress.ticks.clear()
    if workspace.settings.units:  # Otherwise the app would stay in the units that F8 last chose.
        settings.update(workspace.home, lambda old: old._replace(units=""))
    workspace.system = None
    workspace.reload()
    return None


def ask_name(progress: Progress) -> Asking:
    identity, units = progress.department.identity, progress.workspace.units
    name = yield Name(
        "What is the department called?",
        lambda text: NAME.read(text, units) if text.strip() else "",
        progress.drafts.setdefault("department", {"name": identity.name or ""}),
        "It heads the pump chart, and may be left blank.",
    )
    if name != (identity.name or ""):
        progress.save("", identity._replace(name=name or None))


class _NamedPump(NamedTuple):
    name: Annotated[str, FieldSpec(NAME, "Name", "As on its door, such as Engine 7.")]
    rating: Annotated[Quantity | None, RATING] = None
    tank: Annotated[Quantity | None, TANK] = None
    curve: Annotated[tuple[Point, ...] | None, CURVE] = None
    rated_pressure: Annotated[Quantity | None, RATED_PRESSURE] = None

    def on(self, rig: Rig) -> Rig:
        return rig._replace(
            rating=self.rating, tank=self.tank, curve=self.curve, rated_pressure=self.rated_pressure
        )

    def check(self) -> None:
        self.on(Rig()).check()


def ask_pump(progress: Progress) -> Asking:
    old_name, rig, department = progress.rig_name, progress.rig, progress.department
    was_on, is_rig_lost = progress.laptop.department.rig_name, progress.laptop.department.rig_fault
    is_apparatus = old_name not in department.own_rigs and bool(old_name or not department.own_rigs)
    if is_apparatus:
        rig = department.rig

    def preview(new: _NamedPump) -> Report:
        if department.find_rig(new.name) not in (None, old_name):
            raise InputError(f"There is already a rig called {quoted(new.name)}.", keys=("name",))
        return Report(pump_rows(new.on(rig), progress.workspace.units))

    record = _NamedPump(old_name, rig.rating, rig.tank, rig.curve, rig.rated_pressure)
    draft = progress.drafts[f"rig {old_name}"]
    texts = {} if old_name else record_texts(record, progress.workspace.units)
    form = {"draft": draft, "enter_through": 3, "texts": texts}
    new = yield Fill("Set-up · the rig", _NamedPump, record if old_name else None, preview, form)

    def write_rig(text: str) -> str:
        if is_apparatus:
            text = department_file.with_record(text, "apparatus", Apparatus())
        elif old_name not in ("", new.name):
            text = department_file.with_record(text, "rig", None, old_name)
        return department_file.with_record(text, "rig", new.on(rig), new.name)

    progress.edit(write_rig)
    draft.clear()
    progress.rig_name = new.name
    if not is_rig_lost:  # Only choosing a rig ends the note about that.
        rigs.choose(progress.laptop.home, new.name if was_on in ("", old_name) else was_on)
    progress.laptop.reload()
