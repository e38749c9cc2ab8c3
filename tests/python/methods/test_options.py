"""Options are checked, and what is not supported is refused by name."""

import math
import re

import numpy as np
import pytest

import stackelberg as sb
from support.small_models import VENDOR_AND_SHOP, copycat

BAD_VALUES = {
    "time_limit": [-1, math.nan, "5", True, [1]],
    "gap": [-1e-9, math.nan, math.inf, None, "0.1", 10**400],
    "seed": [-1, 0.5, "1", 2**64, True],
    "threads": [0, -2, 1.5, "2", 10**12],
    "progress": ["yes", 1],
    "method": ["simplex", None, sb.Exact, 3],
}


@pytest.mark.parametrize(
    ("option", "value"), [(name, value) for name, values in BAD_VALUES.items() for value in values]
)
def test_bad_options_are_named(option, value):
    with pytest.raises(sb.OptionError, match=option.replace("_", " ")):
        sb.solve(copycat()[0], **{option: value})


@pytest.mark.parametrize(
    "options",
    [
        {"method": "exact", "time_limit": math.inf, "gap": 0},
        {"method": sb.Exact(), "time_limit": 1e300, "progress": True},
        {"time_limit": np.float32(60), "seed": np.int64(3), "threads": np.int8(2)},
    ],
)
def test_good_options(options):
    result = sb.solve(copycat()[0], **options)
    assert (result.status, result.method) == ("optimal", "exact")
    assert result.objective == pytest.approx(10)


def test_a_misspelt_method_gets_a_suggestion():
    with pytest.raises(sb.OptionError, match='Did you mean "exact"'):
        sb.solve(copycat()[0], "exakt")


def test_parameters_hold_for_one_solve():
    model = sb.load(VENDOR_AND_SHOP)
    result = sb.solve(model, parameters={"margin": 0})
    assert result.objective == pytest.approx(1)
    assert result[model.parameters["margin"]] == 0
    assert sb.solve(model).objective == pytest.approx(-12)


@pytest.mark.parametrize(
    "call", [sb.solve, lambda model: sb.verify(model, {}), lambda model: sb.respond(model, {})]
)
def test_unsupported_models(call):
    model, _, follower, _, _ = copycat()
    driver = follower.follower("driver")
    driver.minimize(sb.exp(driver.variable("trucks", 0, 3, integer=True)))
    with pytest.raises(
        sb.UnsupportedError, match=re.escape('on three levels, and "driver" has "trucks"')
    ):
        call(model)
