"""Workbooks as XlsxWriter and pandas write them give their network, or a refusal with its cause."""

import dataclasses
import re
import zipfile

import pandas
import pytest
import xlsxwriter

import stackelberg as sb
from stackelberg.supply_chain import VMI

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

EXAMPLE = VMI.example()
TABLES = {
    "vendor": [EXAMPLE.vendor],
    "distributors": EXAMPLE.distributors,
    "buyers": EXAMPLE.buyers,
}
ENGINES = ["xlsxwriter", "openpyxl"]


@pytest.fixture
def path(tmp_path):
    return tmp_path / "network.xlsx"


def write(path, change=lambda page: None, calculation="auto"):
    """The example, with a change to the sheet of buyers."""
    with xlsxwriter.Workbook(path) as book:
        book.set_calc_mode(calculation)
        for title, firms in TABLES.items():
            page = book.add_worksheet(title)
            page.write_row(0, 0, dataclasses.asdict(firms[0]))
            for row, firm in enumerate(firms, 1):
                page.write_row(row, 0, dataclasses.astuple(firm))
        change(page)
    return path


def write_frames(path, engine, change=lambda frame: frame):
    with pandas.ExcelWriter(path, engine=engine) as book:
        for title, firms in TABLES.items():
            frame = pandas.DataFrame(firms)
            (change(frame) if title == "buyers" else frame).to_excel(book, sheet_name=title)
    return path


def rewrite(path, replacements):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    with zipfile.ZipFile(path, "w") as archive:
        for name, text in parts.items():
            for old, new in replacements.items():
                text = re.sub(old, new, text)
            archive.writestr(name, text)
    return path


@pytest.mark.parametrize("engine", ENGINES)
def test_pandas(path, engine):
    assert VMI.read(write_frames(path, engine)) == EXAMPLE


@pytest.mark.parametrize("engine", ENGINES)
def test_pandas_with_sums_and_means(path, engine):
    def with_total(frame):
        total = frame.mean(numeric_only=True)
        total[["demand", "capacity"]] *= len(frame)
        return pandas.concat([frame, total.to_frame("Total").T])

    with pytest.warns(UserWarning, match='row 6: "Total, 200, 3, 55.* total'):
        assert VMI.read(write_frames(path, engine, with_total)) == EXAMPLE


@pytest.mark.parametrize("engine", ENGINES)
def test_a_row_of_formulas_does_not_vanish(path, engine):
    def with_formulas(frame):
        frame = frame.astype(object)
        frame.loc[len(frame)] = [f"={column}2" for column in "BCDEFGHI"]
        return frame

    with pytest.raises(sb.FormatError, match=r"row 6, column demand: .* never calculated"):
        VMI.read(write_frames(path, engine, with_formulas))


@pytest.mark.parametrize("calculation", ["auto", "manual"])
def test_a_formula_saved_as_zero(path, calculation):
    write(path, lambda page: page.write_formula("C3", "=C2"), calculation)
    with pytest.raises(sb.FormatError, match=r"row 3, column demand: .* never calculated"):
        VMI.read(path)


def test_every_cell_of_an_array_formula(path):
    write(path, lambda page: page.write_array_formula("C2:C3", "{=E2:E3}"))
    with pytest.raises(sb.FormatError, match=r"row 3, column demand: .* never calculated"):
        VMI.read(path)


def test_a_calculated_zero_is_zero(path):
    write(path, lambda page: page.write_formula("H2", "=1-1"))
    assert VMI.read(rewrite(path, {' fullCalcOnLoad="1"': ""})).buyers[0].penalty == 0


def test_formulas_with_values_or_outside_the_records(path):
    def change(page):
        page.write_formula("C3", "=C2", None, 50)
        page.write_formula("A2", '="B1_"&1', None, "B1_1")
        page.write_formula("J2", "=C2*2")
        page.write_row("A6", ["Total", None, "=SUM(C2:C5)"])

    with pytest.warns(UserWarning, match='row 6: "Total" is skipped as a total'):
        assert VMI.read(write(path, change)) == EXAMPLE


def test_an_error_is_no_name(path):
    write(path, lambda page: page.write_formula("A3", "=NA()", None, "#N/A"))
    with pytest.raises(sb.FormatError, match="row 3, column name: the cell holds the error #N/A"):
        VMI.read(path)


def test_a_carriage_return_leaves_no_trace(path):
    write(path, lambda page: page.write("A2", "North\r\nshop\r"))
    assert VMI.read(path).buyers[0].name == "North shop"


def test_a_footnote(path):
    write(path, lambda page: page.merge_range("A7:D7", "Source: ERP export"))
    with pytest.warns(UserWarning, match='sheet "buyers", row 7: "Source: ERP export" is skipped'):
        assert VMI.read(path) == EXAMPLE


def test_strict_open_xml(path):
    usual = r"http://schemas.openxmlformats.org/(spreadsheetml|officeDocument|drawingml)/2006/"
    strict = {usual: r"http://purl.oclc.org/ooxml/\1/", "<workbook ": r'\g<0>conformance="strict" '}
    assert VMI.read(rewrite(write(path), strict)) == EXAMPLE
