"""Guess the encoding of a file that is not valid Unicode."""

import codecs
import locale
import re
from contextlib import suppress

_WESTERN = "cp1252"
_STRAY = "[\udc80-\udcff]"  # how "surrogateescape" marks a byte that is not UTF-8
_LATIN = "[\u00a0-\u017f\u2010-\u215e]"  # accents, fractions and typographic marks


def _system_code_page() -> str:
    """Return what Notepad calls ANSI on this computer. Other systems have none."""
    with suppress(LookupError):
        name = locale.getencoding()
        if codecs.lookup(name).name not in ("utf-8", "ascii"):
            return name
    return _WESTERN


def _is_mostly_utf8(text: str, code_page: str) -> bool:
    """Other code pages make valid UTF-8 by chance: Western text seldom, and Chinese often."""
    strays, latin = len(re.findall(_STRAY, text)), len(re.findall(_LATIN, text))
    valid = sum(not character.isascii() for character in text) - strays
    return valid > 2 * strays or latin >= (1 if code_page == _WESTERN else strays)


def guess(data: bytes) -> tuple[str, str] | None:
    """Return the text and the name of its likeliest encoding, or None if none fits."""
    code_page, text = _system_code_page(), data.decode("utf-8-sig", "surrogateescape")
    if data.startswith(codecs.BOM_UTF8) or _is_mostly_utf8(text, code_page):

        def mended(strays: re.Match[str]) -> str:
            return strays[0].encode("utf-8", "surrogateescape").decode(code_page, "replace")

        line = len(re.split(_STRAY, text, maxsplit=1)[0].split("\n"))
        return re.sub(f"{_STRAY}+", mended, text), f"UTF-8 with a stray byte on line {line}"
    for encoding in (code_page, _WESTERN):
        with suppress(UnicodeDecodeError):
            return data.decode(encoding), re.sub("^cp", "Windows-", encoding)
    return None
