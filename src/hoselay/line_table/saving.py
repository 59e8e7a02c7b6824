"""Turn rigs' tables into an import's plan, so that they have its preview and its undo."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from types import MappingProxyType

from hoselay.catalog.department import Department, read_department
from hoselay.catalog.hose import OwnHose
from hoselay.catalog.rigs import Apparatus, Rig, name_on_rig
from hoselay.errors import HoselayError, StoreError
from hoselay.layout.combine import unused_name
from hoselay.layout.flow_test import fingerprint
from hoselay.layout.model import Layout
from hoselay.layout.steps import Hose
from hoselay.line_table.medians import HoseMedian, medians_of
from hoselay.line_table.row import LineRow, RigLines, row_of
from hoselay.line_table.working import RowWorker, WorkedRow
from hoselay.numerals import figures
from hoselay.schema.values import fold
from hoselay.store import department as department_file
from hoselay.store import importing, library
from hoselay.store.preset import Preset
from hoselay.workspace import Workspace

_NO_CARDS: Mapping[str, OwnHose] = MappingProxyType({})


def rows_of(
    presets: Sequence[Preset], department: Department, workspace: Workspace
) -> list[LineRow]:
    """A row for each preset whose file can be read."""
    rows = []
    for preset in presets:
        with suppress(HoselayError):
            rows.append(row_of(preset.layout, department, workspace.units))
    return rows


def lines_of(workspace: Workspace, rig_name: str) -> RigLines:
    """A rig's table as it is saved. One that lists no presets starts with those of no rig."""
    department = workspace.department
    rig = department.rigs.get(rig_name, Rig())
    presets = library.on_rig(workspace.presets, rig)
    if rig.presets is None:
        listed = {fold(name) for each in department.rigs.values() for name in each.presets or ()}
        presets = [x for x in presets if not x.is_standard and fold(x.name) not in listed]
    shown = library.arranged(presets, workspace.settings._replace(pinned=()), Rig())
    return RigLines(rig_name, tuple(rows_of(shown, department, workspace)))


def hoses_in(layouts: Iterable[Layout]) -> list[str]:
    steps = (step for layout in layouts for line in layout.lines for step in line.run)
    return list(dict.fromkeys(step.hose for step in steps if isinstance(step, Hose)))


class LineChanges:
    """Tables and friction cards that are yet to be saved."""

    def __init__(
        self,
        workspace: Workspace,
        tables: Sequence[RigLines],
        cards: Mapping[str, OwnHose] = _NO_CARDS,
    ) -> None:
        self.workspace, self.tables, self.cards = workspace, list(tables), cards
        self._read_files()

    def _files(self) -> list[str]:
        home = self.workspace.home
        return [department_file.read_text(home), *(x.text for x in library.Library(home).own())]

    def _read_files(self) -> None:
        self._files_as_read = self._files()
        self._text = self._files_as_read[0]
        for hose, own in self.cards.items():
            self._text = department_file.with_record(self._text, "hose", own, hose)
        self.department = read_department(self._text)
        self.worker = RowWorker(self.department, self.workspace.units)

    def _check_files(self) -> None:
        """Raise if another program has changed them. The next plan is then against the new ones."""
        if self.workspace.home.is_missing() or self._files() == self._files_as_read:
            return
        self.workspace.reload()
        self.__dict__.pop("_saved", None)
        self._read_files()
        raise StoreError(
            "Not saved: the department or a preset has changed on disk since this table was "
            "opened. Save again to see what the table would now replace, or leave it with Esc."
        )

    @property
    def worked(self) -> list[tuple[RigLines, list[WorkedRow]]]:
        return [(table, self.worker.work_all(table.rows)) for table in self.tables]

    @cached_property
    def _saved(self) -> dict[str, Layout]:
        """Every preset that can be read, by its folded name."""
        rows = rows_of(self.workspace.presets, self.department, self.workspace)
        return {fold(row.name): row.preset for row in rows if row.preset}

    @property
    def medians(self) -> dict[str, HoseMedian]:
        """From these tables, and from the lines that stay on the department's rigs."""
        rows = [row for _, worked in self.worked for row in worked]
        staying = set[str]()
        for rig_name, rig in (self.department.rigs or {"": Rig()}).items():
            table = next((x for x in self.tables if x.rig == rig_name or not rig_name), None)
            if table is None or not table.is_whole:
                names = set(self._saved if rig.presets is None else map(fold, rig.presets))
                for row in table.rows if table else ():
                    names -= {fold(row.name), fold(name_on_rig(row.name, rig_name))}
                staying |= names
        staying -= {fold(x.row.name) for x in rows if x.row.preset and x.layout == x.row.preset}
        for name, layout in self._saved.items():
            if name in staying and layout.tested:
                rows.append(self.worker.work(row_of(layout, self.department, self.worker.units)))
        return medians_of(rows)

    @property
    def offers(self) -> list[HoseMedian]:
        """The medians for these tables' hose that are not in force already."""
        hoses = {row.implied.hose for _, worked in self.worked for row in worked if row.implied}
        return [
            each
            for hose, each in self.medians.items()
            if hose in hoses and hose not in self.cards and not each.is_in_force(self.department)
        ]

    def plan(self, medians: Collection[str] = ()) -> importing.Plan:
        """No row may have a fault. `medians` names the hoses that take theirs."""
        self._check_files()
        text, units = self._text, self.worker.units
        for each in self.offers:
            if each.hose in medians:
                c = float(figures(units["coefficient"].of(each.c), 3))
                text = department_file.with_coefficient(text, each.hose, None, c, units)
        presets = dict(self._saved)
        for table, worked in self.worked:
            department = read_department(text)
            layouts = list(self._stored(table, worked, department, presets))
            if table.rig:
                text = self._with_rig(text, department, table, layouts)
        changed = [x for name, x in presets.items() if x != self._saved.get(name)]
        had = self.workspace.department.own_hoses
        now = read_department(text).own_hoses
        replaces = any((own.c or own.card) and own != now[hose] for hose, own in had.items())
        return importing.plan_edits(self.workspace.home, text, changed, replaces=replaces)

    def _stored(
        self,
        table: RigLines,
        worked: list[WorkedRow],
        department: Department,
        presets: dict[str, Layout],
    ) -> Iterator[Layout]:
        """Put each row in `presets`, under a name that changes no other rig's preset."""
        others = set[str]()
        for name, rig in department.rigs.items():
            if name not in (table.rig, ""):
                others |= set(self._saved if rig.presets is None else map(fold, rig.presets))
        own = set(map(fold, department.rigs.get(table.rig, Rig()).presets or ()))
        for layout in (row.layout for row in worked if row.layout):
            name, for_rig = layout.name, name_on_rig(layout.name, table.rig)
            if fold(for_rig) in own and fold(name) not in own:
                name = for_rig
            if fold(name) in others and not _is_same(presets.get(fold(name)), layout):
                name = unused_name(for_rig, [x.name for key, x in presets.items() if key in others])
            old = presets.get(fold(name))
            if old is None:
                presets[fold(name)] = layout._replace(name=name)
            elif not _is_same(old, layout):
                presets[fold(name)] = layout._replace(
                    name=old.name, notes=layout.notes or old.notes
                )
            yield presets[fold(name)]

    def _with_rig(
        self, text: str, department: Department, table: RigLines, layouts: list[Layout]
    ) -> str:
        is_new = table.rig not in department.rigs
        rig = department.rigs.get(table.rig) or department.rigs.get("", Rig())
        names: tuple[str, ...] | None = tuple(layout.name for layout in layouts)
        # A preset whose file is broken has no row, and must not leave the rig for that.
        kept = [x for x in rig.presets or () if not table.is_whole or fold(x) not in self._saved]
        # A line that the rig shared, and now has its own version of, is not kept as well.
        kept = [x for x in kept if fold(name_on_rig(x, table.rig)) not in map(fold, names or ())]
        if is_new and not (table.is_whole or department.own_rigs):
            kept = [x.name for x in self.workspace.presets if not x.is_standard]
        if rig.presets is None and not (layouts and (table.is_whole or is_new)):
            names = None
        else:
            names = tuple(dict.fromkeys([*(names or ()), *kept])) or None
        new = (
            x
            for x in layouts
            if x.name not in (rig.presets or ()) or x != self._saved.get(fold(x.name))
        )
        used = [name for name in hoses_in(new) if name in department.hoses]
        hose = rig.hose and tuple(dict.fromkeys([*rig.hose, *used]))
        changed = rig._replace(presets=names, hose=hose)
        if changed == rig and not is_new:
            return text
        if table.rig not in department.own_rigs and (not is_new or "" in department.rigs):
            text = department_file.with_record(text, "apparatus", Apparatus())
        return department_file.with_record(text, "rig", changed, table.rig)


def _is_same(saved: Layout | None, new: Layout) -> bool:
    """Whether they give the same answers. If so the saved one stays, with any test's date."""

    def what_counts(layout: Layout) -> object:
        tested = layout.tested
        figure = tested and (
            tested.pressure.value,
            tested.lay or fingerprint(layout),
            tested.nozzles,
        )
        return fingerprint(layout), figure, layout.carried, layout.rules

    return saved is not None and what_counts(saved) == what_counts(new)
