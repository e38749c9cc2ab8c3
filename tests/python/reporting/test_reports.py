"""Tables, HTML and the summary."""

import numpy as np
import pytest

import stackelberg as sb
from stackelberg.lowering.translation import lower
from stackelberg.reporting.summary import describe_model, summary_data
from stackelberg.reporting.terminal import to_text
from support.small_models import VENDOR_AND_SHOP, copycat


def lines_of(text):
    return [" ".join(line.split()) for line in str(text).splitlines()]


def test_a_table_by_player():
    lines = lines_of(sb.solve(sb.load(VENDOR_AND_SHOP)))
    assert lines[0].startswith("optimal: ")
    assert {"vendor x 4", "shop y 4"} <= set(lines)
    assert any(line.startswith("shop 4") and line.endswith("proved") for line in lines)


def test_names_stay_text():
    result = sb.solve(copycat(names=("[red]<b>:smile:[/]", "a\x1b[2J\nb"))[0])
    text, page = str(result), result._repr_html_()
    assert "[red]<b>:smile:[/]" in text
    assert "a\\x1b[2J\\nb" in text
    assert "[red]&lt;b&gt;:smile:[/]" in page
    assert "<b>" not in page
    assert "\x1b" not in text + page


def test_a_long_array_shows_what_is_not_zero():
    model, leader, *_ = copycat()
    fixed = np.zeros(3000)
    fixed[2900:] = 7
    leader.variable("stock", fixed, fixed)
    lines = lines_of(sb.solve(model))
    assert {"stock[2900] 7", "(71 more) ...", "(2,900 at zero) 0", "worker y 5"} <= set(lines)
    assert len(lines) < 60


def test_among_many_followers_the_one_who_deviates_is_shown():
    model, leader, _, x, _ = copycat()
    for number in range(300):
        shop = leader.follower(f"shop{number}")
        shop.minimize(shop.variable(f"y{number}", lower=1) + x)
    result = sb.solve(model)
    assert "(282 more)" in lines_of(result)
    assert len(lines_of(result)) < 100
    assert "shop299 8 0 2 deviates" in lines_of(sb.verify(model, result.values | {"y299": 3}))
    assert len(lines_of(to_text(describe_model(lower(model))))) < 30


def family(size, shares=(), mentions=()):
    model = sb.Model()
    leader = model.leader("top")
    leader.minimize(x := leader.variable("x", 0, 1))
    followers = [leader.follower(f"f{number}") for number in range(size)]
    own = [follower.variable(f"y{number}", 0, 1) for number, follower in enumerate(followers)]
    for follower, variable in zip(followers, own, strict=True):
        follower.minimize(variable + x)
    if shares:
        model.shared_variable("joint", [followers[number] for number in shares], 0, 1)
    for first, second in mentions:
        followers[first].subject_to(own[first] >= own[second])
    return model


@pytest.mark.parametrize(
    ("model", "relationship"),
    [
        (family(1), None),
        (family(2), "uncooperative"),
        (family(2, shares=[0, 1]), "cooperative"),
        (family(2, mentions=[(0, 1)]), "reference-based"),
        (family(2, shares=[0, 1], mentions=[(1, 0)]), "hybrid"),
        (family(3, shares=[0, 1]), "hybrid"),
    ],
)
def test_relationships(model, relationship):
    assert summary_data(lower(model))["players"]["top"]["relationship"] == relationship


def test_the_summary_is_a_tree():
    model = family(3, shares=[0, 1])
    bottom = model.players["f0"].follower("bottom")
    bottom.maximize(bottom.variable("z", 0, 1))
    text = to_text(describe_model(lower(model)))
    assert "5 players on 3 levels, with 6 variables" in text
    assert text.index("\n- f0") < text.index("\n  - bottom") < text.index("\n- f1")
    assert 'cooperative: "f0" and "f1"; uncooperative: "f2"' in text


@pytest.mark.parametrize("name", ["山田\u3000商店", "\u0645\u06cc\u200c\u0631", "👩\u200d🌾"])
def test_spaces_and_joiners_in_names_are_printed_as_they_are(name):
    result = sb.solve(copycat(names=(name, "a\u202eb"))[0])
    assert name in str(result) and name in result._repr_html_()
    assert "a\\u202eb" in str(result)
