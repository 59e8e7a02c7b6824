import pytest

from hoselay.board.model import Board
from hoselay.board.sums import work_board
from hoselay.units import US
from tests.helpers import TEXTBOOK, codes, file_of, layout_of


@pytest.mark.parametrize(
    ("limits", "is_over"), [((150, 250), True), ((250, 150), True), ((200, 250), False)]
)
def test_the_board_is_held_to_the_strictest_pressure_limit_of_its_lays(limits, is_over):
    steps = ("hose = 1.75, length = 200", "fog = 150")  # 170 psi
    lays = [layout_of(file_of(*steps, tail=f"[rules]\nmax_pressure = {psi}")) for psi in limits]
    result = work_board(Board(tuple(lays)), TEXTBOOK, US)
    assert ("over-max-pressure" in codes(result)) == is_over
