"""The formulas: small pure functions, in US units. docs/formulas.md lists their sources."""

from typing import Any, TypeAlias

# A float, or a numpy array of them: the solver runs these formulas on many pressures at once.
Floats: TypeAlias = Any
