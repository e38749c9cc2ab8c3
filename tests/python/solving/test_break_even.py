"""What is zero or a tie as written is so when lowered, and a true difference is kept."""

import math
from fractions import Fraction
from random import Random

import numpy as np
import pytest

import stackelberg as sb
from stackelberg.formats.formulas import parse_expression
from stackelberg.lowering.translation import lower
from stackelberg.modeling.rounding import ROUNDING, all_snapped, snapped
from stackelberg.supply_chain import VMI, Production
from support.lowered_models import costs_at, dense, single_player


def with_margin(price=12.1, cost=9.8, fee=2.3):
    """A firm with x and y, and the three parameters."""
    model, firm, *_ = single_player(x=(), y=())
    for name, value in {"price": price, "cost": cost, "fee": fee}.items():
        model.parameter(name, value)
    return model, firm


def lowered_cost(formula, **parameters):
    model, firm = with_margin(**parameters)
    firm.minimize(parse_expression(formula, {**model.variables, **model.parameters}))
    return lower(model)


def vendor_and_shop():
    model = sb.Model()
    vendor = model.leader("vendor")
    shop = vendor.follower("shop")
    x, y = vendor.variable("x", 0, 10), shop.variable("y", 0, 10)
    vendor.maximize(5 * y - x)
    shop.subject_to(y <= x)
    return model, shop, y


@pytest.mark.parametrize(
    ("formula", "coefficient"),
    [
        ("(price - cost - fee)*x", 0),
        ("(0.3 - 0.1 - 0.2)*x", 0),
        ("0.3*x - 0.1*x - 0.2*x", 0),
        ("price*x - (cost + fee)*x", 0),
        ("(price/1.19 - cost/1.19 - fee/1.19)*x", 0),
        ("(10000/3 + 1/7 - 10000/3 - 1/7)*x", 0),
        ("(1.1**2 - 1.21)*x", 0),
        ("max(price - cost - fee, -1)*x", 0),
        ("(10000.01 - 10000)*x", 0.01),
        ("10000.01*x - 10000*x", 0.01),
        ("(price + 9987.91 - 10000)*x", 0.01),
        ("(1.000000000001 - 1)*x", 1e-12),
        ("1500.000000002*x - 1500*x", 2e-9),
        ("(4000000000000001 - 4000000000000000)*x", 1),
        ("(1e20*(price - cost - fee) + 0.5)*x", 0.5),
        ("(1e-30 + 2e-30)*x", 1e-30 + 2e-30),
        ("(1/3)*x", 1 / 3),
        ("0.30000000000000004*x", 0.30000000000000004),
    ],
)
def test_a_coefficient_is_the_decimal_that_was_meant(formula, coefficient):
    assert dense(lowered_cost(formula), "costs").tolist() == [[coefficient, 0]]


@pytest.mark.parametrize(
    "formula",
    [
        "(price - cost - fee)*x*y",
        "price*x*y - cost*x*y - y*x*fee",
        "0.3*x**2 - 0.1*x**2 - 0.2*x**2",
        "0.3*x/y - 0.1*x/y - 0.2*x/y",
        "(price*x - cost*x - fee*x)*y",
        "sin(0.3*x - 0.1*x - 0.2*x)",
        "abs(x + price - cost - fee - x)",
    ],
)
def test_nonlinear_terms_cancel(formula):
    assert costs_at(lowered_cost(formula), np.array([1.7, 2.9])).tolist() == [0]


def test_what_is_left_of_nonlinear_terms_is_kept():
    lowered = lowered_cost("10000.01*x*y - 10000*x*y - exp(2*y - (x + 1.5*x - 2.5*x + 1))")
    assert costs_at(lowered, np.array([3.0, 0.5]))[0] == pytest.approx(0.015 - 1, rel=1e-15)
    assert lowered_cost("price*x*y - cost*x*y - fee*x*y + x").is_linear


def test_a_part_that_is_used_thrice_cancels():
    model, firm, x, y = single_player(x=(), y=())
    sales = x + 7 * y
    firm.minimize(12.1 * sales - 9.8 * sales - 2.3 * sales)
    assert not dense(lower(model), "costs").any()


@pytest.mark.parametrize("size", [3, 200])
def test_arrays_and_matrix_products_cancel(size):
    cents = np.random.default_rng(0).integers(1, 10**6, (2, size))
    price, cost, fee = cents.sum(axis=0) / 100, cents[0] / 100, cents[1] / 100
    model, firm, x = single_player(x=size)
    named, table = model.parameter("price", price), np.array([price, cost, fee])
    firm.minimize((price + 0.01).round(2) @ x - cost @ x - fee @ x)
    firm.subject_to((named - cost - fee) @ x <= 1, price * x - cost * x - fee * x <= 1)
    firm.subject_to(np.array([1, -1, -1]) @ (table @ x) <= 1)
    firm.subject_to((np.array([1, -1, -1]) @ model.parameter("table", table)) @ x <= 1)
    lowered = lower(model)
    assert not dense(lowered).any()
    assert set(dense(lowered, "costs")[0]) == {0.01}


def test_limits_and_bounds_cancel():
    model, firm = with_margin()
    price, cost, fee = model.parameters.values()
    z = firm.variable("z", 0, price - cost - fee)
    firm.minimize(z)
    firm.subject_to(z <= price - cost - fee, z + 9.8 + 2.3 <= 12.1, z + 10000 <= 10000.01)
    arrays = lower(model).arrays
    assert arrays["upper"][-1] == 0
    assert arrays["row_upper"] == [0, 0, 0.01]


def test_fuzzy_values_and_margins_cancel():
    model, firm, *_ = single_player()
    x, y = firm.variable("x", 0), firm.variable("y", 0)
    firm.minimize(
        sb.Triangular(-0.7, 0.1, 0.5) * x + (sb.Triangular(12, 12.1, 12.2) - 9.8 - 2.3) * y
    )
    firm.subject_to(sb.Triangular(9.7, 9.8, 9.9) * x - 9.81 * x <= sb.Triangular(-0.08, 0.02, 0.12))
    lowered = lower(model, alpha=0.6)
    assert not dense(lowered, "costs").any()
    assert not dense(lowered).any()
    assert lowered.arrays["row_upper"] == [0.01]


@pytest.mark.parametrize(
    ("network", "values", "player", "variable"),
    [
        (
            VMI,
            {"vendor.holding_cost": 9.8, "vendor.transport_cost": 2.3, "B1_1.stockout_cost": 12.1},
            "vendor",
            "B1_1.vendor_stock",
        ),
        (
            Production,
            {
                "C1.holding_cost": 0.2,
                "C1.own_holding_share": 0.5,
                "C1.marketing_compensation": 0.2,
                "C1.opportunity_cost": 0.3,
            },
            "C1",
            "C1.stock",
        ),
    ],
)
def test_a_supply_chain_breaks_even(network, values, player, variable):
    model = network.example().replace(values).model()
    row = list(model.players).index(player)
    assert dense(lower(model), "costs")[row, model.variables[variable].position] == 0


def test_random_sums_of_products_in_cents_are_exact():
    random = Random(0)
    for _ in range(300):
        pairs = [(random.randint(1, 10**6), random.randint(1, 100)) for _ in range(5)]
        left = Fraction(random.randint(0, 2), 100)
        last = sum(Fraction(a * b, 10**4) for a, b in pairs) - left
        terms = [f"{a / 100}*{b / 100}" for a, b in pairs] + [f"-{float(last)}"]
        for formula in (f"({' + '.join(terms)})*x", " + ".join(f"x*{term}" for term in terms)):
            assert dense(lowered_cost(formula), "costs")[0, 0] == float(left), formula


def test_snapping_is_the_same_for_arrays():
    random = np.random.default_rng(0)
    values = random.integers(-999, 999, 3000) * 10.0 ** random.integers(-25, 20, 3000)
    doubts = ROUNDING * np.abs(values) * 10.0 ** random.integers(0, 17, 3000)
    values += doubts * random.uniform(-2, 2, 3000)
    values[:4], doubts[:4] = [math.inf, math.nan, 1e308, 0.1], [math.inf, math.nan, 1e293, 0]
    expected = list(map(snapped, values.tolist(), doubts.tolist()))
    np.testing.assert_array_equal(all_snapped(values, doubts), expected)


@pytest.mark.parametrize(("price", "best"), [(12.1, 40), (12.11, 40), (12.09, 0)])
def test_a_follower_at_break_even_is_indifferent(price, best):
    model, shop, y = vendor_and_shop()
    shop.maximize((model.parameter("price", price) - 9.8 - 2.3) * y)
    result = sb.solve(model)
    assert (result.status, result.objective) == ("optimal", best)


def test_a_nonlinear_follower_at_break_even_is_indifferent():
    model, shop, y = vendor_and_shop()
    shop.maximize(12.1 * y * y - 9.8 * y * y - 2.3 * y * y + sb.exp(model.variables["x"]))
    assert sb.solve(model).objective == pytest.approx(40)


def test_a_cost_of_zero_is_no_gain_without_limit():
    model, firm = with_margin()
    spare = firm.variable("spare", lower=0)
    firm.minimize(parse_expression("(0.3 - 0.1 - 0.2)*spare", {"spare": spare}))
    result = sb.solve(model)
    assert (result.status, result.objective) == ("optimal", 0)
