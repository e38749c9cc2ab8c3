"""What a command prints, and how it exits."""

import json
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from enum import IntEnum
from typing import Any, Protocol, TextIO

from stackelberg._wording import printable
from stackelberg.errors import FormatError
from stackelberg.reporting.document import Document


class ExitCode(IntEnum):
    """The last two are what a shell reports for the same signals."""

    SUCCESS = 0
    NO_SOLUTION = 1
    BAD_INPUT = 2
    INTERRUPTED = 130
    BROKEN_PIPE = 141


class _Answer(Protocol):
    def to_dict(self) -> dict[str, Any]: ...


def print_text(text: str) -> None:
    """The text and a line end."""
    with _writing(sys.stdout):
        print(text)


def print_json(data: dict[str, Any]) -> None:
    """One strict JSON object."""
    print_text(json.dumps(data, allow_nan=False))


def print_document(document: Document) -> None:
    """Text and tables."""
    from stackelberg.reporting.terminal import show

    with _writing(sys.stdout):
        show(document)


def print_answer(answer: _Answer, as_json: bool, save: Callable[[], None]) -> None:
    """Prints and then saves, even if the output fails, so that neither failure loses the work."""
    try:
        if as_json:
            print_json(answer.to_dict())
        else:
            from stackelberg.reporting.display import describe

            print_document(describe(answer))
    finally:
        save()


def complain(message: str, code: ExitCode) -> ExitCode:
    """One message on standard error."""
    _tell("\n".join(map(printable, message.split("\n"))))
    return code


def show_warning(message: Warning | str, *_source: object, **_options: object) -> None:
    """A warning on standard error, without the place in the code that raised it."""
    _tell(f"warning: {printable(str(message))}")


def _tell(message: str) -> None:
    """If standard error fails too, only the exit code is left to tell."""
    with suppress(BrokenPipeError, FormatError), _writing(sys.stderr):
        print("stackelberg:", message, file=sys.stderr)


@contextmanager
def _writing(stream: TextIO | None) -> Iterator[None]:
    """Any failure of the stream, but for a reader that has left, becomes a `FormatError`."""
    if stream is None:
        raise FormatError("Cannot write the output: it is closed.")
    try:
        yield
        stream.flush()
    except OSError as error:
        # Python flushes once more on exit, which must not fail again.
        with suppress(OSError), open(os.devnull, "wb") as nowhere:
            os.dup2(nowhere.fileno(), stream.fileno())
        if isinstance(error, BrokenPipeError):
            raise
        raise FormatError(f"Cannot write the output: {error.strerror or error}.") from None
