import pytest
from pytest import approx

from hoselay.errors import IncompleteError, InputError
from hoselay.quickline.reader import Reader
from hoselay.quickline.readings import quick_line
from hoselay.units import BAR, METRIC, US
from tests.helpers import COURTYARD, TEXTBOOK, file_of, layout_of, pdp

FOG = 100 + 15.5 * 1.5**2 * 2


def tip_flow(inches, psi=50):
    return 29.7 * inches**2 * psi**0.5 / 100


SPELLINGS = {
    FOG: [
        "200 1.75 150 at 100",
        "200 1.75 150@100",
        "200 1.75 fog 150",
        "200 1.75 150 gpm",
        "200 1.75 150 fog",
        "200 1 3/4 150 @ 100",
        "200' of 1¾\" 150 GPM @ 100 PSI",
        "200 ft 1 ¾” fog 150 at 100",
        "200 1-3/4″ 150gpm 100psi",
        "200 feet of 1.75-inch hose with a fog nozzle 150@100",
        "200, 1,75, 150@100",
        "4x50 1.75 auto 150@100",
        "4 × 50' 1.75 150@100 automatic",
        "60.96m 1.75 567.81177lpm@6.894757bar",
        "200 1.75 combination",
        "200 1.88 c 15.5 150@100",
        "800 3/4 c 3.875 150@100",
    ],
    50 + 15.5 * tip_flow(15 / 16) ** 2 * 2: [
        "200 1 3/4 tip 15/16",
        "200' of 1 3/4\" tip 15/16",
        '200 1.75 15/16" tip',
        "200 1.75 SB 15/16 @ 50",
    ],
    50 + 2 * tip_flow(1.125) ** 2 * 3: [
        "300 2.5 tip 1-1/8",
        "300 2,5 tip 1 1/8",
        "300 2 1/2 1⅛ smooth bore",
        "300 2½ 1 1/8 tip",
        "300 2.5 smooth bore 1.125 nozzle",
    ],
    60 + 2 * tip_flow(1.125, 60) ** 2 * 3: ["300 2.5 tip 1 1/8@60"],
    20 + 0.08 * 100 * 10: ["1000 5 deliver 1000@20", '1,000 5" LDH deliver 1,000 gpm at 20'],
    150 + 0.8 * 2.5**2: ["dual 100 3 fdc 150", "dual 100 3 fdc", "triple 100 3 fdc 150 750gpm"],
    105: ["deck gun tip 1.5", "monitor tip 1", "ladder pipe 500@80"],
    FOG + 10: ["200 1.75 3rd floor 150@100", "floor 3 200 1.75 150@100"],
    FOG - 5: ["200 1.75 floor -1 150@100", "200 1.75 basement 150@100"],
    100 + 1100 * 0.01 * 2: ["200 3/4 10@100"],
    100 + 0.677 * 4: ["100 3-full 200@100"],
    100 + 15.5 * 1.25**2 * 1.5 + 2 * 2.5**2 * 2: [
        "200 2.5 gated wye 150 1.75 125@100 and 150 1.75 125@100"
    ],
    7: ["head 5.6 at 7"],
}


@pytest.mark.parametrize(
    ("text", "psi"), [(t, psi) for psi, texts in SPELLINGS.items() for t in texts]
)
def test_every_spelling_means_its_lay(text, psi):
    assert pdp(text).pump_pressure == approx(psi)


@pytest.mark.parametrize(
    ("text", "units", "kpa"),
    [
        ("60m 45mm 475lpm@700kpa", US, 700 + 24.6 * 4.75**2 * 0.6),
        ("60 45 475@700", METRIC, 700 + 24.6 * 4.75**2 * 0.6),
        ("60 45 475@7", BAR, 700 + 24.6 * 4.75**2 * 0.6),
        ("100 B 75 800@5", BAR, 620),
        ("100 b75 30 C 52 200@5", BAR, 500 + 1.875 * 4 + 12 * 4 * 0.3),
    ],
)
def test_metric_hose_has_its_own_coefficients(text, units, kpa):
    assert pdp(text, units).pump_pressure * 6.894757 == approx(kpa)


def test_and_branches_at_the_latest_wye_and_plus_starts_a_discharge():
    layout = layout_of(
        "100 3 wye 50 2 100@50 and 50 2.5 wye 50 1 20@50 and 50 1 20@50 plus 50 2 "
        "90@50 and 50 2 90@50"
    )
    assert [(line.name, line.feeder) for line in layout.lines] == [
        ("Line 1", None),
        ("Branch 1A", "Line 1"),
        ("Branch 1B", "Line 1"),
        ("Branch 1B1", "Branch 1B"),
        ("Branch 1B2", "Branch 1B"),
        ("Line 2", None),
        ("Line 3", None),
    ]


@pytest.mark.parametrize(
    ("text", "word", "says"),
    [
        ("200 13/4 150@100", "13/4", "1 3/4"),
        ("200 2.5 tip 11/8", "11/8", "1 1/8"),
        ("200 1.8 150@100", "1.8", '"1.75"'),
        ("200 45 150@100", "45", '"45 mm"'),
        ("200 1.75 tpi 7/8", "tpi", '"tip"'),
        ("200 1.75 150@100 gpm", "100 gpm", "not pressure"),
        ("200 psi 1.75 150@100", "100", "second pressure"),
        ("0 1.75 150@100", "0", "more than zero"),
        ("-200 1.75 150@100", "-200", "more than zero"),
        ("9999999 1.75 150@100", "9999999", "out of range"),
        ("200 1.75 1e999@100", "1e999", "out of range"),
        ("200 1.75 floor 0 150@100", "0", "no floor 0"),
        ("200 1.75 down -20 150@100", "-20", "minus"),
        ("200 1.75 150@100 50 floor 2", "50", "left over"),
        ("200 1.75 floor-3 150@100", "-", "hyphen or a minus"),
        ("1.000 5 deliver 1000@20", "1.000", "1000 or 1"),
        ("200 1.75 150@7", "7", "out of range"),
        ("™00 1.75 150@100", "™", "Stray"),
        ("200 2.5 and 200 3 monitor 500@80", "and", "nozzle first"),
        ("100 7 steel 150@100", "7", "does not come in"),
    ],
)
def test_an_error_points_at_the_word_at_fault(text, word, says):
    with pytest.raises(InputError, match=says) as raised:
        layout_of(text)
    assert text[slice(*raised.value.span)] == word
    assert not isinstance(raised.value, IncompleteError)


@pytest.mark.parametrize(
    "text", ["200 2.5 wye 150 1.75 up 20 tip 7/8", "dual 100 3 standpipe floor -2 deliver 500@20"]
)
def test_no_beginning_of_a_lay_gives_a_pressure_before_its_outlet(text):
    for end in range(len(text) - len(text.split()[-1]) + 1):
        with pytest.raises(InputError):
            layout_of(text[:end])


def test_a_quick_line_is_limited_to_2000_characters():
    assert layout_of("200 1.75 150@100".ljust(2000)).lines
    with pytest.raises(InputError, match="2,000"):
        layout_of("200 1.75 150@100".ljust(2001))


def test_a_layout_gives_back_its_quick_line():
    typed = "200 2.5 wye 150 1.75 up 20 tip 7/8 at 50 and 200 1.75 150 at 75"
    assert quick_line(layout_of(COURTYARD), TEXTBOOK, US) == typed
    assert quick_line(layout_of("200 1.75 150@100"), TEXTBOOK, BAR) == "200ft 1.75 150gpm at 100psi"


@pytest.mark.parametrize(
    "text",
    [
        file_of("tip = 1, flow = 200"),
        file_of("fog = 150", tail='[rules]\nfloor = "4 psi"'),
    ],
)
def test_a_layout_that_says_more_has_no_quick_line(text):
    assert quick_line(layout_of(text), TEXTBOOK, US) is None


@pytest.mark.parametrize(
    ("text", "old", "new", "meant"),
    [
        (
            "4x50 1 3/4 up 9m floor 3 tip 7/8@50",
            US,
            BAR,
            "4x50ft 1 3/4 up 9m floor 3 tip 7/8in@50psi",
        ),
        ("crosslay 1 plus 200 1.75", US, METRIC, "crosslay 1 plus 200ft 1.75"),
        ("9 100 steel 60 45 475@7", BAR, US, "9m 100mm steel 60m 45mm 475L/min@7bar"),
        ("60 45 head 8@100", METRIC, BAR, "60 45 head 80@100kPa"),
    ],
)
def test_a_quick_line_keeps_its_meaning_in_other_units(text, old, new, meant):
    assert Reader(TEXTBOOK, old).with_units_typed(text, new) == meant
