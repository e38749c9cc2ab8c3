"""Libraries that only some features need."""

import importlib
from typing import Any

from stackelberg.errors import UnsupportedError


def import_extra(library: str, purpose: str) -> Any:
    """The library, or an error with the command that installs it.

    The command names the library and not the extra, so it works wherever this package came from.
    """
    try:
        return importlib.import_module(library)
    except ImportError as error:
        state = "is not installed" if error.name == library else f"cannot be imported ({error})"
        raise UnsupportedError(
            f"{purpose} needs {library}, which {state}. Run: pip install {library}"
        ) from error
