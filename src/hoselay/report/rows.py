"""What a report is made of: a headline, rows and a plot, with numbers rounded for them."""

from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from hoselay.numerals import rounded
from hoselay.solve.remarks import ResultWarning
from hoselay.units import Quantity, Unit

Tone = Literal["plain", "title", "strong", "muted", "warning", "big", "chosen"]

GLUE = "\u00a0"  # a space that a row does not break at


class Row(NamedTuple):
    text: str = ""
    label: str = ""  # in a column to its left
    value: str = ""  # against the right edge
    tone: Tone = "plain"
    indent: int = 0


class Headline(NamedTuple):
    """The one number that dominates an answer. With no number, its label is a warning."""

    label: str
    number: str
    unit: str
    asides: tuple[str, ...] = ()
    changes: tuple[str, ...] = ()  # to the preset; these wrap, where asides would shrink the number


class Curve(NamedTuple):
    label: str
    xs: Sequence[float]
    ys: Sequence[float]


class Plot(NamedTuple):
    """In the units that it is shown in."""

    x_label: str
    y_label: str
    curves: list[Curve]
    marks: list[tuple[float, float, str]]
    limit: float | None = None  # an upright line, at this x
    caption: str = ""


class Report(NamedTuple):
    rows: list[Row]
    headline: Headline | None = None
    plot: Plot | None = None


def message(text: str, tone: Tone = "warning") -> Report:
    return Report([Row(text, tone=tone)])


def warning_rows(warnings: Iterable[ResultWarning]) -> list[Row]:
    return [Row(f"WARNING: {caution.message}", tone="warning") for caution in warnings]


def note_rows(notes: Iterable[str]) -> list[Row]:
    return [Row(f"Note: {note}", tone="muted") for note in notes]


def pressure_places(unit: Unit) -> int:
    """Working is shown to a decimal; in bar, where that is coarse, to two."""
    return max(unit.places, 1)


def fixed(value: float, unit: Unit) -> str:
    """A pressure for a column of working."""
    return f"{unit.of(value):z.{pressure_places(unit)}f}"


def gauge(pressure: Quantity) -> str:
    """A pressure to pump, as a bare number."""
    return rounded(pressure.number, pressure.unit.places)


def adding_up(values: Sequence[float], total: float, unit: Unit) -> list[str]:
    """The values rounded so that, as printed, they add up to the total as printed."""
    places = pressure_places(unit)
    scaled = [unit.of(value) * 10**places for value in values]
    whole = [int(fixed(value, unit).replace(".", "")) for value in values]
    short = int(fixed(total, unit).replace(".", "")) - sum(whole)
    sign = 1 if short > 0 else -1
    nearest_first = sorted(range(len(values)), key=lambda n: sign * (whole[n] - scaled[n]))
    for index in nearest_first[: abs(short)]:
        whole[index] += sign
    return [f"{each / 10**places:z.{places}f}" for each in whole]
