"""A smooth bore that is given by its flow, as charts often give it."""

import math

from hoselay.catalog.outlets import TIP, Tip
from hoselay.hydraulics.nozzle import tip_flow
from hoselay.units import US, Quantity, Units


def tip_flowing(flow: Quantity, pressure: Quantity, units: Units) -> Tip:
    inches = math.sqrt(flow.value / tip_flow(1, pressure.value))
    bore = US.quantity("bore", inches).to(units.bare["bore"])
    return Tip(TIP.check(bore._replace(number=float(f"{bore.number:.3g}"))), pressure, flow)
