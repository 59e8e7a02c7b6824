"""Undo and redo, for any page whose state is one immutable value."""

from typing import Generic, TypeVar

State = TypeVar("State")


class History(Generic[State]):
    def __init__(self, first: State) -> None:
        self.current = first
        self._past: tuple[State, ...] = ()
        self._undone: tuple[State, ...] = ()

    def record(self, state: State) -> None:
        """Make this the current state. One equal to it is not a step to undo."""
        if state != self.current:
            self._past, self._undone = (*self._past, self.current), ()
            self.current = state

    def undo(self) -> bool:
        """Go back one state. Return whether there was one."""
        if not self._past:
            return False
        self._undone = (*self._undone, self.current)
        self.current, self._past = self._past[-1], self._past[:-1]
        return True

    def redo(self) -> bool:
        """Go forward one undone state. Return whether there was one."""
        if not self._undone:
            return False
        self._past = (*self._past, self.current)
        self.current, self._undone = self._undone[-1], self._undone[:-1]
        return True
