"""The state that every front end uses: the data folder, its department, and the current units."""

import os
from collections.abc import Iterator
from contextlib import AbstractContextManager, nullcontext, suppress
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from hoselay.catalog.department import SYSTEM, Department
from hoselay.errors import (
    HoselayError,
    IncompleteError,
    InputError,
    either,
    nearest,
    quoted,
    within,
)
from hoselay.layout.flow_test import with_fingerprints
from hoselay.layout.model import Layout
from hoselay.quickline.names import shortened
from hoselay.quickline.reader import LONGEST, Part, Reader
from hoselay.quickline.typed_lay import Guess, Readings, typed_lay
from hoselay.schema.values import NAME, fold
from hoselay.solve.network.build import build_network
from hoselay.solve.remarks import ResultWarning, department_warnings
from hoselay.solve.required_pressure import required
from hoselay.solve.result import Result
from hoselay.solve.water_source import TANK, Source
from hoselay.store import department as department_file
from hoselay.store import settings
from hoselay.store.data_folder import DataFolder
from hoselay.store.library import Library, arranged, find
from hoselay.store.preset import ENDINGS, Preset
from hoselay.units import SYSTEMS, US, Quantity, Units


class LoadedLayout(NamedTuple):
    """A layout, and the file that it came from if it came from one."""

    layout: Layout
    preset: Preset | None = None
    readings: Readings | None = None  # if there is doubt about what was typed
    changes: tuple[str, ...] = ()  # to a preset, for this answer only
    notes: tuple[str, ...] = ()  # what was assumed in reading it
    guess: Guess | None = None  # if it was typed as prose

    def error_context(self) -> AbstractContextManager[None]:
        return self.preset.error_context() if self.preset else nullcontext()


class Workspace:
    """Reads files on first use, and caches them until `refresh` or `reload`."""

    def __init__(self, home: DataFolder, system: str | None = None, rig: str | None = None) -> None:
        """`rig` stands in for the one that this laptop is on."""
        self.home, self._rig = home, rig
        with within("units", place="units"):
            self.system = SYSTEM.read(system, US) if system else None

    def refresh(self) -> None:
        """Drop the cached presets and settings."""
        self.__dict__.pop("presets", None)
        self.__dict__.pop("settings", None)

    def reload(self) -> None:
        """Drop the cached department as well as the presets and settings."""
        self.refresh()
        self.__dict__.pop("department", None)

    @cached_property
    def department(self) -> Department:
        department = department_file.load(self.home)
        return department if self._rig is None else department.on_rig(self._rig)

    @cached_property
    def library(self) -> Library:
        return Library(self.home)

    @cached_property
    def presets(self) -> list[Preset]:
        return self.library.presets()

    @cached_property
    def settings(self) -> settings.Settings:
        return settings.load(self.home)

    @property
    def listed(self) -> list[Preset]:
        return arranged(self.presets, self.settings, self.department.rig)

    @property
    def units(self) -> Units:
        return SYSTEMS[self.system] if self.system else self.department.units

    @property
    def examples(self) -> dict[str, str]:
        """The region's sample quick lines and their meanings, if they suit the units in use."""
        with suppress(HoselayError):  # help must open even if the department file is broken
            if (region := self.department.region).units == self.units.name:
                return region.examples
        return {}

    def without_mixed_units(self) -> None:
        """Ignore [display] overrides, so that a script knows every unit from the system's name."""
        self.system = self.units.name

    def typed(self, text: str) -> LoadedLayout:
        """Load a preset by name, or read a quick line."""
        if "plus" in text.lower() and len(text) <= LONGEST and (preset := self._find(text)):
            return LoadedLayout(preset.layout, preset)
        parts = self.reader.parts(text)
        name = parts[0].layout.name
        if name and not (parts[1:] or parts[0].preset) and (preset := self._find(name)):
            return LoadedLayout(preset.layout, preset)
        return self._lay_of(parts)

    def _find(self, name: str) -> Preset | None:
        return find(self.presets, name)

    def changed(
        self, preset: Preset, change: str, after: LoadedLayout | None = None
    ) -> LoadedLayout:
        """Apply a change such as "+100 floor 3" to a preset, or to it `after` other changes.

        The short form and the readings are of the change alone.
        """
        layout = after.layout if after else preset.layout
        reader = Reader(self.department, self.units, highlighted=layout)
        try:
            lay = self._lay_of(reader.parts(change), reader)
        except InputError as error:
            error.span = None  # The change is not all that was typed.
            raise
        if after is None:
            return lay
        return lay._replace(changes=(*after.changes, *(f"then {each}" for each in lay.changes)))

    @property
    def reader(self) -> Reader:
        return Reader(self.department, self.units, self._layout_named, self._layout_shortened)

    def _lay_of(self, parts: list[Part], reader: Reader | None = None) -> LoadedLayout:
        lay = typed_lay(parts, reader or self.reader)
        names = {part.layout.name for part in parts} - {""}
        presets = (each for each in self.presets if each.name in names) if names else ()
        notes = (*(note for preset in presets for note in preset.file_notes), *lay.notes)
        return LoadedLayout(lay.layout, None, lay.readings, lay.changes, notes, lay.guess)

    def _layout_named(self, name: str) -> Layout | None:
        preset = self._find(name)
        return preset.layout if preset else None

    def _layout_shortened(self, text: str) -> Layout | None:
        name = shortened((preset.name for preset in self.listed), text)
        return self._layout_named(name) if name else None

    def lay(self, what: str | os.PathLike[str]) -> LoadedLayout:
        """Load a layout file, a preset by name, or a quick line."""
        _ = self.department  # report a broken department file before any other error
        text = os.fspath(what)
        is_file = os.path.isfile(text)  # noqa: PTH113 - Path's raises on a long quick line
        if is_file or not isinstance(what, str) or self._is_file_name(text):
            preset = Preset(Path(text))
            return LoadedLayout(preset.layout, preset)
        try:
            return self.typed(text)
        except InputError as error:
            error.typed = text
            if error.span and (name := self.nearest_name(text, error.span)):
                error.cause = f"No preset is called that. Did you mean {quoted(name[0])}?"
                error.span = name[1]
            raise

    def _is_file_name(self, text: str) -> bool:
        return text.lower().endswith(ENDINGS) and not self._find(text)

    def nearest_name(self, text: str, fault: tuple[int, int]) -> tuple[str, tuple[int, int]] | None:
        """If the error is in a mistyped preset name, return the closest name and its span."""
        start = (
            text.lower().rfind(" plus ", 0, fault[0] + 1) + len(" plus ")
            if " plus " in text[: fault[0] + 1].lower()
            else 0
        )
        words = text[start:].split(" plus ")[0].strip()
        names = [preset.name for preset in self.presets]
        if words[:1].isdigit() or any(fold(words).startswith(f"{fold(x)} ") for x in names):
            return None
        name = nearest(words, names)
        return (name, (start, start + len(words))) if name else None

    def needed(self, lay: LoadedLayout, source: Source = TANK) -> Result:
        department, units = self.department, self.units
        with lay.error_context():
            return self._with_input_remarks(required(lay.layout, department, units, source), lay)

    def flowing(self, lay: LoadedLayout, pressure: Quantity, source: Source = TANK) -> Result:
        from hoselay.solve.actual_flow import actual  # numpy

        department, units = self.department, self.units
        with lay.error_context():
            return self._with_input_remarks(
                actual(lay.layout, pressure, department, units, source), lay
            )

    def _with_input_remarks(self, result: Result, lay: LoadedLayout) -> Result:
        of_files = (*self.department.file_notes, *(lay.preset.file_notes if lay.preset else ()))
        result = result._replace(
            changes=lay.changes,
            notes=(*of_files, *self.department.rig_notes, *lay.notes, *result.notes),
            warnings=(*department_warnings(self.department), *result.warnings),
        )
        return result._replace(warnings=(*self._about_the_wording(lay), *result.warnings))

    def _about_the_wording(self, lay: LoadedLayout) -> Iterator[ResultWarning]:
        if lay.readings:
            *likelier, last = (
                f'"{each.typed}" ({self.pressure_text(each.layout)})'
                for each in lay.readings.choices
            )
            ask = f"Did you mean {either(likelier)}? If not," if likelier else "If you mean it,"
            yield ResultWarning("doubtful-input", f"{lay.readings.why}. {ask} type {last}.")
        if lay.guess:
            message = f'These words were taken to mean "{lay.guess.short_form}". If so, type that.'
            yield ResultWarning("guessed-wording", message)

    def pressure_text(self, layout: Layout) -> str:
        """Return a layout's pressure to pump as short text, or why there is none."""
        try:
            result = self.needed(LoadedLayout(layout))
        except IncompleteError:
            return ""
        except HoselayError:
            return "no answer"
        if result.is_over_limit:
            return "over the limit"
        return result.set_pressure.unit.show(result.set_pressure.value)

    def check(self, lay: LoadedLayout) -> None:
        """Raise any error that would stop this layout giving an answer with a line open."""
        department, units = self.department, self.units
        with lay.error_context():
            build_network(lay.layout, department, units)

    def save(self, name: str, lay: LoadedLayout, *, replace: bool = False) -> Preset:
        self.check(lay)
        with within("name", place="name"):
            layout = lay.layout._replace(name=NAME.read(name, US))
        try:
            return self.library.save(with_fingerprints(layout, self.department), replace=replace)
        finally:
            self.reload()

    def answers(self, presets: list[Preset]) -> Iterator[tuple[Preset, Result | str]]:
        """Yield each preset with its result, or its error message."""
        _ = self.department
        for preset in presets:
            yield preset, self.answer(preset)

    def answer(self, preset: Preset, typed: LoadedLayout | None = None) -> Result | str:
        try:
            lay = LoadedLayout(preset.layout, preset)
            return self.needed(
                lay._replace(readings=typed.readings, guess=typed.guess) if typed else lay
            )
        except HoselayError as error:
            return str(error)

    def with_department(self, department: Department) -> "Workspace":
        """Return a copy of this workspace that uses another department."""
        other = Workspace(self.home, self.units.name)
        other.department = department_file.on_rig_if_listed(department, self.department.rig_name)
        is_same = department.region.name == self.department.region.name
        other.presets = self.presets if is_same else self.library.presets(department.region.name)
        return other

    def on_rig(self, name: str) -> "Workspace":
        """This workspace as it would be on another of the department's rigs."""
        other = Workspace(self.home, self.system, name)
        other.department, other.presets = self.department.on_rig(name), self.presets
        return other

    def each_rig(self) -> list["Workspace"]:
        """A workspace for every rig; or just this one, if its rig was named or is the only one."""
        names = self.department.rigs
        return [self] if self._rig or len(names) < 2 else [self.on_rig(name) for name in names]
