"""The built-in tables under data/, each read when it is first needed."""

import tomllib
from functools import cache
from pathlib import Path

from hoselay.schema.records import Table

# Where a figure came from, as the working says it. Built-in figures go unremarked.
BUILT_IN = ""
DEPARTMENT = "department"
LAYOUT = "this layout"


@cache
def table(name: str) -> Table:
    path = Path(__file__).parent / "data" / f"{name}.toml"
    return tomllib.loads(path.read_text(encoding="utf-8"))
