"""Each dialect of AUX file gives the model that it describes, or an error with its line."""

import os
import re
import shutil
from pathlib import Path

import pytest

import stackelberg as sb
from stackelberg.cli import main
from support.cases import CASES, cases_in, check_case

FILES = CASES / "mps_files"
PUBLISHED = os.environ.get("STACKELBERG_CASES")


@pytest.fixture
def depot(tmp_path):
    """Puts the AUX file of a dialect, perhaps altered, beside the MPS file."""

    def depot(dialect, old="", new="", name="depot"):
        text = (FILES / f"{dialect}.aux").read_text()
        assert old in text
        (tmp_path / f"{name}.aux").write_text(text.replace(old, new, 1))
        return Path(shutil.copy(FILES / f"{name}.mps", tmp_path))

    return depot


@pytest.mark.parametrize("dialect", ["indices", "names", "sections", "keywords", "manual"])
def test_dialects(depot, dialect):
    model = sb.load(depot(dialect))
    assert [list(each.constraints) for each in model.players.values()] == [
        ["quota"],
        ["fleet", "service"],
    ]
    result = sb.solve(model)  # With one permit the follower must run a truck; with two, three vans.
    assert result.values == {"trucks": 1, "permits": 1, "vans": 1}
    assert (result.objective, abs(result.objectives["follower"])) == (-2, 7)


def test_interdiction():
    result = sb.solve(sb.load(FILES / "raid.mps"))  # Guarding gold leaves 4 + 2, and the others 7.
    assert result.objectives == {"leader": 6, "follower": -6}
    assert (result["interdict_gold"], result["tin"]) == (1, 2)


@pytest.mark.parametrize(
    ("dialect", "old", "new", "message"),
    [
        ("indices", "LC 2", "LC 3", "line 3: there is no column 3"),
        ("indices", "LR 2", "LR 1", 'line 6: "1" is already listed, on line 5'),
        ("indices", "N 2", "N 3", "line 1: the count is 3, but the file lists 2 columns"),
        ("indices", "LO -5\n", "", "line 1: the count is 2, but the file lists 1 cost"),
        ("indices", "M 2\n", "", "M or @NUMCONSTRS, is missing"),
        ("indices", "OS -1", "OS 0", "line 9: the sense"),
        ("indices", "OS -1", "OS", "line 9: OS has no value"),
        ("indices", "OS -1", "OS -1\nOS 1", "line 10: OS is already given"),
        ("indices", "OS", "SO", 'line 9: "SO" is not a keyword'),
        ("names", "LC vans", "LC van", 'line 4: "van" is not a column of the MPS file. Did you'),
        ("names", "LR fleet", "LR cost", 'line 5: "cost" is not a constraint'),
        ("names", "LO 5", "LO nan", "line 7: expected a number"),
        ("sections", "vans 2", "vans", "line 6: expected a column and its cost"),
        ("keywords", "@OBJSENSE", "@OBJESENSE", 'line 6: "@OBJESENSE" is not a keyword'),
        ("keywords", "@VARSEND", "@CONSTRSEND", "line 11: @CONSTRSEND ends a list"),
        ("keywords", "service\n", "", "line 5: the count is 2, but the file lists 1 row"),
        ("raid", "IB 4\n", "", "line 14: IC gives the costs of interdiction, but the budget"),
        ("raid", "IC 3\n", "", "line 14: IC gives 2 costs, but the MPS file has 3 columns"),
    ],
)
def test_mistakes(depot, dialect, old, new, message):
    with pytest.raises(sb.FormatError, match=r"\.aux.*" + re.escape(message)):
        sb.load(depot(dialect, old, new, "raid" if dialect == "raid" else "depot"))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({" L  fleet": " N  spare\n L  fleet"}, 'counts "spare", a second N row'),
        ({"trucks": "2", "vans": "0", "fleet": "1", "service": "2"}, "indices or names"),
    ],
)
def test_indices_that_could_mean_two_things_are_refused(depot, changes, message):
    path = depot("indices")
    for old, new in changes.items():
        path.write_text(path.read_text().replace(old, new))
    with pytest.raises(sb.FormatError, match=message):
        sb.load(path)


def test_companion_is_found_or_named(depot, capsys):
    path = depot("names")
    companion = path.with_suffix(".aux").rename(path.with_suffix(".txt"))
    assert "follower" in sb.load(path).players
    companion.unlink()
    assert main(["solve", str(path)]) == 2
    assert re.search("depot.aux.*--single-level", capsys.readouterr().err)
    assert main(["solve", str(path), "--single-level"]) == 0
    assert sb.solve(sb.load(path, single_level=True)).objective == -13


@pytest.mark.skipif(not PUBLISHED, reason="STACKELBERG_CASES does not name the folder of cases")
def test_published_instances():
    """Speed is for the benchmarks: a search that runs out of time need only say nothing untrue."""
    for case in cases_in(Path(PUBLISHED).resolve() / "mps"):
        result = (
            None if case.expected.get("refused") else sb.solve(sb.load(case.path), time_limit=3)
        )
        if result is not None and result.status == "feasible":
            assert "time limit" in result.message, case
            assert result.bound - 1e-6 <= case.expected["objective"] <= result.objective + 1e-6, (
                case
            )
        else:
            check_case(case)
