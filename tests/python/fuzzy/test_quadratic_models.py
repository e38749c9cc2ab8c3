"""Fuzzy models that are quadratic stay so, and everything built on a solve takes them."""

import json

import pytest

import stackelberg as sb
from stackelberg.cli import main
from stackelberg.lowering.translation import lower
from support.small_models import pair


def pricing(curve=lambda y: y, dual=False):
    """The leader's fuzzy row multiplies a price of either sign."""
    model, seller, buyer, price, amount = pair(x=(-10, 10), y=(0, None))
    buyer.maximize((12 - price) * amount - amount**2)
    room = buyer.constraint("room", amount <= model.parameter("room", 4))
    seller.maximize(price * curve(amount) + (buyer.dual("rent", room) / 2 if dual else 0))
    seller.subject_to(model.parameter("felt", sb.Triangular(1, 2, 3)) * price <= 5)
    return model


@pytest.mark.parametrize("dual", [False, True])
def test_it_is_proved(dual):
    result = sb.solve(pricing(dual=dual), alpha=1)
    assert (result.status, result["x"]) == ("optimal", pytest.approx(2))
    assert result.objective == pytest.approx(9 if dual else 8)
    assert result.feasibility == pytest.approx(1)
    assert sb.respond(pricing(dual=dual), {"x": 1}, alpha=1)["y"] == pytest.approx(4)


def test_a_curved_model_has_no_auxiliary_variable_for_the_swarm_to_search():
    assert len(lower(pricing(sb.sqrt), alpha=1).arrays["lower"]) == 2


def test_tables():
    model = pricing(dual=True)
    assert [row["status"] for row in sb.alpha_table(model, [0.5, 1])] == ["optimal"] * 3
    rents = [row["rent"] for row in sb.sweep(model, {"room": [3, 4]}, alpha=1)]
    assert rents == pytest.approx([4, 2])


@pytest.mark.parametrize("dual", [False, True])
def test_the_commands(dual, tmp_path, capsys):
    path, plan, page = (str(tmp_path / name) for name in ("m.toml", "plan.json", "page.html"))
    sb.save(pricing(dual=dual), path)
    assert main(["solve", path, "--alpha", "1", "--json", "--report", page]) == 0
    (tmp_path / "plan.json").write_text(capsys.readouterr().out)
    assert ("rent" in (tmp_path / "page.html").read_text("utf-8").partition("<table")[2]) >= dual
    assert main(["check", path, "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["unsupported"] is None
    assert main(["check", path, "--alpha", "1", "--point", plan]) == 0
    assert main(["solve", path, "--alpha", "1", "--start", plan, "--engine", "scip"]) == 0
    assert "optimal" in capsys.readouterr().out
