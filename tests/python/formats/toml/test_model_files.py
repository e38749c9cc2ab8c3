"""Loading and saving TOML models."""

import math
import os
from pathlib import Path

import numpy as np
import pytest

from stackelberg.errors import FormatError
from stackelberg.formats import text
from stackelberg.formats.files import load, save
from stackelberg.lowering.translation import lower
from stackelberg.modeling import Model
from support.lowered_models import single_player

CASES = Path(os.environ.get("STACKELBERG_CASES", Path(__file__).parents[3] / "cases"))
FILES = sorted(p for d in ("linear", "trilevel", "nonlinear") for p in (CASES / d).glob("*.toml"))

SAMPLE = """\
[parameters]
cap = [4, 5]  # per café

[players.shop]
follows = "vendor"
variables = { y = { shape = [2], lower = 0, upper = "cap" } }
minimise = "y[0]"
subject_to = [
  "x + y[1] >= 3",
  "0 <= y[0] - x + 1 <= 2",
]

[players.vendor]
variables = { x = [0, "2*cap[0]"] }
maximize = "x"
subject_to.limit = "x <= y[0] <= 9"
"""


@pytest.fixture
def file(tmp_path):
    return tmp_path / "model.toml"


def assert_round_trip(model, file, parameters=None):
    save(model, file)
    before, after = lower(model, parameters), lower(load(file), parameters)
    np.testing.assert_equal(after.arrays, before.arrays)
    for names in "players", "variables", "row_sources":
        assert getattr(after, names) == getattr(before, names)


@pytest.mark.parametrize("case", FILES, ids=lambda path: path.stem)
def test_cases_survive_a_round_trip(case, file):
    assert_round_trip(load(case), file)


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings_and_line_ends_read_alike(encoding, ending, file):
    file.write_bytes(SAMPLE.replace("\n", ending).encode(encoding))
    arrays = lower(load(file)).arrays
    assert arrays["upper"].tolist() == [8, 4, 5]
    assert arrays["row_lower"] == [-math.inf, -math.inf, 3, -1]
    assert arrays["row_upper"] == [0, 9, math.inf, 1]


def test_parameters_stay_symbolic(file):
    model, firm = single_player()
    cap, rate = model.parameter("cap", [[1, 2], [3, 4]]), model.parameter("rate", 0.1)
    x = firm.variable("x", [rate, -math.inf], cap)
    firm.variable("y", -cap[0], cap[::-1, 0] / rate, integer=True)
    firm.variable("none", shape=0)
    firm.minimize(rate * (cap @ x).sum())
    firm.constraint("grid", x <= rate * cap)
    firm.subject_to(x[0] >= 0)
    assert_round_trip(model, file, {"rate": 0.5, "cap": [[5, 6], [7, 8]]})


@pytest.mark.parametrize(
    "name",
    [
        "pi",
        "inf",
        "∞",
        "exp",
        "a b",
        "1",
        "x[0]",
        "`",
        "a``b",
        '"\\',
        "a\r\n\t\0\x7f",
        "é.²",
        "a\u2212b",
    ],
)
def test_any_name_survives(name, file):
    model = Model()
    leader = model.leader(name)
    follower = leader.follower(name + name)
    cap = model.parameter(name + name, [2, 3])
    x, y = leader.variable(name, cap[0], integer=True), follower.variable("x", upper=cap)
    leader.minimize(math.pi * x + y[0])
    follower.maximize(y[1])
    follower.constraint(name, x <= math.inf)
    assert_round_trip(model, file)


def test_a_shared_variable_keeps_within_all_bounds(file):
    owner = '[players.{}]\nfollows = "a"\nvariables.y = {}\nshared = ["y"]\nminimize = "y"\n'
    file.write_text(
        "players.a.minimize = 0\n" + owner.format("b", [0, 3]) + owner.format("c", [1, 8])
    )
    arrays = lower(load(file)).arrays
    assert (arrays["lower"][0], arrays["upper"][0], arrays["variables"]) == (1, 3, [[], [0], [0]])


@pytest.mark.parametrize(
    ("old", "new", "line", "message"),
    [
        ("[parameters]", "[parameter]", 1, 'Did you mean "parameters"'),
        ("[parameters]", "format = 2\n[other]", 1, "format 1"),
        ("[4, 5]", "[4, true]", 2, '"cap" needs a number'),
        ("[4, 5]", "[[4], 5]", 2, "array of them"),
        ("[4, 5]", "[4, \u22125]", 2, "write a minus"),
        ('"vendor"', '"vendr"', 5, 'Did you mean "vendor"'),
        ('"vendor"', '"shop"', 5, "circle"),
        ('"vendor"', "\u201cvendor\u201d", 5, "straight quotes"),
        ('follows = "vendor"', "", 13, "one leader"),
        ("lower = 0", "lowr = 0", 6, 'Did you mean "lower"'),
        ("shape = [2]", "shape = [3]", 6, "shape"),
        ("shape = [2]", "shape = [99999999999]", 6, "5,000,000"),
        ('minimise = "y[0]"', "", 4, "no objective"),
        ('minimise = "y[0]"', 'minimise = "y[0]"\nmaximize = "x"', 8, "already has"),
        ('minimise = "y[0]"', 'minimise = "y[0] <= 1"', 7, "only a constraint"),
        ('minimise = "y[0]"', 'integer = ["x"]', 7, 'not a variable of "shop"'),
        ('minimise = "y[0]"', 'shared = ["y"]', 6, "no other player"),
        ("- x + 1", "- 2x", 10, r"2\*x"),
        ('"x + y[1] >= 3"', "3", 9, "in quotes"),
        ("{ x = [0,", "{ y = [0,", 6, 'both "vendor" and "shop"'),
        ('[0, "2*cap[0]"]', "[3, 1]", 14, "No value"),
        ('[0, "2*cap[0]"]', "[0]", 14, r"\[lower, upper\]"),
        ("<= 9", "<= z", 16, '"z" is neither'),
    ],
)
def test_a_mistake_is_reported_with_its_line(old, new, line, message, file):
    file.write_text(SAMPLE.replace(old, new), encoding="utf-8")
    with pytest.raises(FormatError, match=rf"model.toml, line {line}: .*{message}"):
        load(file)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "no players"),
        (SAMPLE.replace('"vendor"', '"# café"').encode("cp1252"), "line 5: .*UTF-8"),
        (b"PK\x03\x04\0\0", "not a text file"),
        (b"a = " + b"[" * 5000, "too deeply"),
        (b"a." * 100_000 + b"a = 1", "too deeply"),
        (b"a = " + b"1" * 5000, "more than 1,000 digits"),
        (b'a = "', "line 1: .*not valid TOML"),
    ],
    ids=range(7),
)
def test_what_is_no_model_is_refused(content, message, file):
    file.write_bytes(content)
    with pytest.raises(FormatError, match=message):
        load(file)


def test_paths_and_sizes_are_checked(file, monkeypatch):
    file.write_text(SAMPLE, encoding="utf-8")
    with pytest.raises(FormatError, match=r'Did you mean "model\.toml"'):
        load(file.with_name("modle.toml"))
    with pytest.raises(FormatError, match=r"must end in \.toml"):
        save(load(file), file.with_suffix(".json"))
    with pytest.raises(FormatError, match="cannot write"):
        save(load(file), file.parent / "missing" / "model.toml")
    monkeypatch.setattr(text, "MOST_BYTES", 10)
    with pytest.raises(FormatError, match="larger than the limit"):
        load(file)


def test_a_failed_save_leaves_the_old_file(file, monkeypatch):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    file.write_text("old")
    model, firm, x = single_player(x=())
    firm.minimize(x)
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(FormatError, match="no space left"):
        save(model, file)
    firm.subject_to(x <= math.nan)
    with pytest.raises(FormatError, match="NaN"):
        save(model, file)
    assert [each.read_text() for each in file.parent.iterdir()] == ["old"]


@pytest.mark.parametrize("bounds", ["[0, 1e400]", "[-1.5e400, 0]", '[0, "1e400"]'])
def test_a_number_past_the_largest_is_not_infinity(tmp_path, bounds):
    path = tmp_path / "model.toml"
    path.write_text(f'# 1e400\n[players.firm]\nvariables.x = {bounds}\nmaximize = "x"\n')
    with pytest.raises(FormatError, match=r"(?s)line 3: .*e400"):
        load(path)
