"""A seeded sample of `cross_check.py --curved`."""

import pytest

from support.agreement import Grade
from support.curved.checks import curved_verdict
from support.curved.families import CURVED

# The follower's region shrinks to a point at the optimum, where SCIP's tolerance is worth its root.
MAY_STAY_OPEN = {("follower_rows", 0)}


@pytest.mark.parametrize("family", CURVED)
def test_proofs_agree_with_a_scan(family):
    verdicts = {seed: curved_verdict(family, seed, seconds=30) for seed in range(6)}
    for seed, verdict in verdicts.items():
        is_excused = (family, seed) in MAY_STAY_OPEN and verdict.grade == Grade.WEAKER
        assert verdict.grade == Grade.AGREE or is_excused, (seed, verdict)


@pytest.mark.parametrize(
    ("family", "seed"),
    [
        pytest.param("integers", 235, id="rounding at a node of fixed variables"),
        pytest.param("leader_rows", 46, id="a cube of either sign, at its bound"),
        pytest.param("kinks", 219, id="a cube of either sign, inside"),
        pytest.param("domains", 178, id="an inverse square of either sign"),
    ],
)
def test_scip_cuts_off_no_equilibrium(family, seed):
    assert curved_verdict(family, seed, seconds=30).grade == Grade.AGREE
