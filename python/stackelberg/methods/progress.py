"""The line on standard error that shows a search going on."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, TextIO

from stackelberg._wording import count, number

if TYPE_CHECKING:
    from stackelberg.results.result import Step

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
    with _line(wanted) as line:

        def show(step: Step) -> None:
            if line:
                line.show(step.seconds, lambda: _text(step, unit, total))

        yield show if line else None


@contextmanager
def progress_bar(
    wanted: bool | None, unit: str, total: int
) -> Iterator[Callable[[float, int], None]]:
    """What to call with the seconds gone and the number done."""
    with _line(wanted) as line:

        def show(seconds: float, done: int) -> None:
            if line:
                tally = f"{seconds:.1f} s  {done:,} of {count(total, unit)}"
                line.show(seconds, lambda: f"{_bar(done / total)}  {tally}")

        yield show


@contextmanager
def _line(wanted: bool | None) -> Iterator[_Line | None]:
    stream = sys.stderr
    if wanted is False or stream is None or stream.closed or not (wanted or stream.isatty()):
        yield None
        return
    line = _Line(stream)
    try:
        yield line
    finally:
        line.erase()


def _text(step: Step, unit: str, total: int | None) -> str:
    text = f"{step.seconds:.1f} s  {count(step.work, unit)}  best {number(step.objective, 7)}"
    if not total:
        return f"{text}  bound {number(step.bound, 7)}"
    return f"{_bar(min(step.work / total, 1.0))}  {text}"


def _bar(share: float) -> str:
    return f"[{'#' * int(share * _BAR_WIDTH):.<{_BAR_WIDTH}}] {share:4.0%}"


class _Line:
    """Redrawn in place on a terminal; elsewhere, a new line now and then."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream
        self._due = _QUIET_SECONDS
        self._width = 0

    def show(self, seconds: float, spell: Callable[[], str]) -> None:
        if seconds < self._due:
            return
        text = spell()
        if self._stream.isatty():
            self._width = max(self._width, len(text))
            self._write(f"\r{text:{self._width}}")
            self._due = seconds + _SECONDS_BETWEEN_REDRAWS
        else:
            self._write(f"{text}\n")
            self._due = seconds + _SECONDS_BETWEEN_LOG_LINES

    def erase(self) -> None:
        if self._width:
            self._write(f"\r{'':{self._width + len('^C')}}\r")

    def _write(self, text: str) -> None:
        self._stream.write(text)
        self._stream.flush()
