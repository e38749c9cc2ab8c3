"""What is kept from release to release. A change here that is no addition breaks users."""

import ast
import inspect
import json
import re
import textwrap
from itertools import pairwise

import pytest

import stackelberg as sb
from stackelberg.cli import main
from stackelberg.results.checks import PlayerCheck
from stackelberg.results.degrees import PlayerSatisfaction
from stackelberg.results.fuzzy_outcomes import FuzzyOutcome
from stackelberg.results.result import Step
from stackelberg.results.trace import Trace, Visit
from support.small_models import ROOT

chain = sb.supply_chain

NAMES = {
    sb: """Model Player Variable Expression cos exp log maximum minimum sin sqrt tan
        FuzzyNumber Trapezoidal Triangular crisp alpha_table load from_pyomo save reformulate report
        solve Exact KthBest PSO Result Status verify Verification respond
        satisfaction Satisfaction compromise Compromise sweep solve_many Table
        StackelbergError FormatError ModelError NoSolutionError OptionError UnsupportedError
        plot problems supply_chain""",
    sb.plot: """alpha_table bounds capacity convergence hierarchy membership region satisfaction
        sweep""",
    sb.problems: """Benchmark benchmark benchmarks smd random_linear RANDOM_LINEAR_SIZES
        toll_setting strategic_bidding wholesale_pricing tariff_design security_game carbon_tax
        shortest_path_interdiction maximum_flow_interdiction knapsack_interdiction
        network_fortification competitive_location lot_sizing""",
    chain: """Network VMI Vendor Distributor Buyer Production Company Centre Factory Plan FirmPlan
        random_production random_vmi VMI_SIZES""",
}

FUZZY = "cut exceeds expected_interval expected_value membership points"
NETWORK = "example firms model plan read replace save"
FORMULA = "shape sum"
NUMPY_HOOKS = {"cos", "exp", "log", "sin", "sqrt", "tan"}  # It looks for methods of these names.
MEMBERS = {
    sb.Model: "leader parameter parameters players shared_variable variables",
    sb.Player: """constraint constraints dual follower level maximize maximizes minimize model
        name objective parent subject_to variable""",
    sb.Expression: FORMULA,
    sb.Variable: f"{FORMULA} name",
    sb.FuzzyNumber: FUZZY,
    sb.Triangular: FUZZY,
    sb.Trapezoidal: FUZZY,
    sb.Exact: "decompose engine name",
    sb.KthBest: "name vertex_limit",
    sb.PSO: """anchored_share cognitive inertia_max inertia_min iterations name particles published
        social velocity_max velocity_min""",
    sb.Status: "OPTIMAL FEASIBLE INFEASIBLE UNBOUNDED NO_SOLUTION_FOUND",
    sb.Result: """bound dual engine feasibility fuzzy gap history message method objective
        objectives seconds status to_dict to_pyomo trace values verification""",
    Step: "seconds work objective bound",
    Trace: "to_dict visited",
    Visit: "rank values objectives deviators is_equilibrium to_dict",
    FuzzyOutcome: "alpha feasibility expected_value expected_interval to_dict",
    sb.Verification: "is_equilibrium message players to_dict",
    PlayerCheck: """objective violation broken_constraints broken_variables is_feasible regret
        deviates reply proved""",
    sb.Satisfaction: "degrees message players to_dict",
    PlayerSatisfaction: "objective best worst degree is_feasible to_dict",
    sb.Compromise: "least_degree message objectives players proved seconds to_dict values",
    sb.Table: "columns results seconds to_csv to_dict",
    sb.problems.Benchmark: "best_known model number source",
    chain.Network: NETWORK,
    chain.VMI: f"{NETWORK} vendor distributors buyers",
    chain.Vendor: "name transport_cost holding_cost capacity min_supply_share min_upstream_share",
    chain.Distributor: "name holding_cost capacity transport_subsidy_share max_supply_share",
    chain.Buyer: """name distributor demand holding_cost capacity stockout_cost min_supply_share
        penalty""",
    chain.Production: f"{NETWORK} company centres factories",
    chain.Company: """name holding_cost marketing_cost backlog_cost holding_share demand
        min_total_stock capacity""",
    chain.Centre: """name holding_cost marketing_compensation opportunity_cost company_holding_share
        own_holding_share max_supply capacity""",
    chain.Factory: """name centre production_cost opportunity_cost company_holding_share
        centre_holding_share min_supply capacity""",
    chain.Plan: "firms result rows save supplies to_dict",
    chain.FirmPlan: "name role parent quantity capacity cost costs",
}

COMMON = "help set alpha time-limit json"
SEARCH = f"{COMMON} method engine start ties gap seed threads particles iterations vertex-limit"
TABLES = f"{SEARCH} compromise report template output encoding vary scheduler"
OPTIONS = {
    "solve": f"{SEARCH} aux single-level compromise report",
    "check": f"{COMMON} aux single-level point",
    "sweep": f"{SEARCH} aux single-level vary scheduler alphas output",
    "vmi": TABLES,
    "production": TABLES,
    "convert": "help aux single-level",
    "reformulate": "help aux single-level set alpha",
}

ANSWER = "status message method objective bound gap seconds values objectives"
RESULT = f"{ANSWER} verification kernels engine reformulation"
KEYS = {
    "solve vendor_and_shop.toml": RESULT,
    "solve vendor_and_shop.toml --method kth-best": f"{RESULT} trace",
    "solve vendor_and_shop.toml --compromise": f"{ANSWER} least_degree proved players",
    "solve uncertain_yield.toml": f"{RESULT} feasibility fuzzy",
    "sweep uncertain_yield.toml --alphas 1": f"{ANSWER} columns rows results",
    "vmi vmi": f"{RESULT} firms supplies",
    "check three_tiers.toml": """linear levels relationship variables integer_variables constraints
        parameters players unsupported""",
}


def named(thing):
    return thing.__name__


def documented_attributes(source):
    """The names of a class's or a module's assignments that a string follows."""
    tree = ast.parse(textwrap.dedent(inspect.getsource(source)))
    body = tree.body[0].body if inspect.isclass(source) else tree.body
    return {
        ast.unparse(first.target if isinstance(first, ast.AnnAssign) else first.targets[0])
        for first, second in pairwise(body)
        if isinstance(first, ast.Assign | ast.AnnAssign)
        and isinstance(second, ast.Expr)
        and isinstance(second.value, ast.Constant)
    }


def own_classes(kind):
    return [each for each in kind.__mro__ if each.__module__.startswith("stackelberg")]


def members(kind):
    if issubclass(kind, sb.Expression):
        names = dir(object.__new__(kind))
    else:
        names = [n for each in own_classes(kind) for n in [*vars(each), *each.__annotations__]]
    return {name for name in names if not name.startswith("_")} - NUMPY_HOOKS


@pytest.mark.parametrize("module", NAMES, ids=named)
def test_names(module):
    assert sorted(module.__all__) == sorted(NAMES[module].split())
    assert {name for name in dir(module) if not name.startswith("_")} == set(module.__all__)
    assert not hasattr(module, "slove")


@pytest.mark.parametrize("module", NAMES, ids=named)
def test_each_name_has_a_docstring(module):
    things = {name: getattr(module, name) for name in module.__all__}
    homes = [] if module is sb else filter(inspect.ismodule, vars(module).values())
    constants = {name for home in homes for name in documented_attributes(home)}
    for name, thing in things.items():
        if inspect.isclass(thing):
            assert thing in MEMBERS or issubclass(thing, sb.StackelbergError), name
            assert ast.get_docstring(ast.parse(inspect.getsource(thing)).body[0]), name
        else:
            assert (
                thing.__doc__ if callable(thing) or inspect.ismodule(thing) else name in constants
            )


@pytest.mark.parametrize("kind", MEMBERS, ids=named)
def test_members(kind):
    assert members(kind) == set(MEMBERS[kind].split())


@pytest.mark.parametrize("kind", MEMBERS, ids=named)
def test_each_member_has_a_docstring(kind):
    attributes = {name for each in own_classes(kind) for name in documented_attributes(each)}
    fields = {name for each in own_classes(kind) for name in each.__annotations__}
    bare = {
        name
        for name in members(kind) - attributes
        if name in fields or kind is sb.Status or not inspect.getdoc(getattr(kind, name))
    }
    assert not bare


@pytest.mark.parametrize("command", OPTIONS)
def test_options(command, capsys):
    with pytest.raises(SystemExit):
        main([command, "--help"])
    options = re.findall(r"^  (?:-h, )?--([\w-]+)", capsys.readouterr().out, re.MULTILINE)
    assert sorted(options) == sorted(OPTIONS[command].split())
    manual = "".join(page.read_text("utf-8") for page in ROOT.glob("docs/*.md"))
    assert [option for option in options if f"--{option}" not in manual] == []


@pytest.mark.parametrize("command", KEYS)
def test_json_keys(command, capsys, monkeypatch):
    monkeypatch.chdir(ROOT / "examples")
    assert main([*command.split(), "--json"]) == 0
    assert sorted(json.loads(capsys.readouterr().out)) == sorted(KEYS[command].split())
