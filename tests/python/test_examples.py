"""Every file in `examples/`."""

import re
import runpy
import sys

import pytest

import stackelberg as sb
from stackelberg.cli import main
from support.small_models import ROOT

EXAMPLES = ROOT / "examples"
PRINTS = {
    # Of the eight choices the best opens the first and third: 3 * 30 + 4 * (45 + 25) - 120.
    "depots.py": r"wholesaler +250 ",
    # Both shops ask (100 + 2 w) / 3, so the manufacturer earns 4 (w - 20) (100 - w) / 3 at w = 60.
    "wholesale_price.py": r"manufacturer +2133\.33",
}
NETWORKS = {"vmi": r"vendor +0 +25 +180 ", "production": r"company +2 +\S+ +9 "}


def test_no_example_is_left_out():
    others = {path.name for path in EXAMPLES.glob("[!._]*") if path.suffix != ".toml"}
    assert others == {*PRINTS, *NETWORKS, "region_figure.py", "roads"}  # roads: the gallery


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.toml")), ids=lambda path: path.name)
def test_models(path):
    assert sb.solve(sb.load(path)).status == "optimal"


@pytest.mark.parametrize("name", PRINTS)
def test_scripts(name, capsys):
    runpy.run_path(str(EXAMPLES / name))
    assert re.search(PRINTS[name], capsys.readouterr().out)


@pytest.mark.parametrize("name", NETWORKS)
def test_networks(name, capsys):
    assert main([name, str(EXAMPLES / name)]) == 0
    assert re.search(NETWORKS[name], capsys.readouterr().out)


def test_the_figure(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "argv", ["region_figure.py", str(tmp_path / "region.png")])
    runpy.run_path(str(EXAMPLES / "region_figure.py"))
    assert (tmp_path / "region.png").read_bytes().startswith(b"\x89PNG")
