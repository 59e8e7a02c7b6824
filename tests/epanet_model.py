"""A layout's table as an EPANET network: the independent oracle for the flow solver.

A hose is a pipe of no length with a minor loss, a nozzle an emitter, the pump a reservoir.
"""

import warnings

from epanet import toolkit

from tests.helpers import WATER
from tests.random_layouts import COEFFICIENTS

# EPANET's own rounded constants.
PSI_PER_FOOT, GPM_PER_CFS, MINOR_LOSS = 0.4333, 448.831, 0.02517
BORE = 12


def _design_flow(line, lines):
    end = line["run"][-1]
    if "tip" in end:
        return 29.7 * end["tip"] ** 2 * end["pressure"] ** 0.5
    if "sprinkler_head" in end:
        return end["sprinkler_head"] * end["pressure"] ** 0.5
    return end.get("fog") or sum(
        _design_flow(each, lines) for each in lines if each.get("from") == line["name"]
    )


def _resistance(step, design_flow):
    """In psi per gpm²."""
    if "hose" in step:
        return COEFFICIENTS[step["hose"]] * step["length"] / 100 / (100 * step.get("count", 1)) ** 2
    wye = 10 if step.get("appliance") == "wye" and design_flow >= 350 else 0
    return step.get("loss", wye) / design_flow**2


class Model:
    def __init__(self, table, folder):
        lines = [line for line in table["line"] if not line.get("closed")]
        heights, junctions, pipes, emitters = {"PUMP": 0.0}, [], [], []
        self.outlets = []
        for line in lines:
            name, feeder, flow = line["name"], line.get("from", "PUMP"), _design_flow(line, lines)
            heights[name] = (
                heights[feeder]
                + sum(step.get("rise", 0) for step in line["run"]) * WATER / PSI_PER_FOOT
            )
            resistance = sum(_resistance(step, flow) for step in line["run"])
            k = resistance / PSI_PER_FOOT * GPM_PER_CFS**2 / MINOR_LOSS
            junctions.append(f"{name} {heights[name]!r}")
            pipes.append(f"to{name} {feeder} {name} 1e-6 {BORE} 150 {k!r}")
            if pressure := line["run"][-1].get("pressure"):
                emitters.append(f"{name} {flow / pressure**0.5!r}")
                self.outlets.append(name)
        options = ["Units GPM", "Backflow Allowed No", "Accuracy 1e-5", "Trials 500"]
        sections = {
            "JUNCTIONS": junctions,
            "RESERVOIRS": ["PUMP 100"],
            "PIPES": pipes,
            "EMITTERS": emitters,
            "OPTIONS": options,
        }
        text = "".join(
            f"[{title}]\n" + "".join(f"{row}\n" for row in rows) for title, rows in sections.items()
        )
        (folder / "model.inp").write_text(text + "[REPORT]\nMessages No\n[END]\n", encoding="ascii")
        self.project = toolkit.createproject()
        toolkit.open(self.project, str(folder / "model.inp"), str(folder / "model.rpt"), "")
        self.pump = toolkit.getnodeindex(self.project, "PUMP")
        self.nodes = [toolkit.getnodeindex(self.project, name) for name in self.outlets]
        toolkit.openH(self.project)

    def sweep(self, pressures):
        """Each outlet's flow at each pump pressure. Each solution starts from the last one."""
        project, flows = self.project, []
        with warnings.catch_warnings(action="ignore"):  # of the negative pressure at a dry nozzle
            for psi in pressures:
                toolkit.setnodevalue(project, self.pump, toolkit.ELEVATION, psi / PSI_PER_FOOT)
                toolkit.initH(project, toolkit.NOSAVE)
                toolkit.runH(project)
                flows.append(
                    [toolkit.getnodevalue(project, node, toolkit.DEMAND) for node in self.nodes]
                )
        return flows

    def close(self):
        toolkit.closeH(self.project)
        toolkit.close(self.project)
        toolkit.deleteproject(self.project)
