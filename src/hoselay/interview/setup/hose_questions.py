"""The hose that a rig carries, and the figure that each one's friction comes from."""

from typing import Any

from hoselay.calculators.hose_test import CALCULATOR as FLOW_TEST
from hoselay.calculators.hose_test.inputs import FlowTest
from hoselay.catalog.department import Department, read_department
from hoselay.catalog.hose import OwnHose, hose_label
from hoselay.errors import IncompleteError, InputError
from hoselay.interview.option import Option
from hoselay.interview.questions import Asking, Confirm, Fill, Pick, Tick
from hoselay.interview.setup.progress import Progress
from hoselay.layout.model import Layout
from hoselay.numerals import figures
from hoselay.report.pressure import round_flows
from hoselay.report.rows import Report, Row
from hoselay.schema.records import fields_of, record_texts
from hoselay.solve.network.build import basis_of
from hoselay.solve.network.hose_loss import loss_per_hundred
from hoselay.store import department as department_file
from hoselay.units import Units

_USUALLY_CARRIED = 3  # A region lists its commonest hose first, and this many start ticked.
_LIKELY = (0.35, 2)  # These multiply the textbook's loss. The best modern hose is near 0.43.
_SPREAD = Row(
    "Modern 1¾ in hose runs from about C 6.6 to 13.7, against the textbook's 15.5 (makers' "
    "figures, at second hand). One 200 ft line may need 95 to 156 psi, so test yours.",
    tone="muted",
)
_SOURCES = (
    Option("textbook", "The textbook's"),
    Option("coefficient", "A coefficient", "from the maker, or your procedures"),
    Option("card", "A friction card", "or a hand rule: the loss at each flow"),
    Option("test", "A flow test", "from your own gauge readings"),
)
_NO_FIGURE: dict[str, Any] = {"c": None, "card": None, "per": None}


def ask_hose(progress: Progress) -> Asking:
    department = progress.department
    names = dict.fromkeys(
        [*department.region.hose, *department.own_hoses, *(progress.rig.hose or ())]
    )
    options = [Option(name, hose_label(name), department.hoses[name].use) for name in names]
    usual = [*department.region.hose[:_USUALLY_CARRIED], *department.own_hoses]
    ticked = progress.ticks.setdefault(("hose", progress.rig_name), set(progress.rig.hose or usual))
    rows = [Row("Add any other hose under Tools, Department.", tone="muted")]
    yield Tick(f"What hose does {progress.rig_name} carry?", options, ticked, rows)
    order = dict.fromkeys([*(progress.rig.hose or ()), *names])
    progress.save_rig(hose=tuple(name for name in order if name in ticked))
    del progress.ticks["hose", progress.rig_name]


def _loss(name: str, department: Department, units: Units) -> tuple[float, str]:
    """The hose's loss in 100 ft or m at a usual flow: in psi, and in words."""
    hose = department.hose(name)
    flow = round_flows([hose.usual_flow], units["flow"])[0]
    loss = loss_per_hundred(hose, flow, basis_of(Layout(), department, units))
    per = f"per 100 {units['length'].symbol} at {units.show('flow', flow)}"
    return loss, f"{units.show('pressure', loss)} {per}"


def _source(name: str, department: Department) -> str:
    own = department.own_hoses.get(name, OwnHose())
    return "card" if own.card else "coefficient" if own.c else "textbook"


def ask_friction(progress: Progress) -> Asking:
    department, units = progress.department, progress.workspace.units
    options = [Option("", "Next", "with the figures below")]
    for hose in department.carried_hoses:
        source, (_, loss) = _source(hose.name, department), _loss(hose.name, department, units)
        whose = source if source == "textbook" else f"your {source}"
        options.append(Option(hose.name, hose_label(hose.name), f"{whose}: {loss}"))
    rows = [_SPREAD] if "1.75" in (progress.rig.hose or ()) else []
    title = "Do you have your own friction figure for any of these?"
    progress.hose_name = yield Pick("friction", title, options, rows=rows)
    return _ask_figure if progress.hose_name else None


def _ask_figure(progress: Progress) -> Asking:
    department, name = progress.department, progress.hose_name
    own = department.own_hoses.get(name, OwnHose())
    is_listed = name in _textbook(progress).hoses
    options = [each for each in _SOURCES if is_listed or each.value != "textbook"]
    title = f"The figure for {hose_label(name)} hose, on every rig"
    old_source, new = _source(name, department), own._replace(**_NO_FIGURE)
    source = yield Pick("friction.source", title, options, old_source)
    if source == "test":
        new = yield from _ask_flow_test(progress, name, new)
    elif source != "textbook":
        new = yield _figure_form(progress, name, own if source == old_source else new, source)
    if not (yield from _confirm_if_unlikely(progress, name, new)):
        return _ask_figure
    progress.save("hose", None if new == OwnHose() else new, name)
    return ask_friction


def _department_with(progress: Progress, name: str, own: OwnHose) -> Department:
    text = department_file.read_text(progress.workspace.home)
    return read_department(department_file.with_record(text, "hose", own, name))


def _textbook(progress: Progress) -> Department:
    """The region's figures alone."""
    return Department({"region": progress.department.region.name})


def _comparison(progress: Progress, name: str, own: OwnHose) -> tuple[float, list[Row]]:
    """This figure's loss as a multiple of the textbook's, and the two in words."""
    units, textbook = progress.workspace.units, _textbook(progress)
    loss, words = _loss(name, _department_with(progress, name, own), units)
    rows = [Row(words, "Yours", tone="strong")]
    if name not in textbook.hoses:
        return 1, rows
    usual, words = _loss(name, textbook, units)
    return loss / usual, [*rows, Row(words, "Textbook")]


def _confirm_if_unlikely(progress: Progress, name: str, own: OwnHose) -> Asking:
    if not (own.c or own.card):
        return True
    ratio, rows = _comparison(progress, name, own)
    if _LIKELY[0] <= ratio <= _LIKELY[1]:
        return True
    title = f"That is {figures(ratio, 2)} times the textbook's loss. Is it right?"
    return (yield Confirm(title, "It is right", "Go back", rows))


def _figure_form(progress: Progress, name: str, own: OwnHose, source: str) -> Fill:
    keys = ("c",) if source == "coefficient" else ("per", "card")

    def preview(new: OwnHose) -> Report:
        if not (new.c or new.card):
            raise IncompleteError(f"Give the {source}.", keys=keys[-1:])
        entries = [Row(f"{loss} at {flow}", indent=2) for flow, loss in new.card or ()]
        card = [Row(), Row(f"In each {new.per}:"), *entries] if entries else []
        return Report([*_comparison(progress, name, new)[1], *card])

    others = [field.key for field in fields_of(OwnHose) if field.key not in keys]
    title = f"Set-up · {hose_label(name)} hose · {source}"
    return Fill(title, OwnHose, own, preview, {"without": others, "draft": progress.drafts[title]})


def _ask_flow_test(progress: Progress, name: str, own: OwnHose) -> Asking:
    department, units = progress.department, progress.workspace.units

    def work_out(test: FlowTest) -> tuple[Report, float]:
        report, data, *_ = FLOW_TEST.work(record_texts(test, units), department, units)
        if data["warnings"]:
            raise InputError(data["warnings"][0]["message"])
        return report, float(figures(data["c"]))

    title = f"Set-up · {hose_label(name)} hose · flow test"
    form = {"draft": progress.drafts[title]}
    test = yield Fill(title, FlowTest, None, lambda test: work_out(test)[0], form)
    return own._replace(c=units.quantity("coefficient", work_out(test)[1]))
