"""A player changes only through the methods that check what it is given."""

import pickle

import pytest

import stackelberg as sb
from support.small_models import copycat


@pytest.mark.parametrize(
    "name", ["objective", "constraints", "maximizes", "name", "parent", "level", "minimize"]
)
def test_assignment_is_refused(name):
    model, _, follower, x, _ = copycat()
    with pytest.raises(sb.ModelError, match=f'"{name}" of player "worker" cannot be assigned'):
        setattr(follower, name, x)
    assert sb.solve(model).objective == pytest.approx(10)


def test_the_constraints_are_a_view_even_after_pickling():
    model = copycat()[0]
    for each in model, pickle.loads(pickle.dumps(model)):
        constraints = each.players["worker"].constraints
        assert list(constraints) == ["keep_up"]
        with pytest.raises(TypeError):
            constraints["other"] = "x <= 1"
