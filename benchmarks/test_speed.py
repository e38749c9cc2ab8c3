"""The public calls under pytest-benchmark, for comparing one revision with another."""

import pytest

import stackelberg as sb

SIZES = [(2, 2, 3), (28, 12, 12), (20, 20, 20), (8, 32, 32), (30, 30, 30), (70, 30, 50)]


@pytest.fixture(scope="module")
def model():
    return sb.problems.random_linear(30, 30, 30)


@pytest.fixture(scope="module")
def solution(model):
    return sb.solve(model)


@pytest.mark.parametrize("size", SIZES, ids=lambda size: "-".join(map(str, size)))
def test_exact_method(benchmark, size):
    result = benchmark(sb.solve, sb.problems.random_linear(*size), "exact", threads=1)
    assert result.status == "optimal"


@pytest.mark.parametrize("family", ["uniform", "mixed"])
def test_decomposition(benchmark, family):
    model = sb.supply_chain.random_vmi(20, 100, family=family).model()
    assert benchmark(sb.solve, model, threads=1).status == "optimal"


def test_kth_best(benchmark):
    result = benchmark(sb.solve, sb.problems.random_linear(8, 8, 8), "kth-best")
    assert result.status == "optimal"


def test_swarm(benchmark):
    result = benchmark(sb.solve, sb.problems.smd(1, 10), "pso", threads=1)
    assert result.objective == pytest.approx(0, abs=1e-4)


def test_verify(benchmark, model, solution):
    assert benchmark(sb.verify, model, solution).is_equilibrium


def test_respond(benchmark, model, solution):
    reply = benchmark(sb.respond, model, {"x": solution.values["x"]})
    assert reply.objective == pytest.approx(solution.objective)


def test_build_from_arrays(benchmark):
    assert isinstance(benchmark(sb.problems.random_linear, 200, 200, 200), sb.Model)


@pytest.mark.parametrize("terms", [10_000, 100_000])
def test_build_long_sum(benchmark, terms):
    def build():
        model = sb.Model()
        leader = model.leader("leader")
        leader.minimize(sum(2 * leader.variable(f"x{j}", lower=1) for j in range(terms)))
        return model

    assert sb.solve(benchmark.pedantic(build, rounds=3)).objective == pytest.approx(2 * terms)


def test_save_and_load(benchmark, model, solution, tmp_path):
    def round_trip():
        sb.save(model, tmp_path / "model.toml")
        return sb.load(tmp_path / "model.toml")

    assert sb.solve(benchmark(round_trip)).objective == pytest.approx(solution.objective)


@pytest.mark.parametrize("name", ["tables", "tables.xlsx"])
def test_reading_and_building_5000_buyers(benchmark, tmp_path, name):
    sb.supply_chain.random_vmi(1000, 5000).save(tmp_path / name)
    model = benchmark(lambda: sb.supply_chain.VMI.read(tmp_path / name).model())
    assert len(model.players) == 6001
