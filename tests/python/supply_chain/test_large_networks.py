"""Networks that are solved from arrays, and random production networks."""

import copy
import dataclasses
import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import stackelberg as sb
from stackelberg.lowering.translation import lower
from stackelberg.modeling.model import blueprint_of
from stackelberg.supply_chain import VMI, random_production, random_vmi

RANGES = """NAME
OBJSENSE MAX
ROWS
 N gain
 L both
 G own
 N spare
 E fixed
COLUMNS
    MARKER 'MARKER' 'INTORG'
    x gain 2 both 1
    MARKER 'MARKER' 'INTEND'
    y gain -1.5 both 3
    y own 1 spare 4
    z fixed 1 own 0
RHS
    b both 9 gain 7
RANGES
    r both 4
ENDATA
"""


def shuffled_network():
    network = random_vmi(4, 19, 3, family="mixed")
    return dataclasses.replace(network, buyers=sorted(network.buyers, key=lambda each: each.demand))


def file_model(folder):
    (folder / "a.mps").write_text(RANGES)
    (folder / "a.aux").write_text("N 1\nM 1\nLC 1\nLR 0\nLO 1\nOS -1\n")
    return sb.load(folder / "a.mps")


@pytest.mark.parametrize("make", [lambda _: shuffled_network().model(), file_model])
def test_a_blueprint_is_lowered_as_its_model_is(make, tmp_path):
    model = make(tmp_path)
    direct = lower(model)
    assert blueprint_of(model) and model.players and not blueprint_of(model)
    built = lower(model)
    np.testing.assert_equal(direct.arrays, built.arrays)
    for part in "players", "variables", "row_sources", "row_links":
        assert getattr(direct, part) == getattr(built, part)


def test_a_solve_makes_no_formulas_and_agrees_with_the_accounts():
    network = shuffled_network()
    model = network.model()
    result = sb.solve(model)
    assert blueprint_of(model)
    costs = {name: firm.cost for name, firm in network.plan(result).firms.items()}
    assert costs == pytest.approx(result.objectives)
    assert result[model.players["vendor"].objective] == pytest.approx(result.objective)


def test_a_blueprint_is_an_ordinary_model():
    fresh = VMI.example().model
    for model in pickle.loads(pickle.dumps(fresh())), copy.copy(fresh()):
        assert sb.solve(model).objective == pytest.approx(180)
    with pytest.raises(AttributeError):
        _ = fresh().player
    model = random_vmi(40, 400).model()
    with ThreadPoolExecutor(4) as pool:
        leaders = set(pool.map(lambda _: model.players["vendor"], range(8)))
    assert len(leaders) == 1 and leaders.pop().model is model


def test_a_hub_with_fifty_buyers_each():
    result = sb.solve(random_vmi(4, 200, 1, family="mixed").model())
    assert result.status == "optimal" and result.history[-1].work < 20_000


def test_blocks_that_give_up_their_searches():
    network = random_vmi(1200, 2400, 2)
    lack = {hub.name: -hub.capacity for hub in network.distributors}
    for buyer in network.buyers:
        lack[buyer.distributor] += 0.8 * buyer.demand - buyer.capacity
    expected = 3 * sum(max(each, 0) for each in lack.values())
    expected += 1.2 * sum(buyer.demand for buyer in network.buyers)
    assert sb.solve(network.model()).objective == pytest.approx(expected)


@pytest.mark.parametrize(("capacity", "status"), [(None, "optimal"), (10, "infeasible")])
def test_a_master_in_groups_agrees_with_one_of_blocks(capacity, status):
    """Many links keep the master from forming groups."""
    network = random_vmi(1100, 2200, 1, family="mixed")
    model = network.replace({"vendor.capacity": capacity} if capacity else {}).model()
    grouped = sb.solve(model)
    first, last = (model.variables[f"{network.buyers[at].name}.stock"] for at in (0, -1))
    model.players["vendor"].subject_to(first + last <= 1000 + each for each in range(20))
    plain = sb.solve(model)
    assert grouped.status == plain.status == status
    assert not grouped or grouped.objective == pytest.approx(plain.objective, rel=2e-6)


@pytest.mark.parametrize("size", [(1, 1), (1, 4), (3, 3), (3, 8), (20, 200)])
def test_random_production_is_feasible_and_proved(size):
    for seed in range(3 if size[0] == 20 else 25):
        network = random_production(*size, seed)
        assert (len({each.centre for each in network.factories}), len(network.factories)) == size
        assert sb.solve(network.model(), time_limit=60).status == "optimal", f"seed {seed}"


@pytest.mark.parametrize("seed", range(10))
def test_random_production_agrees_with_the_search_on_three_levels(seed):
    network = random_production(2, 5, seed)
    model = network.model()
    best = sb.solve(model)
    for centre in network.centres:  # With an integer variable, its family keeps its third level.
        model.players[centre.name].variable(f"{centre.name}.idle", 0, 0, integer=True)
    assert sb.solve(model).objective == pytest.approx(best.objective, rel=1e-5)


def test_random_production_has_unequal_firms_and_checks_its_sizes():
    network = random_production(5, 30, 1)
    assert network == random_production(5, 30, 1) != random_production(5, 30, 2)
    assert len({each.production_cost for each in network.factories}) > 20
    with pytest.raises(sb.ModelError, match="factories"):
        random_production(5, 4)


def test_a_limit_that_overflows_is_refused():
    network = VMI.example()
    buyers = [dataclasses.replace(each, demand=1e308, stockout_cost=0) for each in network.buyers]
    with pytest.raises(sb.ModelError, match="a limit that nothing can meet"):
        sb.solve(dataclasses.replace(network, buyers=buyers).model())
