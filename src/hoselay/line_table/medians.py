"""Each hose's coefficient, as the department's own pressures imply it."""

from collections import defaultdict
from collections.abc import Iterable
from statistics import median
from typing import NamedTuple

from hoselay.catalog.department import Department
from hoselay.line_table.working import Implied, WorkedRow

# A line disagrees if it is off by both of these. Charts round to 5 psi, which is much on 2½ in.
_APART, _APART_PSI = 0.2, 6
_SAME = 0.02


class HoseMedian(NamedTuple):
    hose: str
    lines: tuple[Implied, ...]

    @property
    def c(self) -> float:
        return median(line.c for line in self.lines)

    def disagrees(self, line: Implied) -> bool:
        gap = abs(line.c - self.c)
        return gap > _APART * self.c and gap * line.psi_per_c > _APART_PSI

    @property
    def is_well_founded(self) -> bool:
        """Whether two lines or more agree on it, and they are the most."""
        agreeing = sum(not self.disagrees(line) for line in self.lines)
        return agreeing >= 2 and 2 * agreeing > len(self.lines)

    def is_in_force(self, department: Department) -> bool:
        hose = department.hose(self.hose)
        return not hose.card and abs(hose.c.value / self.c - 1) < _SAME


def medians_of(rows: Iterable[WorkedRow]) -> dict[str, HoseMedian]:
    """By the hose's name. A row that is still in doubt does not count."""
    lines = defaultdict[str, list[Implied]](list)
    for row in rows:
        if row.implied and not row.faults:
            lines[row.implied.hose].append(row.implied)
    return {hose: HoseMedian(hose, tuple(each)) for hose, each in lines.items()}
