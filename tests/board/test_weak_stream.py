import pytest
from pytest import approx

from hoselay.board.weak_stream import PanelReadings, PumpState, WeakStream
from hoselay.report.typeset import as_text
from hoselay.schema.records import read_record
from hoselay.units import US
from tests.helpers import TEXTBOOK, file_of, layout_of

LINE = "200 1.75 150@100"  # It needs 169.75 psi.
WYE = "200 2.5 wye 200 1.75 150@100 and 100 1.75 150@50"
RISER = "dual 100 3 standpipe floor 8 150 2.5 250@50"


def stream(text):
    lay = layout_of(text)
    return WeakStream(lay, lay.lines[0].name, TEXTBOOK, US)


def said(text, pump=None, **readings):
    report = stream(text).report(read_record(PanelReadings, readings, US), pump or PumpState())
    return " ".join(as_text(report).split())


@pytest.mark.parametrize(
    ("lay", "readings", "first"),
    [
        (LINE, {"gauge": 170, "flow": 120}, "A kink"),
        (LINE, {"gauge": 170, "flow": 0}, "A clogged nozzle"),
        (LINE, {"gauge": 170, "flow": 220}, "A burst length"),
        (LINE, {"gauge": 120, "flow": 220}, "A burst length"),
        (LINE, {"gauge": 120, "flow": 126}, "The throttle"),  # 150 × √(120 / 169.75)
        (LINE, {"gauge": 120}, "The throttle"),
        (LINE, {"gauge": 120, "intake": 10}, "A weak supply"),
        (LINE, {"gauge": 120, "flow": 250, "intake": 10}, "A burst length"),
        (LINE, {"gauge": 170}, "A kink"),
        (LINE, {}, "The throttle"),
        (RISER, {"gauge": 135, "flow": 255}, "An open outlet"),
    ],
)
def test_the_likeliest_cause_comes_first(lay, readings, first):
    assert f"1. {first}" in said(lay, **readings)


@pytest.mark.parametrize(
    "readings",
    [{"gauge": 170, "flow": 120}, {"gauge": 120, "flow": 220}, {"gauge": 120, "intake": 10}],
)
def test_no_more_pressure_is_advised_for_a_kink_a_burst_or_a_failing_supply(readings):
    assert "Set this gauge" not in said(LINE, **readings)


def test_what_it_should_flow_follows_the_flow_test():
    tested = file_of(
        'hose = "1.75", length = 200', 'tip = "15/16"', tail="[tested]\npressure = 110"
    )
    assert "should read 110 psi, and flow 185 gpm" in said(tested)
    assert stream(tested).flow_at(55) == approx(184.6 / 2**0.5, abs=0.1)


def test_a_gated_wye_should_flow_what_its_nozzles_are_set_for():
    assert stream(WYE).flow_at(100 + 69.75 + 36) == approx(300)
    assert "2. An open gate" in said(WYE, gauge=210, flow=350)
    assert "wye" not in said(LINE, gauge=170, flow=350)


def test_an_intake_that_has_fallen_from_the_boards_reading_is_the_supply():
    water = PumpState(intake=70)
    assert "1. A weak supply" in said(LINE, water, gauge=170, intake=45)
    assert "supply" not in said(LINE, water, gauge=170, intake=68)


def test_it_never_names_a_pressure_over_the_limit():
    text = said("600 1.75 150@100", gauge=200)  # It needs 309.
    assert "Set this gauge to 250 psi" in text and "over the limit" in text


def test_a_crew_that_gates_at_a_posted_standpipe_should_get_its_nozzles_flow():
    posted = "dual 100 3 standpipe posted 175 floor 8 150 2.5 250@50"
    assert stream(posted).flow_at(175 + 0.8 * 1.25**2) == approx(250)
    assert "kink" not in said(posted, gauge=180, flow=250)


@pytest.mark.parametrize("readings", [{}, {"gauge": 150, "flow": 86}, {"gauge": 235}])
def test_behind_a_valve_that_is_too_low_more_pressure_is_not_advised(readings):
    text = said("dual 100 3 standpipe floor 12 prv 50 150 1.75 150@100", **readings)
    assert "1. Its reducing valve" in text and "Set this gauge" not in text
