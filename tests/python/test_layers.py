"""Imports and includes point one way, in the order of the tables in `docs/architecture.md`."""

import ast
import re
from graphlib import TopologicalSorter

import pytest

from stackelberg._old_names import HEIRS
from support.small_models import ROOT

PACKAGE = ROOT / "python" / "stackelberg"
FOUNDATIONS = {path.stem for path in PACKAGE.glob("*.py*")} - {"__init__", "__main__"}
CALLERS_OF_THE_CORE = {"lowering", "results", "methods", "solving", "formats"}
# What may be imported against the order, inside a function.
DOOR = "results.printed", "reporting.display"
DEFERRED = {
    DOOR,
    ("results.table", "formats.tables.csv_writer"),
    ("results.result", "formats.pyomo.writer"),
    ("fuzzy.sides", "formats.formulas"),
}
# The public type of `Player.model`. The import is never run.
ANNOTATION = "modeling.player", "modeling.model"
MODULES = {
    ".".join(path.relative_to(PACKAGE).with_suffix("").parts).removesuffix(".__init__"): path
    for path in PACKAGE.rglob("*.py")
    if path.relative_to(PACKAGE).parts[0] != "examples"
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


def module_of(name):
    """The module that holds an imported name. A public name is in `__init__`."""
    name = name.partition(".")[2]
    while name and name not in MODULES and name != "_core":
        name = name.rpartition(".")[0]
    return name or "__init__"


def needs_of(module):
    """The modules that it imports in any way, and the packages that Python runs to reach them."""
    for name, is_deferred in imports_of(MODULES[module]):
        target = module_of(name)
        if is_deferred and (module, target) in (DOOR, ANNOTATION):
            continue
        yield target
        while (target := target.rpartition(".")[0]) and not f"{module}.".startswith(f"{target}."):
            yield target


def test_the_tables_are_complete():
    assert {path.parent.name for path in PACKAGE.glob("*/__init__.py")} == set(PACKAGES)
    assert {path.parent.name for path in ROOT.glob("cpp/*/*.hpp")} == set(FOLDERS)


@pytest.mark.parametrize("package", [each for each in PACKAGES if each != "cli"])
def test_python_imports(package):
    allowed = {*FOUNDATIONS, *PACKAGES[: PACKAGES.index(package) + 1]}
    if package not in CALLERS_OF_THE_CORE:
        allowed.remove("_core")
    for module in (each for each in MODULES if each.partition(".")[0] == package):
        for name, is_deferred in imports_of(MODULES[module]):
            target = module_of(name)
            is_excepted = is_deferred and (module, target) in DEFERRED
            assert target.partition(".")[0] in allowed or is_excepted, f"{module} imports {name}"


def test_no_modules_import_each_other_in_a_circle():
    TopologicalSorter({module: set(needs_of(module)) for module in MODULES}).prepare()


def test_old_names_are_only_for_pickles():
    assert not HEIRS.keys() & MODULES.keys()
    old = tuple(f"stackelberg.{name}." for name in HEIRS)
    for folder in "python", "tests", "benchmarks":
        for path in (ROOT / folder).rglob("*.py"):
            assert not [name for name, _ in imports_of(path) if f"{name}.".startswith(old)], path


@pytest.mark.parametrize("folder", FOLDERS)
def test_cpp_includes(folder):
    allowed = set(FOLDERS[: FOLDERS.index(folder) + 1])
    for path in (ROOT / "cpp" / folder).glob("*pp"):
        text = path.read_text("utf-8")
        assert set(re.findall(r'#include "(\w+)/', text)) <= allowed, path
        assert folder == "bindings" or "#include <pybind11" not in text, path
