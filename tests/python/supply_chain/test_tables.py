"""Tables as people save them give the clean tables' network, or a message with the cause."""

import dataclasses
import datetime

import openpyxl
import pytest

import stackelberg as sb
from stackelberg.supply_chain import VMI, Buyer, Production
from support.small_models import ROOT

HEADER = "name,distributor,demand,holding_cost,capacity,stockout_cost,min_supply_share,penalty"
CLEAN = f"{HEADER}\nCafé,D1,1250,3,10,2,0.35,0.5\n"
SEMICOLONS = CLEAN.replace(",", ";").replace(".", ",")
BUYER = Buyer("Café", "D1", 1250, 3, 10, 2, 0.35, 0.5)


@pytest.fixture
def folder(tmp_path):
    VMI.example().save(tmp_path)
    return tmp_path


def read(folder, content, **options):
    (folder / "buyers.csv").write_bytes(content.encode() if isinstance(content, str) else content)
    return VMI.read(folder, **options).buyers


SPELLINGS = {
    "mark": CLEAN.encode("utf-8-sig"),
    "utf-16 and tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "old mac": CLEAN.replace("\n", "\r"),
    "semicolons": "sep=;\n" + SEMICOLONS,
    "thousands by point": SEMICOLONS.replace("1250", "1.250"),
    "thousands by comma": CLEAN.replace("1250", '"1,250"'),
    "thousands by space": SEMICOLONS.replace("1250", "1\u202f250,00 €"),
    "thousands by apostrophe": CLEAN.replace("1250", "1'250"),
    "percent": CLEAN.replace("0.35", "35 %"),
    "exponent": CLEAN.replace("1250", "1.25E+03"),
    "headings": CLEAN.replace(HEADER, HEADER.title().replace("_", " ").replace(",", " , ")),
    "order": "\n".join(",".join(line.split(",")[::-1]) for line in CLEAN.splitlines()),
    "extra columns": CLEAN.replace("penalty", "penalty,Notes,").replace("0.5", '0.5,"a,\nb",c'),
    "title": "Buyers, by name; North, South\n\n" + SEMICOLONS.replace("\n", "\n;;;\n\n"),
    "repeated header": CLEAN + HEADER + "\n# checked\n",
    "total": CLEAN + "Total,,1250,,10,,,\n",
    "decomposed accent": CLEAN.replace("é", "e\u0301"),
    "parent's case": CLEAN.replace("D1", " d1\u00a0"),
}


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_spellings(folder, spelling):
    assert read(folder, SPELLINGS[spelling]) == (BUYER,)


def test_a_firm_may_be_named_total(folder):
    assert read(folder, CLEAN + "Total,D1,50,4,20,2,0.8,1")[1].name == "Total"


def test_code_pages(folder):
    with pytest.warns(UnicodeWarning):
        assert read(folder, CLEAN.encode() + b"# 5 \x80") == (BUYER,)
    with pytest.warns(UnicodeWarning, match='Windows-1252. If "Café"'):
        assert read(folder, CLEAN.encode("cp1252")) == (BUYER,)
    polish = CLEAN.replace("Café", "Łódź").encode("cp1250")
    assert read(folder, polish, encoding="cp1250")[0].name == "Łódź"
    with pytest.raises(sb.OptionError, match="no text encoding"):
        read(folder, polish, encoding="polish")


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (f"{HEADER}\nB,D1,1,250,3,10,2,1,1", "row 2: 9 cells under 8 headings"),
        (f"{HEADER},note\nB,D1,1,250,3,10,2,1,1,", "row 2: 10 cells under 9 headings"),
        (f'{HEADER}\nB,D1,"1,250",3,10,2,1,1', "could be 1.25 or 1250"),
        (SEMICOLONS.replace("1250;3", "1.250;3.5"), "both decimal marks"),
        (CLEAN.replace("1250", "nan"), 'column demand: "nan" is not a number'),
        (CLEAN.replace("1250", "1e999"), "not a finite number"),
        (CLEAN.replace("1250", "(5)"), "-5 is negative"),
        (CLEAN.replace("Café", '"Café'), "row 2: a quotation mark is never closed"),
        (CLEAN.replace("demand", "demnd"), 'demand is missing. If it is "demnd", rename it'),
        (CLEAN.replace("penalty", "penalty,Demand"), "demand is there 2 times"),
        (HEADER, "no rows below the header"),
        ("", "no row is a header"),
        (b"name\x81", "neither Unicode nor Windows-1252"),
    ],
)
def test_refusals(folder, content, words):
    with pytest.raises(sb.FormatError, match=words):
        read(folder, content)


def test_all_faults_come_at_once(folder):
    (folder / "vendor.csv").unlink()
    rows = ["A,D1,,3,10,2,0.8,1", "", "A,D11,50,3,10,2,80,1", "D2,D1,50,3,10,2,0.8,x"]
    with pytest.raises(sb.FormatError) as caught:
        read(folder, "\n".join([HEADER, *rows]))
    heading, missing, *lines = str(caught.value).splitlines()
    assert "7 faults" in heading and "there is no vendor.csv" in missing
    assert [line.partition("buyers.csv, ")[2] for line in lines] == [
        "row 2, column demand: the cell is empty.",
        'row 4, column distributor: "D11" is not in distributors.csv. Did you mean "D1"?',
        "row 4, column min_supply_share: a share is at most 1 (100%), not 80. "
        "For a percentage, write 80%.",
        'row 4, column name: there is already a buyer named "A".',
        'row 5, column name: there is already a distributor named "D2".',
        'row 5, column penalty: "x" is not a number.',
    ]


@pytest.mark.parametrize("kind", [VMI, Production])
def test_the_example_tables(kind):
    assert kind.read(ROOT / "examples" / kind.__name__.lower()) == kind.example()


@pytest.mark.parametrize("name", ["tables", "tables.xlsx"])
def test_a_round_trip_keeps_names_and_numbers(tmp_path, name):
    example = VMI.example()
    names = ["=1+1", "007", 'Zoë, "<b>"', "#N/A"]
    buyers = [dataclasses.replace(BUYER, name=each, penalty=1.125) for each in names]
    network = VMI(dataclasses.replace(example.vendor, name="Acme"), example.distributors, buyers)
    network.save(tmp_path / name)
    assert VMI.read(tmp_path / name) == network


def test_an_untidy_workbook(tmp_path):
    VMI.example().save(path := tmp_path / "network.xlsx")
    book = openpyxl.load_workbook(path)
    page = book["buyers"]
    page.title = " Buyers"
    page.insert_rows(1, 2)
    page["A1"], page["A4"], page["G4"], page["K9"] = "Our buyers", 101, "80%", "a note"
    book.save(path)
    assert VMI.read(path).buyers[0] == dataclasses.replace(VMI.example().buyers[0], name="101")
    page["C4"], page["C5"] = datetime.date(2024, 5, 1), "=C4"
    book.save(path)
    with pytest.raises(sb.FormatError, match=r"(?s)row 4, column demand.*date.*row 5.*formula"):
        VMI.read(path)
    path.write_bytes(path.read_bytes()[:900])
    with pytest.raises(sb.FormatError, match="damaged"):
        VMI.read(path)
