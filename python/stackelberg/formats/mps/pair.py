"""Reads and writes a model as an MPS file with an AUX file beside it."""

import gzip
import os
import re
from collections.abc import Iterable
from pathlib import Path

from stackelberg.errors import FormatError, ModelError
from stackelberg.formats.mps.aux_reader import read_follower
from stackelberg.formats.mps.instance import Follower
from stackelberg.formats.mps.reader import read_program
from stackelberg.formats.mps.to_model import build_model
from stackelberg.formats.mps.writer import aux_lines, mps_lines
from stackelberg.formats.text import MOST_BYTES, write_together
from stackelberg.modeling import Model
from stackelberg.modeling.declarations import MOST_ELEMENTS
from stackelberg.modeling.graph import collector_paused

_COMPANIONS = (".aux", ".txt", ".aux.gz", ".AUX", ".TXT")


@collector_paused()
def read_mps(path: Path, aux: Path | None = None, *, single_level: bool = False) -> Model:
    """The model in the two files, or with `single_level` in the MPS file alone."""
    program, follower = read_program(path), Follower()
    if not single_level:
        program, follower = read_follower(aux or _companion(path), program)
    if len(program.columns) > MOST_ELEMENTS:
        raise FormatError(f"{path}: the model passes the limit of {MOST_ELEMENTS:,} variables.")
    try:
        return build_model(program, follower)
    except ModelError as error:
        raise FormatError(f"{path}: {error}") from None


def write_mps(model: Model, path: Path) -> None:
    """Writes both files or neither. Without a follower, the AUX file lists nothing."""
    from stackelberg.formats.mps.from_model import split_model  # Only a save needs the lowering.

    program, follower = split_model(model, path)
    name, file_name = (re.sub(r"[^\w.+-]", "_", each) for each in (_stem(path), path.name))
    mps = _joined(mps_lines(program, name), path)
    aux = _joined(aux_lines(program, follower, name, file_name), path)
    if path.suffix.lower() == ".gz":
        mps = gzip.compress(mps, compresslevel=6, mtime=0)
    write_together({path: mps, path.with_name(_stem(path) + ".aux"): aux})


def _joined(lines: Iterable[str], path: Path) -> bytes:
    data = "\n".join([*lines, ""]).encode()
    if len(data) > MOST_BYTES:
        raise FormatError(f"{path}: the model would pass the limit of {MOST_BYTES >> 20} MiB.")
    return data


def _stem(path: Path) -> str:
    return re.sub(r"(?i)\.mps(\.gz)?$", "", path.name)


def _companion(path: Path) -> Path:
    candidates = [path.with_name(_stem(path) + extension) for extension in _COMPANIONS]
    for candidate in filter(os.path.exists, candidates):
        return candidate
    raise FormatError(
        f"{path}: the file that describes the follower, {candidates[0].name} or "
        f"{candidates[1].name}, is missing. Name another with --aux, or take the MPS file alone "
        "with --single-level. In Python these are aux= and single_level=True."
    )
