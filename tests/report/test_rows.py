import pytest

from hoselay.report import pressure
from hoselay.report.digits import large
from hoselay.report.rows import Row, fixed
from hoselay.report.typeset import as_text, cells, typeset
from hoselay.solve.required_pressure import solve_pressure
from hoselay.units import SYSTEMS, US
from tests.helpers import TEXTBOOK, pdp
from tests.random_layouts import random_layout


@pytest.mark.parametrize("units", SYSTEMS)
@pytest.mark.parametrize("seed", range(15))
def test_the_working_adds_up_as_it_is_printed(seed, units):
    report = pressure.report(
        solve_pressure(random_layout(seed, everything=True), TEXTBOOK, SYSTEMS[units])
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
    assert large("17", 7, scale=2, in_ascii=False) == ["▄█  ▀▀█", " █    █", "▀▀▀   ▀"]
    assert large("1234567", 20, scale=2, in_ascii=False) == ["1234567"]


@pytest.mark.parametrize(
    ("text", "columns"),
    [("消防車", 6), ("ที่", 1), ("e\u0301", 1), ("a\u200bb", 2), ("🚒", 2)],
)
def test_text_is_as_wide_as_a_terminal_draws_it(text, columns):
    assert cells(text) == columns


def test_digits_grow_by_the_scale():
    # A 7 is three dots by five, and a dot is `scale` columns by `scale` half rows.
    assert large("7", 80, scale=3, in_ascii=False)[:2] == ["█" * 9, "▀▀▀▀▀▀███"]
    assert [len(large("7", 80, scale=n, in_ascii=False)) for n in (1, 2, 3, 4)] == [3, 5, 8, 10]
    assert large("7", 80, scale=4, in_ascii=True)[1:3] == ["#" * 12, " " * 8 + "####"]


def test_values_stay_near_their_words_however_wide_the_window():
    rows = [Row("short", value="1.0"), Row("a longer one", value="120.5"), Row("words " * 20)]
    assert [line for line, _ in typeset(rows, 200)][:2] == [
        "short            1.0",
        "a longer one   120.5",
    ]


@pytest.mark.parametrize(
    ("psi", "text"),
    [(144.75, "144.8"), (144.74999999999997, "144.8"), (56.25, "56.3"), (-1.15, "-1.2")],
)
def test_a_half_goes_up_wherever_it_is_shown(psi, text):
    assert (fixed(psi, US["pressure"]), US.show("pressure", psi)) == (text, f"{text} psi")


def test_no_figure_is_bent_to_make_the_working_add_up():
    # Each hose loses 15.5 × 1.5² × 2 = 69.75, so 69.8 twice; but 50 + 139.5 = 189.5.
    rows = pressure.report(pdp("200 1.75 up 0 200 1.75 150@50")).rows
    assert [(row.label, row.value) for row in rows if row.value] == [
        ("Nozzle", "50.0"),
        ("Friction", "69.8"),
        ("Elevation", "0.0"),
        ("Friction", "69.8"),
        ("Rounding", "-0.1"),
        ("Needed", "189.5"),
    ]


@pytest.mark.parametrize("seed", range(30))
def test_a_trunk_quotes_its_branch_as_the_branch_shows_it(seed):
    rows = pressure.report(solve_pressure(random_layout(seed), TEXTBOOK, US)).rows
    quoted = {row.value for row in rows if row.label == "Branches"}
    assert quoted <= {row.value for row in rows if row.label == "Needed"}
