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


def _main() -> int:
    from hoselay.cli.main import main

    return main()


def start() -> int:
    # Start-up creates many long-lived objects and little garbage, so collection only slows it.
    # The app turns collection back on; a command has ended before it would matter.
    gc.disable()
    sys.excepthook = _log_instead_of_a_traceback
    if sys.platform == "win32" and sys.stdin and not sys.argv[1:]:
        # This will be the app. An arrow pressed while the commands are imported must not be lost.
        from hoselay.cli import windows_console  # It loads ctypes.

        with windows_console.translating(windows_console.keyboard()):
            status = _main()
    else:
        status = _main()
    gc.freeze()  # or Python collects once more as it exits
    return status


if __name__ == "__main__":
    sys.exit(start())
