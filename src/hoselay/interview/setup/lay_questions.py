"""A rig's nozzles, and the lays that it keeps."""

from hoselay.catalog.hose import hose_label
from hoselay.catalog.outlets import Automatic, Fog, Outlet, Tip
from hoselay.errors import InputError, either, quoted
from hoselay.interview.option import Option
from hoselay.interview.questions import Asking, FillStep, Name, Pick, Tick
from hoselay.interview.setup.progress import Progress
from hoselay.layout import edits
from hoselay.layout.combine import unused_name
from hoselay.layout.describe import describe, gist
from hoselay.layout.model import Layout, Line
from hoselay.layout.steps import Eductor, Hose, Nozzle, is_mounted
from hoselay.quickline.prose.vocabulary import look_up
from hoselay.report import pressure
from hoselay.report.rows import Row
from hoselay.schema.kinds import title_of
from hoselay.schema.values import NAME, Listed
from hoselay.solve.result import Result
from hoselay.store import library
from hoselay.store.preset import Preset

_NEXT, _ADD = "", "+"
_NAMES = {Fog: "ourfog", Tip: "ourtip", Automatic: "ourauto"}
_SAMPLE_LENGTHS = 4


def ask_nozzle(progress: Progress) -> Asking:
    department, units, first = progress.department, progress.workspace.units, progress.rig.nozzle
    options = [
        Option(_NEXT, "Next", f"with {first}" if first else "with each lay's own nozzle"),
        Option(_ADD, "Add a nozzle", "fog, smooth bore or automatic"),
    ]
    for name, nozzle in (department.own_nozzles | department.nozzles).items():
        options.append(Option(name, name, describe(nozzle, units)))
    choice = yield Pick("nozzle", f"Which nozzle does {progress.rig_name} use most?", options)
    if choice == _NEXT:
        return None
    progress.save_rig(nozzle=(yield from _add_nozzle(progress)) if choice == _ADD else choice)
    return ask_nozzle


def _add_nozzle(progress: Progress) -> Asking:
    hose = progress.department.carried_hoses[0]
    length = hose.section._replace(number=hose.section.number * _SAMPLE_LENGTHS)

    def on_a_line(nozzle: Outlet) -> Layout:
        line = Line("Line", run=(Hose(hose.name, length), nozzle))
        return Layout(units=progress.workspace.units.name, lines=(line,))

    options = [Option(kind, *title_of(kind)) for kind in _NAMES]
    kind = yield Pick("nozzle.kind", "What kind of nozzle?", options)
    title = f"Set-up · {title_of(kind).text}"
    form = {"draft": progress.drafts[title], "enter_through": 2}
    nozzle = yield FillStep("nozzle.new", title, kind, None, on_a_line, form)
    name = yield _name_question(progress, _NAMES[kind])
    progress.save("nozzle", nozzle, name)
    del progress.drafts[title]
    return name


def _name_question(progress: Progress, usual: str) -> Name:
    department, units = progress.department, progress.workspace.units

    def accept(text: str) -> str:
        name = Listed("nozzle").read(text, units)
        found = look_up(name, department)
        if not name[0].isalpha() or (found and found[1] == len(name)):
            raise InputError(f"{quoted(name)} already means something in a lay. Use another name.")
        return name

    about = "A word to type in a lay, in place of its flow and pressure."
    offered = "" if usual in department.nozzles else usual
    return Name("What is it called?", accept, {"name": offered}, about)


def _hose_in(result: Result | str) -> list[str]:
    lines = () if isinstance(result, str) else result.layout.lines
    return [
        step.hose for line in lines for step in line.run if isinstance(step, Hose) and not step.c
    ]


def _option(preset: Preset, result: Result | str, carried: tuple[str, ...]) -> Option[str]:
    if isinstance(result, str):
        return Option(preset.name, preset.name, "has a fault")
    others = [hose_label(name) for name in dict.fromkeys(_hose_in(result)) if name not in carried]
    about = (
        f"adds {either(others, 'and')} hose"
        if others
        else gist(result.layout, result.basis.department, result.units)
    )
    return Option(preset.name, preset.name, f"{pressure.listed(result):>8}  {about}")


def ask_lays(progress: Progress) -> Asking:
    workspace, rig = progress.workspace, progress.rig
    answers = {
        preset.name: (preset, result) for preset, result in workspace.answers(workspace.presets)
    }
    options = [_option(*answer, rig.hose or ()) for answer in answers.values()]
    kept = [x.name for x in library.on_rig(workspace.presets, rig)] if rig.presets else []
    ticked = progress.ticks.setdefault(("lays", progress.rig_name), set(kept))
    rows = [Row("Edit (F3) changes a lay later, and New (F2) adds one.", tone="muted")]
    yield Tick(f"Which lays does {progress.rig_name} keep?", options, ticked, rows)
    names = [name for name in dict.fromkeys([*kept, *answers]) if name in ticked]
    used = (hose for name in names for hose in _hose_in(answers[name][1]))
    for hidden in ticked & set(workspace.settings.hidden):
        workspace.library.hide(hidden, False)
    progress.save_rig(presets=tuple(names), hose=tuple(dict.fromkeys([*(rig.hose or ()), *used])))
    del progress.ticks["lays", progress.rig_name]


def _with_nozzle(result: Result | str, name: str) -> Layout | None:
    """A single hand line with this nozzle in place of its own. None for any other lay."""
    if isinstance(result, str) or len(result.layout.lines) > 1:
        return None
    layout, (line,) = result.layout, result.layout.lines
    is_foam = any(isinstance(step, Eductor) for step in line.run)
    if is_foam or is_mounted(line.run, result.basis.department) or not result.lines[0].reaction:
        return None
    if line.run[-1] == Nozzle(name):
        return None
    changed = edits.splice_steps(layout, line.name, (len(line.run) - 1,), 1, Nozzle(name))
    return changed._replace(tested=None, carried=())  # Any flow test was of the old nozzle.


def ask_lays_with_nozzle(progress: Progress) -> Asking:
    """Ask which of the rig's lays end in its usual nozzle, and save those again."""
    workspace, nozzle = progress.workspace, progress.rig.nozzle
    changed, options = {}, []
    for preset, result in workspace.answers(workspace.listed) if nozzle else ():
        if not isinstance(result, str) and (layout := _with_nozzle(result, nozzle or "")):
            changed[preset.name] = layout
            was = f"{pressure.listed(result)} now, {workspace.pressure_text(layout)} with it"
            options.append(Option(preset.name, preset.name, was))
    ticked = progress.ticks.setdefault(("nozzle", progress.rig_name), set())
    rows = [Row("The others keep the nozzle that they have.", tone="muted")]
    title = f"Which of them have the {nozzle} nozzle?"
    if options:
        yield Tick(title, options, ticked, rows, may_be_empty=True)
    for name in [name for name in changed if name in ticked]:
        _save_for_this_rig(progress, changed[name])
    ticked.clear()


def _save_for_this_rig(progress: Progress, layout: Layout) -> None:
    """A lay that another rig keeps too is saved as a copy, so that rig's does not change."""
    workspace, old = progress.workspace, layout.name
    others = [rig for name, rig in progress.department.rigs.items() if name != progress.rig_name]
    name = old
    if any(rig.presets is None or old in rig.presets for rig in others):
        taken = [preset.name for preset in workspace.presets]
        name = unused_name(f"{old}, {progress.rig_name}"[: NAME.longest - 3], taken)
    workspace.library.save(layout._replace(name=name), replace=name == old, joins_rig=False)
    progress.save_rig(presets=tuple(name if x == old else x for x in progress.rig.presets or ()))
