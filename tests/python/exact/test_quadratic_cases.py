"""Pricing models with known answers, models that just miss a shortcut, and published ones."""

import os
from pathlib import Path

import pytest

from support.cases import cases_in, check_case

FOLDER = os.environ.get("STACKELBERG_CASES")
PUBLISHED = cases_in(Path(FOLDER).resolve() / "library_quadratic") if FOLDER else []


@pytest.mark.parametrize("case", cases_in("pricing"), ids=str)
def test_pricing_model(case):
    assert check_case(case)["method"] == "exact"


@pytest.mark.parametrize("case", cases_in("near_misses"), ids=str)
def test_near_miss(case):
    check_case(case)


@pytest.mark.skipif(not FOLDER, reason="STACKELBERG_CASES does not name the folder of cases")
@pytest.mark.parametrize("case", PUBLISHED or ["library_quadratic"], ids=str)
def test_published_model(case):
    check_case(case)
