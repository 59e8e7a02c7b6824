"""The tender shuttle calculator."""

from collections.abc import Mapping

from hoselay.calculators.registry import Tool, Worked
from hoselay.calculators.shuttle.sums import Shuttle, shuttle
from hoselay.catalog.department import Department
from hoselay.numerals import figures
from hoselay.report import json_output
from hoselay.report.rows import Headline, Report, Row, note_rows
from hoselay.schema.records import fields_of, read_record
from hoselay.units import Units


def work(typed: Mapping[str, object], department: Department, units: Units) -> Worked:
    plan = read_record(Shuttle, typed, units)
    result, flow = shuttle(plan), units["flow"]
    rows = []
    if plan.flow:
        count = f"{result.tenders_needed} tender{'s' * (result.tenders_needed != 1)}"
        rows.append(Row(f"{units.show('flow', plan.flow.value)} takes {count}.", tone="strong"))
    minutes = figures(result.round_trip)
    rows += [
        Row(
            f"2 × (0.65 + 1.7 × {figures(result.miles)} mi)",
            "Travel",
            f"{figures(result.travel)} min",
        ),
        Row(
            f"with fill {figures(plan.fill.value)} and dump {figures(plan.dump.value)}",
            "Round",
            f"{minutes} min",
        ),
    ]
    for number, (tank, each) in enumerate(zip(plan.tender, result.flows, strict=True), 1):
        working = f"0.9 × {units.show('volume', tank.value)} / {minutes}"
        rows.append(Row(working, f"Tender {number}", units.show("flow", each)))
    table = {
        "units": units.name,
        "flow": json_output.number(units, "flow", result.flow),
        "round_trip_minutes": result.round_trip,
        "tenders": [
            {
                "volume": json_output.number(units, "volume", tank.value),
                "flow": json_output.number(units, "flow", each),
            }
            for tank, each in zip(plan.tender, result.flows, strict=True)
        ],
        "tenders_needed": result.tenders_needed,
        **json_output.remarks(result.notes, ()),
    }
    headline = Headline("SUSTAINS", flow.coarse(result.flow), flow.symbol)
    return Worked(Report([*rows, *note_rows(result.notes)], headline), table)


TOOL = Tool(
    "Tender shuttle",
    fields_of(Shuttle),
    work,
    (
        "--tender 3000 2000 --distance 2mi --fill 4 --dump 3",
        "--tender 3000 --distance 2mi --fill 4 --dump 3 --flow 500",
    ),
)
