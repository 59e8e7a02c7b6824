"""The dialogs that record today's pressures as the approved ones."""

from typing import Any

from hoselay.approving import propose
from hoselay.catalog.approval import REVISION_NAME
from hoselay.numerals import counted
from hoselay.report.approval import naming_rows, proposal_rows
from hoselay.report.rows import Row
from hoselay.schema.values import NAME
from hoselay.store import approval as approval_file
from hoselay.tui.page import Page
from hoselay.tui.widgets.dialogs import Prompt, confirm
from hoselay.units import US

_ABOUT_NAME = "It is printed on the chart, with today's date."
_ABOUT_REVISION = "A number, or any short name. It shows on the first screen and the chart."


async def approve(page: Page[Any]) -> str | None:
    """Show the pressures, and ask who approves them. Esc goes back one question."""
    home = page.workspace.home
    proposal = propose(home)
    by, name, rows = "", proposal.next_name, proposal_rows(proposal)
    while await page.ask(
        confirm("Approve these pressures?", "Go on", "Leave it", rows, default_yes=True)
    ):
        while typed := await page.ask(
            Prompt("Who approves them?", lambda text: NAME.read(text, US), by, _ABOUT_NAME)
        ):
            by = typed
            while typed := await page.ask(
                Prompt("Revision", lambda text: REVISION_NAME.read(text, US), name, _ABOUT_REVISION)
            ):
                name = typed
                approval = proposal.signed(by, name)
                revision = approval.revision
                summary = [
                    *naming_rows(revision, proposal.last),
                    Row(f"{counted(len(approval.presets), 'preset')}, as {revision.signature}."),
                ]
                reply = await page.ask(confirm("Record this?", "Approve", "Leave it", summary))
                if reply:
                    approval_file.save(home, approval)
                    return f"Approved {revision.label}. Print the chart again, and export"
                if reply is not None:
                    return "Nothing was approved"
    return None
