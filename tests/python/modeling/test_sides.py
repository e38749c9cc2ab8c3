"""The sides of a comparison stay where they were written."""

import itertools
import operator
import pickle

import numpy as np
import pytest

import stackelberg as sb
from stackelberg.modeling import Expression, ExpressionArray


def formulas(shape):
    model = sb.Model()
    leader = model.leader()
    x, y = leader.variable("x", shape=shape), leader.variable("y", shape=shape)
    rows = np.ones((*shape, 2)) @ leader.variable("z", shape=2)
    price = model.parameter("price", np.ones(shape))
    return [x, y, 2 * x + 1, -y, abs(x), rows, price, sb.Triangular(1, 2, 3) * x]


def first_of(formula):
    return formula[0] if formula.shape else formula


@pytest.mark.parametrize("shape", [(), (2,)])
@pytest.mark.parametrize("sign", [operator.le, operator.ge, operator.eq])
def test_python_swaps_no_two_formulas(shape, sign):
    for left, right in itertools.permutations(formulas(shape), 2):
        made = sign(left, right)
        written = made.comparisons[0] if shape else made
        assert written.operands[0] is first_of(left), (left, right)


def test_formulas_that_were_pickled_under_the_base_classes():
    x, y = formulas(())[:2]
    old = pickle.loads(pickle.dumps((Expression("add", (x, 1.0)), y)))
    assert (old[0] <= old[1]).operands[0] is old[0]
    x, y = formulas((2,))[:2]
    old = pickle.loads(pickle.dumps((ExpressionArray((x + 1).elements), y)))
    assert (old[0] <= old[1]).comparisons[0].operands[0] is old[0][0]
