import math
import random

import fluids
import pytest
from pytest import approx

from tests.helpers import WATER, codes, file_of, near, pdp

FOUR_INCH = "pipe --material steel --size 4 --length 100 --flow 500"
DARCY = f"{FOUR_INCH} --method darcy-weisbach"


def hazen_williams(gpm, c, bore, feet):
    return 4.52 * gpm**1.85 / (c**1.85 * bore**4.87) * feet


@pytest.mark.parametrize(
    ("command", "expected"),
    [
        (
            FOUR_INCH,
            {
                "method": "hazen-williams",
                "pressure_loss": 7.18,
                "velocity": 12.6,
                "loss_per_100": 7.18,
            },
        ),
        (f"{FOUR_INCH} --age 20", {"pressure_loss": 15.2}),
        (f"{FOUR_INCH} --age 15", {"c": 90}),
        (f"{FOUR_INCH} --fitting elbow-90=4 --fitting gate-valve=1", {"friction": 10.26}),
        (f"{FOUR_INCH} --fitting elbow-90=4 gate-valve --fittings nfpa13", {"friction": 10.19}),
        (f"{FOUR_INCH} --allowance 20 --safety-factor 1.1", {"friction": 7.18 * 1.2 * 1.1}),
        (f"{FOUR_INCH} --k 2", {"friction": 7.18 + 2 * 1.068}),
        (f"{FOUR_INCH} --rise -10ft", {"elevation": -10 * WATER, "head_loss": 7.18 / WATER - 10}),
        (f"{FOUR_INCH} --fluid seawater --rise 144", {"method": "darcy-weisbach", "elevation": 64}),
        (DARCY, {"pressure_loss": 5.58, "other_friction": 7.18}),
        (f"{DARCY} --temperature 140", {"pressure_loss": 5.30}),
        (f"{DARCY} --age 20", {"pressure_loss": 5.58 * 1.5**1.85}),
        (f"{FOUR_INCH} --friction-factor 0.02", {"pressure_loss": 0.02 * 1200 / 4.026 * 1.068}),
        (
            "pipe --material steel --bore 50 --length 30 --flow 2L/s --k 0.6 "
            "--temperature 20 --units metric",
            {
                "method": "darcy-weisbach",
                "reynolds": 50_760,
                "friction_factor": 0.0237,
                "pressure_loss": 7.67,
            },
        ),
        (
            "pipe --material steel --bore 25 --length 100 --flow 50 --units bar",
            {"velocity": 1.70, "pressure_loss": 1.526, "loss_per_100": 1.526},
        ),
        (
            "pipe --material steel --size 2 --length 100 --flow 5 --fluid light-oil",
            {"regime": "laminar", "reynolds": 674, "pressure_loss": 0.0748},
        ),
        (
            "pipe --material steel --size 2 --length 100 --flow 2",
            {"regime": "transitional", "method": "darcy-weisbach"},
        ),
        (
            "pipe --material ductile-iron --size DN150 --length 100 --flow 800",
            {"friction": hazen_williams(800, 140, 6.275, 100)},
        ),
        (
            "pipe --material copper --size 4 --length 10 --flow 300 --fitting "
            "tee-branch tee-run --fittings-by nfpa13",
            {
                "equivalent_length": 10
                + 20 * (130 / 120) ** 1.85 * (3.905 / 4.026) ** 4.87
                + 20 * 3.905 / 12
            },
        ),
    ],
)
def test_a_pipe_loses_its_hand_worked_pressure(command, expected, cli):
    answer = cli.json(command)
    assert {key: answer[key] for key in expected} == near(expected, 0.005)


@pytest.mark.parametrize(
    ("formula", "oracle"),
    [
        ("colebrook", fluids.Clamond),
        ("swamee-jain", fluids.Swamee_Jain_1976),
        ("blasius", lambda re, _: fluids.Blasius(re)),
    ],
)
def test_darcy_weisbach_agrees_with_fluids_in_every_regime(formula, oracle, cli):
    rng, regimes = random.Random(formula), set()
    for _ in range(60):
        bore, length, k = 10 ** rng.uniform(-1.8, 0.2), rng.uniform(1, 900), rng.uniform(0, 9)
        speed, density, roughness = (
            rng.uniform(0.3, 5),
            rng.uniform(700, 1300),
            rng.uniform(0, 5e-4),
        )
        viscosity = (
            density * speed * bore / min(10 ** rng.uniform(2.8, 5.5), 1e6 * speed * bore * 3)
        )
        answer = cli.json(
            f"pipe --material hdpe --bore {bore * 1000} --length {length} --k {k} --units metric "
            f"--flow {speed * math.pi * bore**2 / 4}m3/s --roughness {roughness * 1000} "
            f"--density {density} --viscosity {viscosity * 1000} --friction-factor {formula}"
        )
        re = fluids.Reynolds(V=speed, D=bore, rho=density, mu=viscosity)
        factor = fluids.friction_laminar(re) if re < 2300 else oracle(re, roughness / bore)
        loss = fluids.dP_from_K(fluids.K_from_f(factor, length, bore) + k, density, speed)
        assert answer["pressure_loss"] * 1000 == approx(loss, rel=1e-4)
        regimes.add(answer["regime"])
    assert regimes == {"laminar", "transitional", "turbulent"}


@pytest.mark.parametrize(
    ("fluid", "degrees", "density", "centipoise"),
    [
        ("glycol", 86, 65, 2.47**0.75 * 0.97**0.25),
        ("light-oil", 108, 55, 10 / math.e),
        ("seawater", 50, 64 * 999.7 / 998.2, 1.08 * 1.306 / 1.002),
    ],
)
def test_a_fluid_follows_its_temperature(fluid, degrees, density, centipoise, cli):
    named = cli.json(f"{FOUR_INCH} --fluid {fluid} --temperature {degrees}")
    given = cli.json(f"{FOUR_INCH} --density {density} --viscosity {centipoise}")
    assert named["friction"] == approx(given["friction"])


@pytest.mark.parametrize(
    ("command", "warned"),
    [
        (FOUR_INCH, []),
        (FOUR_INCH.replace("500", "800"), ["high-velocity"]),
        (FOUR_INCH.replace("steel", "copper").replace("500", "600"), ["high-velocity"]),
        (f"{FOUR_INCH} --method hazen-williams --temperature 140", ["method-range"]),
        (f"{FOUR_INCH} --friction-factor blasius", ["method-range"]),
    ],
)
def test_warnings(command, warned, cli):
    assert [warning["code"] for warning in cli.json(command)["warnings"]] == warned


@pytest.mark.parametrize(
    ("more", "says"),
    [
        ("--material ductile-iron --size 5", "4, 6, 8, 10 or 12 in"),
        ("--material brass", "Give its bore"),
        ("--material stel", '"steel"'),
        ("--bore 4", "not both"),
        ("--temperature 20", "frozen"),
        ("--temperature 100C", "boils"),
        ("--fluid glycol --temperature -10", "frozen"),
        ("--fluid air", "gas"),
        ("--density 0.075 --viscosity 0.018", "gas"),
        ("--density 60", "viscosity"),
        ("--roughness 3", "too near the bore"),
        ("--age 40", "c or roughness"),
        ("--material stainless --age 5", "c or roughness"),
        ("--fitting elbow=2", '° elbow"'),
    ],
)
def test_bad_input_is_refused_with_its_cause(more, says, cli):
    assert says in cli.refusal(f"{FOUR_INCH} {more}")


def test_the_text_names_the_method_and_the_other_ones_figure(cli):
    text = cli.ok(FOUR_INCH)
    for said in (
        "Hazen-Williams: cool",
        "Darcy-Weisbach gives 5.5",
        "49.49 kPa",
        "0.4949 bar",
        "16.59 ft of head",
    ):
        assert said in text


def test_csv_is_a_heading_and_a_row(cli):
    heading, row = (line.split(",") for line in cli.ok(f"{DARCY} --csv").splitlines())
    assert float(dict(zip(heading, row, strict=True))["pressure_loss"]) == approx(5.58, rel=0.005)


def test_pipe_and_hose_mix_in_a_quick_line():
    gpm = 29.7 * 1.125**2 * 50**0.5
    pipe = hazen_williams(gpm, 120, 4.026, 120 + 4 * 30 * 4.026 / 12)
    result = pdp("120 4 steel 4 elbow-90 up 100 150 2.5 tip 1-1/8")
    assert result.pump_pressure == approx(50 + 3 * (gpm / 100) ** 2 + 100 * WATER + pipe)


def test_hose_with_another_fluid_is_warned_of():
    assert codes(
        pdp(file_of("hose = 2.5, length = 100", "fog = 100", tail='[fluid]\nname = "glycol"'))
    ) == {"method-range"}


@pytest.mark.parametrize(
    ("size", "bore", "fitting", "feet"),
    [
        (0.5, 0.622, "elbow-90", 1),
        (0.75, 0.824, "elbow-90", 2),
        (0.5, 0.622, "tee-branch", 3),
        (0.75, 0.824, "tee-branch", 4),
        (0.75, 0.824, "elbow-45", 1),
    ],
)
def test_the_nfpa13_table_has_the_smallest_sizes(size, bore, fitting, feet, cli):
    pipe = f"pipe --material steel --size {size} --length 10 --flow 10 --method hazen-williams"
    loss = cli.json(f"{pipe} --fittings-by nfpa13 --fitting {fitting}")["pressure_loss"]
    assert loss == approx(hazen_williams(10, 120, bore, 10 + feet), rel=1e-3)


def test_the_safety_factor_multiplies_k_losses_too(cli):
    velocity_pressure = WATER * 12.6**2 / (2 * 32.174)
    loss = cli.json(f"{FOUR_INCH} --k 10 --safety-factor 1.5")["pressure_loss"]
    assert loss == approx(1.5 * (7.18 + 10 * velocity_pressure), rel=2e-3)
