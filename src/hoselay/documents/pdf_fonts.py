"""Choose fonts for PDF text, so that every character has a glyph.

reportlab silently prints a missing character as a black box.
"""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import groupby
from pathlib import Path

from reportlab import rl_config
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFError, TTFont

from hoselay.report.typeset import plain

REGULAR, BOLD = "Helvetica", "Helvetica-Bold"
# Tried in turn for what Helvetica lacks, if this computer has them.
_FALLBACKS = (
    "arial.ttf",
    "DejaVuSans.ttf",
    "Arial Unicode.ttf",
    "msyh.ttc",
    "malgun.ttf",
    "msgothic.ttc",
)


@cache
def _fallbacks() -> list[tuple[str, set[int]]]:
    folders = [Path(folder) for folder in rl_config.TTFSearchPath]
    found = {path.name.lower(): path for folder in folders for path in _fonts_in(folder)}
    fonts = []
    for name in (name for name in _FALLBACKS if name.lower() in found):
        try:
            font = TTFont(name, str(found[name.lower()]))
        except (TTFError, OSError):
            continue
        pdfmetrics.registerFont(font)
        fonts.append((name, {code for code, glyph in font.face.charToGlyph.items() if glyph}))
    return fonts


def _fonts_in(folder: Path) -> Iterator[Path]:
    for pattern in ("*.tt[fc]", "*/*.tt[fc]", "*/*/*.tt[fc]"):
        yield from folder.glob(pattern)


def _is_built_in(text: str) -> bool:
    return text.encode("cp1252", "ignore").decode("cp1252") == text


def _font_and_text(character: str) -> tuple[str, str]:
    """Return the font for a character (blank for the default) and the text to print for it."""
    if _is_built_in(character):
        return "", character
    # reportlab sets every script left to right, which would spell these backwards.
    if unicodedata.bidirectional(character) not in ("R", "AL") and ord(character) <= 0xFFFF:
        for font, codes in _fallbacks():
            if ord(character) in codes:
                return font, character
    bare = "".join(
        c for c in unicodedata.normalize("NFKD", plain(character)) if not unicodedata.combining(c)
    )
    return "", bare if _is_built_in(bare) else f"[U+{ord(character):04X}]"


def runs(text: str, is_bold: bool = False) -> list[tuple[str, str]]:
    """Split text into (font, text) pairs, switching font where a character needs it."""
    text = re.sub(
        "[0-9]?[⅛⅜⅝⅞]", lambda eighths: plain(eighths.group()), unicodedata.normalize("NFC", text)
    )
    return [
        (font or (BOLD if is_bold else REGULAR), "".join(letter for _, letter in letters))
        for font, letters in groupby(map(_font_and_text, text), key=lambda letter: letter[0])
    ]


@lru_cache(maxsize=8192)
def width_of(text: str, is_bold: bool = False) -> float:
    """The text's width in points, at a size of one point."""
    return sum(float(pdfmetrics.stringWidth(run, font, 1)) for font, run in runs(text, is_bold))


def wrap(text: str, width: float, size: float, is_bold: bool = False) -> list[str]:
    """Break text into lines at spaces, and inside any word that is wider than a line."""
    most = width / size
    lines: list[str] = []
    for word in text.split():
        if lines and width_of(f"{lines[-1]} {word}", is_bold) <= most:
            lines[-1] += f" {word}"
        elif width_of(word, is_bold) <= most:
            lines.append(word)
        else:
            lines.append("")
            for letter in word:
                if lines[-1] and width_of(lines[-1] + letter, is_bold) > most:
                    lines.append("")
                lines[-1] += letter
    return lines
