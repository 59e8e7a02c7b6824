"""The `drill` command: a set of practice problems, as text, JSON or a worksheet."""

import random

from hoselay.cli import console, flags
from hoselay.cli.flags import Parser
from hoselay.documents.formats import PAPER, ending_of, render, usual_paper
from hoselay.drills import report
from hoselay.drills.kinds import LEVELS
from hoselay.drills.problems import Problems
from hoselay.drills.worksheet import worksheet
from hoselay.errors import within
from hoselay.numerals import counted
from hoselay.schema.values import Number
from hoselay.store import files
from hoselay.typed_paths import file_to_write

_COUNT = Number(1, 200, whole=True)
_MOST_PICKED_SEED = 9999  # short enough to copy from a worksheet


def drill(parser: Parser, words: list[str]) -> int:
    parser.add_argument("--count", default="10", metavar="N", help="how many; 10 unless given")
    about = "the same number gives the same problems"
    parser.add_argument("--seed", type=int, metavar="N", help=about)
    about = "1 is one line; 2 adds floors and appliances; 3 has wyes and standpipes"
    parser.add_argument("--level", type=int, choices=LEVELS, help=about)
    about = "a worksheet to write, ending in .pdf, .html or .txt"
    parser.add_argument("-o", "--output", metavar="FILE", help=about)
    about = "unless given, Letter with US units and A4 with others"
    parser.add_argument("--paper", type=str.lower, choices=PAPER.choices, help=about)
    flags.add_answer_flags(parser)
    flags.add_rig(parser)
    flags.add_examples(parser, ("--level 2", "--count 20 --seed 7 -o drill.pdf"))
    options = parser.parse_args(words)
    workspace = flags.workspace(options)
    units = workspace.units
    path = None if options.output is None else file_to_write(options.output, "drill.pdf")
    with within(place="--count"):
        count = int(_COUNT.read(options.count, units))
    ending = ending_of(path, "a worksheet") if path else ".txt"
    seed = random.randint(1, _MOST_PICKED_SEED) if options.seed is None else options.seed
    problems = Problems(workspace, seed, options.level).take(count)
    if path or not options.json:
        content = render(worksheet(problems, seed), ending, options.paper or usual_paper(units))
    if path:
        files.write(path, content)
    if options.json:
        console.show_json(report.data(problems, seed, units))
    elif path:
        console.say(f"Wrote {path}: set {seed}, of {counted(count, 'problem')}.")
    else:
        console.say(content.decode("utf-8").rstrip())
    return 0


COMMANDS = {"drill": drill}
