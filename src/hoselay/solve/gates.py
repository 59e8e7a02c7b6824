"""The pressures that a result's lines are gated to."""

from hoselay.solve.gauge import set_pressure
from hoselay.solve.result import LineResult, Result
from hoselay.units import Quantity


def gate_setting(line: LineResult, result: Result) -> Quantity:
    """The pressure to gate a line to, rounded for the gauge as the pump's is."""
    return line.setting or set_pressure(line.gate_reading, result.basis, line.posted_need)


def gate_settings(result: Result) -> dict[str, Quantity]:
    """The setting of each line that must be gated. Over the limit there are none to set."""
    if result.is_over_limit:
        return {}
    return {
        line.name: setting
        for line in result.lines
        if line.gated
        for setting in [gate_setting(line, result)]
        # A discharge that rounds to the pump's own pressure has nothing to gate off.
        if line.node.depth or setting.value < result.set_pressure.value
    }
