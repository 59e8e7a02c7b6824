"""The built-in tables under data/, each read when it is first needed."""

import tomllib
from functools import cache
from pathlib import Path

from hoselay.schema.records import Table

# Labels for where a figure came from, shown in the working. Built-in figures have none.
BUILT_IN = ""
DEPARTMENT = "department"
LAYOUT = "this layout"


@cache
def table(name: str) -> Table:
    path = Path(__file__).parent / "data" / f"{name}.toml"
    return tomllib.loads(path.read_text(encoding="utf-8"))
