"""Regions: each country's figures, which lie between the built-in ones and a department's.

A region is one file in data/regions, read only when a department names it.
"""

from functools import cache
from typing import NamedTuple

from hoselay.catalog.tables import table

DEFAULT = "us"  # it changes none of the built-in figures
NAMES = {
    "us": "United States",
    "canada": "Canada",
    "australia": "Australia",
    "uk": "United Kingdom",
    "germany": "Germany",
    "france": "France",
}


class Region(NamedTuple):
    name: str
    title: str
    units: str
    hose: tuple[str, ...]  # the names of its hoses, commonest first


@cache
def region(name: str) -> Region:
    if name == DEFAULT:
        return Region(name, NAMES[name], "us", tuple(table("hose")["us"]))
    data = table(f"regions/{name}")
    return Region(name, NAMES[name], data["units"], tuple(data["hose"]))
