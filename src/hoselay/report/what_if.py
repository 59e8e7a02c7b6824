"""What-if reports. These use the flow solver, which imports numpy."""

from collections.abc import Iterator, Sequence

from hoselay.report import tested_pressure
from hoselay.report.pressure import headline, nozzle_state
from hoselay.report.rows import Curve, Plot, Report, Row, note_rows, warning_rows
from hoselay.solve.actual_flow import flow_curves, wye_outlooks
from hoselay.solve.result import LineResult, Result

_PLOTTED = 80
_MOST_CURVES = 8


def _crews(lines: list[LineResult], result: Result) -> Iterator[Row]:
    for line in lines:
        yield Row(f"{line.name}: {nozzle_state(line, result)}", indent=2)


def wye_rows(result: Result, *, ungated: bool = True) -> list[Row]:
    """Return rows for what each crew gets if nobody gates at a wye, or if one line shuts down."""
    rows: list[Row] = []
    for outlook in wye_outlooks(result):
        at = result.units.show("pressure", outlook.pressure.value)
        if ungated:
            rows += [
                Row(f"If nobody gates at the wye, at {at}:", tone="title"),
                *_crews(outlook.ungated, result),
            ]
        for shutdown in outlook.shutdowns:
            rows += [
                Row(f"If {shutdown.shut} shuts down:", tone="title"),
                *_crews(shutdown.others, result),
            ]
    return rows


def what_if(result: Result, needed: Result, on_curve: Sequence[Row] = ()) -> Report:
    """Report what each crew gets at the given pressure, and plot flow against pump pressure."""
    units = result.units
    rows = [
        Row(
            f"Needs {units.show('pressure', needed.need)}. With every gate open:",
            tone="muted",
        )
    ]
    rows += [
        Row(
            (f"{line.name}: " if len(result.lines) > 1 else "") + nozzle_state(line, result),
            tone="strong",
        )
        for line in result.outlets
    ]
    rows += [
        *warning_rows(result.warnings),
        *on_curve,
        *note_rows([*tested_pressure.sentences(result), *result.notes]),
        *wye_rows(result, ungated=False),
    ]
    aim = min(needed.need, needed.limit.pressure.value)
    highest = max(1.5 * aim, 1.1 * result.pump_pressure, 50)
    pressures = [highest * step / _PLOTTED for step in range(1, _PLOTTED + 1)]
    flow, pressure = units["flow"].of, units["pressure"].of
    flows = flow_curves(result, pressures)
    now = {line.name: line.flow for line in result.outlets}
    if len(flows) > _MOST_CURVES:
        flows, now = (
            {"Total": [*map(sum, zip(*flows.values(), strict=True))]},
            {"Total": result.flow},
        )
    xs = [*map(pressure, pressures)]
    curves = [Curve(name, xs, [*map(flow, each)]) for name, each in flows.items()]
    marks = [
        (pressure(result.pump_pressure), flow(now[name]), str(n)) for n, name in enumerate(flows, 1)
    ]
    key = [f"{number} is {name}." for number, name in enumerate(flows, 1)]
    if len(flows) == 1:
        marks, key = [(*marks[0][:2], "O")], ["O is this pump pressure."]
    plot = Plot(
        f"Pump pressure, {units['pressure'].symbol}",
        f"{'Total flow' if len(flows) < len(result.outlets) else 'Flow'}, {units['flow'].symbol}",
        curves,
        marks,
        key=tuple(key),
    )
    return Report(rows, headline(result)._replace(label="IF PUMPING"), plot)
