"""The generators of pricing models: their recipes, their optima and their arguments."""

import inspect

import numpy as np
import pytest

import stackelberg as sb
from stackelberg.problems import _toll_setting
from stackelberg.problems._networks import Roads
from support.quadratic.games import LEADER
from support.quadratic.oracle import truth_of
from support.quadratic.reading import game_of

TINY = {
    "toll_setting": (2, 2, 1),
    "strategic_bidding": (2, 2, 2, 1, 1),
    "wholesale_pricing": (3, 1),
    "tariff_design": (3, 1),
    "security_game": (3, 2, 1),
    "carbon_tax": (2, 2),
}
KNOWN = [
    ("toll_setting", (3, 3, 4), {}, 3934),
    ("strategic_bidding", (3, 3, 4, 1, 1), {}, 3983.7),
    ("wholesale_pricing", (3, 1), {}, 2090.82635),
    ("wholesale_pricing", (3, 1), {"cournot": True}, 5070.23756),
    ("tariff_design", (4, 2), {}, 36.4909),
    ("security_game", (4, 2, 1), {}, 1.00912784),
    ("carbon_tax", (1, 4), {}, 6544.37303),
]
"""By the tailored models of the benchmarks, for the seed 0."""
each_generator = pytest.mark.parametrize("name", TINY)


def tiny(name, seed):
    return getattr(sb.problems, name)(*TINY[name], seed=seed)


@each_generator
def test_the_seed_decides_the_model(name):
    assert game_of(tiny(name, 7)) == game_of(tiny(name, 7)) != game_of(tiny(name, 8))


@each_generator
@pytest.mark.parametrize("seed", range(5))
def test_there_is_an_optimum_and_it_is_proved(name, seed):
    game = game_of(tiny(name, seed))
    truth, result = truth_of(game), sb.solve(tiny(name, seed))
    assert result.status == truth.status == "optimal"
    assert game.sign(LEADER) * result.objective == pytest.approx(truth.cost, rel=2e-6, abs=2e-6)


@pytest.mark.parametrize(("name", "size", "options", "optimum"), KNOWN)
def test_the_optimum_is_that_of_the_tailored_model(name, size, options, optimum):
    result = sb.solve(getattr(sb.problems, name)(*size, **options))
    assert result.status == "optimal"
    assert result.objective == pytest.approx(optimum, rel=2e-6)


@pytest.mark.parametrize("seed", range(5))
def test_free_roads_lead_everywhere(seed):
    data = _toll_setting.draw(4, 6, 1, seed)
    assert len(data.tolled) == np.ceil(len(data.arcs) / 5)
    data.cost[data.tolled] = np.inf
    assert np.isfinite(Roads(data.nodes, data.arcs, data.cost).distances()).all()


@pytest.mark.parametrize("seed", range(20))
def test_the_highest_carbon_tax_meets_the_target(seed):
    game = game_of(sb.problems.carbon_tax(1, 2, seed))
    assert truth_of(game, {"tax": 150, "subsidy_0": 0, "subsidy_1": 0}).status == "optimal"


@each_generator
@pytest.mark.parametrize("value", [-1, 2.5, "3", None, True])
def test_a_bad_argument_is_named(name, value):
    generator = getattr(sb.problems, name)
    arguments = inspect.signature(generator).bind(*TINY[name], 0).arguments
    for argument in arguments:
        with pytest.raises(sb.ModelError, match=f"^{argument} must be a whole number"):
            generator(**arguments | {argument: value})


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: sb.problems.toll_setting(1, 5, 1), "rows must be a whole number of at least 2"),
        (lambda: sb.problems.strategic_bidding(4, 3, 2, 1, 1), "lines .* at least 4"),
        (lambda: sb.problems.strategic_bidding(3, 3, 2, 3, 1), "own_units must be at most 2"),
        (lambda: sb.problems.security_game(3, 1, 4), "guards must be at most 3"),
        (lambda: sb.problems.wholesale_pricing(2, 2, cournot="no"), "cournot must be True or"),
    ],
)
def test_arguments_that_do_not_fit_are_refused(call, words):
    with pytest.raises(sb.ModelError, match=words):
        call()
