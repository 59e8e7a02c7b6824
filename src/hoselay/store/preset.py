"""One layout file. It is parsed only when its layout is wanted, so a long list opens at once."""

import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cached_property
from pathlib import Path

import tomli_w

from hoselay.errors import HoselayError, printable
from hoselay.layout.files import loads
from hoselay.layout.model import Layout
from hoselay.schema import toml_files
from hoselay.store import files

ENDINGS = (".toml", ".toml.txt")  # Notepad adds .txt unasked
# A name as the app writes it. Any other spelling is found by parsing the file.
_NAME = r'(?:format = \d+\n|#.*\n|\n)*+name = "([^"\\\n]{1,80})"\n'
_NAME_IN_A_BROKEN_FILE = r"""(?im)^\s*name\s*=\s*["'“„]([^"“”\n]{1,80})["'”“]"""


def stem_of(file: str) -> str:
    """What a layout that gives no name is called."""
    stem = re.sub(r"(?i)\.toml(\.txt)?$", "", file)
    return " ".join(printable(stem)[:80].split()) or "Unnamed"


def with_own_name(text: str, name: str) -> str:
    """A layout's text, with `name` added if it has none."""
    with suppress(HoselayError):
        if not loads(text).name:
            return tomli_w.dumps({"name": name}) + text
    return text


class Preset:
    def __init__(
        self, path: Path, *, is_standard: bool = False, known_as: str = "", text: str | None = None
    ) -> None:
        """`known_as` is the name that its file had, if it is now a backup.

        `text` stands in for the file's, to preview a change.
        """
        self.path, self.is_standard = path, is_standard
        self._known_as = known_as
        self.replaces_standard = False
        self._fault: HoselayError | None = None
        try:
            self.text = files.read_text(path) if text is None else text
        except HoselayError as error:
            self.text, self._fault = "", error
        self.is_busy = isinstance(self._fault, files.BusyError)  # so its name is not known

    @property
    def file_notes(self) -> tuple[str, ...]:
        return toml_files.encoding_notes(self.text, self.path.name)

    @cached_property
    def name(self) -> str:
        return self.given_name or stem_of(self._known_as or self.path.name)

    @cached_property
    def given_name(self) -> str:
        """The name that the file itself gives, even if it is broken; or nothing."""
        if (found := re.match(_NAME, self.text)) and found[1].isprintable() and found[1].strip():
            return " ".join(found[1].split())
        with suppress(HoselayError):
            return self._as_written.name
        found = re.search(_NAME_IN_A_BROKEN_FILE, self.text[:2000].partition("[[")[0])
        return " ".join(printable(found[1] if found else "").split())

    @cached_property
    def _as_written(self) -> Layout:
        if self._fault:
            raise self._fault
        return loads(self.text, str(self.path))

    @property
    def layout(self) -> Layout:
        """The parsed layout. Raises if the file cannot be read."""
        return self._as_written._replace(name=self.name)

    @contextmanager
    def error_context(self) -> Iterator[None]:
        """Name the file and line in any error raised inside."""
        with toml_files.error_location(str(self.path), self.text):
            yield

    def hazards(self) -> list[str]:
        """Warnings to show before overwriting this file."""
        if self.is_standard:
            return []
        now = Preset(self.path)
        hazards = []
        if now.text != self.text and self.path.exists():
            hazards.append("Its file has changed on disk since it was opened.")
        if toml_files.has_comments(now.text):
            hazards.append("Its file holds comments, which saving will drop.")
        return hazards
