"""The state that every front end uses: the data folder, its department, and the current units."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext, suppress
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from hoselay.catalog.approval import Approval, Revision
from hoselay.catalog.department import SYSTEM, Department
from hoselay.doubts.doubt import Doubt
from hoselay.errors import (
    HoselayError,
    IncompleteError,
    within,
)
from hoselay.layout.model import Layout
from hoselay.quickline.typed_lay import Guess, Reading
from hoselay.schema.toml_files import NewerFormatError
from hoselay.solve import approved
from hoselay.solve.network.build import build_network
from hoselay.solve.remarks import Remarks, ResultWarning, department_warnings, doubt_warning
from hoselay.solve.required_pressure import solve_pressure
from hoselay.solve.result import Result
from hoselay.solve.water_source import TANK, Source
from hoselay.store import approval as approval_file
from hoselay.store import department as department_file
from hoselay.store import files, settings
from hoselay.store.data_folder import DataFolder
from hoselay.store.library import Library, arranged
from hoselay.store.preset import Preset
from hoselay.units import SYSTEMS, US, Quantity, Units


class LoadedLayout(NamedTuple):
    """A layout, and the file that it came from if it came from one."""

    layout: Layout
    preset: Preset | None = None
    doubt: Doubt[Reading] | None = None  # if there is doubt about what was typed
    changes: tuple[str, ...] = ()  # to a preset, for this answer only
    notes: tuple[str, ...] = ()  # what was assumed in reading it
    guess: Guess | None = None  # if it was typed as prose
    made_from: tuple[str, ...] = ()  # the names of the presets that were changed or joined

    def error_context(self) -> AbstractContextManager[None]:
        return self.preset.error_context() if self.preset else nullcontext()


class Workspace:
    """Reads files on first use, and caches them until `refresh` or `reload`."""

    def __init__(self, home: DataFolder, system: str | None = None, rig: str | None = None) -> None:
        """`rig` stands in for the one that this laptop is on."""
        self.home, self._rig = home, rig
        self._stamps: list[object] | None = None  # These are of the files as they were last read.
        self._import_stamps: list[object] = []
        with within("units", place="units"):
            self.system = SYSTEM.read(system, US) if system else None

    def refresh(self) -> None:
        """Drop the cached presets and settings."""
        self.__dict__.pop("presets", None)
        self.__dict__.pop("settings", None)

    def reload(self) -> None:
        """Drop the cached department and its approval, as well as the presets and settings."""
        self.refresh()
        self.__dict__.pop("department", None)
        self.__dict__.pop("_approval_or_error", None)

    def follow_files(self) -> bool:
        """Reload if the department, its approval or this laptop's rig may have changed on disk."""
        # A pulled stick must not change the figures under a line that is flowing.
        if self.home.is_missing() or self._stamps in (None, self._file_stamps()):
            return False
        self.reload()
        self._stamps = None
        return True

    def _file_stamps(self) -> list[object]:
        paths = [self.home.folder / name for name in (settings.FILE, approval_file.FILE)]
        with suppress(HoselayError):
            paths.append(department_file.path_in(self.home))
        return [*map(files.stamp, paths), *self.home.import_stamps()]

    def stay_on_rig(self, name: str | None) -> None:
        """Answer for this rig, whatever the settings say. None follows the settings again."""
        self._rig = name
        self.reload()

    @cached_property
    def department(self) -> Department:
        """An import that was cut short is put right first, and one that is running is awaited."""
        while True:
            self._import_stamps = self.home.import_stamps()
            unfinished = self.home.recover()
            self._stamps = self._file_stamps()
            department = department_file.load(self.home)
            if self._import_stamps == self.home.import_stamps():
                break
            self.refresh()
        department.unfinished = unfinished
        return department if self._rig is None else department.on_rig(self._rig)

    @cached_property
    def _approval_or_error(self) -> Approval | HoselayError | None:
        try:
            return approval_file.load(self.home)
        except HoselayError as error:  # It must never stop an answer.
            return error

    @property
    def approval(self) -> Approval | None:
        """None if the department has never approved, or if there is an `approval_fault`."""
        found = self._approval_or_error
        return found if isinstance(found, Approval) else None

    @property
    def approval_fault(self) -> str:
        found = self._approval_or_error
        return str(found) if isinstance(found, HoselayError) else ""

    @property
    def revision(self) -> Revision | None:
        return self.approval.revision if self.approval else None

    def against_approval(self, names: Iterable[str]) -> Remarks:
        """Remarks on these presets as they are saved, where they are not as they were approved."""
        remarks, wanted = Remarks(), set(names)
        if not (wanted and self._approval_or_error):
            return remarks
        for preset in (each for each in self.presets if each.name in wanted):
            if self.approval:
                with suppress(HoselayError):  # A preset with no answer says so itself.
                    approved.compare(preset.layout, self.department, self.approval, remarks)
            else:
                is_newer = isinstance(self._approval_or_error, NewerFormatError)
                remarks.warn(
                    "unreadable-approval",
                    f"{approval_file.FILE} cannot be read, so this may not be as approved.",
                    "Update hoselay." if is_newer else "Import it again, or approve again.",
                )
        return remarks

    @cached_property
    def library(self) -> Library:
        return Library(self.home)

    @cached_property
    def presets(self) -> list[Preset]:
        """If an import has come since the department was read, that is read again with these."""
        while True:
            with suppress(HoselayError):  # Presets are listed even if the department is broken.
                _ = self.department
            presets = self.library.presets()
            is_read = "department" in self.__dict__ and not self.home.is_missing()
            if not is_read or self._import_stamps == self.home.import_stamps():
                return presets
            self.reload()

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

    def solve_needed(self, lay: LoadedLayout, source: Source = TANK) -> Result:
        department, units = self.department, self.units
        with lay.error_context():
            return self._with_input_remarks(
                solve_pressure(lay.layout, department, units, source), lay
            )

    def solve_flow(
        self, lay: LoadedLayout, pressure: Quantity | None, source: Source = TANK
    ) -> Result:
        """With no pressure, which needs a rig with a curve, the pump is at full throttle."""
        from hoselay.solve.actual_flow import solve_flow  # It loads numpy.

        department, units = self.department, self.units
        with lay.error_context():
            return self._with_input_remarks(
                solve_flow(lay.layout, pressure, department, units, source), lay
            )

    def _with_input_remarks(self, result: Result, lay: LoadedLayout) -> Result:
        of_files = (*self.department.file_notes, *(lay.preset.file_notes if lay.preset else ()))
        made_from = self._presets_in(lay)
        since = self.against_approval(made_from)
        rig = self.department.rig_name
        off_rig = [] if all(map(self.department.rig.carries, made_from)) else [f"not on {rig}"]
        return result._replace(
            changes=(*lay.changes, *off_rig),
            made_from=made_from,
            revision=self.revision,
            notes=(*of_files, *self.department.rig_notes, *since.notes, *lay.notes, *result.notes),
            warnings=(
                *self._about_the_wording(lay),
                *department_warnings(self.department),
                *since.warnings,
                *result.warnings,
            ),
        )

    def _presets_in(self, lay: LoadedLayout) -> tuple[str, ...]:
        """A layout file from outside the data folder is no preset, whatever its name."""
        if not (file := lay.preset):
            return lay.made_from
        is_preset = file.is_standard or file.path.absolute().parent == self.home.presets.absolute()
        return (file.name,) if is_preset else ()

    def _about_the_wording(self, lay: LoadedLayout) -> Iterator[ResultWarning]:
        if doubt := lay.doubt:
            fix = doubt.question(lambda each: (each.typed, self.pressure_text(each.layout)))
            yield doubt_warning(doubt.why, fix)
        if lay.guess:
            message = f'These words were taken to mean "{lay.guess.short_form}". If so, type that.'
            yield ResultWarning("guessed-wording", message)

    def pressure_text(self, layout: Layout) -> str:
        """Return a layout's pressure to pump as short text, or why there is none."""
        try:
            result = self.solve_needed(LoadedLayout(layout))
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

    def answers(self, presets: list[Preset]) -> Iterator[tuple[Preset, Result | str]]:
        """Yield each preset with its result, or its error message."""
        _ = self.department
        for preset in presets:
            yield preset, self.answer(preset)

    def answer(self, preset: Preset, typed: LoadedLayout | None = None) -> Result | str:
        try:
            lay = LoadedLayout(preset.layout, preset)
            return self.solve_needed(
                lay._replace(doubt=typed.doubt, guess=typed.guess) if typed else lay
            )
        except HoselayError as error:
            return str(error)

    def after(
        self, department: Department, texts: Mapping[Path, str], hides: Sequence[str] = ()
    ) -> "Workspace":
        """This workspace as it will be with another department, and these preset files written."""
        other = Workspace(self.home, self.system)
        other.department = department_file.on_rig_if_listed(department, self.department.rig_name)
        other.settings = self.settings._replace(hidden=(*self.settings.hidden, *hides))
        is_same = not texts and department.region.name == self.department.region.name
        other.presets = (
            self.presets if is_same else self.library.presets_after(department.region.name, texts)
        )
        return other

    def on_rig(self, name: str) -> "Workspace":
        """This workspace as it would be on another of the department's rigs."""
        other = Workspace(self.home, self.system, name)
        other.presets, other.department = self.presets, self.department.on_rig(name)
        other.settings = self.settings
        return other

    def each_rig(self) -> list["Workspace"]:
        """A workspace for every rig; or just this one, if its rig was named or is the only one."""
        names = self.department.rigs
        if self._rig or len(names) < 2:
            return [self]
        self.department.check_rig_count()
        return [self.on_rig(name) for name in names]
