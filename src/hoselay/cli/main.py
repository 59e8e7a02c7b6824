"""The `hoselay` command: find the subcommand, run it, and exit with status 2 on an error."""

import io
import os
import re
import sys
from collections.abc import Sequence
from importlib import import_module

from hoselay import __version__
from hoselay.calculators import registry
from hoselay.cli import console, flags
from hoselay.errors import HoselayError, unknown

# Each command's module is imported only when it runs, which keeps `pdp` quick.
COMMANDS = {
    "pdp": ("layouts", "the pump pressure that a lay needs, with its working"),
    "flow": ("layouts", "what really flows at a pump pressure"),
    "list": ("presets", "the presets, with their pressures"),
    "save": ("presets", "store a lay as a preset"),
    "check": ("check", "check layout or department files"),
    **{
        each.name: ("calculators", each.description[0].lower() + each.description[1:])
        for each in registry.in_menu_order()
    },
    "approve": ("approve", "record today's pressures as the approved revision"),
    "chart": ("department", "write the pump chart as PDF, HTML, CSV or text"),
    "drill": ("drill", "practice problems on this rig, or a worksheet of them"),
    "export": ("department", "write the department and its presets as one zip"),
    "import": ("department", "load an exported zip, or one layout file"),
    "selftest": ("selftest", "check that hoselay works on this laptop"),
}
_WITH_VALUES = ("--units", "--rig")
_EXAMPLES = (
    "",
    "pdp 200 1.75 150 at 100",
    'pdp "Crosslay 1" --units bar',
    'save "Long lay" 300 2.5 up 40 tip 1-1/8',
    "flow 200 1.75 150@100 --at 120",
    "pipe --help",
)
_EXAMPLES_ABROAD = (
    "",
    "pdp {example.lay}",
    'save "Uphill" {example.stretch} up {example.height} tip {example.tip}',
    "flow {example.lay} --at {example.pressure}",
    "pipe --help",
)


def main(arguments: Sequence[str] | None = None) -> int:
    # A leading space keeps argparse from taking -20ft for a flag.
    words = [
        re.sub(r"^(?=-[0-9.])", " ", word)
        for word in (sys.argv[1:] if arguments is None else arguments)
    ]
    sys.stdout = sys.stdout or io.StringIO()  # started with no output at all
    try:
        status = _run(words)
        with console.writing_output():
            sys.stdout.flush()
    except console.OutputError as error:
        # Whatever is left unsent would fail again, noisily, as Python exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if error.is_closed:
            return 0
        console.complain(error)
        return 2
    except HoselayError as error:
        console.complain(error)
        return 2
    except KeyboardInterrupt:
        return 130
    return status


def _run(words: list[str]) -> int:
    # Flags may come before the command.
    before = ["", *words]
    place = next(
        (n for n, word in enumerate(words) if word[:1] != "-" and before[n] not in _WITH_VALUES),
        None,
    )
    if place is None or words[place] == "help":
        return _open_app(words if place is None else ["--help"])
    name = words.pop(place)
    if name not in COMMANDS:
        if name[:1].isdigit():
            lay = flags.local_examples().lay
            raise HoselayError(f'Put "pdp" before a lay, as in: hoselay pdp {lay}')
        raise unknown("command", name, COMMANDS)
    module, purpose = COMMANDS[name]
    parser = flags.parser(f"hoselay {name}", f"{purpose[0].upper()}{purpose[1:]}.")
    status: int = import_module(f"hoselay.cli.{module}").COMMANDS[name](parser, words)
    return status


def _open_app(words: list[str]) -> int:
    width = max(map(len, COMMANDS)) + 2
    commands = "".join(f"\n  {name:{width}}{purpose}" for name, (_, purpose) in COMMANDS.items())
    about = (
        "Pump pressure for fire hose and pipe layouts. Alone, "
        f"it opens the app.\n\ncommands:{commands}"
    )
    parser = flags.parser("hoselay", about)
    parser.usage = "hoselay [COMMAND ...] [options]"
    flags.add_examples(parser, _EXAMPLES, _EXAMPLES_ABROAD)
    parser.add_argument("--version", action="version", version=f"hoselay {__version__}")
    parser.add_argument("--ascii", action="store_true", help="draw the app in plain characters")
    flags.add_units(parser)
    options = parser.parse_args(words)
    if not console.has_keyboard():
        raise HoselayError("The app needs a terminal. For a script, see: hoselay --help")
    with console.prepared_for_app() as were_keys_lost:
        from hoselay.tui.app import run  # Textual is slow to import, and no command needs it.

        return run(options.units, in_ascii=options.ascii, were_keys_lost=were_keys_lost)
