"""Imports and includes point one way, in the order of the tables in `docs/architecture.md`."""

import ast
import re

import pytest

from support.small_models import ROOT

PACKAGE = ROOT / "python" / "stackelberg"
FOUNDATIONS = {path.stem for path in PACKAGE.glob("*.py*")} - {"__init__", "__main__"}
# What may be imported against the order, inside a function or for annotations.
DEFERRED = {
    ("solving", "reporting"): "stackelberg.reporting",
    ("supply_chain", "reporting"): "stackelberg.reporting",
    ("solving", "formats"): "stackelberg.formats.tables.csv_writer",
    ("fuzzy", "formats"): "stackelberg.formats.formulas",
}


def order_under(heading):
    page = (ROOT / "docs" / "architecture.md").read_text("utf-8")
    section = page.partition(f"## {heading}\n")[2].partition("\n## ")[0]
    return re.findall(r"^\| `(\w+)/` \|", section, re.MULTILINE)


PACKAGES = order_under("The Python package")
FOLDERS = order_under("The C++ core")


def imports_of(path):
    """Each module of ours that the file imports, and whether it does so only on demand."""
    tree = ast.parse(path.read_text("utf-8"))
    for node in ast.walk(tree):
        if isinstance(node, ast.Import | ast.ImportFrom):
            prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            for name in (prefix + alias.name for alias in node.names):
                if name.partition(".")[0] == "stackelberg":
                    yield name, node not in tree.body


def test_the_tables_are_complete():
    assert {path.parent.name for path in PACKAGE.glob("*/__init__.py")} == set(PACKAGES)
    assert {path.parent.name for path in ROOT.glob("cpp/*/*.hpp")} == set(FOLDERS)


@pytest.mark.parametrize("package", [each for each in PACKAGES if each != "cli"])
def test_python_imports(package):
    allowed = {*FOUNDATIONS, *PACKAGES[: PACKAGES.index(package) + 1]}
    if package != "solving":
        allowed.remove("_core")
    for path in (PACKAGE / package).rglob("*.py"):
        for name, is_deferred in imports_of(path):
            target = name.partition(".")[2].partition(".")[0]
            exception = DEFERRED.get((package, target))
            is_excepted = is_deferred and exception and name.startswith(exception)
            assert target in allowed or is_excepted, f"{path} imports {name}"


@pytest.mark.parametrize("folder", FOLDERS)
def test_cpp_includes(folder):
    allowed = set(FOLDERS[: FOLDERS.index(folder) + 1])
    for path in (ROOT / "cpp" / folder).glob("*pp"):
        text = path.read_text("utf-8")
        assert set(re.findall(r'#include "(\w+)/', text)) <= allowed, path
        assert folder == "bindings" or "#include <pybind11" not in text, path
