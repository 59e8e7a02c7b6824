"""The presets: the standard ones that ship, and the user's own. Removed files are backed up."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import NamedTuple

from hoselay.catalog import regions
from hoselay.catalog.rigs import Rig
from hoselay.errors import ExistsError, HoselayError, InputError, either, quoted
from hoselay.layout import files as layout_files
from hoselay.layout.model import Layout
from hoselay.schema import toml_files
from hoselay.schema.values import NAME, fold
from hoselay.store import department as department_file
from hoselay.store import files, rigs, settings
from hoselay.store.data_folder import DataFolder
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

    @contextmanager
    def _all_or_nothing(self, *presets: Path) -> Iterator[None]:
        """If the block is refused, put back these presets, the rigs' lists and the settings."""
        paths = [*presets, self.home.folder / settings.FILE]
        with suppress(InputError):  # then the rigs are not changed either
            paths.append(department_file.path_in(self.home))
        with files.restored_on_error(paths):
            yield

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

    def save(self, layout: Layout, *, replace: bool = False, joins_rig: bool = True) -> Preset:
        name = NAME.read(layout.name, US)
        text = layout_files.dumps_checked(layout._replace(name=name))
        return self.put(name, text, replace=replace, joins_rig=joins_rig)

    def put(self, name: str, text: str, *, replace: bool = False, joins_rig: bool = True) -> Preset:
        """Store a layout file's text. Any file that it replaces is backed up first."""
        with self.home.locked():
            path = self._path_for(name, replace=replace)
            with self._all_or_nothing(path):
                self.write(path, text)
                if joins_rig:
                    rigs.add_preset(self.home, name)
        return Preset(path)

    def write(self, path: Path, text: str) -> None:
        """Write one preset's file. The caller holds the lock."""
        self.home.make(self.home.presets)
        if path.exists():
            toml_files.refuse_newer(Preset(path).text, str(path))
            self.home.back_up(path, "replaced")
        files.write(path, text)
        for leftover in self.home.presets.glob(".hoselay-*.tmp"):  # of a save that was cut short
            files.remove(leftover)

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
        with self.home.locked(), self._all_or_nothing(preset.path):
            if preset.path.exists():
                self.home.back_up(preset.path, why)
                files.remove(preset.path)
            if why != "renamed" and not self.named(preset.name):
                rigs.remove_preset(self.home, preset.name)

    def rename(self, preset: Preset, name: str, *, replace: bool = False) -> Preset:
        name = NAME.read(name, US)
        with self.home.locked():
            latest = preset if preset.is_standard else Preset(preset.path)
            text = layout_files.dumps_checked(latest.layout._replace(name=name))
            path = self._path_for(name, replace=replace)
            with self._all_or_nothing(path, preset.path):
                self.write(path, text)
                rigs.rename_preset(self.home, preset.name, name)
                if path != preset.path:
                    self.delete(preset, "renamed")
                if preset.name in settings.load(self.home).pinned:
                    self.pin(preset.name, False)
                    self.pin(name, True)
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
        """Restore a preset. Any preset that now has its name is backed up and replaced."""
        old = removed.preset
        if not old.text:
            _ = old.layout  # says why it cannot be read
        with self.home.locked():
            preset = self.put(old.name, with_own_name(old.text, old.name), replace=True)
            files.remove(old.path)
        return preset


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
