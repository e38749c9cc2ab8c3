"""Splits an MPS file into sections and fields, in the free layout or else in the fixed one."""

import itertools
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path

from stackelberg.formats.mps.comments import read_conventions, without_comments
from stackelberg.formats.mps.instance import Program
from stackelberg.formats.mps.lines import LineError, shown, unknown
from stackelberg.formats.mps.sections import Sections
from stackelberg.formats.text import read_text

# Sections whose first line may carry a value.
_HEADERS = frozenset({"NAME", "OBJSENSE", "OBJSENS", "OBJNAME"})
_BEYOND_LINEAR = frozenset(
    {"QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX", "CSECTION", "SOS", "SETS", "INDICATORS"}
    | {"GENCONS", "PWLOBJ", "LAZYCONS", "USERCUTS"}
)
KEYWORDS = _HEADERS | _BEYOND_LINEAR | {"ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA"}

_FIELDS = [slice(*ends) for ends in [(1, 3), (4, 12), (14, 22), (24, 36), (39, 47), (49, 61)]]
_GAPS = [slice(0, 1), *(slice(a.stop, b.start) for a, b in itertools.pairwise(_FIELDS))]
_BLOCK = 2**14  # characters that are split at a time
_Split = Callable[[str], list[str]]


def read_program(path: Path) -> Program:
    """The program in this file. If neither layout fits, the one that reads further is blamed."""
    text = read_text(path, without_comments)
    faults = []
    for split in str.split, _fixed_fields:
        try:
            return _parse(path, text, split)
        except LineError as fault:
            faults.append(fault.with_traceback(None))
            if not fault.line:
                break
    raise max(faults, key=lambda fault: fault.line).placed(path)


def _parse(path: Path, text: str, split: _Split) -> Program:
    sections = Sections(read_conventions(text))
    try:
        _read_lines(sections, text, split)
    except LineError as fault:
        fault.line = fault.line or sections.line
        raise
    program = sections.program()
    for doubt in sections.doubts:
        warnings.warn(str(doubt.placed(path)), stacklevel=1)
    return program


def _lines(sections: Sections, text: str, is_free: bool) -> Iterator[str]:
    """Those that are left once the core has taken the plain coefficients."""
    letters = text.encode("ascii", "replace")  # one byte for each character
    start, section = 0, ""
    while start < len(text):
        is_new, section = sections.name != section, sections.name
        if is_scanned := is_free and section == "COLUMNS":
            start = sections.read_plain_columns(letters, start)
        elif is_free and is_new and section in ("RHS", "RANGES"):
            start = sections.read_plain_sides(letters, start)
        if start == len(text):
            return
        end = text.find("\n", start + _BLOCK * (not is_scanned)) + 1 or len(text)
        for line in text[start:end].removesuffix("\n").split("\n"):
            start += len(line) + 1
            yield line
            if sections.name != section:
                break


def _read_lines(sections: Sections, text: str, split: _Split) -> None:
    for line in _lines(sections, text, split is str.split):
        sections.line += 1
        if not (words := line.split()) or line[0] == "*":
            continue
        if sections.name == "ENDATA":
            sections.read_after_end(words, _could_open_section(words))
        elif (len(words) == 1 or not line[0].isspace()) and _is_heading(words, sections):
            sections.begin(words[0].upper(), words[1:])
        else:
            fields = words if split is str.split else split(line)
            sections.read(sections.before_comment(fields) if "$" in line else fields)


def _could_open_section(words: list[str]) -> bool:
    return (words[0].upper() if len(words) == 1 else words[0]) in KEYWORDS - {"ENDATA"}


def _is_heading(words: list[str], sections: Sections) -> bool:
    """Free files need not indent their data, so the place in the line does not tell."""
    keyword = words[0].upper()
    if keyword in _BEYOND_LINEAR and len(words) <= 2:
        raise LineError(f"the section {keyword} is not supported: only linear programs are.")
    if keyword in _HEADERS:
        return len(words) <= 2 or not sections.name
    if len(words) == 1 and keyword not in KEYWORDS and sections.name not in _HEADERS - {"NAME"}:
        raise unknown(words[0], "a section of an MPS file", KEYWORDS)
    return len(words) == 1 and keyword in KEYWORDS


def _fixed_fields(line: str) -> list[str]:
    """The fields that are not blank. Here a name may hold spaces."""
    if not _keeps_to_columns(line) and line[_FIELDS[4]].startswith("$"):
        line = line[: _FIELDS[4].start]
    if not _keeps_to_columns(line):
        raise LineError(f"{shown(line.strip())} does not keep to the columns of fixed MPS.")
    if fields := [field for place in _FIELDS if (field := line[place].strip())]:
        return fields
    raise LineError(f"{shown(line.strip())} lies beyond the columns of fixed MPS.")


def _keeps_to_columns(line: str) -> bool:
    return not ("".join(line[gap] for gap in _GAPS).strip() or line[_FIELDS[-1].stop : 72].strip())
