"""The entry point of the `hoselay` command."""

import gc
import sys


def _log_instead_of_a_traceback(_: object, error: BaseException, __: object) -> None:
    import traceback

    from hoselay.store.data_folder import DataFolder
    from hoselay.store.error_log import write_log

    if not isinstance(error, KeyboardInterrupt):
        print(
            write_log(DataFolder(makes_parents=False), "".join(traceback.format_exception(error))),
            file=sys.stderr,
        )


def start() -> int:
    # Start-up creates many long-lived objects and little garbage, so collection only slows it.
    # The app turns collection back on; a command has ended before it would matter.
    gc.disable()
    sys.excepthook = _log_instead_of_a_traceback
    from hoselay.cli.main import main

    status = main()
    gc.freeze()  # or Python collects once more as it exits
    return status


if __name__ == "__main__":
    sys.exit(start())
