"""Crisp constraints against the definition of the degree (Han 2016, Definition 4.4)."""

import itertools
import math

import numpy as np
import pytest

import stackelberg as sb
from stackelberg.fuzzy.signs import Signs
from stackelberg.modeling import evaluate
from stackelberg.modeling.evaluation import Evaluator

TERMS = [
    lambda x: x[0],
    lambda x: -x[1],
    lambda x: x[0] - 2 * x[2],
    lambda x: x[1] * x[2],
    lambda x: x[2] ** 2,
    lambda x: x[0] / (5 + x[1]),
]


def random_constraint(seed, sense):
    """A model with one fuzzy constraint, its degree by fuzzy arithmetic, and points to try."""
    random = np.random.default_rng(seed)
    ranges = [(0, 3), (-3, 0)] if sense == "==" else [(0, 3), (-3, 0), (-3, 3)]
    lows, highs = np.array([ranges[each] for each in random.integers(len(ranges), size=3)]).T
    *numbers, limit = (sb.Trapezoidal(*np.sort(random.normal(size=4) * 2)) for _ in range(4))
    choices = [term for term in TERMS if sense != "==" or term is not TERMS[2]]
    terms = [choices[each] for each in random.integers(len(choices), size=3)]
    model = sb.Model()
    leader = model.leader()
    x = leader.variable("x", lows, highs)
    leader.minimize(x.sum())
    coefficients = [model.parameter("a", numbers[0]), *numbers[1:]]
    side = sum(a * term(x) for a, term in zip(coefficients, terms, strict=True))
    leader.subject_to({"<=": side <= limit, ">=": side >= limit, "==": side == limit}[sense])

    def degree(point):
        total = sum(a * term(point) for a, term in zip(numbers, terms, strict=True))
        above = total.exceeds(limit)
        return {"<=": 1 - above, ">=": above, "==": 2 * min(above, 1 - above)}[sense]

    return model, degree, random.uniform(lows, highs, (6, 3))


@pytest.mark.parametrize(("seed", "sense"), list(itertools.product(range(12), ["<=", ">=", "=="])))
def test_a_point_is_feasible_exactly_up_to_its_degree(seed, sense):
    model, degree, points = random_constraint(seed, sense)
    for point in points:
        verdicts = []
        for alpha in (0.05, 0.3, 0.5, 0.6, 0.8, 1):
            try:
                verdicts.append(bool(sb.verify(model, {"x": point}, alpha=alpha)))
            except sb.UnsupportedError:
                assert alpha < 0.5
                assert sense != "=="
            else:
                assert verdicts[-1] == (degree(point) >= alpha)
        assert verdicts == sorted(verdicts, reverse=True)  # the set shrinks as alpha grows
        reply = sb.respond(model, {"x": point}, alpha=1)
        assert reply.feasibility == pytest.approx(degree(point))


def random_hierarchy(seed, spread, levels=2):
    random = np.random.default_rng(seed)

    def numbers(*shape):
        values = random.integers(-4, 5, shape).astype(float)
        blur = np.frompyfunc(lambda v: sb.Triangular(v - spread, v, v + spread), 1, 1)
        return values if spread is None else blur(values)

    model = sb.Model()
    players = [model.leader("p0")]
    for level in range(1, levels):
        players.append(players[-1].follower(f"p{level}"))
    x = np.stack([each.variable(f"x{level}", -4, 4) for level, each in enumerate(players)])
    for player in players:
        player.minimize(numbers(levels) @ x)
        player.subject_to(numbers(2, levels) @ x <= numbers(2) + 7)
    return model


@pytest.mark.parametrize("seed", range(10))
def test_zero_width_gives_the_crisp_model(seed):
    plain = sb.solve(random_hierarchy(seed, None))
    for alpha in (0, 0.3, 1):
        result = sb.solve(random_hierarchy(seed, 0.0), alpha=alpha)
        assert (result.status, result.objective) == (plain.status, pytest.approx(plain.objective))


def without_auxiliaries(seed, levels, margin):
    """The same model, with a row for each choice of signs in place of each |x|."""
    plain = random_hierarchy(seed, None, levels)
    x = np.stack(list(plain.variables.values()))
    for player in plain.players.values():
        for row in next(iter(player.constraints.values())).comparisons:
            left, right = row.operands
            for signs in itertools.product([-1, 1], repeat=levels):
                player.subject_to(left + margin * (np.array(signs) @ x + 1) <= right)
    return plain


@pytest.mark.parametrize(("seed", "levels"), list(itertools.product(range(15), [2, 3])))
def test_auxiliary_variables_change_nothing(seed, levels):
    model, peer = random_hierarchy(seed, 1.0, levels), without_auxiliaries(seed, levels, 0.3)
    expected = sb.solve(peer)
    result = sb.solve(model, alpha=0.8)
    for each in result, sb.solve(sb.crisp(model, 0.8)):
        assert each.status == expected.status
        assert each.objective == pytest.approx(expected.objective, abs=1e-5)
    assert "auxiliary" not in str(result) + str(result.to_dict())
    proposal, wanted = sb.compromise(model, alpha=0.8), sb.compromise(peer)
    assert proposal.least_degree == pytest.approx(wanted.least_degree, abs=1e-6)
    if result.objective is not None:
        assert list(result.values) == list(model.variables)
        assert result.feasibility >= 0.8
        assert sb.verify(model, result.values, alpha=0.8)
        reply = sb.respond(model, {"x0": result["x0"]}, alpha=0.8)
        assert reply.objective == pytest.approx(result.objective, abs=1e-5)
        degrees = sb.satisfaction(model, result, alpha=0.8).degrees
        assert degrees == pytest.approx(sb.satisfaction(peer, result).degrees, abs=1e-5)


@pytest.mark.parametrize("seed", range(20))
def test_a_claimed_sign_is_right(seed):
    random = np.random.default_rng(seed)
    lows, highs = np.sort(random.integers(-3, 4, (2, 2)), axis=0).astype(float)
    x = sb.Model().leader().variable("x", shape=2)
    formulas = [x[0], x[1], x[0] - x[1], np.array([2, -1]) @ x, x[0] / x[1], x[0] * x[1]]
    functions = [sb.exp, sb.log, sb.sqrt, sb.sin, sb.cos, sb.tan, abs, lambda t: sb.minimum(t, 0)]
    functions += [lambda t, power=power: t**power - 1 for power in (-2, -1, 0, 0.5, 2, 3)]
    formulas += [function(each) for each in formulas for function in functions]
    sign_of = Signs(lows.tolist(), highs.tolist(), Evaluator(lambda _: math.nan))
    signs = np.array(list(map(sign_of, formulas)))
    assert signs.any()
    for point in random.uniform(lows, highs, (20, 2)):
        values = evaluate(formulas, {"x": point}, {})
        assert not (signs * np.where(np.isfinite(values), values, 0) < -1e-12).any()
