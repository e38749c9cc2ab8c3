"""Settings of the interpreter that suit a command, and that a library has no right to make."""

import atexit
import gc
import os
from collections.abc import Iterator
from contextlib import contextmanager

_OBJECTS_BETWEEN_COLLECTIONS = 2_000_000


@contextmanager
def tuned_process() -> Iterator[None]:
    """Nearly all that a command builds lives until it exits, so garbage is seldom looked for."""
    # NumPy would start a spinning thread on each core, for products that are never asked of it.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    atexit.register(gc.freeze)
    thresholds = gc.get_threshold()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)
