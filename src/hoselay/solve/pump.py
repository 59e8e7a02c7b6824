"""The pump's own limits: its highest and lowest pressures, and its capacity at a net pressure."""

from hoselay.solve.gauge import gauge_step
from hoselay.solve.remarks import Remarks
from hoselay.solve.result import Basis
from hoselay.solve.water_source import Source

_NOISE = 1e-6


def check_pump(
    pressure: float, flow: float, source: Source, basis: Basis, remarks: Remarks
) -> None:
    units, most = basis.units, basis.rules.max_pressure.value
    if pressure > most + _NOISE:
        remarks.warn(
            "over-max-pressure",
            f"{units.show('pressure', pressure)} is over the {units.show('pressure', most)} limit.",
            "Use larger hose, a second line, less flow or a relay.",
        )
    # Half a step allows for a pressure that was rounded down to the gauge's nearest mark.
    if source.intake and source.intake.value > pressure + gauge_step(basis).value / 2 + _NOISE:
        remarks.warn(
            "high-intake",
            f"The intake's {units.show('pressure', source.intake.value)} is above the "
            f"{units.show('pressure', pressure)} wanted, and passes through even at idle.",
            "Gate the discharge down, with water flowing.",
        )
    if flow > (capacity := source.capacity(basis.department.rig, pressure)) + _NOISE:
        remarks.warn(
            "over-pump-capacity",
            f"{units.show('flow', flow, 0)} is more than the pump gives: "
            f"{units.show('flow', capacity, 0)} at "
            f"{units.show('pressure', source.net_pressure(pressure))} net, from {source.name}.",
            "Flow less, or bring in another engine.",
        )
