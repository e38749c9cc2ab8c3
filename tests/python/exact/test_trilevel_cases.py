"""Three-level models with known answers."""

import pytest

from support.agreement import UNATTAINED
from support.cases import cases_in, check_case


@pytest.mark.parametrize("case", cases_in("trilevel"), ids=str)
def test_known_answer(case):
    answer = check_case(case)
    assert answer["method"] == "exact"
    assert (UNATTAINED in answer["message"]) == case.name.startswith("not_attained")
