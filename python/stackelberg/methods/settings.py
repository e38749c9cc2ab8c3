"""The options that every method takes, checked, and the clock that they run against."""

import math
import numbers
import os
import reprlib
import threading
import time
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from stackelberg import _core
from stackelberg.errors import OptionError
from stackelberg.modeling.expressions import to_float

DEFAULT_GAP = 1e-6
_MOST_THREADS = 1024
_MOST_SEED = 2**64 - 1


class Settings(NamedTuple):
    """How one solve is to run."""

    started: float  # by `time.perf_counter`
    time_limit: float
    gap: float
    seed: int
    threads: int
    progress: bool | None
    seeding: _core.Problem | None = None  # a swarm starts in its region, if not in the model's own
    halt: threading.Event | None = None  # Ctrl-C for a search outside the main thread
    decision: Any = None  # the caller's `start`, as it was given
    start: NDArray[np.float64] | None = None  # the verified reply to it, with every column
    without: tuple[str, ...] = ()  # the techniques of the exact method that a test leaves out
    is_pessimistic: bool = False

    @property
    def elapsed(self) -> float:
        """Seconds since the call began."""
        return time.perf_counter() - self.started

    @property
    def remaining(self) -> float:
        """Seconds until the time limit."""
        return max(self.time_limit - self.elapsed, 0.0)


def start(
    time_limit: float | None = None,
    gap: float = DEFAULT_GAP,
    seed: int | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    decision: Any = None,
    ties: str = "optimistic",
) -> Settings:
    """Checks a caller's options, and starts the clock."""
    if progress is not None and not isinstance(progress, bool):
        raise refusal("progress", "True, False or None", progress)
    if not isinstance(ties, str) or ties not in ("optimistic", "pessimistic"):
        raise refusal("Ties", '"optimistic" or "pessimistic"', ties)
    return Settings(
        time.perf_counter(),
        math.inf if time_limit is None else _checked_time_limit(time_limit),
        _checked_gap(gap),
        0 if seed is None else whole("The seed", seed, 0, _MOST_SEED),
        _cores() if threads is None else whole("The number of threads", threads, 1, _MOST_THREADS),
        progress,
        decision=decision,
        is_pessimistic=ties == "pessimistic",
    )


def _checked_time_limit(seconds: object) -> float:
    if not real(seconds) >= 0:
        raise refusal("The time limit", "a number of seconds, 0 or more", seconds)
    return real(seconds)


def _checked_gap(gap: object) -> float:
    if not 0 <= real(gap) < math.inf:
        raise refusal("The gap", "a finite number, 0 or more, such as 0.01 for 1%", gap)
    return real(gap)


def real(value: object) -> float:
    """NaN, which fails every comparison, unless this is a number."""
    is_real = isinstance(value, (float, numbers.Real)) and not isinstance(value, bool)
    return to_float(value) if is_real else math.nan


def whole(subject: str, value: object, least: int, most: int) -> int:
    """An option that must be a whole number in this range."""
    is_whole = isinstance(value, numbers.Integral) and not isinstance(value, bool)
    if is_whole and least <= (checked := int(value)) <= most:  # type: ignore[call-overload]
        return int(checked)
    raise refusal(subject, f"a whole number from {least} to {most}", value)


def refusal(subject: str, expected: str, value: object) -> OptionError:
    """The error for an option that is out of its range."""
    return OptionError(f"{subject} must be {expected}, not {reprlib.repr(value)}.")


def _cores() -> int:
    """Threads beyond a container's quota would only take turns."""
    return math.ceil(min(_visible_cores(), _core.own_quota().cores))


def _visible_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
