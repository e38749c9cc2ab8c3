"""Loads and saves models, in the format that the file's extension names.

A reader or a writer is imported when it is needed, so that the command starts quickly.
"""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from stackelberg.errors import FormatError, ModelError, OptionError
from stackelberg.modeling import Model
from stackelberg.modeling.graph import collector_paused

_FOR_TABLES = "For a supply chain, use `stackelberg vmi` or `stackelberg production`."
_EXTENSIONS = (".toml", ".mps", ".mps.gz")


def load(
    path: str | os.PathLike[str],
    *,
    single_level: bool = False,
    aux: str | os.PathLike[str] | None = None,
) -> Model:
    """Reads a model from a `.toml`, `.mps` or `.mps.gz` file. A mistake is reported with its line.

    An MPS file needs its AUX file, which is the one beside it unless `aux` names another. With
    `single_level` there is none, and the leader gets all.
    """
    file = _as_path(path)
    is_toml = _extension_of(file) == ".toml"
    if single_level and is_toml:
        raise OptionError(f"{file}: only an MPS file can be read as a single level.")
    if aux is not None and (is_toml or single_level):
        reason = (
            "a TOML file names its own followers" if is_toml else "a single level has no follower"
        )
        raise OptionError(f"{file}: an AUX file is of no use, because {reason}.")
    with collector_paused():
        if is_toml:
            from stackelberg.formats.toml.reader import read_toml

            return read_toml(file)
        from stackelberg.formats.mps.pair import read_mps

        return read_mps(
            file, None if aux is None else _as_path(aux), single_level=bool(single_level)
        )


def save(model: Model, path: str | os.PathLike[str]) -> None:
    """Writes a model as `.toml`, or as `.mps` or `.mps.gz` and `.aux`, whole or not at all."""
    if not isinstance(model, Model):
        raise ModelError(f"save takes a model and then a path, not a {type(model).__name__} first.")
    file = _as_path(path)
    with collector_paused():
        if _extension_of(file) == ".toml":
            from stackelberg.formats.toml.writer import write_toml

            write_toml(model, file)
        else:
            from stackelberg.formats.mps.pair import write_mps

            write_mps(model, file)


def reformulate(
    model: Model,
    path: str | os.PathLike[str],
    *,
    parameters: Mapping[Any, Any] | None = None,
    alpha: float | Mapping[str, float] | None = None,
) -> None:
    """Writes the single-level problem that stands for a model as `.lp`, whole or not at all.

    The model is linear or quadratic, with two levels at most and continuous followers. The file has
    the leader's own objective, and SOS1 sets where no bound was derived. Its names trace back to
    the model's. The options are those of `solve`.
    """
    if not isinstance(model, Model):
        kind = type(model).__name__
        raise ModelError(f"reformulate takes a model and then a path, not a {kind} first.")
    file = _as_path(path)
    if not file.name.lower().endswith(".lp"):
        raise FormatError(f"{file}: the name of a single-level problem's file must end in .lp.")
    from stackelberg.formats.lp.writer import write_lp
    from stackelberg.solving.single_level import single_level_program

    write_lp(*single_level_program(model, parameters, alpha), file)


def _as_path(path: str | os.PathLike[str]) -> Path:
    if not isinstance(path, (str, os.PathLike)):
        raise FormatError(f"Expected the path of a file, not a {type(path).__name__}.")
    return Path(os.path.expanduser(path))


def _extension_of(path: Path) -> str:
    name = path.name.lower()
    for extension in _EXTENSIONS:
        if name.endswith(extension):
            return extension
    if os.path.isdir(path):
        raise FormatError(f"{path}: this is a folder, not a model file. {_FOR_TABLES}")
    if name.endswith((".xlsx", ".csv")):
        raise FormatError(f"{path}: this is a table, not a model file. {_FOR_TABLES}")
    if name.endswith(".lp"):
        raise FormatError(f"{path}: an LP file holds no followers. Write one with reformulate.")
    raise FormatError(f"{path}: the name of a model file must end in {' or '.join(_EXTENSIONS)}.")
