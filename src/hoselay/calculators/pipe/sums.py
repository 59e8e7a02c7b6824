"""One pipe on its own: its loss, and how other sizes and materials would do."""

from contextlib import suppress
from typing import Annotated, NamedTuple

from hoselay.catalog import pipes
from hoselay.catalog.department import Department
from hoselay.catalog.fluids import Fluid
from hoselay.catalog.rules import Rules
from hoselay.errors import InputError
from hoselay.hydraulics.fluid import weight_gradient
from hoselay.hydraulics.pipe import regime
from hoselay.layout.model import Layout
from hoselay.layout.steps import Pipe
from hoselay.schema.records import FieldSpec
from hoselay.schema.values import FLOW, HEIGHT
from hoselay.solve.network import basis_of
from hoselay.solve.parts import gradient
from hoselay.solve.pipe_loss import DARCY_WEISBACH, PipeLoss, pipe_loss
from hoselay.solve.remarks import Remarks, ResultWarning
from hoselay.units import Quantity, Units


class Duty(NamedTuple):
    flow: Annotated[Quantity, FieldSpec(FLOW, "Flow", "The flow through it, such as 500 gpm.")]
    rise: Annotated[
        Quantity | None, FieldSpec(HEIGHT, "Rise", "The height gained. Negative is downhill.")
    ] = None


class PipeResult(NamedTuple):
    pipe: PipeLoss
    duty: Duty
    notes: tuple[str, ...]
    warnings: tuple[ResultWarning, ...]

    @property
    def flow(self) -> float:
        return self.duty.flow.value

    @property
    def regime(self) -> str:
        return regime(self.pipe.reynolds(self.flow))

    @property
    def friction_factor(self) -> float | None:
        return self.pipe.friction_factor(self.flow) if self.pipe.method == DARCY_WEISBACH else None

    @property
    def shares(self) -> dict[str, float]:
        """The friction, by where it arises."""
        pipe, step = self.pipe, self.pipe.step
        per_foot = pipe.per_foot(self.flow)
        shares = {
            "straight": per_foot * step.length.value,
            "allowance": per_foot * step.length.value * (step.allowance or 0) / 100,
            "fittings": per_foot * pipe.fittings_feet,
            "k": (step.k or 0) * pipe.velocity_pressure(self.flow),
        }
        return shares | {"safety": sum(shares.values()) * (pipe.basis.rules.safety_factor - 1)}

    @property
    def friction(self) -> float:
        return float(self.pipe.law.loss(self.flow))

    @property
    def elevation(self) -> float:
        return self.duty.rise.value * gradient(self.pipe.basis) if self.duty.rise else 0.0

    @property
    def pressure_loss(self) -> float:
        return self.friction + self.elevation

    @property
    def head_loss(self) -> float:
        return self.pressure_loss / weight_gradient(self.pipe.basis.liquid.density)

    @property
    def flow_at_limit(self) -> float:
        """The flow at which the material's velocity limit is reached."""
        return float(self.pipe.material.fastest / self.pipe.velocity(1.0))

    def friction_at(self, flow: float) -> float:
        """At another flow, by the formula that suits that one."""
        return float(pipe_loss(self.pipe.step, flow, self.pipe.basis).law.loss(flow))

    def neighbours(self) -> list[PipeLoss]:
        """The same run one and two sizes down and up, with itself among them."""
        step = self.pipe.step
        sizes = pipes.sizes_of(self.pipe.material, dn=self.pipe.basis.units["bore"].symbol == "mm")
        if step.size:
            sizes = pipes.sizes_of(self.pipe.material, dn=step.size.is_dn)
        bores = {size: pipes.bore_of(self.pipe.material, size) for size in sizes}
        smaller = [size for size in sizes if bores[size] < self.pipe.bore][-2:]
        larger = [size for size in sizes if bores[size] > self.pipe.bore][:2]
        others = [step._replace(size=size, bore=None) for size in (*smaller, *larger)]
        return self._those_that_work([*others[: len(smaller)], step, *others[len(smaller) :]])

    def other_materials(self) -> list[PipeLoss]:
        """The same run, new, in each material that comes in its size."""
        plain = self.pipe.step._replace(c=None, roughness=None, age=None, friction_factor=None)
        names = [name for name in pipes.materials() if name != plain.material]
        return self._those_that_work([plain._replace(material=name) for name in names])

    def _those_that_work(self, steps: list[Pipe]) -> list[PipeLoss]:
        losses = []
        for step in steps:
            with suppress(InputError):  # not made in that size
                losses.append(pipe_loss(step, self.flow, self.pipe.basis))
        return losses


def single_pipe(
    step: Pipe, duty: Duty, fluid: Fluid, rules: Rules, department: Department, units: Units
) -> PipeResult:
    basis = basis_of(Layout(fluid=fluid, rules=rules), department, units)
    pipe, remarks = pipe_loss(step, duty.flow.value, basis), Remarks()
    pipe.remark(duty.flow.value, remarks)
    return PipeResult(pipe, duty, remarks.notes, remarks.warnings)
