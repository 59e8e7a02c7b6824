"""Errors in a typed reducing valve: it has no standpipe, or is swapped with the posted pressure."""

from collections.abc import Iterator

from hoselay.doubts.amounts import with_explicit_units
from hoselay.doubts.doubt import Doubt
from hoselay.doubts.feed import FedStep
from hoselay.layout import edits
from hoselay.layout.model import Layout
from hoselay.layout.standpipes import with_posted, with_valves_at_outlets
from hoselay.layout.steps import Appliance, Floor, Pipe, ReducingValve, Rise, is_standpipe
from hoselay.units import Bare, Quantity


def valve_doubts(layout: Layout, place: FedStep) -> Iterator[Doubt[Layout]]:
    valve, name = place.step, place.line.name
    if not (isinstance(valve, ReducingValve) and isinstance(valve.setting, Bare)):
        return
    path = edits.path_to(layout, name)
    as_typed = edits.splice_steps(layout, name, (place.at,), 1, with_explicit_units(valve))
    if not any(is_standpipe(step) or isinstance(step, Pipe) for step in path):
        at = place.at
        while at and isinstance(place.line.run[at - 1], Floor | Rise):
            at -= 1
        fed = edits.splice_steps(layout, name, (at,), 0, Appliance("standpipe"))
        yield Doubt("The reducing valve has no standpipe", (with_valves_at_outlets(fed),), as_typed)
    posted = next((step.posted for step in path if is_standpipe(step)), None)
    if posted and posted.value < valve.setting.value <= 3 * posted.value:
        swapped = edits.splice_steps(layout, name, (place.at,), 1, ReducingValve(Quantity(*posted)))
        yield Doubt(
            "The valve is set above the posted pressure",
            (with_posted(swapped, name, Quantity(*valve.setting)),),
            as_typed,
        )
