"""Small files that would take hours or all memory if they were not refused."""

import gzip
import zipfile

import pytest

import stackelberg as sb
from support.fuzz_targets import SHEET, TARGETS, workbook_parts, workbook_with

FIRM = '[players.firm]\nminimize = "0"\n'
WIDE_ROWS = "".join(f'<row r="{row}"><c r="XFD{row}"/></row>' for row in range(20, 9000))
TEXTS = {
    "shape": ("toml", FIRM + "variables.x.shape = [9999, 9999]", "line 3: .* 5,000,000 variables"),
    "empty shape": ("toml", FIRM + f"variables.x.shape = {[0] + [10**6] * 9}", "5,000,000 var"),
    "sum of shapes": (
        "toml",
        FIRM + "variables = { x.shape = 4_000_000, y.shape = 4_000_000 }",
        '"y" takes the model past',
    ),
    "decimal": ("toml", FIRM + "follows = " + "9" * 5000, "line 3: .* 1,000 digits"),
    "hexadecimal": ("toml", FIRM + "follows = 0x" + "F" * 5000, "line 3: .* 1,000 digits"),
    "lists": ("toml", "a = " + "[" * 10**5, "nested too deeply"),
    "tables": ("toml", "a = " + "{a=" * 10**5, "nested too deeply"),
    "dotted key": ("toml", "a." * 10**5 + "a = 1", "nested too deeply"),
    "tower": ("formula", "9**9**9**9 <= x", "no finite value"),
    "exponent": ("formula", "1e99999999999 <= x", "too large"),
    "backticks": ("formula", "`" + "a``" * 10**5, "backtick is never closed"),
    "spaces in an index": ("formula", "y[\x1d0, 2] <= 1", r"there is no y\[0, 2\]"),
    "lines": ("csv", "\n" * 2**21, "1,048,576 rows"),
    "cell": ("csv", "a" * 2**18, "longer than 131,072"),
}


@pytest.mark.parametrize("name", TEXTS)
def test_text_past_a_limit(name, tmp_path):
    target, text, complaint = TEXTS[name]
    with pytest.raises(sb.StackelbergError, match=complaint):
        TARGETS[target].read(text.encode(), tmp_path)


def test_a_packed_table_of_too_many_cells(tmp_path):
    with pytest.raises(sb.FormatError, match="25,000,000 cells"):
        TARGETS["csv"].read(gzip.compress(b"," * 2**20) * 25, tmp_path)


def test_an_mps_file_of_too_many_columns(tmp_path, monkeypatch):
    monkeypatch.setattr("stackelberg.formats.mps.pair.MOST_ELEMENTS", 1)
    with pytest.raises(sb.FormatError, match="limit of 1 variables"):
        TARGETS["mps"].read(TARGETS["mps"].samples(tmp_path)[0], tmp_path)


def with_rows(rows, folder):
    sheet = workbook_parts(folder)[SHEET].replace(b"</sheetData>", f"{rows}</sheetData>".encode())
    return workbook_with({SHEET: sheet}, folder)


@pytest.mark.parametrize(
    ("rows", "times", "complaint"),
    [
        pytest.param('<row r="99999999999"/>', 1, "1,048,576 rows", id="far"),
        pytest.param(WIDE_ROWS, 1, "25,000,000 cells", id="wide"),
        pytest.param("<row/>", 3_000_000, "100 times its size", id="repeated"),
    ],
)
def test_a_sheet_past_a_limit(rows, times, complaint, tmp_path):
    with pytest.raises(sb.FormatError, match=complaint):
        sb.supply_chain.VMI.read(with_rows(rows * times, tmp_path))


def test_a_format_in_the_last_cell_of_a_sheet_does_no_harm(tmp_path):
    book = with_rows('<row r="1048576"><c r="XFD1048576" s="0"/></row>', tmp_path)
    assert sb.supply_chain.VMI.read(book).firms == sb.supply_chain.VMI.example().firms


def test_a_workbook_packed_by_a_method_without_a_bound(tmp_path):
    book = with_rows("", tmp_path)
    with zipfile.ZipFile(book, "a", zipfile.ZIP_BZIP2) as archive:
        archive.writestr("more.xml", "<more/>")
    with pytest.raises(sb.FormatError, match="damaged"):
        sb.supply_chain.VMI.read(book)
