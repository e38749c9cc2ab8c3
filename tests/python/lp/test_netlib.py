"""The Netlib collection, feasible and infeasible."""

import pytest

from support.linear_programs import netlib_cases, read_mps
from support.lp_certificates import assert_proved

CASES = netlib_cases()


@pytest.mark.skipif(not CASES, reason="STACKELBERG_CASES does not name the folder of cases")
@pytest.mark.parametrize("name", CASES or ["netlib"])
def test_answer_is_the_known_one(name):
    case = CASES[name]
    program, constant = read_mps(case["path"])
    simplex = program.simplex()
    assert simplex.solve() == case["status"]
    assert_proved(program, simplex, case["status"])
    if case["status"] == "optimal":
        assert simplex.objective() + constant == pytest.approx(case["objective"], rel=1e-7)
        assert (simplex.solve(), simplex.pivot_count()) == ("optimal", 0)
