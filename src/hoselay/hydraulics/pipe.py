"""Friction loss in pipe: gpm, feet, bores in inches, lb/ft³, centipoise, psi."""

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
    """Flow over area, in ft/s: about 0.4085 Q / d².

    >>> round(velocity(500, 4.026), 1)
    12.6
    """
    return gpm * 231 / 720 / (math.pi * bore**2 / 4)


def velocity_pressure(feet_per_second: Floats, density: float) -> Floats:
    """ρv²/2, in psi.

    >>> round(velocity_pressure(10, 62.4), 3)
    0.673
    """
    return density * feet_per_second**2 / (2 * _GRAVITY * 144)


def reynolds(feet_per_second: Floats, bore: float, density: float, viscosity: float) -> Floats:
    """ρvd/μ.

    >>> round(reynolds(10, 1, 62.4, 1))
    77385
    """
    return density * KG_M3_PER_LB_FT3 * feet_per_second * M_PER_FT * bore * 25.4 / viscosity


def regime(reynolds_number: float) -> str:
    if reynolds_number < LAMINAR_BELOW:
        return "laminar"
    return "transitional" if reynolds_number < TURBULENT_FROM else "turbulent"


def hazen_williams(gpm: Floats, c: float, bore: float) -> Floats:
    """4.52 Q^1.85 / (C^1.85 d^4.87), in psi per foot: the form used in NFPA 13.

    >>> round(100 * hazen_williams(500, 120, 4.026), 2)
    7.18
    """
    return 4.52 * (gpm / c) ** HAZEN_WILLIAMS_POWER / bore**4.87


def swamee_jain(re: Floats, roughness: float, log10: Log10 = math.log10) -> Floats:
    """0.25 / log(ε/3.7d + 5.74/Re^0.9)²: Darcy's f, from the relative roughness ε/d.

    >>> round(swamee_jain(1e5, 1e-4), 4)
    0.0185
    """
    return 0.25 / log10(roughness / 3.7 + 5.74 / re**0.9) ** 2


def colebrook(re: Floats, roughness: float, log10: Log10 = math.log10) -> Floats:
    """The f for which 1/√f = −2 log(ε/3.7d + 2.51/(Re √f)).

    >>> round(colebrook(1e5, 1e-4), 5)
    0.01851
    """
    x = swamee_jain(re, roughness, log10) ** -0.5
    for _ in range(3):  # Newton's method, which from so near a start ends at float precision
        inner = roughness / 3.7 + 2.51 * x / re
        x = x - (x + 2 * log10(inner)) / (1 + 2 * 2.51 / (math.log(10) * inner * re))
    return x**-2


def blasius(re: Floats, roughness: float = 0, log10: Log10 = math.log10) -> Floats:
    """0.3164 / Re^0.25: Darcy's f for smooth pipe, up to Re 100,000.

    >>> round(blasius(10_000), 5)
    0.03164
    """
    return 0.3164 / re**0.25


FRICTION_FACTORS = {"colebrook": colebrook, "swamee-jain": swamee_jain, "blasius": blasius}
