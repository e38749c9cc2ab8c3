"""Print results as Markdown, a row at a time, so that a long run shows its progress."""

import os
import platform
import re
from pathlib import Path


class Table:
    """Prints its title and headings at once, and each row as it is added."""

    def __init__(self, title: str, *headings: str) -> None:
        self._widths = [max(len(heading), 9) for heading in headings]
        print(f"\n{title}\n")
        self.add(*headings)
        self.add(*("-" * (width - 1) + ":" for width in self._widths))

    def add(self, *cells: object) -> None:
        padded = (_text(cell).rjust(width) for cell, width in zip(cells, self._widths, strict=True))
        print("| " + " | ".join(padded) + " |", flush=True)


def print_machine() -> None:
    system = f"{platform.system()} {platform.machine()}"
    print(f"{_processor()}, {os.cpu_count()} cores, {system}, Python {platform.python_version()}")


def _text(cell: object) -> str:
    """Measurements get three significant digits."""
    return f"{float(f'{cell:.3g}'):g}" if isinstance(cell, float) else str(cell)


def _processor() -> str:
    description = Path("/proc/cpuinfo")
    named = description.exists() and re.search(r"model name\s*: (.+)", description.read_text())
    return named[1] if named else platform.processor() or "unknown processor"
