"""The commands that answer for one lay: pdp and flow."""

import argparse

from hoselay.cli import console, flags
from hoselay.cli.flags import Parser
from hoselay.loading import load_lay, pressure_to_flow_at
from hoselay.report import doubts, json_output
from hoselay.schema.records import read_record
from hoselay.solve.result import Result
from hoselay.solve.water_source import Source
from hoselay.workspace import LoadedLayout, Workspace


def add_what(parser: Parser) -> None:
    about = "a layout file, a preset's name, or a quick line"
    parser.add_argument("what", nargs="+", metavar="WHAT", help=about)
    flags.add_answer_flags(parser)


def _add_source(parser: Parser) -> None:
    flags.add_rig(parser)
    parser.add_argument(
        "--intake", metavar="P", help="for the pump's capacity: a hydrant's intake pressure"
    )
    parser.add_argument("--lift", metavar="L", help="for the pump's capacity: the lift from draft")


def lay_of(workspace: Workspace, options: argparse.Namespace) -> LoadedLayout:
    return load_lay(workspace, " ".join(word.strip() for word in options.what))


def _source(workspace: Workspace, options: argparse.Namespace) -> Source:
    typed = {key: text for key in Source._fields if (text := getattr(options, key)) is not None}
    units = workspace.units
    with flags.as_flags():
        return read_record(Source, typed, units)


def _print(
    result: Result, lay: LoadedLayout, workspace: Workspace, options: argparse.Namespace
) -> int:
    if options.json:
        console.show_json(json_output.answer(result))
    else:
        console.show(doubts.answer(lay, result, workspace))
    return 0


def pdp(parser: Parser, words: list[str]) -> int:
    add_what(parser)
    _add_source(parser)
    flags.add_examples(
        parser,
        (
            "200 1.75 150 at 100",
            "200 2.5 wye 150 1.75 tip 7/8 and 200 1.75 150@75",
            "crosslay 1 plus 300 2.5 tip 1-1/8",
            "60m 45mm 475lpm@700kpa --units metric --json",
        ),
        (
            "{example.lay}",
            "{example.stretch} up {example.height} tip {example.tip}",
            "{example.lay} plus {example.stretch} tip {example.tip} --json",
        ),
    )
    options = parser.parse_intermixed_args(words)
    workspace = flags.workspace(options)
    lay = lay_of(workspace, options)
    return _print(workspace.solve_needed(lay, _source(workspace, options)), lay, workspace, options)


def flow(parser: Parser, words: list[str]) -> int:
    add_what(parser)
    about = "the pump pressure; without it, where the rig's pump curve meets the lay"
    parser.add_argument("--at", metavar="PRESSURE", help=about)
    _add_source(parser)
    flags.add_examples(
        parser,
        ("200 1.75 150@100 --at 100", "courtyard lay --at 10bar"),
        ("{example.lay} --at {example.pressure}",),
    )
    options = parser.parse_intermixed_args(words)
    workspace = flags.workspace(options)
    lay, source = lay_of(workspace, options), _source(workspace, options)
    pumped = pressure_to_flow_at(workspace, options.at, "--at")
    return _print(workspace.solve_flow(lay, pumped, source), lay, workspace, options)


COMMANDS = {"pdp": pdp, "flow": flow}
