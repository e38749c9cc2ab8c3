"""What Kth-Best returns, and what it claims to have proved."""

import _thread
import threading
from dataclasses import replace
from math import inf
from random import Random

import numpy as np
import pytest

import stackelberg as sb
from support.agreement import Grade, judge
from support.brute_force import brute_force
from support.cases import CASES, cases_in
from support.hierarchy import to_model
from support.random_hierarchies import FAMILIES, random_hierarchy
from support.small_models import hard_model, pair

CONTINUOUS = [family for family, recipe in FAMILIES.items() if not recipe.integer]


def example(name):
    return sb.load(CASES / "trilevel" / f"{name}.toml")


def has_no_start(result):
    return result.message.startswith("Kth-Best has no")


@pytest.mark.parametrize(
    ("name", "objective"),
    [("reference_example", 5.5), ("production_inventory", 9), ("vmi_example", 180)],
)
def test_published_examples(name, objective):
    result = sb.solve(example(name), "kth-best")
    assert (result.status, result.method) == ("optimal", "kth-best")
    assert result.objective == pytest.approx(objective)
    assert result.trace[-1].values == pytest.approx(result.values)


def test_best_vertex_is_not_called_optimal():
    result = sb.solve(example("off_vertex"), sb.KthBest())
    assert (result.status, result.objective, result.bound) == ("feasible", 0, pytest.approx(-4))
    assert "best vertex" in result.message
    assert [visit.objectives["leader"] for visit in result.trace] == pytest.approx([-4, -1, 0])


@pytest.mark.parametrize("family", CONTINUOUS)
def test_two_levels_against_brute_force_and_the_exact_method(family):
    proved = 0
    for seed in range(15):
        hierarchy = random_hierarchy(family, seed)
        result = sb.solve(model := to_model(hierarchy), "kth-best")
        if has_no_start(result):
            continue
        verdict, exact = judge(hierarchy, result, brute_force(hierarchy)), sb.solve(model)
        assert verdict.grade == Grade.AGREE, f"seed {seed}: {verdict.reason}"
        assert result.status == exact.status
        if exact:
            assert result.objective == pytest.approx(exact.objective, rel=2e-6, abs=1e-9)
        proved += 1
    assert proved >= 2


def three_levels(family, seed):
    """The second follower, and perhaps the third, is put under the first."""
    hierarchy, random = random_hierarchy(family, seed), Random(seed)
    leader, middle, bottom, *others = hierarchy.players
    others = [replace(each, parent=random.choice((leader, middle)).name) for each in others]
    players = (leader, middle, replace(bottom, parent=middle.name), *others)
    return to_model(replace(hierarchy, players=players))


def assert_consistent(result, exact):
    """Neither contradicts the other, in whichever sense the leader optimises."""
    sign = exact._plan.names.players[0].sign if exact._plan else 1
    assert "verification" not in result.message
    if "infeasible" in (result.status, exact.status):
        assert result.objective is exact.objective is None
    for found, bounded in (result, exact), (exact, result):
        if found.objective is not None and bounded.bound is not None:
            assert sign * (bounded.bound - found.objective) <= 1e-5 * (1 + abs(found.objective))


@pytest.mark.parametrize("limit", [None, 1, 3])
def test_three_levels_against_the_exact_method(limit):
    statuses = set()
    for seed in range(80):
        model = three_levels("nash", seed)
        result = sb.solve(model, sb.KthBest(vertex_limit=limit))
        assert_consistent(result, sb.solve(model, "exact", time_limit=10))
        assert result.trace.visited <= (limit or inf)
        statuses.add(result.status)
    assert statuses >= {"optimal", "feasible"}


@pytest.mark.parametrize("case", cases_in("trilevel"), ids=str)
def test_known_cases_are_never_contradicted(case):
    model = sb.load(case.path)
    result = sb.solve(model, sb.KthBest(vertex_limit=300))
    assert_consistent(result, sb.solve(model, "exact", time_limit=10))


def test_vertex_limit_leaves_a_bound_and_the_equilibrium_met_on_the_way():
    result = sb.solve(example("vmi_example"), sb.KthBest(vertex_limit=1))
    assert (result.status, result.trace.visited) == ("feasible", 1)
    assert (result.bound, result.objective) == pytest.approx((170, 180))
    assert "limit" in result.message


def test_a_wide_gap_ends_the_search_early():
    result = sb.solve(example("vmi_example"), "kth-best", gap=0.1)
    assert (result.status, result.trace.visited) == ("optimal", 1)


@pytest.mark.parametrize("line", [False, True])
def test_family_that_cannot_be_ranked(line):
    """Only the leader's rows keep the region bounded, and the middle player ignores them."""
    model = sb.Model()
    top = model.leader("top")
    middle = top.follower("middle")
    bottom = middle.follower("bottom")
    x, y = top.variable("x", lower=0, upper=2), middle.variable("y", lower=0, upper=3)
    z, idle = bottom.variable("z", lower=0), middle.variable("idle", lower=-inf if line else 0)
    top.minimize(z - 2 * x + idle)
    top.subject_to(z <= 10, idle >= 0)
    middle.minimize(-y if line else -z)
    bottom.minimize(z)
    bottom.subject_to(z >= x + y)
    result = sb.solve(model, "kth-best")
    assert [result[x], result[y], result[z]] == pytest.approx([2, 3, 5])


@pytest.mark.parametrize(("y_bounds", "slope"), [((0, None), -1), ((None, None), 0)])
def test_region_without_a_first_vertex_points_to_the_exact_method(y_bounds, slope):
    model, boss, worker, x, y = pair(y=y_bounds)
    boss.minimize(x + slope * y)
    worker.minimize(-slope * y)
    result = sb.solve(model, "kth-best")
    assert (result.status, result.bound) == ("no_solution_found", None)
    assert has_no_start(result)
    assert '"exact"' in result.message
    assert sb.solve(model, "exact").status == "optimal"


def test_integer_variable_points_to_the_exact_method():
    with pytest.raises(sb.UnsupportedError, match=r'integer.*"exact"'):
        sb.solve(sb.load(CASES / "linear" / "integer_leader.toml"), "kth-best")


@pytest.mark.parametrize("limit", [0, -1, 2.5, True, "many", 2**63])
def test_bad_vertex_limit(limit):
    with pytest.raises(sb.OptionError, match="vertex limit"):
        sb.KthBest(vertex_limit=limit)


def pointed_cone():
    """Its one vertex is no equilibrium, and has far too many edges to list."""
    model = sb.Model()
    boss = model.leader("boss")
    worker = boss.follower("worker")
    x, y = boss.variable("x", lower=0, shape=40), worker.variable("y", lower=0, upper=1)
    boss.subject_to((np.random.default_rng(0).normal(size=(60, 40)) + 0.3) @ x >= 0)
    boss.minimize(x.sum() + y)
    worker.maximize(y)
    return model


@pytest.mark.parametrize("build", [pointed_cone, hard_model])
def test_time_limit(build):
    result = sb.solve(build(), "kth-best", time_limit=0.3)
    assert result.status in ("feasible", "no_solution_found")
    assert "time limit" in result.message


def test_interrupt_inside_one_vertex():
    model = pointed_cone()
    with pytest.raises(KeyboardInterrupt):
        threading.Timer(0.2, _thread.interrupt_main).start()
        sb.solve(model, "kth-best")
