"""The pipe calculator's own inputs. Its figures are checked in tests/solve/test_pipes.py."""

import pytest
from pytest import approx

from hoselay.calculators.pipe import inputs
from hoselay.errors import MissingFieldError
from hoselay.units import US

PIPE = "pipe --material steel --size 4 --length 100 --flow 500"


def test_a_missing_material_is_called_by_the_calculators_key():
    with pytest.raises(MissingFieldError, match='"material" is missing') as caught:
        inputs.read({"size": "4", "length": "100", "flow": "500"}, US)
    assert caught.value.keys == ("material",)
    assert caught.value.hint == "What it is made of, such as steel."


@pytest.mark.parametrize("flag", ["--material", "--fluid", "--fittings-by"])
def test_an_error_names_the_flag_that_was_typed(flag, cli):
    assert cli.refusal(f"{PIPE} {flag} cheese").startswith(f"hoselay: {flag}: ")


@pytest.mark.parametrize(
    ("flags", "feet"),
    [
        ("--fittings elbow-90=4", 100 + 4 * 30 * 4.026 / 12),  # 30 bores each
        ("--fittings elbow-90=4 nfpa13", 100 + 4 * 10),  # the table has 10 ft at 4 in
        ("--fittings nfpa13 --fitting elbow-90=4", 100 + 4 * 10),
    ],
)
def test_the_fittings_flag_takes_fittings_and_the_table_to_use(flags, feet, cli):
    assert cli.json(f"{PIPE} {flags}")["equivalent_length"] == approx(feet, abs=0.05)
