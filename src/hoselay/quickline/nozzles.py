"""What both readers know about smooth bores."""

import math

from hoselay.catalog.outlets import TIP, Tip
from hoselay.catalog.tables import table
from hoselay.hydraulics.nozzle import tip_flow
from hoselay.numerals import read_number
from hoselay.units import US, Quantity, Units


def is_tip_in_inches(typed: str) -> bool:
    number = read_number(typed)
    is_fraction = "/" in typed or not typed.isascii()
    return (is_fraction and number < 3) or number in table("nozzles")["tips"]


def tip_flowing(flow: Quantity, pressure: Quantity, units: Units) -> Tip:
    """A smooth bore that is given by its flow, as charts often give it."""
    inches = math.sqrt(flow.value / tip_flow(1, pressure.value))
    bore = US.quantity("bore", inches).to(units.bare["bore"])
    return Tip(TIP.check(bore._replace(number=float(f"{bore.number:.3g}"))), pressure, flow)
