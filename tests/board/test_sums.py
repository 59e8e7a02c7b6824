from pytest import approx

from hoselay.board.model import Board, Water
from hoselay.board.sums import work_board
from hoselay.catalog.department import read_department
from hoselay.units import US
from tests.helpers import codes, file_of, layout_of

ENGINE = '[apparatus]\nrating = "1500 gpm"\ntank = "750 gal"'
HYDRANT = Water(US.quantity("pressure", 80), US.quantity("pressure", 70), US.quantity("flow", 1000))


def board_of(*lays, water=Water()):  # noqa: B008
    layouts = tuple(layout_of(lay)._replace(name=f"Lay {n}") for n, lay in enumerate(lays))
    return work_board(Board(layouts, water), read_department(ENGINE), US)


def test_the_board_pumps_for_its_hardest_line():
    board = board_of("200 1.75 175@75", "200 1.75 tip 15/16", "300 2.5 tip 1-1/8")
    assert [entry.need for entry in board.entries] == approx([169.9, 155.6, 92.4], abs=0.05)
    assert (board.pump_pressure, board.flow, board.tank_minutes) == approx(
        (169.9, 625.4, 1.2), abs=0.05
    )
    assert board.warnings == ()


def test_the_board_warns_of_what_only_the_whole_shows():
    assert codes(board_of("100 5 deliver 1000@20", "eductor 95 100 1.75 95@100")) == {
        "over-hose-pressure",
        "over-pump-capacity",
    }


def test_the_boards_hydrant_follows_its_curve_as_lines_are_opened():
    assert board_of("deliver 1400@50", water=HYDRANT).available.hydrant == approx(2631.5, abs=0.1)
    assert "over-supply" in codes(board_of("deliver 2700@50", water=HYDRANT))


def test_a_line_at_fault_takes_the_boards_number_away():
    board = board_of("150@100", file_of('hose = "red", length = 50', "fog = 90"))
    assert board.set_pressure is None
    assert "red" in board.entries[1].fault


def test_spare_water_is_no_more_than_the_pump_gives():
    # The hydrant gives 2,631 gpm. Well under 150 psi net, the pump gives its rated 1,500.
    board = board_of("deliver 1024@100", water=HYDRANT)
    assert (board.spare_flow, board.available.least[1]) == (approx(476), "pump")


def test_spare_water_allows_for_the_intake_falling_as_more_flows():
    # At 1,232 gpm the intake is 80 − 10 × 1.232^1.852 = 65.3, so 245 psi is 179.7 net.
    # The pump then gives 1500 × (1 − 0.3 × 29.7 / 50) = 1,232.
    assert board_of("deliver 1000@245", water=HYDRANT).spare_flow == approx(232, abs=1)


def test_spare_water_is_no_more_than_a_weak_hydrant_gives():
    # 500 × (30 / 15)^0.54 = 727
    weak = Water(*(US.quantity("pressure", psi) for psi in (50, 35)), US.quantity("flow", 500))
    board = board_of("deliver 500@100", water=weak)
    assert (board.spare_flow, board.available.least[1]) == (approx(227, abs=0.5), "hydrant")


def test_spare_water_from_draft_is_the_pumps_and_from_the_tank_is_unknown():
    draft = Water(lift=US.quantity("length", 15))  # 70 % of 1,500
    assert board_of("deliver 1000@100", water=draft).spare_flow == approx(50)
    assert board_of("deliver 1000@100").spare_flow is None
