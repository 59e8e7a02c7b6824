"""What a report is made of: a headline, rows and a plot, with numbers rounded for them."""

from collections.abc import Callable, Iterable, Sequence
from typing import Literal, NamedTuple, Protocol

from hoselay.errors import UnbalancedError
from hoselay.numerals import decimals, rounded
from hoselay.solve.remarks import Caution, ResultWarning
from hoselay.solve.result import Result
from hoselay.units import Quantity, Unit

Tone = Literal[
    "plain", "title", "strong", "muted", "warning", "big", "trial", "chosen", "key", "button"
]

NBSP = "\u00a0"  # a no-break space


class Drawing(Protocol):
    """Something that lays itself out. `spell` gives text as the console can show it."""

    def lines(self, width: int, spell: Callable[[str], str]) -> Iterable[tuple[str, Tone]]: ...


class Row(NamedTuple):
    text: str = ""
    label: str = ""  # in a column to its left
    value: str = ""  # in a column to its right
    tone: Tone = "plain"
    indent: int = 0
    drawing: Drawing | None = None  # in place of all the above


class Headline(NamedTuple):
    """The big number at the top of a report. With no number, its label is a warning."""

    label: str
    number: str
    unit: str
    asides: tuple[str, ...] = ()
    details: tuple[str, ...] = ()  # these wrap, so they never shrink the number
    alarm: str = ""  # a warning to show beside the number


class Curve(NamedTuple):
    label: str
    xs: Sequence[float]
    ys: Sequence[float] | Callable[[float], float]  # a function is called only to draw the curve

    def heights(self) -> Sequence[float]:
        return [*map(self.ys, self.xs)] if callable(self.ys) else self.ys


class Plot(NamedTuple):
    """A plot's data, already in display units."""

    x_label: str  # the quantity and its unit: "Flow, gpm"
    y_label: str
    curves: list[Curve]
    marks: list[tuple[float, float, str]]
    limit: float | None = None  # a vertical line, at this x
    key: tuple[str, ...] = ()  # what each mark and line means


class ProfileSlot(NamedTuple):
    """Where a large screen may plot the pressure along a lay."""

    result: Result
    working_from: int  # the row from which a wide screen may use two columns, to make room


class Report(NamedTuple):
    rows: list[Row]
    headline: Headline | None = None
    plot: Plot | None = None
    profile: ProfileSlot | None = None


def message(text: str, tone: Tone = "warning") -> Report:
    return Report([Row(text, tone=tone)])


def warning_rows(warnings: Iterable[ResultWarning]) -> list[Row]:
    return [Row(f"WARNING: {warning.message}", tone="warning") for warning in warnings]


def caution_rows(notes: Iterable[str]) -> list[Row]:
    """One row for all the cautions among these notes, to go under the warnings."""
    text = " ".join(note for note in notes if isinstance(note, Caution))
    return [Row(f"Caution: {text}", tone="strong")] if text else []


def without_cautions(notes: Iterable[str]) -> list[str]:
    return [note for note in notes if not isinstance(note, Caution)]


def note_rows(notes: Iterable[str]) -> list[Row]:
    return [Row(f"Note: {note}", tone="muted") for note in notes]


def pressure_places(unit: Unit) -> int:
    """Return the decimal places for pressures in the working: at least one, and two in bar."""
    return max(unit.places, 1)


def fixed(value: float, unit: Unit) -> str:
    """Format a pressure with a fixed number of decimals, for a column of the working."""
    return decimals(unit.of(value), pressure_places(unit))


def gauge(pressure: Quantity) -> str:
    """Format a pressure to pump, without its unit."""
    return rounded(pressure.number, pressure.unit.places)


def minutes_and_seconds(minutes: float) -> str:
    """Format how long water lasts, rounded down to the second."""
    whole, seconds = divmod(int(minutes * 60 + 1e-6), 60)
    return f"{whole} min {seconds} s" if whole else f"{seconds} s"


def rounding_gap(values: Sequence[float], total: float, unit: Unit) -> str:
    """Return what the printed values lack of the printed total, or "" if they add up."""
    gap = float(fixed(total, unit)) - sum(float(fixed(value, unit)) for value in values)
    # Each figure, and the total, is within half of its last digit.
    if abs(gap) > (len(values) + 1) * 0.5001 * 10 ** -pressure_places(unit) + 1e-9 * abs(total):
        raise UnbalancedError(f"{decimals(abs(gap), pressure_places(unit))} {unit.symbol}")
    text = decimals(gap, pressure_places(unit))
    return text if float(text) else ""
