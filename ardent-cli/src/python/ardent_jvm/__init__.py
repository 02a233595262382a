"""ARDENT from Python: which planets do a star's radial velocities and its stability rule out?

Each function runs the command of its name, and returns a `Result`. `ARDENT_tableXY` is the
interface of the Python package of Stalport et al. (2025).
"""

import importlib
from typing import TYPE_CHECKING

from ._launcher import examples
from .errors import ArdentError, ArdentWarning, BackendUnavailableError, BadInputError

if TYPE_CHECKING:
    from .commands import (
        check,
        companions,
        detect,
        fit,
        occurrence,
        periodogram,
        plan,
        run,
        stability,
        survey,
    )
    from .compat.table_xy import ARDENT_tableXY
    from .result import Figure, Result, load
    from .system import System

    __version__: str
else:

    def __getattr__(name: str) -> object:
        # The `ardent` command starts in this package too, and should not wait for pandas.
        if name == "__version__":
            return importlib.import_module("importlib.metadata").version("ardent-jvm")
        if name in __all__:
            for part in (".system", ".result", ".commands", ".compat.table_xy"):
                module = importlib.import_module(part, __name__)
                if hasattr(module, name):
                    return getattr(module, name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__


__all__ = [
    "ARDENT_tableXY",
    "ArdentError",
    "ArdentWarning",
    "BackendUnavailableError",
    "BadInputError",
    "Figure",
    "Result",
    "System",
    "check",
    "companions",
    "detect",
    "examples",
    "fit",
    "load",
    "occurrence",
    "periodogram",
    "plan",
    "run",
    "stability",
    "survey",
]
