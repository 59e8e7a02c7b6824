"""The state that every front end uses: the data folder, its department, and the current units."""

import os
from collections.abc import Iterator
from contextlib import AbstractContextManager, nullcontext, suppress
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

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
from hoselay.layout.combine import combine
from hoselay.layout.flow_test import with_fingerprints
from hoselay.layout.model import Layout
from hoselay.named_tuple import NamedTuple
from hoselay.quickline.reader import LONGEST, PRESET_WORD, Discharge, Reader
from hoselay.quickline.readings import Readings, readings_of
from hoselay.schema.values import NAME, fold
from hoselay.solve.network import build_network
from hoselay.solve.remarks import ResultWarning, department_warnings
from hoselay.solve.required_pressure import required
from hoselay.solve.result import Result
from hoselay.solve.tested_pressure import keep_test
from hoselay.solve.water_source import TANK, Source
from hoselay.store import department as department_file
from hoselay.store import settings
from hoselay.store.data_folder import DataFolder
from hoselay.store.preset import ENDINGS, Preset
from hoselay.units import SYSTEMS, US, Quantity, Units

if TYPE_CHECKING:
    from hoselay.store.library import Library


class LoadedLayout(NamedTuple):
    """A layout, and the file that it came from if it came from one."""

    layout: Layout
    preset: Preset | None = None
    readings: Readings | None = None  # if there is doubt about what was typed
    changes: tuple[str, ...] = ()  # to a preset, for this answer only
    notes: tuple[str, ...] = ()  # what was assumed in reading it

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
    def library(self) -> "Library":
        from hoselay.store.library import Library  # a typed lay needs no presets

        return Library(self.home)

    @cached_property
    def presets(self) -> list[Preset]:
        return self.library.presets()

    @cached_property
    def settings(self) -> settings.Settings:
        return settings.load(self.home)

    @property
    def listed(self) -> list[Preset]:
        from hoselay.store.library import arranged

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
        """Load a preset by name, or parse a quick line."""
        if text.lstrip()[:1].isdigit():
            with suppress(InputError):  # a preset named like a lay must not answer for that lay
                reader = Reader(self.department, self.units)
                return self._lay_of(reader.discharges(text), reader)
        if 0 < len(text) <= LONGEST and (preset := self._find(text)):
            return LoadedLayout(preset.layout, preset)
        return self._lay_of(self.reader.discharges(text), self.reader)

    def _find(self, name: str) -> Preset | None:
        from hoselay.store.library import find

        return find(self.presets, name)

    def changed(
        self, preset: Preset, change: str, after: LoadedLayout | None = None
    ) -> LoadedLayout:
        """Apply a change such as "+100 floor 3" to a preset, or to it `after` other changes."""
        text = f"{PRESET_WORD} {preset.name} {change.strip()}"
        start = len(text) - len(change.strip())
        try:
            part = self.reader.changed(
                after.layout if after else preset.layout, text, (start, len(text))
            )
        except InputError as error:
            error.span = None  # the text is not the one that was typed
            raise
        lay = self._lay_of([part._replace(text=text)], self.reader)
        if after is None:
            return lay
        if lay.readings:  # they would name the preset as it is saved
            raise InputError(f"{lay.readings.why}. Type its unit too.")
        return lay._replace(changes=(*after.changes, *(f"then {each}" for each in lay.changes)))

    @property
    def reader(self) -> Reader:
        return Reader(self.department, self.units, self._layout_named)

    def _lay_of(self, parts: list[Discharge], reader: Reader) -> LoadedLayout:
        layouts = [
            keep_test(part.preset, part.layout, self.department) if part.preset else part.layout
            for part in parts
        ]
        changes = [
            f"{part.layout.name}: " * (len(parts) > 1) + change
            for part in parts
            for change in part.changes
        ]
        return LoadedLayout(
            combine(layouts, self.department, self.units.name),
            readings=readings_of(parts, reader),
            changes=tuple(changes),
            notes=tuple(dict.fromkeys(note for part in parts for note in self._notes_on(part))),
        )

    def _notes_on(self, part: Discharge) -> tuple[str, ...]:
        if not part.preset:
            return part.notes
        named = (x for x in self.presets if x.file_notes and x.name == part.preset.name)
        return (*(note for preset in named for note in preset.file_notes), *part.notes)

    def _layout_named(self, name: str) -> Layout | None:
        preset = self._find(name)
        return preset.layout if preset else None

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
        if lay.readings is None:
            return result
        *likelier, as_typed = (
            f'"{each.typed}" ({self.pressure_text(each.layout)})' for each in lay.readings.choices
        )
        message = f"{lay.readings.why}. Did you mean {either(likelier)}? If not, type {as_typed}."
        return result._replace(
            warnings=(ResultWarning("doubtful-input", message), *result.warnings)
        )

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

    def answer(self, preset: Preset, readings: Readings | None = None) -> Result | str:
        try:
            return self.needed(LoadedLayout(preset.layout, preset, readings))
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
