"""The list of published problems, and the SMD problems at any size."""

import os
import re
from pathlib import Path

import numpy as np
import pytest

import stackelberg as sb
from stackelberg import _core
from stackelberg.lowering.translation import lower


def test_every_problem_has_a_source_and_builds():
    listed = sb.problems.benchmarks()
    assert {each.number for each in listed} == set(range(1, 63)) - {15, 26, 29, 31, 33}
    for each in listed:
        assert re.search(r"(19|20)\d\d", each.source)
        assert lower(each.model(), None).column_count > 1
    assert "BASBLib" in sb.problems.benchmark(4).source


@pytest.mark.parametrize("number", [2, 3, 27, 28, 30, 32])
def test_the_best_known_values_of_linear_problems_are_their_optima(number):
    problem = sb.problems.benchmark(number)
    result = sb.solve(problem.model())
    assert (result.status, result.objective) == ("optimal", pytest.approx(problem.best_known))


@pytest.mark.parametrize("number", [0, 15, 63, "p01", None, True, [1]])
def test_an_unknown_problem(number):
    with pytest.raises(sb.ModelError, match="numbered from 1 to 62"):
        sb.problems.benchmark(number)


@pytest.mark.parametrize("arguments", [(0, 10), (13, 10), (1.0, 10), (1, 4), (1, "10")])
def test_smd_refuses(arguments):
    with pytest.raises(sb.ModelError, match="must be"):
        sb.problems.smd(*arguments)


@pytest.mark.parametrize("variables", [5, 6, 7, 13, 20, 50])
@pytest.mark.parametrize(
    ("number", "c", "d"),
    [(1, 0, 0), (2, 0, 1), (3, 0, 0), (4, 0, 0), (5, 1, 0), (6, 0, 0), (7, 0, 1), (8, 1, 0)],
)
def test_smd_is_zero_at_its_published_optimum(number, c, d, variables):
    model = sb.problems.smd(number, variables)
    tied, x = variables // 5, np.zeros(variables // 2)
    y = np.array([c] * (variables - len(x) - tied) + [d] * tied)
    check = sb.verify(model, {"x": x, "y": y})
    assert check.is_equilibrium
    assert [each.objective for each in check.players.values()] == pytest.approx([0, 0], abs=1e-12)


@pytest.mark.parametrize("number", range(34, 58))
def test_smd_equals_the_formulas_written_out(number):
    path = Path(os.environ.get("STACKELBERG_CASES", ""), "nonlinear", f"p{number}.toml")
    if not path.exists():
        pytest.skip("STACKELBERG_CASES does not name a folder with the nonlinear cases")
    built, written = sb.problems.benchmark(number).model(), sb.load(path)
    bounds = [[lower(m, None).arrays[end] for end in ("lower", "upper")] for m in (built, written)]
    np.testing.assert_allclose(*bounds, rtol=1e-12)
    for point in np.random.default_rng(number).uniform(*bounds[0], (5, len(bounds[0][0]))):
        np.testing.assert_allclose(_standing(built, point), _standing(written, point), atol=1e-9)


def _standing(model, point):
    """Each player's objective, and the excess of each broken row. No follower is re-solved."""
    checks = _core.verify(lower(model, None).problem, point, time_limit=0)
    return [n for check in checks for n in (check.cost, *np.ravel(check.broken_rows))]
