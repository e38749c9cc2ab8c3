"""Python that looks like a formula, but has no meaning in a model or more than one."""

import numpy as np
import pytest
from scipy import sparse

import stackelberg as sb

MASKED = np.ma.array([1, 2, 3], mask=[0, 1, 0])
MATRIX = sparse.csr_matrix(np.ones((3, 3))).todense()


@pytest.fixture
def firm():
    return sb.Model().leader("firm")


@pytest.mark.parametrize(
    ("recipe", "message"),
    [
        (lambda x: MASKED @ x, "masked"),
        (lambda x: x * MASKED, "masked"),
        (lambda x: x <= MASKED, "masked"),
        (lambda x: x[0] * MASKED[1], "masked"),
        (lambda x: MATRIX * x, "A @ x"),
        (lambda x: x * MATRIX, "A @ x"),
        (lambda x: (x >= 0) & (x <= 4), "with commas"),
        (lambda x: (x[0] >= 0) | (x[1] <= 4), "with commas"),
        (lambda x: (x[0] >= 0) <= 4, "with commas"),
        (lambda x: sum(each <= 1 for each in x), "with commas"),
        (lambda x: x // 2, "integer variable"),
        (lambda x: x[0] % 2, "integer variable"),
        (lambda x: round(x[0]), "integer variable"),
        (lambda x: x[3], "Cannot index x: index 3"),
    ],
)
def test_is_refused_with_advice(firm, recipe, message):
    with pytest.raises(sb.ModelError, match=message):
        recipe(firm.variable("x", shape=3))


def test_a_bad_index_is_still_an_index_error(firm):
    with pytest.raises(IndexError):
        firm.variable("x", shape=3)[0, 0]


def test_the_clear_uses_of_those_arrays(firm):
    x = firm.variable("x", lower=[1, 2, 3])
    firm.minimize(np.ma.array([1, 1, 1], mask=False) @ x)
    result = sb.solve(firm.model)
    assert result[MATRIX @ x].tolist() == [6, 6, 6]
    assert result[(x[1] * MATRIX).sum()] == 18
    assert (result[x.min()], result[x.max()]) == (1, 3)


def test_the_types_for_annotations(firm):
    x = firm.variable("x", shape=2)
    assert isinstance(firm, sb.Player)
    assert isinstance(x[0], sb.Variable)
    assert isinstance(x.sum(), sb.Expression)
