"""One pipe's result as text, a plot and JSON."""

from collections.abc import Iterator

from hoselay.calculators.pipe.sums import PipeResult
from hoselay.catalog.titles import FITTINGS, METHODS
from hoselay.layout.describe import describe, format_quantity, pipe_label
from hoselay.numerals import figures
from hoselay.report import json_output
from hoselay.report.rows import (
    Curve,
    Headline,
    Plot,
    Report,
    Row,
    fixed,
    note_rows,
    rounding_gap,
    warning_rows,
)
from hoselay.schema.records import Table
from hoselay.solve.network.parts import gradient
from hoselay.solve.network.pipe_loss import HAZEN_WILLIAMS, PipeLoss
from hoselay.solve.network.terms import sourced
from hoselay.units import UNIT, Quantity, Units

_PLOT_POINTS = 60


def text(result: PipeResult, units: Units) -> Report:
    rows = [
        *warning_rows(result.warnings),
        *_conditions(result, units),
        Row(),
        *_losses(result, units),
        *note_rows(result.notes),
    ]
    return Report(rows, _headline(result, units), _plot(result, units))


def _headline(result: PipeResult, units: Units) -> Headline:
    """Friction, with any height beside it. In one figure, a descent would hide the friction."""
    unit = units["pressure"]
    asides = [units.show("velocity", result.pipe.velocity(result.flow))]
    if result.elevation:
        height, total = (figures(unit.of(x), 3) for x in (result.elevation, result.pressure_loss))
        sign = "+" if result.elevation > 0 else ""
        asides[:0] = f"height {sign}{height} {unit.symbol}", f"in all {total} {unit.symbol}"
    return Headline("FRICTION", figures(unit.of(result.friction), 3), unit.symbol, tuple(asides))


def comparisons(result: PipeResult) -> list[Row]:
    return [
        *_compared("Other sizes", result.neighbours(), result),
        *_compared("Other materials, new", result.other_materials(), result),
    ]


def data(result: PipeResult, units: Units) -> Table:
    pipe = result.pipe
    other = pipe.by_other_method(result.flow)
    return {
        "units": units.name,
        "method": pipe.method,
        "why": pipe.why,
        "material": pipe.material.name,
        "bore": json_output.number(units, "bore", pipe.bore),
        "length": json_output.number(units, "length", pipe.step.length.value),
        "flow": json_output.number(units, "flow", result.flow),
        "c": pipe.c if pipe.method == HAZEN_WILLIAMS else None,
        "velocity": json_output.number(units, "velocity", pipe.velocity(result.flow)),
        "reynolds": pipe.reynolds(result.flow),
        "regime": result.regime,
        "friction_factor": result.friction_factor,
        "loss_per_100": json_output.number(units, "pressure", _per_100(result, units)),
        "equivalent_length": json_output.number(units, "length", pipe.feet),
        "friction": json_output.number(units, "pressure", result.friction),
        "elevation": json_output.number(units, "pressure", result.elevation),
        "pressure_loss": json_output.number(units, "pressure", result.pressure_loss),
        "head_loss": json_output.number(units, "length", result.head_loss),
        "other_method": other and other.method,
        "other_friction": json_output.number(
            units, "pressure", other.law.loss(result.flow) if other else None
        ),
        **json_output.remarks(result.notes, result.warnings),
    }


def _conditions(result: PipeResult, units: Units) -> Iterator[Row]:
    pipe, flow, liquid = result.pipe, result.flow, result.pipe.basis.liquid
    bore = f"{figures(units['bore'].of(pipe.bore))} {units['bore'].symbol}"
    typed_flow = format_quantity(result.conditions.flow, units)
    yield Row(f"{typed_flow} in {describe(pipe.step, units)}", tone="title")
    yield Row(f"{METHODS.of(pipe.method)}: {pipe.why}", "Method")
    yield Row(
        f"{liquid.title} at {units.show('temperature', liquid.temperature)}, "
        f"{units.show('density', liquid.density)}, {units.show('viscosity', liquid.viscosity)}",
        "Fluid",
    )
    yield Row(f"{units.show('velocity', pipe.velocity(flow))} in a bore of {bore}", "Velocity")
    yield Row(f"{pipe.reynolds(flow):,.0f}, {result.regime}", "Reynolds")
    if result.friction_factor is not None:
        by = {"laminar": "64 / Re", "given": "as given"}.get(pipe.formula, METHODS.of(pipe.formula))
        if pipe.formula in ("colebrook", "swamee-jain"):
            by += (
                f", roughness {figures(units['bore'].of(pipe.roughness), 2)} {units['bore'].symbol}"
            )
        yield Row(f"{figures(result.friction_factor)}, {by}", "Darcy f")
    yield Row(
        f"{_formula(result, units)} = {_pressure(_per_100(result, units), units)}",
        f"In 100 {units['length'].symbol}",
    )


def _pressure(psi: float, units: Units) -> str:
    return f"{figures(units['pressure'].of(psi))} {units['pressure'].symbol}"


def _per_100(result: PipeResult, units: Units) -> float:
    return float(result.pipe.per_foot(result.flow) * units.hundred)


def _formula(result: PipeResult, units: Units) -> str:
    pipe, feet = result.pipe, units.hundred
    if pipe.method == HAZEN_WILLIAMS:
        gpm, c, bore = figures(result.flow), figures(pipe.c), figures(pipe.bore)
        in_psi = "" if units["pressure"].symbol == "psi" else " psi"
        return f"{figures(feet)} × 4.52 × ({gpm} / C {c})^1.85 / {bore}^4.87{in_psi}"
    age = f" × {figures(pipe.age_factor, 3)} for age" if pipe.age_factor != 1 else ""
    head = _pressure(pipe.velocity_pressure(result.flow), units)
    return f"f × {figures(feet * 12 / pipe.bore)} bores × {head} (ρv²/2){age}"


def _losses(result: PipeResult, units: Units) -> Iterator[Row]:
    pipe, step, rules = result.pipe, result.pipe.step, result.pipe.basis.rules
    shares = result.shares
    fittings = ", ".join(
        f"{count} × {FITTINGS.of(name)} of {units.show('length', pipe.fitting_feet(name))}"
        for name, count in step.fittings
    )
    rate = figures(units["pressure"].of(gradient(pipe.basis)) / units["length"].scale)
    rise = format_quantity(result.conditions.rise, units) if result.conditions.rise else ""
    terms = [
        ("Pipe", format_quantity(step.length, units), shares["straight"]),
        ("Allowance", f"{step.allowance or 0:g} % of the length", shares["allowance"]),
        ("Fittings", f"{fittings} (by {METHODS.of(rules.fittings)})", shares["fittings"]),
        (
            "K factors",
            f"{step.k or 0:g} × {_pressure(pipe.velocity_pressure(result.flow), units)}",
            shares["k"],
        ),
        ("Safety", f"a factor of {rules.safety_factor:g}", shares["safety"]),
        ("Elevation", sourced(f"{rise} × {rate}", rules.origins["elevation"]), result.elevation),
    ]
    terms = [term for term in terms if term[2]]
    # Small losses need more decimals than a pump panel does.
    places = len(figures(units["pressure"].of(result.friction) or 1, 4).partition(".")[2])
    unit = units["pressure"]._replace(places=min(max(places, 2), 6))
    yield from (Row(working, label, fixed(value, unit)) for label, working, value in terms)
    if gap := rounding_gap([value for *_, value in terms], result.pressure_loss, unit):
        yield Row("of the figures above", "Rounding", gap, "muted")
    yield Row(unit.symbol, "Total", fixed(result.pressure_loss, unit), "strong")
    each = [f"{figures(UNIT[s].of(result.pressure_loss))} {s}" for s in ("psi", "kPa", "bar")]
    head = f"{figures(units['length'].of(result.head_loss))} {units['length'].symbol} of head"
    yield Row(" · ".join([*each, head]))
    if other := pipe.by_other_method(result.flow):
        total_by_other = other.law.loss(result.flow) + result.elevation
        yield Row(f"{METHODS.of(other.method)} gives {_pressure(total_by_other, units)}.")


def _compared(title: str, others: list[PipeLoss], result: PipeResult) -> Iterator[Row]:
    units = result.pipe.basis.units
    if any(other.step != result.pipe.step for other in others):
        yield from (Row(), Row(title, value=f"friction, {units['pressure'].symbol}", tone="title"))
        for other in others:
            speed = other.velocity(result.flow)
            label = f"{pipe_label(other.step)}, {units.show('velocity', speed)}"
            if speed > other.material.fastest:
                label += ", too fast"
            if other.method != result.pipe.method:
                label += f", by {METHODS.of(other.method)}"
            loss = figures(units["pressure"].of(other.law.loss(result.flow)), 3)
            yield Row(
                label, value=loss, tone="strong" if other.step == result.pipe.step else "plain"
            )


def _plot(result: PipeResult, units: Units) -> Plot:
    flow, pressure = units["flow"], units["pressure"]
    widest = 1.2 * max(result.flow, min(result.flow_at_limit, 10 * result.flow))
    flows = [flow.of(widest) * step / _PLOT_POINTS for step in range(1, _PLOT_POINTS + 1)]
    curve = Curve("", flows, lambda x: pressure.of(result.friction_at(Quantity(x, flow).value)))
    limit = units.show("velocity", result.pipe.material.fastest)
    shows_limit = result.flow_at_limit < widest
    return Plot(
        f"Flow, {flow.symbol}",
        f"Friction loss, {pressure.symbol}",
        [curve],
        [(flow.of(result.flow), pressure.of(result.friction), "O")],
        flow.of(result.flow_at_limit) if shows_limit else None,
        ("O is this flow.", *([f"The upright line is the {limit} limit."] if shows_limit else [])),
    )
