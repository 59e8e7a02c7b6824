"""What a standpipe's crews set on their in-line gauges."""

from collections.abc import Iterator

from hoselay.errors import either
from hoselay.layout.describe import describe
from hoselay.layout.steps import ReducingValve, is_standpipe
from hoselay.solve.result import Gauge, Result


def _gauges(result: Result) -> dict[str, Gauge]:
    """By line name. There are none to set at a given pressure, or over the limit."""
    if result.is_given or result.is_over_limit:
        return {}
    return {line.name: line.gauge for line in result.lines if line.gauge}


def _is_out_of_reach(gauge: Gauge) -> bool:
    return round(gauge.pressure - gauge.most, 5) > 0


def aside(result: Result) -> str:
    """A few words to go beside the pump's pressure. Empty with no standpipe."""
    unit, gauges = result.units["pressure"], _gauges(result).values()
    figures = list(dict.fromkeys(unit.coarse(gauge.pressure) for gauge in gauges))
    if any(map(_is_out_of_reach, gauges)):
        return "VALVE LIMITS"
    if len(figures) > 2:
        return "gauges below"
    noun = "gauges" if len(figures) > 1 else "gauge"
    return f"{noun} {', '.join(figures)} {unit.symbol}" if figures else ""


def sentences(result: Result, places: int | None = None) -> Iterator[str]:
    """One for each gauge setting, and one more if a posted pressure leaves some to gate off."""
    units, crews = result.units, dict[str, list[str]]()
    for name, gauge in _gauges(result).items():
        text = units.show("pressure", gauge.pressure, places)
        if _is_out_of_reach(gauge):
            text += (
                f" needed, but the valve gives only {units.show('pressure', gauge.most, places)}"
            )
        elif gauge.from_below is not None:
            text += f", or {units.show('pressure', gauge.from_below, places)} from the floor below"
        crews.setdefault(text, []).append(name)
    for text, names in crews.items():
        who = f"{either(names, 'and')}: outlet" if len(result.lines) > 1 else "Crew's outlet"
        yield f"{who} gauge {text}."
    can_gate = not all(map(_is_out_of_reach, _gauges(result).values()))
    if can_gate and any(line.total("valve") for line in result.lines):
        yield "The posted pressure is more than the hose needs: gate down at the outlet, flowing."


def building(result: Result) -> list[str]:
    """A sentence with the posted pressures and valves of the open lines, if they have any."""
    words = dict.fromkeys(
        describe(step, result.units)
        for line in result.lines
        for step in line.node.line.run
        if line.is_open
        and (isinstance(step, ReducingValve) or (is_standpipe(step) and step.posted))
    )
    return [f"{', '.join(words)}."] if words else []
