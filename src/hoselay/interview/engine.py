"""The engine that records answers, and replays them to go back.

An interview is a list of parts. A part is a generator that yields questions and is sent their
answers. It may be replayed, so it must save nothing until its last answer. It then returns None to
go on to the next part in the list, or else the part to go to.
"""

from collections.abc import Callable, Sequence
from typing import Any, Generic, TypeVar

from hoselay.interview.questions import Asking, Question

State = TypeVar("State")
InterviewPart = Callable[[State], Asking]


class Interview(Generic[State]):
    """Call `replay` to reach the first question."""

    state: State
    question: Question

    def __init__(self, parts: Sequence[InterviewPart[State]], start: Callable[[], State]) -> None:
        """`start` gives the state that a part works on, each time that the part is played."""
        self._parts, self._start, self._part = parts, start, parts[0]
        self.answers: list[Any] = []  # These are the current part's only.
        # The trail has the parts that led here, and whether each asked anything.
        self._trail: dict[InterviewPart[State], bool] = {}

    def replay(self) -> None:
        """Play the current part from its start, as far as its answers go."""
        self.state = self._start()
        self._asking = self._part(self.state)
        for answer in (None, *self.answers):
            self._send(answer)

    def answer(self, answer: Any) -> None:
        self.answers.append(answer)
        self._send(answer)

    def back(self) -> bool:
        """Undo an answer, or else reopen the last part that asked. False if there is neither."""
        if self.answers:
            self.answers.pop()
            self.replay()
        elif earlier := [part for part, has_asked in self._trail.items() if has_asked]:
            self._begin(earlier[-1])
        else:
            return False
        return True

    def state_after(self, answer: Any) -> State:
        """A new state, as this answer would leave it. The answer must not be a part's last."""
        asking = self._part(state := self._start())
        for each in (None, *self.answers, answer):
            asking.send(each)
        return state

    def _send(self, answer: Any) -> None:
        try:
            self.question = self._asking.send(answer)
        except StopIteration as end:
            self._trail[self._part] = bool(self.answers)
            self._begin(end.value or self._parts[self._parts.index(self._part) + 1])

    def _begin(self, part: InterviewPart[State]) -> None:
        # Returning to a part forgets the way since then, so that Esc never retraces a loop.
        while part in self._trail:
            self._trail.popitem()
        self._part, self.answers = part, []
        self.replay()
