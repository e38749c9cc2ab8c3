"""A plan that a search holds at its time limit is checked, and not lost."""

import pytest

import stackelberg as sb
from stackelberg import _core
from stackelberg.methods.settings import start
from stackelberg.solving.solve import search_model

MODELS = {
    "linear": lambda: sb.problems.random_linear(3, 3, 3),
    "nonlinear": lambda: sb.problems.smd(1, variables=5),
}


@pytest.mark.parametrize(("kind", "seconds_needed"), [("linear", 500), ("nonlinear", 50)])
def test_a_slow_check_may_finish(monkeypatch, kind, seconds_needed):
    """The clocks are mocks: the search has used up 100 s, and the check needs so many more."""
    found = search_model(MODELS[kind](), "auto", None, start(time_limit=100))
    monkeypatch.setattr(type(found.settings), "elapsed", 100.0)
    verify = _core.verify

    def slow_verify(problem, point, time_limit):
        assert time_limit >= seconds_needed
        return verify(problem, point, time_limit=time_limit)

    monkeypatch.setattr(_core, "verify", slow_verify)
    assert found.conclude().verification.is_equilibrium


def test_a_nonlinear_check_without_time_claims_nothing():
    model = MODELS["nonlinear"]()
    check = sb.verify(model, sb.solve(model), time_limit=0)
    assert not check.is_equilibrium
    assert "incomplete" in check.message
