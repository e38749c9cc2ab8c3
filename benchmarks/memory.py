"""Peak memory, measured in a process that has done nothing else."""

import re
import resource
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from typing import TypeVar

Value = TypeVar("Value")


def with_peak_memory(task: Callable[..., Value], *arguments: object) -> tuple[Value, int]:
    """The task's value, and the megabytes of its whole process, Python included."""
    with ProcessPoolExecutor(1, get_context("spawn")) as fresh_process:
        return fresh_process.submit(_measure, task, *arguments).result()


def _measure(task: Callable[..., Value], *arguments: object) -> tuple[Value, int]:
    value, status = task(*arguments), Path("/proc/self/status")
    if status.exists():  # On Linux, getrusage would count the parent's peak too.
        return value, int(re.search(r"VmHWM:\s*(\d+)", status.read_text())[1]) // 2**10
    return value, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 2**20
