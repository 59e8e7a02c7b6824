"""Apply a count or size typed once for several lines: "two 1.75 lines: 150 ft and 200 ft"."""

from hoselay.quickline.prose.clauses import EACH
from hoselay.quickline.prose.cursor import Cursor
from hoselay.quickline.prose.facts import Fact, TypedHose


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
