"""Every kind in the `Step` union. A new kind fails here until it has an example."""

from itertools import combinations
from typing import NamedTuple, get_args

import pytest

from hoselay.catalog.outlets import Automatic, Deliver, Fdc, Fog, SprinklerHead, Tip
from hoselay.layout.files import dumps, loads
from hoselay.layout.model import Layout, Line
from hoselay.layout.steps import (
    Appliance,
    Eductor,
    Floor,
    Hose,
    Nozzle,
    Parallel,
    Pipe,
    ReducingValve,
    Rise,
    Step,
    step_kinds,
)
from hoselay.quickline.readings import quick_line
from hoselay.schema.kinds import title_of
from hoselay.store.library import Library
from hoselay.units import US
from tests.driver import running
from tests.helpers import TEXTBOOK, file_of, layout_of

KINDS = get_args(Step)
each_kind = pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.__name__)


class Example(NamedTuple):
    keys: str  # in the builder, after 200 ft of 2½ in hose
    steps: list[str]  # the same in a file
    quick: str | None  # the whole lay, or None if a quick line cannot say it


HOSE = "hose = 2.5, length = 200"
NOZZLE_KEYS, FOG = "1 «95» enter «100» enter", "fog = 95, pressure = 100"
FOG_KEYS = f"1 1 {NOZZLE_KEYS}"  # level with the pump
EXAMPLES = {
    Hose: Example(
        f"2 1 «100» enter {FOG_KEYS}",
        [HOSE, "hose = 1.75, length = 100", FOG],
        "200 2.5 100 1.75 95 at 100",
    ),
    Pipe: Example(
        f"7 1 1 «120» enter 2 enter enter {FOG_KEYS}",
        [HOSE, 'pipe = "steel", size = 4, length = 120, fittings = { elbow-90 = 2 }', FOG],
        "200 2.5 120 4 steel 2 elbow-90 95 at 100",
    ),
    Appliance: Example(
        f"5 1 {FOG_KEYS}", [HOSE, 'appliance = "monitor"', FOG], "200 2.5 monitor 95 at 100"
    ),
    Rise: Example(
        f"1 3 «30» enter {NOZZLE_KEYS}", [HOSE, "rise = 30", FOG], "200 2.5 up 30 95 at 100"
    ),
    Floor: Example(
        f"1 2 «4» enter {NOZZLE_KEYS}", [HOSE, "floor = 4", FOG], "200 2.5 floor 4 95 at 100"
    ),
    Parallel: Example(
        f"9 2 1 enter {FOG_KEYS}",
        [f"parallel = [[{{ {HOSE} }}], [{{ hose = 1.75, length = 200 }}]]", FOG],
        None,
    ),
    Eductor: Example(
        f"8 1 «95» enter {FOG_KEYS}", [HOSE, "eductor = 95", FOG], "200 2.5 eductor 95 95 at 100"
    ),
    ReducingValve: Example(
        f"4 1 «175» enter «8» enter «150» enter 1 {NOZZLE_KEYS}",
        [HOSE, 'appliance = "standpipe", posted = 175', "floor = 8", "reducing_valve = 150", FOG],
        "200 2.5 standpipe posted 175 floor 8 prv 150 95 at 100",
    ),
    Fog: Example(FOG_KEYS, [HOSE, FOG], "200 2.5 95 at 100"),
    Tip: Example(
        "1 1 2 4 «50» enter", [HOSE, "tip = 1.125, pressure = 50"], "200 2.5 tip 1-1/8 at 50"
    ),
    Automatic: Example(
        "1 1 3 «250» enter «75» enter",
        [HOSE, "automatic = 250, pressure = 75"],
        "200 2.5 auto 250 at 75",
    ),
    Nozzle: Example("1 1 4 1", [HOSE, 'nozzle = "combination"'], "200 2.5 combination"),
    Fdc: Example("4 2 1 «175» enter", [HOSE, "fdc = 175"], "200 2.5 fdc 175"),
    SprinklerHead: Example(
        "1 1 5 «5.6» enter «15» enter",
        [HOSE, "sprinkler_head = 5.6, pressure = 15"],
        "200 2.5 head 5.6 at 15",
    ),
    Deliver: Example(
        "1 1 6 «250» enter «20» enter",
        [HOSE, "deliver = 250, pressure = 20"],
        "200 2.5 deliver 250 at 20",
    ),
}


@each_kind
async def test_a_kind_goes_through_the_builder_a_file_and_the_quick_line(kind, home):
    assert kind in EXAMPLES, "Add an example of the new kind of step."
    keys, steps, quick = EXAMPLES[kind]
    expected = loads(file_of(*steps))
    run = expected.lines[0].run
    assert kind in map(type, run)

    async with running() as op:
        await op.press(f"f2 1 2 «200» enter {keys} f6 «Built» enter")
        assert op.page == "HomePage", op.text
    assert Library(home).named("Built").layout.lines[0].run == run

    assert loads(dumps(expected)) == expected

    assert quick_line(expected, TEXTBOOK, US) == quick
    if quick:
        assert layout_of(quick).lines[0].run == run


def test_every_kind_has_its_own_key_and_title():
    assert set(step_kinds().values()) == set(KINDS)
    assert len({title_of(kind).text for kind in KINDS}) == len(KINDS)


def test_steps_of_different_kinds_are_never_equal():
    # The same contents under each class, whatever its fields.
    steps = [tuple.__new__(kind, (150, 100)) for kind in KINDS]
    for one, other in combinations([*steps, (150, 100)], 2):
        assert (one == other, other == one, one != other) == (False, False, True)
    layouts = {Layout(lines=(Line("A", run=(step,)),)) for step in steps}
    assert len(set(steps)) == len(layouts) == len(KINDS)


@each_kind
def test_steps_of_one_kind_compare_by_their_values(kind):
    one, same, other = (tuple.__new__(kind, (150, last)) for last in (100, 100, 75))
    assert (one == same, one != same, hash(one)) == (True, False, hash(same))
    assert (one == other, one != other) == (False, True)
