"""Wordings whose plain reading is often not what was meant.

Each is given its likelier reading with the other on offer, or is refused.
"""

import re
from itertools import pairwise

from hoselay.errors import InputError
from hoselay.layout.model import Line
from hoselay.layout.steps import Floor, Rise, is_outlet
from hoselay.quickline.prose.clauses import APPLIANCES
from hoselay.quickline.prose.cursor import Cursor
from hoselay.quickline.prose.facts import OUTLET_KINDS, AppliancePressureFact, Fact, FactOf
from hoselay.quickline.prose.hoses import inches_of
from hoselay.quickline.prose.tokens import Token

_LEVEL_PLACES = {"alley", "street", "road", "lane", "hall", "hallway", "corridor", "sidewalk"}
_SLOPING_PLACES = {"driveway", "trail"}
_RIGS = {"rig", "truck", "apparatus", "engine", "pumper", "pump"}
_SAYING = {"=", "a", "an", "the", "to", "is", "about", "size", "diameter", "dia"}
_LARGEST_HANDLINE = 2.4  # in
_MOST_APPLIANCE_LOSS = 30  # psi
_STOREY_FEET = (8, 16)
_COUPLING_SHARE = 0.7  # No tip is nearly as wide as its hose.


def with_pitfalls_avoided(facts: list[Fact], cursor: Cursor) -> list[Fact]:
    for check in (_check_labels, _check_floors, _check_hose):
        check(facts, cursor)
    for reread in (_heights, _restated_floors, _appliances, _eductor_place):
        facts = reread(facts, cursor)
    return facts


def check_lines(lines: list[Line], cursor: Cursor) -> None:
    """Among several lines, a word such as "dry" or "only" may say which of them flow."""
    first = cursor.tokens[0].span[0]
    has_several = sum(is_outlet(line.run[-1]) for line in lines) > 1
    for word in cursor.passed:
        describes_a_riser = word.text == "dry" and cursor.token_after(word.span).role in APPLIANCES
        is_opening = word.span[0] < first and word.text.startswith("tak")
        if word.role == "telling" and has_several and not (describes_a_riser or is_opening):
            raise _telling(word, cursor)
    last = cursor.tokens[-1]
    if "with" in last.before and {"backup", "back-up", "exposure-line"} & set(last.skipped):
        raise cursor.refuse("names another line. Give its hose and nozzle.", cursor.passed[-1].span)


def check_change(cursor: Cursor) -> None:
    for word in cursor.passed:
        is_taking_off = word.text.startswith("tak") and any(x.kind == "more" for x in cursor.facts)
        if word.role == "telling" and not is_taking_off:
            raise _telling(word, cursor)
        if word.role in ("hose", "lines", "supply") and word.text not in ("hose", "line"):
            raise cursor.refuse('may be another line. Put "plus" before that one.', word.span)


def _telling(word: Token, cursor: Cursor) -> InputError:
    return cursor.refuse("could change the answer. Give only what is laid and flowing.", word.span)


def _check_labels(facts: list[Fact], cursor: Cursor) -> None:
    """Refuse a number that is probably a room's, a model's, a coupling's or the pump's."""
    hose_inches = 0.0
    for fact in facts:
        if fact.kind == "hose":
            hose_inches = inches_of(fact.value, cursor)
        elif fact.kind in APPLIANCES:
            hose_inches = 0.0
        if fact.kind not in ("pressure", "tip"):
            continue
        token = cursor.token_at(fact.span)
        before, after = token.skipped[-1:], cursor.token_after(fact.span)
        is_labelled = after.role in ("tip", "pressure", "residual", "at")
        if fact.kind == "pressure" and before == ("discharge",):
            raise cursor.refuse("may be the pump's pressure. Give only the nozzle's.", fact.span)
        is_bare = not token.unit and token.text.isdigit() and not is_labelled
        if is_bare and cursor.role_before(token) == "filler" and before[0] not in _SAYING:
            raise cursor.refuse("is left over. Give it its unit, or take it out.", fact.span)
        has_tip_word = any(each.role == "tip" for each in cursor.tokens)
        if (
            fact.kind == "tip"
            and not has_tip_word
            and fact.value.value > _COUPLING_SHARE * hose_inches > 0
        ):
            raise cursor.refuse(
                "may be the size of the nozzle's coupling. Give its flow, or say tip.", fact.span
            )


def _check_floors(facts: list[Fact], cursor: Cursor) -> None:
    """Refuse a lower floor after a higher one: it is likelier the outlet's, or the connection's."""
    highest = None
    for fact in facts:
        if fact.kind in ("and", "split") or (
            fact.kind == "appliance" and fact.value.appliance == "wye"
        ):
            highest = None
        elif fact.kind == "height" and isinstance(fact.value, Floor):
            goes_down = fact.value.floor < 0 or {"down", "below"} & cursor.words_before(fact.span)
            is_counted = re.search("(?i)down|below|lower", cursor.text_at(fact.span))
            is_last = not any(x.kind in OUTLET_KINDS and x.span > fact.span for x in facts)
            if highest and fact.value.floor < highest and is_last and not (goes_down or is_counted):
                raise cursor.refuse("is a second floor for one line. Give the nozzle's.", fact.span)
            highest = fact.value.floor


def _check_hose(facts: list[Fact], cursor: Cursor) -> None:
    hoses = [fact for fact in facts if fact.kind == "hose"]
    for first, second in pairwise(hoses):
        between = [x for x in cursor.passed if first.span[1] <= x.span[0] < second.span[0]]
        for word, following in zip(between, [*between[1:], None], strict=False):
            if word.text == "make" and following and following.text in ("that", "it"):
                raise cursor.refuse("is a correction. Give only the right hose.", word.span)
            is_next_engine = word.role == "supply" and _RIGS & set(word.text.split("-"))
            if is_next_engine and first.value.is_whole and second.value.is_whole:
                raise cursor.refuse(
                    "has a pump of its own. Give the hose up to it, "
                    f"and end with {cursor.example.delivery}.",
                    word.span,
                )
    for fact in hoses:
        if fact.value.count > 1 and fact.value.length and "lines" in fact.value.marks:
            after = cursor.token_after(fact.span)
            if after.skipped[:1] in (("total",), ("in-total",), ("altogether",), ("overall",)):
                raise cursor.refuse("is for all of the lines. Give the length of each.", fact.span)


def _heights(facts: list[Fact], cursor: Cursor) -> list[Fact]:
    kept: list[Fact] = []
    for fact in facts:
        if fact.kind != "height" or not isinstance(step := fact.value, Rise):
            kept.append(fact)
            continue
        typed, words = cursor.text_at(fact.span), set(cursor.text_at(fact.span).lower().split())
        place = set(cursor.token_after(fact.span).skipped[:2])
        if words & {"up", "down"} and place & (_LEVEL_PLACES | _SLOPING_PLACES):
            is_height = bool(place & _SLOPING_PLACES)
            if is_height != cursor.is_other_reading(f"{typed} could be a distance, or a height"):
                kept.append(fact)
            continue
        before = cursor.words_before(fact.span)
        is_about_the_rig = before & _RIGS and not before & {"from", "off"} and not place & _RIGS
        is_about_the_rig = is_about_the_rig and cursor.token_after(fact.span).role != "pump"
        is_inverted = (is_about_the_rig and words & {"above", "below", "higher", "lower"}) or (
            "ravine" in words and not before & {"up", "down"} and not words & {"up", "down"}
        )
        if is_inverted and not cursor.is_other_reading(f"{typed} could be uphill, or downhill"):
            fact = fact._replace(value=Rise(step.rise._replace(number=-step.rise.number)))
        kept.append(fact)
    return kept


def _restated_floors(facts: list[Fact], cursor: Cursor) -> list[Fact]:
    """Drop a rise that only gives the height of the floor beside it."""
    for first, second in pairwise(facts):
        if first.kind != "height" or second.kind != "height":
            continue
        floor, rise = (first, second) if isinstance(first.value, Floor) else (second, first)
        if isinstance(floor.value, Floor) and isinstance(rise.value, Rise):
            storeys = floor.value.level(cursor.ground_floor)
            is_same = (
                storeys and _STOREY_FEET[0] <= rise.value.rise.value / storeys <= _STOREY_FEET[1]
            )
            is_slope = re.search("(?i)hill|slope|grade|bank", cursor.text_at(rise.span))
            why = "That could be the floor's own height, or a climb as well"
            if is_same and not is_slope and not cursor.is_other_reading(why):
                return [fact for fact in facts if fact is not rise]
    return facts


def _appliances(facts: list[Fact], cursor: Cursor) -> list[Fact]:
    sizes = [inches_of(fact.value, cursor) for fact in facts if fact.kind == "hose"]
    is_handline = bool(sizes) and max(sizes) < _LARGEST_HANDLINE
    kept: list[Fact] = []
    for fact in facts:
        last = kept[-1] if kept else None
        if fact.kind == "described" and fact.value.appliance == "aerial":
            is_only_a_place = is_handline or "ground" in cursor.words_before(fact.span)
            why = f"The water may or may not pass through the {cursor.text_at(fact.span)}"
            if is_only_a_place and not cursor.is_other_reading(why):
                kept = kept[:-1] if last and last.kind == "fed" else kept
                continue
        elif fact.kind == "pressure" and last and last.kind in APPLIANCES:
            has_nozzle_after = any(x.kind in OUTLET_KINDS and x.span > fact.span for x in facts)
            is_loss = fact.value.value <= _MOST_APPLIANCE_LOSS and has_nozzle_after
            if is_loss and not cursor.is_other_reading("That could be a loss, or the nozzle's"):
                loss: AppliancePressureFact = FactOf(
                    "loss", fact.value, fact.span, fact.before, fact.after
                )
                kept.append(loss)
                continue
        kept.append(fact)
    return kept


def _eductor_place(facts: list[Fact], cursor: Cursor) -> list[Fact]:
    """An eductor that is only listed after all the hose is likelier at the pump."""
    eductors = [at for at, fact in enumerate(facts) if fact.kind == "eductor"]
    hoses = [at for at, fact in enumerate(facts) if fact.kind == "hose"]
    if len(eductors) != 1 or len(hoses) != 1 or eductors[0] < hoses[0]:
        return facts
    eductor = facts[eductors[0]]
    between = {
        x.text for x in cursor.passed if facts[hoses[0]].span[1] <= x.span[0] < eductor.span[0]
    }
    if between & {"to", "into", "then", "feeding", "feeds", "supplying"}:
        return facts
    if cursor.is_other_reading("The eductor could be at the pump, or at the nozzle"):
        return facts
    return [eductor, *(fact for fact in facts if fact is not eductor)]
