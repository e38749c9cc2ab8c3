"""Models that real Pyomo built, against closed forms and Pyomo's own evaluation."""

import pickle
import sys

import pyomo.environ as pyo
import pytest
from pyomo.core.base.block import ScalarBlock
from pyomo.gdp import Disjunction
from pyomo.mpec import Complementarity, complements

import stackelberg as sb


class SubModel(ScalarBlock):
    """What PAO's is to a reader: a kind of block of its own, with a list `_fixed`."""

    def __init__(self, fixed=None):
        super().__init__(ctype=SubModel)
        self._fixed = [fixed] if hasattr(fixed, "ctype") else fixed


def state_shop(model, block, x, y):
    model.margin = pyo.Param(initialize=4, mutable=True)
    model.cost = pyo.Objective(expr=x - model.margin * y)
    block.order = pyo.Objective(expr=y)
    block.rows = pyo.ConstraintList()
    for row in x + y >= 3, y <= 2 * x, 2 * x + y <= 12, 3 * x - 2 * y <= 4:
        block.rows.add(row)
    return model


def shop():
    model = pyo.ConcreteModel()
    model.x, model.shop = pyo.Var(within=pyo.NonNegativeReals), pyo.Block()
    model.shop.y = pyo.Var(bounds=(0, None))
    return state_shop(model, model.shop, model.x, model.shop.y)


def test_a_block_with_an_objective_follows():
    source = shop()
    model = sb.from_pyomo(source)
    assert list(model.players) == ["leader", "shop"]
    assert sb.solve(model, parameters={"margin": 5}).objective == pytest.approx(-16)
    result = pickle.loads(pickle.dumps(sb.solve(model)))
    assert source.x.value is None
    result.to_pyomo(source)
    assert (source.x.value, source.shop.y.value, source.cost()) == pytest.approx((4, 4, -12))


def test_a_submodel_takes_what_is_not_fixed():
    source = pyo.ConcreteModel()
    source.x, source.y = pyo.Var(bounds=(0, None)), pyo.Var(bounds=(0, None))
    source.lower = SubModel(fixed=source.x)
    model = sb.from_pyomo(state_shop(source, source.lower, source.x, source.y))
    assert sb.solve(model).objective == pytest.approx(-12) and "pao" not in sys.modules


@pytest.mark.parametrize("kind", ["blocks", "submodels", "one array"])
def test_three_levels(kind):
    """The optimum of this model lies inside an edge."""
    source = pyo.ConcreteModel()
    if kind == "blocks":
        source.middle = pyo.Block()
        source.middle.bottom = pyo.Block()
        for block in source, source.middle, source.middle.bottom:
            block.v = pyo.Var(bounds=(0, 4))
        x, y, z = source.v, source.middle.v, source.middle.bottom.v
    else:
        if kind == "one array":
            source.v = pyo.Var(["x", "y", "z"], bounds=(0, 4))
            x, y, z = source.v.values()
        else:
            source.x, source.y, source.z = x, y, z = [pyo.Var(bounds=(0, 4)) for _ in range(3)]
        source.middle = SubModel(fixed=[x])
        source.middle.bottom = SubModel(fixed=[y])
    source.cost = pyo.Objective(expr=-x + 3 * y + 3 * z)
    source.middle.cost = pyo.Objective(expr=2 * y - 3 * z)
    source.middle.bottom.cost = pyo.Objective(expr=z)
    source.middle.bottom.row = pyo.Constraint(expr=x + 2 * y - 2 * z <= 6)
    sb.solve(sb.from_pyomo(source)).to_pyomo(source)
    assert (x.value, source.cost()) == pytest.approx((10 / 3, -10 / 3))


def test_indexed_components(tmp_path):
    source = pyo.ConcreteModel()
    source.goods = pyo.Set(initialize=["tea", "jam", "off"])
    source.worth = pyo.Param(["north", "south"], source.goods, default=4, mutable=True)
    source.worth["north", "tea"] = 9
    source.cap = pyo.Param(initialize=20, mutable=True)
    source.price = pyo.Var(source.goods, within=pyo.NonNegativeIntegers, bounds=(0, source.cap))
    source.price["off"].fix(100)

    def buyer(block, name):
        block.data = pyo.Block()
        block.data.buy = buy = pyo.Var(source.goods, bounds=(0, None))
        block.most = pyo.Constraint(source.goods, rule=lambda _, good: (None, buy[good], 1))
        block.paid = pyo.Expression(expr=pyo.sum_product(source.price, buy))
        gain = sum(source.worth[name, good] * buy[good] for good in source.goods)
        block.gain = pyo.Objective(expr=gain - block.paid, sense=pyo.maximize)

    source.buyers = pyo.Block(["north", "south"], rule=buyer)
    source.income = pyo.Objective(
        expr=sum(b.paid for b in source.buyers.values()), sense=pyo.maximize
    )
    source.unused, source.alias = pyo.Var(), pyo.Reference(source.buyers[:].data.buy["tea"])
    source.off = pyo.Constraint(expr=source.price["tea"] <= 0)
    source.off.deactivate()
    sb.save(sb.from_pyomo(source), tmp_path / "model.toml")
    model = sb.load(tmp_path / "model.toml")
    result = sb.solve(model)
    assert (result.status, result["price"]) == ("optimal", {"tea": 9, "jam": 4})
    assert sb.solve(
        model, parameters={"cap": 5, "worth[south, jam]": 3}
    ).objective == pytest.approx(14)
    result.to_pyomo(clone := source.clone())
    assert clone.income() == pytest.approx(17) and type(clone.price["tea"].value) is int


@pytest.mark.parametrize(
    "formula",
    [
        lambda x, p: pyo.exp(x) / (1 + p) - pyo.log(x) * pyo.sqrt(x),
        lambda x, p: abs(1 - x) ** 3 + pyo.log10(x) + 2**x,
        lambda x, p: -pyo.sin(x) + pyo.cos(p * x) * pyo.tan(x / 4),
        lambda x, p: (p**2 - p / 3) * x + pyo.exp(p),
    ],
)
def test_formulas_have_pyomos_value(formula):
    source = pyo.ConcreteModel()
    source.x, source.p = pyo.Var(initialize=1.7), pyo.Param(initialize=0.3, mutable=True)
    source.cost = pyo.Objective(expr=formula(source.x, source.p))
    check = sb.verify(sb.from_pyomo(source), {"x": 1.7})
    assert check["leader"].objective == pytest.approx(pyo.value(source.cost))


def test_a_deep_formula():
    source = pyo.ConcreteModel()
    source.x = pyo.Var(bounds=(1, 2))
    formula = source.x
    for _ in range(3000):
        formula = (formula + 1) / 2
    source.cost = pyo.Objective(expr=formula + source.x)
    assert sb.solve(sb.from_pyomo(source)).objective == pytest.approx(2)


@pytest.mark.parametrize(
    ("component", "words"),
    [
        (lambda m: pyo.Constraint(expr=pyo.tanh(m.x) <= 1), '"odd", "tanh"'),
        (lambda m: pyo.Constraint(expr=pyo.Expr_if(m.x >= 1, m.x, 0) <= 1), "Expr_if"),
        (lambda m: pyo.Objective(expr=m.x), '"cost" and "odd"'),
        (lambda m: pyo.BooleanVar(), '"odd" is a BooleanVar'),
        (lambda m: pyo.SOSConstraint(var=pyo.Reference(m.x), sos=1), "SOSConstraint"),
        (lambda m: Disjunction(expr=[[m.x <= 1], [m.x >= 2]]), "Disjunct"),
        (lambda m: Complementarity(expr=complements(m.x >= 0, m.shop.y >= 0)), "Complementarity"),
        (lambda m: SubModel(fixed=m.x), '"odd" has no active objective'),
        (lambda m: pyo.Constraint(expr=shop().x <= 1), "not a variable of this"),
    ],
)
def test_what_cannot_be_read_is_named(component, words):
    source = shop()
    source.odd = component(source)
    with pytest.raises(sb.StackelbergError, match=words):
        sb.from_pyomo(source)


def test_other_mistakes():
    for thing, words in (pyo.AbstractModel(), "create_instance"), (sb.Model(), "ConcreteModel"):
        with pytest.raises(sb.ModelError, match=words):
            sb.from_pyomo(thing)
    with pytest.raises(sb.ModelError, match="from_pyomo"):
        sb.solve(shop())
    source = shop()
    source.x.fix()
    with pytest.raises(sb.ModelError, match='"x" has no value'):
        sb.from_pyomo(source)
    source.x.unfix()
    source.x.domain = pyo.RangeSet(0, 10, 5)
    with pytest.raises(sb.ModelError, match='domain of "x"'):
        sb.from_pyomo(source)


def test_two_submodels_cannot_both_choose():
    source = pyo.ConcreteModel()
    source.x, source.y = pyo.Var(), pyo.Var()
    source.cost = pyo.Objective(expr=source.x)
    source.one, source.two = SubModel(fixed=source.x), SubModel(fixed=source.x)
    for block in source.one, source.two:
        block.cost = pyo.Objective(expr=source.y)
    with pytest.raises(sb.ModelError, match='"y" would be chosen by "one" and "two"'):
        sb.from_pyomo(source)


def test_a_plan_is_written_whole_or_not_at_all():
    result, other = sb.solve(sb.from_pyomo(shop())), pyo.ConcreteModel()
    other.x = pyo.Var()
    with pytest.raises(sb.ModelError, match=r'"shop\.y"'):
        result.to_pyomo(other)
    assert other.x.value is None


def test_a_follower_needs_a_variable():
    source = pyo.ConcreteModel()
    source.x, source.y, source.shop = pyo.Var(), pyo.Var(), pyo.Block()
    with pytest.raises(sb.ModelError, match='"shop" has an objective, but no variable'):
        sb.from_pyomo(state_shop(source, source.shop, source.x, source.y))


def test_a_result_knows_pyomos_variables():
    source = shop()
    assert sb.solve(sb.from_pyomo(source))[source.shop.y] == pytest.approx(4)
