"""A key that a released format lacks must not be saved under that format's number."""

import pkgutil
from importlib import import_module

import pytest

import hoselay
from hoselay.board.model import Board, Water
from hoselay.catalog.department import read_department
from hoselay.layout.files import loads
from hoselay.schema.records import fields_of, format_of
from hoselay.units import US
from tests.helpers import file_of

# The keys that each released format brought in. These lists never change.
RELEASED = {
    1: {
        "Apparatus": "name rating tank",
        "Appliance": "appliance loss",
        "Automatic": "automatic pressure range",
        "Deliver": "deliver pressure",
        "Display": "length pressure flow bore volume reaction velocity temperature",
        "Eductor": "eductor percent inlet",
        "Fdc": "fdc flow",
        "Floor": "floor",
        "Fluid": "name temperature density viscosity",
        "Fog": "fog pressure",
        "Hose": "hose length count c method",
        "Identity": "name units",
        "Layout": "name notes units",
        "Line": "name from closed",
        "Nozzle": "nozzle",
        "OwnAppliance": "loss at splits mounted",
        "OwnHose": "c size max_pressure section",
        "Parallel": "parallel",
        "Pipe": "pipe length size fittings bore k allowance c roughness age method friction_factor",
        "Rise": "rise",
        "Rules": "hose_method elevation floor round_to rounding "
        "max_pressure crest_pressure safety_factor fittings",
        "SprinklerHead": "sprinkler_head pressure",
        "Tested": "pressure on lay nozzles",
        "Tip": "tip pressure flow",
        "Water": "static intake flow lift",
    },
    2: {
        "Appliance": "posted",
        "CarriedTest": "lines pressure on lay changed_to difference",
        "Identity": "region",
        "OwnHose": "card per",
        "ReducingValve": "reducing_valve",
        "Rig": "rating tank curve hose nozzle presets",
        "Rules": "ground_floor",
        "Water": "suction count altitude temperature pipe_size pipe_length pipe fittings",
    },
}
# These tables are as new as all their keys, and say so themselves.
WHOLE_TABLES = {"CarriedTest": 2, "Rig": 2}


def stored_records():
    for found in pkgutil.walk_packages(hoselay.__path__, "hoselay."):
        if found.name.startswith(("hoselay.board.model", "hoselay.catalog", "hoselay.layout")):
            for each in vars(import_module(found.name)).values():
                is_record = isinstance(each, type) and hasattr(each, "_field_defaults")
                if is_record and each.__module__ == found.name:
                    yield each


def test_every_key_says_which_format_brought_it_in():
    checked = 0
    for record in stored_records():
        name = record.__name__
        for field in fields_of(record):
            since = max(field.spec.since, WHOLE_TABLES.get(name, 1))
            known = [n for n, keys in RELEASED.items() if field.key in keys.get(name, "").split()]
            assert since == known[0] if known else since > max(RELEASED), (name, field.key)
            checked += 1
    assert checked > 100


@pytest.mark.parametrize(
    ("step", "number"),
    [
        ("floor = 3", 1),
        ("floor = 0", 2),
        ('appliance = "standpipe", posted = 150', 2),
        ("reducing_valve = 65", 2),
    ],
)
def test_a_layout_is_as_new_as_its_newest_step(step, number):
    assert format_of(loads(file_of('hose = "3", length = 100', step))) == number


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ('[hose."1.75"]\nc = 10', 1),
        ("[rig.E1]", 2),
        ('region = "uk"', 2),
        ("[appliance.wye]\nsplits = true", 3),
        ("[rig.E1]\nrating = 1500\nrated_pressure = 165", 3),
    ],
)
def test_a_department_is_as_new_as_its_newest_key(text, number):
    assert read_department(text).format == number


def test_the_board_is_as_new_as_its_water():
    lift = Water(lift=US.quantity("length", 10))
    assert format_of(Board(water=lift)) == 1
    assert format_of(Board(water=lift._replace(suction=US.quantity("bore", 6)))) == 2
