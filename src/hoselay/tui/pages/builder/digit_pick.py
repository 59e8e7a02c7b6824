"""A digit picks from a menu at once, but it may have been the start of a number.

The keys after it tell which: nobody starts an answer with the "00" of 200, or the "/8" of 7/8.
"""

import math
import re
from typing import NamedTuple

from hoselay.errors import HoselayError
from hoselay.interview.option import Option
from hoselay.interview.questions import Pick, Question, Type
from hoselay.report.rows import Row
from hoselay.units import Quantity, Units

_REST_OF_A_NUMBER = re.compile(r"0\d|[.,/]")
_REST_OF_A_SIZE = re.compile(r"[ -]|\d/")  # as in 1 3/4, 1-1/8 and 15/16
_ROUND = 25  # Flows, pressures and lengths are mostly multiples of this.


class DigitPick(NamedTuple):
    """In each method, `typed` is what came straight after the digit, at the next `question`."""

    digit: str
    menu: Pick

    def reminder(self, typed: str) -> Row:
        chosen = self.menu.options[int(self.digit) - 1].text
        return Row(f'The {self.digit} before {typed} picked "{chosen}".')

    def is_continued_by(self, typed: str, question: Question) -> bool:
        if isinstance(question, Pick) and not question.read and typed.startswith("0"):
            return True
        if self.menu.read and _REST_OF_A_SIZE.match(typed):
            return True
        return bool(_REST_OF_A_NUMBER.match(typed))

    def names_a_size_with(self, typed: str, question: Question) -> bool:
        """Whether one more digit makes a size on the menu, as in 45 for 45 mm hose."""
        if not (self.menu.read and isinstance(question, Type) and len(typed) == 1):
            return False
        try:
            self.menu.read(self.digit + typed)
        except HoselayError:
            return False
        return True

    def readings(self, typed: str, question: Question, units: Units) -> Pick | None:
        """A question, if the answer is likelier with the digit before it: 150 gpm, and not 50."""
        if not (isinstance(question, Type) and typed.isdecimal()) or question.is_optional:
            return None
        texts = (self.digit + typed, typed)
        try:
            whole, rest = (question.value.read(text, units) for text in texts)
        except HoselayError:
            return None
        if not (isinstance(whole, Quantity) and _is_likelier(whole, rest, question.default)):
            return None
        options = [Option(texts[0], str(whole)), Option(texts[1], str(rest))]
        return Pick(
            "number", "Which do you mean?", options, must_choose=True, rows=[self.reminder(typed)]
        )


def _is_likelier(whole: Quantity, rest: Quantity, usual: Quantity | None) -> bool:
    if usual is None or not usual.number:
        return not rest.number
    if whole.number % _ROUND or rest.number <= 0 or usual.number < 0:
        return False
    return abs(math.log(whole.value / usual.value)) < abs(math.log(rest.value / usual.value))
