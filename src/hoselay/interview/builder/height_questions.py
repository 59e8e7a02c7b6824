"""The questions about height.

Every answer is measured from the pump, and a line keeps to floors or to rises, whichever it began
with. So a later answer replaces an earlier one, and no climb can be counted twice.
"""

from collections.abc import Sequence
from typing import Any

from hoselay.interview.builder.shorthands import amount
from hoselay.interview.option import Option
from hoselay.interview.questions import Asking, Pick, Type
from hoselay.layout.describe import describe
from hoselay.layout.steps import Floor, Rise, Step, Storey
from hoselay.schema.values import HEIGHT
from hoselay.solve.network.terms import Basis

Height = Floor | Rise
LEVEL = "level"
_FLOOR = Option(Floor, "On another floor", "up in a building, or down in its basement")
_RISE = Option(Rise, "Higher or lower", "by its height: a slope, a roof, a ladder")


def height_after(path: Sequence[Step]) -> Height | None:
    """Where these steps from the pump end, as one step. None if they give no height."""
    heights = [step for step in path if isinstance(step, Height)]
    last = heights[-1] if heights else None
    if not isinstance(last, Rise):
        return last
    total = sum(step.rise.to(last.rise.unit).number for step in heights if isinstance(step, Rise))
    return Rise(last.rise._replace(number=round(total, 6)))


class HeightQuestions:
    """Each method gives the step to add, or None for no change of height.

    `so_far` is the height already counted, and `like` the one to start from.
    """

    def __init__(self, basis: Basis, so_far: Height | None, like: Height | None) -> None:
        self._units, self._so_far, self._like = basis.units, so_far, like
        self._ground = basis.rules.ground_floor

    def at_end(self, subject: str, *, has_floors: bool = True) -> Asking:
        """For the end of a line. A height already counted is not asked for again."""
        if self._so_far:
            return None
        level = Option(LEVEL, "Level with the pump", "no height to add")
        options: list[Option[Any]] = [level, _FLOOR, _RISE] if has_floors else [level, _RISE]
        kind = yield Pick("height.end", f"How high is {subject}?", options, type(self._like))
        return None if kind == LEVEL else (yield from self.of(subject, kind))

    def of_pipe(self) -> Asking:
        """One question, at which Enter alone leaves the pipe level."""
        if isinstance(self._so_far or self._like, Floor):
            floor = yield from self._floor("its far end", may_be_level=True)
            return None if floor == self._so_far else floor
        rise = yield from self._rise("its far end", may_be_level=True)
        return rise if rise.rise.number else None

    def of(self, subject: str, kind: type[Height] | None = None) -> Asking:
        """For a place that is not level with the pump. `kind` is used if none is set yet."""
        if self._so_far:
            kind = type(self._so_far)
        elif kind is None:
            prompt = f"How high is {subject}?"
            kind = yield Pick("height.kind", prompt, [_FLOOR, _RISE], type(self._like))
        return (yield from (self._floor if kind is Floor else self._rise)(subject))

    def _about(self, usual: str) -> str:
        if not self._so_far:
            return usual
        return f"Counted so far: {describe(self._so_far, self._units)}. This replaces it."

    def _floor(self, subject: str, *, may_be_level: bool = False) -> Asking:
        # There is no usual floor, because one Enter too many must not invent one.
        default = self._like.floor if isinstance(self._like, Floor) else None
        start = self._so_far.floor if isinstance(self._so_far, Floor) else self._ground
        if may_be_level and default is None:
            default = start
        about = self._about(f"{self._ground} is the ground floor, -1 the first basement.")
        prompt = f"Which floor is {subject} on?"
        return Floor(
            (yield Type("height.floor", prompt, Storey(self._ground), default, 1, about, start))
        )

    def _rise(self, subject: str, *, may_be_level: bool = False) -> Asking:
        prompt = f"How far above the pump is {subject}?"
        about = self._about("Below the pump is negative.")
        question = amount(self._units, "height.rise", prompt, HEIGHT, 0, about)
        counted = self._so_far.rise if isinstance(self._so_far, Rise) else question.default
        default = self._like.rise if isinstance(self._like, Rise) else None
        if may_be_level and default is None:
            default = counted
        total = yield question._replace(default=default, start=counted)
        more = round(total.number - counted.to(total.unit).number, 6)
        return Rise(HEIGHT.check(total._replace(number=more)))
