"""Where the `hoselay` command starts."""

import gc
import sys


def start() -> int:
    # Starting up makes much that lasts and little garbage, so collecting only slows it.
    # The app turns collection back on; a command has ended before it would matter.
    gc.disable()
    from hoselay.cli.main import main

    return main()


if __name__ == "__main__":
    sys.exit(start())
