"""Print results as Markdown, a row at a time, and keep them for the manual."""

import json
import os
import platform
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from stackelberg.formats.text import write_atomically

_lines: list[str] = []
_ratios: list[dict] = []


class Table:
    """Prints its title and headings at once, and each row as it is added."""

    def __init__(self, title: str, *headings: str) -> None:
        self._widths = [max(len(heading), 9) for heading in headings]
        say(f"{title}:\n")
        self.add(*headings)
        self.add(*("-" * (width - 1) + ":" for width in self._widths))

    def add(self, *cells: object, is_detail: bool = False) -> None:
        """A detail is printed, but left out of the manual."""
        padded = (text(cell).rjust(width) for cell, width in zip(cells, self._widths, strict=True))
        line = "| " + " | ".join(padded) + " |"
        print(line, flush=True)
        if not is_detail:
            _lines.append(line)


def say(paragraph: str) -> None:
    print(f"\n{paragraph}", flush=True)
    _lines.append(f"\n{paragraph}")


def chart(label: str, speed_up: float, at_least: bool = False) -> None:
    """Gives a speed-up a place in the manual's chart."""
    _ratios.append({"label": label, "speed_up": speed_up, "at_least": at_least})


@contextmanager
def recording(name: str, path: Path | None, effort: str) -> Iterator[None]:
    """Saves what one comparison reports, beside what the file has of the others."""
    _lines.clear()
    _ratios.clear()
    saved = json.loads(path.read_text()) if path and path.exists() else {}
    yield
    markdown = "\n".join(_lines).strip()
    saved[name] = {"machine": machine(), "effort": effort, "markdown": markdown, "ratios": _ratios}
    if path and markdown:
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
