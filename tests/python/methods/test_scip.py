"""SCIP as an engine, on single-level problems that are stated by hand."""

import math
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import numpy as np
import pytest

import stackelberg as sb
from stackelberg._core import Status, Stop, single_level
from stackelberg.lowering.translation import lower
from stackelberg.methods import scip_library
from stackelberg.methods.scip import run_scip
from stackelberg.methods.scip_scaling import general_program
from support.quadratic.families import quadratic_game
from support.quadratic.games import to_model
from support.small_models import ROOT, copycat

INF = math.inf


def problem(cost, bounds, rows=(), integer=(), constant=0.0, **conditions):
    """Each row is its dense coefficients and then its bounds."""
    matrix = np.array([row[0] for row in rows], float).reshape(len(rows), len(cost))
    at, columns = matrix.nonzero()
    return SimpleNamespace(
        lower=[low for low, _ in bounds],
        upper=[high for _, high in bounds],
        integer=np.isin(np.arange(len(cost)), integer),
        cost=cost,
        constant=constant,
        rows=(at.searchsorted(np.arange(len(rows) + 1)), columns, matrix[at, columns]),
        row_lower=[row[1] for row in rows],
        row_upper=[row[2] for row in rows],
        column_labels=[("", column, -1, -1) for column in range(len(cost))],
        row_labels=[("", -1, row, -1) for row in range(len(rows))],
        **{"pairs": [], "squares": [], "products": []} | conditions,
    )


def claim_on(single, cutoff=INF, time_limit=INF, observer=None):
    return run_scip(single, cutoff=cutoff, time_limit=time_limit, gap=1e-6, observer=observer)


def either(most=INF, unit=1.0, worth=1.0):
    """m is zero unless x + w is at its limit 4, which is dear. The best costs 3."""
    return problem(
        np.array([2, 3, -3]) * worth / unit,
        [(0, 9 * unit), (0, 9 * unit), (0, most * unit)],
        [([1, 1, 0], -INF, 4 * unit), ([0, 0, 1], -INF, 5 * unit)],
        constant=10 * worth,
        pairs=[(2, 0, True, True, 4 * unit, 4 * unit)],
    )


def market_split():
    """Solutions come at once, and the proof takes hours."""
    weights = np.random.default_rng(0).integers(1, 100, (6, 50))
    matrix, halves = np.hstack([weights, np.eye(6), -np.eye(6)]), weights.sum(axis=1) // 2
    rows = [(row, half, half) for row, half in zip(matrix, halves, strict=True)]
    return problem([0] * 50 + [1] * 12, [(0, 1)] * 50 + [(0, INF)] * 12, rows, range(50))


@pytest.mark.parametrize(("most", "sets"), [(5, 0), (1e12, 1), (INF, 1)])
@pytest.mark.parametrize(("unit", "worth"), [(1, 1), (1e-8, 1e-9), (1e9, 1e12), (1e7, 1e-6)])
def test_a_pair_in_any_units(most, sets, unit, worth, capfd):
    single = either(most, unit, worth)
    claim = claim_on(single)
    assert len(general_program(single).sets) == sets
    assert (claim.status, claim.stop) == (Status.optimal, Stop.none)
    assert claim.bound / worth == pytest.approx(3)
    assert claim.solution / unit == pytest.approx([4, 0, 5])
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize("unit", [1, 1e-5, 1e6])
def test_squares_and_products(unit):
    free, box = (-INF, INF), (0, 4 * unit)
    square = problem([-3 * unit, 1], [box, (0, INF)], squares=[(1, 0)])
    assert claim_on(square).bound / unit**2 == pytest.approx(-2.25, rel=1e-5)
    rows = [([1, 1, 0], -INF, 3 * unit)]
    product = problem([0, 0, -1], [box, box, free], rows, products=[(2, 0, 1, False)])
    assert claim_on(product).bound / unit**2 == pytest.approx(-2.25, rel=1e-5)


def test_the_cutoff():
    assert claim_on(either(), cutoff=2.5)[:3] == (Status.infeasible, None, 2.5)
    assert claim_on(either(), cutoff=3.5).bound == pytest.approx(3)


@pytest.mark.parametrize(("total", "status"), [(2, Status.unbounded), (1, Status.infeasible)])
def test_unbounded_is_told_from_infeasible(total, status):
    rows = [
        ([0, 1, 1, 0], total, total),
        ([0, 0, 1, 1], total, total),
        ([0, 1, 0, 1], total, total),
    ]
    claim = claim_on(problem([-1, 0, 0, 0], [(0, INF)] + [(0, 5)] * 3, rows, (1, 2, 3)))
    assert (claim.status, claim.bound) == (status, -INF if total == 2 else INF)


def test_numbers_too_far_apart_give_no_bound():
    rows = [([1, -1e12], -INF, 0), ([1, 1], 1, 3), ([1, -1], -2, 2)]
    claim = claim_on(problem([-1, 5], [(0, 9), (0, 1)], rows, (0, 1)))
    assert (claim.status, claim.bound) == (Status.feasible, -INF)


@pytest.mark.parametrize("seconds", [0, 0.3])
def test_the_time_limit(seconds):
    claim = claim_on(market_split(), time_limit=seconds)
    assert claim.stop == Stop.time
    assert claim.status in (Status.feasible, Status.no_solution_found)


def test_an_interrupt_keeps_the_best_solution_and_ends_the_thread():
    def observer(work, best, bound):
        if best < INF:
            raise KeyboardInterrupt

    claim = claim_on(market_split(), observer=observer)
    assert (claim.status, claim.stop) == (Status.feasible, Stop.interrupt)
    for thread in threading.enumerate():
        if thread.name == "stackelberg-scip":
            thread.join()


def test_another_exception_of_the_observer_is_raised():
    with pytest.raises(ZeroDivisionError):
        claim_on(market_split(), observer=lambda *_: 1 / 0)


def test_an_error_of_its_own_is_a_weak_claim(monkeypatch, capfd):
    monkeypatch.setitem(scip_library._SETTINGS, "numerics/feastol", -1.0)
    assert claim_on(either())[:4] == (Status.no_solution_found, None, -INF, Stop.none)
    assert capfd.readouterr() == ("", "")


def test_many_runs_on_threads():
    square = problem([-3, 1], [(0, 4), (0, INF)], squares=[(1, 0)])
    with ThreadPoolExecutor(3) as pool:
        assert {claim.status for claim in pool.map(claim_on, [square] * 70)} == {Status.optimal}


def test_a_small_solve_does_not_import_it():
    script = """
import sys, stackelberg as sb
from support.small_models import copycat, market
assert sb.solve(copycat()[0]) and sb.solve(market(2))
assert "pyscipopt" not in sys.modules
"""
    subprocess.run([sys.executable, "-c", script], check=True, cwd=ROOT / "tests")


def test_the_option():
    for wrong in "SCIP", 1, ["scip"]:
        with pytest.raises(sb.OptionError, match='"native", "scip" or None'):
            sb.Exact(engine=wrong)
    model = copycat()[0]
    assert (sb.solve(model).engine, sb.solve(model, "pso").engine) == ("native", None)


@pytest.mark.parametrize(
    ("family", "seed"),
    [
        ("shared_variables", 1),
        ("nash", 27),
        ("blocks", 163),
        ("bidding", 66),
        ("missing_bounds", 26),
    ],
)
def test_bounds_hold_despite_thin_margins_and_rays(family, seed):
    lowered = lower(model := to_model(quadratic_game(family, seed)))
    result = sb.solve(model, sb.Exact(engine="native"))
    least = -INF if result.status == "unbounded" else lowered.players[0].sign * result.objective
    assert claim_on(single_level(lowered.problem, time_limit=INF)).bound <= least + 1e-5
