"""The command that checks this laptop."""

from hoselay.cli import console, flags
from hoselay.cli.flags import Parser
from hoselay.report.rows import Report
from hoselay.selftest import check_rows, run_checks, verdict
from hoselay.store.data_folder import DataFolder


def selftest(parser: Parser, words: list[str]) -> int:
    flags.add_examples(parser, ("",))
    parser.parse_args(words)
    checks = run_checks(DataFolder(makes_parents=False))
    console.show(Report([*check_rows(checks), verdict(checks)]))
    return 1 if any(check.faults for check in checks) else 0


COMMANDS = {"selftest": selftest}
