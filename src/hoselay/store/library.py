"""The presets: the standard ones that ship, and the user's own. Removed files are backed up."""

import os
import re
import unicodedata
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import NamedTuple

from hoselay.catalog import regions
from hoselay.catalog.department import read_department
from hoselay.catalog.rigs import Rig
from hoselay.errors import ExistsError, HoselayError, InputError, either, quoted
from hoselay.layout import files as layout_files
from hoselay.layout.model import Layout
from hoselay.schema import toml_files
from hoselay.schema.values import NAME, fold
from hoselay.store import department as department_file
from hoselay.store import files, rigs, settings
from hoselay.store.data_folder import DataFolder, Write
from hoselay.store.preset import ENDINGS, Preset, with_own_name
from hoselay.store.settings import Settings, with_name
from hoselay.units import US

_DEVICES = r"con|prn|aux|nul|com[0-9]|lpt[0-9]"  # names that Windows keeps for itself
_REMOVED = r"(\d{4})(\d\d)(\d\d)-(\d\d)(\d\d)\d\d-\d+\.(deleted|replaced|renamed|reverted)\.(.+)"


class Removed(NamedTuple):
    preset: Preset
    why: str
    when: str


def _presets_in(folder: Path, *, is_standard: bool = False) -> list[Preset]:
    # A name that starts with a dot or ~ is some program's scratch copy.
    names = [n for n in files.names_in(folder) if n.lower().endswith(ENDINGS) and n[0] not in ".~"]
    return [Preset(folder / name, is_standard=is_standard) for name in names]


@cache
def standard_presets(region: str = regions.DEFAULT) -> list[Preset]:
    """The American lays are in presets/, and each other region's in a folder of that."""
    package = Path(__file__).parent.parent
    shipped = package / "presets"
    folder = shipped if shipped.is_dir() else package.parent.parent / "presets"
    return _presets_in(folder if region == regions.DEFAULT else folder / region, is_standard=True)


def find(presets: Sequence[Preset], name: str) -> Preset | None:
    """The preset of this name, in any letter case if only one matches."""
    found = [preset for preset in presets if preset.name == " ".join(name.split())]
    folded = fold(name)
    found = found or [preset for preset in presets if fold(preset.name) == folded]
    found = found or [each for each in presets if each.is_busy and each.name == _file_stem(name)]
    if len(found) > 1:
        which = either((f"{quoted(each.name)} in {each.path.name}" for each in found[:5]), "and")
        raise InputError(f"{quoted(name)} fits {which}. Type it exactly, or rename one.")
    return found[0] if found else None


def _file_stem(name: str) -> str:
    """A name for a file that every system allows."""
    letters = unicodedata.normalize("NFKD", name.casefold().replace("½", " 1 2 "))
    stem = "-".join(re.findall("[a-z0-9]+", letters.encode("ascii", "ignore").decode()))[:50]
    return f"{stem}-preset".lstrip("-") if re.fullmatch(f"{_DEVICES}|", stem) else stem


def _natural(preset: Preset) -> str:
    return re.sub(r"\d+", lambda digits: digits.group().zfill(8), preset.name.casefold())


class Library:
    def __init__(self, home: DataFolder) -> None:
        self.home = home

    def own(self) -> list[Preset]:
        return [] if self.home.is_missing() else _presets_in(self.home.presets)

    def own_to_change(self) -> list[Preset]:
        """The user's presets. Raises if one is busy, since it may hold any name."""
        presets = self.own()
        for preset in presets:
            if preset.is_busy:
                _ = preset.layout  # says which file
        return presets

    def _region(self) -> str:
        try:
            return department_file.load(self.home).region.name
        except HoselayError:  # each answer reports a broken department file
            return regions.DEFAULT

    def presets(self) -> list[Preset]:
        """The user's own, then the standard ones, each in the user's version if there is one."""
        return self._with_standard(self.own())

    def presets_after(self, region: str, texts: Mapping[Path, str]) -> list[Preset]:
        """The presets as they will be in this region, once these files are written."""
        kept = [preset for preset in self.own() if preset.path not in texts]
        written = [Preset(path, text=text) for path, text in texts.items()]
        return self._with_standard([*kept, *written], region)

    def _with_standard(self, own: list[Preset], region: str | None = None) -> list[Preset]:
        shipped = standard_presets(region or self._region())
        versions: dict[str, list[Preset]] = {preset.name: [] for preset in shipped}
        others: list[Preset] = []
        for preset in own:
            # A user's version with no readable name must still override the standard one.
            if not preset.given_name:
                meant = (name for name in versions if _file_stem(name) == preset.name)
                preset.name = next(meant, preset.name)
            preset.replaces_standard = preset.name in versions
            versions.get(preset.name, others).append(preset)
        standard = [each for p in shipped for each in versions[p.name] or [p]]
        return [*sorted(others, key=_natural), *standard]

    def named(self, name: str) -> Preset | None:
        return next((preset for preset in self.presets() if preset.name == name), None)

    def _path_for(self, name: str, *, replace: bool) -> Path:
        """The file to store this preset in. The caller holds the lock."""
        old = next((x for x in self._with_standard(self.own_to_change()) if x.name == name), None)
        if old and not replace:
            raise ExistsError(f"There is already a preset called {quoted(name)}.")
        return old.path if old and not old.is_standard else self.new_path(name)

    def save(self, layout: Layout, *, replace: bool = False) -> Preset:
        """Store a layout. Any file that it replaces is backed up."""
        name = NAME.read(layout.name, US)
        text = layout_files.dumps_checked(layout._replace(name=name))
        with self.home.locked():
            path = self._path_for(name, replace=replace)
            self.home.write_together([replacing(path, text), *rigs.adding(self.home, name)])
        return Preset(path)

    def new_path(self, name: str, also_taken: Sequence[Path] = ()) -> Path:
        """A file for a new preset. Its name is only a hint: the preset's own is inside it."""
        stem = _file_stem(name)
        taken = {each.lower() for each in files.names_in(self.home.presets)}
        taken |= {path.name.lower() for path in also_taken}
        number = 1
        while (file := f"{stem}{f'-{number}' if number > 1 else ''}.toml") in taken:
            number += 1
        return self.home.presets / file

    def delete(self, preset: Preset, why: str = "deleted") -> None:
        """Back up and remove a user's preset. A standard one is only hidden."""
        if preset.is_standard:
            self.hide(preset.name, True)
            return
        with self.home.locked():
            others = self._with_standard([x for x in self.own() if x.path != preset.path])
            is_last = all(each.name != preset.name for each in others)
            leaving = rigs.removing(self.home, preset.name) if is_last else []
            self.home.write_together([Write(preset.path, None, why), *leaving])

    def rename(self, preset: Preset, name: str, *, replace: bool = False) -> Preset:
        name = NAME.read(name, US)

        def renamed(old: Settings) -> Settings:
            if preset.name in old.pinned:
                unpinned = with_name(old.pinned, preset.name, False)
                old = old._replace(pinned=with_name(unpinned, name, True))
            if preset.is_standard:
                old = old._replace(hidden=with_name(old.hidden, preset.name, True))
            return old

        with self.home.locked():
            latest = preset if preset.is_standard else Preset(preset.path)
            text = layout_files.dumps_checked(latest.layout._replace(name=name))
            path = self._path_for(name, replace=replace)
            writes = [replacing(path, text)]
            if path != preset.path and not preset.is_standard:
                writes.append(Write(preset.path, None, "renamed"))
            writes += rigs.renaming(self.home, preset.name, name)
            if renamed(chosen := settings.load(self.home)) != chosen:
                writes.append(settings.changed(self.home, renamed))
            self.home.write_together(writes)
        return Preset(path)

    def pin(self, name: str, is_pinned: bool) -> None:
        settings.update(
            self.home, lambda s: s._replace(pinned=with_name(s.pinned, name, is_pinned))
        )

    def hide(self, name: str, is_hidden: bool) -> None:
        settings.update(
            self.home, lambda s: s._replace(hidden=with_name(s.hidden, name, is_hidden))
        )

    def removed(self, most: int = 200) -> list[Removed]:
        """Presets that were deleted or replaced, the latest first."""
        latest_first = reversed(files.names_in(self.home.removed))
        matches = filter(None, (re.fullmatch(_REMOVED, name) for name in latest_first))
        return [
            Removed(
                Preset(self.home.removed / m[0], known_as=m[7]),
                m[6],
                "{}-{}-{} {}:{}".format(*m.groups()),
            )
            for m, _ in zip(matches, range(most), strict=False)
        ]

    def bring_back(self, removed: Removed) -> Preset:
        """Restore a preset, to the rigs that it was on. Any that now has its name is backed up."""
        old = removed.preset
        if not old.text:
            _ = old.layout  # says why it cannot be read
        with self.home.locked():
            path = self._path_for(old.name, replace=True)
            writes = [replacing(path, with_own_name(old.text, old.name)), Write(old.path, None)]
            # An earlier version of a preset that is still here stays on that one's rigs.
            if removed.why in ("deleted", "renamed") or not self.named(old.name):
                writes += rigs.adding(self.home, old.name, self._lists_that_held(old))
            self.home.write_together(writes)
        return Preset(path)

    def _lists_that_held(self, removed: Preset) -> dict[str, rigs.Presets]:
        """Each rig's presets when this one was removed, if it was among them.

        The department's next backup holds them, since every change to that file leaves one.
        """
        later = (x for x in files.names_in(self.home.removed) if x > removed.path.name)
        backup = next((x for x in later if x.split(".")[1:2] == [department_file.BACKUP]), None)
        with suppress(HoselayError):
            path = self.home.removed / backup if backup else department_file.path_in(self.home)
            then = read_department(files.read_text(path)).own_rigs
            lists = {name: rig.presets or () for name, rig in then.items()}
            return {name: listed for name, listed in lists.items() if removed.name in listed}
        return {}


def replacing(path: Path, content: str | bytes) -> Write:
    """A preset's file as it will be. One from a newer hoselay is never written over."""
    if os.path.lexists(path):
        toml_files.refuse_newer(Preset(path).text, str(path))
    return Write(path, content, "replaced")


def on_rig(presets: Sequence[Preset], rig: Rig) -> Sequence[Preset]:
    """The rig's presets, in its order. A name typed into the file may be in any letter case."""
    if rig.presets is None:
        return presets
    exact: dict[str, list[Preset]] = {}
    for preset in presets:
        exact.setdefault(preset.name, []).append(preset)
    found = (
        exact.get(name) or [each for each in presets if fold(each.name) == fold(name)]
        for name in rig.presets
    )
    return list(dict.fromkeys(preset for named in found for preset in named))


def unknown_presets(presets: Sequence[Preset], rig: Rig) -> list[str]:
    """The names that a rig lists, and no preset has."""
    known = {fold(preset.name) for preset in presets}
    return [name for name in rig.presets or () if fold(name) not in known]


def arranged(presets: Sequence[Preset], chosen: Settings, rig: Rig) -> list[Preset]:
    """The rig's presets as they are listed: the pinned first, and none that is hidden."""
    shown = [
        each
        for each in on_rig(presets, rig)
        if not (each.is_standard and each.name in chosen.hidden)
    ]
    return sorted(shown, key=lambda preset: preset.name not in chosen.pinned)
