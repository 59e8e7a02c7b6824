"""Short ways to say what many tests need."""

import subprocess
import sys
from pathlib import Path

from pytest import approx

from hoselay.catalog.department import Department, read_department
from hoselay.layout.files import loads
from hoselay.quickline.typed_lay import parse
from hoselay.solve.actual_flow import solve_flow
from hoselay.solve.required_pressure import solve_pressure
from hoselay.units import US

ROOT = Path(__file__).parent.parent
COURTYARD = (ROOT / "presets" / "05-courtyard-lay.toml").read_text(encoding="utf-8")
TEXTBOOK = Department()
WATER = 998.2 / 16.018463 / 144  # psi per foot, at 68 °F


def file_of(*steps, head="", tail=""):
    """A one-line layout file, from the insides of its steps."""
    run = "".join(f"    {{ {step} }},\n" for step in steps)
    return f'format = 1\nname = "Test"\n{head}\n[[line]]\nname = "Line"\nrun = [\n{run}]\n{tail}\n'


def layout_of(text, units=US, department=TEXTBOOK):
    """A file's text, or a quick line."""
    return loads(text) if "[[line]]" in text else parse(text, department, units)


def pdp(text, units=US, department=""):
    own = read_department(department) if department else TEXTBOOK
    return solve_pressure(layout_of(text, units, own), own, units)


def flow_at(text, psi):
    return solve_flow(layout_of(text), US.quantity("pressure", psi), TEXTBOOK, US)


def codes(result):
    return {caution.code for caution in result.warnings}


def near(expected, rel):
    """The table with each number made approximate."""
    return {k: approx(v, rel=rel) if isinstance(v, int | float) else v for k, v in expected.items()}


def run_python(*words, **options):
    """Python as a process of its own."""
    return subprocess.run(
        [sys.executable, *map(str, words)], capture_output=True, check=False, timeout=120, **options
    )


def files_in(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*.toml")
    }
