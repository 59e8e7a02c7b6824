"""The hose that a rig carries, and the figure that each one's friction comes from."""

import math
from typing import Any

from hoselay.calculators.hose_test import work_out
from hoselay.calculators.hose_test.inputs import HoseTestForm
from hoselay.catalog.department import Department, read_department
from hoselay.catalog.hose import OwnHose, hose_label, modern_figures
from hoselay.errors import IncompleteError, InputError
from hoselay.interview.option import Option
from hoselay.interview.questions import Asking, Confirm, Fill, Pick, Tick
from hoselay.interview.setup.progress import Progress
from hoselay.layout.model import Layout
from hoselay.line_table.report import coefficient
from hoselay.line_table.saving import hoses_in, lines_of
from hoselay.numerals import figures
from hoselay.report.pressure import round_flows
from hoselay.report.rows import Report, Row
from hoselay.schema.records import fields_of
from hoselay.solve.network.build import basis_of
from hoselay.solve.network.hose_loss import loss_per_hundred
from hoselay.store import department as department_file
from hoselay.units import US, Units

_USUALLY_CARRIED = 3  # A region lists its commonest hose first, and this many start ticked.
_LIKELY = (0.35, 2)  # These multiply the textbook's loss. The best modern hose is near 0.43.
_SOURCES = (
    Option("textbook", "The textbook's"),
    Option("coefficient", "A coefficient", "from the maker, or your procedures"),
    Option("card", "A friction card", "or a hand rule: the loss at each flow"),
    Option("test", "A hose test", "from your own gauge readings"),
    Option("modern", "The modern median", "of makers' figures, at second hand"),
)
_NO_FIGURE: dict[str, Any] = {"c": None, "card": None, "per": None}


def _hose_in_lines(progress: Progress) -> list[str]:
    rows = lines_of(progress.workspace, progress.rig_name).rows
    used = hoses_in(row.preset for row in rows if row.preset)
    return [name for name in used if name in progress.department.hoses]


def ask_hose(progress: Progress) -> Asking:
    department, in_lines = progress.department, _hose_in_lines(progress)
    names = dict.fromkeys(
        [*department.region.hose, *department.own_hoses, *(progress.rig.hose or ()), *in_lines]
    )
    options = [Option(name, hose_label(name), department.hoses[name].use) for name in names]
    usual = [*department.region.hose[:_USUALLY_CARRIED], *department.own_hoses, *in_lines]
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
    if own.c and (modern := modern_figures(name)) and math.isclose(own.c.value, modern.median):
        return "modern"
    return "card" if own.card else "coefficient" if own.c else "textbook"


def _spread(name: str, progress: Progress) -> list[Row]:
    if not (modern := modern_figures(name)):
        return []
    units = progress.workspace.units
    least, median, most, textbook = (
        coefficient(c, units) for c in (*modern, _textbook(progress).hose(name).c.value)
    )
    text = (
        f"Modern {hose_label(name)} hose runs from about C {least} to {most}, with a median of "
        f"{median} (makers' figures, at second hand). The textbook's is {textbook}."
    )
    return [Row(text, tone="muted")]


def ask_friction(progress: Progress) -> Asking:
    department, units = progress.department, progress.workspace.units
    options = [Option("", "Next", "with the figures below")]
    for hose in department.carried_hoses:
        source, (_, loss) = _source(hose.name, department), _loss(hose.name, department, units)
        whose = {"textbook": "textbook", "modern": "modern median"}.get(source, f"your {source}")
        options.append(Option(hose.name, hose_label(hose.name), f"{whose}: {loss}"))
    untested = [
        x.name for x in department.carried_hoses if _source(x.name, department) == "textbook"
    ]
    rows = [row for name in untested for row in _spread(name, progress)][:1]
    title = "Do you have your own friction figure for any of these?"
    progress.hose_name = yield Pick("friction", title, options, rows=rows)
    return _ask_figure if progress.hose_name else None


def _ask_figure(progress: Progress) -> Asking:
    department, name = progress.department, progress.hose_name
    own = department.own_hoses.get(name, OwnHose())
    is_listed = name in _textbook(progress).hoses
    modern = modern_figures(name)
    is_offered = {"textbook": is_listed, "modern": modern is not None}
    options = [each for each in _SOURCES if is_offered.get(each.value, True)]
    title = f"The figure for {hose_label(name)} hose, on every rig"
    old_source, new = _source(name, department), own._replace(**_NO_FIGURE)
    source = yield Pick("friction.source", title, options, old_source, rows=_spread(name, progress))
    if modern and source == "modern":
        new = new._replace(c=US.quantity("coefficient", modern.median))
    elif source == "test":
        new = yield from _ask_hose_test(progress, name, new)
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


def _ask_hose_test(progress: Progress, name: str, own: OwnHose) -> Asking:
    department, units = progress.department, progress.workspace.units

    def fit(test: HoseTestForm) -> tuple[Report, float]:
        report, data, *_ = work_out(test.as_flow_test(), department, units)
        if data["warnings"]:
            raise InputError(data["warnings"][0]["message"])
        return report, float(figures(data["c"]))

    title = f"Set-up · {hose_label(name)} hose · hose test"
    form = {"draft": progress.drafts[title], "enter_through": 4}
    test = yield Fill(title, HoseTestForm, None, lambda test: fit(test)[0], form)
    return own._replace(c=units.quantity("coefficient", fit(test)[1]))
