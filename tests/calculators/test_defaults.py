"""With only what it must be told, no calculator raises a warning."""

import pytest

from hoselay.calculators import registry
from hoselay.catalog.regions import NAMES
from tests.driver import running

# Every amount has its unit, so that it suits any region.
LEAST = {
    "pipe": "--material steel --size 4in --length 100ft --flow 500gpm",
    "hydrant": "--static 80psi --residual 60psi --flow 500gpm",
    "draft": "--lift 8ft --suction 6in",
    "relay": "--distance 3000ft --hose {hose} --flow 200gpm",
    "shuttle": "--tender 3000gal --distance 2mi --fill 4 --dump 3",
    "fire-flow": "--length 30ft --width 40ft",
    "foam": "--length 50ft --width 40ft",
    "fit": "--length 200ft --reading 150gpm:27psi",
}
EVERY_NAME = [each.name for each in registry.CALCULATORS]


@pytest.mark.parametrize("region", NAMES)
@pytest.mark.parametrize("name", EVERY_NAME)
def test_defaults_raise_no_warning(cli, department, name, region):
    department(f'format = 2\nregion = "{region}"')
    hose = {"us": "5", "uk": "90mm", "germany": "b75"}.get(region, "70mm")
    assert cli.json(f"{name} {LEAST[name].format(hose=hose)}")["warnings"] == []


@pytest.mark.parametrize("region", NAMES)
async def test_each_opens_on_its_first_empty_field_with_no_warning(department, region):
    department(f'format = 2\nregion = "{region}"')
    async with running() as op:
        for name in EVERY_NAME:
            await op.press(f"«{name}» enter")
            form = op.app.screen.form
            assert form.focused_row.field.key == (
                "size" if name == "pipe" else next(iter(form.rows))
            )
            assert "Still to give" in op.text and "WARNING" not in op.text
            await op.press("escape")


def test_a_building_taken_to_be_all_alight_says_so_above_the_working(cli):
    lines = cli.ok(f"fire-flow {LEAST['fire-flow']}").splitlines()
    assert lines[0].startswith("NEEDS 400 gpm")  # 30 × 40 / 3
    assert lines[1].startswith("Caution: All of it is taken to be burning")


def test_a_pipes_headline_keeps_friction_and_height_apart(cli):
    # 100 × 4.52 × (500 / 120)^1.85 / 4.026^4.87 = 7.18, and 40 × 0.4327 = 17.3
    assert cli.ok(f"pipe {LEAST['pipe']} --rise -40").startswith(
        "FRICTION 7.18 psi · height -17.3 psi · in all -10.1 psi"
    )
