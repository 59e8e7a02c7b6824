from types import SimpleNamespace

import pytest

from hoselay.tui.widgets import plot
from tests.driver import running

HYDRANT = "«hydrant» enter «80» down «70» down «1000»"


async def has_tick(op, number):
    return await op.until(lambda: any(f" {number} │" in line for line in op.lines))


@pytest.mark.parametrize(
    ("platform", "environment", "is_braille"),
    [
        ("win32", {}, False),
        ("win32", {"TERM": "xterm-256color"}, False),
        ("win32", {"WT_SESSION": "1"}, True),
        ("linux", {"TERM": "linux"}, False),
        ("linux", {"TERM": "xterm-256color"}, True),
    ],
)
async def test_braille_is_used_only_where_the_font_has_it(
    monkeypatch, platform, environment, is_braille
):
    monkeypatch.setattr(plot, "sys", SimpleNamespace(platform=platform))
    monkeypatch.setattr(plot, "os", SimpleNamespace(environ=environment))
    async with running() as op:
        await op.press(HYDRANT)
        await op.tap("Large plot")
        assert await op.sees(" 2000 ")
        drawn = {each for each in op.text if "▀" <= each <= "▟" or "⠀" <= each <= "⣿"}
        assert drawn
        assert drawn.isdisjoint("█▀▄") if is_braille else drawn <= set("█▀▄")


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ("tab", ["↑ Flow, gpm", "Pump pressure, psi →", "O is this pump pressure."]),
        ("«court» tab", ["↑ Flow, gpm", "1 is ", "2 is "]),
        (HYDRANT, ["↑ Residual, psi", "Flow, gpm →", "T is the test."]),
        (
            "«relay» enter «5000» down «5» down «1000» down «90»",
            ["↑ Ground height, ft", "Distance, ft →"],
        ),
    ],
)
async def test_a_plot_names_its_axes_and_its_marks(keys, words):
    async with running(size=(80, 24)) as op:
        await op.press(keys)
        assert [each for each in words if each not in op.text] == []


async def test_the_plot_catches_up_when_the_keys_stop():
    async with running(size=(140, 40)) as op:
        await op.press("«hydrant» enter «80» down «70» down «100»")
        await op.press("«00»")
        assert await op.sees(" 20000 ")  # the axis runs to 10000 × (80 / 10)^0.54 = 30,700 gpm


async def test_a_resize_while_the_plot_waits_draws_the_new_one():
    async with running(size=(140, 40)) as op:
        await op.press("«relay» enter «5000» down «5» down «1000» down down «900:9»")
        op.send("0")
        await op.pilot.resize_terminal(140, 41)
        assert await has_tick(op, 80)  # the height axis now runs to 90 ft


async def test_what_if_is_raised_and_lowered_by_taps():
    async with running() as op:
        await op.press("tab")
        assert op.number == 160
        await op.tap(" Raise   ", times=2)
        assert op.number == 170
        await op.tap(" Lower   ")
        assert op.number == 165


async def test_a_calculators_plot_is_drawn_with_its_axes():
    async with running() as op:
        await op.press("«pipe» enter «4» down «100» down «500»")
        assert await has_tick(op, 10)
