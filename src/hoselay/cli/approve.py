"""The command that records today's pressures as the approved ones."""

from hoselay.approving import propose
from hoselay.catalog.approval import REVISION_NAME
from hoselay.cli import console, flags
from hoselay.cli.flags import Parser
from hoselay.errors import within
from hoselay.report.approval import naming_rows, proposal_rows
from hoselay.report.rows import Report
from hoselay.schema.values import NAME
from hoselay.store import approval as approval_file
from hoselay.store.data_folder import DataFolder
from hoselay.units import US


def approve(parser: Parser, words: list[str]) -> int:
    parser.add_argument("--by", required=True, metavar="NAME", help="who approves them")
    about = "what the revision is called; the next number unless given"
    parser.add_argument("--revision", metavar="TEXT", help=about)
    flags.add_examples(parser, ('--by "Training officer"', '--by "Fire chief" --revision 2027-A'))
    options = parser.parse_args(words)
    home = DataFolder()
    proposal = propose(home)
    with within(place="--by"):
        by = NAME.read(options.by, US)
    with within(place="--revision"):
        typed = proposal.next_name if options.revision is None else options.revision
        approval = proposal.signed(by, REVISION_NAME.read(typed, US))
    approval_file.save(home, approval)
    console.show(Report([*proposal_rows(proposal), *naming_rows(approval.revision, proposal.last)]))
    console.say(f"Recorded {approval.revision.signature}.")
    console.say("Print the chart again, and export to the other laptops.")
    return 0


COMMANDS = {"approve": approve}
