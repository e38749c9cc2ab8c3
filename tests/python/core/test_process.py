"""The core as a guest in someone's process: threads, memory, limits and other libraries."""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

import stackelberg as sb
from stackelberg import _core
from stackelberg.lowering.translation import lower


def run_python(code):
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_solves_from_several_threads_do_not_interfere():
    shared = sb.problems.random_linear(8, 16, 12)
    jobs = [
        (shared, "exact"),
        (shared, sb.PSO(particles=8, iterations=10)),
        (sb.problems.random_linear(4, 4, 4), "kth-best"),
        (sb.problems.smd(2, 5), sb.PSO(particles=8, iterations=10)),
        (sb.supply_chain.random_vmi(4, 10, family="mixed").model(), "exact"),
    ]

    def solve(job):
        return sb.solve(*job, threads=2)

    alone = [(each.status, pytest.approx(each.objective, abs=1e-6)) for each in map(solve, jobs)]
    with ThreadPoolExecutor(5) as pool:
        together = list(pool.map(solve, jobs * 4))
    assert [(each.status, each.objective) for each in together] == alone * 4


def test_two_threads_prove_the_same_optimum():
    model = sb.problems.random_linear(10, 36, 36, seed=1)
    one, two = (sb.solve(model, threads=threads) for threads in (1, 2))
    assert one.status == two.status == "optimal"
    assert two.objective == pytest.approx(one.objective, rel=1e-6)


@pytest.mark.skipif(sys.platform != "linux", reason="reads the resident size from /proc")
def test_ten_thousand_solves_do_not_grow_the_process():
    growth = run_python("""
import os, stackelberg as sb
linear, curved = sb.problems.random_linear(3, 3, 3), sb.problems.benchmark(4).model()
chain = sb.supply_chain.VMI.example().model()
def resident_after(rounds):
    for _ in range(rounds):
        for _ in range(45):
            sb.solve(linear)
        for model, method in 3 * [(linear, "kth-best")] + [(chain, "exact")]:
            sb.solve(model, method)
        sb.solve(curved, sb.PSO(particles=4, iterations=2))
    return int(open("/proc/self/statm").read().split()[1]) * os.sysconf("SC_PAGESIZE")
settled = resident_after(20)
print(resident_after(200) - settled)
""")
    assert int(growth) < 2_000_000


def test_a_search_short_of_memory_stops_with_its_best_point():
    problem = lower(sb.problems.random_linear(30, 120, 120)).problem
    outcome = _core.solve_exact(
        problem, time_limit=60, gap=1e-6, threads=1, observer=None, memory=10_000
    )
    assert (outcome.status, outcome.stop) == (_core.Status.feasible, _core.Stop.memory)
    assert outcome.bound < outcome.cost
    assert not any(check.deviates for check in _core.verify(problem, outcome.point, time_limit=60))


@pytest.mark.skipif(sys.platform != "linux", reason="reads the process's size from /proc")
@pytest.mark.skipif("LD_PRELOAD" in os.environ, reason="a sanitizer needs its address space")
@pytest.mark.parametrize("spare_mebibytes", [15, 40, 100])
def test_a_limit_on_the_address_space_ends_cleanly(spare_mebibytes):
    ending = run_python(f"""
import resource, stackelberg as sb
model, solve = sb.supply_chain.random_vmi(200, 1000, family="mixed").model(), sb.solve
size = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, 2 * [size + {spare_mebibytes} * 2**20])
try:
    print(solve(model, threads=2, time_limit=5).status)
except MemoryError:
    print("memory")
""")
    assert ending.strip() in ("optimal", "feasible", "no_solution_found", "memory")


@pytest.mark.parametrize(
    "order",
    [
        "sb._core, highspy, scipy.optimize, pyscipopt",
        "highspy, pyscipopt, scipy.optimize, sb._core",
        "pyscipopt, sb._core, scipy.optimize, highspy",
    ],
)
def test_it_works_beside_other_solvers(order):
    printed = run_python(f"""
import {order.replace("sb.", "stackelberg.")}
import stackelberg as sb
print(sb.solve(sb.problems.random_linear(3, 3, 3)).status)
print(scipy.optimize.linprog([1], bounds=[(2, 3)]).fun)
highspy.Highs(), pyscipopt.Model()
""")
    assert printed.split() == ["optimal", "2.0"]
