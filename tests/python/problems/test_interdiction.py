"""The generators of interdiction and its relatives: their optima and their arguments."""

import inspect

import pytest

import stackelberg as sb
from support.opposed.oracle import Enumeration
from support.quadratic.games import LEADER
from support.quadratic.reading import game_of

TINY = {
    "shortest_path_interdiction": (2, 3, 2),
    "maximum_flow_interdiction": (2, 3, 1),
    "knapsack_interdiction": (6,),
    "network_fortification": (3, 4, 1, 2),
    "competitive_location": (4, 5, 1, 2),
    "lot_sizing": (3, 1),
}
KNOWN = [
    ("shortest_path_interdiction", (3, 3, 2), 9),
    ("maximum_flow_interdiction", (3, 3, 1), 28),
    ("knapsack_interdiction", (10,), 134),
    ("network_fortification", (5, 7, 1, 2), 26),
    ("competitive_location", (6, 10, 2, 2), 717),
    ("lot_sizing", (4, 2), 977.48),
]
"""By the tailored methods of the benchmarks, for the seed 0."""
each_generator = pytest.mark.parametrize("name", TINY)


def tiny(name, seed):
    return getattr(sb.problems, name)(*TINY[name], seed=seed)


@each_generator
def test_the_seed_decides_the_model(name):
    assert game_of(tiny(name, 7)) == game_of(tiny(name, 7)) != game_of(tiny(name, 8))


@each_generator
@pytest.mark.parametrize("seed", range(3))
def test_there_is_an_optimum_and_it_is_proved(name, seed):
    game = game_of(tiny(name, seed))
    truth, result = Enumeration(game).truth(), sb.solve(tiny(name, seed))
    assert result.status == truth.status == "optimal"
    assert game.sign(LEADER) * result.objective == pytest.approx(truth.cost, rel=2e-6, abs=2e-6)


@pytest.mark.parametrize(("name", "size", "optimum"), KNOWN)
def test_the_optimum_is_that_of_the_tailored_method(name, size, optimum):
    result = sb.solve(getattr(sb.problems, name)(*size))
    assert result.status == "optimal"
    assert result.objective == pytest.approx(optimum, rel=2e-6)


@each_generator
def test_the_least_sizes_have_an_optimum(name):
    least = {"columns": 2, "nodes": 2, "lines": 2, "attacks": 0, "guards": 0, "seed": 0}
    generator = getattr(sb.problems, name)
    sizes = {each: least.get(each, 1) for each in inspect.signature(generator).parameters}
    assert sb.solve(generator(**sizes)).status == "optimal"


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
        (lambda: sb.problems.maximum_flow_interdiction(3, 1, 1), "columns .* at least 2"),
        (lambda: sb.problems.network_fortification(4, 3, 1, 1), "lines .* at least 4"),
        (lambda: sb.problems.competitive_location(3, 5, 1, 4), "rival_sites must be at most 3"),
    ],
)
def test_arguments_that_do_not_fit_are_refused(call, words):
    with pytest.raises(sb.ModelError, match=words):
        call()
