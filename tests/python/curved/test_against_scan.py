"""A seeded sample of `cross_check.py --curved`."""

import pytest

from support.agreement import Grade
from support.curved.checks import curved_verdict
from support.curved.families import CURVED


@pytest.mark.parametrize("family", CURVED)
def test_proofs_agree_with_a_scan(family):
    verdicts = {seed: curved_verdict(family, seed, seconds=30) for seed in range(6)}
    assert {seed: each for seed, each in verdicts.items() if each.grade != Grade.AGREE} == {}
