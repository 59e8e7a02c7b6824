"""What a flow test showed about one discharge, in a form that follows it through any change."""

from collections.abc import Hashable
from typing import NamedTuple

from hoselay.layout.steps import Appliance, Conduit, Eductor, Hose, Pipe


class Calibration(NamedTuple):
    """A test below the calculated pressure gives `k`. One above it gives the plumbing's loss."""

    k: float = 1.0
    equipment: frozenset[Hashable] = frozenset()  # what `k` applies to
    plumbing: float = 0.0  # psi
    plumbing_flow: float = 0.0  # the flow that loses that much
    source: str = "flow test"  # what the working credits it to

    def scale(self, step: Conduit | Appliance | Eductor) -> float:
        """What the step's calculated loss is multiplied by."""
        return self.k if equipment_of(step) in self.equipment else 1.0


UNTESTED = Calibration()


def equipment_of(step: Conduit | Appliance | Eductor) -> Hashable:
    """What a step is made of, whatever its length."""
    match step:
        case Hose():
            return "hose", step.hose, step.c and round(step.c.value, 6)
        case Pipe():
            return "pipe", step.material, step.size, step.bore
        case Appliance():
            return "appliance", step.appliance, step.loss and round(step.loss.value, 6)
        case Eductor():
            return "eductor", step.inlet and round(step.inlet.value, 6)
