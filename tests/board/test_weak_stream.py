import pytest
from pytest import approx

from hoselay.board.model import Water
from hoselay.board.weak_stream import PanelReadings, WeakStream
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


def said(text, water=None, **readings):
    report = stream(text).report(read_record(PanelReadings, readings, US), water or Water(), 150)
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
    water = read_record(Water, {"static": 80, "intake": 70, "flow": 150}, US)
    assert "1. A weak supply" in said(LINE, water, gauge=170, intake=45)
    assert "supply" not in said(LINE, water, gauge=170, intake=68)


def test_it_never_names_a_pressure_over_the_limit():
    text = said("600 1.75 150@100", gauge=200)  # It needs 309.
    assert "Set this gauge to 250 psi" in text and "over the limit" in text
