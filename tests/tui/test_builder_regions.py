"""The builder starts from the region's hose and nozzle pressures."""

import pytest

from hoselay.catalog.department import Department
from hoselay.catalog.hose import HOSE_NAME
from hoselay.catalog.outlets import Tip
from hoselay.interview.builder.step_questions import nozzle_pressure
from hoselay.interview.catalog_options import choices
from hoselay.layout.model import Layout
from hoselay.solve.network.build import basis_of
from hoselay.units import METRIC
from tests.driver import running


@pytest.mark.parametrize(
    ("region", "first"),
    [("germany", ["C 42", "C 52", "B 75"]), ("australia", ["38 mm", "65 mm", "25 mm"])],
)
def test_the_regions_hose_is_offered_first(region, first):
    department = Department({"region": region})
    assert [x.value for x in choices(HOSE_NAME, department, department.units)[:3]] == first


def test_an_australian_tip_starts_at_the_pressure_of_its_size():
    basis = basis_of(Layout(), Department({"region": "australia"}), METRIC)
    assert str(nozzle_pressure(Tip(METRIC.quantity("bore", 12)), basis, False).default) == "250 kPa"


async def test_a_german_eductor_is_asked_for_in_litres(department):
    department('region = "germany"')
    async with running() as op:
        await op.press("f2 4 1")
        assert "> 200 L/min" in op.text and "Such as 200 L/min" in op.text


async def test_british_tips_are_in_millimetres(department):
    department('region = "uk"')
    async with running() as op:
        await op.press("f2 1 1 enter 1 1 2")
        assert "1) 22 mm" in op.text and "⅞" not in op.text
