"""The builder starts from the region's hose and nozzle pressures."""

import pytest

from hoselay.catalog.department import Department
from hoselay.catalog.hose import HOSE_NAME
from hoselay.catalog.outlets import Tip
from hoselay.layout.model import Layout
from hoselay.solve.network import basis_of
from hoselay.tui.pages.builder.step_questions import nozzle_pressure
from hoselay.tui.widgets.catalog_options import choices
from hoselay.units import METRIC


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
