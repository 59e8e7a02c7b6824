"""The loss in one pipe, and in other sizes and materials for comparison.

Friction comes from `solve.pipe_loss`, as for a pipe in a layout. docs/pipes.md has the equations.
"""

from contextlib import suppress
from typing import NamedTuple

from hoselay.calculators.pipe.inputs import FlowAndRise, PipeInputs, renaming_keys
from hoselay.catalog import pipes
from hoselay.catalog.department import Department
from hoselay.errors import InputError
from hoselay.hydraulics.fluid import weight_gradient
from hoselay.hydraulics.pipe import regime
from hoselay.layout.model import Layout
from hoselay.layout.steps import Pipe
from hoselay.solve.network.build import basis_of
from hoselay.solve.network.parts import gradient
from hoselay.solve.network.pipe_loss import DARCY_WEISBACH, PipeLoss, pipe_loss
from hoselay.solve.remarks import Remarks, ResultWarning
from hoselay.units import Units


class PipeResult(NamedTuple):
    pipe: PipeLoss
    conditions: FlowAndRise
    notes: tuple[str, ...]
    warnings: tuple[ResultWarning, ...]

    @property
    def flow(self) -> float:
        return self.conditions.flow.value

    @property
    def regime(self) -> str:
        return regime(self.pipe.reynolds(self.flow))

    @property
    def friction_factor(self) -> float | None:
        return self.pipe.friction_factor(self.flow) if self.pipe.method == DARCY_WEISBACH else None

    @property
    def shares(self) -> dict[str, float]:
        """The friction in psi, split by its cause."""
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
        rise = self.conditions.rise
        return rise.value * gradient(self.pipe.basis) if rise else 0.0

    @property
    def pressure_loss(self) -> float:
        return self.friction + self.elevation

    @property
    def head_loss(self) -> float:
        """Δp / (ρ g), in feet of the fluid: the definition of head."""
        return self.pressure_loss / weight_gradient(self.pipe.basis.liquid.density)

    @property
    def flow_at_limit(self) -> float:
        """The flow at which the material's velocity limit is reached."""
        return float(self.pipe.material.fastest / self.pipe.velocity(1.0))

    def friction_at(self, flow: float) -> float:
        """The friction at another flow, with the method chosen again for that flow."""
        return float(pipe_loss(self.pipe.step, flow, self.pipe.basis).law.loss(flow))

    def neighbours(self) -> list[PipeLoss]:
        """The same run one and two sizes down and up, including its own size."""
        step = self.pipe.step
        sizes = pipes.sizes_of(self.pipe.material, dn=self.pipe.basis.units["bore"].symbol == "mm")
        if step.size:
            sizes = pipes.sizes_of(self.pipe.material, dn=step.size.is_dn)
        bores = {size: pipes.bore_of(self.pipe.material, size) for size in sizes}
        smaller = [size for size in sizes if bores[size] < self.pipe.bore][-2:]
        larger = [size for size in sizes if bores[size] > self.pipe.bore][:2]
        others = [step._replace(size=size, bore=None) for size in (*smaller, *larger)]
        return self._losses_of([*others[: len(smaller)], step, *others[len(smaller) :]])

    def other_materials(self) -> list[PipeLoss]:
        """The same run, new, in each material that comes in its size."""
        plain = self.pipe.step._replace(c=None, roughness=None, age=None, friction_factor=None)
        names = [name for name in pipes.materials() if name != plain.material]
        return self._losses_of([plain._replace(material=name) for name in names])

    def _losses_of(self, steps: list[Pipe]) -> list[PipeLoss]:
        losses = []
        for step in steps:
            with suppress(InputError):  # not made in that size
                losses.append(pipe_loss(step, self.flow, self.pipe.basis))
        return losses


def single_pipe(given: PipeInputs, department: Department, units: Units) -> PipeResult:
    flow, remarks = given.conditions.flow.value, Remarks()
    with renaming_keys(Pipe):
        basis = basis_of(Layout(fluid=given.fluid, rules=given.rules), department, units)
        pipe = pipe_loss(given.step, flow, basis)
    pipe.remark(flow, remarks)
    return PipeResult(pipe, given.conditions, remarks.notes, remarks.warnings)
