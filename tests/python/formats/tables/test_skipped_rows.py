"""Comments, notes and totals are told from firms, and no row that could be one goes unnamed."""

import dataclasses

import pytest

import stackelberg as sb
from stackelberg.supply_chain import VMI

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

HEADER = "name,distributor,demand,holding_cost,capacity,stockout_cost,min_supply_share,penalty"
ANN, BOB = "Ann,D1,50,3,10,2,0.8,0.5", "Bob,D2,60,3,20,2,0.7,0.5"
NUMBERS = "40,3,15,2,0.7,0.5"


@pytest.fixture
def folder(tmp_path):
    VMI.example().save(tmp_path)
    return tmp_path


def names(folder, *lines):
    (folder / "buyers.csv").write_text("\n".join(lines), "utf-8")
    return [buyer.name for buyer in VMI.read(folder).buyers]


@pytest.mark.parametrize(
    "line",
    [
        "# checked, and fine",
        "#checked, twice",
        '# she said, "later',
        "Total,,110,,30",
        HEADER.upper(),
    ],
)
def test_what_cannot_be_data_is_skipped_in_silence(folder, line):
    assert names(folder, HEADER, ANN, BOB, line) == ["Ann", "Bob"]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (f"# Cy,D1,{NUMBERS}", 'row 4: "# Cy, D1, 40.* begins with "#"'),
        (f",,,,,,,,Cy,D1,{NUMBERS}", 'row 4: "Cy, D1.* beside'),
        ("Total,,110,3,30,2,0.75,0.5", 'row 4: "Total, 110.* total'),
        ("Total,all,110,3,30,2,0.745,0.5", "row 4.* total"),
        ("Average:,,55,3,15,2,0.75,0.5", "row 4.* total"),
        ("Total,,999", "row 4.* total"),
        ("Source: ERP export", 'row 4: "Source: ERP export" is skipped as a note'),
        ("Source: ERP, March, 2024", "row 4.* note"),
        ("All in tonnes, unless stated", "row 4.* note"),
        ("* estimated", "row 4.* note"),
        ("---,---,---", "row 4.* note"),
        ("\nConfidential", "row 5.* note"),
    ],
)
def test_what_could_be_data_is_named(folder, line, words):
    with pytest.warns(UserWarning, match=words):
        assert names(folder, HEADER, ANN, BOB, line) == ["Ann", "Bob"]


def test_a_row_above_the_header(folder):
    with pytest.warns(UserWarning, match='row 1: "Ann, D1.* above the header'):
        assert names(folder, ANN, HEADER, BOB) == ["Bob"]


def test_subtotals_and_a_footnote_after_the_total(folder):
    lines = [ANN, ",D1 Total,50,,10", BOB, ",D2 Total,60,,20", "Grand Total,,110,,30", "# end"]
    with pytest.warns(UserWarning, match="row 8.* note"):
        assert names(folder, HEADER, *lines, "(1) in tonnes") == ["Ann", "Bob"]


def test_many_skipped_rows_are_all_named(folder):
    with pytest.warns(UserWarning) as caught:
        names(folder, HEADER, ANN, *[f"# {BOB}"] * 22)
    assert str(caught[-1].message).endswith("2 more rows may be misread: 23 and 24.")


@pytest.mark.parametrize("name", ["Total", "Total Energies", "Sum", "#7 Store"])
def test_names_that_look_like_something_else(folder, name):
    assert names(folder, HEADER, ANN, ANN.replace("Ann", name)) == ["Ann", name]


def test_a_total_that_names_a_parent_is_a_firm(folder):
    with pytest.warns(UserWarning, match="row 4.* is read as data"):
        assert names(folder, HEADER, ANN, BOB, "Total,D2,110,3,30,2,0.75,0.5")[-1] == "Total"


def test_a_distributor_named_total_is_one_if_it_has_buyers(folder):
    table = folder / "distributors.csv"
    table.write_text(table.read_text().replace("D2", "Total"))
    assert names(folder, HEADER, ANN, BOB.replace("D2", "Total")) == ["Ann", "Bob"]
    with pytest.warns(UserWarning, match="distributors.csv, row 3.* skipped as a total"):
        assert names(folder, HEADER, ANN) == ["Ann"]


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        ([f"#Cy,D1,{NUMBERS}"], 'row 3: its "#" could begin a comment or a name'),
        ([f"#N/A,D1,{NUMBERS}"], "row 3, column name: the cell holds the error #N/A"),
        (["Cy"], 'row 3: "Cy" is the only cell'),
        (["Cy Ltd,D1"], "row 3, column demand: the cell is empty"),
        ([f"Total Energies,,{NUMBERS.replace('3,', '4,').replace('2,', '9,')[:-1]}7"], "row 3"),
        ([BOB.replace(",", ";").replace("Bob", "Bob Ltd")], "row 3: .* is the only cell"),
        ([f'"{BOB}', f'"Cy,D1,{NUMBERS}'], "row 3: stray quotation marks join 2 rows"),
        ([f'"{BOB}', f'Cy",D1,{NUMBERS}'], "row 3: stray quotation marks"),
        ([f'{BOB},"5 inch', f'Cy,D1,{NUMBERS},7"'], "row 3: stray quotation marks"),
    ],
)
def test_what_is_unclear_is_refused(folder, lines, words):
    with pytest.raises(sb.FormatError, match=words):
        names(folder, f"{HEADER},note", ANN, *lines)


def test_a_line_break_in_a_name(folder):
    lines = [ANN.replace("Ann", '"Ann\nLtd"'), BOB.replace("Bob", "Bob_x000D_")]
    assert names(folder, HEADER, *lines) == ["Ann Ltd", "Bob"]


@pytest.mark.parametrize("file", ["tables", "tables.xlsx"])
def test_saved_names_are_never_comments(tmp_path, file):
    example = VMI.example()
    renamed = zip(example.buyers, ["# 1", "#North", "Plain", "Total"], strict=True)
    buyers = [dataclasses.replace(buyer, name=name) for buyer, name in renamed]
    (network := VMI(example.vendor, example.distributors, buyers)).save(tmp_path / file)
    assert VMI.read(tmp_path / file) == network
