import doctest
from importlib import import_module

import pytest

FORMULAS = ["fluid", "hose", "needed_flow", "nozzle", "pipe", "pump", "supply"]


@pytest.mark.parametrize(
    "name", ["numerals", "units", *(f"hydraulics.{each}" for each in FORMULAS)]
)
def test_the_examples_in_docstrings_hold(name):
    failed, tried = doctest.testmod(import_module(f"hoselay.{name}"))
    assert tried and not failed
