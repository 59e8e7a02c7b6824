"""Read hand-edited TOML in any common encoding, with errors that give the file, line and fix."""

import codecs
import re
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from hoselay.errors import HoselayError, InputError, KeyPath, printable
from hoselay.schema.code_pages import guess
from hoselay.schema.records import Table
from hoselay.schema.values import keyword

FORMAT = 1  # a file uses the oldest format that has all its keys, so older versions can read it
NEWEST_FORMAT = 3
LARGEST_FILE = 1024 * 1024

# A string that is never closed runs to the end, or each quote in it would start another search.
_STRING = (
    r'"""(?s:\\.|.)*?(?:"""|\Z)'
    r"|'''(?s:.)*?(?:'''|\Z)"
    r'|"(?:\\.|[^"\\\n])*+"?'
    r"|'[^'\n]*+'?"
)
_TOKEN = rf"(?P<string>{_STRING})|(?P<comment>#[^\n]*)|(?P<word>[\w-]+)|(?P<other>\S)"
_DOTTED_KEY = (
    r"""(?m)(?:^|[{,])[ \t\[]*+(?:(?:[\w-]++|"[^"\n]*+"|'[^'\n]*+')[ \t]*+\.[ \t]*+){60}"""
)
_ODD_SPACE = "[\u00a0\u2007\u2009\u202f\u200b\ufeff]"


class NewerFormatError(InputError):
    """The file was written by a later hoselay, so this one must not write over it."""


class GuessedText(str):
    """The text of a file whose encoding had to be guessed."""

    encoding = ""


def encoding_notes(text: str, file: str) -> tuple[str, ...]:
    """Return a note for the user, if this text came from `decode` and rests on a guess."""
    if not isinstance(text, GuessedText):
        return ()
    return (
        f"The encoding of {printable(file)} was guessed: {text.encoding}. "
        "Check its names, and save it as UTF-8.",
    )


def within_limit(text: str) -> str:
    """Return the text, or raise if it is too large to be read back from a file."""
    if len(text.encode("utf-8")) > LARGEST_FILE:
        raise InputError("This would be over the limit of 1 MB for a file. Split it.")
    return text


def decode(data: bytes) -> str:
    """Decode a file, and normalise its line endings. A file with nothing in it gives "".

    One that is not UTF-8, UTF-16 or UTF-32 gives a `GuessedText`.
    """
    if len(data) > LARGEST_FILE:
        raise InputError("The file is over the limit of 1 MB. Split it, or check that it is TOML.")
    if not data.strip(b"\0 \t\r\n"):  # a power cut can leave a file of zero bytes
        return ""
    encoding, guessed = _unicode_encoding(data), ""
    try:
        text = data.decode(encoding).removeprefix("\ufeff")
    except UnicodeDecodeError:
        if encoding != "utf-8" or not (found := guess(data)):
            raise _not_text() from None
        text, guessed = found
    if not text.replace("\0", "").strip():
        return ""
    if "\0" in text:
        raise _not_text()
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    if guessed:
        text = GuessedText(text)
        text.encoding = guessed
    return text


def _unicode_encoding(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if 0 in data[:2]:
        return "utf-16-le" if data[0] else "utf-16-be"
    return "utf-8"


def _not_text() -> InputError:
    return InputError("The file is not text. Save it as plain text, in UTF-8.")


def plain_spaces(text: str) -> str:
    """Replace no-break spaces, which TOML rejects, with plain ones outside strings and comments."""
    if text.isascii():
        return text
    return re.sub(rf"({_STRING}|#[^\n]*)|{_ODD_SPACE}", lambda found: found[1] or " ", text)


def has_comments(text: str) -> bool:
    return "#" in text and any(token["comment"] for token in re.finditer(_TOKEN, text))


def parse(text: str) -> Table:
    """Parse TOML, and check that this version can read its format number."""
    # tomllib takes quadratic time in a dotted key's length.
    if text.count(".") > 200 and re.search(_DOTTED_KEY, text):
        raise InputError("A key has too many dots in it. Check that this is a hoselay file.")
    try:
        document = tomllib.loads(plain_spaces(text))
    except tomllib.TOMLDecodeError as error:
        raise _not_toml(text, str(error)) from None
    except (RecursionError, ValueError):
        raise InputError(
            "The file is nested too deeply, or has a number too long to read."
        ) from None
    for key, version in document.items():
        if keyword(key) == "format":
            _check_format(key, version)
    return document


def refuse_newer(text: str, source: str) -> None:
    try:
        with error_location(source):
            parse(text)
    except NewerFormatError:
        raise
    except InputError:
        pass  # a broken file may be replaced


def _check_format(key: str, version: object) -> None:
    number = version.strip() if isinstance(version, str) else version
    known = range(FORMAT, NEWEST_FORMAT + 1)
    if number in (*known, *map(str, known)) and not isinstance(number, bool):
        return
    if isinstance(number, int | float) and NEWEST_FORMAT < number < 1e6:
        raise NewerFormatError(
            f"The file is in format {number}, from a newer hoselay; this one reads up to "
            f"format {NEWEST_FORMAT}. Update hoselay. The file is untouched.",
            keys=(key,),
        )
    raise InputError(f"Unknown format. Write format = {FORMAT}.", keys=(key,))


def _not_toml(text: str, complaint: str) -> InputError:
    lines = text.rstrip().split("\n")
    found = re.search(r" \(at (?:line (\d+), column \d+|end of document)\)", complaint)
    number = min(int(found[1]), len(lines)) if found and found[1] else len(lines)
    line = lines[number - 1][:500]
    bare = re.sub(rf"{_STRING}|#.*", '""', line)
    if re.search("[“”‘’„]", bare):
        fix = 'Curly quotes are not TOML. Retype them as straight ones: ".'
    elif line.lstrip().startswith("```"):
        fix = "Delete this line of backticks, and the one at the end. They come from a web page."
    elif isinstance(text, GuessedText) and re.search(r"[^\0-\x7f]\\", line):
        fix = (
            "This line's letters cannot be read."  # in Shift JIS, half a letter can be a backslash
        )
    elif re.search("hex value|Unescaped|Escaped char", complaint) or re.search(
        r'[\w:]\\"\s*$', line
    ):
        fix = (
            "A backslash on its own inside double quotes is not TOML. "
            r"Write it twice, or use single quotes, like 'C:\Users'."
        )
    elif comma := re.search(r"=\s*(-?\d+,\d+)", bare):
        fix = f'{comma[1]} is not TOML. Put it in quotes, "{comma[1]}", or use a decimal point.'
    elif re.search(r'\d"" *(?:[,}]|$)|\d"[^",]*"', line) and line.count('"') % 2:
        fix = 'An inch mark ends the text early. Write in for it, like "1 3/4 in".'
    elif re.search(r"=\s*(?!true|false)(?:[A-Za-z]|[\d.]+ *[A-Za-z/'½¾¼]|\d+ \d)", bare):
        fix = 'Words, fractions and amounts with units go in quotes, like "200 ft".'
    else:
        cause = complaint[: found.start()] if found else complaint
        fix = f"This is not TOML ({printable(cause[:100])}). Check its quotes, commas and brackets."
    error = InputError(fix)
    error.places = (f"line {number}",)
    return error


@contextmanager
def error_location(source: str, text: str = "") -> Iterator[None]:
    """Add the file's name and the line number to any HoselayError raised in the block."""
    try:
        yield
    except HoselayError as error:
        if source and error.places[:1] == (printable(source),):
            raise
        number = _line_of(text, error.keys) if text and error.keys else None
        places = (f"line {number}", *error.places) if number else error.places
        error.places = (printable(source), *places) if source else places
        if source and isinstance(error, InputError):
            error.cause = " ".join((error.cause, *encoding_notes(text, "the file")))
        raise


def _line_of(text: str, keys: KeyPath) -> int | None:
    """Return the line number of a key path, if it can be found.

    tomllib keeps order but not positions, so the nth table that has a key is matched to the key's
    nth occurrence in the text.
    """
    if len(text) > LARGEST_FILE // 8:
        return None  # parsing a large file again would delay the error
    document = tomllib.loads(plain_spaces(text))
    owner, key = _deepest_key(document, keys)
    if key is None:
        return None
    uses = _tables_with(document, key)
    nth = next(index for index, table in enumerate(uses) if table is owner)
    for token in re.finditer(_TOKEN, text):
        if token.group().strip("\"'") == key and _is_key(text, token):
            if nth == 0:
                return text.count("\n", 0, token.start()) + 1
            nth -= 1
    return None


def _deepest_key(node: Any, keys: KeyPath) -> tuple[object, str | None]:
    owner, found = None, None
    for key in keys:
        if isinstance(node, list) and isinstance(key, int) and key < len(node):
            node = node[key]
            if isinstance(node, dict) and node:
                owner, found = node, next(iter(node))
        elif isinstance(node, dict):
            alike = (k for k in node if keyword(k) == keyword(str(key)))
            spelling = key if key in node else next(alike, None)
            if spelling is None:
                break
            owner, found, node = node, str(spelling), node[spelling]
    return owner, found


def _tables_with(document: Table, key: str) -> Iterator[object]:
    waiting: list[tuple[object, object, object]] = [(None, None, document)]
    while waiting:
        owner, name, node = waiting.pop()
        if name == key:
            yield owner
        if isinstance(node, dict):
            waiting += [(node, k, v) for k, v in reversed(node.items())]
        elif isinstance(node, list):
            waiting += [(None, None, item) for item in reversed(node)]


def _is_key(text: str, token: re.Match[str]) -> bool:
    line = text[text.rfind("\n", 0, token.start()) + 1 : token.start()].strip()
    in_header = line.startswith("[") and not re.search("[={]", line)
    return in_header or text[token.end() : token.end() + 40].lstrip()[:1] in ("=", ".")
