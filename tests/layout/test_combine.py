import pytest

from hoselay.errors import InputError
from hoselay.layout.combine import combine
from hoselay.layout.files import loads
from tests.helpers import TEXTBOOK, file_of

STEPS = ('hose = "1.75", length = 200', "fog = 150, pressure = 100")


def test_one_pump_cannot_give_two_fluids():
    fresh = loads(file_of(*STEPS))
    warm = loads(file_of(*STEPS, tail="[fluid]\ntemperature = 150"))
    assert len(combine([warm, warm], TEXTBOOK, "us").lines) == 2
    for parts in ([fresh, warm], [warm, fresh]):
        with pytest.raises(InputError, match="fluid"):
            combine(parts, TEXTBOOK, "us")
