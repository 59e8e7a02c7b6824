import pytest

ENGINE = '[apparatus]\nrating = "1500 gpm"\ntank = "750 gal"'


@pytest.mark.parametrize(
    ("lay", "source", "is_over"),
    [
        ("deliver 1050@200", "", False),
        ("deliver 1051@200", "", True),
        ("deliver 1500@150", "", False),
        ("deliver 1500@200", "--intake 50", False),
        ("deliver 1500@140", "--lift 10", False),
        ("deliver 1500@150", "--lift 10", True),
        ("deliver 1100@100", "--lift 15", True),
    ],
)
def test_the_pump_gives_less_at_a_higher_net_pressure(lay, source, is_over, cli, department):
    department(ENGINE)
    assert [w["code"] for w in cli.json(f"pdp {lay} {source}")["warnings"]] == [
        "over-pump-capacity"
    ] * is_over


def test_more_pressure_is_advised_only_where_the_pump_has_it(cli, department):
    assert "Raise the pump pressure" in " ".join(cli.ok("flow 600 1.75 150@100 --at 200").split())
    assert "Raise" not in cli.ok("flow 600 1.75 150@100 --at 250")
    department("[rig.Brush]\ncurve = [[0, 300], [60, 100]]")
    said = " ".join(cli.ok("flow 600 1.5 60@100").split())
    assert "can go no higher" in said and "Raise" not in said
