"""Finds the layout that a user means, by file, preset name or quick line, and saves one by name."""

import os
from pathlib import Path

from hoselay.catalog.rigs import name_on_rig
from hoselay.errors import InputError, Span, nearest, quoted, within
from hoselay.layout.flow_test import with_fingerprints
from hoselay.layout.model import Layout
from hoselay.quickline.names import name_short_for
from hoselay.quickline.reader import LONGEST, LinePart, Reader
from hoselay.quickline.typed_lay import typed_lay
from hoselay.schema.values import NAME, PRESSURE, fold
from hoselay.store.library import find
from hoselay.store.preset import ENDINGS, Preset
from hoselay.units import US, Quantity
from hoselay.workspace import LoadedLayout, Workspace


def pressure_to_flow_at(workspace: Workspace, typed: object, argument: str) -> Quantity | None:
    """None is where the rig's curve meets the lay. `argument` is what a pressure is given as."""
    if typed is not None:
        with within("at", place=argument):
            return PRESSURE.read(typed, workspace.units)
    if not workspace.department.rig.curve:
        cause = f'This rig has no pump curve, so give the pump pressure with "{argument}".'
        raise InputError(cause, keys=("at",))
    return None


def load_lay(workspace: Workspace, what: str | os.PathLike[str]) -> LoadedLayout:
    """Load a layout file, a preset by name, or a quick line."""
    _ = workspace.department  # A broken department file is reported before any other error.
    text = os.fspath(what)
    is_file = os.path.isfile(text)  # noqa: PTH113 - Path's raises on a long quick line
    is_file_name = text.lower().endswith(ENDINGS) and not find(workspace.presets, text)
    if is_file or is_file_name or not isinstance(what, str):
        preset = Preset(Path(text))
        return LoadedLayout(preset.layout, preset)
    try:
        return read_quick_line(workspace, text)
    except InputError as error:
        error.typed = text
        if error.span and (name := nearest_name(workspace, text, error.span)):
            error.cause = f"No preset is called that. Did you mean {quoted(name[0])}?"
            error.span = name[1]
        raise


def reader_for(workspace: Workspace) -> Reader:
    def by_name(name: str) -> Layout | None:
        rig, own = workspace.department.rig, name_on_rig(name, workspace.department.rig_name)
        is_own_version = rig.presets is not None and rig.carries(own) and not rig.carries(name)
        preset = find(workspace.presets, own if is_own_version else name)
        return preset.layout if preset else None

    def by_short_name(text: str) -> Layout | None:
        name = name_short_for((preset.name for preset in workspace.listed), text)
        return by_name(name) if name else None

    return Reader(workspace.department, workspace.units, by_name, by_short_name)


def read_quick_line(workspace: Workspace, text: str) -> LoadedLayout:
    # A name may hold the word "plus", at which the reader would split it.
    may_be_split = "plus" in text.lower() and len(text) <= LONGEST
    if may_be_split and (preset := find(workspace.presets, text)):
        return LoadedLayout(preset.layout, preset)
    reader = reader_for(workspace)
    first, *others = parts = reader.parts(text)
    is_as_saved = first.layout.name and not (others or first.preset)
    if is_as_saved and (preset := find(workspace.presets, first.layout.name)):
        return LoadedLayout(preset.layout, preset)
    return _loaded(workspace, parts, reader)


def change_preset(
    workspace: Workspace, preset: Preset, change: str, after: LoadedLayout | None = None
) -> LoadedLayout:
    """Apply a change such as "+100 floor 3" to a preset, or to it `after` other changes.

    The short form and the readings are of the change alone.
    """
    reader = Reader(workspace.department, workspace.units, highlighted=(after or preset).layout)
    try:
        lay = _loaded(workspace, reader.parts(change), reader)
    except InputError as error:
        error.span = None  # The change is not all that was typed.
        raise
    if after is None:
        return lay
    return lay._replace(changes=(*after.changes, *(f"then {each}" for each in lay.changes)))


def _loaded(workspace: Workspace, parts: list[LinePart], reader: Reader) -> LoadedLayout:
    lay = typed_lay(parts, reader)
    names = {part.layout.name for part in parts} - {""}
    presets = [each for each in workspace.presets if each.name in names] if names else []
    notes = (*(note for preset in presets for note in preset.file_notes), *lay.notes)
    made_from = tuple(each.name for each in presets)
    return LoadedLayout(lay.layout, None, lay.doubt, lay.changes, notes, lay.guess, made_from)


def nearest_name(workspace: Workspace, text: str, fault: Span) -> tuple[str, Span] | None:
    """If the error is in a mistyped preset name, return the closest name and its span."""
    before, plus, _ = text[: fault[0] + 1].lower().rpartition(" plus ")
    start = len(before + plus)
    words = text[start:].split(" plus ")[0].strip()
    names = [preset.name for preset in workspace.presets]
    if words[:1].isdigit() or any(fold(words).startswith(f"{fold(x)} ") for x in names):
        return None
    name = nearest(words, names)
    return (name, (start, start + len(words))) if name else None


def save_lay(
    workspace: Workspace, name: str, lay: LoadedLayout, *, replace: bool = False
) -> Preset:
    workspace.check(lay)
    with within("name", place="name"):
        layout = lay.layout._replace(name=NAME.read(name, US))
    layout = with_fingerprints(layout, workspace.department)
    try:
        return workspace.library.save(layout, replace=replace)
    finally:
        workspace.reload()
