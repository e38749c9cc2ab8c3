"""MPS files mean what they mean to HiGHS, and survive round trips."""

import gzip
import re
import warnings
from math import inf

import numpy as np
import pytest
from scipy import sparse

import stackelberg as sb
from stackelberg.cli import main
from stackelberg.formats import text
from stackelberg.lowering.translation import lower
from support.cases import CASES
from support.hierarchy import to_model
from support.integer_hierarchies import FAMILIES, integer_hierarchy
from support.linear_programs import netlib_cases, quiet_highs, read_mps
from support.small_models import copycat

BOUNDS = {
    "": (0, inf, False),
    " UP B x 4": (0, 4, False),
    " UP B x -4": (-inf, -4, False),
    " LO B x -1D1\n UP B x -4": (-10, -4, False),
    " LO B x -1e30\n UP B x 1e31": (-inf, inf, False),
    " LO B x -1e20\n UP B x 1e20": (-inf, inf, False),
    " UP B x 9e19": (0, 9e19, False),
    " UP B x 4 $ at most": (0, 4, False),
    " FX x 2.5": (2.5, 2.5, False),
    " FR B x": (-inf, inf, False),
    " MI x": (-inf, inf, False),
    " UP B x 3\n MI B x 0": (-inf, 3, False),
    " PL B x": (0, inf, False),
    " BV x 1": (0, 1, True),
    " LI B x 2": (2, inf, True),
    " UI B x 7": (0, 7, True),
}
EVERYTHING = """NAME all of it
OBJSENSE
    MAX
ROWS
 L below
 G above
 N gain
 E up
 E down
 L empty
COLUMNS
 M 'MARKER' 'INTORG'
 binary gain 1 below 1
 floor above 1
 M 'MARKER' 'INTEND'
 x gain 2 up 1
 x down -1 above 1
RHS
 B gain 10 below 4
 B above 1 up 2
 B down -2
RANGES
 R below -3 above 5
 R up 1.5 down -1
BOUNDS
 LO BND floor 2
ENDATA
"""
SMALL = "NAME\nROWS\n N c\n L r\nCOLUMNS\n x c -1 r 1\nRHS\n B r 9\nBOUNDS\n{}\nENDATA\n"


@pytest.fixture
def load(tmp_path):
    def load(content, name="model.mps"):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return sb.load(tmp_path / name, single_level=True)

    return load


def contents(model):
    """By name, so that the order of columns and rows does not count."""
    lowered = lower(model)
    arrays, name = lowered.arrays, lowered.column_name

    def terms(key, row):
        starts, columns, values = arrays[key]
        return {name(columns[at]): values[at] for at in range(*starts[row : row + 2])}

    players = [
        (each.sign, {*map(name, each.columns)}, terms("costs", at), arrays["cost_constants"][at])
        for at, each in enumerate(lowered.players)
    ]
    columns = {
        name(at): (arrays["lower"][at], arrays["upper"][at], at in arrays["integer"])
        for at in range(lowered.column_count)
    }
    limits = zip(arrays["row_lower"], arrays["row_upper"], arrays["row_players"], strict=True)
    rows = {lowered.row_name(at): (*each, terms("rows", at)) for at, each in enumerate(limits)}
    return players, columns, rows


def assert_highs_reads_alike(model, path):
    (program, constant), arrays = read_mps(path), lower(model).arrays
    starts, columns, values = arrays["rows"]
    assert not (
        sparse.csr_array((values, columns, starts), program.matrix.shape) != program.matrix
    ).nnz
    assert program.lower == pytest.approx(np.r_[arrays["lower"], arrays["row_lower"]])
    assert program.upper == pytest.approx(np.r_[arrays["upper"], arrays["row_upper"]])
    sign, _, costs, own_constant = contents(model)[0][0]
    assert (sign * program.cost).tolist() == [costs.get(name, 0) for name in model.variables]
    assert sign * constant == own_constant


def highs_optimum(path):
    highs = quiet_highs()
    highs.readModel(str(path))
    highs.run()
    return highs.getObjectiveValue()


@pytest.mark.parametrize("lines", BOUNDS)
def test_bounds(load, tmp_path, lines):
    model = load(SMALL.format(lines))
    assert contents(model)[1] == {"x": BOUNDS[lines]}
    sb.save(model, tmp_path / "copy.mps")
    assert_highs_reads_alike(model, tmp_path / "copy.mps")


@pytest.mark.parametrize(
    ("lines", "value"),
    [
        (" LO B x 10\n SC B x 12", 0),
        (" LO B x 2\n SC B x 12", 9),
        (" SC B x 5", 5),
        (" LO B x 3\n UP B x 2", None),
    ],
)
def test_semicontinuous_and_crossed_bounds(load, lines, value):
    result = sb.solve(load(SMALL.format(lines)))
    assert (None if result.status == "infeasible" else result["x"]) == value


def test_every_section_means_what_it_does_to_highs(load, tmp_path):
    model = load(EVERYTHING)
    assert_highs_reads_alike(model, tmp_path / "model.mps")
    assert sb.solve(model).objective == highs_optimum(tmp_path / "model.mps") == -3


@pytest.mark.parametrize(
    "content",
    [
        EVERYTHING.replace("OBJSENSE\n    MAX", "OBJSENSE MAXIMIZE"),
        EVERYTHING.replace("\n ", "\n"),
        EVERYTHING.replace(" ", "\t").replace("\n", "\r\n"),
        EVERYTHING.replace("\n B ", "\n ").replace("ROWS", "OBJNAME gain\nROWS\n N spare"),
        EVERYTHING.encode("utf-16"),
        b"* caf\xe9\n" + EVERYTHING.encode(),
        gzip.compress(EVERYTHING.encode(), mtime=0),
    ],
    ids=["sense", "flush", "tabs", "objective", "utf-16", "comment", "gzip"],
)
def test_other_spellings(load, content):
    assert contents(load(content)) == contents(load(EVERYTHING))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("ENDATA\n", "", "the file ends before ENDATA"),
        ("ENDATA\n", "ENDATA\nROWS\n", 'line 28: "ROWS" comes after ENDATA'),
        ("RANGES", "RANGE", 'line 22: "RANGE" is not a section of an MPS file. Did you mean'),
        ("RANGES", "QUADOBJ", "line 22: the section QUADOBJ is not supported"),
        ("E down", "E up", 'line 9: there is already a row "up"'),
        ("floor above 1", "floor abode 1", 'line 14: "abode" is not in ROWS'),
        ("floor above 1", "floor above 1,5", 'line 14: expected a number, not "1,5"'),
        ("floor above 1", "floor above 1e30", 'line 14: "1e30" counts as infinite'),
        ("x down", "x up", 'line 17: "x" already has a coefficient in "up"'),
        ("B down", "C down", "line 21: RHS has a second set"),
        ("LO BND floor", "LO BND flour", 'line 26: "flour" is not in COLUMNS'),
        ("LO BND", "LB BND", 'line 26: "LB" is not a type of bound'),
        ("LO BND floor 2", "LO BND floor 1e30", 'line 26: no value of "floor"'),
    ],
)
def test_mistakes(load, old, new, message):
    with pytest.raises(sb.FormatError, match=re.escape(message)):
        load(EVERYTHING.replace(old, new))


def test_gzip_is_limited_and_checked(load, monkeypatch):
    packed = gzip.compress(b"*" * 2**21)
    with pytest.raises(sb.FormatError, match="cut short"):
        load(packed[:-9], "model.mps.gz")
    monkeypatch.setattr(text, "MOST_BYTES", 2**20)
    with pytest.raises(sb.FormatError, match="unpacked, it passes the limit of 1 MiB"):
        load(packed, "model.mps.gz")


@pytest.mark.parametrize("extension", [".mps", ".mps.gz", ".toml"])
def test_round_trips(load, tmp_path, extension):
    drawn = [to_model(integer_hierarchy(FAMILIES["one_follower"], seed)) for seed in range(10)]
    with warnings.catch_warnings(action="ignore"):
        for number, model in enumerate(drawn):
            sb.save(model, tmp_path / f"{number}.mps")
    reread = [sb.load(tmp_path / f"{number}.mps") for number in range(10)]
    assert [sb.solve(m).objective for m in reread] == [sb.solve(m).objective for m in drawn]
    for model in load(EVERYTHING), sb.load(CASES / "mps_files" / "raid.mps"), *reread:
        sb.save(model, tmp_path / f"copy{extension}")
        assert contents(sb.load(tmp_path / f"copy{extension}")) == contents(model)
        if extension != ".toml":
            assert_highs_reads_alike(model, tmp_path / f"copy{extension}")


@pytest.mark.parametrize(
    "name",
    ["A B  1", "1", "1e5", "x[0]", "pi", "inf", "exp", "a`b", 'q"\\', "#1", "@x", "$", "é<=-"],
)
def test_any_name_survives_fixed_mps_and_toml(tmp_path, name):
    files = {
        "mps": (CASES / "mps_files" / "depot.mps"),
        "aux": (CASES / "mps_files" / "manual.aux"),
    }
    for extension, source in files.items():
        content = re.sub(
            "(trucks|service) {0,2}", lambda m: name.ljust(len(m[0])), source.read_text()
        )
        (tmp_path / f"a.{extension}").write_text(content, "utf-8")
    model = sb.load(tmp_path / "a.mps")
    assert name in model.variables
    assert name in model.players["follower"].constraints
    assert main(["convert", str(tmp_path / "a.mps"), str(tmp_path / "b.toml")]) == 0
    assert contents(sb.load(tmp_path / "b.toml")) == contents(model)
    assert main(["convert", str(tmp_path / "b.toml"), str(tmp_path / "c.mps")]) == 0
    assert sb.solve(sb.load(tmp_path / "c.mps")).objective == -2
    assert highs_optimum(tmp_path / "c.mps") == pytest.approx(-13)


def test_changes_are_announced(tmp_path):
    model = sb.Model()
    leader = model.leader()
    follower = leader.follower("shop")
    x, y = leader.variable("a b", 0, 1), follower.variable("a_b", 0, 1)
    leader.minimize(x + follower.variable("z", 0, 1, shape=(1, 1)).sum())
    follower.maximize(x + y)
    with pytest.warns(UserWarning, match="'a b' as 'a_b_2'|no reply does") as caught:
        sb.save(model, tmp_path / "model.mps")
    assert len(caught) == 2
    assert list(sb.load(tmp_path / "model.mps").variables) == ["a_b_2", "a_b", "z[0,0]"]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda top, low, x, y: top.follower("rival").minimize(x), '"worker" and "rival"'),
        (lambda top, low, x, y: low.follower("child").minimize(x), '"child" is on the third'),
        (lambda top, low, x, y: low.constraint("area", x * y <= 1), '"area" of "worker"'),
        (lambda top, low, x, y: low.subject_to(x <= sb.Triangular(1, 2, 3)), "fuzzy"),
        (lambda top, low, x, y: low.subject_to(x <= 1e31), "1e.31"),
        (lambda top, low, x, y: low.constraint("far", x >= 1e20), '"far" cannot meet'),
    ],
)
def test_what_the_format_cannot_hold_is_refused(tmp_path, change, message):
    model, *parts = copycat()
    change(*parts)
    with pytest.raises(sb.UnsupportedError, match=message):
        sb.save(model, tmp_path / "model.mps")
    assert not list(tmp_path.iterdir())


def test_both_files_are_written_or_neither(load, tmp_path):
    (tmp_path / "copy.aux").mkdir()
    with pytest.raises(sb.FormatError, match=r"copy\.aux"):
        sb.save(load(EVERYTHING), tmp_path / "copy.mps")
    assert {each.name for each in tmp_path.iterdir()} == {"copy.aux", "model.mps"}


@pytest.mark.filterwarnings("ignore:.*names are changed")
@pytest.mark.skipif(
    not netlib_cases(), reason="STACKELBERG_CASES does not name the folder of cases"
)
def test_netlib_is_read_as_highs_reads_it_and_written_for_highs(tmp_path):
    for case in netlib_cases().values():
        model = sb.load(case["path"], single_level=True)
        assert_highs_reads_alike(model, case["path"])
        sb.save(model, tmp_path / "copy.mps")
        if case["status"] == "optimal":
            assert highs_optimum(tmp_path / "copy.mps") == pytest.approx(case["objective"])
