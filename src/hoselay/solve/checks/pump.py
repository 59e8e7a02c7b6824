"""The pump's own limits: its highest and lowest pressures, and its capacity at a net pressure."""

from hoselay.hydraulics.pump import AMERICAN
from hoselay.solve.checks.limits import usual_limit, warn_over_limit
from hoselay.solve.gauge import gauge_step
from hoselay.solve.network.terms import Basis
from hoselay.solve.remarks import Remarks
from hoselay.solve.water_source import Source

_NOISE = 1e-6


def check_pressure(pressure: float, basis: Basis, remarks: Remarks) -> None:
    """Check a pressure that has no lay, and so only the usual limit."""
    limit = usual_limit(basis)
    if pressure > limit.pressure.value + _NOISE:
        fix = "Use larger hose, a second line, less flow or a relay."
        warn_over_limit(pressure, limit, basis, fix, remarks)


def warn_high_lift(lift: str, remarks: Remarks) -> None:
    """`lift` names it with its height: "A lift of 24 ft"."""
    remarks.warn(
        "high-lift",
        f"{lift} is too high to count on: the pump may not prime, and will give little water.",
        "Get the pump nearer to the water's level.",
    )


def check_capacity(
    pressure: float, flow: float, source: Source, basis: Basis, remarks: Remarks
) -> None:
    units = basis.units
    if source.lift and source.is_too_high_for(basis.department.rig):
        warn_high_lift(f"A lift of {units.show('length', source.lift.value)}", remarks)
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
        rig = basis.department.rig
        if rig.standard is AMERICAN and not rig.curve:
            for note in basis.department.region.fallback_notes(["the pump's curve"]):
                remarks.note(note)
