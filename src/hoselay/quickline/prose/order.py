"""Put one line's facts in flow order, from the pump to the nozzle.

The typed order is kept, unless a phrase such as "fed by" reverses it or it cannot be laid.
"""

from itertools import takewhile

from hoselay.catalog.tables import table
from hoselay.quickline.prose.clauses import APPLIANCES, splits
from hoselay.quickline.prose.cursor import Cursor
from hoselay.quickline.prose.facts import (
    OUTLET_KINDS,
    ApplianceFact,
    Fact,
    HoseFact,
    appliance_name,
)
from hoselay.quickline.prose.hoses import inches_of
from hoselay.quickline.prose.tokens import Mark

_LINKS = {"via", "with", "pause"}


def in_order(clause: list[Fact], cursor: Cursor) -> tuple[list[Fact], int]:
    """Return the step facts in flow order, and how many leading ones were typed as feeders."""
    _check_hose_after_nozzle(clause, cursor)
    steps, feeding = _feeders_first(_with_losses(clause, cursor))
    steps = _merge_synonyms(steps, cursor)
    return _hose_before_appliance(steps, clause, cursor), feeding


def _with_losses(clause: list[Fact], cursor: Cursor) -> list[Fact]:
    facts = list(clause)
    for at, fact in enumerate(clause):
        if fact.kind != "loss":
            continue
        near = [n for n in (at - 1, at + 1) if 0 <= n < len(facts) and appliance_name(facts[n])]
        anywhere = [n for n, each in enumerate(facts) if appliance_name(each)]
        is_of_hose = at > 0 and clause[at - 1].kind == "hose"
        is_of_appliance = not is_of_hose and "appliance" in cursor.text_at(fact.span).lower()
        if not near and len(anywhere) == 1 and is_of_appliance:
            near = anywhere
        owner = facts[near[0]] if near else fact
        if owner.kind not in ("appliance", "described") or owner.value.loss:
            raise cursor.refuse(
                f"needs its appliance. Give it as in monitor loss {cursor.example.loss}.", fact.span
            )
        facts[near[0]] = owner._replace(value=owner.value._replace(loss=fact.value))
    return [fact for fact in facts if fact.kind != "loss"]


def _check_hose_after_nozzle(clause: list[Fact], cursor: Cursor) -> None:
    """Refuse hose typed after a line's nozzle, unless the wording says where it goes."""
    last = max((n for n, fact in enumerate(clause) if fact.kind in OUTLET_KINDS), default=None)
    if last is None or not any(fact.kind == "hose" for fact in clause[:last]):
        return
    rest = clause[last + 1 :]
    if any(fact.kind in ("fed", *APPLIANCES) for fact in rest):
        return
    for fact in rest:
        if (
            fact.kind == "hose"
            and not fact.before & {"then", "supply"}
            and "supply" not in fact.after
        ):
            why = (
                "This hose comes after the nozzle. Give it its own nozzle, "
                f"or add hose with +{cursor.example.more}."
            )
            raise cursor.unfinished(why, (fact.span[0], clause[-1].span[1]))


def _feeders_first(clause: list[Fact]) -> tuple[list[Fact], int]:
    """Reorder "A fed by B" and "A off B" as B, then A."""
    steps: list[Fact] = []
    place, feeding, previous = None, 0, None  # where feeders go, and the latest hose or appliance
    for fact, following in zip(clause, [*clause[1:], None], strict=True):
        if fact.kind == "fed":
            if previous and following and following.kind in ("hose", "height", *APPLIANCES):
                place = steps.index(previous) if appliance_name(previous) else 0
        elif fact.kind in OUTLET_KINDS:
            continue
        elif fact.kind not in ("hose", *APPLIANCES):
            steps.append(fact)
        elif (
            place is not None
            and appliance_name(fact)
            and appliance_name(fact) in map(appliance_name, steps)
        ):
            place = None  # "from the wye", when the wye has been named already
        else:
            steps.insert(len(steps) if place is None else place, fact)
            feeding += place is not None and place <= feeding
            previous = fact
            place = None if fact.kind == "hose" else place
    return steps, feeding


def _merge_synonyms(steps: list[Fact], cursor: Cursor) -> list[Fact]:
    """Merge synonyms: "deck gun master stream" is one monitor, placed after the hose to it."""
    kept: list[Fact] = []
    seen: dict[str, ApplianceFact] = {}
    for fact in steps:
        if fact.kind not in ("appliance", "described"):
            if not (fact.kind == "split" and kept and splits(kept[-1], cursor)):
                kept.append(fact)
            continue
        name = fact.value.appliance
        kind = "mount" if cursor.department.appliance(name).mounted else name
        twin = seen.get(kind)
        if twin and "described" in (twin.kind, fact.kind):
            at = kept.index(twin)
            # If both an aerial and a monitor are named, keep the aerial and its loss.
            best = max(
                twin,
                fact,
                key=lambda each: (appliance_name(each) == "aerial", each.kind == "appliance"),
            )
            value = best.value._replace(loss=twin.value.loss or fact.value.loss)
            is_fed = any(each.kind == "hose" for each in kept[:at])
            fact = (twin if is_fed else fact)._replace(value=value)
            del kept[at]
            kept.insert(at if is_fed else len(kept), fact)
        else:
            kept.append(fact)
        seen[kind] = fact
    return kept


def _hose_before_appliance(steps: list[Fact], clause: list[Fact], cursor: Cursor) -> list[Fact]:
    """Move a hose before the appliance that it feeds, as in "monitor with 200 ft of 3 inch"."""
    by_place = {n: fact for n, fact in enumerate(steps) if fact.kind == "hose"}
    hoses = list(by_place)
    first = next((n for n, fact in enumerate(steps) if appliance_name(fact)), None)
    if first is None or not hoses or hoses[0] < first:
        return steps
    appliance, hose = steps[first], by_place[hoses[0]]
    if any(fact.kind in ("appliance", "eductor", "split") for fact in steps[first + 1 : hoses[0]]):
        return steps
    links = set[Mark]().union(*(f.before for f in clause if appliance.span < f.span <= hose.span))
    if cursor.department.appliance(appliance_name(appliance)).mounted:
        is_fed = _feeds_a_mount(hose, links, clause, cursor) or appliance.kind == "described"
        together = takewhile(lambda n: steps[n].kind == "hose", range(hoses[0], len(steps)))
        moved = [n for n in together if n == hoses[0] or inches_of(by_place[n].value, cursor) > 2.4]
    else:
        is_fed = bool(hoses[1:]) and ("via" in hose.before or appliance.kind == "described")
        is_fed, moved = (
            is_fed
            or (
                appliance_name(appliance) == "siamese"
                and hose.value.counts != "abreast"
                and hose.value.count > 1
            ),
            hoses[:1],
        )
    if not is_fed:
        return steps
    rest = [fact for n, fact in enumerate(steps) if n not in moved]
    return [*rest[:first], *(steps[n] for n in moved), *rest[first:]]


def _feeds_a_mount(hose: HoseFact, links: set[Mark], clause: list[Fact], cursor: Cursor) -> bool:
    """Return whether the hose supplies the monitor or aerial, rather than running on from it."""
    usual, inches = table("usual")["nozzle"], inches_of(hose.value, cursor)
    if inches < usual["supplies_from_inches"]:
        return False
    is_by_hand = any(
        (fact.kind == "tip" and fact.value.value <= table("nozzles")["largest_handline_tip"])
        or (fact.kind == "flow" and fact.value.value <= usual["most_by_hand_gpm"])
        for fact in clause
    )
    return bool(links & _LINKS) or hose.value.count > 1 or inches > 2.9 or not is_by_hand
