"""The public names, the examples, and the Python in the README."""

import re
import runpy

import pytest

import stackelberg as sb
from support.small_models import ROOT


@pytest.mark.parametrize("name", sb.__all__)
def test_each_public_name_has_a_docstring(name):
    assert getattr(sb, name).__doc__


def test_an_unknown_name():
    assert not hasattr(sb, "slove")


@pytest.mark.parametrize("path", sorted(ROOT.glob("examples/*.toml")), ids=lambda path: path.name)
def test_example_models(path):
    assert sb.solve(sb.load(path)).status == "optimal"


def test_the_depots_example(capsys):
    # Of the eight choices the best opens the first and third: 3 * 30 + 4 * (45 + 25) - 120.
    runpy.run_path(str(ROOT / "examples" / "depots.py"))
    assert re.search(r"wholesaler +250 ", capsys.readouterr().out)


def test_the_wholesale_price_example(capsys):
    # Both shops ask (100 + 2 w) / 3, so the manufacturer earns 4 (w - 20) (100 - w) / 3 at w = 60.
    runpy.run_path(str(ROOT / "examples" / "wholesale_price.py"))
    assert re.search(r"manufacturer +2133\.33", capsys.readouterr().out)


@pytest.mark.parametrize(
    "page",
    ["README.md", "docs/methods.md", "docs/three-levels.md", "docs/fuzzy.md", "docs/sweeps.md"],
)
def test_the_code_in_the_manual(page, monkeypatch, capsys):
    monkeypatch.chdir(ROOT)
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)
    exec("\n".join(blocks), {})
    assert "shop" in capsys.readouterr().out
