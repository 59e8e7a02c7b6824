"""Saving a layout as a preset: ask its name, and never replace one without asking."""

from collections.abc import Callable
from typing import Any

from hoselay.errors import ExistsError, quoted
from hoselay.layout.model import Layout
from hoselay.loading import save_lay
from hoselay.report.rows import Row
from hoselay.schema.values import NAME
from hoselay.store.preset import Preset
from hoselay.tui.page import Page
from hoselay.tui.widgets.dialogs import Prompt, confirm
from hoselay.units import US
from hoselay.workspace import LoadedLayout


async def store_named(
    page: Page[Any],
    title: str,
    name: str,
    store: Callable[[str, bool], Preset],
    opened: Preset | None = None,
) -> Preset | None:
    """Ask for a name until `store(name, replace)` succeeds, or the user gives up."""

    def accept(text: str) -> Preset | str:
        wanted = NAME.read(text, US)
        try:
            return store(wanted, False)
        except ExistsError:
            return wanted

    while isinstance(reply := await page.ask(Prompt(title, accept, name)), str):
        name = reply
        if await _may_replace(page, name, opened):
            return store(name, True)
    preset: Preset | None = reply
    return preset


async def _may_replace(page: Page[Any], name: str, opened: Preset | None) -> bool:
    old = page.workspace.library.named(name)
    if old is None:
        return True
    is_opened = opened is not None and opened.path == old.path
    hazards = (opened if opened and is_opened else old).hazards()
    if opened and opened.is_standard and opened.name == name and not old.is_standard:
        hazards.append("Another version of it was saved while this one was open.")
    kept = (
        "The standard one is kept, to revert to."
        if old.is_standard
        else "The old one can be brought back, under Department."
    )
    rows = [*(Row(hazard, tone="warning") for hazard in hazards), Row(kept)]
    question = confirm(
        f"Replace {quoted(name)}?",
        "Replace it",
        "Choose another name",
        rows,
        default_yes=is_opened and not hazards,
    )
    return bool(await page.ask(question))


async def save_as(page: Page[Any], layout: Layout, opened: Preset | None = None) -> Preset | None:
    workspace = page.workspace
    workspace.check(LoadedLayout(layout))

    def store(name: str, replace: bool) -> Preset:
        return save_lay(workspace, name, LoadedLayout(layout), replace=replace)

    return await store_named(page, "Save as", layout.name, store, opened)
