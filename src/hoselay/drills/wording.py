"""A problem in words, as an officer would call it. It states all that the answer depends on."""

from hoselay.catalog import titles
from hoselay.catalog.hose import hose_label
from hoselay.catalog.outlets import Automatic, Tip
from hoselay.drills.equipment import Preconnect
from hoselay.layout.describe import format_quantity
from hoselay.layout.steps import Appliance, Floor, Hose, Nozzle, Rise, Step
from hoselay.solve.result import LineResult, Result

_COUNTS = {2: "two", 3: "three", 4: "four"}


def question(result: Result, preconnect: Preconnect | None) -> str:
    first, *others = result.lines
    if preconnect:
        feet = sum(step.length.value for step in first.node.line.run if isinstance(step, Hose))
        change = (
            ""
            if abs(feet - preconnect.feet) < 1
            else ", lengthened"
            if feet > preconnect.feet
            else ", shortened"
        )
        order = f"pull {preconnect.name}{change}: {_line(first, result)}."
    elif not others:
        order = f"{'lay' if _has_appliance(first) else 'stretch'} {_line(first, result)}."
    else:
        is_wyed = bool(first.node.branches)
        one, other = (_line(line, result) for line in (others if is_wyed else result.lines))
        start = (
            f"lay {_line(first, result)}, and two lines off it" if is_wyed else "charge two lines"
        )
        order = f"{start}. One is {one}. The other is {other}."
    rig = result.basis.department.rig_name
    call = f"{rig}, {order}" if rig else order[0].upper() + order[1:]
    return f"{call} What do you pump?"


def _has_appliance(line: LineResult) -> bool:
    return any(isinstance(step, Appliance) for step in line.node.line.run)


def _line(line: LineResult, result: Result) -> str:
    run = line.node.line.run
    text = _phrase(run[0], line, result)
    for step in run[1:]:
        link = ", then " if isinstance(step, Hose) else " " if isinstance(step, Appliance) else ", "
        text += link + _phrase(step, line, result)
    return text


def _phrase(step: Step, line: LineResult, result: Result) -> str:
    units = result.units
    match step:
        case Hose(name, length, abreast):
            hose = f"{format_quantity(length, units)} of {hose_label(name)} hose"
            return hose if abreast == 1 else f"{_COUNTS[abreast]} lines side by side, each {hose}"
        case Appliance(name):
            loss = next(term.pressure for term in line.terms if term.step is step)
            allowance = f"allow {units.show('pressure', loss)}" if loss else "no loss"
            return f"to the {name} ({allowance})"
        case Floor(floor):
            ground = result.basis.rules.ground_floor
            return f"up to floor {floor} (the pump is on floor {ground})"
        case Rise(rise):
            height = format_quantity(rise._replace(number=abs(rise.number)), units)
            return f"ending {height} {'above' if rise.number > 0 else 'below'} the pump"
        case _:
            return f"with {_nozzle(step, line, result)}"


def _nozzle(step: Step, line: LineResult, result: Result) -> str:
    units = result.units
    flow = f"{units['flow'].coarse(line.flow)} {units['flow'].symbol}"
    stream = f"flowing {flow} at {units.show('pressure', line.nozzle_pressure or 0)}"
    if not isinstance(step, Nozzle):
        return f"{_kind_of_nozzle(step)} {stream}"
    kind = _kind_of_nozzle(result.basis.department.nozzle(step.nozzle))
    if step.nozzle in titles.OFFERED_NOZZLES:
        return f"{kind} {stream}"
    what = kind.partition(" ")[2].removesuffix(" nozzle")
    return f"the {titles.NOZZLES.of(step.nozzle)} nozzle ({what}) {stream}"


def _kind_of_nozzle(step: Step) -> str:
    if isinstance(step, Tip):
        return f"the {format_quantity(step.tip)} tip"
    return f"{'an automatic' if isinstance(step, Automatic) else 'a fog'} nozzle"
