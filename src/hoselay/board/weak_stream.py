"""Why a crew's stream may be weak, from what the panel shows. It never changes a pressure.

The causes follow FDNY's Engine Company Operations, 2021, chapters 5 and 10. The margin of 10 % on a
reading is this project's own.
"""

from typing import Annotated, NamedTuple

from hoselay.catalog.department import Department
from hoselay.catalog.outlets import Automatic
from hoselay.errors import InputError
from hoselay.layout.model import Layout
from hoselay.layout.steps import Nozzle, is_standpipe
from hoselay.layout.tree import family
from hoselay.report.rows import Report, Row, gauge, warning_rows
from hoselay.schema.records import FieldSpec
from hoselay.schema.values import NOZZLE_FLOW, PRESSURE_OR_NONE, Amount
from hoselay.solve.actual_flow import flow_curves
from hoselay.solve.gates import gate_setting
from hoselay.solve.gauge import gauge_step
from hoselay.solve.remarks import ResultWarning
from hoselay.solve.required_pressure import solve_pressure
from hoselay.solve.water_source import INTAKE
from hoselay.units import Quantity, Units

_MARGIN = 0.1
_SAME_FLOW = 0.99
_SHORTAGES = ("over-supply", "over-pump-capacity")
_LEAST_INTAKE = 15  # psi


class PanelReadings(NamedTuple):
    gauge: Annotated[
        Quantity | None,
        FieldSpec(PRESSURE_OR_NONE, "Its gauge", "This discharge's gauge, as it reads now."),
    ] = None
    flow: Annotated[
        Quantity | None,
        FieldSpec(Amount("flow", 0, NOZZLE_FLOW.high), "Flow meter", "This discharge's, if any."),
    ] = None
    intake: Annotated[Quantity | None, INTAKE] = None


class PumpState(NamedTuple):
    """What the Board knows of the whole pump."""

    intake: float = 0.0  # what it should read, if that is known
    warnings: tuple[ResultWarning, ...] | None = None  # None for a lay that is on no Board


class Cause(NamedTuple):
    what: str
    action: str


BURST = Cause("A burst length", "Tell the officer, who decides on shutting down. Then replace it.")
OPEN_GATE = Cause("An open gate on the wye", "Have the crew check its gates.")
KINK = Cause(
    "A kink, or pinched hose",
    "Have it chased, under doors and wheels too. Do not raise the pressure for a kink.",
)
CLOG = Cause("A clogged nozzle, or a shut valve", "Shut down, take off the tip, and clear it.")
ANOTHER_LAY = Cause("More hose or height than was entered", "Check the lay with the crew.")
VALVE = Cause(
    "Its reducing valve is set too low for this lay",
    "More pump pressure will not help. Tell the officer.",
)
TOO_MUCH = Cause(
    "More is asked than the supply or the pump can give",
    "Do not raise the throttle. Shut a line, or get more water.",
)
IN_THE_RISER = Cause(
    "An open outlet or a break in the standpipe, or a reducing valve",
    "Have it searched from the lowest floor up.",
)


class WeakStream:
    """One discharge, as its calibrated figures say that it should be."""

    def __init__(self, lay: Layout, discharge: str, department: Department, units: Units) -> None:
        self._units, self._result = units, solve_pressure(lay, department, units)
        names = {line.name for line in family(lay, discharge)}
        self._lines = [line for line in self._result.lines if line.name in names and line.is_open]
        if not self._lines:
            raise InputError("That line is shut. Open it on the Board, if it is flowing.")
        self._setting = gate_setting(self._lines[0], self._result)
        self._need = self._lines[0].inlet_pressure
        self._outlets = [line for line in self._lines if not line.node.branches]
        steps = [step for line in self._lines for step in line.node.line.run]
        self._has_standpipe = any(map(is_standpipe, steps))
        self._has_automatic = any(
            isinstance(department.nozzle(x.nozzle) if isinstance(x, Nozzle) else x, Automatic)
            for x in steps
        )

    def flow_at(self, pressure: float) -> float:
        """What the discharge should flow with its gauge at this pressure."""
        curves = flow_curves(self._result, [pressure, self._need])
        now, at_need = (sum(curves[line.name][n] for line in self._outlets) for n in (0, 1))
        # The solver has every gate open. Gated at a wye or an outlet, flow moves by the same share.
        given = sum(min(x.flow, x.limited_flow or x.flow) for x in self._outlets)
        return given * now / at_need if at_need else now

    @property
    def _highest(self) -> Quantity:
        """The most that advice may name."""
        limit = self._result.limit.pressure.to(self._setting.unit)
        return min(self._setting, limit, key=lambda each: each.value)

    def causes(self, read: PanelReadings, expected_intake: float, is_short: bool) -> list[Cause]:
        """The likeliest first. `is_short` says that the lines ask more than there is to give."""
        units, at = self._units, self._highest
        throttle = Cause(
            "The throttle or the gate",
            f"Set this gauge to {gauge(at)} {at.unit.symbol}, no higher.",
        )
        least = units.show("pressure", _LEAST_INTAKE, 0)
        supply = Cause(
            "A weak supply, or an empty tank",
            f"Get another supply. Keep a hydrant's intake above {least}.",
        )
        is_starved = read.intake is not None and (
            read.intake.value <= _LEAST_INTAKE
            or read.intake.value < (1 - _MARGIN) * expected_intake
        )
        step = gauge_step(self._result.basis).value
        is_low = read.gauge is not None and read.gauge.value < min(self._need, at.value) - step
        # Behind a reducing valve, a low gauge may cost the crew nothing.
        if read.gauge and self.flow_at(read.gauge.value) > _SAME_FLOW * self.flow_at(at.value):
            is_low = False
        found = self._by_flow(read, throttle, is_low)
        if any(line.is_limited for line in self._outlets):
            found = [VALVE, *(each for each in found if is_low or each != throttle)]
        if is_starved or is_short:
            # More throttle on a failing supply only starves the pump.
            found = [each for each in found if each != throttle]
            # A burst draws the intake down too, and is the greater danger.
            found.insert(1 if found[:1] == [BURST] else 0, TOO_MUCH if is_short else supply)
        elif read.intake is None and (is_low or not (read.gauge or read.flow)):
            found.append(supply)
        return [each for each in found if each not in self._ruled_out]

    @property
    def _ruled_out(self) -> list[Cause]:
        has = {OPEN_GATE: bool(self._lines[0].node.branches), IN_THE_RISER: self._has_standpipe}
        return [cause for cause, is_there in has.items() if not is_there]

    def _by_flow(self, read: PanelReadings, throttle: Cause, is_low: bool) -> list[Cause]:
        unread = [] if read.gauge else [throttle]
        if read.flow is None:
            if is_low:
                falling = BURST._replace(what="A burst length, if the needle fell or is bouncing")
                return [throttle, falling, OPEN_GATE]
            return [*unread, KINK, IN_THE_RISER, CLOG, ANOTHER_LAY, BURST]
        expected = self.flow_at(read.gauge.value if read.gauge else self._highest.value)
        flow, low = read.flow.value, [throttle] if is_low else []
        if flow > (1 + _MARGIN) * expected:
            return [BURST, OPEN_GATE, IN_THE_RISER]
        if flow < _MARGIN * expected:
            return [*unread, CLOG, KINK, IN_THE_RISER]
        if flow < (1 - _MARGIN) * expected:
            return [KINK, *unread, *low, IN_THE_RISER, CLOG, ANOTHER_LAY]
        return low or [IN_THE_RISER, BURST._replace(what="A burst length near the nozzle")]

    def report(self, read: PanelReadings, pump: PumpState) -> Report:
        at = self._highest
        should = f"It should read {gauge(at)} {at.unit.symbol}, and flow {self._flow(at.value)}."
        rows = [Row(should, tone="title")]
        if at != self._setting:
            needs = f"{gauge(self._setting)} {at.unit.symbol}"
            text = f"It needs {needs}, which is over the limit. That alone makes it weak."
            rows.append(Row(text, tone="warning"))
        warnings = self._result.warnings if pump.warnings is None else pump.warnings
        shortages = [each for each in warnings if each.code in _SHORTAGES]
        rows += warning_rows(shortages)
        rows += self._comparison(read, at)
        causes = self.causes(read, pump.intake, bool(shortages))
        has_readings = any(each is not None for each in read)
        rows += [Row(), Row("Likeliest first:" if has_readings else "Check:", tone="muted")]
        for number, (what, action) in enumerate(causes, 1):
            rows += [Row(f"{number}. {what}", tone="strong"), Row(action, indent=3)]
        if self._has_automatic:
            rows.append(Row("An automatic nozzle can look right while its flow is low."))
        return Report(rows)

    def _flow(self, pressure: float) -> str:
        return self._units.show("flow", self.flow_at(pressure), 0)

    def _comparison(self, read: PanelReadings, at: Quantity) -> list[Row]:
        """The readings against the figures, so that a slip in typing one shows."""
        rows = []
        if read.gauge:
            rows.append(Row(f"At {read.gauge} it should flow {self._flow(read.gauge.value)}."))
            if read.gauge.value > (1 + _MARGIN) * at.value:
                text = "The gauge is well above what this line needs. Do not raise it."
                rows.append(Row(text, tone="warning"))
        expected = self.flow_at(read.gauge.value if read.gauge else at.value)
        if read.flow and expected:
            rows.append(
                Row(f"The meter's {read.flow} is {read.flow.value / expected:.0%} of that.")
            )
        return rows
