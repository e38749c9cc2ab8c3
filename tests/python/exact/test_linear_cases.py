"""Linear models with known answers."""

import pytest

from support.cases import cases_in, check_case


@pytest.mark.parametrize("case", cases_in("linear"), ids=str)
def test_known_answer(case):
    assert check_case(case)["method"] == "exact"
