"""Problems with known answers, at the default settings and one seed."""

import pytest

import stackelberg as sb
from support.cases import CASES, cases_in, check_case
from support.shifted import shifted

QUICK = [each for each in sb.problems.benchmarks() if each.number <= 53]
"""The later ones take seconds each, and are left to `python -m benchmarks swarm_success`."""


def _near(value: float):
    return pytest.approx(value, abs=1e-4 * (1 + abs(value)))


@pytest.mark.parametrize("case", cases_in("nonlinear"), ids=str)
def test_nonlinear_cases(case):
    assert check_case(case, "--method", "pso")["method"] == "pso"


@pytest.mark.parametrize("case", cases_in("nonlinear"), ids=str)
def test_auto_credits_the_exact_method_with_any_bound(case):
    answer = check_case(case)
    assert answer["method"] == ("pso" if answer["bound"] is None else "exact")


@pytest.mark.parametrize("problem", QUICK, ids=lambda each: str(each.number))
def test_published_problems(problem):
    result = sb.solve(problem.model(), "pso")
    assert (result.status, result.objective) == ("feasible", _near(problem.best_known))


@pytest.mark.parametrize("name", [1, 9, 16, 18, 20, 34, 36, 39, 41, "o38", "o40", "o46"])
def test_shifted_copies(name, tmp_path):
    is_published = isinstance(name, int)
    path = CASES / "nonlinear" / f"{name}.toml"
    model = sb.problems.benchmark(name).model() if is_published else sb.load(path)
    original = sb.solve(model, "pso")
    copy = shifted(model, original.values, tmp_path / "copy.toml")
    assert sb.solve(copy, "pso").objective == _near(original.objective)
