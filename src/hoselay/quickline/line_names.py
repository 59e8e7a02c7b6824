"""Default names for the lines of a typed or built lay."""


class LineNames:
    """Line 1, then Branch 1A and Branch 1B from it, then Branch 1B1 from that."""

    def __init__(self, discharges: int = 0) -> None:
        self._discharges, self._count = discharges, 0
        self._branches: dict[str, int] = {}

    def next(self, feeder: str | None) -> str:
        self._count += 1
        if feeder is None:
            self._discharges += 1
            return f"Line {self._discharges}"
        stem, nth = feeder.partition(" ")[2], self._branches.get(feeder, 0)
        self._branches[feeder] = nth + 1
        if len(stem) > 8 or nth >= 26:
            return f"Branch {self._discharges}-{self._count - 1}"
        return f"Branch {stem}{nth + 1 if stem[-1].isalpha() else chr(ord('A') + nth)}"
