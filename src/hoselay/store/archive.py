"""Export and read a zip of a department and its presets.

Member names are validated, and never used as paths to write to.
"""

import io
import os
import re
import time
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import tomli_w

from hoselay.catalog.approval import Approval
from hoselay.catalog.department import UNFINISHED
from hoselay.errors import InputError, quoted
from hoselay.numerals import counted
from hoselay.schema import toml_files
from hoselay.solve.network.build import build_network
from hoselay.store import approval as approval_file
from hoselay.store import department as department_file
from hoselay.store import files, settings
from hoselay.store.data_folder import DataFolder
from hoselay.store.library import Library, find

LARGEST_ARCHIVE = 20 * 1024 * 1024
MOST_FILES = 2000
USUAL_NAME = "hoselay-export.zip"
_HIDDEN = "hidden.toml"
_ZIP_DATES = (1980, 1, 1, 0, 0, 0), (2107, 12, 31, 0, 0, 0)  # the first and last that one can hold
_CLUTTER = re.compile(r"(?i)(^|/)(__MACOSX/.*|\.DS_Store|Thumbs\.db|desktop\.ini|)$")
# One folder may wrap it all, as it does when someone zips the data folder by hand.
_MEMBER = re.compile(
    r"(?i)(?:[^/]+/)??(?:((?:approved|department|hidden|settings)\.toml)|presets/[^/]+\.toml)(?:\.txt)?"
)
# The rest of a data folder, which stays with its laptop.
_LOCAL = re.compile(
    r"(?i)(?:[^/]+/)?(?:(?:removed|drafts|logs)/[^/]+|(?:presets/)?[.~][^/]*"
    r"|(?:board|drills)\.toml|(?:last|unfinished)-import\.json)"
)


class Contents(NamedTuple):
    department: str | None
    layouts: dict[str, str]  # each file's text, by its name
    hidden: tuple[str, ...] = ()  # standard presets that the department does not use
    approval: Approval | None = None

    @property
    def notes(self) -> tuple[str, ...]:
        texts = {department_file.FILE: self.department or ""} | self.layouts
        return tuple(x for name in texts for x in toml_files.encoding_notes(texts[name], name))

    def __str__(self) -> str:
        presets = counted(len(self.layouts), "preset")
        held = f"the department and {presets}" if self.department else presets
        return f"{held}, with {self.approval.revision.signature}" if self.approval else held


def export(home: DataFolder, path: Path) -> Contents:
    """Write the archive. Each file is validated first, so a broken one never reaches other rigs."""
    if path.suffix.lower() != ".zip":
        raise InputError(f"An export is a zip file, so {quoted(path.name)} must end in .zip.")
    if unfinished := home.recover():
        raise InputError(f"Nothing was exported. {UNFINISHED} {unfinished}")
    stamps = home.import_stamps()
    contents = _contents_of(home)
    if home.import_stamps() != stamps:
        raise InputError("Nothing was exported: another hoselay was importing. Try again.")
    data = _packed(contents)
    try:
        _unpacked(data)
    except InputError as error:
        error.cause += " Nothing was exported, since import would refuse it."
        raise
    files.write(path, data)
    return contents


def _contents_of(home: DataFolder) -> Contents:
    department, layouts, presets = department_file.load(home), {}, Library(home).own()
    department.check_rig_count()
    if len(presets) > MOST_FILES:
        raise InputError(
            f"Nothing was exported. The limit is {MOST_FILES:,} files. Delete some presets."
        )
    names: set[str] = set()
    for preset in presets:
        with preset.error_context():
            build_network(preset.layout, department, department.units)
        if preset.name in names:
            find(presets, preset.name)  # refuses a name that two files hold
        names.add(preset.name)
        if "\\" in preset.path.name or not preset.path.name.isprintable():
            raise InputError(
                f"A zip cannot hold a file called {quoted(preset.path.name)}. Rename it."
            )
        layouts[f"presets/{preset.path.name}"] = preset.text
    if department.missing:
        raise InputError(f"Nothing was exported. {department.missing}")
    contents = Contents(
        department_file.read_text(home) or None,
        layouts,
        settings.load(home).hidden,
        _approval_in(home),
    )
    if not (contents.department or layouts or contents.approval):
        raise InputError("There is nothing to export yet. Set up the department, or save a preset.")
    return contents


def _packed(contents: Contents) -> bytes:
    texts = {}
    if contents.department:
        texts[department_file.FILE] = contents.department
    if contents.approval:
        texts[approval_file.FILE] = approval_file.dumps(contents.approval)
    if contents.hidden:
        texts[_HIDDEN] = tomli_w.dumps({"format": toml_files.FORMAT, "hidden": contents.hidden})
    # A laptop with a flat clock battery may think that it is 1970.
    date = min(max(time.localtime()[:6], _ZIP_DATES[0]), _ZIP_DATES[1])
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, text in (texts | contents.layouts).items():
            archive.writestr(zipfile.ZipInfo(name, date), text, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def _approval_in(home: DataFolder) -> Approval | None:
    try:
        return approval_file.load(home)
    except InputError as error:
        error.cause += " Nothing was exported. Approve again first."
        raise


def read(path: Path) -> Contents:
    """Read an archive. A single layout or department file is read as an archive of one."""
    if os.path.isdir(path):  # noqa: PTH112 - Path's can raise
        raise InputError(f"{path} is a folder. Zip it and import that, or give one file in it.")
    data = files.read_bytes(path, LARGEST_ARCHIVE)
    if not data.startswith(b"PK") and path.suffix.lower() != ".zip":
        with toml_files.error_location(str(path)):
            if not (text := toml_files.decode(data)):
                raise _empty()
        is_department = department_file.is_department_file(path)
        return Contents(text, {}) if is_department else Contents(None, {path.name: text})
    with toml_files.error_location(str(path)):
        return _unpacked(data)


def _unpacked(data: bytes) -> Contents:
    if len(data) > LARGEST_ARCHIVE:
        raise _too_large()
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            return _contents_in(archive)
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError):
        raise InputError("The archive is damaged, or locked. Export it again.") from None


def _too_large() -> InputError:
    return InputError(f"The archive is over the limit of 20 MB or {MOST_FILES:,} files.")


def _empty() -> InputError:
    return InputError("The file is empty. Copy or export it again.")


def _wanted(archive: zipfile.ZipFile) -> Iterator[tuple[str, zipfile.ZipInfo]]:
    for member in archive.infolist():
        name = member.filename.replace("\\", "/")
        is_link = member.external_attr >> 28 == 0xA
        if is_link or re.search(r"^/|^[A-Za-z]:|(^|/)\.\.(/|$)", name):
            raise InputError(f"It names {quoted(name)}, outside the data folder. Do not trust it.")
        if not (_CLUTTER.search(name) or _LOCAL.fullmatch(name)):
            yield name, member


def _contents_in(archive: zipfile.ZipFile) -> Contents:
    members = list(_wanted(archive))
    if len(members) > MOST_FILES or sum(each.file_size for _, each in members) > LARGEST_ARCHIVE:
        raise _too_large()
    texts: dict[str, str] = {}
    for name, member in members:
        found = _MEMBER.fullmatch(name)
        name = found[1].lower() if found and found[1] else name
        # Other compression methods can expand without limit before a size is checked.
        is_plain = member.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
        if not found or not is_plain or name in texts:
            raise InputError(
                f"It holds {quoted(name)}, which is not part of an export. Export it again."
            )
        with toml_files.error_location(name), archive.open(member) as file:
            texts[name] = toml_files.decode(file.read(toml_files.LARGEST_FILE + 1))
            if name == department_file.FILE and not texts[name]:
                raise _empty()
    # A data folder zipped by hand lists its hidden presets in its settings.
    listing = _HIDDEN if _HIDDEN in texts else settings.FILE
    with toml_files.error_location(listing):
        hidden = settings.from_table(toml_files.parse(texts.pop(listing, ""))).hidden
    texts.pop(settings.FILE, None)
    if not (texts or hidden):
        raise InputError("The archive is empty. Export it again.")
    approved = texts.pop(approval_file.FILE, None)
    approval = None if approved is None else approval_file.loads(approved, approval_file.FILE)
    return Contents(texts.pop(department_file.FILE, None), texts, hidden, approval)
