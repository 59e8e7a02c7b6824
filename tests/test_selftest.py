import sys

from hoselay import __version__
from hoselay.calculators import registry
from hoselay.catalog.tables import table
from hoselay.hydraulics import supply
from tests.driver import running


def test_it_passes_whatever_the_departments_figures_and_leaves_nothing(cli, department, home):
    department('region = "germany"\n[hose."1.75"]\nc = 9')
    said = cli.ok("selftest")
    assert f"PASSED: all 13 checks. hoselay {__version__}" in said
    assert {x.name for x in home.folder.iterdir()} <= {"department.toml", ".lock"}


def test_every_calculator_has_known_answers():
    answers = table("known_answers")
    assert {each.name for each in registry.CALCULATORS} <= answers.keys()
    assert sum(map(len, answers.values())) >= 36


def test_a_wrong_answer_fails_and_is_shown_with_its_arithmetic(cli, monkeypatch):
    monkeypatch.setattr(supply, "flow_at_residual", lambda *_: 2000.0)
    status, said, _ = cli("selftest")
    assert status == 1 and "FAILED: 1 of 13" in said
    assert "gave 2000, and 1000 × (60 / 10)^0.54 is 2631.5" in " ".join(said.split())


def test_a_missing_library_or_folder_fails_with_no_traceback(cli, home, monkeypatch):
    home.folder.touch()
    monkeypatch.setitem(sys.modules, "hoselay.documents.pdf", None)
    status, said, _ = cli("selftest")
    assert status == 1 and "FAILED: 3 of 13" in said and "Install hoselay" in said


async def test_help_leads_to_it_and_it_echoes_keys_and_taps():
    async with running() as op:
        await op.press("f1 k")
        assert await op.sees("PASSED: all 13 checks")
        await op.press("f10 f7 ] up é")
        assert "é Up ] F7 F10" in op.text and op.app.theme == "dark"
        await op.tap("easy to read")
        assert "tap " in op.lines[-2]
        await op.press("escape escape «selftest» enter")
        assert op.page == "LaptopCheckPage"


def test_a_broken_department_fails(cli, department):
    department("x=")
    status, said, _ = cli("selftest")
    assert status == 1 and "FAILED: 1 of 13" in said and "department.toml" in said
