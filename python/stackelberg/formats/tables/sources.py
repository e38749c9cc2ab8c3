"""Named tables: a folder of CSV files, or the sheets of one workbook."""

import os
import shutil
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path

from stackelberg._wording import listed, quoted
from stackelberg.errors import FormatError
from stackelberg.formats.tables.csv_reader import read_csv
from stackelberg.formats.tables.csv_writer import write_csv
from stackelberg.formats.tables.sheet import Sheet, heading_key
from stackelberg.formats.tables.workbooks import read_workbook, write_workbook

_Tables = Mapping[str, Sequence[Sequence[object]]]
_TEXT_ENDINGS = (".csv", ".tsv", ".txt")
_OTHER_SPREADSHEETS = (".xls", ".xlsm", ".xlsb", ".ods", ".numbers")


def open_sheets(
    path: str | os.PathLike[str], columns: Mapping[str, Sequence[str]], encoding: str | None = None
) -> Callable[[str], Sheet]:
    """A function that reads a table by name. `columns` has the expected headings of each."""
    source = Path(os.path.expanduser(path))
    if os.path.isdir(source):
        return lambda name: read_csv(_file_of(source, name), columns[name], encoding)
    if source.suffix.lower() in (".xlsx", ".xlsm"):
        keys = set(map(heading_key, columns))
        sheets = read_workbook(source, lambda title: heading_key(title) in keys)
        return lambda name: _sheet_of(source, sheets, name)
    if not os.path.exists(source):
        raise FormatError(f"{source}: there is no such folder or workbook.")
    files = listed([f"{name}.csv" for name in columns])
    raise FormatError(f"{source}: expected an .xlsx workbook, or a folder that holds {files}.")


def write_sheets(path: str | os.PathLike[str], tables: _Tables) -> None:
    """A workbook if the name ends in `.xlsx`, and else a folder."""
    target = Path(os.path.expanduser(path))
    if target.suffix.lower() == ".xlsx":
        write_workbook(target, tables)
    elif target.suffix.lower() in (*_TEXT_ENDINGS, *_OTHER_SPREADSHEETS):
        raise FormatError(f"{target}: several tables need a folder, or a name that ends in .xlsx.")
    elif os.path.isdir(target):
        _fill_folder(target, tables)
    else:
        _write_new_folder(target, tables)


def is_among_sheets(file: str, path: str, names: Iterable[str]) -> bool:
    """Whether writing `file` would change the tables of these names at `path`."""
    target, source = (Path(os.path.realpath(os.path.expanduser(each))) for each in (file, path))
    if target.suffix.lower() in _TEXT_ENDINGS and heading_key(target.stem) in map(
        heading_key, names
    ):
        target = target.parent
    return os.path.exists(target) and os.path.exists(source) and target.samefile(source)


def _file_of(folder: Path, name: str) -> Path:
    try:
        files = [each for each in folder.iterdir() if not each.name.startswith((".", "~"))]
    except OSError as error:
        raise FormatError(f"{folder}: cannot read the folder: {error.strerror}.") from None
    for ending in _TEXT_ENDINGS:
        stems = {each.name: each.stem for each in files if each.suffix.lower() == ending}
        if found := _only_match(folder, name, stems.items()):
            return folder / found
    raise FormatError(f"{folder}: there is no {name}.csv.{_contents(f.name for f in files)}")


def _sheet_of(book: Path, sheets: Mapping[str, Sheet | None], name: str) -> Sheet:
    if sheet := sheets.get(_only_match(book, name, ((title, title) for title in sheets))):
        return sheet
    raise FormatError(f'{book}: there is no sheet "{name}".{_contents(sheets)}')


def _only_match(source: Path, name: str, entries: Iterable[tuple[str, str]]) -> str:
    """Of entries with their stems, the one that is this table, or ""."""
    found = sorted(entry for entry, stem in entries if heading_key(stem) == heading_key(name))
    if len(found) > 1:
        raise FormatError(f"{source}: {listed(found, quoted)} could each be the table {name}.")
    return "".join(found)


def _contents(names: Iterable[str]) -> str:
    return f" It holds {listed(sorted(names), quoted) or 'nothing'}."


def _fill_folder(folder: Path, tables: _Tables) -> None:
    for name, rows in tables.items():
        write_csv(folder / f"{name}.csv", (map(_uncommented, row) for row in rows))


def _uncommented(cell: object) -> object:
    """An apostrophe keeps a name from being read as a comment or an error."""
    return f"'{cell.lstrip()}" if isinstance(cell, str) and cell.lstrip().startswith("#") else cell


def _write_new_folder(folder: Path, tables: _Tables) -> None:
    draft = folder.with_name(f".{os.urandom(8).hex()}.tmp")
    try:
        draft.mkdir()
        _fill_folder(draft, tables)
        draft.rename(folder)
    except OSError as error:
        raise FormatError(f"{folder}: cannot make the folder: {error.strerror}.") from None
    finally:
        shutil.rmtree(draft, ignore_errors=True)
