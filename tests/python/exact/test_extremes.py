"""Large terms that must not hide small ones, and integer variables without bounds."""

import pytest

import stackelberg as sb


def chain():
    model = sb.Model()
    top = model.leader("top")
    middle = top.follower("middle")
    return model, top, middle, middle.follower("bottom")


def test_a_large_fixed_cost_does_not_hide_the_middle_players_choice():
    model, top, middle, bottom = chain()
    y, z = middle.variable("y", 0, 1), bottom.variable("z", 0)
    top.maximize(y)
    middle.minimize(y + 1e4 * z)
    bottom.minimize(z)
    bottom.subject_to(z >= 2e5)
    result = sb.solve(model)
    assert (result.status, result.objective) == ("optimal", 0)
    assert not sb.verify(model, {"y": 1, "z": 2e5}).is_equilibrium


def test_a_narrow_range_far_from_zero_has_two_ends():
    model = sb.Model()
    leader = model.leader("leader")
    follower = leader.follower("follower")
    y = follower.variable("y", 1e11, 1e11 + 5)
    leader.maximize(y - 1e11)
    follower.minimize(y)
    assert sb.solve(model).objective == sb.solve(model, "kth-best").objective == 0
    assert not sb.verify(model, {"y": 1e11 + 5}).is_equilibrium


@pytest.mark.parametrize(
    ("weights", "status"),
    [((6, 10, 15), "optimal"), ((2, -2, 4), "infeasible"), ((2, -2), "infeasible")],
)
def test_free_integers_end(weights, status):
    model = sb.Model()
    leader = model.leader("leader")
    x = leader.variable("x", integer=True, shape=len(weights))
    leader.minimize(0)
    leader.subject_to((x * weights).sum() == 1)
    assert sb.solve(model, time_limit=20).status == status


def test_the_middle_players_unmet_constraint_is_named():
    model, top, middle, bottom = chain()
    y, z = middle.variable("y", 0, 1), bottom.variable("z", 0, 1)
    top.maximize(z)
    middle.minimize(y)
    middle.constraint("service", z >= 0.5)
    bottom.minimize(z)
    assert 'their leader, "middle". Look at "service"' in sb.solve(model).message


def test_a_row_of_large_whole_numbers_is_not_broken_by_a_step():
    model = sb.Model()
    leader = model.leader("leader")
    follower = leader.follower("follower")
    x = leader.variable("x", 1e6, 1e6 + 3, integer=True, shape=2)
    y = follower.variable("y", 1e6, 1e6 + 3, integer=True, shape=2)
    leader.minimize(5 * x[0] - 3 * x[1] - 5 * y[0] + 3 * y[1])
    follower.maximize(y.sum())
    follower.subject_to(
        2 * x[0] + 1e4 * x[1] + 1e6 * y[0] <= 1010003030004,
        1e4 * (x[0] - x[1]) + 2 * y[0] + y[1] <= 3000008,
        -1e4 * x[0] + 2 * x[1] + y[1] <= -9997020000,
    )
    result = sb.solve(model, time_limit=30)
    assert "time limit" not in result.message
    assert result.bound <= 15
    assert result.status != "optimal" or result.objective == 15
