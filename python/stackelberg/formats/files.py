"""Loads and saves models, in the format that the file's extension names."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from stackelberg.errors import FormatError, ModelError, UnsupportedError
from stackelberg.formats.toml_reader import read_toml
from stackelberg.formats.toml_writer import write_toml
from stackelberg.modeling import Model
from stackelberg.modeling.graph import collector_paused


class _Format(NamedTuple):
    read: Callable[[Path], Model]
    write: Callable[[Model, Path], None]


_FORMATS = {".toml": _Format(read_toml, write_toml)}


def load(path: str | os.PathLike[str]) -> Model:
    """Reads a model from a `.toml` file. A mistake in it is reported with its line."""
    file = _as_path(path)
    with collector_paused():
        return _format_of(file).read(file)


def save(model: Model, path: str | os.PathLike[str]) -> None:
    """Writes a model to a `.toml` file, whole or not at all."""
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
    if name.endswith((".mps", ".mps.gz")):
        raise UnsupportedError(f"{path}: MPS files are not supported yet.")
    if os.path.isdir(path):
        raise FormatError(f"{path}: this is a folder, not a model file.")
    raise FormatError(f"{path}: the name of a model file must end in {' or '.join(_FORMATS)}.")
