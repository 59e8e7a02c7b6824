"""What both readers know about nozzles."""

import math

from hoselay.catalog.examples import Examples
from hoselay.catalog.outlets import TIP, Tip
from hoselay.catalog.tables import table
from hoselay.errors import IncompleteError, Span
from hoselay.hydraulics.nozzle import tip_flow
from hoselay.layout.steps import Step
from hoselay.numerals import read_number
from hoselay.units import US, Quantity, Units


class NoNozzleError(IncompleteError):
    """The lay is valid so far, but has no nozzle yet."""

    def __init__(self, run: tuple[Step, ...], example: Examples, span: Span) -> None:
        such_as = f"{example.fog}, or tip {example.tip}"
        super().__init__(f"No nozzle yet. Add one, such as {such_as}.", span=span)
        self.run = run


def is_tip_in_inches(typed: str) -> bool:
    number = read_number(typed)
    is_fraction = "/" in typed or not typed.isascii()
    return (is_fraction and number < 3) or number in table("nozzles")["tips"]


def tip_flowing(flow: Quantity, pressure: Quantity, units: Units) -> Tip:
    """A smooth bore that is given by its flow, as charts often give it."""
    inches = math.sqrt(flow.value / tip_flow(1, pressure.value))
    bore = US.quantity("bore", inches).to(units.bare["bore"])
    return Tip(TIP.check(bore._replace(number=float(f"{bore.number:.3g}"))), pressure, flow)
