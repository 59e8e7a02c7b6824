"""Finding a preset by part of its name. Nothing is fuzzy: a slip must not call up another lay."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress

from hoselay.errors import InputError
from hoselay.numerals import NUMBER, exact, read_number
from hoselay.schema.values import NAME, fold

_WORD = re.compile(rf"[^\W\d_]+|(?![-+.,]){NUMBER}|\S")
_LONGEST_KEYWORD = len("down")  # "up" is a change, and not the middle of "Supply line".


def name_ends(text: str) -> list[int]:
    """Each position where a name at the start of the text could end, the furthest first."""
    head = text[:100]
    ends = [at for at in range(1, len(head)) if head[at] in " ,+" and head[at - 1] != " "]
    return ([*ends, len(text)] if text == head else ends)[::-1]


def _words(text: str) -> list[str]:
    """The words of a name, with each number in one spelling, so that 2½ is 2.5."""
    return [_number_spelled(word) for word in _WORD.findall(fold(text))]


def _number_spelled(word: str) -> str:
    with suppress(InputError):
        return exact(read_number(word)) if word[-1].isnumeric() else word
    return word


def _starts_words(typed: list[str], name: str, *, whole_numbers: bool) -> bool:
    """Whether each typed word starts a later word of the name, as c2 does in Crosslay 2."""

    def fits(each: str, word: str) -> bool:
        return each == word if whole_numbers and each[0].isdigit() else word.startswith(each)

    remaining = iter(_words(name))
    return all(any(fits(each, word) for word in remaining) for each in typed)


def name_short_for(names: Iterable[str], text: str) -> str | None:
    """The one name that the text is short for, if there is just one."""
    if not (1 < len(text) <= NAME.longest and text[0].isalpha()):
        return None
    typed = _words(text)
    found = [
        name
        for name in names
        if fold(name).startswith(typed[0]) and _starts_words(typed, name, whole_numbers=True)
    ]
    return found[0] if len(found) == 1 else None


def matching(names: Sequence[str], text: str) -> list[int]:
    """The positions of the names that half-typed text may be the start of, the best first."""
    wanted = fold(text)
    if not wanted:
        return list(range(len(names)))
    if len(wanted) > NAME.longest:
        return []
    typed, ranked = _words(wanted), []
    for position, name in enumerate(names):
        folded = fold(name)
        if folded.startswith(wanted):
            ranked.append((0 if name == text.strip() else 1 if folded == wanted else 2, position))
        elif (typed[0] in folded or not folded.isascii()) and _starts_words(
            typed, folded, whole_numbers=False
        ):
            ranked.append((3, position))
        elif wanted in folded and len(wanted) > _LONGEST_KEYWORD:
            ranked.append((4, position))
    return [position for _, position in sorted(ranked)]
