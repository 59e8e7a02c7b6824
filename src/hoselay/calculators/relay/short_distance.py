"""The question asked when a relay's distance looks like miles typed with no unit."""

from collections.abc import Callable

from hoselay.calculators.calculator import Calculation, Correction
from hoselay.calculators.relay.inputs import Relay
from hoselay.calculators.relay.sums import RelayPlan
from hoselay.doubts.amounts import as_miles_or_km
from hoselay.errors import InputError
from hoselay.report import doubts
from hoselay.report.rows import Row
from hoselay.schema.records import Table
from hoselay.schema.values import LENGTH
from hoselay.solve.remarks import ResultWarning

Planner = Callable[[Relay], RelayPlan]


def question(relay: Relay, data: Table, planner: Planner) -> Calculation | None:
    """Both distances to choose from, with a warning added to `data`. None if it is not short."""
    if not (far := as_miles_or_km(relay.distance)):
        return None
    why, distances = f"{relay.distance} is short for a relay", (far, relay.distance)
    choices = [_choice(relay._replace(distance=each), planner) for each in distances]
    likely, as_typed = (f'"{each.typed}" ({each.answer})' for each in choices)
    message = f"{why}. Did you mean {likely}? If not, type {as_typed}."
    warnings = [ResultWarning("doubtful-input", message)._asdict(), *data["warnings"]]
    corrections = tuple(Correction("distance", each.typed) for each in choices)
    return Calculation(doubts.report(why, choices), data | {"warnings": warnings}, corrections)


def _choice(relay: Relay, planner: Planner) -> doubts.Choice:
    try:
        LENGTH.check(relay.distance)
        plan = planner(relay)
        answer = f"{len(plan.legs)} engine{'s' * (len(plan.legs) > 1)}"
        answer += f", at most {plan.relay.flow}" * plan.is_most
    except InputError:
        answer = "too far"
    typed = str(relay.distance).replace(" ", "")
    return doubts.Choice(answer, [Row(f"A distance of {relay.distance}")], typed)
