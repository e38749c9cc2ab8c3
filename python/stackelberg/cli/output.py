"""What a command prints, and how it exits."""

import json
import sys
from enum import IntEnum
from typing import Any

from stackelberg._wording import printable
from stackelberg.reporting.document import Document


class ExitCode(IntEnum):
    """The last two are what a shell reports for the same signals."""

    SUCCESS = 0
    NO_SOLUTION = 1
    BAD_INPUT = 2
    INTERRUPTED = 130
    BROKEN_PIPE = 141


def print_json(data: dict[str, Any]) -> None:
    """One strict JSON object."""
    print(json.dumps(data, allow_nan=False))


def print_document(document: Document) -> None:
    """Text and tables."""
    from stackelberg.reporting.terminal import show

    show(document)


def complain(message: str, code: ExitCode) -> ExitCode:
    """One message on standard error."""
    print("stackelberg:", "\n".join(map(printable, message.split("\n"))), file=sys.stderr)
    return code


def show_warning(message: Warning | str, *_source: object, **_options: object) -> None:
    """A warning on standard error, without the place in the code that raised it."""
    print("stackelberg: warning:", printable(str(message)), file=sys.stderr)
