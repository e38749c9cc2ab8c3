"""The oracles are checked too: against HiGHS, against each other and on known answers."""

from fractions import Fraction
from math import inf
from random import Random
from types import SimpleNamespace

import pytest

from support.agreement import Grade, judge
from support.brute_force import Answer, brute_force
from support.hierarchy import Hierarchy, Player, Row, Variable
from support.highs_replies import least_cost
from support.random_hierarchies import random_hierarchy
from support.rational_lp import Inequality, minimize
from support.restatements import RESTATEMENTS

BARD_ROWS = (
    Row("follower", {"x": 1, "y": 1}, lower=3),
    Row("follower", {"x": -2, "y": 1}, upper=0),
    Row("follower", {"x": 2, "y": 1}, upper=12),
    Row("follower", {"x": 3, "y": -2}, upper=4),
)


def two_players(rows, upper=inf, integer=False):
    """The leader minimises x - 4 y and the follower y."""
    players = (Player("leader", None, {"x": 1, "y": -4}), Player("follower", "leader", {"y": 1}))
    variables = (Variable("x", ("leader",), 0, upper, integer), Variable("y", ("follower",), 0))
    return Hierarchy(players, variables, rows)


def test_rational_simplex_agrees_with_highs():
    random, names, values = Random(0), ["a", "b", "c"], []
    for _ in range(150):
        cost, *normals = ([random.randint(-3, 3) for _ in names] for _ in range(7))
        sides = [Inequality(normal, Fraction(random.randint(-2, 3))) for normal in normals]
        rows = [Row("", dict(zip(names, a, strict=True)), upper=float(b)) for a, b in sides]
        expected, _ = least_cost(dict(zip(names, cost, strict=True)), rows, names, {})
        values.append(minimize(cost, sides).value)
        assert float(values[-1]) == pytest.approx(expected, abs=1e-9)
    assert {inf, -inf} < set(values)


@pytest.mark.parametrize(
    ("hierarchy", "answer"),
    [
        (two_players(BARD_ROWS), Answer("optimal", -12)),
        (two_players(BARD_ROWS, upper=3.9), Answer("optimal", -11.5)),
        (two_players(BARD_ROWS, upper=3.9, integer=True), Answer("optimal", -7)),
        (two_players((*BARD_ROWS, Row("leader", {"y": 1}, lower=5))), Answer("infeasible")),
        (two_players((Row("follower", {"x": -1, "y": 1}, lower=0),)), Answer("unbounded")),
    ],
)
def test_brute_force_on_known_answers(hierarchy, answer):
    assert brute_force(hierarchy) == pytest.approx(answer)


@pytest.mark.parametrize("restate", RESTATEMENTS.values())
def test_restatements_keep_the_exact_answer(restate):
    for seed in range(3):
        original = random_hierarchy("plain", seed)
        restated, answer = restate(original, brute_force(original), Random(seed))
        assert brute_force(restated) == pytest.approx(answer)


@pytest.mark.parametrize(
    ("status", "x", "y", "bound", "grade"),
    [
        ("optimal", 4, 4, -12, Grade.AGREE),
        ("feasible", 1, 2, -21, Grade.WEAKER),
        ("feasible", 1, 2, -10, Grade.FALSE),
        ("feasible", 2, 2, None, Grade.FALSE),
        ("feasible", 2, 0, None, Grade.FALSE),
        ("optimal", 1, 2, None, Grade.FALSE),
        ("optimal", 3, 6, -21, Grade.FALSE),
        ("infeasible", 0, 0, None, Grade.FALSE),
    ],
)
def test_the_judge_tells_false_from_weak(status, x, y, bound, grade):
    result = SimpleNamespace(status=status, message="", objective=x - 4 * y, bound=bound)
    result.values, result.objectives = {"x": x, "y": y}, {"leader": x - 4 * y, "follower": y}
    assert judge(two_players(BARD_ROWS), result, Answer("optimal", -12)).grade == grade
