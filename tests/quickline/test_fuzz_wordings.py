"""Any mix of the vocabulary gives a finite answer or hoselay's own error, and uses every number.

For a long run, set HOSELAY_LINES to 300000.
"""

import math
import os
import random

import pytest

from hoselay.catalog.tables import table
from hoselay.errors import HoselayError
from hoselay.layout.flow_test import fingerprint
from hoselay.loading import read_quick_line, reader_for
from hoselay.units import BAR
from hoselay.workspace import Workspace
from tests.helpers import ROOT

SECTIONS = table("keywords") | table("words")
ROLES = [words.split() for section in SECTIONS.values() for words in section.values()]
NUMBERS = [
    "1",
    "2",
    "3",
    "4",
    "50",
    "100",
    "150",
    "200",
    "1.75",
    "2.5",
    "7/8",
    "1-1/8",
    "0",
    "-1",
    "+2",
    "+100",
    "1e9",
    "(3)",
    "2-150'",
    "175/75",
    "000",
    "3rd",
    "200ft",
    "45mm",
    "3in",
    "150gpm",
    "75psi",
    "6%",
    "steel",
    "elbow-90",
    "wye",
    "standpipe",
    "monitor",
    "plus",
    "crosslay",
]
LAYS = [
    row.split("\t")[2].split()
    for row in (ROOT / "tests" / "quickline" / "wordings.tsv").read_text("utf-8").splitlines()[1:]
] + [["crosslay", "2", "+2", "floor", "3"], ["courtyard", "lay", "left", "tip", "1"]] * 20


def mutated(rng, lays):
    words = list(rng.choice(lays))
    for _ in range(rng.choice([1, 1, 2, 3, 6])):
        at = rng.randrange(len(words) + 1)
        new = rng.choice([rng.choice(NUMBERS), rng.choice(rng.choice(ROLES)), rng.choice(words)])
        words[at : at + rng.randrange(2)] = [new] * rng.randrange(1 + (len(words) < 3), 3)
        if rng.random() < 0.3 and len(words) > 2:
            del words[rng.randrange(len(words))]
    text = " ".join(words)
    return text[: rng.randrange(1, len(text) + 1)] if rng.random() < 0.2 else text


def assert_reads_back(lay, workspace, text):
    """Whatever is offered is the short form, and gives that very lay with no question."""
    offered = [(each.typed, each.layout) for each in lay.doubt.readings] if lay.doubt else []
    if lay.guess and not lay.doubt:
        offered.append((lay.guess.short_form, lay.layout))
    for typed, layout in offered:
        again = read_quick_line(workspace, typed)
        assert (again.guess, again.doubt) == (None, None), text
        assert fingerprint(again.layout) == fingerprint(layout), text


SHORT_FORMS = [
    row.split("\t")[3].split()
    for row in (ROOT / "tests" / "quickline" / "wordings.tsv").read_text("utf-8").splitlines()[1:]
]


@pytest.mark.parametrize("lays", [LAYS, SHORT_FORMS], ids=["prose", "short form"])
def test_mutated_wordings(home, lays):
    rng, workspace, answered = random.Random(1), Workspace(home), 0
    count = int(os.environ.get("HOSELAY_LINES", 1500))
    for text in (mutated(rng, lays) for _ in range(count)):
        reader_for(workspace).with_units_typed(text, BAR)
        try:
            lay = read_quick_line(workspace, text)
            answer = workspace.solve_needed(lay)
        except HoselayError as error:
            assert not error.span or 0 <= error.span[0] <= error.span[1] <= len(text), text
        else:
            answered += 1
            assert math.isfinite(answer.pump_pressure), text
            assert_reads_back(lay, workspace, text)
    assert answered > count / 10
