"""What a calculator declares. The command line makes flags from it, and the app a page."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from hoselay.calculators.rig_lines import RigLine
from hoselay.catalog.department import Department
from hoselay.doubts.doubt import Doubt
from hoselay.numerals import figures
from hoselay.report.rows import Report, Row, note_rows, warning_rows
from hoselay.schema.records import Field, Table
from hoselay.solve.remarks import department_warnings
from hoselay.units import UNIT, US, Quantity, Units

Typed = Mapping[str, object]  # what the user entered, by field key
_EXAMPLE_PRESSURES = {"static": 5, "residual": 4, "pitot": 2, "pump": 8, "loss": 1.5}  # bar


class Destination(NamedTuple):
    """A field of another calculator, which one button fills in."""

    calculator: str  # its name in the registry
    key: str


WATER_SUPPLIES = (Destination("relay", "flow"), Destination("shuttle", "flow"))


class Calculation(NamedTuple):
    report: Report
    data: Table  # what --json prints
    doubt: tuple[str, Doubt[str]] | None = None  # a field's key, and the texts to choose from
    comparisons: Callable[[], list[Row]] | None = None  # further rows, made once the keys stop
    with_lines: Callable[[Sequence[RigLine]], Report] | None = None  # `report`, for a rig's lines
    flow: float | None = None  # what `Calculator.carries_flow_to` carries
    american: tuple[str, ...] = ()  # the American figures that move it, which are noted abroad


Work = Callable[[Typed, Department, Units], Calculation]


class Calculator(NamedTuple):
    fields: tuple[Field, ...]
    work: Work
    examples: tuple[str, ...]  # flags, for --help
    metric_examples: tuple[str, ...] = ()  # the same outside the US; see `examples_for`
    uses_rig: bool = False  # the command takes --rig
    has_plot: bool = False  # the page offers a full-screen plot
    has_csv: bool = False  # the command takes --csv; `data` must be flat, bar notes and warnings
    saves_coefficient: bool = False  # --save and F6 store `data["c"]` as a department hose's
    carries_flow_to: tuple[Destination, ...] = ()  # the page has a button for each
    form_defaults: Mapping[str, str] = {}  # text already in the form when it first opens
    adjust_flags: Callable[[Typed], Typed] = dict  # applied to the command's flags before `work`
    own_form: tuple[tuple[Field, ...], Work] | None = None  # if the app's fields are not the flags

    def for_the_app(self) -> "Calculator":
        if self.own_form is None:
            return self
        fields, work = self.own_form
        return self._replace(fields=fields, work=work)

    def examples_for(self, department: Department) -> list[str]:
        """The examples in the department's units, with its region's largest hose."""
        if department.system is US:
            return list(self.examples)
        region, pressure = department.region, department.system.bare["pressure"]
        hoses = region.hoses.values() or [department.hose("125 mm")]
        hose = max(hoses, key=lambda hose: hose.size.value)
        values = {
            "hose": hose.name.replace(" ", ""),
            "flow": figures(region.relay.flow.number) if region.relay.flow else "3000",
        }
        for name, bar in _EXAMPLE_PRESSURES.items():
            values[name] = figures(Quantity(bar, UNIT["bar"]).to(pressure).number)
        return [each.format_map(values) for each in self.metric_examples]

    def calculate(self, typed: Typed, department: Department, units: Units) -> Calculation:
        """Run `work`, and add what every answer must say about whose figures it uses."""
        done = self.work(typed, department, units)
        notes = (
            *department.region.fallback_notes(done.american),
            *department.file_notes,
            *department.rig_notes,
        )
        warnings = department_warnings(department)
        if not (notes or warnings):
            return done

        def remarked(report: Report) -> Report:
            return report._replace(rows=[*warning_rows(warnings), *report.rows, *note_rows(notes)])

        remarks = {
            "notes": [*notes, *done.data.get("notes", ())],
            "warnings": [*(each._asdict() for each in warnings), *done.data.get("warnings", ())],
        }
        with_lines = done.with_lines
        return done._replace(
            report=remarked(done.report),
            data=done.data | remarks,
            with_lines=(lambda lines: remarked(with_lines(lines))) if with_lines else None,
        )
