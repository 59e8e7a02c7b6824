"""The rows of the working for pressure that is taken off at a standpipe's outlet."""

import math

from hoselay.solve.network.sized_line import SizedLine
from hoselay.solve.remarks import Remarks
from hoselay.solve.result import Basis, Term

_NOISE = 1e-5  # psi


def with_posted_term(line: SizedLine, terms: list[Term], basis: Basis) -> list[Term]:
    """Add a row for each posted pressure's surplus, at the outlet where it is gated off."""
    terms, outlet = list(terms), len(terms)
    for index, part in reversed(list(enumerate(line.parts))):
        if part.hoses or part.cap < math.inf:
            outlet = index
        elif part.surplus:
            posted = basis.units.show("pressure", part.posted)
            what = f"more, to give the connection {posted}; taken off at the outlet"
            terms.insert(outlet, Term("valve", "Posted", what, "", part.surplus))
    return terms


def with_valve_drops(
    line: SizedLine, terms: list[Term], inlet: float, end: float, basis: Basis, remarks: Remarks
) -> list[Term]:
    """At a given pump pressure, fill in what each valve takes, and check any posted pressure."""
    spare = inlet - end - sum(term.pressure for term in terms)
    pressure, filled = inlet, []
    for part, term in zip(line.parts, terms, strict=True):
        if pressure < part.posted - _NOISE:
            remarks.warn(
                "under-posted",
                f"The connection gets {basis.units.show('pressure', pressure)}, under its posted "
                f"{basis.units.show('pressure', part.posted)}.",
                "Raise the pump pressure.",
            )
        if pressure > part.cap:
            drop = max(min(pressure - part.cap, spare), 0.0)
            term, spare = term._replace(pressure=drop), spare - drop
        pressure -= term.pressure
        filled.append(term)
    return filled
