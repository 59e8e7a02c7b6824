"""The questions about the whole department, and a rig's name, pump and tank."""

from typing import Annotated, NamedTuple

from hoselay.catalog import regions
from hoselay.catalog.rigs import CURVE, RATED_PRESSURE, RATING, TANK, Apparatus, Rig
from hoselay.errors import InputError, quoted
from hoselay.interview.option import Option
from hoselay.interview.questions import Asking, Confirm, Fill, Name, Pick
from hoselay.interview.setup.progress import Progress
from hoselay.report.rig import pump_rows
from hoselay.report.rows import Report, Row
from hoselay.schema.lists import Point
from hoselay.schema.records import FieldSpec, record_texts
from hoselay.schema.values import NAME
from hoselay.store import department as department_file
from hoselay.store import rigs, settings
from hoselay.units import Quantity


def ask_region(progress: Progress) -> Asking:
    options = [Option(name, title) for name, title in regions.NAMES.items()]
    rows = [Row("It gives the units, hose, nozzles, floor numbering and standard lays.")]
    old = progress.department.region.name
    name = yield Pick("region", "Where is the department?", options, old, rows=rows)
    if name != old:
        is_new = not (progress.department.own_rigs or progress.workspace.library.own())
        if not (is_new or (yield _confirm_region(name))):
            return ask_region
        _change_region(progress, name)


def _confirm_region(name: str) -> Confirm:
    rows = [
        Row("Each rig's hose and standard lays must then be picked again.", tone="warning"),
        Row(
            "Your own figures and presets are kept. Check any preset that gives a floor, "
            "since some regions count the ground floor as 0."
        ),
    ]
    return Confirm(f"Change the region to {regions.NAMES[name]}?", "Change it", "Leave it", rows)


def _change_region(progress: Progress, name: str) -> None:
    workspace, department = progress.laptop, progress.department
    own = {preset.name for preset in workspace.library.own()}

    def write_region(text: str) -> str:
        for rig_name, rig in department.own_rigs.items():
            presets = tuple(each for each in rig.presets or () if each in own)
            nozzle = rig.nozzle if rig.nozzle in department.own_nozzles else None
            kept = rig._replace(hose=None, nozzle=nozzle, presets=presets or None)
            text = department_file.with_record(text, "rig", kept, rig_name)
        region = None if name == regions.DEFAULT else name
        return department_file.with_record(
            text, "", department.identity._replace(region=region, units=None)
        )

    progress.edit(write_region)
    progress.ticks.clear()
    if workspace.settings.units:  # Otherwise the app would stay in the units that F8 last chose.
        settings.update(workspace.home, lambda old: old._replace(units=""))
    workspace.system = None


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
    was_on = progress.laptop.department.rig_name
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
    rigs.choose(progress.laptop.home, new.name if was_on in ("", old_name) else was_on)
    progress.laptop.reload()
