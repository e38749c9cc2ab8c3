"""The one place where files become text, and text becomes files."""

import codecs
import contextlib
import gzip
import io
import os
import stat
import zlib
from collections.abc import Callable, Mapping
from pathlib import Path

from stackelberg.errors import FormatError, suggestion

MOST_BYTES = 256 * 2**20
_GZIP_MARK = b"\x1f\x8b"

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}


def read_text(path: str | os.PathLike[str], uncomment: Callable[[bytes], bytes] = bytes) -> str:
    """A file in UTF-8, UTF-16 or UTF-32, without its byte-order mark and with plain line ends.

    It may be gzipped. A format with comments passes `uncomment` to blank them, so that any code
    page will do there.
    """
    data = read_bytes(Path(path))
    if data.startswith(_GZIP_MARK):
        data = _unpacked(data, path)
    encoding = _encoding_of(data)
    if encoding == "utf-8" and not _is_utf8(data):
        data = uncomment(b"\n".join(data.splitlines()))
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding).count("\n") + 1
        raise FormatError(
            f"{path}, line {line}: byte 0x{data[error.start]:02X} is not {encoding.upper()} text. "
            "Save the file with the encoding UTF-8."
        ) from None
    if "\0" in text:
        raise FormatError(f"{path}: this is not a text file.")
    text = text.lstrip("\ufeff").removesuffix("\x1a")
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def write_atomically(path: str | os.PathLike[str], content: str | bytes) -> None:
    """Replaces the file whole, or leaves it as it was. Text is written as UTF-8."""
    # The name of a file, in a title for one, may hold bytes that the locale could not decode.
    data = content.encode(errors="replace") if isinstance(content, str) else content
    write_together({path: data})


def write_together(files: Mapping[str | os.PathLike[str], bytes]) -> None:
    """Replaces none of the files until all are written out."""
    drafts = {}
    try:
        for path, data in files.items():
            target = Path(os.path.realpath(path))
            drafts[path] = target.with_name(f".{os.urandom(8).hex()}.tmp"), target
            _write_draft(*drafts[path], data)
        for path in files:
            os.replace(*drafts[path])
    except (OSError, ValueError) as error:
        raise FormatError(f"{path}: cannot write the file: {_reason(error)}.") from None
    finally:
        for draft, _ in drafts.values():
            with contextlib.suppress(OSError, ValueError):
                draft.unlink()


def _write_draft(draft: Path, target: Path, data: bytes) -> None:
    if target.exists() and not (target.is_file() and os.access(target, os.W_OK)):
        raise ValueError("it is read-only" if target.is_file() else "it is not an ordinary file")
    with draft.open("xb") as file:
        with contextlib.suppress(OSError):  # a new file, or a disk without permissions
            draft.chmod(stat.S_IMODE(target.stat().st_mode))
        file.write(data)
        file.flush()
        os.fsync(file.fileno())


def read_bytes(path: Path) -> bytes:
    """A whole file, if it is of a size that can be worked with."""
    blocks, size = [], 0
    try:
        too_large = path.stat().st_size > MOST_BYTES
        with path.open("rb") as file:  # A pipe has no size, so count what comes.
            while not too_large and (block := file.read(2**20)):
                blocks.append(block)
                too_large = (size := size + len(block)) > MOST_BYTES
    except FileNotFoundError:
        raise FormatError(f"{path}: there is no such file.{_nearest_file(path)}") from None
    except (OSError, ValueError) as error:
        raise FormatError(f"{path}: cannot read the file: {_reason(error)}.") from None
    if too_large:
        raise FormatError(f"{path}: the file is larger than the limit of {MOST_BYTES >> 20} MiB.")
    return b"".join(blocks)


def _unpacked(packed: bytes, path: str | os.PathLike[str]) -> bytes:
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(packed)) as file:
            data = file.read(MOST_BYTES + 1)
    except (OSError, EOFError, zlib.error):
        raise FormatError(f"{path}: the gzip file is damaged or cut short.") from None
    if len(data) > MOST_BYTES:
        raise FormatError(f"{path}: unpacked, it passes the limit of {MOST_BYTES >> 20} MiB.")
    return data


def _encoding_of(data: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    if data[:2].count(0) == 1:  # an ASCII character in UTF-16 that has no mark
        return "utf-16-le" if data[0] else "utf-16-be"
    return "utf-8"


def _is_utf8(data: bytes) -> bool:
    return data.isascii() or data.decode(errors="ignore").encode() == data


def _nearest_file(path: Path) -> str:
    try:
        return suggestion(path.name, os.listdir(path.parent))
    except OSError:
        return ""


def _reason(error: Exception) -> str:
    return str(getattr(error, "strerror", None) or error).lower()
