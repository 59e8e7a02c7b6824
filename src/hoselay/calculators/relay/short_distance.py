"""The question asked when a relay's distance looks like miles typed with no unit."""

from collections.abc import Callable

from hoselay.calculators.calculator import Calculation
from hoselay.calculators.relay.inputs import Relay
from hoselay.calculators.relay.sums import RelayPlan
from hoselay.doubts.amounts import as_miles_or_km
from hoselay.doubts.doubt import Doubt
from hoselay.errors import InputError
from hoselay.numerals import counted
from hoselay.report import doubts
from hoselay.report.rows import Row
from hoselay.schema.records import Table
from hoselay.schema.values import LENGTH
from hoselay.solve.remarks import doubt_warning

Planner = Callable[[Relay], RelayPlan]


def question(relay: Relay, data: Table, planner: Planner) -> Calculation | None:
    """Both distances to choose from, with a warning added to `data`. None if it is not short."""
    if not (far := as_miles_or_km(relay.distance)):
        return None
    texts = {str(each).replace(" ", ""): each for each in (far, relay.distance)}
    answers = {text: _engines(relay._replace(distance=x), planner) for text, x in texts.items()}
    likelier, as_typed = texts
    doubt = Doubt(f"{relay.distance} is short for a relay", (likelier,), as_typed)
    warning = doubt_warning(doubt.why, doubt.question(lambda text: (text, answers[text])))

    def answer_and_rows(text: str) -> tuple[str, list[Row]]:
        rows = [Row(f"A distance of {texts[text]}"), Row(f"Type: {text}", tone="muted")]
        return answers[text], rows

    data = data | {"warnings": [warning._asdict(), *data["warnings"]]}
    return Calculation(doubts.report(doubt, answer_and_rows), data, ("distance", doubt))


def _engines(relay: Relay, planner: Planner) -> str:
    try:
        LENGTH.check(relay.distance)
        plan = planner(relay)
    except InputError:
        return "too far"
    engines = counted(len(plan.legs), "engine")
    return f"{engines}, at most {plan.relay.flow}" if plan.is_most else engines
