"""Pin, rename, copy, delete and restore. Each returns the preset to mark, and a message."""

from typing import Any

from hoselay.errors import InputError, either, quoted
from hoselay.interview.option import Option
from hoselay.layout.combine import unused_name
from hoselay.report.changes import change_rows
from hoselay.report.rows import Row
from hoselay.store.preset import Preset, with_own_name
from hoselay.tui.flows.save_preset import save_as, store_named
from hoselay.tui.page import Page
from hoselay.tui.widgets.dialogs import Menu, confirm

Outcome = tuple[Preset | None, str]
_NOTHING: Outcome = (None, "")


async def do(job: str, page: Page[Any], preset: Preset | None) -> Outcome:
    if job == "restore":
        return await _restore(page)
    if preset is None:
        raise InputError("This lay is not a preset yet. Save it first.")
    return await {"pin": _pin, "rename": _rename, "copy": _copy, "delete": _delete}[job](
        page, preset
    )


async def _pin(page: Page[Any], preset: Preset) -> Outcome:
    is_pinned = preset.name not in page.workspace.settings.pinned
    page.workspace.library.pin(preset.name, is_pinned)
    return preset, f"{'Pinned' if is_pinned else 'Unpinned'} {quoted(preset.name)}"


async def _rename(page: Page[Any], preset: Preset) -> Outcome:
    library = page.workspace.library
    _ = preset.layout  # A broken file says so before a name is typed.
    rows = [Row(hazard, tone="warning") for hazard in preset.hazards()]
    if rows and not await page.ask(
        confirm("Renaming writes the file again", "Go on", "Leave it", rows)
    ):
        return _NOTHING

    def store(name: str, replace: bool) -> Preset:
        return preset if name == preset.name else library.rename(preset, name, replace=replace)

    renamed = await store_named(page, "Rename to", preset.name, store)
    return (renamed, f"Renamed to {quoted(renamed.name)}") if renamed else _NOTHING


async def _copy(page: Page[Any], preset: Preset) -> Outcome:
    name = unused_name(preset.name, [each.name for each in page.workspace.presets])
    copy = await save_as(page, preset.layout._replace(name=name))
    return (copy, f"Saved {quoted(copy.name)}") if copy else _NOTHING


async def _delete(page: Page[Any], preset: Preset) -> Outcome:
    name = quoted(preset.name)
    if preset.is_standard:
        title, verb, done = f"Hide the standard preset {name}?", "Hide it", f"Hid {name}"
    elif preset.replaces_standard:
        title, verb, done = f"Revert {name} to the standard one?", "Revert it", f"Reverted {name}"
    else:
        title, verb, done = f"Delete {name}?", "Delete it", f"Deleted {name}"
    rows = [Row("It can be brought back, under Department.")]
    if not await page.ask(confirm(title, verb, "Keep it", rows)):
        return _NOTHING
    page.workspace.library.delete(preset, "reverted" if preset.replaces_standard else "deleted")
    return preset, done


async def _restore(page: Page[Any]) -> Outcome:
    workspace, library = page.workspace, page.workspace.library
    hidden = [
        each
        for each in workspace.presets
        if each.is_standard and each.name in workspace.settings.hidden
    ]
    options: list[Option[Any]] = [
        *(
            Option[Any](each, each.preset.name, f"{each.why} {each.when}")
            for each in library.removed()
        ),
        *(Option[Any](each, each.name, "hidden") for each in hidden),
    ]
    if not options:
        raise InputError("No preset has been deleted, replaced or hidden.")
    choice = await page.ask(Menu("Bring back", options))
    if isinstance(choice, Preset):
        library.hide(choice.name, False)
        return choice, f"Brought back {quoted(choice.name)}"
    if choice is None:
        return _NOTHING
    name = quoted(choice.preset.name)
    if current := library.named(choice.preset.name):
        rows = [Row("The one it replaces is kept, and can be brought back too.")]
        rigs = [x for x, rig in workspace.department.own_rigs.items() if rig.carries(current.name)]
        if rigs:
            rows.append(Row(f"That one is on {either(rigs, 'and')}.", tone="strong"))
        path = library.new_path(current.name) if current.is_standard else current.path
        text = with_own_name(choice.preset.text, current.name)
        rows += change_rows(workspace, workspace.after(workspace.department, {path: text}))
        if not await page.ask(
            confirm(
                f"Replace the current {name} with it?",
                "Bring it back",
                "Leave it",
                rows,
                default_yes=True,
            )
        ):
            return _NOTHING
    return library.bring_back(choice), f"Brought back {name}"
