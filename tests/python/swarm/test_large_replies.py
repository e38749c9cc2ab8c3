"""Followers with many variables and a quadratic cost, whose replies start from the last."""

import numpy as np
import pytest
from scipy.optimize import lsq_linear, minimize_scalar

import stackelberg as sb
from stackelberg import _core
from stackelberg.lowering.translation import lower

SIZE = 16
BRIEF = sb.PSO(particles=6, iterations=6)


def regression(seed):
    rng = np.random.default_rng(seed)
    features = rng.normal(size=(40, SIZE))
    targets = features @ rng.normal(size=SIZE) + 4 * rng.normal(size=40)
    return features[:24], targets[:24], features[24:], targets[24:]


def players():
    model = sb.Model()
    tuner = model.leader("tuner")
    return model, tuner, tuner.follower("fit")


def ridge(seed, limit):
    train, targets, held, held_targets = regression(seed)
    model, tuner, fit = players()
    penalty, weights = (
        tuner.variable("penalty", 0.1, 100),
        fit.variable("w", -limit, limit, shape=SIZE),
    )
    fit.minimize(((train @ weights - targets) ** 2).sum() + penalty * (weights**2).sum())
    tuner.minimize(((held @ weights - held_targets) ** 2).sum())
    return model


@pytest.mark.parametrize("limit", [np.inf, 0.7])
def test_ridge_regression_agrees_with_a_line_search(limit):
    train, targets, held, held_targets = regression(0)

    def error(penalty):
        stacked = np.vstack([train, np.sqrt(penalty) * np.eye(SIZE)])
        fitted = lsq_linear(stacked, np.append(targets, np.zeros(SIZE)), (-limit, limit), "bvls")
        return ((held @ fitted.x - held_targets) ** 2).sum()

    result = sb.solve(ridge(0, limit), "pso", threads=1)
    assert result.objective == pytest.approx(error(result["penalty"]), rel=1e-8)
    assert result.objective <= minimize_scalar(error, bounds=(0.1, 100)).fun * (1 + 1e-8)


def test_one_seed_gives_one_result_on_any_threads():
    one, three = (sb.solve(ridge(1, 0.7), BRIEF, threads=each) for each in (1, 3))
    assert one.objective == three.objective


@pytest.mark.parametrize("cost_of_slack", [1e-3, 1, 1e4])
def test_every_plan_on_the_way_is_an_equilibrium(cost_of_slack):
    """The Hessian is singular, and the rows move."""
    train, targets, held, held_targets = regression(2)
    model, tuner, fit = players()
    price, tube = tuner.variable("price", 0.01, 2), tuner.variable("tube", 0, 3)
    weights, slack = fit.variable("w", shape=SIZE), fit.variable("slack", 0, shape=len(targets))
    misses = train @ weights - targets
    fit.subject_to(misses <= tube + slack, -misses <= tube + slack, weights.sum() == 1)
    fit.minimize((weights**2).sum() + cost_of_slack * price * slack.sum())
    tuner.minimize(((held @ weights - held_targets) ** 2).sum())
    lowered = lower(model)
    options = {"time_limit": 10, "seed": 0, "threads": 1, "observer": None}
    outcome = _core.solve_swarm(lowered.problem, BRIEF._options(), **options)
    assert outcome.status == _core.Status.feasible
    while outcome:
        assert sb.verify(model, lowered.values_at(outcome.point))
        outcome = outcome.fall_back()


def test_ties_still_go_to_the_leader():
    model, tuner, fit = players()
    x, y = tuner.variable("x", 0, 4), fit.variable("y", 0, 1, shape=SIZE)
    fit.minimize((y.sum() - x) ** 2)
    tuner.maximize(y[0] + y[1] - x / 2)
    assert sb.solve(model, BRIEF).objective == pytest.approx(1, abs=1e-4)


def test_a_saddle_is_no_reply():
    """For x above 1 the cost bends down along y[0], and its stationary point is no minimum."""
    model, tuner, fit = players()
    x, y = tuner.variable("x", 0, 2), fit.variable("y", -1, 1, shape=SIZE)
    fit.minimize(((y[1:] - y[0]) ** 2).sum() + (1 - x) * y[0] ** 2)
    tuner.maximize(x - 5 * y[0] ** 2)
    assert sb.solve(model, BRIEF).objective <= 1 + 1e-4
