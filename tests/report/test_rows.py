import pytest

from hoselay.report import pressure
from hoselay.report.digits import large
from hoselay.report.rows import Row
from hoselay.report.typeset import as_text, cells, typeset
from hoselay.solve.required_pressure import required
from hoselay.units import SYSTEMS
from tests.helpers import TEXTBOOK
from tests.random_layouts import random_layout


@pytest.mark.parametrize("units", SYSTEMS)
@pytest.mark.parametrize("seed", range(15))
def test_the_working_adds_up_as_it_is_printed(seed, units):
    report = pressure.report(
        required(random_layout(seed, everything=True), TEXTBOOK, SYSTEMS[units])
    )
    total, sums = 0, 0
    for row in (row for row in report.rows if row.label and row.value):
        last_digits = int(row.value.replace(".", ""))
        if row.label == "Needed":
            assert total == last_digits
            total, sums = 0, sums + 1
        else:
            total += last_digits
    assert sums
    assert as_text(report, 36, in_ascii=True).isascii()
    assert max(map(len, as_text(report, 36).splitlines())) <= 36


def test_wide_letters_and_control_characters_cannot_upset_a_row():
    lines = [line for line, _ in typeset([Row("消防" * 12 + "\x1b[2J", "Name", "12.0")], 30)]
    assert max(map(cells, lines)) == 30
    assert lines[-1].endswith("12.0")
    assert "\x1b" not in "".join(lines)


def test_a_number_too_wide_to_draw_is_never_cut():
    assert large("17", 7, tall=True, in_ascii=False) == ["▄█  ▀▀█", " █    █", "▀▀▀   ▀"]
    assert large("1234567", 20, tall=True, in_ascii=False) == ["1234567"]


@pytest.mark.parametrize(
    ("text", "columns"),
    [("消防車", 6), ("ที่", 1), ("e\u0301", 1), ("a\u200bb", 2), ("🚒", 2)],
)
def test_text_is_as_wide_as_a_terminal_draws_it(text, columns):
    assert cells(text) == columns
