"""Runs many jobs on an executor, so that neither a failure nor Ctrl-C loses the finished ones."""

import queue
import threading
import time
from collections.abc import Callable, Sequence
from concurrent.futures import Executor, Future
from contextlib import suppress
from typing import Any, TypeAlias

from stackelberg.errors import StackelbergError
from stackelberg.methods.progress import progress_bar
from stackelberg.results.result import Result

_SECONDS_BETWEEN_LOOKS = 0.1


class Halt(threading.Event):
    """Tells jobs in this process to give up. A copy sent to another process is never set."""

    def __reduce__(self) -> tuple[Any, ...]:
        return Halt, ()


Job: TypeAlias = Callable[[Halt], Result]
Ending: TypeAlias = Result | BaseException


def run_jobs(jobs: Sequence[Job], executor: Executor, progress: bool | None) -> list[Ending]:
    """Each job's result or exception, in order. Ctrl-C is the exception of those it cut short."""
    halt = Halt()
    futures: list[Future[Result]] = []
    try:
        with suppress(KeyboardInterrupt):
            for job in jobs:
                futures.append(_submit(executor, job, halt))
            _wait(futures, progress)
            if lost := [place for place, future in enumerate(futures) if _is_lost(future)]:
                for place in lost:
                    futures[place] = _submit(executor, jobs[place], halt, futures[place])
                _wait(futures, progress)
        endings = [_ending(future) for future in futures]
    finally:
        halt.set()
        for future in reversed(futures):  # the last first, or the executor would go on to them
            future.cancel()
    return endings + [KeyboardInterrupt()] * (len(jobs) - len(endings))


def _is_lost(future: Future[Result]) -> bool:
    """A cluster may drop a finished result along with its worker, so such a job runs once more."""
    error = None if future.cancelled() else future.exception()
    return isinstance(error, Exception) and not isinstance(error, StackelbergError | MemoryError)


def _submit(
    executor: Executor, job: Job, halt: Halt, failed: Future[Result] | None = None
) -> Future[Result]:
    """A pool that has lost a process refuses further jobs, which then fail one by one."""
    try:
        return executor.submit(job, halt)
    except Exception as error:
        refused: Future[Result] = Future()
        refused.set_exception(error)
        return failed or refused


def _wait(futures: list[Future[Result]], progress: bool | None) -> None:
    """Wakes now and then, to move the clock and because not every system interrupts a wait."""
    finished: queue.SimpleQueue[Future[Result]] = queue.SimpleQueue()
    for future in futures:
        future.add_done_callback(finished.put)
    started, done = time.perf_counter(), 0
    with progress_bar(progress, "case", len(futures)) as show:
        while done < len(futures):
            with suppress(queue.Empty):
                finished.get(timeout=_SECONDS_BETWEEN_LOOKS)
                done += 1
            show(time.perf_counter() - started, done)


def _ending(future: Future[Result]) -> Ending:
    if not future.done():
        return KeyboardInterrupt()
    if future.cancelled():
        return RuntimeError("The executor cancelled this case.")
    error = future.exception()
    return future.result() if error is None else error
