"""Large linear arrays against the same formulas made one element at a time, and against NumPy."""

import copy
import gc
import pickle

import numpy as np
import pytest
from scipy import sparse

import stackelberg as sb
from stackelberg.lowering.translation import lower
from stackelberg.modeling.expressions import Expression

SHAPE = (6, 8)


def cents(random, *shape):
    return random.integers(-300, 300, shape) / 100


def operations(random):
    """Each keeps the shape, and works on formulas and on numbers alike."""
    table, row, column = cents(random, *SHAPE), cents(random, 8), cents(random, 6, 1)
    left, right, order = cents(random, 6, 6), cents(random, 8, 8), random.permutation(6)
    thin = sparse.csr_array(left * (left > 1))
    return [
        lambda a, b: a + b,
        lambda a, b: a - b,
        lambda a, b: -a,
        lambda a, b: table * a + 0.1,
        lambda a, b: a * row - b / 4,
        lambda a, b: column - a / (1 + abs(table)),
        lambda a, b: left @ a,
        lambda a, b: thin @ a + b,
        lambda a, b: a @ right,
        lambda a, b: (right @ a.T).T,
        lambda a, b: a[order, ::-1],
        lambda a, b: a.ravel()[::-1].reshape(SHAPE),
        lambda a, b: a + b.sum(axis=0),
        lambda a, b: a - np.mean(b, axis=1).reshape(6, 1),
        lambda a, b: a + b.sum(axis=1, keepdims=True),
        lambda a, b: a + (b @ row).reshape(6, 1),
        lambda a, b: a + column.ravel() @ b,
        lambda a, b: a + (table * b).sum(),
        lambda a, b: a + b[2, 3],
        lambda a, b: np.concatenate([a[:2], b[2:]]),
    ]


def formula(seed, x, y):
    random = np.random.default_rng(seed)
    known, choices = [x, y], operations(random)
    for _ in range(5):
        known.append(
            choices[random.integers(len(choices))](known[-1], known[random.integers(len(known))])
        )
    return known[-1]


def two_arrays(shape=SHAPE):
    model = sb.Model()
    leader = model.leader()
    return (
        model,
        leader,
        leader.variable("x", 0, 1, shape=shape),
        leader.variable("y", 0, 1, shape=shape),
    )


def dense_rows(model):
    arrays = lower(model).arrays
    starts, columns, values = arrays["rows"]
    shape = len(starts) - 1, len(arrays["lower"])
    matrix = sparse.csr_array((values, columns, starts), shape).toarray()
    return matrix, np.array(arrays["row_lower"]), np.array(arrays["row_upper"])


@pytest.mark.parametrize("seed", range(100))
def test_rows_are_what_numpy_computes(seed):
    model, leader, x, y = two_arrays()
    made = formula(seed, x, y)
    leader.minimize(made.sum())
    leader.constraint("rows", made <= 2 * y)
    point = np.random.default_rng(seed).uniform(size=(2, *SHAPE))
    expected = formula(seed, *point)
    for each in model, pickle.loads(pickle.dumps(model)):  # A pickle holds the elements.
        matrix, low, high = dense_rows(each)
        assert matrix @ point.ravel() - high == pytest.approx((expected - 2 * point[1]).ravel())
        assert (low == -np.inf).all()
        arrays = lower(each).arrays
        _, columns, costs = arrays["costs"]
        total = costs @ point.ravel()[columns] + arrays["cost_constants"][0]
        assert total == pytest.approx(expected.sum())


def test_no_object_is_made_for_a_coefficient():
    def formulas():
        return sum(isinstance(each, Expression) for each in gc.get_objects())

    model, leader, x, y = two_arrays((50, 40))
    prices, before = cents(np.random.default_rng(0), 50, 40), formulas()
    leader.maximize((prices * (x - y) + 3).sum())
    leader.subject_to((abs(prices) * x).sum(axis=0) <= 7, x[1:] - x[:-1] <= y[1:] / 2)
    assert lower(model).row_count == 40 + 49 * 40
    assert formulas() - before < 10


def test_what_cancels_as_written_leaves_nothing():
    model, leader, x, y = two_arrays(20)
    margin = np.full(20, 12.1) * x - 9.8 * x - x * 2.3
    leader.minimize(margin.sum() + y.sum())
    leader.subject_to(margin + y + 0.1 + 0.2 == 0.3)
    matrix, low, high = dense_rows(model)
    assert (matrix == np.eye(40)[20:]).all() and not low.any() and not high.any()
    assert lower(model).arrays["costs"][1].tolist() == list(range(20, 40))


def test_long_and_shared_chains():
    model, leader, x, y = two_arrays(16)
    doubled = x
    for _ in range(50):
        doubled = doubled + doubled
    total = sum([y] * 3000)
    leader.minimize(0)
    leader.subject_to(doubled >= total)
    assert dense_rows(model)[0][3, [3, 19]].tolist() == [2.0**50, -3000]
    assert repr(total[3]).startswith("0 + y[3] + y[3]")


def test_later_changes_to_the_numbers_do_not_count():
    model, leader, x, _ = two_arrays(20)
    prices, matrix = np.ones(20), sparse.eye_array(20, format="csr")
    leader.minimize(0)
    leader.subject_to(prices * x + matrix @ x <= prices)
    prices[:], matrix.data[:] = 5, 7
    for each in model, copy.deepcopy(model):
        rows, _, high = dense_rows(each)
        assert (rows.sum(axis=1) == 2).all() and (high == 1).all()


def test_mistakes_keep_their_place():
    model, leader, x, _ = two_arrays(20)
    leader.minimize(0)
    with pytest.raises(sb.ModelError, match="different models"):
        x + two_arrays(20)[2]
    with pytest.raises(sb.ModelError, match="another model"):
        leader.subject_to(2 * two_arrays(20)[2] <= 1)
    leader.constraint("share", x / (np.arange(20) - 7) <= 1)
    with pytest.raises(sb.ModelError, match=r"share\[7\].*divides by zero"):
        lower(model)


def test_dual_values_and_results():
    model, leader, x, y = two_arrays(20)
    prices = np.arange(1.0, 21)
    leader.maximize(prices @ x)
    room = leader.constraint("room", 2 * x + y <= 1)
    result = sb.solve(model)
    assert result.dual(room) == pytest.approx(prices / 2)
    assert result[2 * x + y] == pytest.approx(np.ones(20))


def test_a_broadcast_sum_is_expanded_once_for_each_row():
    x = sb.Model().leader().variable("x", shape=(30, 30))
    spread = (x - x.sum(axis=1, keepdims=True) / 60).sum(axis=1)
    terms, _ = (spread <= 1).comparisons.difference.rows()
    assert len(terms.rows) <= 2 * x.size
    assert terms.merged(x.size).weights.tolist() == [0.5] * x.size
