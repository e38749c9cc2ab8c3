"""The decomposition changes no answer."""

import pytest

import stackelberg as sb
from support.agreement import UNATTAINED, Grade
from support.decomposed import grade_decomposition
from support.linked_blocks import LINKAGES

ON, OFF = sb.Exact(decompose=True), sb.Exact(decompose=False)


@pytest.mark.parametrize("family", LINKAGES)
def test_linked_blocks(family):
    for seed in range(6):
        _, verdict = grade_decomposition(family, seed)
        assert verdict.grade == Grade.AGREE, f"seed {seed}: {verdict.reason}"


def tightened(network, column):
    """With one row of the vendor's moved until it cuts off the plan that is best without it."""
    network = network.replace({"vendor.capacity": 10_000})
    free = sb.solve(network.model())

    def total(*fields):
        return sum(free[f"{buyer.name}.{field}"] for buyer in network.buyers for field in fields)

    demand = sum(buyer.demand for buyer in network.buyers)
    limits = {
        "capacity": 0.9 * total("vendor_stock"),
        "min_upstream_share": total("vendor_stock", "hub_stock") / demand + 0.01,
        "min_supply_share": total("vendor_stock", "hub_stock", "stock") / demand + 0.005,
    }
    return network.replace({f"vendor.{column}": limits[column]}).model(), free.objective


@pytest.mark.parametrize("column", ["capacity", "min_upstream_share", "min_supply_share"])
def test_supply_chains_whose_vendor_has_a_binding_row(column):
    binding = 0
    for seed in range(16):
        model, free = tightened(sb.supply_chain.random_vmi(3, 7, seed, family="mixed"), column)
        on, off = sb.solve(model, ON, threads=1 + seed % 2), sb.solve(model, OFF)
        assert on.status == off.status in ("optimal", "infeasible"), seed
        if on.status == "optimal":
            assert not off or on.objective == pytest.approx(off.objective, rel=2e-6), seed
            assert on.bound <= off.objective * (1 + 1e-9), seed
            binding += on.objective > free * (1 + 1e-5)
    assert binding >= 4


@pytest.mark.parametrize("threads", [1, 2])
def test_an_early_stop_claims_nothing_untrue(threads):
    model, _ = tightened(sb.supply_chain.random_vmi(12, 40, family="mixed"), "min_upstream_share")
    proof = sb.solve(model, ON, threads=threads)
    assert proof.status == "optimal"
    for share in (0.02, 0.1, 0.3, 0.5, 0.7, 0.9):
        result = sb.solve(model, ON, threads=threads, time_limit=share * proof.seconds)
        assert result.status in ("optimal", "feasible", "no_solution_found")
        assert result.bound is None or result.bound <= proof.objective * (1 + 1e-9)
        assert result.objective is None or result.objective >= proof.bound * (1 - 1e-9)
        if result.status == "optimal":
            assert result.objective == pytest.approx(proof.objective, rel=2e-6)


def test_a_model_without_blocks_is_solved_all_the_same():
    model = sb.problems.random_linear(4, 4, 4)
    assert sb.solve(model, ON).objective == pytest.approx(sb.solve(model, OFF).objective)


@pytest.mark.parametrize("value", ["no", 0, 1.0])
def test_the_option_is_true_false_or_none(value):
    with pytest.raises(sb.OptionError, match="decompose must be True, False or None"):
        sb.Exact(decompose=value)


def linked_cliffs(blocks, total):
    """The leader gains from each x below 1, where its follower jumps to a costly y = 1."""
    model = sb.Model()
    leader = model.leader("leader")
    decisions, cost = leader.variable("x", shape=blocks, lower=0, upper=1), 0
    for number, x in enumerate(decisions):
        middle = leader.follower(f"middle{number}")
        bottom = middle.follower(f"bottom{number}")
        y, z = (each.variable(each.name, lower=0, upper=1) for each in (middle, bottom))
        middle.maximize(y)
        middle.subject_to(z <= 0, y <= x)
        bottom.maximize(z)
        bottom.subject_to(z <= y, y + z <= 1)
        cost += 9 * y - (1 + number % 2) * x
    leader.minimize(cost)
    leader.subject_to(decisions.sum() <= total)
    return model


@pytest.mark.parametrize(
    ("blocks", "total", "best", "is_attained"),
    [(2, 5, -3, False), (100, 200, -150, False), (2, 1.5, -2.5, False), (2, 0.5, -1, True)],
)
def test_a_value_that_is_only_approached_is_said_to_be(blocks, total, best, is_attained):
    result = sb.solve(linked_cliffs(blocks, total), ON)
    assert (result.status, result.bound) == ("optimal", pytest.approx(best))
    assert (UNATTAINED not in result.message) == is_attained
