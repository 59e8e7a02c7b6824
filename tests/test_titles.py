"""No answer shows the name that a file uses, and a title is read wherever its name is."""

import re

import pytest

from hoselay.catalog import pipes, titles
from hoselay.catalog.department import read_department
from hoselay.catalog.hose import HOSE_NAME, hose_label
from hoselay.catalog.outlets import NOZZLE_NAME
from hoselay.catalog.regions import NAMES
from hoselay.drills.wording import question
from hoselay.errors import InputError
from hoselay.schema.values import Titles
from hoselay.units import US
from tests.driver import running
from tests.helpers import layout_of, pdp

TABLES = [each for each in vars(titles).values() if isinstance(each, Titles)]
NAMES_WITH_TITLES = [name for table in TABLES for name in table.by_name if len(name) > 2]
INTERNAL = re.compile(rf"(?<![\w-])(?:{'|'.join(NAMES_WITH_TITLES)})(?![\w-])")
OURS = """
[nozzle.ourfog]
fog = 150
pressure = 50
[nozzle.chief]
tip = 0.875
"""


@pytest.mark.parametrize("region", NAMES)
def test_every_name_in_the_catalog_has_a_plain_title_that_reads_back(region):
    department = read_department(f'format = 2\nregion = "{region}"')
    for value, names in (
        (HOSE_NAME, department.hoses),
        (NOZZLE_NAME, department.region.nozzles),
        (pipes.MATERIAL_NAME, pipes.materials()),
    ):
        for name in names:
            assert "-" not in name or name in value.titles.by_name
            assert value.read(value.text(name, US), US) == name
    assert titles.FITTINGS.by_name.keys() == pipes.fittings().keys()
    assert hose_label("3-full") == "3 in full-bore"


@pytest.mark.parametrize(
    "text",
    [
        "4 x 90° elbow, 1 x gate valve",
        "4 × 90 elbow,gate valve",
        "4 90 elbows, Gate Valve",
        "90° elbow = 4, gate-valve",
        "elbow-90=4 gate-valve",
        "elbow-90 = 4, gate-valve=1",
    ],
)
def test_fittings_are_read_by_title_or_by_name(text):
    assert pipes.FITTING_COUNTS.read(text, US) == (("elbow-90", 4), ("gate-valve", 1))


@pytest.mark.parametrize("text", ["90 elbows", "490 elbow", "elbow-90 4 gate-valve", "4 x"])
def test_fittings_that_could_be_miscounted_are_refused(text):
    with pytest.raises(InputError, match="Unknown fitting"):
        for name, _ in pipes.FITTING_COUNTS.read(text, US):
            pipes.fitting(name)


def test_the_quick_line_reads_titles():
    by_name = "100 3-full 120 4 steel-new 4 elbow-90 2 tee-branch deliver 500@20"
    by_title = "100 3 in full-bore 120 4 new steel 4 90° elbows 2 branch tees deliver 500@20"
    assert layout_of(by_title) == layout_of(by_name)


@pytest.mark.parametrize(
    "command",
    [
        "pdp 100 3-full 120 4 steel-new 4 elbow-90 2 tee-run 100 1.75 ourfog",
        "pdp 3000 3-full 100 1 steel-10 deliver 300@20",
        "pdp pipe riser",
        "flow 200 1.75 ourfog --at 150",
        "pipe --material steel-used --size 4 --length 100 --flow 1500 --fitting tee-run "
        "--fittings-by nfpa13 --friction-factor swamee-jain --fluid light-oil",
        "pipe --material pvc --size 1 --length 100 --flow 20 --method hazen-williams",
        "pipe --material steel-nw --size 4 --length 100 --flow 500",
        "pipe --material cast-iron-old --size 4 --length 100 --flow 500",
        "pipe --material steel --size 4 --length 100 --flow 500 --fitting elbow",
        "draft --lift 8 --suction 6 --pipe-size 6 --pipe-length 40 --fitting elbow-90=2",
        "relay --distance 3000 --hose 3-full --flow 400",
        "hydrant --static 80 --residual 70 --flow 1000 --hose 3-full --length 600",
        "pdp 200 2.75 250@50",
        "chart",
    ],
)
def test_no_text_answer_shows_an_internal_name(cli, department, command):
    department(f'[rules]\nhose_method = "condensed-q"\n{OURS}')
    ran = cli(command)
    assert len(ran.out + ran.err) > 40 and INTERNAL.findall(ran.out + ran.err) == []


def test_json_keeps_the_names(cli):
    data = cli.json("pipe --size 4 --length 100 --flow 500 --material", "new steel")
    assert (data["material"], data["method"], data["c"]) == ("steel-new", "hazen-williams", 140)


def test_a_departments_nozzle_is_shown_with_what_it_is(cli, department):
    department(OURS)
    assert "══> chief: ⅞ tip at 50 psi" in cli.ok("pdp 200 1.75 chief")
    assert "══> fog 150 gpm at 50 psi" in cli.ok("pdp 200 1.75 ourfog")
    for name, words in (("ourfog", "a fog nozzle"), ("chief", "the chief nozzle (⅞ in tip)")):
        assert f"with {words} flowing" in question(pdp(f"200 1.75 {name}", US, OURS), None)


async def test_forms_and_lists_show_titles_and_take_either(department):
    department(OURS)
    async with running((120, 30)) as op:
        await op.press("«100 3-full 120 4 steel-new 4 elbow-90 100 1.75 ourfog» f3")
        number = op.number
        for shown in ("3 in full-bore", "4 x 90° elbow", "1.75", "fog (ours)"):
            await op.press("down enter")
            assert shown in op.app.screen.form.texts.values()
            await op.press("f1")
            assert INTERNAL.findall(op.text) == []
            await op.press("escape enter")
            assert (op.number, INTERNAL.findall(op.text)) == (number, [])
        await op.press("up up enter «steel-new» right")
        assert op.app.screen.form.texts["pipe"] == "used steel"
        await op.press("down down down right")
        assert "4 × 90° elbow" in op.text and INTERNAL.findall(op.text) == []
