"""Rows as CSV, written so that a spreadsheet keeps text as text."""

import csv
import io
import re
from collections.abc import Sequence

# How the months begin in English, French and German.
_MONTH = (
    "(?:j[aä]n|f[eé][bv]|m[aä]r|mrz|a[pv]r|ma[iy]|jui?[nl]|aug|ao[uû]|sep|o[ck]t|nov|d[eé][cz])"
    "(?:uary?|ruary?|vier|rier|ch|il|let|ust|t?emb(?:er|re)|ob(?:er|re)|[eilrstvyz])?"
)
_PART_OF_A_VALUE = re.compile(f"{_MONTH}|[ap]m?|[etz]")  # as in May 7, 7 pm and 1E3
_CONSTANTS = {"true", "false", "wahr", "falsch", "vrai", "faux"}


class Figure(str):
    """A cell that the program worked out. Any other cell is text."""


def _would_be_converted(text: str) -> bool:
    """Whether a spreadsheet might read the text as a formula, number, date, time or constant."""
    text = text.strip().lower()
    if text[:1] in set("=+-@#＝＋－＠") or text in _CONSTANTS:
        return True
    words = re.findall(r"[^\W\d_]+", text)
    return bool(re.search(r"\d", text)) and all(map(_PART_OF_A_VALUE.fullmatch, words))


def write_csv(rows: Sequence[Sequence[str]], *, semicolon: bool = False) -> bytes:
    """With `semicolon`, cells are parted by semicolons and figures have decimal commas."""

    def written(cell: str) -> str:
        if isinstance(cell, Figure):
            return cell.replace(".", ",") if semicolon else cell
        return f"'{cell}" if _would_be_converted(cell) else cell

    text, width = io.StringIO(), max(map(len, rows))
    csv.writer(text, delimiter=";" if semicolon else ",").writerows(
        [*map(written, row), *[""] * (width - len(row))] for row in rows
    )
    return text.getvalue().encode("utf-8-sig")  # without the BOM, Excel misreads ¾
