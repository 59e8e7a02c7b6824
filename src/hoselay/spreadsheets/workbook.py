"""Read an .xlsx file with openpyxl. A formula gives the value that was saved with it."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from itertools import islice
from typing import Any

from openpyxl import load_workbook
from openpyxl.reader.excel import ExcelReader
from openpyxl.utils.cell import coordinate_to_tuple

from hoselay.errors import HoselayError, InputError
from hoselay.numerals import exact
from hoselay.spreadsheets.sheet import MOST_COLUMNS, Sheet, sheet_of

LARGEST_UNPACKED = 10 * 1024 * 1024
_MOST_PARTS, _MOST_MERGES = 1000, 2000
_LAST_ROW = 1_048_576
_MERGED = re.compile(rb"""mergeCell ref=["']([A-Z]+[0-9]+):([A-Z]+[0-9]+)""")
_HIDDEN_ROW = re.compile(rb"""row (?=[^<>]*hidden=["'](?:1|true))(?:[^<>]*? )??r=["']([0-9]+)""")


def read(data: bytes, wanted: str | None) -> list[Sheet]:
    """Every sheet. A hidden one is left empty, unless it is `wanted`."""
    try:
        _check_size(data)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # These are about styles and drawings.
            return list(_sheets(data, wanted))
    except HoselayError:
        raise
    except Exception as error:  # openpyxl has no error of its own for a damaged file.
        raise InputError(
            "The workbook is damaged, or has a password. Save it again, as .xlsx or CSV."
        ) from error


def _check_size(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = archive.infolist()
    # Other compression methods can expand without limit before a size is checked.
    is_plain = all(x.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for x in parts)
    size = sum(part.file_size for part in parts)
    if not is_plain or len(parts) > _MOST_PARTS or size > LARGEST_UNPACKED:
        raise InputError(
            "Unpacked, the workbook is over the limit of 10 MB. Copy the chart alone to a new file."
        )


def _sheets(data: bytes, wanted: str | None) -> Iterator[Sheet]:
    reader = ExcelReader(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
    reader.read()
    formulas = load_workbook(io.BytesIO(data), read_only=True, keep_links=False)
    paths = {sheet.name: link.target for sheet, link in reader.parser.find_sheets()}
    for values in reader.wb.worksheets:
        name = values.title
        is_wanted = name.casefold() == wanted.casefold() if wanted else None
        if not (values.sheet_state == "visible" if is_wanted is None else is_wanted):
            yield Sheet(name, [])
            continue
        pairs = zip(_rows(values), _rows(formulas[name]), strict=True)
        sheet = sheet_of(name, (_texts(*pair) for pair in pairs))
        xml = reader.archive.read(paths[name])
        _fill_merged(sheet, xml)
        yield _without_hidden_rows(sheet, xml)


def _rows(sheet: Any) -> Iterator[tuple[object, ...]]:
    sheet.reset_dimensions()  # Some programs record a size that leaves rows out.
    return islice(sheet.iter_rows(max_col=MOST_COLUMNS + 1, values_only=True), _LAST_ROW)


def _texts(values: tuple[object, ...], formulas: tuple[object, ...]) -> list[str]:
    """A formula with no saved value is given as it is, since a blank would mean something."""
    if formulas.count(None) == len(formulas):
        return []
    return [
        _text(value) if value is not None or formula is None else f"={_text(formula).lstrip('=')}"
        for value, formula in zip(values, formulas, strict=True)
    ]


def _text(value: object) -> str:
    if isinstance(value, datetime.datetime):
        return str(value.date())
    if isinstance(value, float):
        # Four places hold any sixteenth, and drop the noise in a formula's value.
        return exact(round(value, 4))
    return str(value) if isinstance(value, str | int | datetime.date | datetime.time) else ""


def _fill_merged(sheet: Sheet, xml: bytes) -> None:
    """Repeat a merged cell down its rows. In read-only mode openpyxl does not list them."""
    for merged in islice(_MERGED.finditer(xml), _MOST_MERGES):
        (top, left), (bottom, _) = (coordinate_to_tuple(x.decode()) for x in merged.groups())
        for row in sheet.rows[top:bottom]:
            if left <= len(row) and any(row):
                row[left - 1] = sheet.rows[top - 1][left - 1]


def _without_hidden_rows(sheet: Sheet, xml: bytes) -> Sheet:
    """People hide a line that is out of date. In read-only mode openpyxl does not say which."""
    numbers = {int(found[1][:9]) - 1 for found in _HIDDEN_ROW.finditer(xml)}
    hidden = tuple(at for at, row in enumerate(sheet.rows) if at in numbers and any(row))
    rows = [[""] * len(row) if at in numbers else row for at, row in enumerate(sheet.rows)]
    return sheet._replace(rows=rows, hidden=hidden)
