"""The two models against published values, closed forms and formulas written out by hand."""

import dataclasses
import pickle

import pytest
from pytest import approx

import stackelberg as sb
from stackelberg.supply_chain import VMI, VMI_SIZES, Distributor, Production, random_vmi
from support.cases import cases_in, check_case


def plan_of(network):
    return network.plan(sb.solve(network.model(), time_limit=30))


@pytest.mark.parametrize("case", cases_in("vmi"), ids=str)
def test_known_optima(case):
    check_case(case)


def test_the_vmi_example_has_the_costs_of_table_6_6():
    plan = plan_of(VMI.example())
    assert [firm.cost for firm in plan.firms.values()] == approx([180, 90, 150, 40, 60, 37.5, 47.5])
    assert plan.firms["D1"].costs == approx(
        {"holding": 100, "transport": 80, "subsidy": -80, "penalty": -10}
    )
    assert [firm.parent for firm in plan.firms.values()][:4] == [None, "vendor", "vendor", "D1"]
    assert plan.supplies["B2_1"] == approx(
        {"demand": 50, "vendor_stock": 0, "hub_stock": 25, "stock": 10}
    )


def test_the_production_example():
    plan = plan_of(Production.example())
    assert plan.firms["company"].costs == approx(
        {"holding": 2, "marketing": 18, "backlog": 0, "compensation": -11}
    )
    assert [firm.quantity for firm in plan.firms.values()] == approx([2, 1, 0.5, 3, 1, 1, 0.5])
    assert {name: firm.cost for name, firm in plan.firms.items()} == approx(plan.result.objectives)


def test_opportunity_costs_with_three_siblings_and_with_none():
    example = Production.example()
    factories = [*example.factories[:2], dataclasses.replace(example.factories[2], centre="C1")]
    network = Production(example.company, example.centres[:1], factories)
    firms = plan_of(network.replace({"company.demand": 7, "company.min_total_stock": 0})).firms
    made = [firms[each.name].quantity for each in factories]
    assert firms["F11"].costs["opportunity"] == approx(2 * ((made[1] + made[2]) / 2 - made[0]))
    assert firms["C1"].costs["opportunity"] == 0


def test_firms_without_followers():
    vmi, production = VMI.example(), Production.example()
    hubs = [*vmi.distributors, Distributor("idle", 1, 9, 0, 1)]
    firms = plan_of(dataclasses.replace(vmi, distributors=hubs)).firms
    assert (firms["vendor"].cost, firms["idle"].cost) == approx((180, 0))
    fewer = dataclasses.replace(production, factories=production.factories[:2])
    assert plan_of(fewer.replace({"company.demand": 7})).result.status == "optimal"


def test_a_model_can_be_extended():
    network = VMI.example()
    model = network.model()
    model.players["vendor"].subject_to(model.variables["B1_2.vendor_stock"] >= 5)
    assert network.plan(sb.solve(model)).firms["vendor"].quantity == approx(5)
    assert plan_of(network).firms["vendor"].quantity == approx(0)


@pytest.mark.parametrize("seed", range(4))
def test_the_uniform_family_has_a_closed_form(seed):
    # Buyers fill their shelves, hubs cover what they can of the rest, and the vendor the remainder.
    network = random_vmi(*VMI_SIZES[seed], seed)
    lack = {hub.name: -hub.capacity for hub in network.distributors}
    for buyer in network.buyers:
        lack[buyer.distributor] += 0.8 * buyer.demand - buyer.capacity
    held = sum(max(each, 0) for each in lack.values())
    demand = sum(buyer.demand for buyer in network.buyers)
    assert plan_of(network).result.objective == approx(3 * held + (0.8 + 2 * 0.2) * demand)


@pytest.mark.parametrize("family", ["uniform", "mixed"])
def test_random_networks(family):
    assert (len(VMI_SIZES), VMI_SIZES[9], VMI_SIZES[-1]) == (18, (10, 30), (50, 50))
    for distributors, buyers in VMI_SIZES:
        network = random_vmi(distributors, buyers, 1, family=family)
        assert len({each.distributor for each in network.buyers}) == distributors
        assert len(network.buyers) == buyers
        assert (len({each.penalty for each in network.buyers}) > 1) == (family == "mixed")
    assert network == random_vmi(50, 50, 1, family=family) != random_vmi(50, 50, 2, family=family)
    assert all(plan_of(random_vmi(3, 6, seed, family=family)) for seed in range(10))


@pytest.mark.parametrize(
    ("kind", "values", "words"),
    [
        (VMI, {"D1.capacity": 30, "B1_1.capacity": 0}, '"D1" cannot be supplied.*: 5 short'),
        (VMI, {"D1.capacity": 30, "D2.capacity": 20}, '"D2" and "D1" cannot.*: 20 short'),
        (VMI, {"D2.max_supply_share": 0.6}, '"D2" need 70, but its max_supply_share allows 60'),
        (VMI, {"vendor.min_upstream_share": 0.7}, "min_upstream_share.*: 15 short"),
        (VMI, {"vendor.min_supply_share": 0.9}, "min_supply_share.*: 10 short"),
        (Production, {"F21.capacity": 0, "F22.capacity": 0}, 'centre "C2".*: 1 short'),
        (Production, {"F12.min_supply": 8.5}, '"F12" is 8.5, but the max_supply of centre "C1"'),
        (Production, {"company.demand": 20}, "demand.*: 7 short"),
        (Production, {"company.min_total_stock": 5}, "can hold 4: 1 short"),
    ],
)
def test_a_shortage_is_named(kind, values, words):
    plan = plan_of(kind.example().replace(values))
    assert plan.result.status == "infeasible" and not plan
    with pytest.raises(sb.NoSolutionError, match=words):
        plan.result["D1"]


def test_replace_makes_a_copy():
    network = VMI.example()
    changed = network.replace({"D1.Holding Cost": 7})
    assert (network.firms["D1"].holding_cost, changed.firms["D1"].holding_cost) == (2, 7)
    assert pickle.loads(pickle.dumps(changed)) == changed


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"capacity": 1}, "FIRM.COLUMN"),
        ({"B11.capacity": 1}, 'no firm "B11". Did you mean "B1_1"'),
        ({"D1.capcity": 1}, 'Did you mean "capacity"'),
        ({"D1.capacity": "1"}, "not a number"),
        ({"D1.capacity": 10**400}, "not a finite number"),
        ({"D1.capacity": -1, "D2.max_supply_share": 80}, "(?s)negative.*write 80%"),
    ],
)
def test_bad_values(values, words):
    with pytest.raises(sb.ModelError, match=words):
        VMI.example().replace(values)


def test_a_result_of_another_network_is_refused():
    with pytest.raises(sb.ModelError, match="another network"):
        VMI.example().plan(sb.solve(Production.example().model()))
    with pytest.raises(sb.ModelError, match="other data"):
        VMI.example().replace({"D1.holding_cost": 1}).plan(sb.solve(VMI.example().model()))


def test_a_plan_is_a_point_and_a_network_is_no_model():
    network = VMI.example()
    model = network.model()
    assert sb.verify(model, network.plan(sb.solve(model)))
    with pytest.raises(sb.ModelError, match=r"Call its model\(\)"):
        sb.solve(network)
