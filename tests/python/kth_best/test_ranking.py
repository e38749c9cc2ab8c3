"""Every vertex comes exactly once, in order of cost, however degenerate the region."""

from dataclasses import replace
from itertools import product
from math import factorial, inf
from random import Random

import numpy as np
import pytest

import stackelberg as sb
from stackelberg import _core
from stackelberg.lowering.translation import lower
from support import rewrites
from support.cases import CASES
from support.hierarchy import Hierarchy, Player, Row, Variable, to_model
from support.vertices import brute_force_vertices, rounded

MEMORIES = pytest.mark.parametrize("ample_bytes", [None, 0], ids=["ample", "holding back"])


def ranked(model, **options):
    costs, points = _core.rank_vertices(lower(model, None).problem, **options)
    assert (np.diff(costs) >= -1e-9 * np.abs(costs).max(initial=1)).all()
    return costs, points


def degenerate_region(seed):
    """Many rows pass through one point. Some are equalities, and some variables free or fixed."""
    random = Random(seed)
    names = [f"x{i}" for i in range(random.randint(2, 5))]
    domains = [(0, 1), (0, 2), (-1, 1), (0, inf), (-inf, inf), (0, 0)]
    variables = [
        Variable(name, ("firm",), *random.choices(domains, (3, 3, 3, 2, 2, 0.5))[0])
        for name in names
    ]
    rows = []
    for _ in range(random.randint(2, 8)):
        terms = {name: random.choice((-2, -1, -1, 0, 1, 1, 3)) for name in names}
        ranges = [(-inf, 0), (-inf, 1), (-inf, 2), (-1, 1), (0, 0)]
        if any(terms.values()):
            rows.append(Row("firm", terms, *random.choices(ranges, (4, 3, 2, 1, 0.5))[0]))
    cost = {v.name: random.randint(0, 2) if v.lower > -inf else 0 for v in variables}
    return Hierarchy((Player("firm", None, cost),), tuple(variables), tuple(rows))


@MEMORIES
def test_degenerate_regions_against_brute_force(ample_bytes):
    for seed in range(200):
        region = degenerate_region(seed)
        _, points = ranked(to_model(region), ample_bytes=ample_bytes)
        assert sorted(rounded(points)) == sorted(brute_force_vertices(region)), f"seed {seed}"


def test_units_and_repeated_rows_change_nothing():
    for seed in range(100):
        region, random = degenerate_region(seed), Random(seed)
        restated = replace(region, rows=region.rows * 2)
        for index in range(len(restated.rows)):
            restated = rewrites.scale_row(restated, index, 10 ** random.uniform(-6, 6))
        for index in range(len(restated.variables)):
            restated = rewrites.scale_variable(restated, index, 10 ** random.uniform(-3, 3))
        expected, _ = ranked(to_model(region))
        assert ranked(to_model(restated))[0] == pytest.approx(expected, abs=1e-8), f"seed {seed}"


@MEMORIES
@pytest.mark.parametrize("slope", [0, 1])
def test_assignment_polytope_has_a_vertex_for_each_permutation(slope, ample_bytes):
    model = sb.Model()
    firm = model.leader("firm")
    x = firm.variable("x", lower=0, shape=(5, 5))
    firm.subject_to(x.sum(axis=0) == 1, x.sum(axis=1) == 1)
    firm.minimize((slope * np.random.default_rng(0).random((5, 5)) * x).sum())
    _, points = ranked(model, ample_bytes=ample_bytes)
    assert len(points) == len(set(rounded(points))) == factorial(5)


@pytest.mark.parametrize("priced", [0, 1, 4])
@pytest.mark.parametrize("offset", [0, 1e9 / 7])
def test_no_vertex_is_missed_where_most_edges_are_level(priced, offset):
    """A product of five triangles, of which only some bear on the cost."""
    random = np.random.default_rng(priced)
    model = sb.Model()
    firm = model.leader("firm")
    x = firm.variable("x", lower=0, shape=(5, 2))
    far = firm.variable("far", lower=offset, upper=offset)
    loads = (random.uniform(0.3, 3, (5, 2)) * x).sum(axis=1)
    firm.subject_to(loads <= random.uniform(1, 9, 5))
    firm.minimize(far - (np.arange(5) < priced) / 3 @ loads)
    _, points = ranked(model)
    assert len(points) == len(set(rounded(points))) == 3**5


@pytest.mark.parametrize("size", [15, 16, 63, 64, 130])
def test_chain_of_any_length_has_a_vertex_for_each_step(size):
    """The lengths lie on both sides of those at which the table takes another tile or word."""
    model = sb.Model()
    firm = model.leader("firm")
    x = firm.variable("x", lower=0, shape=size)
    firm.subject_to(x[:-1] <= x[1:], x[-1] <= 1)
    firm.minimize(x.sum())
    assert ranked(model)[0] == pytest.approx(range(size + 1))


def test_cross_polytope_has_two_vertices_on_each_axis():
    model = sb.Model()
    firm = model.leader("firm")
    x = firm.variable("x", shape=7)
    firm.subject_to(np.array(list(product((-1, 1), repeat=7))) @ x <= 1)
    firm.minimize(np.arange(1, 8) @ x)
    assert ranked(model)[0] == pytest.approx([*range(-7, 0), *range(1, 8)])


@MEMORIES
@pytest.mark.parametrize(
    ("name", "vertices"),
    [("reference_example", 11), ("production_inventory", 78), ("vmi_example", 851)],
)
def test_published_examples(name, vertices, ample_bytes):
    _, points = ranked(sb.load(CASES / "trilevel" / f"{name}.toml"), ample_bytes=ample_bytes)
    assert len(points) == len(set(rounded(points))) == vertices


@MEMORIES
@pytest.mark.parametrize("name", ["reference_example", "production_inventory"])
def test_published_examples_have_the_listed_vertices(name, ample_bytes):
    model = sb.load(CASES / "trilevel" / f"{name}.toml")
    listed = np.genfromtxt(CASES / "trilevel" / f"{name}_vertices.csv", delimiter=",", names=True)
    expected = np.column_stack(
        [listed[column] for column in [*model.variables, "leader_objective"]]
    )
    costs, points = ranked(model, ample_bytes=ample_bytes)
    found = np.column_stack([points, costs])
    assert costs == pytest.approx(listed["leader_objective"])
    assert sorted(rounded(found)) == sorted(rounded(expected))
