"""The relationships that the summary names on both lower levels."""

import pytest

import stackelberg as sb
from stackelberg.lowering.translation import lower
from stackelberg.reporting.summary import summary_data
from support.cases import CASES


def relationships(model):
    """The whole model's, and then those of the players who have several followers."""
    data = summary_data(lower(model))
    named = [player["relationship"] for player in data["players"].values()]
    return [data["relationship"], *filter(None, named)]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("cooperative", ["cooperative"] * 2),
        ("hybrid", ["hybrid", "cooperative", "reference-based"]),
        ("reference_example", ["reference-based"] * 4),
        ("vmi_example", ["uncooperative"] * 4),
        ("off_vertex", [None]),
    ],
)
def test_the_cases(name, expected):
    assert relationships(sb.load(CASES / "trilevel" / f"{name}.toml")) == expected


@pytest.mark.parametrize(
    ("speaker", "subject", "expected"),
    [
        ("north", "south_shop", "reference-based"),
        ("north_shop", "south", "reference-based"),
        ("north", "north_shop", "uncooperative"),
        ("north_shop", "north", "uncooperative"),
    ],
)
def test_a_mention_across_levels(speaker, subject, expected):
    model = sb.Model()
    players = {"top": model.leader("top")}
    for name in "north", "south":
        players[name] = players["top"].follower(name)
        players[f"{name}_shop"] = players[name].follower(f"{name}_shop")
    variables = {name: player.variable(f"{name}_x", 0, 1) for name, player in players.items()}
    for name, player in players.items():
        player.minimize(variables[name])
    players[speaker].subject_to(variables[speaker] >= variables[subject])
    assert relationships(model) == [expected, expected]
