import json
import pkgutil

import pytest

from hoselay import calculators
from hoselay.calculators import registry
from hoselay.cli.main import COMMANDS
from hoselay.tui.pages.home import HomePage
from tests.driver import running
from tests.helpers import ROOT, run_python

NAMES = [each.name for each in registry.CALCULATORS]
TRIAL_PACKAGE = """
from typing import Annotated, NamedTuple

from hoselay.calculators.calculator import Calculation, Calculator
from hoselay.report.rows import Report, Row
from hoselay.schema.records import FieldSpec, fields_of, read_record
from hoselay.schema.values import FLOW
from hoselay.units import Quantity

class Inputs(NamedTuple):
    flow: Annotated[Quantity, FieldSpec(FLOW, "Flow", "Of one line.")]

def work(typed, department, units):
    flow = 2 * read_record(Inputs, typed, units).flow.value
    return Calculation(Report([Row(f"Together {flow:g}")]), {"flow": flow})

CALCULATOR = Calculator(fields_of(Inputs), work, ("--flow 150",))
"""
# Commands and menus are built at import, so the trial needs a process of its own.
ADD_TRIAL = """
from hoselay import calculators
from hoselay.calculators.registry import CALCULATORS, Listing
calculators.__path__.append({folder!r})
CALCULATORS.append(Listing("twice", "trial", "Two lines", "The flow of two lines", "water"))
"""
RUN_COMMAND = "import sys; from hoselay.cli.main import main; sys.exit(main())"
RUN_APP = """
import asyncio, json, sys
from tests.driver import running

async def screens():
    async with running() as op:
        for keys in json.loads(sys.argv[1]):
            await op.press(keys)
            print(json.dumps(op.text), file=sys.__stdout__)

asyncio.run(screens())
"""
LIST_MODULES = "import atexit, sys; atexit.register(lambda: print(*sys.modules, file=sys.stderr))\n"


@pytest.fixture
def with_trial(tmp_path):
    """Runs code in a process that has one more calculator."""
    (tmp_path / "trial").mkdir()
    (tmp_path / "trial" / "__init__.py").write_text(TRIAL_PACKAGE, encoding="utf-8")
    setup = ADD_TRIAL.format(folder=str(tmp_path))
    return lambda code, *words: run_python("-c", setup + code, *words, cwd=ROOT)


def test_a_package_and_a_line_make_a_command(with_trial):
    listing = with_trial(RUN_COMMAND, "--help").stdout
    assert b"  twice      the flow of two lines" in listing and b"  fire-flow  how much" in listing
    answer = with_trial(RUN_COMMAND, "twice", "--flow", "150", "--json")
    assert json.loads(answer.stdout) == {"flow": 300}
    usage = with_trial(RUN_COMMAND, "twice", "--help").stdout
    assert b"hoselay twice --flow 150" in usage
    assert b"--csv" not in usage and b"--save" not in usage


def test_a_package_and_a_line_make_a_menu_row_a_word_and_a_page_with_no_plot(with_trial):
    ran = with_trial(RUN_APP, json.dumps(["f5", "escape «twice» enter", "«150» f6", "f1"]))
    assert ran.returncode == 0, ran.stderr
    menu, blank, answered, help_page = map(json.loads, ran.stdout.splitlines())
    assert "Two lines The flow of two lines" in menu
    assert menu.index("Tender shuttle") < menu.index("Two lines") < menu.index("Pump chart")
    assert "Still to give: Flow Of one line." in blank
    assert "Together 300" in answered and "Keys" in help_page
    assert "plot" not in (answered + help_page).lower() and "hose is this" not in answered


@pytest.mark.parametrize(
    ("code", "words"),
    [(RUN_COMMAND, ["pdp", "crosslay 1"]), (RUN_APP, ['["down", "f5"]'])],
    ids=["pdp", "first screen"],
)
def test_starting_loads_no_calculator(code, words):
    ran = run_python("-c", LIST_MODULES + code, *words, cwd=ROOT)
    assert ran.returncode == 0, ran.stderr
    loaded = {name for name in ran.stderr.decode().split() if "hoselay.calculators." in name}
    assert loaded == {"hoselay.calculators.registry"}


def test_every_package_is_listed_once():
    packages = [each.name for each in pkgutil.iter_modules(calculators.__path__) if each.ispkg]
    assert sorted(packages) == sorted(each.package for each in registry.CALCULATORS)


@pytest.mark.parametrize("name", NAMES)
def test_no_other_command_or_word_has_a_calculators_name(name):
    assert COMMANDS[name][0] == "calculators"
    assert [action.word for action in HomePage().available_actions()].count(name) == 1


@pytest.mark.parametrize("name", NAMES)
def test_every_example_gives_an_answer(name, cli):
    examples = registry.load(name).examples
    assert examples and all(cli.json(f"{name} {flags}")["units"] for flags in examples)


@pytest.mark.parametrize(
    ("name", "extras"),
    [
        ("pipe", ["Large plot", "--csv"]),
        ("hydrant", ["Large plot"]),
        ("relay", ["Large plot"]),
        ("shuttle", []),
        ("fit", ["Save as a hose", "--save"]),
    ],
)
async def test_each_calculator_has_only_its_own_extras(name, extras, cli):
    usage = cli.ok(f"{name} --help")
    async with running() as op:
        await op.press(f"«{name}» enter")
        shown = op.text + usage
    possible = ("Large plot", "Save as a hose", "--csv", "--save")
    assert [each for each in possible if each in shown] == extras
