"""Loads and saves models, in the format that the file's extension names."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from stackelberg.errors import FormatError, ModelError, OptionError
from stackelberg.formats.mps.pair import read_mps, write_mps
from stackelberg.formats.toml.reader import read_toml
from stackelberg.formats.toml.writer import write_toml
from stackelberg.modeling import Model
from stackelberg.modeling.graph import collector_paused


class _Format(NamedTuple):
    read: Callable[[Path], Model]
    write: Callable[[Model, Path], None]


_MPS = _Format(read_mps, write_mps)
_FOR_TABLES = "For a supply chain, use `stackelberg vmi` or `stackelberg production`."
_FORMATS = {".toml": _Format(read_toml, write_toml), ".mps": _MPS, ".mps.gz": _MPS}


def load(path: str | os.PathLike[str], *, single_level: bool = False) -> Model:
    """Reads a model from a `.toml`, `.mps` or `.mps.gz` file. A mistake is reported with its line.

    An MPS file needs the AUX file beside it, unless `single_level` gives all of it to the leader.
    """
    file = _as_path(path)
    file_format = _format_of(file)
    if single_level and file_format is not _MPS:
        raise OptionError(f"{file}: only an MPS file can be read as a single level.")
    with collector_paused():
        return read_mps(file, single_level=True) if single_level else file_format.read(file)


def save(model: Model, path: str | os.PathLike[str]) -> None:
    """Writes a model as `.toml`, or as `.mps` or `.mps.gz` and `.aux`, whole or not at all."""
    if not isinstance(model, Model):
        raise ModelError(f"save takes a model and then a path, not a {type(model).__name__} first.")
    file = _as_path(path)
    with collector_paused():
        _format_of(file).write(model, file)


def _as_path(path: str | os.PathLike[str]) -> Path:
    if not isinstance(path, (str, os.PathLike)):
        raise FormatError(f"Expected the path of a file, not a {type(path).__name__}.")
    return Path(os.path.expanduser(path))


def _format_of(path: Path) -> _Format:
    name = path.name.lower()
    for extension, file_format in _FORMATS.items():
        if name.endswith(extension):
            return file_format
    if os.path.isdir(path):
        raise FormatError(f"{path}: this is a folder, not a model file. {_FOR_TABLES}")
    if name.endswith((".xlsx", ".csv")):
        raise FormatError(f"{path}: this is a table, not a model file. {_FOR_TABLES}")
    raise FormatError(f"{path}: the name of a model file must end in {' or '.join(_FORMATS)}.")
