"""The line on standard error that shows a search going on."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, TextIO

from stackelberg._wording import count, number

if TYPE_CHECKING:
    from stackelberg.solving.result import Step

_QUIET_SECONDS = 0.3  # a quick solve shows nothing
_SECONDS_BETWEEN_REDRAWS = 0.1
_SECONDS_BETWEEN_LOG_LINES = 2.0
_BAR_WIDTH = 20


@contextmanager
def progress_line(
    wanted: bool | None, unit: str, total: int | None = None
) -> Iterator[Callable[[Step], None] | None]:
    """What to call with each step, or None. By default progress is wanted only on a terminal.

    A search whose `total` work is known gets a bar.
    """
    stream = sys.stderr
    if wanted is False or stream is None or stream.closed or not (wanted or stream.isatty()):
        yield None
        return
    line = _Line(stream, unit, total)
    try:
        yield line.show
    finally:
        line.erase()


class _Line:
    """Redrawn in place on a terminal; elsewhere, a new line now and then."""

    def __init__(self, stream: TextIO, unit: str, total: int | None) -> None:
        self._stream = stream
        self._unit = unit
        self._total = total
        self._due = _QUIET_SECONDS
        self._width = 0

    def show(self, step: Step) -> None:
        if step.seconds < self._due:
            return
        text = self._text(step)
        if self._stream.isatty():
            self._width = max(self._width, len(text))
            self._write(f"\r{text:{self._width}}")
            self._due = step.seconds + _SECONDS_BETWEEN_REDRAWS
        else:
            self._write(f"{text}\n")
            self._due = step.seconds + _SECONDS_BETWEEN_LOG_LINES

    def erase(self) -> None:
        if self._width:
            self._write(f"\r{'':{self._width + len('^C')}}\r")

    def _text(self, step: Step) -> str:
        text = (
            f"{step.seconds:.1f} s  {count(step.work, self._unit)}  "
            f"best {number(step.objective, 7)}"
        )
        if not self._total:
            return f"{text}  bound {number(step.bound, 7)}"
        share = min(step.work / self._total, 1.0)
        return f"[{'#' * int(share * _BAR_WIDTH):.<{_BAR_WIDTH}}] {share:4.0%}  {text}"

    def _write(self, text: str) -> None:
        self._stream.write(text)
        self._stream.flush()
