"""The questions about the whole department, and a rig's name, pump and tank."""

from typing import Annotated, NamedTuple

from hoselay.catalog import regions
from hoselay.catalog.rigs import CURVE, RATED_PRESSURE, RATING, TANK, Apparatus, Rig
from hoselay.errors import InputError, quoted
from hoselay.interview.option import Option
from hoselay.report.rig import pump_rows
from hoselay.report.rows import Report, Row
from hoselay.schema.lists import Point
from hoselay.schema.records import FieldSpec, record_texts
from hoselay.schema.values import NAME
from hoselay.store import department as department_file
from hoselay.store import rigs, settings
from hoselay.tui.pages.form_page import RecordPage
from hoselay.interview.setup.progress import Progress
from hoselay.tui.widgets.dialogs import Menu, Prompt, confirm
from hoselay.tui.widgets.report_view import AnswerView
from hoselay.units import Quantity


async def region(progress: Progress) -> bool:
    options = [Option(name, title) for name, title in regions.NAMES.items()]
    rows = [Row("It gives the units, hose, nozzles, floor numbering and standard lays.")]
    old = progress.department.region.name
    while name := await progress.page.ask(Menu("Where is the department?", options, rows, old)):
        if name == old:
            return True
        is_new = not (progress.department.own_rigs or progress.workspace.library.own())
        if is_new or await _may_change_region(progress, name):
            _change_region(progress, name)
            return True
    return False


async def _may_change_region(progress: Progress, name: str) -> bool:
    rows = [
        Row("Each rig's hose and standard lays must then be picked again.", tone="warning"),
        Row(
            "Your own figures and presets are kept. Check any preset that gives a floor, "
            "since some regions count the ground floor as 0."
        ),
    ]
    title = f"Change the region to {regions.NAMES[name]}?"
    return bool(await progress.page.ask(confirm(title, "Change it", "Leave it", rows)))


def _change_region(progress: Progress, name: str) -> None:
    workspace, department = progress.page.workspace, progress.department
    own = {preset.name for preset in workspace.library.own()}

    def changed(text: str) -> str:
        for rig_name, rig in department.own_rigs.items():
            presets = tuple(each for each in rig.presets or () if each in own)
            nozzle = rig.nozzle if rig.nozzle in department.own_nozzles else None
            kept = rig._replace(hose=None, nozzle=nozzle, presets=presets or None)
            text = department_file.edited(text, "rig", kept, rig_name)
        region = None if name == regions.DEFAULT else name
        return department_file.edited(
            text, "", department.identity._replace(region=region, units=None)
        )

    progress.edit(changed)
    progress.ticks.clear()
    if workspace.settings.units:  # or the app would stay in the units that F8 last chose
        settings.update(workspace.home, lambda old: old._replace(units=""))
    workspace.system = None
    progress.page.update()


async def name(progress: Progress) -> bool:
    identity, units, draft = (
        progress.department.identity,
        progress.workspace.units,
        progress.drafts[""],
    )
    prompt = Prompt(
        "What is the department called?",
        lambda text: NAME.read(text, units) if text.strip() else "",
        draft.get("name", identity.name or ""),
        "It heads the pump chart, and may be left blank.",
    )
    typed = await progress.page.ask(prompt)
    draft["name"] = prompt.text_input.value
    if typed is not None and typed != (identity.name or ""):
        progress.save("", identity._replace(name=typed or None))
    return typed is not None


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


async def pump(progress: Progress) -> bool:
    old_name, rig, department = progress.rig_name, progress.rig, progress.department
    was_on = progress.page.workspace.department.rig_name
    is_apparatus = old_name not in department.own_rigs and bool(old_name or not department.own_rigs)
    if is_apparatus:
        rig = department.rig

    def preview(new: _NamedPump, view: AnswerView) -> None:
        if department.find_rig(new.name) not in (None, old_name):
            raise InputError(f"There is already a rig called {quoted(new.name)}.", keys=("name",))
        view.show(Report(pump_rows(new.on(rig), progress.workspace.units)))

    record = _NamedPump(old_name, rig.rating, rig.tank, rig.curve, rig.rated_pressure)
    draft = progress.drafts[f"rig {old_name}"]
    page = RecordPage(
        "Set-up · the rig",
        _NamedPump,
        record if old_name else None,
        preview,
        draft=draft,
        enter_through=3,
        texts={} if old_name else record_texts(record, progress.workspace.units),
    )
    if (new := await progress.page.ask(page)) is None:
        return False

    def changed(text: str) -> str:
        if is_apparatus:
            text = department_file.edited(text, "apparatus", Apparatus())
        elif old_name not in ("", new.name):
            text = department_file.edited(text, "rig", None, old_name)
        return department_file.edited(text, "rig", new.on(rig), new.name)

    progress.edit(changed)
    draft.clear()
    progress.rig_name = new.name
    rigs.choose(progress.page.workspace.home, new.name if was_on in ("", old_name) else was_on)
    progress.page.workspace.reload()
    progress.page.update()
    return True
