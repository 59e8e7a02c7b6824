"""Whether several lines of one hose are side by side, or each has its own crew."""

from hoselay.catalog.outlets import Deliver, Fdc
from hoselay.doubts.feed import hand_flow
from hoselay.layout.steps import (
    Appliance,
    Pipe,
)
from hoselay.quickline.prose.clauses import EACH, splits
from hoselay.quickline.prose.conduits import Conduit
from hoselay.quickline.prose.cursor import Cursor
from hoselay.quickline.prose.facts import Fact
from hoselay.quickline.prose.typed_outlet import TypedOutlet


def crew_count(
    hose: Conduit,
    fact: Fact,
    facts: list[Fact],
    at: int,
    outlet: TypedOutlet,
    cursor: Cursor,
    *,
    is_alone: bool,
) -> int:
    """Return how many separate attack lines a hose stands for: 1 if they feed one outlet."""
    beyond = next(
        (f for f in facts[at + 1 :] if f.kind in ("hose", "appliance", "described", "split")),
        None,
    )
    said = set[str]().union(
        *(
            f.before - {"apiece"} | f.after
            for f in (*outlet.facts.values(), *outlet.styles.values())
        )
    )
    is_each = bool((said | fact.value.marks) & EACH) or "lines" in fact.value.marks
    follows_wye = at > 0 and splits(facts[at - 1], cursor) and is_alone
    if hose.lines == 1:
        is_two = (follows_wye and is_each) or (is_alone and "both" in outlet.marks)
        return (
            2 if is_two and not (beyond or fact.value.count or isinstance(hose.step, Pipe)) else 1
        )
    if beyond and beyond.kind != "hose" and beyond.value != Appliance("reducer"):
        if {"each", "lines"} <= beyond.before:
            raise cursor.refuse("is on each of several lines. Type those one by one.", beyond.span)
        return 1
    is_riser = any(f.value == Appliance("standpipe") for f in facts[:at]) and not any(
        f.kind == "hose" for f in facts[:at]
    )
    if beyond and (hose.counts == "abreast" or is_riser):
        return 1
    end = outlet.step(mounted=False) if outlet.is_stated and "total" not in said else None
    if isinstance(end, Fdc | Deliver) or (hose.counts == "abreast" and not is_each):
        return 1
    if end and not hand_flow(end, cursor.department) and not said & EACH:
        if hose.counts == "abreast":
            return 1
        raise cursor.refuse('could feed one nozzle or several. Say "dual", or "each".', fact.span)
    return hose.lines
