"""What a form shows in its blank fields, and what taps do to it."""

import pytest

from tests.driver import TO_FIGURES, running
from tests.tui.test_nothing_is_clipped import cut_rows

RULES = f"{TO_FIGURES} down down enter"
HYDRANT = "«hydrant» enter «80» down «70» down «1000»"
PIPE = "«pipe» enter «4» down «100» down «500»"


async def test_a_cleared_rule_shows_the_built_in_value_and_not_the_saved_one(department):
    department("[rules]\nfloor = 4\n")
    async with running() as op:
        await op.press(f"{TO_FIGURES} down down")
        assert "Rules 1 set" in op.text and "Each floor: 4 psi, department" in op.text
        assert "Pump limit: 250 psi, built in" in op.text
        await op.press("enter down down delete")
        assert "Each floor 5 psi, built in" in op.text


async def test_a_layouts_rules_fall_back_on_the_departments(department):
    department("[rules]\nmax_pressure = 200\n")
    async with running() as op:
        await op.press("f3")
        await op.tap("Rules")
        await op.press("enter")
        assert "Pump limit 200 psi, department" in op.text
        assert "Each floor 5 psi, built in" in op.text


async def test_blank_values_are_in_the_unit_that_would_be_typed():
    async with running(units="metric") as op:
        await op.press(RULES)
        assert "Pump limit 1724 kPa, built in" in op.text  # 250 × 6.895
        assert "Round to 50 kPa, built in" in op.text  # a metric gauge's step, not 34.47


async def test_a_departments_hose_shows_the_figures_that_it_would_replace():
    async with running() as op:
        await op.press(f"{TO_FIGURES} down down down down enter «1.75» enter")
        assert "Coefficient 15.5, built in" in op.text and "One length 50 ft, built in" in op.text


async def test_a_steps_blank_coefficient_follows_the_hose_that_is_typed(department):
    department('[hose."2.5"]\nc = 1.7\n')
    async with running() as op:
        await op.press("f3 down enter")
        await op.tap("More...")
        await op.tap("Hose  ")
        await op.press("«1.75»")
        assert "Coefficient 15.5, built in" in op.text
        await op.press("delete «2.5»")
        assert "Coefficient 1.7, department" in op.text
        await op.press("delete «nothing»")
        assert "1.7, department" not in op.text


@pytest.mark.parametrize(
    ("limit", "says"), [(150, "150 psi, department"), (250, "185 psi, built in")]
)
async def test_a_relay_shows_the_lower_of_the_hoses_limit_and_the_rules(department, limit, says):
    department(f"[rules]\nmax_pressure = {limit}\n")
    async with running() as op:
        await op.press("«relay» enter down «5»")
        await op.tap("More...")
        assert f"Pump at most {says}" in op.text


@pytest.mark.parametrize("place", ["Static", "  80   "])
async def test_typing_after_a_tap_replaces_the_value(place):
    async with running() as op:
        await op.press(HYDRANT)
        await op.tap(place)
        await op.press("«6»")
        assert op.app.screen.form.texts == {"static": "6", "residual": "70", "flow": "1000"}


async def test_typing_after_a_tap_replaces_a_list_too():
    async with running() as op:
        await op.press("«shuttle» enter «80» down")
        await op.tap("Tenders")
        await op.press("«6»")
        assert op.app.screen.form.texts == {"tender": "6"}


async def test_a_second_tap_lists_the_choices():
    async with running() as op:
        await op.press(RULES)
        await op.tap("Rounding")
        assert op.page == "RecordPage"
        await op.tap("Rounding")
        await op.tap("2) nearest")
        assert op.app.screen.form.texts == {"rounding": "nearest"}
        await op.tap("Rounding")
        await op.press("escape")
        assert op.app.screen.form.texts == {"rounding": "nearest"}
        await op.tap("Rounding")
        await op.tap("Leave it blank")
        assert op.app.screen.form.texts == {}


async def test_buttons_take_taps_and_the_wheel_scrolls():
    async with running(size=(60, 18)) as op:
        await op.press(PIPE)
        await op.tap("More...")
        assert "Large plot" not in op.text
        await op.wheel("Bore", 10)
        await op.pilot.wait_for_scheduled_animations()
        await op.tap("Large plot")
        assert op.page == "PlotPage"


async def test_presets_that_move_are_never_shown_for_an_earlier_value():
    async with running() as op:
        await op.press(f"{RULES} down down «4»")
        assert await op.sees("Standpipe 135 → 130")  # seven floors, 1 psi less each
        await op.press("backspace «6»")
        assert "135 → 130" not in op.text
        assert await op.sees("Standpipe 135 → 140")


@pytest.mark.parametrize("size", [(60, 18), (80, 24), (200, 50)], ids=str)
@pytest.mark.parametrize("keys", [RULES, PIPE, HYDRANT, "«relay» enter down «5»"])
async def test_every_field_shows_whole_with_its_hint(keys, size):
    async with running(size=size) as op:
        await op.press(keys)
        if "More..." in op.text:
            await op.tap("More...")
        form = op.app.screen.form
        for _ in form.rows:
            await op.press("down")
            await op.pilot.wait_for_scheduled_animations()
            assert list(cut_rows(op.app.screen)) == []
            if row := form.focused_row:
                assert f"▶ {row.field.spec.label}" in op.text and form.about(row) in op.text
