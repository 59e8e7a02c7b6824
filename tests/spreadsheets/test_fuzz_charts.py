"""Whatever a chart's cells hold, it gives a refusal or presets at the chart's own pressures."""

import random

from hoselay.errors import HoselayError
from hoselay.layout.files import loads
from hoselay.line_table.report import reading_rows
from hoselay.line_table.saving import LineChanges
from hoselay.spreadsheets.chart import Spreadsheet
from hoselay.spreadsheets.sheet import sheet_of
from hoselay.workspace import LoadedLayout, Workspace

CHARTS = [
    ["Line|Hose|Length|Nozzle|Tip|GPM|NP|PDP", "A|1.75|200|Fog||150|50|95", "B|2.5|200||1|210||95"],
    ["Rig|Line|Lay|Flow|Pressure", "E1|A|200' of 1.88 w/ 7/8 tip|160|95", "|B|200 2 150@50||95"],
    ["Loss per 50 ft", "GPM|1.75|2.5", "100|5|1", "200|18|4"],
]
ODD = [
    *("", "-", "0", "-5", "1e9", "99999", "0.001", "7/8", "1/0", "8-Jul", "0-Jan", "45000", "1-2"),
    *("3/4/5", "=A1", "#REF!", '"', "fog", "wye", "plus", "gpm", "Hose", "45 mm", "9 bar", "1,5"),
    *("1.000", "floor 300 150@50", "eductor 95 95@100", "fdc 150", "monitor", "Engine 2", "(", "¾"),
    *("²", "150@50 plus 200 2.5 250@50", "wye 100 1.75 7/8 and 100 1.75 7/8", "down 900 7/8"),
]


def test_odd_cells_give_no_crash_and_no_other_pressure(home):
    chance, workspace, imported = random.Random(1), Workspace(home), 0
    for _ in range(400):
        rows = [row.split("|") for row in chance.choice(CHARTS)]
        for _ in range(chance.randint(1, 2)):
            row = chance.choice(rows)
            row[chance.randrange(len(row))] = chance.choice(ODD)
        try:
            chart = Spreadsheet([sheet_of("", rows)]).chart(workspace.department, workspace.units)
        except HoselayError:
            continue
        changes = LineChanges(workspace, chart.tables, chart.cards)
        if chart.card_faults or any(x.faults for _, worked in changes.worked for x in worked):
            continue
        assert reading_rows(changes, (), changes.department), rows
        for change in changes.plan().changes:
            if change.name and (layout := loads(change.after)).tested:
                answer = workspace.solve_needed(LoadedLayout(layout))
                assert answer.set_pressure.value == layout.tested.pressure.value, rows
                imported += 1
    assert imported > 100
