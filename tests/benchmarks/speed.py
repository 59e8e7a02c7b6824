"""Prints the figures in docs/speed.md. Linux only: python -m tests.benchmarks.speed

Each ratio is the median over rounds in which both sides run one after the other.
"""

import compileall
import gc
import os
import subprocess
import sys
import tempfile
import time
import tracemalloc
from functools import partial
from pathlib import Path
from statistics import median

import numpy as np

import hoselay
from hoselay.layout.files import dumps, from_table, loads
from hoselay.report import pressure
from hoselay.report.typeset import as_text
from hoselay.solve.actual_flow import solve_flow
from hoselay.solve.flow.solver import sweep
from hoselay.solve.network.build import build_network
from hoselay.solve.required_pressure import solve_pressure
from hoselay.store.data_folder import DataFolder
from hoselay.tui.pages.department_jobs import JOBS
from hoselay.units import US
from hoselay.workspace import Workspace
from tests.epanet_model import Model
from tests.helpers import COURTYARD, ROOT, TEXTBOOK
from tests.terminal import Terminal

HOSELAY = [str(Path(sys.executable).with_name("hoselay"))]
BARE_APP = """
from textual.app import App
from textual.widgets import {0}
class Bare(App):
    def compose(self):
        yield {0}({1})
Bare().run()
"""
ONE_LABEL = [sys.executable, "-c", BARE_APP.format("Label", "'Ready'")]
ONE_INPUT = [sys.executable, "-c", BARE_APP.format("Input", "placeholder='Ready'")]
IMPORTS = [sys.executable, "-c", "import tomllib, argparse, dataclasses, json"]
DOWN = "\x1b[B"
# The keys that fill in each form, and what is drawn when one more 0 is typed.
FORMS = (
    ("Pipe", "pipe\r|4\t100\t50", "FRICTION"),
    ("Hydrant", "hydrant\r|80\t70\t100", "2631 gpm"),
    ("Relay", "relay\r|5000\t5\t\t100\x1b[A100", "Engine 3"),
    ("Draft", "draft\r|10\t6\t\t100", "500 gpm to spare"),
    ("Needed flow", "fire-flow\r|30\t4", "400 gpm"),
    ("Foam", "foam\r|50\t4", "200 gpm"),
    ("Tender shuttle", "shuttle\r|3000\t2 mi\t4\t3\t50", "500 gpm"),
    ("Hose test", "fit\r|\t27\t0\t150\x1b[A\x1b[A\x1b[A20", "COEFFICIENT"),
    ("Department", f"department\r|{DOWN * (len(JOBS) + 2)}\r|\t\t\t\t\t\t25", "250"),
)
PRESSURES = np.linspace(20, 250, 1000)


def compare(name, ours, theirs, *, rounds=40, unit="ms", scale=1000):
    pairs = [(ours(), theirs()) for _ in range(rounds + 1)][1:]
    first, second = (scale * median(side) for side in zip(*pairs, strict=True))
    print(
        f"{name:44}{median(a / b for a, b in pairs):6.2f}x {first:8.1f} against {second:.1f} {unit}"
    )


def timed(work):
    gc.collect()  # or one side pays for the other's garbage
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def peak_bytes(work):
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def data_folder(folder, presets):
    """An environment whose data folder has a department file and so many presets."""
    home = folder / str(presets) / "hoselay"
    (home / "presets").mkdir(parents=True)
    (home / "department.toml").write_bytes(
        (ROOT / "tests/samples/format-1/department.toml").read_bytes()
    )
    for n in range(presets):
        (home / "presets" / f"{n}.toml").write_text(
            COURTYARD.replace("Courtyard lay", f"Lay {n}"), encoding="utf-8"
        )
    environment = {key: value for key, value in os.environ.items() if key != "HOSELAY_HOME"}
    return environment | {
        "XDG_DATA_HOME": str(home.parent),
        "TERM": "xterm-256color",
        "LANG": "C.UTF-8",
    }


def first_frame(command, environment, text):
    with Terminal(command, environment) as terminal:
        return terminal.until(text)


def one_key(terminal, text):
    terminal.type("0")
    seconds = terminal.until(text)
    terminal.quiet(0.06)
    terminal.type("\x7f")
    terminal.quiet(0.06)
    return seconds


def the_app(folder):
    usual, crowded = data_folder(folder, 0), data_folder(folder, 500)
    label = partial(first_frame, ONE_LABEL, usual, "Ready")
    compare("first frame / one-label app", partial(first_frame, HOSELAY, usual, "PUMP AT"), label)
    compare("the same with 500 presets", partial(first_frame, HOSELAY, crowded, "PUMP AT"), label)
    with Terminal(HOSELAY, usual) as app, Terminal(ONE_INPUT, usual) as bare:
        app.until("PUMP AT")
        app.quiet(1)
        print(
            f"memory at the first screen {app.peak_megabytes():.0f} MB; "
            f"draws while idle: {app.draws_within(5)}"
        )
        for terminal in (app, bare):
            terminal.type("200 1.75 150@10")
            terminal.quiet(0.3)
        ours, theirs = partial(one_key, app, "PUMP AT"), partial(one_key, bare, "150@100")
        compare("key to answer / key in a bare input", ours, theirs, rounds=60)
        for name, keys in (
            ("editor", "\x1b|edit\r\x1b[B\r\x1b[B10"),
            ("builder", "\x1b|\x1b|new\r\r\r\r\r\r\r\r10"),
        ):
            for burst in keys.split("|"):
                app.type(burst)
                app.quiet(0.6)
            preview = partial(one_key, app, "WOULD NEED")
            compare(f"the same in the {name}", preview, theirs, rounds=60)
        for name, keys, answer in FORMS:
            with Terminal(HOSELAY, usual) as page:
                page.until("PUMP AT")
                for burst in keys.split("|"):
                    page.type(burst)
                    page.quiet(1)
                compare(f"the same in {name}", partial(one_key, page, answer), theirs, rounds=60)
    run = partial(subprocess.run, env=usual, check=True, stdout=subprocess.DEVNULL)
    pdp = [*HOSELAY, "pdp", "200 1.75 150 at 100"]
    compare(
        "hoselay pdp / four imports",
        partial(timed, partial(run, pdp)),
        partial(timed, partial(run, IMPORTS)),
        rounds=40,
    )


def wyed_lays(count):
    """So many discharges, each with two nozzles at different heights."""
    lines = []
    for n in range(count):
        lines.append(
            {
                "name": f"T{n}",
                "run": [{"hose": "2.5", "length": 100 + 50 * (n % 4)}, {"appliance": "wye"}],
            }
        )
        for side, end in enumerate(({"fog": 150, "pressure": 75}, {"tip": 0.875, "pressure": 50})):
            run = [
                {"hose": "1.75", "length": 150 + 50 * side},
                {"rise": 20 * side + 10 * (n % 4)},
                end,
            ]
            lines.append({"name": f"B{n}-{side}", "from": f"T{n}", "run": run})
    return {"name": "Wyed", "line": lines}


def descents(count):
    """One line of so many pipes, each going downhill."""
    run = [{"pipe": "steel", "size": 4, "length": 20}, {"rise": -1}] * count
    return {"line": [{"run": [*run, {"fog": 150}]}]}


def sprinklers(count):
    """So many branch lines off one main, each of five heads."""
    lines = [{"name": "Main", "run": [{"pipe": "steel", "size": 12, "length": 100}]}]
    for n in range(5 * count):
        pipe = {"pipe": "steel", "size": 1.5, "length": 10 + n // 5 % 4}
        lines.append({"name": f"P{n}", "from": f"P{n - 1}" if n % 5 else "Main", "run": [pipe]})
        lines.append({"from": f"P{n}", "run": [{"sprinkler_head": 5.6, "pressure": 7}]})
    return {"line": lines}


def list_presets(environment):
    workspace = Workspace(DataFolder(Path(environment["XDG_DATA_HOME"]) / "hoselay"))
    own = [preset for preset in workspace.listed if not preset.is_standard]
    return list(workspace.answers(own))


def growth(folder):
    def solving(work, *tables):
        return [partial(work, from_table(each), department=TEXTBOOK, units=US) for each in tables]

    flow = partial(solve_flow, pressure=US.quantity("pressure", 150))
    for name, sides in (
        ("flow, 500 descents / 50", solving(flow, descents(500), descents(50))),
        ("needed, 500 descents / 50", solving(solve_pressure, descents(500), descents(50))),
        ("needed, 450 heads / 45", solving(solve_pressure, sprinklers(90), sprinklers(9))),
        (
            "list, 400 presets / 40",
            [partial(list_presets, data_folder(folder, n)) for n in (400, 40)],
        ),
    ):
        compare(f"{name}: time", *(partial(timed, side) for side in sides), rounds=9)
        memory = (partial(peak_bytes, side) for side in sides)
        compare(f"{name}: memory", *memory, rounds=1, unit="kB", scale=1e-3)


def the_engine(folder):
    def answer(text):
        return as_text(pressure.report(solve_pressure(loads(text), TEXTBOOK, US)))

    def swept(layout):
        return sweep(build_network(layout, TEXTBOOK, US), PRESSURES)

    usual, large = from_table(wyed_lays(4)), from_table(wyed_lays(40))
    model = Model(wyed_lays(4), folder)
    ours, theirs = partial(swept, usual), partial(model.sweep, PRESSURES.tolist())
    assert np.allclose(ours().total, np.sum(theirs(), axis=1), rtol=1e-3)
    compare(
        "1,000 pressures, 8 nozzles / EPANET",
        partial(timed, ours),
        partial(timed, theirs),
        rounds=40,
    )
    model.close()
    for name, work, sizes in (
        ("answer", answer, (dumps(large), dumps(usual))),
        ("sweep", swept, (large, usual)),
    ):
        sides = [partial(work, each) for each in sizes]
        compare(
            f"{name}: time for 120 lines / 12", *(partial(timed, side) for side in sides), rounds=40
        )
        compare(
            f"{name}: memory for 120 lines / 12",
            *(partial(peak_bytes, side) for side in sides),
            rounds=3,
            unit="kB",
            scale=1e-3,
        )


if __name__ == "__main__":
    compileall.compile_dir(Path(hoselay.__file__).parent, quiet=1)
    with tempfile.TemporaryDirectory() as scratch:
        the_engine(Path(scratch))
        growth(Path(scratch))
        the_app(Path(scratch))
