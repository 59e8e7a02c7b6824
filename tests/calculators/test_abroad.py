import pytest

from hoselay.calculators import registry
from hoselay.catalog import regions
from hoselay.catalog.department import Department

HYDRANT = "hydrant --static 5bar --residual 4bar --flow 1500"
RELAY = "relay --distance 1000 --flow 500 --hose"


def american(answer):
    return " ".join(note for note in answer["notes"] if note.startswith("American figure"))


@pytest.mark.parametrize("region", regions.NAMES)
def test_each_regions_examples_work_and_name_american_figures_abroad(region, cli, department):
    department(f'region = "{region}"')
    for name in (each.name for each in registry.CALCULATORS):
        examples = registry.load(name).examples_for(Department({"region": region}))
        first, *_ = (cli.json(f"{name} {flags}") for flags in examples)
        is_local = region == "us" or name == "fit"
        is_local |= name == "relay" and region in ("australia", "germany")
        assert bool(american(first)) != is_local, name


@pytest.mark.parametrize(
    ("region", "command", "names"),
    [
        ("uk", f"{RELAY} 70", "s: the 1.38 bar intake, the 17.24 bar limit and the pump's curve."),
        ("uk", f"{RELAY} 70 --intake 1 --max-pressure 10", ": the pump's curve."),
        ("germany", f"{RELAY} 5in", ": the hose's coefficient."),
        ("germany", "draft --lift 3 --suction 110", ": the suction's loss."),
        ("germany", HYDRANT, ": the 1.38 bar residual."),
    ],
)
def test_the_note_names_only_what_is_american(region, command, names, cli, department):
    department(f'region = "{region}"\n[apparatus]\nrating = 2000')
    assert american(cli.json(command)) == f"American figure{names}"


@pytest.mark.parametrize(("region", "is_shown"), [("canada", True), ("france", False)])
def test_hydrant_classes_are_north_american(region, is_shown, cli, department):
    department(f'region = "{region}"')
    assert ("Class" in cli.ok(HYDRANT)) == is_shown
    assert cli.json(HYDRANT)["class"] == "B"  # 1500 × 3.62^0.54 = 3005 L/min, or 794 gpm
