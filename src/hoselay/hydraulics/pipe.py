"""Friction loss in pipe. docs/pipes.md says when each method is used.

Units are gpm, feet, psi, inches for bores, lb/ft³ for density and centipoise for viscosity.
"""

import math
from collections.abc import Callable

from hoselay.hydraulics import Floats
from hoselay.units import KG_M3_PER_LB_FT3, M_PER_FT

Log10 = Callable[[Floats], Floats]

LAMINAR_BELOW = 2300
TURBULENT_FROM = 4000
HAZEN_WILLIAMS_POWER = 1.85
_GRAVITY = 9.80665 / M_PER_FT


def velocity(gpm: Floats, bore: float) -> Floats:
    """Return the mean velocity in a full pipe: about 0.4085 Q / d², in ft/s.

    Q is in gpm and d is the bore in inches. Source: the definition, flow / area.

    >>> round(velocity(500, 4.026), 1)
    12.6
    """
    return gpm * 231 / 720 / (math.pi * bore**2 / 4)


def velocity_pressure(feet_per_second: Floats, density: float) -> Floats:
    """Return the velocity pressure: ρv²/2, in psi.

    ρ is in lb/ft³ and v in ft/s. For liquids. Source: the Darcy-Weisbach equation, Δp = (f L/D +
    ΣK) ρv²/2.

    >>> round(velocity_pressure(10, 62.4), 3)
    0.673
    """
    return density * feet_per_second**2 / (2 * _GRAVITY * 144)


def reynolds(feet_per_second: Floats, bore: float, density: float, viscosity: float) -> Floats:
    """Return the Reynolds number: ρvd/μ, which has no unit.

    ρ is in lb/ft³, v in ft/s, d in inches and μ in centipoise. Source: its definition, for a full
    round pipe.

    >>> round(reynolds(10, 1, 62.4, 1))
    77385
    """
    return density * KG_M3_PER_LB_FT3 * feet_per_second * M_PER_FT * bore * 25.4 / viscosity


def regime(reynolds_number: float) -> str:
    """Name the flow regime: laminar below Re 2,300, and turbulent from 4,000."""
    if reynolds_number < LAMINAR_BELOW:
        return "laminar"
    return "transitional" if reynolds_number < TURBULENT_FROM else "turbulent"


def hazen_williams(gpm: Floats, c: float, bore: float) -> Floats:
    """Return friction loss by Hazen-Williams: 4.52 Q^1.85 / (C^1.85 d^4.87), in psi per foot.

    Q is in gpm and d is the bore in inches. For turbulent water at 40 to 75 °F. Source: the form
    used in NFPA 13, at second hand.

    >>> round(100 * hazen_williams(500, 120, 4.026), 2)
    7.18
    """
    return 4.52 * (gpm / c) ** HAZEN_WILLIAMS_POWER / bore**4.87


def swamee_jain(re: Floats, roughness: float, log10: Log10 = math.log10) -> Floats:
    """Return Darcy's friction factor: f = 0.25 / log(ε/3.7d + 5.74/Re^0.9)², with no unit.

    `roughness` is the relative roughness ε/d. For turbulent flow; used from Re 2,300. Source: the
    Swamee-Jain approximation to the Colebrook equation.

    >>> round(swamee_jain(1e5, 1e-4), 4)
    0.0185
    """
    return 0.25 / log10(roughness / 3.7 + 5.74 / re**0.9) ** 2


def colebrook(re: Floats, roughness: float, log10: Log10 = math.log10) -> Floats:
    """Solve 1/√f = −2 log(ε/3.7d + 2.51/(Re √f)) for Darcy's friction factor f, with no unit.

    `roughness` is the relative roughness ε/d. For turbulent flow; used from Re 2,300. Source: the
    Colebrook equation. The tests compare the result with the `fluids` library.

    >>> round(colebrook(1e5, 1e-4), 5)
    0.01851
    """
    x = swamee_jain(re, roughness, log10) ** -0.5
    for _ in range(3):  # Newton's method; from this start, three steps reach float precision
        inner = roughness / 3.7 + 2.51 * x / re
        x = x - (x + 2 * log10(inner)) / (1 + 2 * 2.51 / (math.log(10) * inner * re))
    return x**-2


def blasius(re: Floats, roughness: float = 0, log10: Log10 = math.log10) -> Floats:
    """Return Darcy's friction factor: f = 0.3164 / Re^0.25, with no unit.

    For smooth pipe, from Re 2,300 to 100,000. Source: the Blasius correlation.

    >>> round(blasius(10_000), 5)
    0.03164
    """
    return 0.3164 / re**0.25


FRICTION_FACTORS = {"colebrook": colebrook, "swamee-jain": swamee_jain, "blasius": blasius}
