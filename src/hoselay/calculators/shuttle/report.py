"""A shuttle's result as text and JSON."""

from hoselay.calculators.shuttle.sums import ShuttleResult
from hoselay.numerals import counted, figures
from hoselay.report import json_output
from hoselay.report.rows import Headline, Report, Row, note_rows
from hoselay.schema.records import Table
from hoselay.units import UNIT, Quantity, Units


def text(result: ShuttleResult, units: Units) -> Report:
    plan, flow = result.shuttle, units["flow"]
    rows = []
    if plan.flow and result.tenders_needed is not None:
        count = counted(result.tenders_needed, "tender")
        rows.append(Row(f"{units.show('flow', plan.flow.value)} takes {count}.", tone="strong"))
    minutes = figures(result.round_trip)
    each_way = f"{figures(result.travel / 2)} min each way"
    if result.miles and units["length"].symbol == "ft":
        each_way = f"(0.65 + 1.7 × {figures(result.miles)} mi)"
    elif result.miles:
        km = Quantity(result.miles, UNIT["mi"]).to(UNIT["km"]).number
        each_way = f"(0.65 + 1.056 × {figures(km)} km)"
    rows += [
        Row(f"2 × {each_way}", "Travel", f"{figures(result.travel)} min"),
        Row(
            f"with fill {figures(plan.fill.value)} and dump {figures(plan.dump.value)}",
            "Round",
            f"{minutes} min",
        ),
    ]
    for number, (tank, each) in enumerate(zip(plan.tender, result.flows, strict=True), 1):
        working = f"0.9 × {units.show('volume', tank.value)} / {minutes}"
        rows.append(Row(working, f"Tender {number}", units.show("flow", each)))
    headline = Headline("SUSTAINS", flow.coarse(result.flow), flow.symbol)
    return Report([*rows, *note_rows(result.notes)], headline)


def data(result: ShuttleResult, units: Units) -> Table:
    return {
        "units": units.name,
        "flow": json_output.number(units, "flow", result.flow),
        "round_trip_minutes": result.round_trip,
        "tenders": [
            {
                "volume": json_output.number(units, "volume", tank.value),
                "flow": json_output.number(units, "flow", each),
            }
            for tank, each in zip(result.shuttle.tender, result.flows, strict=True)
        ],
        "tenders_needed": result.tenders_needed,
        **json_output.remarks(result.notes, ()),
    }
