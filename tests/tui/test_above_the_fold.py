"""Warnings, cautions and the working come before anything else that wants the room."""

import pytest

from hoselay.catalog.regions import NAMES
from hoselay.solve.remarks import Caution
from tests.driver import running

POSTED = "A pressure posted at the connection governs."
RISERS = {"Standpipe", "Sprinkler connection", "Pipe riser", "Hochhaus", "Immeuble"}


@pytest.mark.parametrize("size", [(80, 24), (120, 30)])
@pytest.mark.parametrize("region", NAMES)
async def test_no_standard_preset_hides_a_caution_or_its_working(department, region, size):
    department(f'format = 2\nregion = "{region}"')
    async with running(size) as op:
        workspace = op.app.workspace
        assert len(workspace.listed) > 4
        for preset in workspace.listed:
            result = workspace.answer(preset)
            cautions = [note for note in result.notes if isinstance(note, Caution)]
            assert POSTED in cautions or preset.name not in RISERS
            assert "posted" not in preset.layout.notes  # A preset's own notes come last.
            for words in (*cautions, *(each.message for each in result.warnings)):
                assert words in op.text, preset.name
            assert not ("along the lay" in op.text and "more lines" in op.text), preset.name
            await op.press("down")


async def test_the_plot_comes_last_and_shows_a_hose_limit_only_when_it_is_near():
    async with running((120, 30)) as op:
        assert op.text.index("at the pump") < op.text.index("along the lay")
        assert "hose limit" not in op.text
        await op.press("«1000 5 deliver 1000@90»")  # 90 + 0.08 × 10² × 10 = 170
        assert "hose limit 185 psi" in op.text


async def test_own_gives_way_to_a_lays_hose_and_length(cli):
    for name in ("Bumper line", "Rear 2½"):
        cli.ok("save --force", name, "100 1.75 150@100")
    async with running() as op:
        rows = [" ".join(line.partition("│")[0].split()) for line in op.lines]
        assert any(row.endswith("Bumper line 1¾ 100' 135") for row in rows)
        assert any(row.endswith("Rear 2½ (own) 1¾ 100' 135") for row in rows)
