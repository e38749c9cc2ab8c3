"""Seeded random LPs: each answer must carry its own proof, and agree with HiGHS."""

import os
import subprocess
import sys

import highspy
import numpy as np
import pytest
from scipy import sparse

from stackelberg import _core
from support.linear_programs import Program, random_bounds, random_program, staircase_program
from support.lp_certificates import assert_proved

# The most rows and columns, the density, and how many programs to try.
SHAPES = {"tiny": (5, 0.7, 300), "dense": (40, 0.8, 40), "sparse": (240, 0.015, 8)}


def programs(shape):
    size, density, count = SHAPES[shape]
    for seed in range(count):
        rng = np.random.default_rng(seed)
        rows, columns = rng.integers(size // 2 if size > 5 else 0, size + 1, 2)
        yield rng, random_program(rng, rows, columns, density, whole=seed % 3 > 0)


def assert_solves(program, simplex):
    status = simplex.solve()
    assert_proved(program, simplex, status)
    highs = program.highs(presolve="off")
    highs.run()
    if highs.getModelStatus() == highspy.HighsModelStatus.kOptimal:
        assert status == "optimal"
        assert simplex.objective() == pytest.approx(highs.getObjectiveValue(), rel=1e-7, abs=1e-7)
    return status


def change(rng, program, simplex):
    """Give a few variables new bounds near the current point, or a few columns new costs."""
    if len(program.cost) and rng.random() < 0.3:
        for column in rng.integers(len(program.cost), size=2):
            program.cost[column] = rng.integers(-3, 4)
            simplex.set_cost(column, program.cost[column])
    lower, upper = random_bounds(rng, np.clip(simplex.values().round(), -5, 5))
    for variable in rng.permutation(len(lower))[: rng.integers(4)]:
        program.lower[variable], program.upper[variable] = lower[variable], upper[variable]
        simplex.set_bounds(variable, lower[variable], upper[variable])


@pytest.mark.parametrize("shape", SHAPES)
def test_solves_and_re_solves_agree_with_highs(shape):
    statuses = set()
    for rng, program in programs(shape):
        simplex = program.simplex()
        for _ in range(6):
            statuses.add(assert_solves(program, simplex))
            change(rng, program, simplex)
        assert simplex.has_dense_factors() == (shape != "sparse")
    assert statuses >= {"optimal", "infeasible"}


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("column_decades", [0, 3])
def test_answer_survives_scaling(shape, column_decades):
    for rng, program in programs(shape):
        change(rng, program, program.simplex())
        plain = program.simplex()
        status = plain.solve()
        height, width = program.matrix.shape
        rows, objective = 10 ** rng.uniform(-8, 8, height), 10 ** rng.uniform(-8, 8)
        columns = 10 ** rng.uniform(-column_decades, column_decades, width)
        units = np.r_[columns, rows]
        scaled = Program(
            program.cost * objective / columns,
            sparse.csr_array(program.matrix.toarray() * rows[:, None] / columns),
            program.lower * units,
            program.upper * units,
        ).simplex()
        assert scaled.solve() == status
        if status == "optimal":
            assert scaled.objective() / objective == pytest.approx(plain.objective(), 1e-7, 1e-7)


@pytest.mark.parametrize("size", [1e-10, 1e10])
def test_answer_survives_tiny_and_huge_bounds(size):
    for _, program in programs("dense"):
        plain = program.simplex()
        resized = Program(program.cost, program.matrix, program.lower * size, program.upper * size)
        simplex = resized.simplex()
        status = plain.solve()
        assert simplex.solve() == status
        if status == "optimal":
            assert simplex.objective() / size == pytest.approx(plain.objective(), 1e-7, 1e-7)


@pytest.mark.parametrize("huge", [1e9, 1e15, 1e30])
def test_huge_bounds_may_stand_for_none(huge):
    for _, program in [*programs("tiny"), *programs("dense")]:
        plain = program.simplex()
        if plain.solve() == "optimal":
            bounds = np.clip([program.lower, program.upper], -huge, huge)
            simplex = Program(program.cost, program.matrix, *bounds).simplex()
            assert simplex.solve() == "optimal"
            assert simplex.objective() == pytest.approx(plain.objective(), 1e-6, 1e-5)


def test_cutoff_is_reported_only_below_the_optimum():
    statuses = set()
    for rng, program in programs("dense"):
        plain = program.simplex()
        if plain.solve() != "optimal":
            continue
        simplex = program.simplex()
        simplex.solve()
        change(rng, program, simplex)
        cutoff = plain.objective() + rng.uniform(0, 1)
        status = simplex.solve(cutoff)
        statuses.add(status)
        bound = simplex.objective()
        if status == "cut_off" and assert_solves(program, simplex) == "optimal":
            assert cutoff <= bound <= simplex.objective() + 1e-7
    assert "cut_off" in statuses


def test_large_sparse_program():
    program = staircase_program(np.random.default_rng(0), 4000)
    assert assert_solves(program, program.simplex()) == "optimal"


@pytest.mark.skipif(_core.kernel_name() == "portable", reason="they are in use already")
def test_portable_kernels_pass_too():
    script = (
        "import sys, pytest; from stackelberg import _core;"
        "assert _core.kernel_name() == 'portable';"
        "sys.exit(pytest.main([sys.argv[1], '-q', '-k', 'highs and dense']))"
    )
    environment = {**os.environ, "STACKELBERG_KERNELS": "portable"}
    subprocess.run([sys.executable, "-c", script, __file__], env=environment, check=True)
