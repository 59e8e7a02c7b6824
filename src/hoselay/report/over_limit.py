"""The report for a lay over the pressure limit: what flows at the limit, and what would work."""

from collections.abc import Iterator

from hoselay.catalog.hose import hose_label
from hoselay.layout.describe import format_quantity
from hoselay.layout.steps import Hose
from hoselay.report.rows import Headline, Row, gauge
from hoselay.solve.remedies import Remedy, shortfalls
from hoselay.solve.result import Limit, Result
from hoselay.units import Quantity, Units

OVER_LIMIT = "OVER LIMIT"


def headline(setting: Quantity, limit: Quantity, units: Units) -> Headline:
    needs = f"needs {gauge(setting)} {setting.unit.symbol}"
    return Headline(OVER_LIMIT, "", "", (f"{needs}, limit {units.show('pressure', limit.value)}",))


def rows(result: Result, limit: Limit, lay: str = "") -> Iterator[Row]:
    """Yield the flow at the limit, and remedies. `lay` names the layout if there are several."""
    units, at = result.units, result.units.show("pressure", limit.pressure.value)
    has_several = sum(not line.node.depth for line in result.lines) > 1
    for short in shortfalls(result, limit):
        is_a_branch = result.layout.line(short.name).feeder is not None
        who = short.name if has_several or is_a_branch else lay or "it"
        if short.posted:
            posted = units.show("pressure", short.posted)
            text = f"At {at} {who} cannot give the connection its posted {posted}."
        else:
            flow, wanted = (units.show("flow", each, 0) for each in (short.flow, short.wanted))
            text = f"At {at} {who} flows {flow}, of the {wanted} wanted."
        yield Row(text, tone="strong")
        if short.remedies:
            yield Row("Any one of these would work:")
        elif short.posted and short.posted >= limit.pressure.value:
            yield Row("No change of hose helps.")
        elif short.remedies is not None:
            yield Row("No one change of hose is enough.")
        for remedy in short.remedies or ():
            setting = f"{gauge(remedy.set_pressure)} {remedy.set_pressure.unit.symbol}"
            yield Row(f"{_change(remedy, result)}, at {setting}", indent=2)


def _change(remedy: Remedy, result: Result) -> str:
    first, new = remedy.hoses[0], remedy.becomes
    old = hose_label(first.hose.hose)
    run = result.layout.line(first.line).run
    alike = [
        n for n, step in enumerate(run) if isinstance(step, Hose) and step.hose == first.hose.hose
    ]
    if remedy.hoses[1:]:
        which = f"each {old} hose"
    else:
        which = f"the {old} hose"
        if alike[1:]:
            which = f"run {alike.index(first.step) + 1} of {which}"
        if len(result.lines) > 1:
            which += f" of {first.line}"
    match remedy.kind:
        case "larger":
            return f"{which} changed to {hose_label(new.hose)}"
        case "second":
            return f"{'a second' if new.abreast == 2 else 'one more'} line beside {which}"
        case "shorter":
            return f"{which} no longer than {format_quantity(new.length, result.units)}"
