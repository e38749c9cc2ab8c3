"""Print results as Markdown, a row at a time, and keep a summary of them for the manual."""

import json
import os
import platform
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from stackelberg.formats.text import write_atomically

_kept: dict[str, list] = {}


class Table:
    """Prints its title and headings at once, and each row as it is added."""

    def __init__(self, title: str, *headings: str) -> None:
        self._widths = [max(len(heading), 9) for heading in headings]
        say(f"{title}:\n")
        self.add(*headings)
        self.add(*("-" * (width - 1) + ":" for width in self._widths))

    def add(self, *cells: object) -> None:
        padded = (text(cell).rjust(width) for cell, width in zip(cells, self._widths, strict=True))
        print("| " + " | ".join(padded) + " |", flush=True)


class Versus(NamedTuple):
    """A family of models beside a peer: a row of the manual's table, and a bar of its chart."""

    family: str
    peer: str
    our_seconds: float
    peer_seconds: float
    proofs: tuple[int, int, int] | None = None
    """How many models we proved, how many the peer did, and how many there were."""

    @property
    def speed_up(self) -> float:
        return self.peer_seconds / self.our_seconds

    @property
    def verdict(self) -> str:
        """The speed-up, marked if the peer alone was stopped, or if we were."""
        ours, peer, models = self.proofs or (0, 0, 0)
        return "≥ " * (ours == models > peer) + text(self.speed_up) + "?" * (ours < models)


def say(paragraph: str) -> None:
    print(f"\n{paragraph}", flush=True)


def keep(place: str, *cells: object) -> None:
    """Keeps a row for one of the manual's tables or charts, which `benchmarks.page` lists."""
    _kept.setdefault(place, []).append(cells)


def finding(sentence: str) -> None:
    """What a comparison without a peer comes to."""
    say(sentence)
    keep("findings", sentence)


@contextmanager
def recording(name: str, path: Path | None, effort: str) -> Iterator[None]:
    """Saves what one comparison keeps, beside what the file has of the others."""
    _kept.clear()
    saved = json.loads(path.read_text()) if path and path.exists() else {}
    yield
    saved[name] = {"machine": machine(), "effort": effort, "kept": _kept}
    if path and _kept:
        write_atomically(path, json.dumps(saved, indent=1))


def machine() -> str:
    system = f"{platform.system()} {platform.machine()}"
    return f"{_processor()}, {os.cpu_count()} cores, {system}, Python {platform.python_version()}"


def text(cell: object) -> str:
    """Measurements get three significant digits."""
    return f"{float(f'{cell:.3g}'):g}" if isinstance(cell, float) else str(cell)


def _processor() -> str:
    description = Path("/proc/cpuinfo")
    named = description.exists() and re.search(r"model name\s*: (.+)", description.read_text())
    return named[1] if named else platform.processor() or "unknown processor"
