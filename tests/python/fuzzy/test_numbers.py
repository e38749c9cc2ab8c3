"""Fuzzy numbers against closed forms."""

import math
import pickle

import numpy as np
import pytest

import stackelberg as sb

ONE = sb.FuzzyNumber([0, 1, 1, 2], "t**2", "(4 - t**2)/3")


@pytest.mark.parametrize(
    ("left", "end"),
    [
        ("t**2", 2 / 3),
        ("sqrt(t)", 1 / 3),
        ("t**0.05", 1 / 21),
        ("t**200", 200 / 201),
        ("sqrt(1 - (t - 1)**2)", 1 - math.pi / 4),
        ("1 - sqrt(1 - t**2)", math.pi / 4),
        (lambda t: math.sin(math.pi * t / 2), 1 - 2 / math.pi),
        (lambda t: 0.5 + math.cbrt(2 * t - 1) / 2, 0.5),
        (lambda t: t >= 0.3, 0.3),
    ],
)
def test_the_expected_interval(left, end):
    assert sb.FuzzyNumber([0, 1, 2, 4], left).expected_interval == pytest.approx(
        (end, 3), abs=1e-11
    )


def test_kinks_anywhere():
    for place, level in np.random.default_rng(0).random((30, 2)) ** 3:
        number = sb.FuzzyNumber(
            [0, 1, 1, 1], lambda t, p=place, v=level: np.interp(t, [0, p, 1], [0, v, 1])
        )
        area = place * level / 2 + (1 - place) * (1 + level) / 2
        assert number.expected_interval[0] == pytest.approx(1 - area, abs=1e-11)


def test_a_root_whose_end_rounds_outside_its_domain():
    number = sb.FuzzyNumber([0.1, 0.4, 0.4, 0.4], lambda t: math.sqrt(1 - ((t - 0.4) / 0.3) ** 2))
    assert number.expected_interval[0] == pytest.approx(0.4 - 0.3 * math.pi / 4, abs=1e-11)


def test_membership_and_cuts():
    assert ONE.membership([-1, 0.5, 1, 1.5, 2]) == pytest.approx([0, 0.25, 1, 1.75 / 3, 0])
    assert ONE.cut(0.25) == pytest.approx((0.5, math.sqrt(3.25)), abs=1e-12)
    assert (ONE.cut(0), ONE.cut(1)) == ((0, 2), (1, 1))
    assert sb.Trapezoidal(1, 1, 2, 4).cut(0.5) == (1, 3)


def test_sums_and_multiples():
    assert repr(1 - 2 * sb.Triangular(1, 2, 4)) == "Triangular(-7, -3, -1)"
    total = pickle.loads(pickle.dumps(sb.Triangular(0, 1, 2) - 3 * ONE))
    assert total.expected_interval == pytest.approx((0.5 - 14 / 3, 1.5 - 2))
    low, high = total.cut(0.25)
    assert (low, high) == pytest.approx((0.25 - 3 * math.sqrt(3.25), 1.75 - 1.5))
    assert total.membership([low, high]) == pytest.approx([0.25, 0.25])


def test_the_degree_to_which_one_exceeds_another():
    two, three = sb.Triangular(0, 2, 4), sb.Triangular(1, 3, 5)
    assert (three.exceeds(two), two.exceeds(three), two.exceeds(two)) == (0.75, 0.25, 0.5)
    assert (two.exceeds(0.5), two.exceeds(9)) == (1, 0)


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: sb.Triangular(3, 2, 4), "triangular number are out of order"),
        (lambda: sb.Trapezoidal(0, 1, 2, math.inf), "4 finite numbers"),
        (lambda: sb.FuzzyNumber([0, 1, 2]), "4 finite numbers"),
        (lambda: sb.FuzzyNumber([0, 1, 1, 2], "t/2"), "left side .* must be 0 at t = 0 and 1"),
        (lambda: sb.FuzzyNumber([0, 1, 1, 2], right="t - 1"), "right side .* must be 0 at t = 2"),
        (lambda: sb.FuzzyNumber([0, 1, 1, 2], "t + sin(4*pi*t)/5"), "left side .* not monotone"),
        (lambda: sb.FuzzyNumber([0, 1, 1, 2], "x"), "formula in t"),
        (lambda: sb.FuzzyNumber([0, 1, 1, 2], "1"), "must be 0"),
        (lambda: sb.FuzzyNumber([0, 1, 1, 2], lambda t: None), "no value"),
        (lambda: ONE * ONE, "multiplied by a fuzzy number"),
        (lambda: ONE.cut(2), "from 0 to 1"),
    ],
)
def test_refusals(make, words):
    with pytest.raises(sb.ModelError, match=words):
        make()


@pytest.mark.parametrize("function", [abs, np.abs, np.exp, np.log, np.sqrt, np.sin])
def test_a_function_of_a_fuzzy_number_is_refused(function):
    with pytest.raises(sb.ModelError, match="cannot be inside a function"):
        function(ONE)


@pytest.mark.parametrize("other", [3, np.float64(3), ONE])
def test_a_comparison_without_a_variable_is_refused(other):
    for left, right in [(ONE, other), (other, ONE)]:
        with pytest.raises(sb.ModelError, match="only to a degree"):
            assert left <= right
