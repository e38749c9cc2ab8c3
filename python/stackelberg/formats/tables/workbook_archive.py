"""A workbook as a zip archive: its size, its dialect, and whether it was ever calculated."""

import io
import re
import zipfile
from pathlib import Path

from stackelberg.errors import FormatError
from stackelberg.formats.text import MOST_BYTES

_MOST_GROWTH = 100  # when unpacked; tables grow about tenfold
_HARMLESS_BYTES = 16 * 2**20
_STRICT_NAMESPACE = re.compile(rb"(?<=[\"'])http://purl\.oclc\.org/ooxml/(\w+)/")
_USUAL_NAMESPACE = rb"http://schemas.openxmlformats.org/\1/2006/"
_NOT_CALCULATED = re.compile(rb"""\s(?:fullCalcOnLoad=["'](?:1|true)|calcOnSave=["'](?:0|false))""")


def check_archive(path: Path, data: bytes) -> None:
    """By the sizes that it declares, past which `zipfile` gives nothing."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = archive.infolist()
    if any(part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for part in parts):
        raise zipfile.BadZipFile  # Other methods unpack without a bound, and no workbook uses them.
    unpacked = sum(part.file_size for part in parts)
    if unpacked > MOST_BYTES:
        raise FormatError(f"{path}: the workbook unpacks to over {MOST_BYTES >> 20} MiB.")
    if unpacked > max(_MOST_GROWTH * len(data), _HARMLESS_BYTES):
        raise FormatError(f"{path}: the workbook unpacks to over {_MOST_GROWTH} times its size.")


def in_usual_dialect(data: bytes) -> bytes:
    """The cells of a Strict Open XML workbook differ from the usual ones only in namespaces."""
    if not _STRICT_NAMESPACE.search(_main_part(data)):
        return data
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as strict, zipfile.ZipFile(file, "w") as usual:
        for name in set(strict.namelist()):
            usual.writestr(name, _STRICT_NAMESPACE.sub(_USUAL_NAMESPACE, strict.read(name)))
    return file.getvalue()


def awaits_calculation(data: bytes) -> bool:
    """Whether the program that saved it has left the formulas to the one that opens it."""
    return bool(_NOT_CALCULATED.search(_main_part(data)))


def _main_part(data: bytes) -> bytes:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        names = {name for name in archive.namelist() if re.search(r"workbook\d*\.xml$", name)}
        return b"".join(map(archive.read, names))
