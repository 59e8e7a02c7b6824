"""Pump pressure for fire hose and pipe layouts.

The names in `__all__` are the Python API, and are kept from release to release.
Every module under this package is internal, and may change.

"""

from typing import TYPE_CHECKING

from hoselay.errors import HoselayError
from hoselay.version import __version__ as __version__

if TYPE_CHECKING:
    from hoselay.api import Answer, flow, preset_names, pump_pressure, save

__all__ = ["Answer", "HoselayError", "flow", "preset_names", "pump_pressure", "save"]


def __getattr__(name: str) -> object:
    # Import the API on first use, to keep the command line's start-up fast.
    if name in __all__:
        from hoselay import api

        return getattr(api, name)
    raise AttributeError(f"module 'hoselay' has no attribute {name!r}")
