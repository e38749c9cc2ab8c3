"""Reads a lowered model back in plain Python, to compare it with what was meant."""

import operator

import numpy as np

from stackelberg.modeling import Model

_BINARY = [operator.add, operator.sub, operator.mul, operator.truediv, np.power, min, max]
_UNARY = [operator.neg, np.exp, np.log, np.sqrt, np.sin, np.cos, np.tan, abs]


def single_player(**shapes):
    """A model, its leader, and a free variable for each name."""
    model = Model()
    firm = model.leader("firm")
    return model, firm, *(firm.variable(name, shape=shape) for name, shape in shapes.items())


def dense(lowered, part="rows"):
    """The linear part of the rows or the costs."""
    starts, columns, values = lowered.arrays[part]
    matrix = np.zeros((len(starts) - 1, lowered.column_count))
    matrix[np.repeat(np.arange(len(matrix)), np.diff(starts)), columns] = values
    return matrix


def costs_at(lowered, point):
    """Each player's cost: linear part, constant and tape."""
    steps = []
    for code, first, second, number in zip(*lowered.arrays["tape"], strict=True):
        if code < 2:
            steps.append(point[first] if code else number)
        elif code < 9:
            steps.append(_BINARY[code - 2](steps[first], steps[second]))
        else:
            steps.append(_UNARY[code - 9](steps[first]))
    nonlinear = [steps[node] if node >= 0 else 0 for node in lowered.arrays["cost_nodes"]]
    return dense(lowered, "costs") @ point + lowered.arrays["cost_constants"] + nonlinear
