"""What a chart's cell may hold in place of one figure: nothing, two figures, or a date."""

import datetime
import re

from hoselay.numerals import inches, tidy
from hoselay.schema.values import fold

TWO_VALUES = "That is two figures, and only one can be used."
DATE = "That is a date. A spreadsheet turns a size such as 7/8 or 1-1/8 into one."
FORMULA = (
    "That is a formula or its error, and hoselay runs none. "
    "Type its figure, or open the file in a spreadsheet and save it again."
)
_FIGURE = r"([0-9]+(?:[.,][0-9]+)?) *([a-z'/]*?)"
_TWO_FIGURES = re.compile(rf"{_FIGURE} *(?:-|/|~|;|&|, | to | or |(?<= )(?=[1-9])) *{_FIGURE}")
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH = rf"(?:{'|'.join(_MONTHS)})[a-z]*\.?"
_DATE = re.compile(
    r"(?:[0-9]{1,4}([-/.])[0-9]{1,2}\1[0-9]{2,4}|[0-9]{1,2}/[0-9]{1,2}/[0-9]"
    rf"|[0-9]{{1,2}}[-. ]+{_MONTH}(?:[- ][0-9]{{2,4}})?|{_MONTH}[- ][0-9]{{1,2}}(?:, [0-9]{{4}})?"
    r"|(?P<serial>[34][0-9]{4}))(?:[ t]00:00(?::00)?)?(?![0-9a-z])"
)
_DAY_ZERO = datetime.date(1899, 12, 30)  # of a spreadsheet's day numbers


def is_nothing(text: str) -> bool:
    return fold(text).strip("-—") in ("", "n/a", "na", "none")


def is_formula(text: str) -> bool:
    return bool(re.match(r"=|#[A-Z/0]+[!?]|#N/A", text))


def two_values(text: str) -> list[str]:
    """Both figures of a range or a pair, the higher first. Nothing for any other text.

    >>> two_values("75-80"), two_values("130/150 psi"), two_values("6 1/2"), two_values("1 200")
    (['80', '75'], ['150 psi', '130 psi'], [], [])
    """
    found = _TWO_FIGURES.fullmatch(fold(text)[:80])
    if not found or re.match(r"[0-9] [0-9]{3}", found[0]):
        return []
    numbers = sorted({found[1], found[3]}, key=lambda x: -float(x.replace(",", ".")))
    return [f"{number} {found[4] or found[2]}".strip() for number in numbers]


def sizes_in_date(text: str) -> list[str] | None:
    """The text with its date put back as each size that it may have been. None if it has no date.

    >>> sizes_in_date("8-Jul at 50"), sizes_in_date("1/1/2008"), sizes_in_date("1-1/8")
    (['7/8 at 50'], ['1-1/8'], None)
    """
    text = tidy(text).strip()
    if not (found := _DATE.match(text.lower())):
        return None
    date = found[0]
    if found["serial"]:
        date = str(_DAY_ZERO + datetime.timedelta(int(found["serial"])))
    numbers = [
        int(part) if part.isdigit() else _MONTHS.index(part[:3]) + 1
        for part in re.findall(r"[0-9]+|[a-z]{3,}", date)[:3]
    ]
    one, other, year = [*numbers[1:], numbers[0]] if numbers[0] > 31 else [*numbers, 0][:3]
    orders = ((one, other), (other, one))
    parts = [(*pair, year % 100) for pair in orders] + [(0, *pair) for pair in orders]
    sizes = [
        whole + top / bottom
        for whole, top, bottom in parts
        if bottom in (2, 4, 8, 16) and top % 2 and top < bottom and whole <= 4
    ]
    return [inches(size, glyphs=False) + text[found.end() :] for size in dict.fromkeys(sizes)]
