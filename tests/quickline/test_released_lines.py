"""A quick line that gave a number in a release still gives it."""

import re

from pytest import approx

import hoselay
from tests.helpers import ROOT

ROWS = (ROOT / "tests" / "samples" / "quick-lines-1.tsv").read_text(encoding="utf-8").splitlines()
# The release was wrong about these: it gated heads, and held a nozzle on hose beyond a monitor.
CORRECTED = r"head|(monitor|deck gun|ladder pipe|aerial).*(tip|sb|smooth)"


def test_every_line_keeps_its_number():
    changed = []
    for units, text, *released in (row.split("\t") for row in ROWS):
        answer = hoselay.pump_pressure(text, units=units)
        if [answer.pump_pressure, answer.flow] != approx([*map(float, released)], 1e-5, 1e-6):
            changed.append(text)
    assert len(ROWS) > 1400 and len(changed) < 20
    assert [text for text in changed if not re.search(CORRECTED, text)] == []
