"""Messages and hints give examples that work where they are shown."""

import re
import shlex

import pytest

from hoselay.catalog import regions
from hoselay.catalog.department import Department
from hoselay.catalog.examples import examples
from hoselay.catalog.hose import OwnHose
from hoselay.catalog.outlets import Tip
from hoselay.interview.catalog_options import help_of
from hoselay.layout.steps import step_kinds
from hoselay.report.in_force import Inherited, in_force
from hoselay.schema.records import fields_of
from hoselay.units import BAR

ABROAD = [name for name in regions.NAMES if name != "us"]
AMERICAN = r"1\.75|7/8|150 at|\b(ft|gpm|psi)\b"
# What was typed, the example in its refusal, and a whole line with that example as `_`.
REFUSALS = [
    ("{stretch} zzz", r"as in (.*)\.", "_"),
    ("{lay} plus", r"such as (.*)\.", "_"),
    ("{lay} and", r"as in (.*)\.", "_"),
    ("{length}", r"as in (.*)\.", "_ {fog}"),
    ("{stretch}", r"such as (.*), or", "{stretch} _"),
    ("{stretch}", r", or (.*)\.", "{stretch} _"),
    ("{stretch} {flow} at", r"as in (.*)\.", "{stretch} _"),
    ("{stretch} fog", r"as in (.*)\.", "{stretch} _"),
    ("{stretch} tip", r"as in (.*)\.", "{stretch} _"),
    ("{stretch} c", r"as in (.*)\.", "{stretch} _ {fog}"),
    ("{stretch} up", r"as in (.*)\.", "{stretch} _ {fog}"),
    ("{stretch} down", r"as in (.*)\.", "{stretch} _ {fog}"),
    ("{lay} add", r"as in (.*), or", "{lay} _"),
    ("4 x", r"as in (.*)\.", "_ {fog}"),
    ("steel", r"as in (.*)\.", "_ {fog}"),
    ("{stretch} foam {fog}", r"as in (.*)\. With", "_ {section} {hose} {eductor} at {pressure}"),
    ("eductor {eductor} at", r"as in (.*)\.", "_ {section} {hose} {eductor} at {pressure}"),
    ("{stretch} deliver", r"as in (.*)\.", "{pipe} _"),
    ("{pipe} head", r"as in (.*)\.", "{pipe} _"),
    ("{pipe} monitor loss", r"as in monitor (.*)\.", "{pipe} wye _ {lay} and {lay}"),
    ("{pipe} standpipe posted", r"as in (.*)\.", "{pipe} standpipe _ floor 2 {lay}"),
    ("{pipe} standpipe floor 2 prv", r"as in (.*)\.", "{pipe} standpipe floor 2 _ {lay}"),
]


def filled(text, region):
    department = Department({"region": region})
    example = examples(department, department.units)
    return re.sub(r"{(\w+)}", lambda found: getattr(example, found[1]), text)


@pytest.mark.parametrize(
    ("region", "lay"),
    [
        ("us", "200 1.75 150 at 100"),
        ("germany", "60 c42 200 at 6"),
        ("uk", "50 45 450 at 6"),
        ("australia", "60 38 250 at 700"),
    ],
)
def test_the_example_is_on_the_regions_commonest_hose(region, lay, department, cli):
    department(f'region = "{region}"')
    assert f"hoselay pdp {lay}" in cli.refusal("200 1.75")
    assert f"hoselay pdp {lay}" in cli.ok("pdp --help")


@pytest.mark.parametrize("region", regions.NAMES)
def test_the_example_in_each_refusal_works_and_is_not_doubted(region, department, cli):
    department(f'region = "{region}"')
    for typed, pattern, whole in REFUSALS:
        said = " ".join(cli.refusal("pdp", filled(typed, region)).split())
        example = re.search(pattern, said.split(filled(typed, region) + " ^")[0])[1]
        assert region == "us" or not re.search(AMERICAN, said), said
        line = filled(whole, region).replace("_", example)
        assert "doubtful-input" not in [x["code"] for x in cli.json("pdp", line)["warnings"]], line


@pytest.mark.parametrize("units", ["us", "metric", "bar"])
@pytest.mark.parametrize("region", regions.NAMES)
def test_the_examples_in_help_work_in_any_region_and_units(region, units, department, cli):
    department(f'region = "{region}"\nunits = "{units}"')
    for command in ("pdp", "flow", "save", "relay"):
        for line in cli.ok(f"{command} --help").partition("examples:\n")[2].splitlines():
            cli.ok("", *shlex.split(line)[1:])


@pytest.mark.parametrize("region", ABROAD)
def test_no_fields_help_is_american_abroad_and_its_example_can_be_read(region):
    department = Department({"region": region})
    for kind in (*step_kinds().values(), OwnHose):
        for field in fields_of(kind):
            said = help_of(field.spec, department, department.units)
            assert not re.search(AMERICAN, said)
            if example := re.search(r"Such as (.*)\.", said):
                field.spec.value.read(example[1], department.units)


def test_a_mounted_tips_pressure_is_rounded_and_has_its_own_origin():
    germany = Inherited.of(Department({"region": "germany"}))
    blank = in_force(Tip, lambda _: None, germany, BAR)["pressure"]
    assert blank == ("5 bar (5.52 mounted)", "Germany; mounted, American figure")
