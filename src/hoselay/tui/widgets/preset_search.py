"""Finding presets by part of their name."""

import re
from collections.abc import Sequence

from hoselay.report.typeset import plain
from hoselay.schema.values import fold
from hoselay.store.preset import Preset


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W\d_]+|\d+|\S", plain(text))


def _starts_words(typed: list[str], name: str) -> bool:
    """Whether each typed word starts a later word of the name, as c2 does in Crosslay 2."""
    remaining = iter(_words(name))
    return all(any(word.startswith(each) for word in remaining) for each in typed)


def matching(presets: Sequence[Preset], text: str) -> list[Preset]:
    """The best first. Nothing fuzzy: a slip of the finger must not call up another lay's number."""
    wanted = fold(text)
    if not wanted:
        return list(presets)
    typed = _words(wanted)
    ranked = []
    for preset in presets if len(wanted) <= 80 else ():
        name = fold(preset.name)
        if name.startswith(wanted):
            ranked.append(
                (0 if preset.name == text.strip() else 1 if name == wanted else 2, preset)
            )
        elif typed[0] in plain(name) and _starts_words(typed, name):
            ranked.append((3, preset))
        elif wanted in name:
            ranked.append((4, preset))
    return [preset for _, preset in sorted(ranked, key=lambda pair: pair[0])]
