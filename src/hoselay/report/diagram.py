"""A layout drawn in characters. It may be unfinished."""

from hoselay.layout.describe import brief
from hoselay.layout.model import Layout
from hoselay.layout.steps import Step, is_outlet
from hoselay.layout.tree import walk
from hoselay.report.rows import NBSP, Row
from hoselay.units import Units


def _link(step: Step, units: Units) -> str:
    return f"{'══>' if is_outlet(step) else '══'} {brief(step, units)}".replace(" ", NBSP)


def diagram(layout: Layout, units: Units) -> list[Row]:
    nodes = walk(layout)
    last_branches = {node.branches[-1] for node in nodes if node.branches}
    rows = []
    for node in nodes:
        fork = "└" if node.position in last_branches else "├"
        start = "PUMP" if node.feeder is None else f"{fork} {node.line.name}"
        links = [start, *(_link(step, units) for step in node.line.run)]
        rows.append(Row(" ".join(links) + " (shut)" * node.line.closed, indent=2 * node.depth))
    return rows
