"""Group a quick line's facts into clauses, one for each outlet."""

from itertools import groupby

from hoselay.layout.steps import Appliance
from hoselay.quickline.prose.cursor import Cursor
from hoselay.quickline.prose.facts import (
    OUTLET_KINDS,
    ApplianceFact,
    Fact,
    FactOf,
    TypedHose,
    appliance_name,
)
from hoselay.quickline.prose.tokens import Mark

APPLIANCES = ("appliance", "described")
EACH = {"each", "apiece"}


def clauses(facts: list[Fact], cursor: Cursor) -> list[list[Fact]]:
    if facts and facts[-1].kind == "and":
        raise cursor.missing(
            f"Go on with a length, a hose and a nozzle, as in {cursor.example.lay}."
        )
    facts = [
        fact
        for _, stretch in groupby(facts, lambda fact: fact.kind == "and")
        for fact in _with_standpipe(list(stretch), cursor)
    ]
    coming: list[Fact | None] = [None] * (len(facts) + 1)  # the next fact that makes an outlet
    for index, fact in reversed(list(enumerate(facts))):
        coming[index] = fact if _makes_outlet(fact) else coming[index + 1]
    found: list[list[Fact]] = [[]]
    has: set[str] = set()
    has_wye = False
    for fact, outlet in zip(facts, coming, strict=False):
        if outlet and "outlet" in has and _starts_a_line(fact, outlet, has, has_wye):
            if (
                fact.kind != "and"
                and found[-1][-1].kind == "height"
                and "pause" in found[-1][-1].before
            ):
                raise cursor.refuse(
                    'could be for either line. Put "and" between the lines.', found[-1][-1].span
                )
            found.append([])
            has = set()
        if fact.kind != "and" or found[-1]:
            found[-1].append(fact)
        has |= {fact.kind, "outlet"} if _makes_outlet(fact) else {fact.kind}
        has_wye = has_wye or splits(fact, cursor)
    return [piece for clause in found for piece in _sharing_a_nozzle(clause, cursor)]


def splits(fact: Fact, cursor: Cursor) -> bool:
    name = appliance_name(fact)
    return fact.kind == "split" or bool(name and cursor.department.appliance(name).splits)


def _makes_outlet(fact: Fact) -> bool:
    is_connection = fact.kind == "style" and fact.value in ("fdc", "sprinklers")
    return is_connection or fact.kind in ("flow", "tip", "named", "k")


def _starts_a_line(fact: Fact, outlet: Fact, has: set[str], has_wye: bool) -> bool:
    """Return whether a fact starts a new line, given that this line has its outlet already."""
    if fact.kind == "and":
        return True
    if "hose" not in has or not ("pause" in fact.before or has_wye):
        return False
    if fact is outlet:
        return fact.kind in has and fact.kind != "style" and "pause" in fact.before
    return fact.kind == "hose" and (outlet.kind in has or bool(has & {"tip", "pressure", "style"}))


def _with_standpipe(facts: list[Fact], cursor: Cursor) -> list[Fact]:
    """Treat an FDC as a standpipe if there is a nozzle beyond it."""
    has_nozzle = any(
        fact.kind in ("tip", "named")
        or (fact.kind == "style" and fact.value in ("tip", "fog", "auto"))
        for fact in facts
    )
    is_fdc = [fact.kind == "style" and fact.value == "fdc" for fact in facts]
    if not any(is_fdc):
        return facts
    at = is_fdc.index(True)
    kinds = [fact.kind for fact in facts]
    if not (
        has_nozzle
        or (kinds.count("hose") > 1 and "flow" in kinds and kinds[at + 1 :].count("hose"))
    ):
        return facts
    for fact in facts[max(at - 1, 0) : at + 2]:
        if fact.kind == "pressure" and "pause" not in (
            fact.before if fact.span > facts[at].span else fact.after
        ):
            why = (
                "is at the connection, but there is a nozzle too. Give the pressure of one of them."
            )
            raise cursor.refuse(why, fact.span)
    standpipe: ApplianceFact = FactOf("described", Appliance("standpipe"), *facts[at][2:])
    return [standpipe if fdc else fact for fact, fdc in zip(facts, is_fdc, strict=True)]


def _sharing_a_nozzle(clause: list[Fact], cursor: Cursor) -> list[list[Fact]]:
    """Split "150 ft and 200 ft of 1.75, each 150 gpm" into two clauses with the same nozzle."""
    joints = [
        at
        for at, fact in enumerate(clause[1:-1], 1)
        if fact.kind == "and"
        and clause[at - 1].kind in ("hose", "height")
        and clause[at + 1].kind == "hose"
        and any(each.kind == "hose" for each in clause[max(at - 2, 0) : at])
    ]
    if not joints:
        return [[fact for fact in clause if fact.kind != "and"]]
    nozzle = [fact for fact in clause[joints[-1] :] if fact.kind in OUTLET_KINDS]
    marks = set[Mark]().union(*(fact.around for fact in nozzle))
    is_shared = marks & EACH or (
        "lines" in marks and any(splits(f, cursor) for f in clause[: joints[0]])
    )
    pieces = [clause]
    if is_shared and not any(fact.kind in APPLIANCES for fact in clause[joints[0] :]):
        ends = zip([-1, *joints], joints, strict=False)
        pieces = [
            *(clause[start + 1 : end] + nozzle for start, end in ends),
            clause[joints[-1] + 1 :],
        ]
    elif "lines" in marks or any(map(_may_join_lines, clause)):
        why = 'could mean one line or two. End each line in its nozzle first, or say "then".'
        raise cursor.refuse(why, clause[joints[0]].span)
    return [[fact for fact in piece if fact.kind != "and"] for piece in pieces]


def _may_join_lines(fact: Fact) -> bool:
    """Return whether a fact suggests parallel lines. If none does, two hoses are end to end."""
    if fact.kind == "hose" and fact.value.count > 1:
        return True
    is_intake = fact.kind == "style" and fact.value in ("fdc", "sprinklers", "deliver", "residual")
    return is_intake or fact.kind in (*APPLIANCES, "split") or "supply" in fact.around


def with_counts_settled(clauses: list[list[Fact]], cursor: Cursor) -> list[list[Fact]]:
    clauses = [_with_late_counts(clause) for clause in clauses]
    hoses = [[fact.value for fact in clause if fact.kind == "hose"] for clause in clauses]
    if len(clauses) == 1 or not all(hoses):
        return clauses
    own: list[TypedHose] = [each[-1] for each in hoses]  # the hose at each line's nozzle
    heading = next((each for each in hoses[0][:-1] if each.count > 1 and not each.has_length), None)
    is_each = any(fact.around & EACH for fact in clauses[0] if fact.kind != "hose")
    if heading is None and own[0].count == len(clauses):
        is_listed = not all(each.size for each in own) or ("pause" in own[0].marks and not is_each)
        heading = own[0] if is_listed and own[0].counts in ("", "lines") else None
    if heading:
        if heading.count != len(clauses):
            raise cursor.refuse(
                f"is not the number of lines that follow, {len(clauses)}.", heading.span
            )
        heading.count = 0
        clauses[0] = [fact for fact in clauses[0] if fact.value is not heading or heading is own[0]]
    shared = heading if heading and heading.size else own[-1]
    if shared is heading or any(fact.around & EACH for fact in clauses[-1]):
        for hose in own:
            if not hose.size:
                hose.size, hose.size_span = shared.size, shared.size_span
    return clauses


def _with_late_counts(clause: list[Fact]) -> list[Fact]:
    """Attach a trailing count, as in "200 ft of 3 inch, two lines", to the hose before it."""
    kept: list[Fact] = []
    last: TypedHose | None = None
    for fact in clause:
        if fact.kind == "hose":
            hose = fact.value
            is_count = (hose.counts or "lines" in hose.marks or hose.count == 1) and not (
                hose.size or hose.has_length
            )
            if last and last.count < 2 and is_count:
                last.count, last.counts = hose.count, hose.counts or "lines"
                last.marks |= hose.marks
                continue
            last = hose
        kept.append(fact)
    return kept
