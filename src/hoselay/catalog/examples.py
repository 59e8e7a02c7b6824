"""The figures that messages and hints give as examples, in the region's hose and the units in use.

They only show what to type. No answer is worked from them.
"""

from functools import lru_cache
from typing import NamedTuple

from hoselay.catalog.department import Department
from hoselay.catalog.hose import HoseType
from hoselay.numerals import figures
from hoselay.units import Kind, Quantity, Units

_METRIC_HOSE = "45 mm"  # for a region that lists none
_ROUND_TO = {"ft": 10, "m": 3, "gpm": 5, "L/min": 25, "psi": 5, "kPa": 50, "bar": 0.5}


class Examples(NamedTuple):
    """Each is text to type, with no unit. The defaults are the American ones."""

    hose: str = "1.75"
    length: str = "200"
    section: str = "50"
    more: str = "100"  # two lengths
    c: str = "10"
    height: str = "40"
    flow: str = "150"
    pressure: str = "100"
    low_pressure: str = "50"
    flow_range: str = "60 to 200"
    tip: str = "7/8"
    pipe: str = "120 4 steel"
    loss: str = "15"
    card: str = "100:20 150:35"
    posted: str = "175"
    connection: str = "150"
    eductor: str = "95"
    inlet: str = "200"
    supply: str = "1000"
    intake: str = "20"
    head: str = "5.6 at 7"

    @property
    def stretch(self) -> str:
        return f"{self.length} {self.hose}"

    @property
    def fog(self) -> str:
        return f"{self.flow} at {self.pressure}"

    @property
    def lay(self) -> str:
        return f"{self.stretch} {self.fog}"

    @property
    def delivery(self) -> str:
        return f"deliver {self.supply} at {self.intake}"


AMERICAN = Examples()


@lru_cache(maxsize=8)
def examples(department: Department, units: Units) -> Examples:
    region, is_us = department.region, units.name == "us"
    if is_us and not region.hoses:
        return AMERICAN

    def number(kind: Kind, american: float, regional: Quantity | None = None) -> str:
        unit = units.bare[kind]
        step = _ROUND_TO[unit.symbol]
        return figures(round(unit.of(regional.value if regional else american) / step) * step)

    hose = department.hose(next(iter(region.hoses), _METRIC_HOSE))
    section = round(units.bare["length"].of(hose.section.value))
    tip = region.tips[0].number if region.tips else 22
    flow = number("flow", hose.usual_flow)
    return Examples(
        hose=_typed_name(hose, units),
        length=str(section * round(200 / hose.section.value)),
        section=str(section),
        more=str(2 * section),
        c=figures(hose.c.to(units.bare["coefficient"]).number, 2),
        height=number("length", 40),
        flow=flow,
        pressure=number("pressure", 100, region.nozzle_pressures.fog),
        low_pressure=number("pressure", 50),
        flow_range=f"{number('flow', 60)} to {number('flow', 200)}",
        tip=f"{figures(tip)}mm" if is_us else figures(tip),
        pipe=AMERICAN.pipe if is_us else "40 100 steel",
        loss=number("pressure", 15),
        card=" ".join(
            f"{number('flow', gpm)}:{number('pressure', psi)}" for gpm, psi in ((80, 15), (160, 60))
        ),
        posted=number("pressure", 145),
        connection=number("pressure", 150),
        eductor=flow,
        inlet=number("pressure", 200, region.eductor_inlet),
        supply=number("flow", 1000, region.relay.flow),
        intake=number("pressure", 20, region.relay.intake),
        head={"us": AMERICAN.head, "metric": "8 at 50", "bar": "80 at 0.5"}[units.name],
    )


def _typed_name(hose: HoseType, units: Units) -> str:
    name = hose.name.lower().replace(" ", "")
    return name.removesuffix(units.bare["bore"].symbol)
