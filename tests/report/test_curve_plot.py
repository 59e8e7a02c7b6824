import random

import pytest

from hoselay.report.canvas import BLOCKS, BRAILLE
from hoselay.report.curve_plot import draw
from hoselay.report.rows import Curve, Plot
from hoselay.report.typeset import cells, plain

RAMP = Plot("Flow, gpm", "Loss, psi", [Curve("", [0, 200], [0, 40])], [(100, 20, "O")], limit=150)


def drawn(plot, width=25, height=8, dots=BLOCKS, spell=str):
    return ["".join(text for text, _ in row) for row in draw(plot, width, height, dots, spell)]


def test_a_mark_and_a_limit_stand_at_their_values():
    title, *rows, axis, numbers, name = drawn(RAMP)
    assert (title.strip(), name.strip()) == ("↑ Loss, psi", "Flow, gpm →")
    assert [row[:2] for row in (*rows, axis)] == ["40", "  ", "20", "  ", " 0"]
    # 0 to 200 gpm is columns 4 to 24, so 100 is in column 14 and 150 in column 19.
    assert rows[2][14] == "O"
    assert numbers[13:16] == "100"
    assert rows[3][19] == "│"


def test_a_braille_line_runs_from_corner_to_corner_without_a_gap():
    rows = drawn(RAMP._replace(marks=[], limit=None), dots=BRAILLE)[1:6]
    filled = [[y for y, row in enumerate(rows) if "⠁" <= row[x] <= "⣿"] for x in range(4, 25)]
    assert all(filled)
    assert (filled[0], filled[-1]) == ([4], [0])


def test_a_curve_far_above_zero_gets_a_scale_of_its_own():
    hill = RAMP._replace(curves=[Curve("", [0, 200], [1000, 1001])], marks=[])
    assert [row[:6].strip() for row in drawn(hill)[1:6:2]] == ["1001", "1000.5", "1000"]


@pytest.mark.parametrize("dots", [BLOCKS, BRAILLE])
def test_any_plot_fills_its_room_exactly_and_shows_its_mark(dots):
    chance = random.Random(1)
    for _ in range(300):
        wide, tall = 10 ** chance.uniform(-3, 6), 10 ** chance.uniform(-3, 6)
        xs = sorted(chance.uniform(0, wide) for _ in range(chance.randint(2, 9)))
        ys = [tall * chance.choice([0, 1, chance.uniform(-1, 1)]) for _ in xs]
        plot = Plot("x", "y " * 30, [Curve("", xs, ys)], [(xs[0], ys[0], "O")], xs[-1])
        width, height = chance.randint(20, 200), chance.randint(8, 50)
        rows = drawn(plot, width, height, dots)
        assert [cells(row) for row in rows] == [width] * height
        assert "O" in "".join(rows)


def test_a_plot_can_be_drawn_in_ascii():
    assert "".join(drawn(RAMP, spell=plain)).isascii()
