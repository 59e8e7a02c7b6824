"""What is done to the department as a whole. Each job is on its page, and has a word to type."""

from typing import Any

from hoselay.tui.actions import Action
from hoselay.tui.flows import preset_actions
from hoselay.tui.flows.choose_rig import choose_rig
from hoselay.tui.flows.preset_actions import Outcome
from hoselay.tui.page import Page


def _job(word: str, title: str, about: str) -> Action:
    return Action(f"department_job({word!r})", title, about, word=word)


SETUP = _job("setup", "Set-up", "Your region, rigs, lines and hose")
RIG = _job("rig", "Rig", "Say which rig this laptop is on")._replace(
    keys="f12 ctrl+r", on_bar=False
)
CHART = _job("chart", "Pump chart", "Write the chart for the pump panel")
JOBS = (
    SETUP,
    _job("lines", "Our lines", "This rig's preconnects, and your pressures"),
    RIG,
    _job("fit", "Hose test", "A hose's coefficient, from gauge readings"),
    _job("approve", "Approve", "Sign today's pressures as a revision"),
    _job("import", "Import", "Take in your chart, or an export"),
    _job("export", "Export", "Pack everything for another laptop"),
    _job("undo", "Undo the import", "Put back what the last import changed"),
    _job("restore", "Bring back", "Restore a deleted or hidden preset"),
)


async def run_job(word: str, page: Page[Any]) -> Outcome:
    """Return the preset to mark, if there is one, and a message."""
    # The first screen lists these jobs, and must not wait for their pages to be imported.
    from hoselay.tui.flows import import_export
    from hoselay.tui.flows.approve import approve
    from hoselay.tui.pages.calculator import CalculatorPage
    from hoselay.tui.pages.lines.visits import edit_lines, import_chart
    from hoselay.tui.pages.setup.page import SetupPage

    if word in import_export.JOBS:
        return None, await import_export.JOBS[word](page) or ""
    if word == "import":
        return None, await import_export.import_file(page, import_chart) or ""
    if word == "lines":
        return None, await edit_lines(page, page.workspace.department.rig_name) or ""
    if word == "approve":
        return None, await approve(page) or ""
    if word == "restore":
        return await preset_actions.do(word, page, None)
    if word == "rig":
        return None, await choose_rig(page)
    _ = page.workspace.department  # No page works while the department's file is broken.
    return None, await page.ask(SetupPage() if word == "setup" else CalculatorPage(word)) or ""
