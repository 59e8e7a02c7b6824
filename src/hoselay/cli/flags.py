"""The flags that the commands share."""

import argparse
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from hoselay.catalog.examples import AMERICAN, Examples, examples
from hoselay.cli.console import WIDTH, say
from hoselay.errors import HoselayError, MissingFieldError
from hoselay.store.data_folder import DataFolder
from hoselay.workspace import Workspace


class Parser(argparse.ArgumentParser):
    american: Sequence[str] = ()
    abroad: Sequence[str] = ()

    def print_help(self, file: object = None) -> None:
        example = local_examples()
        lines = self.american
        if self.abroad and example != AMERICAN:
            lines = [line.format(example=example) for line in self.abroad]
        self.epilog = "examples:" + "".join(f"\n  {self.prog} {line}".rstrip() for line in lines)
        say(self.format_help().rstrip())


def local_examples() -> Examples:
    try:
        opened = Workspace(DataFolder())
        return examples(opened.department, opened.units)
    except HoselayError:  # help must print even if the department file is broken
        return AMERICAN


def parser(command: str, description: str) -> Parser:
    # With a width given, argparse does not import shutil to measure the terminal.
    return Parser(
        command,
        description=description,
        allow_abbrev=False,
        formatter_class=lambda prog: argparse.RawDescriptionHelpFormatter(prog, width=WIDTH),
    )


def add_examples(parser: Parser, american: Sequence[str], abroad: Sequence[str] = ()) -> None:
    """`abroad` stands in for `american` in other regions and units, with {example.…} filled in."""
    parser.american, parser.abroad = american, abroad


def add_units(parser: Parser) -> None:
    about = "of the answer, and of bare numbers typed here"
    parser.add_argument("--units", type=str.lower, choices=("us", "metric", "bar"), help=about)


def add_answer_flags(parser: Parser) -> None:
    add_units(parser)
    parser.add_argument("--json", action="store_true", help="print the answer as JSON")


def add_rig(
    parser: Parser, about: str = "the rig to answer for; this laptop's unless given"
) -> None:
    parser.add_argument("--rig", metavar="NAME", help=about)


def workspace(options: argparse.Namespace) -> Workspace:
    opened = Workspace(DataFolder(), getattr(options, "units", None), getattr(options, "rig", None))
    if getattr(options, "json", False) or getattr(options, "csv", False):
        opened.without_mixed_units()
    return opened


@contextmanager
def as_flags() -> Iterator[None]:
    """Make an error about a field name that field's flag."""
    try:
        yield
    except HoselayError as error:
        if error.keys:
            flag = f"--{error.keys[0]}".replace("_", "-")
            if isinstance(error, MissingFieldError):
                error.cause = f"missing. {error.hint}"
            error.places = (flag, *error.places[1:])
        raise
