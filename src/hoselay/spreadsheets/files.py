"""Sheets from a file or from pasted text, whatever the separator and the encoding."""

import csv
import io
from pathlib import Path

from hoselay.errors import InputError, unknown
from hoselay.schema import toml_files
from hoselay.spreadsheets.headings import heading_score
from hoselay.spreadsheets.sheet import Sheet, sheet_of
from hoselay.store import files

LARGEST_WORKBOOK = 5 * 1024 * 1024
_READ = (".csv", ".tsv", ".xlsx", ".xlsm")
_NOT_READ = (".xls", ".xlsb", ".ods", ".numbers")
_OLD_OR_LOCKED = b"\xd0\xcf\x11\xe0"  # how an .xls starts, and an .xlsx with a password


def is_spreadsheet(path: Path) -> bool:
    """A .txt may be a spreadsheet's, or a layout file that Notepad saved."""
    if path.suffix.lower() == ".txt" and ".toml" not in path.name.lower():
        return b"[" not in files.read_bytes(path)
    return path.suffix.lower() in (*_READ, *_NOT_READ)


def read(path: Path, sheet: str | None = None) -> tuple[list[Sheet], tuple[str, ...]]:
    """The file's sheets, or only the one named, and notes of what was assumed."""
    data = files.read_bytes(path, LARGEST_WORKBOOK)
    if path.suffix.lower() in _NOT_READ or data.startswith(_OLD_OR_LOCKED):
        raise InputError("This kind cannot be read. Save it as .xlsx or CSV, with no password.")
    is_workbook = data.startswith(b"PK\x03\x04")
    if len(data) > (LARGEST_WORKBOOK if is_workbook else toml_files.LARGEST_FILE):
        raise InputError(
            "The file is over the limit of 1 MB for CSV, or 5 MB for .xlsx. "
            "Copy the chart alone to a new file."
        )
    if not is_workbook:
        if sheet:
            raise InputError("A CSV file has no sheets to choose from. Name none.")
        if not (text := toml_files.decode(data)):
            raise InputError("The file is empty. Save or copy it again.")
        return [from_text(text)], toml_files.encoding_notes(text, path.name)
    from hoselay.spreadsheets import workbook  # It loads openpyxl.

    sheets = workbook.read(data, sheet)
    if not sheet:
        return sheets, ()
    if not (named := [each for each in sheets if each.name.casefold() == sheet.casefold()]):
        raise unknown("sheet", sheet, [each.name for each in sheets])
    return named, ()


def from_text(text: str) -> Sheet:
    """The separator is the one that gives the most headings, or else the most cells."""
    text = text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
    sheets = [_split(text, separator) for separator in "\t;,|"]
    scores = [max(map(heading_score, sheet.rows), default=0) for sheet in sheets]
    if max(scores):
        return sheets[scores.index(max(scores))]
    return next((x for x in sheets if x.rows and len(x.rows[0]) > 1), sheets[0])


def _split(text: str, separator: str) -> Sheet:
    def rows(*, has_quotes: bool) -> list[list[str]]:
        return list(
            csv.reader(
                io.StringIO(text),
                delimiter=separator,
                quoting=csv.QUOTE_MINIMAL if has_quotes else csv.QUOTE_NONE,
                skipinitialspace=True,
                strict=True,
            )
        )

    try:
        return sheet_of("", rows(has_quotes=True))
    except csv.Error:  # A mark for inches or a ditto looked like the start of a quotation.
        try:
            return sheet_of("", (map(_unquoted, row) for row in rows(has_quotes=False)))
        except csv.Error:
            raise InputError("A cell is far too long. Check that this is the chart.") from None


def _unquoted(cell: str) -> str:
    cell = cell.strip()
    is_quoted = len(cell) > 1 and cell[0] == cell[-1] == '"'
    return cell[1:-1].replace('""', '"') if is_quoted else cell
