"""What a hose adds to a hydrant's text and JSON."""

from collections.abc import Iterator

from hoselay.calculators.calculator import Calculation
from hoselay.calculators.hydrant.delivery import Delivery
from hoselay.catalog.hose import hose_label
from hoselay.layout.steps import Hose
from hoselay.numerals import figures
from hoselay.report import json_output
from hoselay.report.rows import Headline, Report, Row, note_rows, warning_rows
from hoselay.schema.records import Table
from hoselay.solve.network.hose_loss import hose_loss
from hoselay.solve.network.parts import gradient
from hoselay.solve.remarks import Remarks


def added_to(hydrant: Report, data: Table, delivery: Delivery) -> Calculation:
    """The hydrant's own answer, led by what reaches the far end of the hose."""
    units, supply, remarks = delivery.basis.units, delivery.supply, Remarks()
    working = list(_working(delivery, remarks))
    delivery.remark(remarks)
    flow, step = units["flow"], delivery.step
    asides = f"at {units.show('pressure', supply.target)}", f"{step.length} of {_lines(step)}"
    rows = [
        *warning_rows((*supply.warnings, *remarks.warnings)),
        *working,
        Row(),
        Row("The hydrant alone", tone="title"),
        *(row for row in hydrant.rows if row.tone != "warning"),
        *note_rows(remarks.notes),
    ]
    headline = Headline("DELIVERS", flow.coarse(delivery.flow), flow.symbol, asides)
    plot = hydrant.plot
    if plot:
        residual = units["pressure"].of(supply.pressure_at(delivery.flow))
        marks = [*plot.marks, (flow.of(delivery.flow), residual, "D")]
        plot = plot._replace(marks=marks, key=(*plot.key, "D is what the hose delivers."))
    return Calculation(
        Report(rows, headline, plot),
        data
        | {"delivered": json_output.number(units, "flow", delivery.flow)}
        | json_output.remarks(remarks.notes, (*supply.warnings, *remarks.warnings)),
        comparisons=lambda: [Row(), Row("Other choices", tone="title"), *_choices(delivery)],
    )


def _lines(step: Hose) -> str:
    label = hose_label(step.hose)
    return f"{step.abreast} × {label}" if step.abreast > 1 else label


def _working(delivery: Delivery, remarks: Remarks) -> Iterator[Row]:
    """The pressure from the hydrant to the far end, at the flow delivered."""
    basis, flow = delivery.basis, delivery.flow
    units, left = basis.units, delivery.supply.pressure_at(flow)

    def row(label: str, working: str, psi: float) -> Row:
        return Row(working, label, units.show("pressure", psi))

    yield row("Hydrant", f"its residual at {units.show('flow', flow, 0)}", left)
    if flow:
        working = hose_loss(delivery.step, flow, basis).working(flow, remarks)
        yield row("Hose", working, -delivery.friction(flow))
    if delivery.rise:
        rate = figures(units["pressure"].of(gradient(basis)) / units["length"].scale)
        yield row("Height", f"{rate} × {units.show('length', delivery.rise)}", -delivery.height)
    left -= delivery.friction(flow) + delivery.height
    yield row("Intake", "left at the pump", round(left, 6) + 0.0)


def _choices(delivery: Delivery) -> Iterator[Row]:
    units = delivery.basis.units
    for other in delivery.neighbours() if delivery.flow else ():
        yield Row(_lines(other.step), value=units.show("flow", other.flow, 0))
    boosted = delivery.boosted
    if boosted.flow <= delivery.flow:
        yield Row("An engine at the hydrant would add nothing.")
    elif delivery.basis.department.rig.most_flow:
        words = f"An engine at the hydrant, at {units.show('pressure', boosted.pressure)}"
        yield Row(words, value=units.show("flow", boosted.flow, 0))
    else:
        # The hose may carry more than any pump gives, so no flow is promised.
        yield Row("An engine at the hydrant may send more. Set up this rig's pump to see how much.")
