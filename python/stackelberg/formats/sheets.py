"""Named tables: a folder of CSV files, or the sheets of one workbook."""

import csv
import os
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from stackelberg.formats.csv_writer import write_csv
from stackelberg.formats.sheet import Sheet
from stackelberg.formats.text import read_text


def open_sheets(path: str | os.PathLike[str], names: Sequence[str]) -> Callable[[str], Sheet]:
    """A function that reads the table of a name."""

    def read(name: str) -> Sheet:
        file = Path(path, f"{name}.csv")
        rows = enumerate(csv.reader(read_text(file).splitlines()), 1)
        return Sheet(file.name, str(file), {number: row for number, row in rows if row})

    return read


def write_sheets(
    path: str | os.PathLike[str], tables: Mapping[str, Sequence[Sequence[object]]]
) -> None:
    """Writes a folder of CSV files."""
    Path(path).mkdir(exist_ok=True)
    for name, rows in tables.items():
        write_csv(Path(path, f"{name}.csv"), rows)
