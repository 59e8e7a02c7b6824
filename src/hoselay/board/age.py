"""How long ago the Board was changed, and whether it may be from an earlier fire."""

from typing import NamedTuple

from hoselay.numerals import counted

_MINUTE, _HOUR, _DAY = 60, 3600, 86400
_OLD_FROM = _HOUR


class Age(NamedTuple):
    seconds: float

    @property
    def is_known(self) -> bool:
        """False if the change lies in the future, because the clock was set back."""
        return self.seconds > -_MINUTE

    @property
    def is_old(self) -> bool:
        return self.seconds >= _OLD_FROM or not self.is_known

    def __str__(self) -> str:
        if not self.is_known:
            return "at an unknown time"
        for size, name in ((_DAY, "day"), (_HOUR, "hour"), (_MINUTE, "minute")):
            if (count := int(self.seconds // size)) > 0:
                return f"{counted(count, name)} ago"
        return "just now"
