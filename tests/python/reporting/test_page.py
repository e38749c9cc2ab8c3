"""The HTML report, as a file and as a browser shows it."""

import html
import re
import sys
from base64 import b64decode

import pytest

import stackelberg as sb
from stackelberg.cli import main
from support import figures
from support.figures import DECISION, FOLLOWER, LEADER, PARAMETER, REPLY, awkward_model
from support.small_models import ROOT

EXAMPLE = str(ROOT / "examples" / "vendor_and_shop.toml")


@pytest.fixture
def page(tmp_path):
    return tmp_path / "report.html"


@pytest.fixture
def no_matplotlib(monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)


def words(page):
    return html.unescape(re.sub("<[^>]*>", " ", page.read_text("utf-8")))


def pictures(page):
    return [b64decode(each) for each in re.findall('base64,([^"]*)', page.read_text("utf-8"))]


@pytest.mark.parametrize("width", [360, 1280])
def test_the_page_in_chromium(page, width):
    model, title = awkward_model(), "</title><script>" + "long" * 50
    sb.report(model, sb.solve(model, parameters={PARAMETER: 5}), page, title=title)
    seen = figures.in_chromium(page, width)
    assert seen["title"] == title
    assert "The best plan was found." in seen["text"]
    assert f"{PARAMETER} = 5" in seen["text"]
    assert [LEADER, DECISION, "4"] in seen["rows"]
    assert [FOLLOWER, "4", "0", "0", "best reply, proved"] in seen["rows"]
    assert [LEADER, "-16", "-27", "-3", "0.5417"] in seen["rows"]
    assert not {"b", "script", "link"} & set(seen["tags"])
    assert len(seen["drawn"]) >= 4
    assert all(seen["drawn"])
    assert seen["overflow"] == 0
    assert {LEADER, REPLY} <= {text for svg in pictures(page) for text in figures.svg_texts(svg)}
    assert not re.search(r'(src|href)="(?!data:|#)', page.read_text("utf-8"))


def test_five_thousand_followers_fit_a_few_screens(page):
    model = sb.Model()
    vendor = model.leader("vendor")
    price = vendor.variable("price", 0, 1)
    vendor.maximize(price)
    for number in range(5000):
        buyer = vendor.follower(f"B{number}")
        buyer.maximize(buyer.variable(f"stock{number}", 0, 7))
    sb.report(model, sb.solve(model), page)
    seen = figures.in_chromium(page, 1280)
    assert ["B4999", "stock4999", "7"] in seen["rows"]
    assert seen["height"] < 6000
    assert page.stat().st_size < 1e6


@pytest.mark.parametrize(
    ("ceiling", "time_limit", "verdict"),
    [(-1, None, "No plan is possible"), (None, None, "without limit"), (5, 0, "No plan was found")],
)
def test_a_page_without_a_plan(page, ceiling, time_limit, verdict):
    model = sb.Model()
    leader = model.leader("経営者")
    follower = leader.follower("follower")
    x, y = leader.variable("x", 0), follower.variable("y", 0)
    leader.maximize(x)
    follower.minimize(y)
    follower.subject_to(y >= x, [] if ceiling is None else y <= ceiling)
    result = sb.solve(model, time_limit=time_limit)
    sb.report(model, result, page)
    assert verdict in words(page)
    assert result.message in words(page)
    assert "経営者" in figures.svg_texts(pictures(page)[1])


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        (["--set", "margin=5", "--json"], "vendor_and_shop.toml with margin = 5"),
        (["--method", "kth-best"], "Method kth-best"),
        (["--method", "pso"], "a better one may exist"),
        (["--compromise"], "This is a compromise"),
    ],
)
def test_solve_writes_the_page_even_without_matplotlib(page, no_matplotlib, options, expected):
    assert main(["solve", EXAMPLE, "--report", str(page), *options]) == 0
    assert expected in words(page)
    assert "pip install matplotlib" in words(page)
    assert not pictures(page)


@pytest.mark.parametrize(("command", "term"), [("vmi", "stockout"), ("production", "factory")])
def test_a_supply_chain_has_its_firms_and_costs(page, command, term):
    tables = str(page.with_name("tables"))
    assert main([command, tables, "--template"]) == 0
    assert main([command, tables, "--report", str(page)]) == 0
    assert term in words(page)
    assert "Plan against capacity: 7 firms" in figures.svg_texts(pictures(page)[0])


def test_an_infeasible_network_names_its_shortage(page):
    network = sb.supply_chain.VMI.example().replace({"D1.max_supply_share": 0.1})
    model = network.model()
    plan = network.plan(sb.solve(model))
    sb.report(model, plan, page)
    assert "D1" in plan.result.message
    assert plan.result.message in words(page)


def test_a_bad_name_is_refused_before_the_solve(page, capsys):
    assert main(["solve", EXAMPLE, "--report", str(page / "missing" / "out.html")]) == 2
    printed = capsys.readouterr()
    assert (printed.out, "no such folder" in printed.err) == ("", True)


def test_a_result_of_another_model_is_refused(page):
    with pytest.raises(sb.ModelError, match="another model"):
        sb.report(awkward_model(), sb.solve(sb.load(EXAMPLE)), page)
    assert not page.exists()
