"""A seeded, short form of `run_atheris.py`: a damaged file is read or refused, with no crash."""

import random

import pytest

from support.fuzz_targets import TARGETS
from support.mutations import mutated

ROUNDS = {"xlsx": 25, "csv": 80}


@pytest.mark.parametrize("name", TARGETS)
def test_a_damaged_file_is_read_or_refused(name, tmp_path):
    target, generator = TARGETS[name], random.Random(0)
    samples = target.samples(tmp_path)
    assert all(target.accepts(sample, tmp_path) for sample in samples)
    files = (mutated(generator.choice(samples), generator) for _ in range(ROUNDS.get(name, 150)))
    assert {target.accepts(file, tmp_path) for file in files} == {True, False}
